//! The graph as a walk sees it: at each node, the arcs of both directions in one list.

use super::pendant::{PendantTrees, Side};
use crate::compact::End;
use crate::problem::Cell;
use qdapsp_graphs::{Graph, MAX_NODES, Node, Weight};
use std::hint::select_unpredictable as select;

pub(super) struct Incidence {
    /// Of a fixed size, so that looking a node up needs no bounds check.
    spans: Box<[Span; MAX_NODES]>,
    /// The other end of each arc, plus [`LEAVES`] if it leaves the node whose list it is in.
    others: Vec<u16>,
    /// The arcs' weights. The list stops where all the rest equal its last, which spares the cache.
    weights: Vec<Weight>,
    pub pendant: PendantTrees,
    /// For each crossing, where the path's other end must not be. Empty if few arcs have such a side.
    wrong_sides: Vec<Side>,
}

const LEAVES: u16 = 1 << 15;

/// Where a node's list lies, and the node's rank in the [`PendantTrees`].
#[derive(Clone, Copy, Default)]
struct Span {
    start: u32,
    len: u16,
    rank: u16,
}

/// An arc at one end of a path: twice its index in the lists, plus 1 at the back.
#[derive(Clone, Copy)]
pub(super) struct Crossing(u32);

impl Crossing {
    #[inline(always)]
    pub(super) fn end(self) -> End {
        if self.0.is_multiple_of(2) {
            End::Front
        } else {
            End::Back
        }
    }

    #[inline(always)]
    fn index(self) -> usize {
        self.0 as usize / 2
    }
}

/// The lists as slices, which a loop can keep in registers.
#[derive(Clone, Copy)]
pub(super) struct Arcs<'a> {
    spans: &'a [Span; MAX_NODES],
    others: &'a [u16],
    weights: &'a [Weight],
    wrong_sides: &'a [Side],
}

impl Incidence {
    pub(super) fn new(graph: &Graph) -> Self {
        let pendant = PendantTrees::of(graph);
        let mut spans = Box::new([Span::default(); MAX_NODES]);
        let (mut others, mut weights, mut wrong_sides) = (Vec::new(), Vec::new(), Vec::new());
        for node in graph.nodes() {
            let start = others.len();
            for (list, leaves) in [(graph.incoming(node), false), (graph.outgoing(node), true)] {
                weights.extend_from_slice(list.weights());
                for &other in list.nodes() {
                    others.push(other.index() as u16 | if leaves { LEAVES } else { 0 });
                    if pendant.has_many_bridges() {
                        // Across a bridge, an addition leads away from the path's other end, and a
                        // removal towards it.
                        let [near, far] = pendant.sides(node, other);
                        wrong_sides.extend(if leaves { [near, far] } else { [far, near] });
                    }
                }
            }
            spans[node.index()] = Span {
                start: start as u32,
                len: (others.len() - start) as u16,
                rank: pendant.rank(node),
            };
        }
        while matches!(weights[..], [.., before, last] if before == last) {
            weights.pop();
        }
        Self {
            spans,
            others,
            weights,
            pendant,
            wrong_sides,
        }
    }

    #[inline(always)]
    pub(super) fn arcs(&self) -> Arcs<'_> {
        Arcs {
            spans: &self.spans,
            others: &self.others,
            weights: &self.weights,
            wrong_sides: &self.wrong_sides,
        }
    }
}

impl Arcs<'_> {
    #[inline(always)]
    fn span(self, node: Node) -> Span {
        self.spans[node.index() % MAX_NODES]
    }

    /// The number of arcs at the two ends, where one that joins them counts twice.
    #[inline(always)]
    pub(super) fn count(self, ends: Cell) -> usize {
        usize::from(self.span(ends.source).len) + usize::from(self.span(ends.target).len)
    }

    /// The arc with this number, below [`count`](Self::count).
    #[inline(always)]
    pub(super) fn crossing(self, ends: Cell, number: usize) -> Crossing {
        let (front, back) = (self.span(ends.source), self.span(ends.target));
        let at_back = back.start.wrapping_sub(front.len.into()).wrapping_mul(2) + 1;
        let first = select(number < front.len.into(), 2 * front.start, at_back);
        Crossing(first.wrapping_add(2 * number as u32))
    }

    /// The ends after a crossing.
    #[inline(always)]
    pub(super) fn cross(self, ends: Cell, crossing: Crossing) -> Cell {
        let other = usize::from(self.others[crossing.index()]) % MAX_NODES;
        crossing.end().moved(ends, Node::new(other))
    }

    /// Whether the arc joins the two ends.
    #[inline(always)]
    pub(super) fn joins(self, ends: Cell, crossing: Crossing) -> bool {
        let next = self.cross(ends, crossing);
        next.source == next.target
    }

    /// Whether the crossing adds its arc to the path. Otherwise it removes it.
    #[inline(always)]
    pub(super) fn adds(self, crossing: Crossing) -> bool {
        u32::from(self.others[crossing.index()] / LEAVES) == crossing.0 % 2
    }

    /// What the crossing adds to the path's weight, modulo 2⁶⁴.
    #[inline(always)]
    pub(super) fn gain(self, crossing: Crossing) -> Weight {
        let weight = self.weights[crossing.index().min(self.weights.len() - 1)];
        select(self.adds(crossing), weight, weight.wrapping_neg())
    }

    pub(super) fn knows_sides(self) -> bool {
        !self.wrong_sides.is_empty()
    }

    /// Whether the crossing fails on every path with these ends. It needs the sides.
    #[inline(always)]
    pub(super) fn goes_wrong_way(self, ends: Cell, crossing: Crossing) -> bool {
        let rank = crossing
            .end()
            .pick(self.span(ends.target).rank, self.span(ends.source).rank);
        self.wrong_sides[crossing.0 as usize].contains(rank)
    }
}
