//! Findings about two series on the same graphs.

use serde::Serialize;

use super::Estimated;

#[derive(Clone, Debug, Serialize)]
pub(crate) struct Comparison {
    /// Places among the experiment's series, with `first` < `second`.
    pub first: usize,
    pub second: usize,
    /// Whether trials of one number shared their graph, and are compared as pairs.
    pub paired: bool,
    /// The sizes at which both have trials.
    pub sizes: Vec<SizeComparison>,
}

#[derive(Clone, Copy, Debug, Serialize)]
pub(crate) struct SizeComparison {
    pub n: usize,
    /// The trials compared. If paired, both are the number of pairs.
    pub first_trials: usize,
    pub second_trials: usize,
    /// Whether any is censored. Times beyond the lowest budget then count as ties.
    pub censored: bool,
    /// Whether trials of one number had the same seed, as when the series differ only in their
    /// engine. They are then compared as pairs.
    pub shared_seeds: bool,
    /// The first's mean over the second's. None under censoring, or if a mean is zero.
    pub ratio: Option<Estimated>,
    /// Vargha and Delaney's A: the chance that a trial of the first takes longer than one of the
    /// second, with ties as half.
    pub effect_size: f64,
    pub test: RankTest,
    /// The first's U, or the sum of the ranks of the pairs in which the first took longer.
    /// Like the p-values, it is None for `RankTest::SameSample`.
    pub statistic: Option<f64>,
    /// Two-sided. Zero stands for anything below 1e-300.
    pub p_value: Option<f64>,
    /// After Holm's correction over all tests of the experiment.
    pub holm_p_value: Option<f64>,
    /// None if the share of some trial is unknown.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub optimal_share: Option<ShareComparison>,
}

/// The shares of cells that are optimal when the trials end.
#[derive(Clone, Copy, Debug, Serialize)]
pub(crate) struct ShareComparison {
    /// The two means.
    pub first: f64,
    pub second: f64,
    /// The chance that a trial of the first has the higher share, with ties as half.
    pub effect_size: f64,
    /// None if every trial is solved, or the two are the same sample.
    pub p_value: Option<f64>,
    /// After Holm's correction over the experiment's tests of shares.
    pub holm_p_value: Option<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum RankTest {
    MannWhitney,
    Wilcoxon,
    /// Shared seeds gave both series the very same trials, which leaves nothing to test.
    SameSample,
}

impl RankTest {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::MannWhitney => "mann-whitney",
            Self::Wilcoxon => "wilcoxon",
            Self::SameSample => "same-sample",
        }
    }
}
