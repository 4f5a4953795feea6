//! Weighted directed graphs for shortest-path experiments: the [`Graph`] itself, generated
//! [`Family`] members, file formats, and true [`Distances`].
//!
//! ```
//! use qdapsp_graphs::{Facts, Family};
//!
//! // Only `random` draws from the generator.
//! let mut rng = rand_pcg::Pcg64Mcg::new(1);
//! let facts = Facts::of(&Family::Kn.build(8, &mut rng)?);
//! assert_eq!((facts.max_degree, facts.ell), (7, Some(7)));
//! # Ok::<(), qdapsp_graphs::FamilyError>(())
//! ```

mod bundles;
mod decimal;
mod distances;
mod facts;
mod family;
mod foreign;
mod graph;
mod limits;
mod named;
mod names;
mod note;
mod options;
mod outline;
mod read;
mod read_error;
mod search;
pub mod text;
mod write;

pub use distances::Distances;
pub use facts::Facts;
pub use family::{Family, FamilyError};
pub use graph::{Graph, GraphError, MAX_NODES, Neighbours, Node, Weight};
pub use limits::MAX_FILE_BYTES;
pub use named::NamedGraph;
pub use note::Note;
pub use options::{Format, ReadOptions, UnknownFormat};
pub use outline::{CoarseOutline, Outline};
pub use read_error::ReadError;
pub use write::WriteError;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
