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
    fn cost(archive: &CompactArchive<'_>, rules: Rules, iterations: f64, effort: Effort) -> f64;

    /// What it costs to take over from skipping.
    fn takeover_cost(_archive: &CompactArchive<'_>) -> f64 {
        0.0
    }
}

impl<'p> Stepping<'p> for Direct<'p> {
    const FORESIGHT: bool = false;

    fn new(problem: &'p Problem, rules: Rules) -> Self {
        Self::new(problem, rules)
    }

    fn cost(_: &CompactArchive<'_>, rules: Rules, iterations: f64, effort: Effort) -> f64 {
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

/// `walk` builds lists and tables, which fewer iterations than these do not repay.
const REVIEW_PERIOD: u64 = 1 << 14;

/// `direct` for as long as that is cheaper, and `walk` from then on. Cells only close, so the
/// balance never tips back.
pub(crate) enum DirectThenWalk<'p> {
    Direct {
        engine: Box<Direct<'p>>,
        rules: Rules,
        /// The ties since `walk` was last considered, and the iteration when it is next.
        ties: u64,
        review: u64,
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
            Self::Direct {
                engine,
                rules,
                ties,
                review,
            } => {
                let effort = engine.advance(archive, tracker, rng);
                *ties += effort.ties;
                if tracker.progress.iterations >= *review {
                    *review = tracker.progress.iterations.saturating_add(REVIEW_PERIOD);
                    if should_walk(
                        archive,
                        *rules,
                        tracker.progress.iterations,
                        std::mem::take(ties),
                    ) {
                        *self = Self::Walk(Box::new(Walk::new(archive.problem, *rules)));
                    }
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
            ties: 0,
            review: REVIEW_PERIOD,
        }
    }

    fn cost(archive: &CompactArchive<'_>, rules: Rules, iterations: f64, effort: Effort) -> f64 {
        let walked = walk_cost(rules, archive, true) * iterations + 80.0 * effort.attempts as f64;
        walked.min(direct_cost(rules, iterations, effort))
    }

    /// `walk` lists the arcs, and looks at those of each open cell.
    fn takeover_cost(archive: &CompactArchive<'_>) -> f64 {
        let problem = archive.problem;
        (200 * problem.graph().arc_count() + 2 * problem.fewest_slots * archive.open_cells()) as f64
    }
}

fn should_walk(
    archive: &CompactArchive<'_>,
    rules: Rules,
    iterations: u64,
    recent_ties: u64,
) -> bool {
    /// With each tie, some more of `walk`'s candidates pass its screen only to fail.
    const TIE_COST: f64 = 100.0;
    /// From about so many cells on, the archive leaves the cache and `direct` waits for memory.
    const CACHED_CELLS: f64 = 25_000.0;
    let slowdown = (archive.bars().len() as f64 / CACHED_CELLS).clamp(1.0, 6.0);
    let stepped = slowdown * direct_cost(rules, 1.0, Effort::default());
    // A dense graph's last arcs take about so many iterations' time to list.
    let lists_last_arcs =
        iterations > (archive.bars().len() * archive.problem.fewest_slots / 2) as u64;
    walk_cost(rules, archive, lists_last_arcs)
        + TIE_COST * recent_ties as f64 / (REVIEW_PERIOD as f64)
        < stepped
}

/// The cost of an iteration. A walk takes all its steps, where `direct` stops at an invalid one.
fn walk_cost(rules: Rules, archive: &CompactArchive<'_>, lists_last_arcs: bool) -> f64 {
    const CANDIDATE_COST: f64 = 14.0;
    const ROUND_COST: f64 = 400.0;
    let (problem, open) = (archive.problem, archive.open_cells());
    let by_open_cells = 1.3 * open as f64 / archive.population() as f64;
    let by_last_arcs = if lists_last_arcs {
        24.0 / problem.fewest_slots as f64
    } else {
        1.0
    };
    let mutations = (1.0 - rules.crossover_probability) * by_open_cells.min(by_last_arcs).min(1.0);
    let triples = problem.nodes() * open.min(archive.occupied().len());
    let joins = archive.triple_probability(rules) * triples as f64;
    let step_cost = if problem.graph().arc_count() > 1 << 17 {
        40.0
    } else {
        9.0
    };
    let each = CANDIDATE_COST + ROUND_COST / Walk::round_size(archive) as f64;
    (mutations + joins) * each
        + mutations * step_cost * rules.operations.rough_mean(problem.nodes())
}
