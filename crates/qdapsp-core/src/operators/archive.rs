//! The plain archive, with every path written out.

use crate::{Path, Ties};
use qdapsp_graphs::{Node, Weight};

/// What became of an offspring.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Insertion {
    New,
    /// With the weight of the path that it replaced.
    Improved(Weight),
    Tied,
    Rejected,
}

/// The archive as operators see it: a cell for each ordered pair of nodes.
#[derive(Clone, Debug)]
pub struct Archive {
    nodes: usize,
    ties: Ties,
    /// For each cell, the place of its path in `paths`.
    cells: Vec<Option<u32>>,
    paths: Vec<Path>,
}

impl Archive {
    pub(crate) fn new(nodes: usize, ties: Ties) -> Self {
        Self {
            nodes,
            ties,
            cells: vec![None; nodes * nodes],
            paths: Vec::new(),
        }
    }

    /// The number of nodes, n.
    pub fn node_count(&self) -> usize {
        self.nodes
    }

    /// The path of every occupied cell, in the order in which the cells were first filled.
    pub fn paths(&self) -> &[Path] {
        &self.paths
    }

    /// The path in a cell, if it holds one.
    ///
    /// # Panics
    /// If a node is not in the graph.
    pub fn get(&self, source: Node, target: Node) -> Option<&Path> {
        self.cells[self.place(source, target)].map(|index| &self.paths[index as usize])
    }

    /// The paper's Algorithm 2. A [`Path`] is valid by construction.
    pub(crate) fn update(&mut self, offspring: Path) -> Insertion {
        let cell = self.place(offspring.source(), offspring.target());
        let Some(index) = self.cells[cell] else {
            self.cells[cell] = Some(self.paths.len() as u32);
            self.paths.push(offspring);
            return Insertion::New;
        };
        let holder = &mut self.paths[index as usize];
        if offspring.weight() < holder.weight() {
            Insertion::Improved(std::mem::replace(holder, offspring).weight())
        } else if offspring.weight() == holder.weight() && self.ties == Ties::Replace {
            *holder = offspring;
            Insertion::Tied
        } else {
            Insertion::Rejected
        }
    }

    fn place(&self, source: Node, target: Node) -> usize {
        assert!(
            target.index() < self.nodes,
            "node {target} is not in the graph"
        );
        source.index() * self.nodes + target.index()
    }
}
