//! Mutations as random walks of a path's two ends.
//!
//! An operation draws one of the arcs at the ends. If it succeeds, it moves that end across the
//! arc: an arc that enters the source or leaves the target is added, and any other is removed.
//! Here every operation is taken to succeed, and [`Walks::offer`] checks that later.

use super::incidence::{Arcs, Crossing};
use super::last_arcs::LastArc;
use super::screen::Offspring;
use crate::chance::{Chance, surely_below};
use crate::compact::{Change, CompactArchive, End, Operation};
use crate::count_law::CountLaw;
use crate::observer::Tracker;
use crate::problem::Cell;
use qdapsp_graphs::Weight;

#[derive(Clone, Copy)]
pub(super) struct Walker<const BACKWARDS: bool> {
    /// What the crossings have added to the weight, modulo 2⁶⁴.
    gain: Weight,
    start: Cell,
    ends: Cell,
    /// An index into the round's moves, or [`NO_MOVE`].
    last_move: u32,
}

const NO_MOVE: u32 = u32::MAX;

/// An operation of a mutation, and the index of the move that was drawn before it.
#[derive(Clone, Copy)]
struct Move(Operation, u32);

impl<const BACKWARDS: bool> Walker<BACKWARDS> {
    #[inline(always)]
    pub(super) fn at(start: Cell) -> Self {
        Self {
            gain: 0,
            start,
            ends: start,
            last_move: NO_MOVE,
        }
    }

    /// The walker after a crossing, which becomes the move with this index.
    #[inline(always)]
    fn cross(self, crossing: Crossing, arcs: Arcs<'_>, index: usize) -> (Self, Move) {
        let (ends, gain) = arcs.cross(self.ends, crossing);
        let operation = Operation {
            ends: if BACKWARDS { self.ends } else { ends },
            end: crossing.end(),
            adds: arcs.adds(crossing) != BACKWARDS,
        };
        let walker = Self {
            gain: self.gain.wrapping_add(gain),
            ends,
            last_move: index as u32,
            ..self
        };
        (walker, Move(operation, self.last_move))
    }
}

impl<const BACKWARDS: bool> Offspring<1> for Walker<BACKWARDS> {
    #[inline(always)]
    fn parents(&self) -> [Cell; 1] {
        [if BACKWARDS { self.ends } else { self.start }]
    }

    #[inline(always)]
    fn target(&self) -> Cell {
        if BACKWARDS { self.start } else { self.ends }
    }

    #[inline(always)]
    fn gain(&self) -> Weight {
        if BACKWARDS {
            self.gain.wrapping_neg()
        } else {
            self.gain
        }
    }
}

/// A round's walks of one direction, without those that have plainly failed.
#[derive(Default)]
pub(super) struct Walks<const BACKWARDS: bool> {
    /// Those that are still under way come last.
    walkers: Vec<Walker<BACKWARDS>>,
    moves: Vec<Move>,
}

impl<const BACKWARDS: bool> Walks<BACKWARDS> {
    /// Forgets the last round, and returns the list for the new walkers.
    pub(super) fn restart(&mut self) -> &mut Vec<Walker<BACKWARDS>> {
        self.walkers.clear();
        self.moves.clear();
        &mut self.walkers
    }

    /// Starts walks whose first move is given.
    pub(super) fn start_across(&mut self, starts: &[LastArc], arcs: Arcs<'_>) {
        for &LastArc { cell, crossing } in starts {
            let (walker, first) = Walker::at(cell).cross(crossing, arcs, self.moves.len());
            self.walkers.push(walker);
            self.moves.push(first);
        }
    }

    /// Takes all walks to their ends. They are alike, so it does not matter which ones go on.
    pub(super) fn finish(
        &mut self,
        arcs: Arcs<'_>,
        further_steps: &CountLaw,
        halves: &mut Vec<u32>,
        chance: &mut impl Chance,
    ) {
        let mut count = self.walkers.len();
        for steps in usize::from(!self.moves.is_empty()).. {
            if steps > 0 {
                count = chance.going_on(count, further_steps, steps - 1);
            }
            if count == 0 {
                return;
            }
            chance.fill_halves(halves, count);
            count = if arcs.knows_sides() {
                self.step::<true>(&halves[..count], arcs, chance)
            } else {
                self.step::<false>(&halves[..count], arcs, chance)
            };
        }
    }

    /// Moves one of the last walkers on for each random number, and returns how many remain.
    #[inline(never)]
    fn step<const KNOWS_SIDES: bool>(
        &mut self,
        halves: &[u32],
        arcs: Arcs<'_>,
        chance: &mut impl Chance,
    ) -> usize {
        let (finished, earlier_moves) = (self.walkers.len() - halves.len(), self.moves.len());
        let (walkers, mut kept) = (&mut self.walkers[finished..][..halves.len()], 0);
        self.moves
            .extend(halves.iter().enumerate().map(|(turn, &half)| {
                let (walker, index) = (walkers[turn], earlier_moves + turn);
                let number = surely_below(half, arcs.count(walker.ends));
                let mut crossing = arcs.crossing(walker.ends, number.unwrap_or(0));
                let (mut next, mut made) = walker.cross(crossing, arcs, index);
                let mut is_valid = true;
                if number.is_none() || next.ends.source == next.ends.target {
                    std::hint::cold_path();
                    crossing = careful_crossing(walker.ends, half, &arcs, chance);
                    (next, made) = walker.cross(crossing, arcs, index);
                    is_valid = next.ends.source != next.ends.target;
                }
                walkers[kept] = next;
                kept += usize::from(
                    is_valid & !(KNOWS_SIDES && arcs.goes_wrong_way(walker.ends, crossing)),
                );
                made
            }));
        self.walkers.truncate(finished + kept);
        kept
    }

    #[inline]
    pub(super) fn walkers(&self) -> &[Walker<BACKWARDS>] {
        &self.walkers
    }

    /// Carries a walk out on its parent's path, and offers the offspring if every move succeeds.
    #[inline(always)]
    pub(super) fn offer(
        &self,
        index: usize,
        operations: &mut Vec<Operation>,
        archive: &mut CompactArchive<'_>,
        tracker: &mut Tracker<'_>,
    ) -> Option<Change> {
        let walker = &self.walkers[index];
        let ([parent], target) = (walker.parents(), walker.target());
        let weight = archive.weight(parent)?.wrapping_add(walker.gain());
        if weight >= archive.bar(target) {
            return None;
        }
        let Move(last, mut earlier) = self.moves[walker.last_move as usize];
        if earlier == NO_MOVE {
            return archive.offer_mutation(parent, &[last], weight, tracker);
        }
        operations.clear();
        operations.push(last);
        while let Some(&Move(operation, before)) = self.moves.get(earlier as usize) {
            operations.push(operation);
            earlier = before;
        }
        if !BACKWARDS {
            operations.reverse();
        }
        archive.offer_mutation(parent, operations, weight, tracker)
    }
}

/// The draw in full, for when the random number is too short or the arc joins the ends. Such an arc
/// is in both ends' lists but counts once, so one of its copies is drawn again.
#[cold]
#[inline(never)]
fn careful_crossing(ends: Cell, half: u32, arcs: &Arcs<'_>, chance: &mut impl Chance) -> Crossing {
    let is_copy = |number| {
        let crossing = arcs.crossing(ends, number);
        crossing.end() == End::Back && arcs.cross(ends, crossing).0.target == ends.source
    };
    let mut number = chance.below_from(half, arcs.count(ends));
    if is_copy(number) {
        number = chance.below_where(arcs.count(ends), |number| !is_copy(number));
    }
    arcs.crossing(ends, number)
}
