//! What a trial will cost, predicted before its distances are known.

use crate::algorithm::Pairing;
use crate::{Algorithm, Engine};
use qdapsp_graphs::Outline;

/// A rough forecast, for ordering trials and keeping them within memory. It may change between
/// releases, and no result depends on it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Estimate {
    /// One trial's time on one core, to within a small factor on most graphs.
    pub seconds: f64,
    /// The peak memory of the graph and its [`Problem`](crate::Problem), which trials share.
    pub shared_bytes: u64,
    /// The memory that each running trial adds.
    pub trial_bytes: u64,
}

impl Estimate {
    /// The forecast for one trial. It is the same on every machine.
    pub fn of(
        outline: &Outline,
        algorithm: &Algorithm,
        engine: Engine,
        budget: Option<u64>,
    ) -> Self {
        let engine = algorithm.working_engine(engine).unwrap_or(Engine::Literal);
        let rules = &algorithm.rules;
        let cells = (outline.nodes as f64).powi(2);
        let iterations = iterations(outline, algorithm).min(budget.map_or(f64::MAX, |b| b as f64));

        // Large archives do not fit in the processor's cache.
        let slowdown = (1.0 + outline.nodes as f64 / 256.0).min(3.0);
        let stepping = iterations * (2e-8 - 1e-8 * rules.crossover_probability) * slowdown;
        let special =
            (outline.light_share + 2.0 * outline.nodes as f64 / outline.arcs.max(1.0)) / 2.0;
        let candidates = (1.0 - rules.crossover_probability) * special.min(1.0).powi(2);
        let changes = (outline.nodes as f64 * outline.ell).min(cells);
        let skipping = (iterations * candidates * 1e-7 + changes * 3e-7) * slowdown;
        let seconds = match engine {
            Engine::Literal => stepping * 6.0,
            Engine::Direct => stepping,
            Engine::Skip => skipping,
            Engine::Auto => stepping.min(skipping),
            Engine::Walk => stepping / 5.0,
            Engine::Auto2 => (stepping / 5.0).min(skipping),
        };

        // Up to 8 arcs fit in a cell. Longer paths get a vector, with room to grow.
        let long_paths = if outline.ell > 8.0 {
            8.0 * outline.stored_arcs
        } else {
            0.0
        };
        let cell_bytes = match engine {
            Engine::Literal => 72.0 + 2.0 * outline.ell,
            Engine::Direct | Engine::Walk => 37.0 + long_paths,
            Engine::Skip | Engine::Auto | Engine::Auto2 => 72.0 + long_paths,
        };
        let live_arcs = 32.0 * outline.arcs * outline.light_share;
        Self {
            seconds: seconds + cells * 1e-8,
            shared_bytes: (20.0 * outline.arcs + (31.0 * cells).max(16.0 * outline.arcs)) as u64,
            trial_bytes: (cells * cell_bytes + live_arcs) as u64 + (1 << 16),
        }
    }
}

/// The paper's upper bounds with measured constants, combined as rates.
fn iterations(outline: &Outline, algorithm: &Algorithm) -> f64 {
    let rules = &algorithm.rules;
    let n = (outline.nodes as f64).max(2.0);
    let (degree, log) = (outline.arcs / n, libm::log(n));
    let one_operation = libm::exp(-algorithm.mutation_mean()).max(1e-3);
    let by_mutation = 1.2 * n * n * degree.max(1.0) * (outline.ell + 2.0 * log) / one_operation;
    let by_crossover = match rules.pairing {
        Pairing::Uniform => 10.0 * libm::pow(n, 3.25) * libm::pow(log, 0.25),
        Pairing::Feasible => n * n * n * log,
    };
    let probability = rules.crossover_probability;
    1.0 / ((1.0 - probability) / by_mutation + probability / by_crossover)
}
