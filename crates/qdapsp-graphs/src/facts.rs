//! The numbers that describe a graph in the paper's bounds.

use crate::Graph;
use crate::search::{Arrival, Search, UNREACHABLE};

/// A graph's size, Δ, ℓ and connectivity.
///
/// ```
/// use qdapsp_graphs::{Facts, Graph};
///
/// let facts = Facts::of(&Graph::new(3, [(0, 1, 1), (1, 2, 1), (0, 2, 2)])?);
/// assert_eq!((facts.reachable_pairs, facts.distance_sum), (3, 4));
/// assert_eq!(facts.ell, Some(2));
/// # Ok::<(), qdapsp_graphs::GraphError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Facts {
    /// The number of nodes, n.
    pub nodes: usize,
    /// The number of arcs, m.
    pub arcs: usize,
    /// Δ: the largest number of distinct neighbours of a node, in either direction.
    pub max_degree: usize,
    /// ℓ: the largest number of arcs on a shortest path. Unknown with a zero-weight cycle, where
    /// finding it is as hard as finding a longest path.
    pub ell: Option<usize>,
    /// Whether every node reaches every other.
    pub strongly_connected: bool,
    /// The ordered pairs of distinct nodes that have a path.
    pub reachable_pairs: usize,
    /// The sum of those pairs' distances.
    pub distance_sum: u128,
}

impl Facts {
    /// Searches from every node in turn, in O(n + m) memory.
    pub fn of(graph: &Graph) -> Self {
        let (mut search, mut tally) = (Search::new(graph), Tally::default());
        graph.nodes().for_each(|node| tally.add(search.from(node)));
        tally.into_facts(graph)
    }
}

#[derive(Default)]
pub(crate) struct Tally {
    most_arcs: u16,
    reachable_pairs: usize,
    distance_sum: u128,
}

impl Tally {
    pub(crate) fn add(&mut self, arrivals: &[Arrival]) {
        for arrival in arrivals
            .iter()
            .filter(|arrival| arrival.distance != UNREACHABLE)
        {
            self.most_arcs = self.most_arcs.max(arrival.arcs);
            self.reachable_pairs += usize::from(arrival.arcs > 0);
            self.distance_sum += u128::from(arrival.distance);
        }
    }

    pub(crate) fn into_facts(self, graph: &Graph) -> Facts {
        let nodes = graph.node_count();
        Facts {
            nodes,
            arcs: graph.arc_count(),
            max_degree: graph.max_degree(),
            ell: (!graph.has_zero_weight_cycle()).then_some(self.most_arcs.into()),
            strongly_connected: self.reachable_pairs == nodes * (nodes - 1),
            reachable_pairs: self.reachable_pairs,
            distance_sum: self.distance_sum,
        }
    }
}
