//! A mutation in progress, known by its ends and weight while the parent's path stays put.

use super::routes::Route;
use super::{CompactArchive, End, Operation, Step};
use crate::chance::Chance;
use crate::problem::{Cell, INFINITE};
use qdapsp_graphs::{Node, Weight};

/// The offspring is what is left of the parent, its `core`, with a stack of new nodes at each
/// end. Whether a node comes twice is only checked if the offspring is light enough to matter.
#[derive(Clone, Debug, Default)]
pub(crate) struct Draft {
    pub ends: Cell,
    pub(super) parent: Cell,
    pub(super) weight: Weight,
    pub(super) operations: Vec<Operation>,
    core: Cell,
    dropped: [usize; 2],
    added: [Vec<(Node, Weight)>; 2],
}

impl Draft {
    /// Starts from an occupied cell.
    #[inline]
    pub(crate) fn start(&mut self, archive: &CompactArchive<'_>, parent: Cell) {
        (self.parent, self.ends, self.core) = (parent, parent, parent);
        self.weight = archive.weight(parent).unwrap_or(INFINITE);
        self.dropped = [0; 2];
        self.operations.clear();
        self.added.iter_mut().for_each(Vec::clear);
    }

    /// Applies a step, or returns `None` if the offspring is now plainly invalid.
    #[inline(always)]
    pub(crate) fn apply(&mut self, archive: &CompactArchive<'_>, step: Step) -> Option<()> {
        self.ends = match step {
            Step::Add(end, node, weight) => {
                self.added[end as usize].push((node, weight));
                self.weight += weight;
                end.moved(self.ends, node)
            }
            Step::Remove(end) => {
                self.weight -= self.remove(archive, end)?;
                let outermost = self.added[end as usize].last();
                end.moved(
                    self.ends,
                    outermost.map_or(end.of(self.core), |&(node, _)| node),
                )
            }
        };
        let (Step::Add(end, ..) | Step::Remove(end)) = step;
        self.operations.push(Operation {
            ends: self.ends,
            end,
            adds: step != Step::Remove(end),
        });
        (self.ends.source != self.ends.target && self.weight < INFINITE / 2).then_some(())
    }

    /// Applies an elementary operation as the model draws it.
    #[inline(always)]
    pub(crate) fn apply_uniform(
        &mut self,
        archive: &CompactArchive<'_>,
        chance: &mut impl Chance,
    ) -> Option<()> {
        let slot = chance.below(Step::slots(archive.problem, self.ends));
        self.apply(archive, Step::at(archive.problem, self.ends, slot)?)
    }

    /// Takes away the outermost arc, and returns its weight.
    #[inline]
    fn remove(&mut self, archive: &CompactArchive<'_>, end: End) -> Option<Weight> {
        if let Some((_, weight)) = self.added[end as usize].pop() {
            return Some(weight);
        }
        if self.core.source == self.core.target {
            let (node, weight) = self.added[end.opposite() as usize].remove(0);
            self.core = Cell::new(node, node);
            return Some(weight);
        }
        let (node, weight) =
            archive.outer_arc(self.parent, self.core, end, self.dropped[end as usize])?;
        self.dropped[end as usize] += 1;
        self.core = end.moved(self.core, node);
        Some(weight)
    }
}

impl CompactArchive<'_> {
    /// The inner node and the weight of the arc at one end of `part`, which is what remains of
    /// the path in `cell` after `dropped` removals at that end.
    #[inline]
    pub(crate) fn outer_arc(
        &self,
        cell: Cell,
        part: Cell,
        end: End,
        dropped: usize,
    ) -> Option<(Node, Weight)> {
        let (problem, route) = (self.problem, self.route(cell));
        if route == Route::SHORTEST {
            let (pair, node) = (problem.pair(part), end.inner(problem.pair(part)));
            return Some((
                node,
                pair.distance - problem.pair(end.moved(part, node)).distance,
            ));
        }
        if route.is_arc() {
            return Some((end.opposite().of(cell), self.weight(cell)?));
        }
        let node = self
            .routes
            .inner_node(route, end, dropped)
            .unwrap_or(end.opposite().of(cell));
        let arc = end.opposite().moved(part, node);
        // An arc of a shortest path weighs its ends' distance, which needs no search.
        if self.weight(cell) == Some(problem.pair(cell).distance) {
            return Some((node, problem.pair(arc).distance));
        }
        Some((node, problem.graph().weight(arc.source, arc.target)?))
    }

    /// Whether removing the arc at one end of an occupied cell's path gives an offspring below its
    /// bar. Removing the only arc leads to the diagonal, whose bar is 0.
    #[inline]
    pub(crate) fn admits_removal(&self, cell: Cell, end: End) -> bool {
        if self.route(cell) == Route::SHORTEST {
            // A part of a shortest path is below any bar but 0.
            return self.is_open(end.moved(cell, end.inner(self.problem.pair(cell))));
        }
        let weights = self.weight(cell).zip(self.outer_arc(cell, cell, end, 0));
        weights.is_some_and(|(weight, (node, removed))| {
            self.admits(end.moved(cell, node), weight - removed)
        })
    }
}
