//! The graph as a walk sees it: at each node, the arcs of both directions in one list.

use crate::compact::End;
use crate::problem::Cell;
use qdapsp_graphs::{Graph, Node, Weight};
use std::hint::select_unpredictable as select;

pub(super) struct Incidence {
    /// The start and the length of each node's list.
    spans: Vec<[u32; 2]>,
    /// The other end of each arc.
    others: Vec<Node>,
    /// Its weight, negated modulo 2⁶⁴ if it leaves the node whose list it is in.
    weights: Vec<Weight>,
    /// Where the arcs that leave each node begin. Those that enter it come first.
    first_leaving: Vec<u32>,
}

/// An arc at one end of a path: twice its index in the lists, plus 1 at the back.
#[derive(Clone, Copy, Default)]
pub(super) struct Crossing(u32);

impl Crossing {
    #[inline(always)]
    pub(super) fn end(self) -> End {
        End::BOTH[self.0 as usize % 2]
    }

    #[inline(always)]
    fn index(self) -> usize {
        self.0 as usize / 2
    }
}

/// The lists as slices, which a loop can keep in registers.
#[derive(Clone, Copy)]
pub(super) struct Arcs<'a> {
    spans: &'a [[u32; 2]],
    others: &'a [Node],
    weights: &'a [Weight],
}

impl Incidence {
    pub(super) fn new(graph: &Graph) -> Self {
        let mut lists = Self {
            spans: Vec::with_capacity(graph.node_count()),
            others: Vec::with_capacity(2 * graph.arc_count()),
            weights: Vec::with_capacity(2 * graph.arc_count()),
            first_leaving: Vec::with_capacity(graph.node_count()),
        };
        for node in graph.nodes() {
            let (start, entering, leaving) = (
                lists.others.len(),
                graph.incoming(node),
                graph.outgoing(node),
            );
            lists
                .spans
                .push([start as u32, (entering.len() + leaving.len()) as u32]);
            lists.first_leaving.push((start + entering.len()) as u32);
            lists
                .others
                .extend(entering.nodes().iter().chain(leaving.nodes()));
            lists.weights.extend(entering.weights());
            lists
                .weights
                .extend(leaving.weights().iter().map(|weight| weight.wrapping_neg()));
        }
        lists
    }

    #[inline(always)]
    pub(super) fn arcs(&self) -> Arcs<'_> {
        Arcs {
            spans: &self.spans,
            others: &self.others,
            weights: &self.weights[..self.others.len()],
        }
    }

    /// Whether the crossing adds its arc to a path with these ends. Otherwise it removes it.
    #[inline]
    pub(super) fn adds(&self, ends: Cell, crossing: Crossing) -> bool {
        let enters =
            crossing.index() < self.first_leaving[crossing.end().of(ends).index()] as usize;
        enters == (crossing.end() == End::Front)
    }
}

impl Arcs<'_> {
    /// The number of arcs at the two ends, where one that joins them counts twice.
    #[inline(always)]
    pub(super) fn count(self, ends: Cell) -> usize {
        (self.spans[ends.source.index()][1] + self.spans[ends.target.index()][1]) as usize
    }

    /// The arc with this number, below [`count`](Self::count).
    #[inline(always)]
    pub(super) fn crossing(self, ends: Cell, number: usize) -> Crossing {
        let ([front, at_front], [back, _]) = (
            self.spans[ends.source.index()],
            self.spans[ends.target.index()],
        );
        let first = select(
            (number as u32) < at_front,
            2 * front,
            back.wrapping_sub(at_front).wrapping_mul(2) + 1,
        );
        Crossing(first.wrapping_add(2 * number as u32))
    }

    /// The ends after a crossing, and what it adds to the path's weight, modulo 2⁶⁴.
    #[inline(always)]
    pub(super) fn cross(self, ends: Cell, crossing: Crossing) -> (Cell, Weight) {
        let (other, weight) = (
            self.others[crossing.index()],
            self.weights[crossing.index()],
        );
        let at_back = crossing.0 % 2 == 1;
        let ends = Cell::new(
            select(at_back, ends.source, other),
            select(at_back, other, ends.target),
        );
        (ends, select(at_back, weight.wrapping_neg(), weight))
    }
}
