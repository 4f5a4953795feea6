//! The operators of Dang, Neumann, Neumann, Opris and Sudholt (arXiv 2412.11446), by their
//! definitions, and a heavy-tailed variant of their mutation.

use crate::chance::{Chance, RawDraws};
use crate::{Archive, Crossover, Mutation, Parents, Path, Selection};
use qdapsp_graphs::{Graph, Node, Weight};
use rand::Rng;

pub(crate) struct UniformSelection(pub Parents);

impl Selection for UniformSelection {
    fn select<'a>(&self, archive: &'a Archive, rng: &mut dyn Rng) -> Option<&'a Path> {
        match self.0 {
            Parents::Occupied => archive.paths().get(rng.below(archive.paths().len())),
            Parents::All => {
                let (source, target) = uniform_cell(archive.node_count(), rng);
                archive.get(source, target)
            }
        }
    }
}

/// QD-GA's crossover.
pub(crate) struct UniformCrossover;

impl Crossover for UniformCrossover {
    fn cross(&self, first: &Path, second: &Path, _: &Graph, _: &mut dyn Rng) -> Option<Path> {
        first.join(second)
    }
}

/// Fast QD-APSP's crossover.
pub(crate) struct FeasibleCrossover;

impl Crossover for FeasibleCrossover {
    fn parents<'a>(
        &self,
        archive: &'a Archive,
        _: &dyn Selection,
        rng: &mut dyn Rng,
    ) -> Option<(&'a Path, &'a Path)> {
        let (s, t) = uniform_cell(archive.node_count(), rng);
        let other = |v| Node::new(v) != s && Node::new(v) != t;
        let v = Node::new(rng.below_where(archive.node_count(), other));
        Some((archive.get(s, t)?, archive.get(t, v)?))
    }

    fn cross(&self, first: &Path, second: &Path, _: &Graph, _: &mut dyn Rng) -> Option<Path> {
        first.join(second)
    }
}

fn uniform_cell(nodes: usize, rng: &mut dyn Rng) -> (Node, Node) {
    let source = rng.below(nodes);
    (
        Node::new(source),
        Node::new(rng.below_where(nodes, |target| target != source)),
    )
}

/// 1 + Poisson(mean) elementary operations.
pub(crate) struct PoissonMutation {
    chance_of_one_operation: f64,
}

impl PoissonMutation {
    pub(crate) fn new(mean: f64) -> Self {
        Self {
            chance_of_one_operation: libm::exp(-mean),
        }
    }
}

impl Mutation for PoissonMutation {
    fn mutate(&self, parent: &Path, graph: &Graph, rng: &mut dyn Rng) -> Option<Path> {
        let operations = 1 + rng.poisson_by_product(self.chance_of_one_operation);
        apply_operations(operations, parent, graph, rng)
    }
}

/// k elementary operations, 1 ≤ k < n, with probability proportional to k^−power.
pub(crate) struct PowerLawMutation {
    /// The sums of k^−power up to each k.
    sums: Vec<f64>,
}

impl PowerLawMutation {
    pub(crate) fn new(power: f64, nodes: usize) -> Self {
        let add_term = |sum: &mut f64, k| {
            *sum += libm::pow(k as f64, -power);
            Some(*sum)
        };
        let sums = (1..nodes).scan(0.0, add_term).collect();
        Self { sums }
    }
}

impl Mutation for PowerLawMutation {
    fn mutate(&self, parent: &Path, graph: &Graph, rng: &mut dyn Rng) -> Option<Path> {
        let drawn = rng.unit() * self.sums.last()?;
        let operations = 1 + self.sums.partition_point(|&sum| sum < drawn);
        apply_operations(operations, parent, graph, rng)
    }
}

fn apply_operations(count: usize, parent: &Path, graph: &Graph, rng: &mut dyn Rng) -> Option<Path> {
    (0..count).try_fold(parent.clone(), |path, _| {
        elementary_operation(path, graph, rng)
    })
}

fn elementary_operation(path: Path, graph: &Graph, rng: &mut dyn Rng) -> Option<Path> {
    let (s, t, last) = (path.source(), path.target(), path.nodes().len() - 1);
    let (from, to, weight) = incident_arc(graph, s, t, rng);
    if [from, to] == path.nodes()[..2] {
        path.remove(0, weight)
    } else if [from, to] == path.nodes()[last - 1..] {
        path.remove(last, weight)
    } else if to == s {
        path.prepend(from, weight)
    } else if from == t {
        path.append(to, weight)
    } else {
        None
    }
}

/// A uniform member of the set of arcs that have s or t at either end.
fn incident_arc(graph: &Graph, s: Node, t: Node, rng: &mut dyn Rng) -> (Node, Node, Weight) {
    let lists = [
        graph.outgoing(s),
        graph.incoming(s),
        graph.outgoing(t),
        graph.incoming(t),
    ];
    loop {
        let (mut list, mut index) = (0, rng.below(lists.iter().map(|list| list.len()).sum()));
        while index >= lists[list].len() {
            index -= lists[list].len();
            list += 1;
        }
        let (other, weight) = (lists[list].nodes()[index], lists[list].weights()[index]);
        match list {
            0 => return (s, other, weight),
            1 => return (other, s, weight),
            // An arc between s and t counts once, and s's lists have it already.
            _ if other == s => {}
            2 => return (t, other, weight),
            _ => return (other, t, weight),
        }
    }
}
