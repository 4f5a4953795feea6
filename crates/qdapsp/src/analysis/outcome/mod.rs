//! Judges one claim on one series, and says why, how sharply, and what would decide the rest.

pub(super) mod forecast;
mod reasons;
pub(super) mod rule;
pub(super) mod seconds;

use super::curve::Curve;
use super::growth::Fitter;
use super::{BoundFit, ClaimOutcome, Extension, Judgement, Verdict, Warning};
use crate::settings::{Bound, ClaimKind};

pub(super) fn judgement(kind: ClaimKind, bound: &Bound, fitter: &Fitter) -> Judgement {
    let (fit, ratios) = fitter.fit_with_ratios(bound);
    let ratios = Curve::from_iter(ratios.iter().map(|(n, ratio)| (*n, ratio)));
    let range = fitter.fitted.range();
    let margin = fitter.settings.margin_or_default();
    let drift = fit.drift_interval.filter(|_| fitter.can_judge());
    let judged = drift.map(|drift| rule::judge(kind, drift, fit.persistence, margin));
    let outcome = judged.unwrap_or(ClaimOutcome::Undecided);
    let resolution = judged.map(|_| forecast::resolution(&ratios, margin));
    let can_plan = outcome == ClaimOutcome::Undecided && fit.drift_interval.is_some();
    let would_decide = can_plan.then(|| extension(kind, &ratios, fitter)).flatten();
    let mut explanations = explanations(&fit, outcome, fitter);
    if can_plan && would_decide.is_none() {
        explanations.push(reasons::OUT_OF_REACH.to_owned());
    }
    Judgement {
        range,
        outcome,
        finding: reasons::finding(kind, outcome, range),
        explanations,
        resolution,
        would_decide,
        fit,
    }
}

fn extension(kind: ClaimKind, ratios: &Curve, fitter: &Fitter) -> Option<Extension> {
    let plan = forecast::plan(kind, ratios, fitter)?;
    let trials = fitter.samples.iter().flat_map(|size| &size.observations);
    Some(Extension {
        trials: plan.trials,
        sizes: plan.added.iter().map(|&(n, _)| n).collect(),
        assumption: plan.assumption,
        time: plan.time,
        time_over_spent: plan.time / trials.map(|trial| trial.time).sum::<f64>(),
        seconds: None,
        too_large: false,
    })
}

fn explanations(fit: &BoundFit, outcome: ClaimOutcome, fitter: &Fitter) -> Vec<String> {
    let range = fitter.fitted.range();
    let mut explanations = Vec::new();
    if range.is_some() && fit.drift.is_none() {
        explanations.push(Warning::UndefinedBounds(vec![fit.bound.to_string()]).to_string());
    }
    let open = outcome >= ClaimOutcome::Undecided;
    let beyond_margin = matches!(fit.verdict, Verdict::GrowsFaster | Verdict::GrowsSlower);
    let surprising = open || (beyond_margin && outcome == ClaimOutcome::Consistent);
    if surprising && fitter.can_judge() && fit.drift_interval.is_some() {
        explanations.push(reasons::main_reason(fit));
        explanations.extend(reasons::evidence(fit, range));
    }
    let mut warnings = fitter.data_warnings();
    // Too few trials bar any outcome, so they are the main reason.
    warnings.sort_by_key(|warning| !matches!(warning, Warning::FewTrials(_)));
    let relevant = warnings.iter().filter(|w| open || qualifies_any_outcome(w));
    explanations.extend(relevant.map(Warning::to_string));
    explanations
}

fn qualifies_any_outcome(warning: &Warning) -> bool {
    use Warning::{Censored, NarrowRange, Unfinished};
    matches!(warning, Censored(_) | Unfinished { .. } | NarrowRange)
}
