//! On dense graphs, the few arcs that can be the last one added to a cell's new path.
//!
//! Most of an open cell's tickets are wasted there: the arc is too heavy, or the operation is a
//! removal, which fails for all arcs but two. So mutations are split by their last operation.
//! Those that end in an addition are drawn backwards, from a list of the additions that can lead
//! below a bar. Those that end in a removal are rare, and are drawn forwards without screening.

use super::incidence::{Crossing, Incidence};
use crate::chance::Chance;
use crate::compact::{Change, CompactArchive, End, Step, Stepper};
use crate::observer::Tracker;
use crate::problem::Cell;
use crate::table;
use qdapsp_graphs::Node;

/// An open cell, with the crossing that undoes an addition.
#[derive(Clone, Copy)]
pub(super) struct LastArc {
    pub cell: Cell,
    pub crossing: Crossing,
}

impl LastArc {
    /// Whether the arc, added to a shortest path, would stay below the bar. Once false, always so.
    #[inline]
    pub(super) fn is_useful(self, incidence: &Incidence, archive: &CompactArchive<'_>) -> bool {
        let (rest, gain) = incidence.arcs().cross(self.cell, self.crossing);
        let least = archive.problem.pair(rest).distance.wrapping_sub(gain);
        least < archive.bar(self.cell) && rest.source != rest.target
    }
}

/// All useful last arcs.
pub(super) fn list(incidence: &Incidence, archive: &CompactArchive<'_>) -> Vec<LastArc> {
    let mut list = Vec::new();
    for place in 0..archive.bars().len() {
        of_cell(place, incidence, archive).for_each(|arc| table::push(&mut list, arc));
    }
    list
}

/// Their number, judged by some evenly spread cells.
pub(super) fn estimate(incidence: &Incidence, archive: &CompactArchive<'_>) -> usize {
    let n = archive.problem.nodes();
    let sample = (0..n).map(|row| row * n + (row * 7919 + n / 2) % n);
    n * sample
        .map(|place| of_cell(place, incidence, archive).count())
        .sum::<usize>()
}

fn of_cell(
    place: usize,
    incidence: &Incidence,
    archive: &CompactArchive<'_>,
) -> impl Iterator<Item = LastArc> {
    let (n, arcs) = (archive.problem.nodes(), incidence.arcs());
    let cell = Cell::new(Node::new(place / n), Node::new(place % n));
    let count = if archive.is_open(cell) {
        arcs.count(cell)
    } else {
        0
    };
    (0..count)
        .map(move |number| LastArc {
            cell,
            crossing: arcs.crossing(cell, number),
        })
        .filter(move |arc| !arcs.adds(arc.crossing) && arc.is_useful(incidence, archive))
}

/// A mutation that ends in a removal. With d the fewest slots of any pair, the last operation is
/// one of two *marked* ones with probability 2/d, and this is a mutation given that.
pub(super) fn end_in_removal(
    stepper: &mut Stepper,
    archive: &mut CompactArchive<'_>,
    tracker: &mut Tracker<'_>,
    chance: &mut impl Chance,
) -> Option<Change> {
    let (problem, draft) = (archive.problem, &mut stepper.draft);
    draft.start(archive, archive.draw_parent(chance)?);
    for _ in 0..chance.count(&stepper.further_steps, 0) {
        draft.apply_uniform(archive, chance)?;
    }
    let share = problem.fewest_slots as f64 / Step::slots(problem, draft.ends) as f64;
    chance.occurs(share).then_some(())?;
    draft.apply(archive, Step::Remove(End::BOTH[chance.below(2)]))?;
    archive.offer(draft, tracker)
}
