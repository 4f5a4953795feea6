//! The parts of a graph in which two nodes are joined by one simple path at most.

use crate::problem::Cell;
use qdapsp_graphs::{Graph, Node};

/// For each node, the root of the tree in which it hangs from the rest of the graph, with arcs
/// taken without their directions. A path between two nodes of one tree cannot leave it, since it
/// would have to pass the root twice.
pub(super) struct PendantTrees(Vec<Node>);

impl PendantTrees {
    /// Plucks nodes with one neighbour until none is left.
    pub(super) fn of(graph: &Graph) -> Self {
        let neighbours = |node| {
            let (entering, leaving) = (graph.incoming(node).nodes(), graph.outgoing(node).nodes());
            let others = leaving
                .iter()
                .filter(move |other| entering.binary_search(other).is_err());
            entering.iter().chain(others).copied()
        };
        let mut left: Vec<usize> = graph.nodes().map(|node| neighbours(node).count()).collect();
        let mut leaves: Vec<Node> = graph
            .nodes()
            .filter(|node| left[node.index()] == 1)
            .collect();
        let mut plucked = Vec::new();
        while let Some(leaf) = leaves.pop() {
            left[leaf.index()] = 0;
            if let Some(stem) = neighbours(leaf).find(|other| left[other.index()] > 0) {
                plucked.push((leaf, stem));
                left[stem.index()] -= 1;
                if left[stem.index()] == 1 {
                    leaves.push(stem);
                }
            }
        }
        let mut roots: Vec<Node> = graph.nodes().collect();
        for (leaf, stem) in plucked.into_iter().rev() {
            roots[leaf.index()] = roots[stem.index()];
        }
        Self(roots)
    }

    #[inline(always)]
    pub(super) fn has_one_path(&self, cell: Cell) -> bool {
        self.0[cell.source.index()] == self.0[cell.target.index()]
    }
}
