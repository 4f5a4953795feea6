//! Correcting a forecast by one short trial on a small graph of the same kind.

use super::{Course, Estimate, time};
use crate::chance::Generator;
use crate::{Algorithm, Engine, Problem, Trial};
use qdapsp_graphs::{Graph, Outline};

/// How a short trial compared with its forecast. For the harness alone, and so no stable interface.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub struct Pilot {
    /// The real iterations over the predicted, which operators of one's own change.
    pub(super) length: f64,
    /// The real time over that predicted for so many iterations, which the machine changes.
    slowness: f64,
}

const MOST_NODES: usize = 384;
const FEWEST_NODES: usize = 12;
const SECONDS: f64 = 0.03;
/// A pilot that is this many times as long as predicted is cut short.
const PATIENCE: f64 = 20.0;

impl Pilot {
    /// Runs a trial of about 30 ms. `graph` gives one like that of interest with about so many
    /// nodes, and `clock` the processor's seconds.
    pub fn run(
        graph: impl Fn(usize) -> Option<Graph>,
        algorithm: &Algorithm,
        engine: Engine,
        clock: impl Fn() -> f64,
    ) -> Option<Self> {
        let engine = algorithm.working_engine(engine).ok()?;
        let mut nodes = MOST_NODES;
        let (graph, outline, seconds) = loop {
            let graph = graph(nodes)?;
            let outline = Outline::of(&graph);
            let seconds = Estimate::of(&outline, algorithm, engine, None).seconds;
            if seconds <= SECONDS || nodes == FEWEST_NODES {
                break (graph, outline, seconds);
            }
            // Time grows about as n³.
            let factor = libm::cbrt(SECONDS / seconds).clamp(0.3, 0.85);
            nodes = FEWEST_NODES.max((nodes.min(outline.nodes) as f64 * factor) as usize);
        };
        let course = Course::new(&outline, algorithm.rules);
        let predicted = course.whole_iterations;
        let budget = predicted * PATIENCE * (SECONDS / seconds).min(1.0);
        let problem = Problem::new(graph);
        let trial = Trial::new(&problem, algorithm).engine(engine);
        let start = clock();
        let outcome = trial
            .budget(budget as u64 + 1)
            .run(&mut Generator::new(1))
            .ok()?;
        let (real, iterations) = (clock() - start, outcome.iterations() as f64);

        let length = match outcome.solved() {
            true => iterations.max(1.0) / predicted,
            false => (iterations / predicted).max(1.0),
        };
        let course = course.adjusted(length, Some(outcome.iterations()));
        let expected = time::of_trial(&course, engine);
        // A trial that was over at once says nothing of the speed.
        (expected.max(real) > SECONDS / 10.0).then(|| Self {
            length: beyond_noise(length, 2.0),
            slowness: beyond_noise(real / expected, 1.4),
        })
    }

    /// [`Estimate::of`] with the corrections.
    pub fn estimate(
        &self,
        outline: &Outline,
        algorithm: &Algorithm,
        engine: Engine,
        budget: Option<u64>,
    ) -> Estimate {
        let plain = Estimate::of(outline, algorithm, engine, budget);
        let course = Course::new(outline, algorithm.rules).adjusted(self.length, budget);
        let engine = algorithm.working_engine(engine).unwrap_or(Engine::Literal);
        Estimate {
            seconds: time::of_trial(&course, engine) * self.slowness,
            ..plain
        }
    }
}

/// One small trial strays from its forecast by the factor `noise` for no reason that holds for a
/// large one. So a ratio counts not at all within that, and in full from its square on.
fn beyond_noise(ratio: f64, noise: f64) -> f64 {
    let weight = libm::log(ratio).abs() / libm::log(noise) - 1.0;
    libm::pow(ratio, weight.clamp(0.0, 1.0))
}
