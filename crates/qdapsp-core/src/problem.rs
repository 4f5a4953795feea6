//! A graph with everything about it that trials can share.

use crate::table;
use qdapsp_graphs::{Distances, Facts, Graph, Node, Weight};

/// Above the weight of every simple path. Three of these still add up without overflow.
pub(crate) const INFINITE: Weight = 1 << 62;

/// The ends of a path, which name its cell.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Cell {
    pub source: Node,
    pub target: Node,
}

impl Cell {
    #[inline]
    pub(crate) fn new(source: Node, target: Node) -> Self {
        Self { source, target }
    }
}

/// What is known of a cell before any trial, packed so that one memory read fetches it.
#[derive(Clone, Copy, Debug)]
#[repr(align(16))]
pub(crate) struct Pair {
    /// [`INFINITE`] if there is no path.
    pub distance: Weight,
    /// The second node of a shortest path.
    pub second: Node,
    /// The last node but one of a shortest path.
    pub penultimate: Node,
    /// The most arcs on a shortest path.
    pub arcs: u16,
    /// How many arcs join the two ends, in either direction.
    pub links: u8,
    /// Whether the shortest path is known to be the only one.
    pub unique: bool,
}

/// A graph and its true distances. Build it once and share it between trials and threads.
///
/// It takes 16 n² bytes beside the graph, and the time of [`Distances::of`].
#[derive(Clone, Debug)]
pub struct Problem {
    graph: Graph,
    facts: Facts,
    pairs: Vec<Pair>,
    nodes: usize,
    degrees: Vec<u16>,
    /// The size of the largest set of arcs that a mutation can draw from.
    pub(crate) most_slots: usize,
    /// The size of the smallest, among the cells that can be filled.
    pub(crate) fewest_slots: usize,
    /// The weight of the lightest arc.
    pub(crate) lightest: Weight,
    /// Without a zero-weight cycle, a walk that weighs its ends' distance repeats no node.
    pub(crate) shortest_walks_are_simple: bool,
}

impl Problem {
    /// Computes the graph's distances.
    pub fn new(graph: Graph) -> Self {
        let nodes = graph.node_count();
        let distances = Distances::of(&graph);
        let mut pairs = table::reserved(nodes * nodes);
        for source in graph.nodes() {
            let row = pairs.len();
            pairs.extend(graph.nodes().map(|target| Pair {
                distance: distances.get(source, target).unwrap_or(INFINITE),
                second: distances.next_hop(source, target),
                penultimate: distances.previous_hop(source, target),
                arcs: distances.arcs_on_path(source, target) as u16,
                links: 0,
                unique: distances.is_unique(source, target),
            }));
            let heads = graph.outgoing(source).nodes();
            for other in heads.iter().chain(graph.incoming(source).nodes()) {
                pairs[row + other.index()].links += 1;
            }
        }
        let degree = |node| graph.incoming(node).len() + graph.outgoing(node).len();
        let degrees: Vec<u16> = graph.nodes().map(|node| degree(node) as u16).collect();
        let (mut most_slots, mut fewest_slots) = (1, usize::MAX);
        for (source, row) in pairs.chunks(nodes).enumerate() {
            for (target, pair) in row
                .iter()
                .enumerate()
                .filter(|&(target, _)| target != source)
            {
                let slots = degrees[source] + degrees[target] - u16::from(pair.links);
                most_slots = most_slots.max(slots.into());
                if pair.distance != INFINITE {
                    fewest_slots = fewest_slots.min(slots.into());
                }
            }
        }
        Self {
            facts: distances.facts().clone(),
            pairs,
            nodes,
            degrees,
            most_slots,
            fewest_slots,
            lightest: graph.arcs().map(|arc| arc.2).min().unwrap_or(0),
            shortest_walks_are_simple: !graph.has_zero_weight_cycle(),
            graph,
        }
    }

    /// The graph.
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// The graph's facts, such as Δ and ℓ.
    pub fn facts(&self) -> &Facts {
        &self.facts
    }

    /// The weight of a shortest path, or `None` if these are not the ends of any path.
    #[inline]
    pub fn distance(&self, source: Node, target: Node) -> Option<Weight> {
        self.reachable(source, target).map(|pair| pair.distance)
    }

    /// The most arcs on a shortest path, or `None` if these are not the ends of any path. With a
    /// zero-weight cycle it may be too low.
    ///
    /// ```
    /// use qdapsp_graphs::{Graph, Node};
    ///
    /// let problem = qdapsp_core::Problem::new(Graph::new(3, [(0, 1, 1), (1, 2, 1), (0, 2, 2)])?);
    /// let [a, c] = [0, 2].map(Node::new);
    /// assert_eq!((problem.distance(a, c), problem.shortest_arcs(a, c)), (Some(2), Some(2)));
    /// assert_eq!((problem.shortest_arcs(c, a), problem.shortest_arcs(a, a)), (None, None));
    /// # Ok::<(), qdapsp_graphs::GraphError>(())
    /// ```
    #[inline]
    pub fn shortest_arcs(&self, source: Node, target: Node) -> Option<usize> {
        self.reachable(source, target).map(|pair| pair.arcs.into())
    }

    #[inline]
    fn reachable(&self, source: Node, target: Node) -> Option<&Pair> {
        let is_cell = source != target && source.max(target).index() < self.nodes;
        let pair = is_cell.then(|| self.pair(Cell::new(source, target)));
        pair.filter(|pair| pair.distance != INFINITE)
    }

    #[inline]
    pub(crate) fn nodes(&self) -> usize {
        self.nodes
    }

    /// The number of arcs into and out of a node.
    #[inline]
    pub(crate) fn degree(&self, node: Node) -> usize {
        self.degrees[node.index()].into()
    }

    /// The sum of the ends' degrees: a bound on a cell's slots that reads no large table.
    #[inline]
    pub(crate) fn degrees(&self, cell: Cell) -> usize {
        self.degree(cell.source) + self.degree(cell.target)
    }

    /// The cell's place in any n × n table.
    #[inline]
    pub(crate) fn place(&self, cell: Cell) -> usize {
        cell.source.index() * self.nodes + cell.target.index()
    }

    #[inline]
    pub(crate) fn pair(&self, cell: Cell) -> &Pair {
        &self.pairs[self.place(cell)]
    }

    #[inline]
    pub(crate) fn pairs(&self) -> &[Pair] {
        &self.pairs
    }

    /// The number of cells that a path can fill.
    #[inline]
    pub(crate) fn reachable_cells(&self) -> usize {
        self.facts.reachable_pairs
    }
}
