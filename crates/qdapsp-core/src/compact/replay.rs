//! Carrying a mutation out on its parent's path, which shows whether it is valid.
//!
//! Writing a path out is slow, above all one that only the hop tables know. So each kind of route
//! first tries a short cut.

use super::routes::Route;
use super::{CompactArchive, End, Step};
use crate::problem::Cell;
use qdapsp_graphs::{Node, Weight};

/// An operation, and the ends that it must lead to. A removal that leads elsewhere is invalid.
pub(crate) type Operation = (Step, Cell);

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
        let (route, facts) = (self.route(parent), self.facts(cell, weight));
        let verdict = if route.is_inline() {
            Self::replay_inline(parent, route, operations, facts.is_simple)
        } else if route == Route::SHORTEST && facts.is_simple {
            self.replay_on_hops(parent, operations, facts.is_implied)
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
        for &(step, next) in operations {
            match step {
                Step::Add(end, ..) => match route.extended(end, end.of(ends)) {
                    Some(longer) => (route, has_added) = (longer, true),
                    None => return Verdict::Unknown,
                },
                Step::Remove(end) => match route.shortened(end) {
                    Some((shorter, node)) if node == end.of(next) => {
                        (route, is_sure) = (shorter, !has_added)
                    }
                    _ => return Verdict::Invalid,
                },
            }
            ends = next;
        }
        if is_sure && (is_simple || !has_added) {
            Verdict::Valid(route)
        } else {
            Verdict::Unknown
        }
    }

    /// Follows a mutation of a pair's only shortest path, for as long as it stays such a path.
    fn replay_on_hops(&self, parent: Cell, operations: &[Operation], is_implied: bool) -> Verdict {
        if !operations
            .iter()
            .all(|(step, _)| matches!(step, Step::Add(..)))
        {
            let mut pair = self.problem.pair(parent);
            for &(step, ends) in operations {
                let next = self.problem.pair(ends);
                match step {
                    Step::Remove(end) if end.inner(pair) != end.of(ends) => {
                        return Verdict::Invalid;
                    }
                    Step::Add(end, node, _) if end.inner(pair) == node => return Verdict::Invalid,
                    Step::Add(_, _, added)
                        if !next.unique || next.distance != pair.distance + added =>
                    {
                        return Verdict::Unknown;
                    }
                    _ => pair = next,
                }
            }
        }
        if is_implied {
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
        facts: super::offer::OffspringFacts,
    ) -> Option<Route> {
        // The path starts at `first`, after room for what may be prepended.
        let (nodes, mut first) = (&mut self.nodes, operations.len());
        nodes.resize(first, Node::default());
        self.routes.write(self.problem, parent, route, nodes);
        let last_removal = operations
            .iter()
            .rposition(|(step, _)| matches!(step, Step::Remove(_)));
        for (index, &(step, ends)) in operations.iter().enumerate() {
            let may_repeat = !facts.is_simple || Some(index) < last_removal;
            match step {
                Step::Add(_, node, _) if may_repeat && nodes[first..].contains(&node) => {
                    return None;
                }
                Step::Add(End::Front, node, _) => {
                    first -= 1;
                    nodes[first] = node;
                }
                Step::Add(End::Back, node, _) => nodes.push(node),
                Step::Remove(end) => {
                    first += end.pick(1, 0);
                    nodes.truncate(nodes.len() - end.pick(0, 1));
                    (Cell::new(nodes[first], nodes[nodes.len() - 1]) == ends).then_some(())?;
                }
            }
        }
        Some(self.written_route(first, facts))
    }
}
