//! The parts of a graph in which two nodes are joined by one simple path at most.

use crate::problem::Cell;
use qdapsp_graphs::{Graph, Node};

/// The trees that hang from the rest of the graph, with arcs taken without their directions. A path
/// between two nodes of one tree cannot leave it, since it would have to pass the root twice.
pub(super) struct PendantTrees {
    roots: Vec<Node>,
    /// The next node towards the root, or the root itself.
    stems: Vec<Node>,
    /// Numbers the nodes so that those of each subtree follow its top without a gap.
    ranks: Vec<u16>,
    sizes: Vec<u16>,
    has_many_bridges: bool,
}

/// The nodes on one side of a bridge: a range of ranks that may wrap around.
#[derive(Clone, Copy, Default)]
pub(super) struct Side {
    first: u16,
    len: u16,
}

impl Side {
    #[inline(always)]
    pub(super) fn contains(self, rank: u16) -> bool {
        rank.wrapping_sub(self.first) < self.len
    }
}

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
        let mut trees = Self {
            roots: graph.nodes().collect(),
            stems: graph.nodes().collect(),
            ranks: vec![0; graph.node_count()],
            sizes: vec![1; graph.node_count()],
            has_many_bridges: 4 * plucked.len() > graph.arc_count(),
        };
        for &(leaf, stem) in &plucked {
            trees.stems[leaf.index()] = stem;
            trees.sizes[stem.index()] += trees.sizes[leaf.index()];
        }
        // Each node hands the ranks after its own out to its subtrees.
        let (mut unused, mut next_root) = (vec![0; graph.node_count()], 0);
        for root in graph
            .nodes()
            .filter(|node| trees.stems[node.index()] == *node)
            .map(Node::index)
        {
            (trees.ranks[root], unused[root]) = (next_root, next_root + 1);
            next_root += trees.sizes[root];
        }
        for (leaf, stem) in plucked
            .into_iter()
            .rev()
            .map(|(leaf, stem)| (leaf.index(), stem.index()))
        {
            trees.roots[leaf] = trees.roots[stem];
            (trees.ranks[leaf], unused[leaf]) = (unused[stem], unused[stem] + 1);
            unused[stem] += trees.sizes[leaf];
        }
        trees
    }

    #[inline(always)]
    pub(super) fn has_one_path(&self, cell: Cell) -> bool {
        self.roots[cell.source.index()] == self.roots[cell.target.index()]
    }

    /// Whether the trees hold over half of the arcs, if their arcs go both ways.
    pub(super) fn has_many_bridges(&self) -> bool {
        self.has_many_bridges
    }

    pub(super) fn rank(&self, node: Node) -> u16 {
        self.ranks[node.index()]
    }

    /// The sides of two neighbours, or two empty ones if no tree joins them.
    pub(super) fn sides(&self, node: Node, other: Node) -> [Side; 2] {
        let split = |top: Node| {
            let (first, len) = (self.ranks[top.index()], self.sizes[top.index()]);
            [
                Side { first, len },
                Side {
                    first: first + len,
                    len: len.wrapping_neg(),
                },
            ]
        };
        if self.stems[node.index()] == other {
            split(node)
        } else if self.stems[other.index()] == node {
            let [below, above] = split(other);
            [above, below]
        } else {
            Default::default()
        }
    }
}
