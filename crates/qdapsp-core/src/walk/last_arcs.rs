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
        let (arcs, Self { cell, crossing }) = (incidence.arcs(), self);
        let rest = archive.problem.pair(arcs.cross(cell, crossing));
        rest.distance.wrapping_sub(arcs.gain(crossing)) < archive.bar(cell)
            && !arcs.joins(cell, crossing)
    }
}

/// All useful last arcs, unless they are more than `most`.
pub(super) fn list(
    incidence: &Incidence,
    archive: &CompactArchive<'_>,
    most: usize,
) -> Option<Vec<LastArc>> {
    let mut list = Vec::new();
    for source in archive.problem.graph().nodes() {
        visit_row(source, incidence, archive, |arc| {
            table::push(&mut list, arc)
        });
        (list.len() <= most).then_some(())?;
    }
    Some(list)
}

/// Their number, judged by some evenly spread rows.
pub(super) fn estimate(incidence: &Incidence, archive: &CompactArchive<'_>) -> usize {
    let (gap, mut count) = (archive.problem.nodes().div_ceil(8), 0);
    for source in archive.problem.graph().nodes().step_by(gap) {
        visit_row(source, incidence, archive, |_| count += gap);
    }
    count
}

/// Visits the useful last arcs of all cells with this source, reading the distances by rows.
fn visit_row(
    source: Node,
    incidence: &Incidence,
    archive: &CompactArchive<'_>,
    mut visit: impl FnMut(LastArc),
) {
    let (problem, graph) = (archive.problem, archive.problem.graph());
    let row = |node: Node| node.index() * problem.nodes()..(node.index() + 1) * problem.nodes();
    let (bars, pairs) = (&archive.bars()[row(source)], problem.pairs());
    let mut found = |target: Node, number: usize| {
        let cell = Cell::new(source, target);
        let arc = LastArc {
            cell,
            crossing: incidence.arcs().crossing(cell, number),
        };
        if arc.is_useful(incidence, archive) {
            visit(arc);
        }
    };
    let open: Vec<Node> = graph
        .nodes()
        .filter(|target| !bars[target.index()].is_settled())
        .collect();
    for (index, (second, weight)) in graph.outgoing(source).iter().enumerate() {
        let rests = &pairs[row(second)];
        for &target in &open {
            if weight + rests[target.index()].distance < bars[target.index()].height() {
                found(target, graph.incoming(source).len() + index);
            }
        }
    }
    let rests = &pairs[row(source)];
    for &target in &open {
        for (index, (penultimate, weight)) in graph.incoming(target).iter().enumerate() {
            if rests[penultimate.index()].distance + weight < bars[target.index()].height() {
                found(target, problem.degree(source) + index);
            }
        }
    }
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
