//! The three places where an algorithm can take an operator of your own, what those operators
//! work on, and the paper's own.

mod archive;
pub(crate) mod paper;
mod path;

pub use archive::Archive;
pub(crate) use archive::Insertion;
pub use path::Path;

use crate::Parents;
use qdapsp_graphs::Graph;
use rand::Rng;

/// Picks a parent. Draw only from `rng`, and keep no state, so that a seed decides the trial.
pub trait Selection: Send + Sync {
    /// A parent, or `None` to waste the iteration.
    fn select<'a>(&self, archive: &'a Archive, rng: &mut dyn Rng) -> Option<&'a Path>;

    /// This selection under the setting `parents`. The default, `None`, ignores the setting.
    fn with_parents(&self, _parents: Parents) -> Option<Box<dyn Selection>> {
        None
    }
}

/// Makes an offspring from one parent. Draw only from `rng`, and keep no state.
///
/// ```
/// use qdapsp_core::{Algorithm, Mutation, Path, Problem, Trial};
/// use qdapsp_graphs::Graph;
/// use rand::{Rng, seq::IndexedRandom};
///
/// struct AppendOnly;
///
/// impl Mutation for AppendOnly {
///     fn mutate(&self, parent: &Path, graph: &Graph, rng: &mut dyn Rng) -> Option<Path> {
///         let next = graph.outgoing(parent.target()).nodes().choose(rng)?;
///         Path::new(graph, parent.nodes().iter().chain([next]).copied())
///     }
/// }
///
/// let problem = Problem::new(Graph::new(3, [(0, 1, 1), (1, 2, 1), (2, 0, 1)])?);
/// let algorithm = Algorithm::qd_ea().with_mutation(AppendOnly);
/// let trial = Trial::new(&problem, &algorithm).budget(10_000);
/// assert!(trial.run(&mut rand_pcg::Pcg64Mcg::new(1))?.solved());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait Mutation: Send + Sync {
    /// An offspring, or `None` to waste the iteration.
    fn mutate(&self, parent: &Path, graph: &Graph, rng: &mut dyn Rng) -> Option<Path>;

    /// This mutation under the setting `mutation_mean`. The default, `None`, ignores the setting.
    fn with_mean(&self, _mean: f64) -> Option<Box<dyn Mutation>> {
        None
    }

    /// This mutation under the setting `mutation_power`. The default, `None`, ignores the setting.
    fn with_power(&self, _power: f64) -> Option<Box<dyn Mutation>> {
        None
    }
}

/// Makes an offspring from two parents. Draw only from `rng`, and keep no state.
pub trait Crossover: Send + Sync {
    /// Two parents, or `None` to waste the iteration. By default, two draws of `selection`.
    fn parents<'a>(
        &self,
        archive: &'a Archive,
        selection: &dyn Selection,
        rng: &mut dyn Rng,
    ) -> Option<(&'a Path, &'a Path)> {
        Some((
            selection.select(archive, rng)?,
            selection.select(archive, rng)?,
        ))
    }

    /// An offspring, or `None` to waste the iteration.
    fn cross(&self, first: &Path, second: &Path, graph: &Graph, rng: &mut dyn Rng) -> Option<Path>;
}
