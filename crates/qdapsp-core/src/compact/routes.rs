//! Where the nodes between a path's ends are kept.

use super::End;
use super::long_paths::{LongPaths, Shelf};
use crate::problem::Cell;
use crate::{Problem, table};
use qdapsp_graphs::Node;

/// The most inner nodes that fit into a [`Route`] itself.
pub(super) const INLINE: usize = 7;

/// Eight 16-bit fields. The lowest is the number of inner nodes, which then follow, or a tag.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Route(u128);

impl Route {
    pub(super) const ARC: Self = Self(0);
    /// The cell's only shortest path, which the problem's hop tables spell out.
    pub(super) const SHORTEST: Self = Self(INLINE as u128 + 1);
    /// The tag of a path in `Routes::long`, whose [`Shelf`] follows.
    const LONG: usize = INLINE + 2;

    #[inline]
    pub(super) fn is_arc(self) -> bool {
        self == Self::ARC
    }

    /// This route, then `via`, then `next`, if the whole still fits inline.
    #[inline]
    pub(super) fn join(self, via: Node, next: Self) -> Option<Self> {
        let (before, after) = (self.tag(), next.tag());
        (before + after < INLINE).then(|| {
            let tail = next.0 & !0xffff | via.index() as u128;
            Self((self.0 | tail << (16 * (before + 1))) + after as u128 + 1)
        })
    }

    /// This route with an arc added beyond `via`, its node at that end.
    #[inline]
    pub(super) fn extended(self, end: End, via: Node) -> Option<Self> {
        let sides = [Self::ARC, self];
        sides[end as usize].join(via, sides[1 - end as usize])
    }

    /// An inline route without its arc at one end, and the node that ends it then.
    #[inline]
    pub(super) fn shortened(self, end: End) -> Option<(Self, Node)> {
        let last = self.tag().checked_sub(1).filter(|&last| last < INLINE)?;
        let at_front = self.0 >> 32 << 16 | last as u128;
        let at_back = (self.0 & !(0xffff << (16 * (last + 1)))) - 1;
        Some((
            Self(end.pick(at_front, at_back)),
            self.inline_node(end.pick(0, last)),
        ))
    }

    #[inline]
    pub(super) fn is_inline(self) -> bool {
        self.tag() <= INLINE
    }

    #[inline]
    fn tag(self) -> usize {
        usize::from(self.0 as u16)
    }

    #[inline]
    fn inline_node(self, index: usize) -> Node {
        Node::new(usize::from((self.0 >> (16 * (index + 1))) as u16))
    }

    #[inline]
    fn shelf(self) -> Shelf {
        Shelf {
            len: (self.0 >> 16) as u16,
            start: (self.0 >> 32) as u32,
            chunk: (self.0 >> 64) as u32,
        }
    }
}

#[derive(Clone)]
pub(super) struct Routes {
    cells: Vec<Route>,
    long: LongPaths,
}

impl Routes {
    pub(super) fn new(nodes: usize) -> Self {
        Self {
            cells: table::filled(Route::ARC, nodes * nodes),
            long: LongPaths::default(),
        }
    }

    #[inline]
    pub(super) fn get(&self, problem: &Problem, cell: Cell) -> Route {
        self.cells[problem.place(cell)]
    }

    #[inline]
    pub(super) fn prefetch(&self, place: usize) {
        table::prefetch(&self.cells, place);
    }

    #[inline]
    pub(super) fn has_long(&self) -> bool {
        !self.long.is_empty()
    }

    #[inline]
    pub(super) fn prefetch_long(&self, route: Route) {
        if route.tag() == Route::LONG {
            let nodes = self.long.get(route.shelf());
            table::prefetch(nodes, 0);
            table::prefetch(nodes, nodes.len() - 1);
        }
    }

    /// Stores a route, and returns the one before.
    #[inline]
    pub(super) fn replace(&mut self, problem: &Problem, cell: Cell, route: Route) -> Route {
        let old = std::mem::replace(&mut self.cells[problem.place(cell)], route);
        if old.tag() == Route::LONG {
            self.long.remove(old.shelf());
        }
        old
    }

    /// A route for these inner nodes, to be stored with [`replace`](Self::replace).
    pub(super) fn pack(&mut self, inner: &[Node]) -> Route {
        if inner.len() <= INLINE {
            let nodes = inner
                .iter()
                .rfold(0, |bits, node| (bits | node.index() as u128) << 16);
            return Route(nodes | inner.len() as u128);
        }
        let Shelf { chunk, start, len } = self.long.insert(inner);
        Route(
            u128::from(chunk) << 64
                | u128::from(start) << 32
                | u128::from(len) << 16
                | Route::LONG as u128,
        )
    }

    /// Frees a cell's long path, when its new route needs no storing.
    #[inline]
    pub(super) fn release(&mut self, problem: &Problem, cell: Cell) {
        if self.has_long() && self.get(problem, cell).tag() == Route::LONG {
            self.replace(problem, cell, Route::ARC);
        }
    }

    /// The inner node of a stored route that has so many others between itself and this end.
    #[inline]
    pub(super) fn inner_node(&self, route: Route, end: End, between: usize) -> Option<Node> {
        self.inner(route, |len| match end {
            End::Front => Some(between),
            End::Back => len.checked_sub(between + 1),
        })
    }

    /// Appends all nodes of an occupied cell's path.
    pub(super) fn write(&self, problem: &Problem, cell: Cell, route: Route, nodes: &mut Vec<Node>) {
        nodes.push(cell.source);
        if route == Route::SHORTEST {
            // Walking backwards stays within one row of the table.
            let (start, mut node) = (nodes.len(), problem.pair(cell).penultimate);
            while node != cell.source {
                nodes.push(node);
                node = problem.pair(Cell::new(cell.source, node)).penultimate;
            }
            nodes[start..].reverse();
        } else if route.tag() == Route::LONG {
            nodes.extend_from_slice(self.long.get(route.shelf()));
        } else {
            nodes.extend((0..route.tag()).map(|index| route.inline_node(index)));
        }
        nodes.push(cell.target);
    }

    /// The inner node of a stored route at the index that `pick` makes of their number.
    #[inline]
    fn inner(&self, route: Route, pick: impl Fn(usize) -> Option<usize>) -> Option<Node> {
        if route.tag() == Route::LONG {
            let nodes = self.long.get(route.shelf());
            nodes.get(pick(nodes.len())?).copied()
        } else {
            let index = pick(route.tag()).filter(|&index| index < route.tag())?;
            Some(route.inline_node(index))
        }
    }
}
