//! The graph as a walk sees it: at each node, the arcs of both directions in one list.

use super::pendant::{PendantTrees, Side};
use crate::compact::End;
use crate::problem::Cell;
use qdapsp_graphs::{Graph, MAX_NODES, Node, Weight};
use std::hint::select_unpredictable as select;

pub(super) struct Incidence {
    /// The start and the length of each node's list.
    spans: Vec<[u32; 2]>,
    /// The other end of each arc, plus [`LEAVES`] if it leaves the node whose list it is in.
    others: Vec<u16>,
    /// Its weight, negated modulo 2⁶⁴ if it leaves.
    weights: Vec<Weight>,
    pub pendant: PendantTrees,
    /// For each crossing, where the path's other end must not be. Empty if few arcs have such a side.
    wrong_sides: Vec<Side>,
}

const LEAVES: u16 = 1 << 15;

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
    others: &'a [u16],
    weights: &'a [Weight],
    ranks: &'a [u16],
    wrong_sides: &'a [Side],
}

impl Incidence {
    pub(super) fn new(graph: &Graph) -> Self {
        let pendant = PendantTrees::of(graph);
        let (mut spans, mut others, mut weights, mut wrong_sides) =
            (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        let has_many_bridges = 4 * pendant.bridges() > graph.arc_count();
        for node in graph.nodes() {
            let start = others.len();
            for (list, leaves) in [(graph.incoming(node), false), (graph.outgoing(node), true)] {
                for (other, weight) in list.iter() {
                    others.push(other.index() as u16 | if leaves { LEAVES } else { 0 });
                    weights.push(if leaves {
                        weight.wrapping_neg()
                    } else {
                        weight
                    });
                    if has_many_bridges {
                        // Across a bridge, an addition leads away from the path's other end, and a
                        // removal towards it.
                        let [near, far] = pendant.sides(node, other);
                        wrong_sides.extend(if leaves { [near, far] } else { [far, near] });
                    }
                }
            }
            spans.push([start as u32, (others.len() - start) as u32]);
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
            weights: &self.weights[..self.others.len()],
            ranks: &self.pendant.ranks()[..self.spans.len()],
            wrong_sides: &self.wrong_sides,
        }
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
        let other = Node::new(usize::from(self.others[crossing.index()]) % MAX_NODES);
        let (at_back, weight) = (crossing.end() == End::Back, self.weights[crossing.index()]);
        (
            crossing.end().moved(ends, other),
            select(at_back, weight.wrapping_neg(), weight),
        )
    }

    /// Whether the crossing adds its arc to the path. Otherwise it removes it.
    #[inline(always)]
    pub(super) fn adds(self, crossing: Crossing) -> bool {
        (self.others[crossing.index()] >= LEAVES) == (crossing.end() == End::Back)
    }

    pub(super) fn knows_sides(self) -> bool {
        !self.wrong_sides.is_empty()
    }

    /// Whether the crossing fails on every path with these ends. It needs the sides.
    #[inline(always)]
    pub(super) fn goes_wrong_way(self, ends: Cell, crossing: Crossing) -> bool {
        let rank = self.ranks[crossing.end().opposite().of(ends).index()];
        self.wrong_sides[crossing.0 as usize].contains(rank)
    }
}
