//! What a suite asks to have recorded from inside every trial.

use std::ops::Range;

use serde::{Deserialize, Serialize};

/// The checkpoints and milestones on one graph.
#[derive(Clone, Debug, Default)]
pub(crate) struct Probes {
    /// Iterations, ascending.
    pub checkpoints: Vec<u64>,
    /// The cells of each milestone.
    pub groups: Vec<CellGroup>,
}

impl Probes {
    pub(crate) fn len(&self) -> usize {
        self.checkpoints.len() + self.groups.len()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Adds the others, and keeps each once.
    pub(crate) fn join(&mut self, other: &Self) {
        self.checkpoints.extend(&other.checkpoints);
        self.checkpoints.sort_unstable();
        self.checkpoints.dedup();
        self.groups.extend(&other.groups);
        self.groups.sort_unstable();
        self.groups.dedup();
    }
}

/// The moment at which a group of cells is all optimal.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Milestone {
    pub name: String,
    /// The group in words, as in "the cells from u to v".
    pub cells: String,
}

impl Milestone {
    /// The name under which the analysis lists this milestone of an experiment.
    pub(crate) fn experiment_name(&self, experiment: &str) -> String {
        format!("{experiment}-milestone-{}", self.name)
    }
}

/// The cells of one graph that meet all these conditions. The journal names a milestone by this,
/// so renaming one reruns nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct CellGroup {
    /// On the cell's longest shortest path.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub max_arcs: Option<u32>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub from: Option<Nodes>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub to: Option<Nodes>,
    /// Whether the two ends must have the same place in `from` and `to`.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub same_index: bool,
}

/// The first node, and the one after the last.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct Nodes(pub u32, pub u32);

impl CellGroup {
    /// The sources and the targets, on a graph of n nodes.
    pub(crate) fn ends(&self, n: usize) -> [Range<usize>; 2] {
        [self.from, self.to].map(|nodes| nodes.map_or(0..n, |it| it.0 as usize..it.1 as usize))
    }

    /// The most arcs, if nothing else is asked of a cell.
    pub(crate) fn arcs_alone(&self) -> Option<usize> {
        let any_ends = self.from.is_none() && self.to.is_none();
        (self.max_arcs.filter(|_| any_ends)).map(|arcs| arcs as usize)
    }

    #[inline]
    pub(crate) fn contains(&self, source: usize, target: usize, arcs: usize) -> bool {
        let [from, to] = self.ends(usize::MAX);
        from.contains(&source)
            && to.contains(&target)
            && (!self.same_index || source - from.start == target - to.start)
            && self.max_arcs.is_none_or(|most| arcs <= most as usize)
    }
}
