//! What a trial will cost, predicted before its distances are known.
//!
//! `course` predicts what the algorithm does on a graph's [`Outline`], whatever the engine. `time`
//! and `memory` say what that costs each engine, and a `pilot` corrects the time for the machine at
//! hand. The benchmark `estimates` compares all of it with real trials.

mod course;
mod memory;
mod mutations;
mod pilot;
#[cfg(test)]
mod tests;
mod time;

use crate::{Algorithm, Engine};
use course::Course;
pub use pilot::Pilot;
use qdapsp_graphs::Outline;

/// A forecast, for ordering trials and keeping them within memory. It may change between releases,
/// and no result depends on it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Estimate {
    /// One trial's time on one core, to within a factor of about 3.
    pub seconds: f64,
    /// The time to build the graph and its [`Problem`](crate::Problem), which trials share.
    pub shared_seconds: f64,
    /// The memory of the graph and its [`Problem`](crate::Problem).
    pub shared_bytes: u64,
    /// The most memory that each running trial adds, or the building of the problem.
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
        let course = &Course::new(outline, algorithm.rules).adjusted(1.0, budget);
        let engine = algorithm.working_engine(engine).unwrap_or(Engine::Literal);
        Self {
            seconds: time::of_trial(course, engine),
            shared_seconds: time::of_problem(outline),
            shared_bytes: memory::of_problem(outline) as u64,
            trial_bytes: memory::of_trial(course, engine) as u64,
        }
    }
}
