//! Tests that span the engines, and the tools that each engine's own tests use.

mod agreement;
pub(crate) mod definition;
pub(crate) mod enumerator;
pub(crate) mod graphs;
mod markov;
mod properties;
mod reference;
pub(crate) mod sample;
mod settings;
mod streams;

use crate::observer::Tracker;
use crate::{Algorithm, Engine};

const ENGINES: [Engine; 6] = [
    Engine::Literal,
    Engine::Direct,
    Engine::Skip,
    Engine::Auto,
    Engine::Walk,
    Engine::Auto2,
];

fn engines_for(algorithm: &Algorithm) -> impl Iterator<Item = Engine> {
    ENGINES
        .into_iter()
        .filter(|&engine| algorithm.check_engine(engine).is_ok())
}

/// A tracker that never ends a trial.
pub(crate) fn unwatched() -> Tracker<'static> {
    Tracker::new(usize::MAX, u64::MAX, None)
}
