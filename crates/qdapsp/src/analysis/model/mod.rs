//! What the analysis finds. Every number is finite: what cannot be computed is `None`, and a
//! warning says why. Every interval is at 95%.

mod claims;
mod comparison;
mod growth;
mod size;
mod sweep;
mod warning;

use serde::{Serialize, Serializer};

use crate::settings::Label;
pub(crate) use claims::*;
pub(crate) use comparison::*;
pub(crate) use growth::*;
pub(crate) use size::*;
pub(crate) use sweep::*;
pub(crate) use warning::*;

/// `experiments[i].series[j].sizes[k]` describes the same place in `Results`.
#[derive(Clone, Debug, Default)]
pub(crate) struct Analysis {
    pub experiments: Vec<ExperimentAnalysis>,
    /// One row for each name of a claim, in the order of first appearance.
    pub claims: Vec<ClaimRow>,
    /// The same for the false bounds that a suite keeps on purpose.
    pub controls: Vec<ClaimRow>,
    pub graph_notes: Vec<GraphNote>,
    /// Over the whole folder. Fewer are finished than planned in an unfinished one.
    pub finished_trials: u64,
    pub planned_trials: u64,
}

/// What the reader of a graph file assumed, skipped or changed.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct GraphNote {
    pub file: String,
    /// A phrase.
    pub note: String,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct ExperimentAnalysis {
    pub series: Vec<SeriesAnalysis>,
    /// Each pair of series that ran on the same graphs, or only those with a baseline.
    pub comparisons: Vec<Comparison>,
    /// Sentences on the comparisons.
    pub notes: Vec<String>,
    /// By parameter.
    pub sweeps: Vec<Sweep>,
    /// By the fit's abscissas, then by label, then by n.
    pub against: Vec<GrowthAgainst>,
}

#[derive(Clone, Debug, Default, Serialize)]
pub(crate) struct SeriesAnalysis {
    /// Tells the series from the others of its experiment, as in
    /// `qd-ga, p_c=0.25, arity=3`. It always starts with the algorithm.
    pub label: Label,
    /// Its graphs, as in `tree, arity=3` or `doerr-theile (a reconstruction)`.
    pub graphs: Label,
    pub sizes: Vec<SizeSummary>,
    #[serde(flatten)]
    pub growth: Growth,
    /// The explicit thresholds that apply to this series, by theorem and then by size.
    pub thresholds: Vec<ThresholdCheck>,
}

/// Written to JSON as `[low, high]`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Interval {
    pub low: f64,
    pub high: f64,
}

impl Serialize for Interval {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        [self.low, self.high].serialize(to)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub(crate) struct Estimated {
    pub value: f64,
    /// None where the trials show no spread, as with a single one.
    pub interval: Option<Interval>,
}

/// The smallest and the largest n of some sizes. It prints as "n from 16 to 64".
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub(crate) struct SizeRange {
    pub from: usize,
    pub to: usize,
}

impl std::fmt::Display for SizeRange {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "n from {} to {}", self.from, self.to)
    }
}
