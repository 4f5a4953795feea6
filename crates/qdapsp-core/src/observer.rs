//! Counting a trial's progress, and letting others watch it.

use crate::problem::{Cell, Pair};
use qdapsp_graphs::{Node, Weight};

/// Watches a trial. It cannot change the trial or its random stream.
///
/// ```
/// use qdapsp_core::{Algorithm, Improvement, Observer, Problem, Trial};
/// use qdapsp_graphs::Graph;
///
/// struct LastChange(u64);
///
/// impl Observer for LastChange {
///     fn improved(&mut self, improvement: &Improvement) {
///         self.0 = improvement.iteration;
///     }
/// }
///
/// let problem = Problem::new(Graph::new(3, [(0, 1, 1), (1, 2, 1)])?);
/// let (algorithm, mut last) = (Algorithm::qd_ea(), LastChange(0));
/// let trial = Trial::new(&problem, &algorithm).observer(&mut last);
/// assert_eq!(trial.run(&mut rand_pcg::Pcg64Mcg::new(1))?.iterations(), last.0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait Observer {
    /// A cell was filled or got a lighter path. The first archive arrives at iteration 0.
    fn improved(&mut self, _improvement: &Improvement) {}

    /// Called at the start, at the end, and every few milliseconds of work in between.
    fn progressed(&mut self, _progress: &Progress) {}
}

/// What made an offspring.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Operator {
    /// A mutation of one parent.
    Mutation,
    /// A crossover of two.
    Crossover,
}

impl Operator {
    /// `mutation` or `crossover`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Mutation => "mutation",
            Self::Crossover => "crossover",
        }
    }
}

/// A cell that was filled or got a lighter path.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Improvement {
    /// The iteration that made the path, counted from 1.
    pub iteration: u64,
    /// The path's first node.
    pub source: Node,
    /// The path's last node.
    pub target: Node,
    /// The path's weight.
    pub weight: Weight,
    /// The weight of the path that the cell held before.
    pub replaced: Option<Weight>,
    /// The weight of a shortest path.
    pub distance: Weight,
    /// Whether the cell was empty before.
    pub was_empty: bool,
    /// Whether the path is a shortest one.
    pub optimal: bool,
    /// The most arcs on a shortest path of this cell. With a zero-weight cycle it may be too low.
    pub shortest_arcs: usize,
    /// What made the path, or `None` for an arc of the first archive.
    pub operator: Option<Operator>,
}

/// How far a trial has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// Iterations so far, skipped ones included.
    pub iterations: u64,
    /// The cells that hold a path.
    pub filled: usize,
    /// The cells that hold a shortest path.
    pub optimal: usize,
    /// The cells that a path can fill: one for each reachable pair.
    pub cells: usize,
    /// The cells that a mutation made optimal.
    pub optimal_by_mutation: usize,
    /// The cells that a crossover made optimal. Those that start optimal are in neither count.
    pub optimal_by_crossover: usize,
}

/// Keeps a trial's clock, counts and stopping rule for any engine, and tells the observer.
pub(crate) struct Tracker<'a> {
    pub progress: Progress,
    pub budget: u64,
    observer: Option<&'a mut dyn Observer>,
}

impl<'a> Tracker<'a> {
    pub(crate) fn new(cells: usize, budget: u64, observer: Option<&'a mut dyn Observer>) -> Self {
        let progress = Progress {
            iterations: 0,
            filled: 0,
            optimal: 0,
            cells,
            optimal_by_mutation: 0,
            optimal_by_crossover: 0,
        };
        Self {
            progress,
            budget,
            observer,
        }
    }

    #[inline]
    pub(crate) fn solved(&self) -> bool {
        self.progress.optimal == self.progress.cells
    }

    #[inline]
    pub(crate) fn finished(&self) -> bool {
        self.solved() || self.progress.iterations == self.budget
    }

    /// Whether an observer must be told the iteration of each improvement.
    #[inline]
    pub(crate) fn is_watched(&self) -> bool {
        self.observer.is_some()
    }

    #[inline]
    pub(crate) fn iterations_left(&self) -> u64 {
        self.budget - self.progress.iterations
    }

    /// Moves the clock on. If the budget ends sooner, stops there and returns false.
    #[inline]
    pub(crate) fn advance(&mut self, iterations: u64) -> bool {
        let left = self.iterations_left();
        self.progress.iterations += iterations.min(left);
        iterations <= left
    }

    #[inline]
    pub(crate) fn improved(
        &mut self,
        cell: Cell,
        pair: &Pair,
        weight: Weight,
        replaced: Option<Weight>,
        operator: Option<Operator>,
    ) {
        let (optimal, was_empty) = (weight == pair.distance, replaced.is_none());
        self.progress.filled += usize::from(was_empty);
        self.progress.optimal += usize::from(optimal);
        match operator {
            Some(Operator::Mutation) => self.progress.optimal_by_mutation += usize::from(optimal),
            Some(Operator::Crossover) => self.progress.optimal_by_crossover += usize::from(optimal),
            None => {}
        }
        if let Some(observer) = &mut self.observer {
            observer.improved(&Improvement {
                iteration: self.progress.iterations,
                source: cell.source,
                target: cell.target,
                weight,
                replaced,
                distance: pair.distance,
                was_empty,
                optimal,
                shortest_arcs: pair.arcs.into(),
                operator,
            });
        }
    }

    pub(crate) fn report(&mut self) {
        if let Some(observer) = &mut self.observer {
            observer.progressed(&self.progress);
        }
    }
}
