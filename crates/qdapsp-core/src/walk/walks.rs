//! Mutations as random walks of a path's two ends.
//!
//! An operation draws one of the arcs at the ends. If it succeeds, it moves that end across the
//! arc: an arc that enters the source or leaves the target is added, and any other is removed.
//! Here every operation is taken to succeed, and [`Walks::offer`] checks that later.
//!
//! At a node with a crowd of arcs, nearly every removal fails. A forward walk can *thin* them: one
//! stands in for the right removal, and the others fail at once. The walk is then *suspended* until
//! its turn, when the path is known.

use super::incidence::{Arcs, Crossing};
use super::last_arcs::LastArc;
use super::screen::Offspring;
use crate::chance::Chance;
use crate::compact::{Change, CompactArchive, End, Operation, Step, Stepper};
use crate::count_law::CountLaw;
use crate::observer::Tracker;
use crate::problem::Cell;
use qdapsp_graphs::Weight;
use std::iter::successors;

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

/// A crossing from some ends, and the index of the walk's move before it.
#[derive(Clone, Copy)]
struct Move {
    from: Cell,
    crossing: Crossing,
    earlier: u32,
}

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
    fn cross(self, crossing: Crossing, arcs: Arcs<'_>, index: usize) -> Self {
        Self {
            gain: self.gain.wrapping_add(arcs.gain(crossing)),
            start: self.start,
            ends: arcs.cross(self.ends, crossing),
            last_move: index as u32,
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

/// A round's walks of one direction, without those that have plainly failed.
#[derive(Default)]
pub(super) struct Walks<const BACKWARDS: bool> {
    /// Those that are still under way come last.
    walkers: Vec<Walker<BACKWARDS>>,
    moves: Vec<Move>,
    /// Each with the end at which it removes an arc next.
    suspended: Vec<(Walker<BACKWARDS>, End)>,
}

impl<const BACKWARDS: bool> Walks<BACKWARDS> {
    /// Forgets the last round, and returns the list for the new walkers.
    pub(super) fn restart(&mut self) -> &mut Vec<Walker<BACKWARDS>> {
        self.walkers.clear();
        self.moves.clear();
        self.suspended.clear();
        &mut self.walkers
    }

    /// Starts walks whose first move is given.
    pub(super) fn start_across(&mut self, starts: &[LastArc], arcs: Arcs<'_>) {
        for &LastArc { cell, crossing } in starts {
            self.walkers
                .push(Walker::at(cell).cross(crossing, arcs, self.moves.len()));
            self.moves.push(Move {
                from: cell,
                crossing,
                earlier: NO_MOVE,
            });
        }
    }

    /// Takes all walks to their ends. They are alike, so it does not matter which ones go on.
    pub(super) fn finish(
        &mut self,
        arcs: Arcs<'_>,
        thins: bool,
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
            let (finished, earlier_moves) = (self.walkers.len() - count, self.moves.len());
            let walkers = &mut self.walkers[finished..];
            choose_moves(walkers, &mut self.moves, halves, arcs, chance);
            let moves = &mut self.moves[earlier_moves..];
            let make = match (arcs.knows_sides(), thins && !BACKWARDS) {
                (true, _) => make_moves::<BACKWARDS, true, false>,
                (false, true) => make_moves::<BACKWARDS, false, true>,
                (false, false) => make_moves::<BACKWARDS, false, false>,
            };
            count = make(
                walkers,
                moves,
                earlier_moves,
                &mut self.suspended,
                arcs,
                chance,
            );
            self.walkers.truncate(finished + count);
        }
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
        arcs: Arcs<'_>,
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
        let operation = |made: &Move, to: Cell| Operation {
            ends: if BACKWARDS { made.from } else { to },
            end: made.crossing.end(),
            adds: arcs.adds(made.crossing) != BACKWARDS,
        };
        let mut made = &self.moves[walker.last_move as usize];
        let last = operation(made, walker.ends);
        if made.earlier == NO_MOVE {
            return archive.offer_mutation(parent, &[last], weight, tracker);
        }
        operations.clear();
        operations.push(last);
        while let Some(earlier) = self.moves.get(made.earlier as usize) {
            operations.push(operation(earlier, made.from));
            made = earlier;
        }
        if !BACKWARDS {
            operations.reverse();
        }
        archive.offer_mutation(parent, operations, weight, tracker)
    }
}

impl Walks<false> {
    /// The parents of the suspended walks.
    pub(super) fn suspended(&self) -> impl ExactSizeIterator<Item = Cell> {
        self.suspended.iter().map(|(walker, _)| walker.start)
    }

    /// Carries a suspended walk out on its parent's path, and draws the rest of it there.
    pub(super) fn resume(
        &self,
        index: usize,
        arcs: Arcs<'_>,
        stepper: &mut Stepper,
        archive: &mut CompactArchive<'_>,
        tracker: &mut Tracker<'_>,
        chance: &mut impl Chance,
    ) -> Option<Change> {
        let ((walker, end), draft) = (self.suspended[index], &mut stepper.draft);
        archive.weight(walker.start)?;
        draft.start(archive, walker.start);
        let moves = |index: u32| self.moves.get(index as usize);
        let latest_first = || successors(moves(walker.last_move), |made| moves(made.earlier));
        let steps = latest_first().count();
        for made in (0..steps)
            .rev()
            .filter_map(|later| latest_first().nth(later))
        {
            let (end, ends) = (made.crossing.end(), arcs.cross(made.from, made.crossing));
            let addition = Step::Add(end, end.of(ends), arcs.gain(made.crossing));
            draft.apply(
                archive,
                if arcs.adds(made.crossing) {
                    addition
                } else {
                    Step::Remove(end)
                },
            )?;
            (draft.ends == ends).then_some(())?;
        }
        draft.apply(archive, Step::Remove(end))?;
        for further in steps.. {
            if chance.going_on(1, &stepper.further_steps, further) == 0 {
                break;
            }
            draft.apply_uniform(archive, chance)?;
        }
        archive.offer(draft, tracker)
    }
}

// A step is two short loops, which a processor overlaps better than one long one.

/// Appends a move for each walker.
#[inline(never)]
fn choose_moves<const BACKWARDS: bool>(
    walkers: &[Walker<BACKWARDS>],
    moves: &mut Vec<Move>,
    halves: &[u32],
    arcs: Arcs<'_>,
    chance: &mut impl Chance,
) {
    moves.extend(walkers.iter().zip(halves).map(|(walker, &half)| {
        let crossing = arcs.crossing(
            walker.ends,
            chance.below_from(half, arcs.count(walker.ends)),
        );
        arcs.prefetch(crossing);
        Move {
            from: walker.ends,
            crossing,
            earlier: walker.last_move,
        }
    }));
}

/// Makes these moves, the first of which has this index. The walkers that may still succeed come
/// first then, and their number is returned.
#[inline(never)]
fn make_moves<const BACKWARDS: bool, const KNOWS_SIDES: bool, const THINS: bool>(
    walkers: &mut [Walker<BACKWARDS>],
    moves: &mut [Move],
    first_index: usize,
    suspended: &mut Vec<(Walker<BACKWARDS>, End)>,
    arcs: Arcs<'_>,
    chance: &mut impl Chance,
) -> usize {
    let (walkers, mut kept) = (&mut walkers[..moves.len()], 0);
    for (turn, made) in moves.iter_mut().enumerate() {
        let mut next = walkers[turn].cross(made.crossing, arcs, first_index + turn);
        let is_long_shot = |made: &Move| THINS && arcs.is_long_shot(made.crossing);
        if (next.ends.source == next.ends.target)
            | (THINS && is_long_shot(made) & arcs.may_stand_in(made.from, made.crossing))
        {
            if !draw_again(made, &arcs, chance) {
                continue;
            }
            let end = made.crossing.end();
            if is_long_shot(made) && made.crossing == arcs.stand_in(made.from, end) {
                suspended.push((walkers[turn], end));
            }
            next = walkers[turn].cross(made.crossing, arcs, first_index + turn);
        }
        walkers[kept] = next;
        let fails =
            is_long_shot(made) || KNOWS_SIDES && arcs.goes_wrong_way(made.from, made.crossing);
        kept += usize::from(!fails);
    }
    kept
}

/// An arc that joins the ends is in both ends' lists but counts once. At the front it fails, and
/// at the back it is drawn again. Returns whether the move is then valid.
#[cold]
#[inline(never)]
fn draw_again(made: &mut Move, arcs: &Arcs<'_>, chance: &mut impl Chance) -> bool {
    let ends = made.from;
    let is_copy = |crossing: Crossing| crossing.end() == End::Back && arcs.joins(ends, crossing);
    if is_copy(made.crossing) {
        let counts = |number| !is_copy(arcs.crossing(ends, number));
        made.crossing = arcs.crossing(ends, chance.below_where(arcs.count(ends), counts));
    }
    !arcs.joins(ends, made.crossing)
}
