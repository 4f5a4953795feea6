//! An outcome and its reasons in words.

use std::fmt;

use qdapsp_graphs::MAX_NODES;

use crate::analysis::wording::{decimals, digits, local_slope, lower_order_terms, with_interval};
use crate::analysis::{
    Assumption, BoundFit, ClaimOutcome, Doubt, Extension, Judgement, Resolution, SizeRange,
    Verdict, at,
};
use crate::settings::ClaimKind;
use crate::words::{count, duration};

pub(super) const OUT_OF_REACH: &str =
    "No sizes or trials within reach would decide it, if the means go on like this.";

pub(super) fn finding(kind: ClaimKind, outcome: ClaimOutcome, range: Option<SizeRange>) -> String {
    let bound = match kind {
        ClaimKind::Upper => "the upper bound",
        ClaimKind::Lower => "the lower bound",
        ClaimKind::Tight => "the tight bound",
    };
    match (outcome, range) {
        (_, None) => "undecided, with too few sizes to fit".to_owned(),
        (ClaimOutcome::Loose, Some(range)) => {
            format!("consistent with {bound} but loose, for {range}")
        }
        (ClaimOutcome::Consistent, Some(range)) => format!("consistent with {bound}, for {range}"),
        (ClaimOutcome::Undecided, Some(range)) => format!("undecided, for {range}"),
        (ClaimOutcome::Against, Some(range)) => format!("against {bound}, for {range}"),
    }
}

pub(super) fn main_reason(fit: &BoundFit) -> String {
    let pace = match fit.verdict {
        Verdict::GrowsFaster => "faster",
        Verdict::GrowsSlower => "more slowly",
        Verdict::Matches | Verdict::Undecided => {
            return "The drift may lie on either side of the margin.".to_owned();
        }
    };
    let start = format!("The mean grows {pace} than the bound");
    let doubt = match fit.persistence.map(|one| (one.doubt, one.log_drift)) {
        Some((None, _)) => {
            return format!(
                "{start}, by more than a factor log n, and their ratio does not level off as it \
                 would with a lower-order term. Still, finite sizes cannot refute an asymptotic \
                 claim."
            );
        }
        Some((Some(Doubt::Late), _)) => {
            "the drift shrinks as n grows, and the largest sizes alone do not show enough of it"
                .to_owned()
        }
        Some((Some(Doubt::Logarithm), log_drift)) => format!(
            "slow lower-order terms can imitate a factor log n, which drifts by {} here",
            decimals(log_drift)
        ),
        _ => "their ratio may be levelling off, as it would with a lower-order term".to_owned(),
    };
    format!("{start}, but {doubt}.")
}

/// The first and last local drifts of the fit range, and the lower-order fit.
pub(super) fn evidence(fit: &BoundFit, range: Option<SizeRange>) -> impl Iterator<Item = String> {
    let inside = |from, to| range.is_some_and(|range| range.from <= from && to <= range.to);
    let mut locals = fit.local_drifts.iter().filter(|l| inside(l.from, l.to));
    let ends = locals.next().zip(locals.next_back()).map(|(first, last)| {
        let [first, last] = [first, last].map(local_slope);
        format!("The local drift goes from {first} to {last}.")
    });
    let lower = fit.lower_order.as_ref().map(lower_order_terms);
    let lower = lower.map(|terms| format!("The bound times (a + b/ln n) fits with {terms}."));
    ends.into_iter().chain(lower)
}

impl Judgement {
    /// The finding and its drift, as a sentence.
    pub(in crate::analysis) fn headline(&self) -> String {
        let drift = with_interval(self.fit.drift, self.fit.drift_interval, decimals);
        match self.fit.drift {
            Some(_) => format!("{}, with a drift of {drift}.", self.finding),
            None => format!("{}.", self.finding),
        }
    }

    /// The main reason, and what would decide the claim or that nothing would.
    pub(crate) fn main_points(&self) -> Vec<String> {
        let mut explanations = self.explanations.iter().cloned();
        let reason = explanations.next();
        let plan = self.would_decide.as_ref().map(Extension::to_string);
        let prospect = plan.or_else(|| explanations.find(|it| it == OUT_OF_REACH));
        reason.into_iter().chain(prospect).collect()
    }

    /// Every sentence after the finding.
    pub(crate) fn all_points(&self) -> Vec<String> {
        (self.explanations.iter().cloned())
            .chain(self.resolution.map(|it| it.to_string()))
            .chain(self.would_decide.as_ref().map(Extension::to_string))
            .collect()
    }
}

impl fmt::Display for Resolution {
    fn fmt(&self, to: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.excess.map(decimals) {
            Some(excess) => write!(
                to,
                "These sizes and trials would reject a bound whose exponent is off by {excess}"
            )?,
            None => write!(
                to,
                "These sizes and trials are too few to be sure of rejecting any bound"
            )?,
        }
        match self.log_factor {
            true => write!(to, ", and would show a factor log n."),
            false => write!(to, ", and might miss a factor log n."),
        }
    }
}

impl fmt::Display for Extension {
    fn fmt(&self, to: &mut fmt::Formatter<'_>) -> fmt::Result {
        let assumption = match self.assumption {
            Assumption::SameMeans => "the means stay as they are",
            Assumption::SameDrift => "the drift stays as it is",
            Assumption::LowerOrder => "the drift shrinks as that of a term b/ln n",
        };
        let (trials, sizes) = (count(self.trials as u64, "trial"), at(&self.sizes));
        write!(
            to,
            "About {trials} a size at {sizes} would decide it, if {assumption}. "
        )?;
        match self.seconds.map(duration) {
            Some(time) => write!(to, "Their estimated time on one core is {time}."),
            None if self.too_large => {
                let limit = count(MAX_NODES as u64, "node");
                write!(to, "That is beyond the limit of {limit}.")
            }
            None => write!(
                to,
                "Their times would add up to about {}, or {} times the sum so far.",
                digits(self.time),
                digits(self.time_over_spent)
            ),
        }
    }
}
