//! A search point.

use qdapsp_graphs::{Graph, Node, Weight};

/// A simple path with at least one arc. No other kind can be built.
///
/// ```
/// use qdapsp_core::Path;
/// use qdapsp_graphs::{Graph, Node};
///
/// let graph = Graph::new(3, [(0, 1, 2), (1, 2, 3), (1, 0, 1)])?;
/// let path = |nodes: &[usize]| Path::new(&graph, nodes.iter().map(|&node| Node::new(node)));
/// assert_eq!(path(&[0, 1, 2]).map(|path| path.weight()), Some(5));
/// assert_eq!(path(&[0, 2]), None); // no such arc
/// assert_eq!(path(&[0, 1, 0]), None); // not simple
/// # Ok::<(), qdapsp_graphs::GraphError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Path {
    nodes: Vec<Node>,
    weight: Weight,
}

impl Path {
    /// The path through these nodes, or `None` if an arc is missing, a node comes twice, or there
    /// are fewer than two. Takes time quadratic in their number.
    pub fn new(graph: &Graph, nodes: impl IntoIterator<Item = Node>) -> Option<Self> {
        let mut nodes = nodes.into_iter();
        let first = nodes
            .next()
            .filter(|node| node.index() < graph.node_count())?;
        let mut path = Self {
            nodes: vec![first],
            weight: 0,
        };
        for node in nodes {
            let weight = graph.weight(path.target(), node)?;
            path = path.append(node, weight)?;
        }
        (path.nodes.len() > 1).then_some(path)
    }

    /// The nodes in order.
    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    /// The first node.
    pub fn source(&self) -> Node {
        self.nodes[0]
    }

    /// The last node.
    pub fn target(&self) -> Node {
        self.nodes[self.nodes.len() - 1]
    }

    /// The sum of the arcs' weights.
    pub fn weight(&self) -> Weight {
        self.weight
    }

    /// This path followed by `next`, if that starts where this ends and the whole is simple.
    pub fn join(&self, next: &Self) -> Option<Self> {
        let rest = &next.nodes[1..];
        if self.target() != next.source() || rest.iter().any(|node| self.nodes.contains(node)) {
            return None;
        }
        let nodes = [&self.nodes, rest].concat();
        Some(Self {
            nodes,
            weight: self.weight + next.weight,
        })
    }

    pub(crate) fn arc(from: Node, to: Node, weight: Weight) -> Self {
        Self {
            nodes: vec![from, to],
            weight,
        }
    }

    pub(crate) fn prepend(mut self, node: Node, weight: Weight) -> Option<Self> {
        (!self.nodes.contains(&node)).then(|| {
            self.nodes.insert(0, node);
            self.weight += weight;
            self
        })
    }

    pub(crate) fn append(mut self, node: Node, weight: Weight) -> Option<Self> {
        (!self.nodes.contains(&node)).then(|| {
            self.nodes.push(node);
            self.weight += weight;
            self
        })
    }

    /// Drops the node at `index`, which is an end, with its arc of this weight.
    pub(crate) fn remove(mut self, index: usize, weight: Weight) -> Option<Self> {
        (self.nodes.len() > 2).then(|| {
            self.nodes.remove(index);
            self.weight -= weight;
            self
        })
    }
}
