//! Carrying a mutation out on its parent's path, which shows whether it is valid.
//!
//! Writing a path out is slow, above all one that only the hop tables know. So each kind of route
//! first tries a short cut.

use super::offer::OffspringFacts;
use super::routes::Route;
use super::{CompactArchive, End};
use crate::problem::Cell;
use qdapsp_graphs::{Node, Weight};

/// An addition or a removal at one end, and the ends that it must lead to. A removal that leads
/// elsewhere is invalid.
#[derive(Clone, Copy, Debug)]
#[repr(C, align(4))]
pub(crate) struct Operation {
    pub ends: Cell,
    pub end: End,
    pub adds: bool,
}

/// What a short cut found out.
enum Verdict {
    Valid(Route),
    Invalid,
    Unknown,
}

impl CompactArchive<'_> {
    /// The route of a valid offspring, which has this cell and weight.
    #[inline(always)]
    pub(super) fn replay(
        &mut self,
        parent: Cell,
        operations: &[Operation],
        cell: Cell,
        weight: Weight,
    ) -> Option<Route> {
        let (route, mut facts) = (self.route(parent), self.facts(cell, weight));
        // So many heavy arcs can wrap a walk's weight around, and it then proves nothing.
        facts.is_simple &= operations.len() < self.problem.nodes();
        let verdict = if route.is_inline() {
            Self::replay_inline(parent, route, operations, facts.is_simple)
        } else if route == Route::SHORTEST && self.problem.shortest_walks_are_simple {
            self.replay_on_hops(parent, operations, facts)
        } else if route != Route::SHORTEST && self.starts_with_false_removal(route, operations[0]) {
            Verdict::Invalid
        } else {
            Verdict::Unknown
        };
        match verdict {
            Verdict::Valid(route) => Some(if facts.is_implied {
                Route::SHORTEST
            } else {
                route
            }),
            Verdict::Invalid => None,
            Verdict::Unknown => self.replay_written(parent, route, operations, facts),
        }
    }

    #[inline(always)]
    fn replay_inline(
        mut ends: Cell,
        mut route: Route,
        operations: &[Operation],
        is_simple: bool,
    ) -> Verdict {
        // A removal can hide that an earlier addition repeated a node.
        let (mut has_added, mut is_sure) = (false, true);
        for &Operation {
            ends: next,
            end,
            adds,
        } in operations
        {
            if adds {
                let Some(longer) = route.extended(end, end.of(ends)) else {
                    return Verdict::Unknown;
                };
                (route, has_added) = (longer, true);
            } else {
                match route.shortened(end) {
                    Some((shorter, node)) if node == end.of(next) => {
                        (route, is_sure) = (shorter, !has_added)
                    }
                    _ => return Verdict::Invalid,
                }
            }
            ends = next;
        }
        if is_sure && (is_simple || !has_added) {
            Verdict::Valid(route)
        } else {
            Verdict::Unknown
        }
    }

    #[inline(always)]
    fn starts_with_false_removal(
        &self,
        route: Route,
        Operation { ends, end, adds }: Operation,
    ) -> bool {
        !adds & (self.routes.inner_node(route, end, 0) != Some(end.of(ends)))
    }

    /// Follows a mutation of a pair's only shortest path, for as long as it stays such a path.
    fn replay_on_hops(
        &self,
        mut ends: Cell,
        operations: &[Operation],
        facts: OffspringFacts,
    ) -> Verdict {
        if !facts.is_simple || !operations.iter().all(|operation| operation.adds) {
            for &Operation {
                ends: next,
                end,
                adds,
            } in operations
            {
                // A removal must go to the next node on the path, and an addition must not.
                if (end.inner(self.problem.pair(ends)) == end.of(next)) == adds {
                    return Verdict::Invalid;
                }
                let pair = self.problem.pair(next);
                if adds && !(pair.unique && end.inner(pair) == end.of(ends)) {
                    return Verdict::Unknown;
                }
                ends = next;
            }
        }
        if facts.is_implied {
            Verdict::Valid(Route::SHORTEST)
        } else {
            Verdict::Unknown
        }
    }

    #[inline(never)]
    fn replay_written(
        &mut self,
        parent: Cell,
        route: Route,
        operations: &[Operation],
        facts: OffspringFacts,
    ) -> Option<Route> {
        // The path starts at `first`, after room for what may be prepended.
        let (nodes, mut first) = (&mut self.nodes, operations.len());
        nodes.resize(first, Node::default());
        self.routes.write(self.problem, parent, route, nodes);
        let last_removal = operations.iter().rposition(|operation| !operation.adds);
        for (index, &Operation { ends, end, adds }) in operations.iter().enumerate() {
            let (node, may_repeat) = (end.of(ends), !facts.is_simple || Some(index) < last_removal);
            if !adds {
                first += end.pick(1, 0);
                nodes.truncate(nodes.len() - end.pick(0, 1));
                (nodes[end.pick(first, nodes.len() - 1)] == node).then_some(())?;
            } else if may_repeat && nodes[first..].contains(&node) {
                return None;
            } else if end == End::Front {
                first -= 1;
                nodes[first] = node;
            } else {
                nodes.push(node);
            }
        }
        Some(self.written_route(first, facts))
    }
}
