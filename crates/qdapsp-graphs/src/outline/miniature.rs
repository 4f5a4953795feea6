//! A small graph of the same kind as a large one, to try an algorithm on.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::spread;
use crate::{Graph, Node, Weight};

impl Graph {
    /// Merges the nodes into at most so many regions, joined by the lightest ways between their centres.
    /// For the pilots of `qdapsp-core` alone, and so no stable interface.
    #[doc(hidden)]
    pub fn miniature(&self, nodes: usize) -> Self {
        let nodes = nodes.max(2).min(self.node_count());
        let centres = Vec::from_iter(spread(self.node_count(), nodes));
        let regions = self.regions(&centres);
        let mut lightest = vec![vec![None::<Weight>; nodes]; nodes];
        // Equal weights stay equal, for the sake of their ties.
        let is_weighted = self
            .arcs()
            .zip(self.arcs().skip(1))
            .any(|(a, b)| a.2 != b.2);
        for (from, to, weight) in self.arcs() {
            if let (Some((before, from)), Some((after, to))) =
                (regions[from.index()], regions[to.index()])
                && from != to
            {
                let weight = weight + if is_weighted { before + after } else { 0 };
                let known = lightest[from][to].get_or_insert(weight);
                *known = weight.min(*known);
            }
        }
        // A region has the arcs of all its nodes, which would make a sparse graph dense.
        let usual_degree = (2 * self.arc_count()).div_ceil(self.node_count());
        let arcs = lightest.into_iter().enumerate().flat_map(|(from, arcs)| {
            let mut arcs = Vec::from_iter((0..nodes).filter_map(|to| Some((from, to, arcs[to]?))));
            arcs.sort_by_key(|&(_, to, weight)| (weight, (to + nodes - from) % nodes));
            arcs.truncate(usual_degree.max(self.outgoing(centres[from]).len()));
            arcs
        });
        Self::new(nodes, arcs).unwrap_or_else(|_| self.clone())
    }

    /// For each node, the distance from the nearest centre, and that centre's place.
    fn regions(&self, centres: &[Node]) -> Vec<Option<(Weight, usize)>> {
        let mut nearest = vec![None; self.node_count()];
        let mut queue = BinaryHeap::new();
        for (place, &centre) in centres.iter().enumerate() {
            nearest[centre.index()] = Some((0, place));
            queue.push(Reverse((0, centre, place)));
        }
        while let Some(Reverse((distance, node, place))) = queue.pop() {
            if nearest[node.index()] != Some((distance, place)) {
                continue;
            }
            for (next, weight) in self.outgoing(node).iter() {
                if nearest[next.index()].is_none_or(|(known, _)| distance + weight < known) {
                    nearest[next.index()] = Some((distance + weight, place));
                    queue.push(Reverse((distance + weight, next, place)));
                }
            }
        }
        nearest
    }
}
