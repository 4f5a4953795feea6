//! What the automatic engines do when they do not skip, and what that costs.

use crate::Problem;
use crate::algorithm::Rules;
use crate::chance::Generator;
use crate::compact::CompactArchive;
use crate::direct::Direct;
use crate::engine::{Effort, FastEngine};
use crate::observer::Tracker;
use crate::walk::Walk;

/// The alternative to skipping.
pub(crate) trait Stepping<'p>: FastEngine<'p> {
    /// Whether skipping has [foresight](crate::chance::Chance::has_foresight).
    const FORESIGHT: bool;

    fn new(problem: &'p Problem, rules: Rules) -> Self;

    /// What so many iterations with this effort would cost now.
    fn cost(
        archive: &CompactArchive<'_>,
        rules: Rules,
        iterations: f64,
        effort: Effort,
    ) -> f64;
}

impl<'p> Stepping<'p> for Direct<'p> {
    const FORESIGHT: bool = false;

    fn new(problem: &'p Problem, rules: Rules) -> Self {
        Self::new(problem, rules)
    }

    fn cost(
        _: &CompactArchive<'_>,
        rules: Rules,
        iterations: f64,
        effort: Effort,
    ) -> f64 {
        direct_cost(rules, iterations, effort)
    }
}

fn direct_cost(rules: Rules, iterations: f64, effort: Effort) -> f64 {
    const MUTATION_COST: f64 = 22.0;
    const CROSSOVER_COST: f64 = 8.0;
    const ATTEMPT_COST: f64 = 80.0;
    let crosses = rules.crossover_probability;
    (crosses * CROSSOVER_COST + (1.0 - crosses) * MUTATION_COST) * iterations
        + ATTEMPT_COST * effort.attempts as f64
}

/// `direct` for as long as that is cheaper, and `walk` from then on. Cells only close, so the
/// balance never tips back.
pub(crate) enum DirectThenWalk<'p> {
    Direct {
        engine: Box<Direct<'p>>,
        rules: Rules,
    },
    Walk(Box<Walk>),
}

impl<'p> FastEngine<'p> for DirectThenWalk<'p> {
    fn advance(
        &mut self,
        archive: &mut CompactArchive<'p>,
        tracker: &mut Tracker<'_>,
        rng: &mut Generator,
    ) -> Effort {
        match self {
            Self::Direct { engine, rules } => {
                let effort = engine.advance(archive, tracker, rng);
                if should_walk(archive, *rules, tracker.progress.iterations) {
                    *self = Self::Walk(Box::new(Walk::new(archive.problem, *rules)));
                }
                effort
            }
            Self::Walk(engine) => engine.advance(archive, tracker, rng),
        }
    }
}

impl<'p> Stepping<'p> for DirectThenWalk<'p> {
    const FORESIGHT: bool = true;

    fn new(problem: &'p Problem, rules: Rules) -> Self {
        Self::Direct {
            engine: Box::new(Direct::new(problem, rules)),
            rules,
        }
    }

    fn cost(
        archive: &CompactArchive<'_>,
        rules: Rules,
        iterations: f64,
        effort: Effort,
    ) -> f64 {
        let walked = walk_cost(rules, archive) * iterations + 80.0 * effort.attempts as f64;
        walked.min(direct_cost(rules, iterations, effort))
    }
}

fn should_walk(archive: &CompactArchive<'_>, rules: Rules, iterations: u64) -> bool {
    /// `walk` builds lists and tables that a short trial does not repay.
    const LEAST_ITERATIONS: u64 = 1 << 14;
    /// From about so many cells on, the archive leaves the cache and `direct` waits for memory.
    const CACHED_CELLS: f64 = 40_000.0;
    let slowdown = (archive.bars().len() as f64 / CACHED_CELLS).clamp(1.0, 6.0);
    let stepped = slowdown * direct_cost(rules, 1.0, Effort::default());
    iterations >= LEAST_ITERATIONS && walk_cost(rules, archive) < stepped
}

/// The cost of an iteration. A walk takes all its steps, where `direct` stops at an invalid one.
fn walk_cost(rules: Rules, archive: &CompactArchive<'_>) -> f64 {
    const CANDIDATE_COST: f64 = 14.0;
    const STEP_COST: f64 = 9.0;
    let (problem, crosses) = (archive.problem, rules.crossover_probability);
    let by_open_cells = (1.3 * archive.open_cells() as f64 / archive.population() as f64).min(1.0);
    let by_last_arcs = 24.0 / problem.fewest_slots as f64;
    let mutation = CANDIDATE_COST + STEP_COST * rules.operations.rough_mean(problem.nodes());
    let joins = archive.triple_probability(rules) * (problem.nodes() * archive.open_cells().min(archive.occupied().len())) as f64;
    (1.0 - crosses) * by_open_cells.min(by_last_arcs) * mutation + joins * CANDIDATE_COST
}
