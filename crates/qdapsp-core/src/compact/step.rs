//! The elementary operations, numbered so that a number's meaning depends on a path's ends alone.
//!
//! A path from s to t has one *slot* for each arc at s or t. In order, they are: the arcs into s,
//! the arcs out of t, the removal of the first arc, the removal of the last, and the invalid rest.

use crate::Problem;
use crate::problem::{Cell, Pair};
use qdapsp_graphs::{Neighbours, Node, Weight};
use std::hint::select_unpredictable;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum End {
    Front,
    Back,
}

impl End {
    pub(crate) const BOTH: [Self; 2] = [Self::Front, Self::Back];

    /// Either end is as likely, so a branch here would be guessed wrong half the time.
    #[inline]
    pub(crate) fn pick<T>(self, at_front: T, at_back: T) -> T {
        select_unpredictable(self == Self::Front, at_front, at_back)
    }

    /// The node at this end.
    #[inline]
    pub(crate) fn of(self, ends: Cell) -> Node {
        self.pick(ends.source, ends.target)
    }

    /// The ends after this one has moved to `node`.
    #[inline]
    pub(crate) fn moved(self, ends: Cell, node: Node) -> Cell {
        Cell::new(self.pick(node, ends.source), self.pick(ends.target, node))
    }

    #[inline]
    pub(crate) fn opposite(self) -> Self {
        match self {
            Self::Front => Self::Back,
            Self::Back => Self::Front,
        }
    }

    /// The node next to this end on a pair's shortest path.
    #[inline]
    pub(super) fn inner(self, pair: &Pair) -> Node {
        self.pick(pair.second, pair.penultimate)
    }

    /// The arcs that can extend a path which has `node` at this end.
    #[inline]
    pub(crate) fn extensions(self, problem: &Problem, node: Node) -> Neighbours<'_> {
        match self {
            Self::Front => problem.graph().incoming(node),
            Self::Back => problem.graph().outgoing(node),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Step {
    Add(End, Node, Weight),
    Remove(End),
}

impl Step {
    /// The number of slots: the size of the set of arcs at either end.
    #[inline]
    pub(crate) fn slots(problem: &Problem, ends: Cell) -> usize {
        problem.degrees(ends) - usize::from(problem.pair(ends).links)
    }

    /// What a slot does, or `None` for one that is invalid on every path with these ends.
    #[inline(always)]
    pub(crate) fn at(problem: &Problem, ends: Cell, slot: usize) -> Option<Self> {
        let front = End::Front.extensions(problem, ends.source);
        let back = End::Back.extensions(problem, ends.target);
        let end = select_unpredictable(slot < front.len(), End::Front, End::Back);
        let (list, index) = (end.pick(&front, &back), slot - end.pick(0, front.len()));
        let mut slot = slot;
        if let Some(&node) = list.nodes().get(index) {
            // There are no loops, so only an arc at the back can lead to the source.
            if node != ends.source {
                return Some(Self::Add(end, node, list.weights()[index]));
            }
            // The arc t → s has a slot at the front already. This one stands in for the slot
            // that the double listing pushed out of range.
            slot = Self::slots(problem, ends);
        }
        End::BOTH
            .get(slot - front.len() - back.len())
            .map(|&end| Self::Remove(end))
    }
}
