//! The graph as a walk sees it: at each node, the arcs of both directions in one list.

use super::pendant::{PendantTrees, Side};
use crate::compact::End;
use crate::problem::Cell;
use crate::table;
use qdapsp_graphs::{Graph, MAX_NODES, Node, Weight};
use std::hint::select_unpredictable as select;

pub(super) struct Incidence {
    /// Of a fixed size, so that looking a node up needs no bounds check.
    spans: Box<[Span; MAX_NODES]>,
    /// The other end of each arc, plus [`LEAVES`] and [`CROWDED`].
    others: Vec<u16>,
    /// The arcs' weights. The list stops where all the rest equal its last, which spares the cache.
    weights: Vec<Weight>,
    pub pendant: PendantTrees,
    pub has_crowds: bool,
    /// For each crossing, where the path's other end must not be. Empty if few arcs have such a side.
    wrong_sides: Vec<Side>,
}

/// The arc leaves the node whose list it is in.
const LEAVES: u16 = 1 << 15;
/// The node has many arcs of that direction.
const CROWDED: u16 = 1 << 14;

/// Where a node's list lies, and the node's rank in the [`PendantTrees`].
#[derive(Clone, Copy, Default)]
struct Span {
    start: u32,
    len: u16,
    rank: u16,
}

/// An arc at one end of a path: twice its index in the lists, plus 1 at the back.
#[derive(Clone, Copy, PartialEq, Eq)]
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
    /// So many arcs of one direction, at least 2, are a crowd.
    pub(super) fn new(graph: &Graph, crowd: usize) -> Self {
        let pendant = PendantTrees::of(graph);
        let mut spans = Box::new([Span::default(); MAX_NODES]);
        let (mut others, mut weights, mut wrong_sides) = (Vec::new(), Vec::new(), Vec::new());
        for node in graph.nodes() {
            let start = others.len();
            for (list, leaves) in [(graph.incoming(node), false), (graph.outgoing(node), true)] {
                weights.extend_from_slice(list.weights());
                let flags = u16::from(leaves) * LEAVES + u16::from(list.len() >= crowd) * CROWDED;
                for &other in list.nodes() {
                    others.push(other.index() as u16 | flags);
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
            has_crowds: others.iter().any(|other| other & CROWDED != 0),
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

    #[inline(always)]
    pub(super) fn prefetch(self, crossing: Crossing) {
        table::prefetch(self.others, crossing.index());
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

    /// Whether the crossing removes one of a crowd of arcs, of which a path can hold only one.
    #[inline(always)]
    pub(super) fn is_long_shot(self, crossing: Crossing) -> bool {
        (self.others[crossing.index()] & CROWDED != 0) & !self.adds(crossing)
    }

    /// The long shot that stands for the right one at this end, whichever that is.
    pub(super) fn stand_in(self, ends: Cell, end: End) -> Crossing {
        let at_back = usize::from(self.span(ends.source).len);
        let numbers = end.pick(
            [at_back.wrapping_sub(1), at_back.wrapping_sub(2)],
            [at_back, at_back + 1],
        );
        let [first, second] = numbers.map(|number| self.crossing(ends, number));
        if self.joins(ends, first) {
            second
        } else {
            first
        }
    }

    /// A quick test that every [`stand_in`](Self::stand_in) passes.
    #[inline(always)]
    pub(super) fn may_stand_in(self, ends: Cell, crossing: Crossing) -> bool {
        let (front, back, index) = (
            self.span(ends.source),
            self.span(ends.target),
            crossing.0 / 2,
        );
        let before_end = (front.start + u32::from(front.len)).wrapping_sub(index + 1);
        before_end.min(index.wrapping_sub(back.start)) < 2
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
