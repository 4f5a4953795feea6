//! Seeded experiments with MAP-Elites algorithms on all-pairs shortest paths: suites, parallel
//! trials that can be resumed, fits against bounds, figures and a report.
//!
//! This is the library behind the `qdapsp` command. Give a [`Harness`] an [`Algorithm`] with a
//! [`Mutation`], [`Crossover`] or [`Selection`] of your own, or a [`GraphFamily`], and suites can
//! name it like the built-in ones.
//!
//! ```
//! use qdapsp::rand::{Rng, seq::IndexedRandom};
//! use qdapsp::{Algorithm, Findings, Graph, Harness, Mutation, Path};
//!
//! struct AppendOnly;
//!
//! impl Mutation for AppendOnly {
//!     fn mutate(&self, parent: &Path, graph: &Graph, rng: &mut dyn Rng) -> Option<Path> {
//!         let next = graph.outgoing(parent.target()).nodes().choose(rng)?;
//!         Path::new(graph, parent.nodes().iter().chain([next]).copied())
//!     }
//! }
//!
//! let suite = r#"
//!     engine = "auto-2"
//!
//!     [[experiment]]
//!     name = "appending"
//!     graph = { family = "kn" }
//!     sizes = [4, 6, 8]
//!     algorithm = ["qd-ea", "append-only"]
//!     trials = 10
//!     figures = { kinds = ["scaling"], formats = ["svg"] }
//! "#;
//! let algorithm = Algorithm::qd_ea().with_mutation(AppendOnly);
//! let harness = Harness::new().algorithm("append-only", algorithm)?;
//! let folder = tempfile::tempdir()?;
//! println!("{}", harness.run_text(suite, &folder)?);
//!
//! let own = &Findings::read(&folder)?.series[1];
//! assert_eq!((&*own.algorithm, own.trials.len()), ("append-only", 30));
//! assert!(own.trials.iter().all(|trial| trial.solved));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! To run single trials without the harness and its dependencies, use `qdapsp-core` and
//! `qdapsp-graphs` by themselves.

mod analysis;
mod catalog;
mod cli;
mod error;
mod export;
mod figures;
mod files;
mod findings;
mod harness;
mod interrupt;
mod pipeline;
mod plan;
mod report;
mod results;
mod settings;
mod slurm;
mod split_mix;
mod suite;
mod terminal;
mod trials;
mod words;

pub use catalog::GraphFamily;
pub use error::Error;
pub use findings::{
    BoundFindings, ClaimFindings, Findings, FinishedTrial, Measured, SeriesFindings, SizeFindings,
};
pub use harness::Harness;
pub use qdapsp_core::{
    Algorithm, Archive, Crossover, Engine, Mutation, Parents, Path, Selection, SettingError, Ties,
};
pub use qdapsp_graphs::{Graph, GraphError, Neighbours, Node, Weight};
/// The version of `rand` whose generators the traits take.
pub use rand;
