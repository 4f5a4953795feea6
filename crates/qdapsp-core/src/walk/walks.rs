//! Mutations as random walks of a path's two ends.
//!
//! An operation draws one of the arcs at the ends. If it succeeds, it moves that end across the
//! arc: an arc that enters the source or leaves the target is added, and any other is removed.
//! Here every operation is taken to succeed, and [`Walks::offer`] checks that later.

use super::incidence::{Arcs, Crossing, Incidence};
use super::last_arcs::LastArc;
use super::screen::Offspring;
use crate::chance::Chance;
use crate::compact::{Change, CompactArchive, End, Operation, Step};
use crate::count_law::CountLaw;
use crate::observer::Tracker;
use crate::problem::Cell;
use qdapsp_graphs::Weight;
use std::hint::select_unpredictable as select;

#[derive(Clone, Copy)]
pub(super) struct Walker<const BACKWARDS: bool> {
    /// On the diagonal if the walk is invalid. No offspring comes from there or enters there.
    start: Cell,
    ends: Cell,
    /// What the crossings have added to the weight, modulo 2⁶⁴.
    gain: Weight,
}

impl<const BACKWARDS: bool> Walker<BACKWARDS> {
    #[inline(always)]
    pub(super) fn at(start: Cell) -> Self {
        Self {
            start,
            ends: start,
            gain: 0,
        }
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

/// A crossing, with the ends from which it was drawn.
#[derive(Clone, Copy)]
struct Move(Cell, Crossing);

/// A round's walks of one direction, the longest first.
#[derive(Default)]
pub(super) struct Walks<const BACKWARDS: bool> {
    walkers: Vec<Walker<BACKWARDS>>,
    /// The first move of every walk, then the second of those that have one, and so on.
    moves: Vec<Move>,
    /// Where each of those layers lies in `moves`.
    layers: Vec<std::ops::Range<usize>>,
}

impl<const BACKWARDS: bool> Walks<BACKWARDS> {
    /// Forgets the last round, and returns the list for the new walkers.
    pub(super) fn restart(&mut self) -> &mut Vec<Walker<BACKWARDS>> {
        self.walkers.clear();
        self.moves.clear();
        self.layers.clear();
        &mut self.walkers
    }

    /// Starts walks whose first move is given.
    pub(super) fn start_across(&mut self, starts: &[LastArc], arcs: Arcs<'_>) {
        for &LastArc { cell, crossing } in starts {
            let (ends, gain) = arcs.cross(cell, crossing);
            self.walkers.push(Walker {
                start: cell,
                ends,
                gain,
            });
            self.moves.push(Move(cell, crossing));
        }
        self.layers.push(0..starts.len());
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
        loop {
            if let Some(further) = self.layers.len().checked_sub(1) {
                count = chance.going_on(count, further_steps, further);
            }
            if count == 0 {
                return;
            }
            let first = self.moves.len();
            chance.fill_halves(halves, count);
            self.step(&halves[..count], arcs, chance);
            self.layers.push(first..self.moves.len());
        }
    }

    /// Moves one walker on for each random number.
    #[inline(never)]
    fn step(&mut self, halves: &[u32], arcs: Arcs<'_>, chance: &mut impl Chance) {
        let moves = self.walkers.iter_mut().zip(halves).map(|(walker, &half)| {
            let before = walker.ends;
            if let Some(number) = crate::chance::surely_below(half, arcs.count(before)) {
                let crossing = arcs.crossing(before, number);
                let (ends, gain) = arcs.cross(before, crossing);
                if ends.source != ends.target {
                    (walker.ends, walker.gain) = (ends, walker.gain.wrapping_add(gain));
                    return Move(before, crossing);
                }
            }
            careful_step(walker, half, &arcs, chance)
        });
        self.moves.extend(moves);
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
        incidence: &Incidence,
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
        operations.clear();
        for layer in self.layers.iter().take_while(|layer| index < layer.len()) {
            let Move(before, crossing) = self.moves[layer.start + index];
            let (after, gain) = incidence.arcs().cross(before, crossing);
            let (ends, gain) = if BACKWARDS {
                (before, gain.wrapping_neg())
            } else {
                (after, gain)
            };
            let (end, removes) = (
                crossing.end(),
                incidence.adds(before, crossing) == BACKWARDS,
            );
            let step = select(
                removes,
                Step::Remove(end),
                Step::Add(end, end.of(ends), gain),
            );
            operations.push((step, ends));
        }
        if BACKWARDS {
            operations.reverse();
        }
        archive.offer_mutation(parent, operations, weight, tracker)
    }
}

/// The step in full. It is needed where the random number is too short, or the arc joins the ends.
/// Such an arc always fails. It is in both ends' lists but counts once, so one copy is drawn again.
#[cold]
#[inline(never)]
fn careful_step<const BACKWARDS: bool>(
    walker: &mut Walker<BACKWARDS>,
    half: u32,
    arcs: &Arcs<'_>,
    chance: &mut impl Chance,
) -> Move {
    let (before, count) = (walker.ends, arcs.count(walker.ends));
    let is_copy = |number| {
        let crossing = arcs.crossing(before, number);
        crossing.end() == End::Back && arcs.cross(before, crossing).0.target == before.source
    };
    let mut number = chance.below_from(half, count);
    if is_copy(number) {
        number = chance.below_where(count, |number| !is_copy(number));
    }
    let crossing = arcs.crossing(before, number);
    let (ends, gain) = arcs.cross(before, crossing);
    if ends.source == ends.target {
        walker.start = ends;
    } else {
        (walker.ends, walker.gain) = (ends, walker.gain.wrapping_add(gain));
    }
    Move(before, crossing)
}
