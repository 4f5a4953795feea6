//! Algorithm 2 on the compact archive. Paths are walked only for an offspring below the bar.

use super::routes::{INLINE, Route};
use super::{CompactArchive, Draft, Operation};
use crate::observer::{Operator, Tracker};
use crate::problem::Cell;
use qdapsp_graphs::{Node, Weight};

/// An offspring that entered a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Change {
    /// The cell was empty or held a heavier path.
    Improved(Cell),
    /// The weight stays. The offspring may be the very path that it replaced.
    Tied { cell: Cell, displaced_arc: bool },
}

/// What an offspring's ends and weight alone tell of its path.
#[derive(Clone, Copy)]
pub(super) struct OffspringFacts {
    /// It surely repeats no node.
    pub is_simple: bool,
    /// It is its pair's only shortest path and too long for a cell, so it is not stored.
    pub is_implied: bool,
}

impl CompactArchive<'_> {
    /// Offers a finished mutation.
    #[inline(always)]
    pub(crate) fn offer(&mut self, draft: &Draft, tracker: &mut Tracker<'_>) -> Option<Change> {
        if !self.admits(draft.ends, draft.weight) {
            return None;
        }
        self.offer_mutation(draft.parent, &draft.operations, draft.weight, tracker)
    }

    /// Offers a mutation whose offspring, if it is valid, has this weight, below its bar.
    #[inline(always)]
    pub(crate) fn offer_mutation(
        &mut self,
        parent: Cell,
        operations: &[Operation],
        weight: Weight,
        tracker: &mut Tracker<'_>,
    ) -> Option<Change> {
        let cell = operations.last()?.ends;
        debug_assert!(self.admits(cell, weight));
        let route = self.replay(parent, operations, cell, weight)?;
        Some(self.store(cell, weight, route, Operator::Mutation, tracker))
    }

    /// Offers the join of the cells (s, t) and (t, v), where t differs from s and v.
    #[inline]
    pub(crate) fn offer_join(
        &mut self,
        [s, t, v]: [Node; 3],
        tracker: &mut Tracker<'_>,
    ) -> Option<Change> {
        let (first, second, cell) = (Cell::new(s, t), Cell::new(t, v), Cell::new(s, v));
        let weight = self.weight(first)? + self.weight(second)?;
        if weight >= self.bar(cell) {
            return None;
        }
        let facts = self.facts(cell, weight);
        let quick = match facts {
            OffspringFacts {
                is_simple: false, ..
            } => None,
            OffspringFacts {
                is_implied: true, ..
            } => Some(Route::SHORTEST),
            _ => self.route(first).join(t, self.route(second)),
        };
        let route = quick.or_else(|| self.joined(first, second, facts))?;
        Some(self.store(cell, weight, route, Operator::Crossover, tracker))
    }

    /// For an offspring below its bar.
    #[inline(always)]
    pub(super) fn facts(&self, cell: Cell, weight: Weight) -> OffspringFacts {
        let place = self.problem.place(cell);
        // The bar of a cell with several shortest paths spares a read of the distance.
        let (is_shortest, is_implied) = if self.bars[place].is_tied() {
            (weight + self.tie == self.bars[place].height(), false)
        } else {
            let pair = self.problem.pair(cell);
            (
                weight == pair.distance,
                pair.unique & (usize::from(pair.arcs) > INLINE + 1),
            )
        };
        OffspringFacts {
            is_simple: is_shortest & self.problem.shortest_walks_are_simple,
            is_implied: is_shortest & is_implied,
        }
    }

    #[inline(never)]
    fn joined(&mut self, first: Cell, second: Cell, facts: OffspringFacts) -> Option<Route> {
        let routes = [first, second].map(|cell| self.route(cell));
        let (nodes, on_path) = (&mut self.nodes, &mut self.on_path);
        nodes.clear();
        self.routes.write(self.problem, first, routes[0], nodes);
        nodes.pop();
        self.routes.write(self.problem, second, routes[1], nodes);
        if !facts.is_simple {
            let repeats = nodes
                .iter()
                .any(|node| std::mem::replace(&mut on_path[node.index()], true));
            nodes.iter().for_each(|node| on_path[node.index()] = false);
            if repeats {
                return None;
            }
        }
        Some(self.written_route(0, facts))
    }

    /// The route of the path that is written out from `first` on.
    #[inline]
    pub(super) fn written_route(&mut self, first: usize, facts: OffspringFacts) -> Route {
        if facts.is_implied {
            return Route::SHORTEST;
        }
        self.routes
            .pack(&self.nodes[first + 1..self.nodes.len() - 1])
    }

    #[inline(always)]
    fn store(
        &mut self,
        cell: Cell,
        weight: Weight,
        route: Route,
        operator: Operator,
        tracker: &mut Tracker<'_>,
    ) -> Change {
        if route == Route::SHORTEST {
            self.routes.release(self.problem, cell);
            self.lower_bar(cell, weight, true, Some(operator), tracker);
            return Change::Improved(cell);
        }
        let old = self.routes.replace(self.problem, cell, route);
        if weight + self.tie == self.bar(cell) {
            Change::Tied {
                cell,
                displaced_arc: old.is_arc() & !route.is_arc(),
            }
        } else {
            self.lower_bar(cell, weight, false, Some(operator), tracker);
            Change::Improved(cell)
        }
    }
}
