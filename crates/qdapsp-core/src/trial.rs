//! One run of an algorithm on a problem.

use crate::algorithm::Rules;
use crate::auto::{Auto, DirectThenWalk};
use crate::chance::Generator;
use crate::compact::CompactArchive;
use crate::direct::Direct;
use crate::engine::FastEngine;
use crate::literal::Literal;
use crate::observer::Tracker;
use crate::problem::Cell;
use crate::skip::Skip;
use crate::walk::Walk;
use crate::{Algorithm, Archive, Engine, Observer, Problem, Progress, SettingError};
use qdapsp_graphs::{Node, Weight};
use rand::Rng;

/// A trial that is ready to run.
///
/// ```
/// use qdapsp_core::{Algorithm, Engine, Problem, Trial};
/// use qdapsp_graphs::Family;
///
/// let mut rng = rand_pcg::Pcg64Mcg::new(1);
/// let problem = Problem::new(Family::Kn.build(64, &mut rng)?);
/// let algorithm = Algorithm::qd_ea();
/// let trial = Trial::new(&problem, &algorithm).engine(Engine::Skip).budget(1000);
/// let outcome = trial.run(&mut rng)?;
/// assert_eq!((outcome.solved(), outcome.iterations()), (false, 1000));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Trial<'p, 'a> {
    problem: &'p Problem,
    algorithm: &'a Algorithm,
    engine: Engine,
    budget: Option<u64>,
    observer: Option<&'a mut dyn Observer>,
}

impl<'p, 'a> Trial<'p, 'a> {
    /// A trial on [`Engine::Auto`], with no budget.
    pub fn new(problem: &'p Problem, algorithm: &'a Algorithm) -> Self {
        Self {
            problem,
            algorithm,
            engine: Engine::Auto,
            budget: None,
            observer: None,
        }
    }

    /// Chooses the engine.
    pub fn engine(mut self, engine: Engine) -> Self {
        self.engine = engine;
        self
    }

    /// Stops after this many iterations. Until then the trial is the same as without a budget.
    pub fn budget(mut self, iterations: u64) -> Self {
        self.budget = Some(iterations);
        self
    }

    /// Lets an observer watch.
    pub fn observer(mut self, observer: &'a mut dyn Observer) -> Self {
        self.observer = Some(observer);
        self
    }

    /// Runs the trial. Two words of `rng` seed its own PCG generator, so that the same words give
    /// the same result on every machine.
    ///
    /// # Errors
    /// If the engine cannot run the algorithm, or the trial may never end and has no budget.
    pub fn run(self, rng: &mut dyn Rng) -> Result<Outcome<'p>, SettingError> {
        let Self {
            problem,
            algorithm,
            budget,
            ..
        } = self;
        let engine = algorithm.working_engine(self.engine)?;
        if budget.is_none() && algorithm.may_never_finish(problem.graph()) {
            return Err(SettingError::NeedsBudget);
        }
        let rng =
            &mut Generator::new(u128::from(rng.next_u64()) << 64 | u128::from(rng.next_u64()));
        let budget = budget.unwrap_or(u64::MAX);
        let tracker = &mut Tracker::new(problem.reachable_cells(), budget, self.observer);
        let rules = algorithm.rules;

        let archive = match engine {
            Engine::Literal => {
                let mut literal = Literal::new(problem, algorithm, tracker);
                drive(tracker, |tracker| literal.advance(tracker, rng));
                Final::Literal(literal.into_archive())
            }
            Engine::Direct => run_fast(problem, rules, tracker, rng, |_| {
                Direct::new(problem, rules)
            }),
            Engine::Skip => run_fast(problem, rules, tracker, rng, |archive| {
                Skip::new(archive, rules)
            }),
            Engine::Walk => run_fast(problem, rules, tracker, rng, |_| Walk::new(problem, rules)),
            Engine::Auto => run_fast(problem, rules, tracker, rng, |_| {
                Auto::<Direct<'_>>::new(problem, rules)
            }),
            Engine::Auto2 => run_fast(problem, rules, tracker, rng, |_| {
                Auto::<DirectThenWalk<'_>>::new(problem, rules)
            }),
        };
        Ok(Outcome {
            progress: tracker.progress,
            nodes: problem.nodes(),
            archive,
        })
    }
}

/// Runs the engine that `start` makes for the first archive.
fn run_fast<'p, E: FastEngine<'p>>(
    problem: &'p Problem,
    rules: Rules,
    tracker: &mut Tracker<'_>,
    rng: &mut Generator,
    start: impl FnOnce(&CompactArchive<'p>) -> E,
) -> Final<'p> {
    let mut archive = CompactArchive::new(problem, rules, tracker);
    let mut engine = start(&archive);
    drive(tracker, |tracker| {
        _ = engine.advance(&mut archive, tracker, rng)
    });
    Final::Compact(archive)
}

/// The loop that all engines share. Each call of `advance` does some microseconds of work.
fn drive(tracker: &mut Tracker<'_>, mut advance: impl FnMut(&mut Tracker<'_>)) {
    const CALLS_BETWEEN_REPORTS: usize = 1024;
    tracker.report();
    while !tracker.finished() {
        for _ in 0..CALLS_BETWEEN_REPORTS {
            advance(tracker);
            if tracker.finished() {
                break;
            }
        }
        tracker.report();
    }
}

enum Final<'p> {
    Literal(Archive),
    Compact(CompactArchive<'p>),
}

/// How a trial ended, with its last archive.
pub struct Outcome<'p> {
    progress: Progress,
    nodes: usize,
    archive: Final<'p>,
}

impl Outcome<'_> {
    /// The optimisation time if the trial is solved, and otherwise its budget.
    pub fn iterations(&self) -> u64 {
        self.progress.iterations
    }

    /// Whether every reachable pair has a shortest path.
    pub fn solved(&self) -> bool {
        self.progress.optimal == self.progress.cells
    }

    /// How far the trial had come at its end.
    pub fn progress(&self) -> Progress {
        self.progress
    }

    /// The weight of the path in a cell, if it holds one.
    pub fn weight(&self, source: Node, target: Node) -> Option<Weight> {
        if source == target || source.max(target).index() >= self.nodes {
            return None;
        }
        match &self.archive {
            Final::Literal(archive) => archive.get(source, target).map(|path| path.weight()),
            Final::Compact(archive) => archive.weight(Cell::new(source, target)),
        }
    }

    /// The nodes of the path in a cell, if it holds one.
    pub fn path(&self, source: Node, target: Node) -> Option<Vec<Node>> {
        self.weight(source, target)?;
        match &self.archive {
            Final::Literal(archive) => Some(archive.get(source, target)?.nodes().to_vec()),
            Final::Compact(archive) => Some(archive.path(Cell::new(source, target))),
        }
    }
}

impl std::fmt::Debug for Outcome<'_> {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let mut fields = formatter.debug_struct("Outcome");
        fields
            .field("iterations", &self.iterations())
            .field("solved", &self.solved());
        fields.finish_non_exhaustive()
    }
}
