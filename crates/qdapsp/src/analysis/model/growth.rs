//! Findings about how one series grows.

use serde::Serialize;

use super::{Estimated, Interval, SizeRange, Warning};
use crate::settings::Bound;

#[derive(Clone, Debug, Default, Serialize)]
pub(crate) struct Growth {
    /// The fit range. None with fewer than two sizes to fit, and then so is every slope.
    pub range: Option<SizeRange>,
    pub margin: f64,
    /// The slope of log mean against log n over the fit range.
    pub exponent: Option<f64>,
    pub exponent_interval: Option<Interval>,
    /// The c of the fitted line c · n^exponent.
    pub coefficient: Option<f64>,
    /// Between all neighbouring sizes that have a positive mean, in the fit range or not.
    pub local_exponents: Vec<LocalSlope>,
    /// The bound with the smallest absolute drift.
    pub closest: Option<Bound>,
    /// A bound that comes near the times, if no listed one does.
    pub suggested: Option<String>,
    /// In the order of the settings.
    pub bounds: Vec<BoundFit>,
    /// Show them wherever the fit appears.
    #[serde(flatten, serialize_with = "super::warning::serialize")]
    pub warnings: Vec<Warning>,
}

impl Growth {
    pub(crate) fn closest_fit(&self) -> Option<&BoundFit> {
        let closest = self.closest.as_ref()?;
        self.bounds.iter().find(|fit| fit.bound == *closest)
    }
}

/// A slope on logarithmic axes over a few neighbouring sizes.
#[derive(Clone, Copy, Debug, Serialize)]
pub(crate) struct LocalSlope {
    pub from: usize,
    pub to: usize,
    #[serde(flatten)]
    pub slope: Estimated,
}

/// One series against one bound f.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct BoundFit {
    pub bound: Bound,
    /// The slope of log f itself over the fit range. The exponent is this plus the drift.
    pub bound_exponent: Option<f64>,
    /// The c of the fitted curve c · f: the geometric mean of mean / f over the fit range.
    pub constant: Option<f64>,
    pub constant_interval: Option<Interval>,
    /// The slope of log(mean / f) against log n over the fit range.
    pub drift: Option<f64>,
    pub drift_interval: Option<Interval>,
    pub verdict: Verdict,
    /// One for each size of the series, in their order.
    pub points: Vec<BoundPoint>,
    pub local_drifts: Vec<LocalSlope>,
    /// The drift over the larger half of the fit range, which has at least two sizes.
    pub late_drift: Option<LocalSlope>,
    /// None without an interval for the drift, or with fewer than three sizes in the fit range.
    pub persistence: Option<Persistence>,
    /// None with fewer than three sizes.
    pub trend: Option<Trend>,
    /// None with fewer than three sizes in the fit range.
    pub lower_order: Option<LowerOrderFit>,
    /// None with fewer than two sizes.
    pub prediction: Option<PredictionCheck>,
}

#[derive(Clone, Copy, Debug, Serialize)]
pub(crate) struct BoundPoint {
    pub n: usize,
    /// f at this size; where each trial has its own graph, its mean over them. None without
    /// trials, or where f is not a positive number.
    pub value: Option<f64>,
    /// mean / f.
    pub ratio: Option<Estimated>,
}

/// The drift's interval against the margin. It describes the fit range only.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Verdict {
    Matches,
    GrowsSlower,
    GrowsFaster,
    Undecided,
}

impl Verdict {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Matches => "matches",
            Self::GrowsSlower => "grows-slower",
            Self::GrowsFaster => "grows-faster",
            Self::Undecided => "undecided",
        }
    }
}

/// Whether the drift is one that lower-order terms cannot give.
#[derive(Clone, Copy, Debug, Serialize)]
pub(crate) struct Persistence {
    /// The drift that a factor log n has over the fit range.
    pub log_drift: f64,
    /// Of the test that mean/f, or f/mean if that is what rises, steepens against ln ln n.
    pub p_value: f64,
    pub lasting: bool,
    /// Why it is not lasting.
    pub doubt: Option<Doubt>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Doubt {
    /// The drift's interval reaches the margin.
    Margin,
    /// Over the larger half of the fit range, it has shrunk to the margin or to that of log n.
    Late,
    /// Its interval reaches the drift of log n.
    Logarithm,
    /// The ratio does not steepen significantly.
    Levelling,
}

/// Where the local drift is heading, from fitting it as `limit` + `log_power` / ln n.
#[derive(Clone, Copy, Debug, Serialize)]
pub(crate) struct Trend {
    pub range: SizeRange,
    pub limit: Estimated,
    pub log_power: Estimated,
    /// The drift is not zero, moves towards zero within the fit range too, and may end within
    /// the margin.
    pub shrinking: bool,
}

/// mean = f · (a + b / ln n) over the fit range.
#[derive(Clone, Copy, Debug, Serialize)]
pub(crate) struct LowerOrderFit {
    pub a: Estimated,
    pub b: Estimated,
    /// The largest |fitted / mean − 1|.
    pub largest_error: f64,
    /// Some curve of this form agrees with the means, and the interval of a is above zero.
    pub fits_well: bool,
    /// No curve of this form agrees with the means, or the interval of a is below zero.
    pub ruled_out: bool,
}

/// c · f, fitted on the smaller sizes only, against the means of the larger ones.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct PredictionCheck {
    pub fitted_on: SizeRange,
    pub constant: Estimated,
    pub sizes: Vec<Prediction>,
}

#[derive(Clone, Copy, Debug, Serialize)]
pub(crate) struct Prediction {
    pub n: usize,
    pub predicted: Estimated,
    pub observed: Estimated,
    /// predicted / observed − 1.
    pub error: f64,
    /// None if either interval is.
    pub overlap: Option<bool>,
}
