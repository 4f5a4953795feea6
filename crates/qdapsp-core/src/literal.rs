//! The `literal` engine: the paper's Algorithm 1. Algorithm 2 is [`Archive::update`].

use crate::algorithm::{Operations, Pairing};
use crate::chance::{Chance, Generator};
use crate::observer::Tracker;
use crate::operators::Insertion;
use crate::operators::paper::{
    FeasibleCrossover, PoissonMutation, PowerLawMutation, UniformCrossover, UniformSelection,
};
use crate::problem::Cell;
use crate::{Algorithm, Archive, Crossover, Mutation, Operator, Path, Problem, Selection};
use std::sync::Arc;

pub(crate) struct Literal<'p> {
    problem: &'p Problem,
    archive: Archive,
    crossover_probability: f64,
    selection: Arc<dyn Selection>,
    mutation: Arc<dyn Mutation>,
    crossover: Arc<dyn Crossover>,
}

impl<'p> Literal<'p> {
    /// Starts with each arc in its own cell.
    pub(crate) fn new(
        problem: &'p Problem,
        algorithm: &Algorithm,
        tracker: &mut Tracker<'_>,
    ) -> Self {
        let (rules, crossover) = (algorithm.rules, algorithm.crossover.clone());
        let (selection, mutation) = (algorithm.own_selection(), algorithm.own_mutation());
        let mut literal = Self {
            problem,
            archive: Archive::new(problem.nodes(), rules.ties),
            crossover_probability: rules.crossover_probability,
            selection: selection.unwrap_or_else(|| Arc::new(UniformSelection(rules.parents))),
            mutation: mutation.unwrap_or_else(|| match rules.operations {
                Operations::Poisson(mean) => Arc::new(PoissonMutation::new(mean)),
                Operations::PowerLaw(power) => {
                    Arc::new(PowerLawMutation::new(power, problem.nodes()))
                }
            }),
            crossover: crossover.unwrap_or_else(|| match rules.pairing {
                Pairing::Uniform => Arc::new(UniformCrossover),
                Pairing::Feasible => Arc::new(FeasibleCrossover),
            }),
        };
        for (from, to, weight) in problem.graph().arcs() {
            literal.update(Path::arc(from, to, weight), None, tracker);
        }
        literal
    }

    /// Algorithm 1's loop, for a few iterations.
    pub(crate) fn advance(&mut self, tracker: &mut Tracker<'_>, rng: &mut Generator) {
        for _ in 0..64 {
            if tracker.finished() {
                return;
            }
            tracker.advance(1);
            if let Some((offspring, operator)) = self.offspring(rng) {
                self.update(offspring, Some(operator), tracker);
            }
        }
    }

    /// The body of Algorithm 1's loop. `None` is an invalid offspring or a failed selection.
    fn offspring(&self, rng: &mut Generator) -> Option<(Path, Operator)> {
        let graph = self.problem.graph();
        if rng.occurs(self.crossover_probability) {
            let (first, second) = self
                .crossover
                .parents(&self.archive, &*self.selection, rng)?;
            Some((
                self.crossover.cross(first, second, graph, rng)?,
                Operator::Crossover,
            ))
        } else {
            let parent = self.selection.select(&self.archive, rng)?;
            Some((
                self.mutation.mutate(parent, graph, rng)?,
                Operator::Mutation,
            ))
        }
    }

    fn update(&mut self, offspring: Path, operator: Option<Operator>, tracker: &mut Tracker<'_>) {
        let (cell, weight) = (
            Cell::new(offspring.source(), offspring.target()),
            offspring.weight(),
        );
        let replaced = match self.archive.update(offspring) {
            Insertion::New => None,
            Insertion::Improved(replaced) => Some(replaced),
            Insertion::Tied | Insertion::Rejected => return,
        };
        tracker.improved(cell, self.problem.pair(cell), weight, replaced, operator);
    }

    pub(crate) fn into_archive(self) -> Archive {
        self.archive
    }
}
