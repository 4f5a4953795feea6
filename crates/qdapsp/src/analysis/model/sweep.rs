//! Findings about series that differ in one thing, at each n.

use serde::Serialize;

use super::{Estimated, Verdict};
use crate::settings::{Abscissa, Bound, Label, Parameter};

/// Series that differ in one parameter alone.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Sweep {
    pub parameter: Parameter,
    /// What the series have in common.
    pub label: Label,
    /// Places among the experiment's series.
    pub series: Vec<usize>,
    /// For each n at which two of them have trials and one has a mean.
    pub sizes: Vec<BestValue>,
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct BestValue {
    pub n: usize,
    /// With the lowest mean time.
    pub best: Contender,
    pub mean: Estimated,
    /// The others that are not significantly slower, in ascending order.
    pub indistinguishable: Vec<Contender>,
    /// Whether the least or the greatest value that was tried is the best, or as good.
    pub at_the_edge: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub(crate) struct Contender {
    pub series: usize,
    /// At this n, if the series has a formula.
    pub value: f64,
}

/// How the mean time grows with something other than n, at one n.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct GrowthAgainst {
    pub against: Abscissa,
    /// What the series have in common.
    pub label: Label,
    pub n: usize,
    /// In ascending order.
    pub points: Vec<Contender>,
    /// The least and the greatest value of the fit range. None with fewer than two to fit.
    pub range: Option<[f64; 2]>,
    /// The slope of log mean against log value over the fit range.
    pub exponent: Option<Estimated>,
    /// The c of the fitted line c · value^exponent.
    pub coefficient: Option<f64>,
    /// The experiment's bounds that change over the fit range.
    pub bounds: Vec<DriftAgainst>,
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct DriftAgainst {
    pub bound: Bound,
    /// The slope of log(mean / bound) against log value.
    pub drift: Estimated,
    pub verdict: Verdict,
}
