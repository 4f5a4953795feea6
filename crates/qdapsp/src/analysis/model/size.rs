//! Findings about one size.

use serde::Serialize;

use super::{ClaimOutcome, Estimated, Interval};
use crate::settings::Explicit;

#[derive(Clone, Debug, Default, Serialize)]
pub(crate) struct SizeSummary {
    pub n: usize,
    pub planned: usize,
    /// The finished trials. Those that are not solved are censored.
    pub trials: usize,
    pub solved: usize,
    /// None without trials, or if any is censored.
    pub mean: Option<Estimated>,
    /// None if the mean is, or with one trial.
    pub standard_deviation: Option<f64>,
    /// All iterations over the solved trials: the mean, unless some are censored.
    pub expected_running_time: Option<f64>,
    /// The minimum and all below it are None where censoring hides them.
    pub min: Option<f64>,
    pub q05: Option<f64>,
    pub q25: Option<f64>,
    pub median: Option<f64>,
    pub q75: Option<f64>,
    pub q95: Option<f64>,
    pub max: Option<f64>,
    /// Whether the exponent and the drifts rest on this size.
    pub fitted: bool,
    /// None if it is unknown for some trial, and for another program's table.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub optimal_share: Option<ShareSummary>,
}

/// The share of cells that are optimal when a trial ends, which is 1 for a solved one.
#[derive(Clone, Copy, Debug, Serialize)]
pub(crate) struct ShareSummary {
    pub mean: Estimated,
    pub median: f64,
}

/// One of the paper's thresholds for finite n, at one size.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct ThresholdCheck {
    pub kind: ThresholdKind,
    pub n: usize,
    /// In iterations. Where each trial has its own graph, the mean of their thresholds.
    pub threshold: f64,
    /// None where the mean is unknown or zero.
    pub threshold_over_mean: Option<f64>,
    /// The paper's probability of a time beyond the threshold: an upper limit in Theorem 1 and a
    /// lower limit in Theorem 7.
    pub stated_probability: f64,
    pub trials: usize,
    /// Trials known to be beyond the threshold.
    pub beyond: usize,
    /// Trials censored below the threshold.
    pub unknown: usize,
    /// The share beyond, if no unknown trial is.
    pub least_share: Share,
    /// The share beyond, if every unknown trial is. Without those it equals `least_share`.
    pub greatest_share: Share,
    /// Never `Loose`.
    pub outcome: ClaimOutcome,
}

/// A share of trials with its Clopper–Pearson interval.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub(crate) struct Share {
    pub value: f64,
    pub interval: Interval,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub(crate) enum ThresholdKind {
    /// With the constant 12, as the paper prints it.
    #[serde(rename = "theorem-1")]
    Theorem1,
    /// With the constant 24, which its proof gives in this model.
    #[serde(rename = "theorem-1-doubled")]
    Theorem1Doubled,
    #[serde(rename = "theorem-7")]
    Theorem7,
}

impl ThresholdKind {
    pub(crate) const ALL: [Self; 3] = [Self::Theorem1, Self::Theorem1Doubled, Self::Theorem7];

    pub(crate) fn title(self) -> &'static str {
        match self {
            Self::Theorem1 => "Theorem 1, constant 12",
            Self::Theorem1Doubled => "Theorem 1, constant 24",
            Self::Theorem7 => "Theorem 7",
        }
    }

    pub(crate) fn theorem(self) -> Explicit {
        match self {
            Self::Theorem1 | Self::Theorem1Doubled => Explicit::Theorem1,
            Self::Theorem7 => Explicit::Theorem7,
        }
    }
}
