//! Graph families, built in or a program's own.

use std::collections::BTreeMap;
use std::error::Error;
use std::ops::Range;
use std::sync::Arc;

use qdapsp_graphs::{Family, Graph};
use rand::Rng;

use super::{Source, plain_key};
use crate::words::unknown;

/// A graph family of your own, for [`Harness::family`](crate::Harness::family).
///
/// ```
/// use qdapsp::{Graph, GraphFamily, Harness, rand::Rng};
/// use std::{collections::BTreeMap, error::Error};
///
/// /// A one-way ring in which each node also has an arc `reach` nodes ahead.
/// struct Chords;
///
/// impl GraphFamily for Chords {
///     fn parameters(&self) -> &[(&str, f64)] {
///         &[("reach", 2.0)]
///     }
///
///     fn build(
///         &self,
///         n: usize,
///         parameters: &BTreeMap<String, f64>,
///         _: &mut dyn Rng,
///     ) -> Result<Graph, Box<dyn Error>> {
///         let steps = [1, parameters["reach"] as usize];
///         let arcs = (0..n).flat_map(|i| steps.map(|step| (i, (i + step) % n, 1)));
///         Ok(Graph::new(n, arcs)?)
///     }
/// }
///
/// let suite = r#"
///     [[experiment]]
///     name = "chords"
///     graph = { family = "chords", reach = [2, 3] }
///     sizes = [8]
///     algorithm = "fast"
///     trials = 5
///     figures = { kinds = [] }
/// "#;
/// let folder = tempfile::tempdir()?;
/// Harness::new().family("chords", Chords)?.run_text(suite, &folder)?;
/// let trials = std::fs::read_to_string(folder.path().join("trials.csv"))?;
/// assert_eq!(trials.matches("chords:8,reach=3").count(), 5);
/// # Ok::<(), Box<dyn Error>>(())
/// ```
pub trait GraphFamily: Send + Sync {
    /// The parameters that a suite may set or sweep, each with its default.
    fn parameters(&self) -> &[(&str, f64)] {
        &[]
    }

    /// The graph for a size, given a value for every parameter.
    ///
    /// Draw only from `rng`. A family that does gets a fresh graph for each trial. The graph may
    /// have another number of nodes than `size`, but always the same one.
    fn build(
        &self,
        size: usize,
        parameters: &BTreeMap<String, f64>,
        rng: &mut dyn Rng,
    ) -> Result<Graph, Box<dyn Error>>;

    /// Named sets of that graph's nodes, for the `from` and `to` of a suite's milestones. A node's
    /// index within its role is its place in the range.
    fn roles(
        &self,
        _size: usize,
        _parameters: &BTreeMap<String, f64>,
    ) -> Vec<(&str, Range<usize>)> {
        Vec::new()
    }
}

/// A family with values for its parameters.
#[derive(Clone)]
pub(crate) enum AnyFamily {
    BuiltIn(Family),
    Own {
        name: String,
        family: Arc<dyn GraphFamily>,
        parameters: BTreeMap<String, f64>,
    },
}

impl AnyFamily {
    pub(super) fn own(
        name: &str,
        family: &Arc<dyn GraphFamily>,
        given: &[(&str, f64)],
    ) -> Result<Self, String> {
        let defaults = family.parameters().iter();
        let mut parameters = BTreeMap::from_iter(defaults.map(|&(key, x)| (key.to_owned(), x)));
        let known = Vec::from_iter(parameters.keys().cloned());
        for &(key, value) in given {
            match known.iter().find(|known| plain_key(known) == key) {
                Some(key) if value.is_finite() => parameters.insert(key.clone(), value),
                Some(key) => return Err(format!("`{key}` must be a finite number")),
                None if known.is_empty() => {
                    return Err(format!("`{name}` has no parameters; remove `{key}`"));
                }
                None => return Err(unknown(&format!("a parameter of `{name}`"), key, &known)),
            };
        }
        Ok(Self::Own {
            name: name.to_owned(),
            family: family.clone(),
            parameters,
        })
    }

    pub(crate) fn name(&self) -> &str {
        match self {
            Self::BuiltIn(family) => family.name(),
            Self::Own { name, .. } => name,
        }
    }

    pub(crate) fn parameters(&self) -> BTreeMap<String, f64> {
        match self {
            Self::BuiltIn(family) => (family.parameters().into_iter())
                .map(|(key, value)| (key.to_owned(), value))
                .collect(),
            Self::Own { parameters, .. } => parameters.clone(),
        }
    }

    pub(super) fn roles(&self, size: usize) -> Vec<(&str, Range<usize>)> {
        match self {
            Self::BuiltIn(family) => family.roles(size).unwrap_or_default(),
            Self::Own {
                family, parameters, ..
            } => family.roles(size, parameters),
        }
    }

    pub(crate) fn takes_whole(&self, key: &str) -> bool {
        matches!(self, Self::BuiltIn(_)) && Family::WHOLE_PARAMETERS.contains(&key)
    }

    pub(crate) fn member(&self, size: usize) -> Result<Source, String> {
        Source::member(self, size)
    }

    /// The member as `solve` takes it.
    pub(super) fn text(&self, size: usize) -> String {
        let parameters = self.parameters().into_iter();
        let parameters = String::from_iter(parameters.map(|(key, x)| format!(",{key}={x}")));
        format!("{}:{size}{parameters}", self.name())
    }

    pub(super) fn build(&self, size: usize, rng: &mut impl Rng) -> Result<Graph, String> {
        let built = match self {
            Self::BuiltIn(family) => family.build(size, rng).map_err(Into::into),
            Self::Own {
                family, parameters, ..
            } => family.build(size, parameters, rng),
        };
        built.map_err(|cause| format!("cannot build {}: {cause}", self.text(size)))
    }
}
