//! Findings about the suite's claims.

use std::cmp::Ordering;
use std::fmt::Display;
use std::ops::Deref;

use serde::{Serialize, Serializer};

use super::{BoundFit, SizeRange, ThresholdKind};
use crate::settings::{Bound, ClaimKind};

/// All claims of one name, such as "Theorem 1".
#[derive(Clone, Debug, Serialize)]
pub(crate) struct ClaimRow {
    pub name: String,
    /// The worst of its claims' outcomes; `Loose` only if all are.
    pub outcome: ClaimOutcome,
    /// A phrase with the counts behind it, as in "undecided (2 series consistent, 1 undecided)".
    pub summary: String,
    /// Only for a control: whether each of its claims came out against.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rejected: Option<bool>,
    pub claims: Vec<ClaimAnalysis>,
}

impl ClaimRow {
    /// Only for a control.
    pub(crate) fn rejection(&self) -> Option<&'static str> {
        (self.rejected).map(|rejected| if rejected { "rejected" } else { "not rejected" })
    }

    /// Every series with its claim, the least favourable first.
    pub(crate) fn worst_first(&self) -> Vec<(&ClaimAnalysis, &Measurement)> {
        let all = (self.claims.iter()).flat_map(|it| it.series.iter().map(move |one| (it, one)));
        let mut all = Vec::from_iter(all);
        let rank = |(claim, one): &(&ClaimAnalysis, &Measurement)| {
            let harm = one.fit.drift.map(|drift| match claim.kind {
                ClaimKind::Upper => drift,
                ClaimKind::Lower => -drift,
                ClaimKind::Tight => drift.abs(),
            });
            (one.outcome, harm)
        };
        all.sort_by(|a, b| rank(b).partial_cmp(&rank(a)).unwrap_or(Ordering::Equal));
        all
    }

    /// What every series that could be judged would have shown.
    pub(crate) fn resolution(&self) -> Option<Resolution> {
        let all = self.claims.iter().flat_map(|claim| &claim.series);
        all.filter_map(|one| one.resolution)
            .reduce(|a, b| Resolution {
                excess: a.excess.zip(b.excess).map(|(a, b)| a.max(b)),
                log_factor: a.log_factor && b.log_factor,
            })
    }
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct ClaimAnalysis {
    /// Its place in `Results::claims`, which has its statement and note.
    pub claim: usize,
    pub bound: Bound,
    pub kind: ClaimKind,
    pub outcome: ClaimOutcome,
    pub series: Vec<Measurement>,
    pub left_out: Vec<LeftOut>,
    /// One for each kind of threshold that the claim's `explicit` names.
    pub thresholds: Vec<ThresholdTotal>,
}

/// A series that a claim names and does not count.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct LeftOut {
    pub experiment: usize,
    pub series: usize,
    /// The series that has all its trials too. None if it fails one of the claim's premises.
    pub repeats: Option<(usize, usize)>,
    /// A phrase, as in "not tested, as p_c depends on n".
    pub finding: String,
}

/// One claim on one series.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Measurement {
    /// Places in the experiments and in their series.
    pub experiment: usize,
    pub series: usize,
    #[serde(flatten)]
    pub judgement: Judgement,
}

impl Deref for Measurement {
    type Target = Judgement;

    fn deref(&self) -> &Judgement {
        &self.judgement
    }
}

/// What the rule makes of a claim, wherever the times come from.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Judgement {
    /// The series' fit range.
    pub range: Option<SizeRange>,
    pub outcome: ClaimOutcome,
    /// A phrase, as in "consistent with the upper bound, for n from 64 to 256".
    pub finding: String,
    /// Computed sentences on why the outcome is undecided, against the claim or not loose, and on
    /// sizes that are left out or unfinished. The first is the main reason. Often empty.
    pub explanations: Vec<String>,
    /// None with too few sizes or trials for any outcome but `Undecided`.
    #[serde(serialize_with = "with_text")]
    pub resolution: Option<Resolution>,
    /// Only for `Undecided`. Where it is None even so, the explanations have the remedy.
    #[serde(serialize_with = "with_text")]
    pub would_decide: Option<Extension>,
    /// Against the claim's bound, whether or not the experiment lists it.
    pub fit: BoundFit,
}

/// What these sizes and trials would have shown 19 times in 20. It prints as a sentence.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub(crate) struct Resolution {
    /// The smallest excess in the exponent that would come out against the claim. None above 4.
    pub excess: Option<f64>,
    /// Whether a factor log n would put the drift's whole interval beyond the margin.
    pub log_factor: bool,
}

/// Further trials that would decide a claim. It prints as two sentences.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Extension {
    /// At each of `sizes`, counting those that it has.
    pub trials: usize,
    pub sizes: Vec<usize>,
    pub assumption: Assumption,
    /// The sum of the further trials' times, and that over the series' sum so far.
    pub time: f64,
    pub time_over_spent: f64,
    /// On one core. None for tables, graph files, own code and sizes that cannot be run.
    pub seconds: Option<f64>,
    /// Whether a suite's series would need more nodes than a graph may have.
    pub too_large: bool,
}

/// What a forecast takes for granted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Assumption {
    /// It adds no size, and the measured means are the true ones.
    SameMeans,
    /// At larger sizes, the drift stays as it is.
    SameDrift,
    /// At larger sizes, the ratio follows a + b/ln n.
    LowerOrder,
}

/// Fields for scripts, and beside them the `text` for people.
fn with_text<T, S>(value: &Option<T>, to: S) -> Result<S::Ok, S::Error>
where
    T: Serialize + Display,
    S: Serializer,
{
    #[derive(Serialize)]
    struct Worded<'a, T> {
        #[serde(flatten)]
        value: &'a T,
        text: String,
    }
    let worded = |value| Worded {
        value,
        text: T::to_string(value),
    };
    value.as_ref().map(worded).serialize(to)
}

/// One kind of threshold over all series and sizes of a claim.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct ThresholdTotal {
    pub kind: ThresholdKind,
    pub trials: usize,
    pub beyond: usize,
    pub unknown: usize,
    /// The worst of the sizes' outcomes, each judged against its own stated probability.
    pub outcome: ClaimOutcome,
    /// A phrase with the counts, and how far the threshold is from the mean.
    pub finding: String,
}

/// In the order from best to worst for the claim.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum ClaimOutcome {
    /// Consistent, and the times move away from the bound on its allowed side by a lasting drift.
    #[serde(rename = "consistent-but-loose")]
    Loose,
    Consistent,
    Undecided,
    Against,
}

impl ClaimOutcome {
    pub(crate) fn words(self) -> &'static str {
        match self {
            Self::Loose => "consistent but loose",
            Self::Consistent => "consistent",
            Self::Undecided => "undecided",
            Self::Against => "against the claim",
        }
    }
}
