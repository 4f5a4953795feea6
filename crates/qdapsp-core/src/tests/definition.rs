//! The exact law of one iteration, computed from the model's words. It shares no code with any
//! engine.

use crate::algorithm::{Operations, Pairing, Rules};
use crate::compact::CompactArchive;
use crate::{Parents, Ties};
use qdapsp_graphs::{Graph, Weight};
use std::collections::BTreeMap;

pub(crate) type Nodes = Vec<usize>;
pub(crate) type Cells = BTreeMap<(usize, usize), Nodes>;
/// The probability of each offspring.
pub(crate) type Law = BTreeMap<Nodes, f64>;

/// With a mean up to 3, more operations than this have a probability below 10⁻²⁰.
pub(crate) const ALL_OPERATIONS: usize = 32;

pub(crate) fn ends(path: &[usize]) -> (usize, usize) {
    (path[0], path[path.len() - 1])
}

pub(crate) fn cells_of(archive: &CompactArchive<'_>) -> Cells {
    let nodes = |&cell| archive.path(cell).iter().map(|node| node.index()).collect();
    let paths = archive.occupied().iter().map(nodes);
    paths.map(|path: Nodes| (ends(&path), path)).collect()
}

pub(crate) struct Definition {
    nodes: usize,
    arcs: BTreeMap<(usize, usize), Weight>,
    rules: Rules,
    /// Mutations with more operations are left out of the law.
    most_operations: usize,
    mutations: BTreeMap<Nodes, Law>,
}

impl Definition {
    pub(crate) fn new(graph: &Graph, rules: Rules, most_operations: usize) -> Self {
        let arcs = graph
            .arcs()
            .map(|(from, to, weight)| ((from.index(), to.index()), weight));
        Self {
            nodes: graph.node_count(),
            arcs: arcs.collect(),
            rules,
            most_operations,
            mutations: BTreeMap::new(),
        }
    }

    pub(crate) fn first_archive(&self) -> Cells {
        self.arcs
            .keys()
            .map(|&(from, to)| ((from, to), vec![from, to]))
            .collect()
    }

    pub(crate) fn weight(&self, path: &[usize]) -> Weight {
        path.windows(2)
            .map(|arc| self.arcs[&(arc[0], arc[1])])
            .sum()
    }

    /// Every offspring that changes the archive.
    pub(crate) fn changes(&mut self, cells: &Cells) -> Law {
        let (n, crossover) = (self.nodes as f64, self.rules.crossover_probability);
        let population = match self.rules.parents {
            Parents::Occupied => cells.len() as f64,
            Parents::All => n * (n - 1.0),
        };
        let pair = match self.rules.pairing {
            Pairing::Uniform => 1.0 / (population * population),
            Pairing::Feasible => 1.0 / (n * (n - 1.0) * (n - 2.0)),
        };
        let mut law = Law::new();
        for first in cells.values() {
            for (offspring, chance) in self.mutation(first) {
                *law.entry(offspring.clone()).or_default() +=
                    (1.0 - crossover) * chance / population;
            }
            for second in cells.values().filter(|second| second[0] == ends(first).1) {
                if second[1..].iter().all(|node| !first.contains(node)) {
                    *law.entry([first, &second[1..]].concat()).or_default() += crossover * pair;
                }
            }
        }
        law.retain(|offspring, chance| *chance > 0.0 && self.enters(offspring, cells));
        law
    }

    fn enters(&self, offspring: &Nodes, cells: &Cells) -> bool {
        cells.get(&ends(offspring)).is_none_or(|holder| {
            let (new, old) = (self.weight(offspring), self.weight(holder));
            new < old || (new == old && self.rules.ties == Ties::Replace && offspring != holder)
        })
    }

    fn mutation(&mut self, parent: &Nodes) -> &Law {
        if !self.mutations.contains_key(parent) {
            let (mut law, mut so_far) = (Law::new(), Law::from([(parent.clone(), 1.0)]));
            for operations in 1..=self.most_operations {
                so_far = self.after_one_operation(&so_far);
                for (path, chance) in &so_far {
                    *law.entry(path.clone()).or_default() += self.chance_of(operations) * chance;
                }
            }
            self.mutations.insert(parent.clone(), law);
        }
        &self.mutations[parent]
    }

    fn chance_of(&self, operations: usize) -> f64 {
        match self.rules.operations {
            Operations::Poisson(mean) => {
                (1..operations).fold((-mean).exp(), |chance, k| chance * mean / k as f64)
            }
            Operations::PowerLaw(_) if operations >= self.nodes => 0.0,
            Operations::PowerLaw(power) => {
                let term = |k: usize| (k as f64).powf(-power);
                term(operations) / (1..self.nodes).map(term).sum::<f64>()
            }
        }
    }

    fn after_one_operation(&self, before: &Law) -> Law {
        let mut after = Law::new();
        for (path, chance) in before {
            let ((s, t), last) = (ends(path), path.len() - 1);
            let touches = |&&(from, to): &&_| [s, t].contains(&from) || [s, t].contains(&to);
            let set: Vec<_> = self.arcs.keys().filter(touches).collect();
            for &&(from, to) in &set {
                let result = if [from, to] == path[..2] {
                    path[1..].to_vec()
                } else if [from, to] == path[last - 1..] {
                    path[..last].to_vec()
                } else if to == s && !path.contains(&from) {
                    [&[from], &path[..]].concat()
                } else if from == t && !path.contains(&to) {
                    [&path[..], &[to]].concat()
                } else {
                    continue;
                };
                if result.len() > 1 {
                    *after.entry(result).or_default() += chance / set.len() as f64;
                }
            }
        }
        after
    }
}
