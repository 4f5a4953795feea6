//! MAP-Elites algorithms for all-pairs shortest paths, and engines that simulate them exactly.
//!
//! A [`Trial`] runs an [`Algorithm`] on a [`Problem`] until every cell of the archive holds a
//! shortest path. The crate knows no files, threads, clocks or graph families.
//!
//! ```
//! use qdapsp_core::{Algorithm, Problem, Trial};
//! use qdapsp_graphs::{Graph, Node};
//!
//! let problem = Problem::new(Graph::new(3, [(0, 1, 1), (1, 2, 1), (0, 2, 5)])?);
//! let algorithm = Algorithm::qd_ga(0.5)?;
//! let outcome = Trial::new(&problem, &algorithm).run(&mut rand_pcg::Pcg64Mcg::new(7))?;
//!
//! assert!(outcome.solved() && outcome.iterations() > 0);
//! assert_eq!(outcome.weight(Node::new(0), Node::new(2)), Some(2));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod algorithm;
mod auto;
mod chance;
mod choices;
mod compact;
mod count_law;
mod direct;
mod engine;
mod estimate;
mod fault;
mod literal;
mod observer;
mod operators;
mod problem;
mod skip;
mod table;
#[cfg(test)]
mod tests;
mod trial;
mod walk;

pub use algorithm::{Algorithm, SettingError};
pub use choices::{Engine, Parents, Ties};
pub use estimate::{Estimate, Pilot};
pub use observer::{Improvement, Observer, Operator, Progress};
pub use operators::{Archive, Crossover, Mutation, Path, Selection};
pub use problem::Problem;
pub use trial::{Outcome, Trial};
