//! Gathers the measurements and thresholds of the claims into the rows of a table.

use super::growth::Fitter;
use super::outcome::judgement;
use super::wording::digits;
use super::{
    ClaimAnalysis, ClaimRow, ExperimentAnalysis, Measurement, Outcome, ThresholdCheck,
    ThresholdKind, ThresholdTotal,
};
use crate::settings::Claim;

pub(super) fn rows(
    claims: &[Claim],
    fitters: &[Vec<Fitter>],
    experiments: &[ExperimentAnalysis],
) -> Vec<ClaimRow> {
    let mut named: Vec<(&str, Vec<ClaimAnalysis>)> = Vec::new();
    for (place, claim) in claims.iter().enumerate() {
        let analysis = analyse(place, claim, fitters, experiments);
        match named.iter_mut().find(|(name, _)| *name == claim.name) {
            Some((_, row)) => row.push(analysis),
            None => named.push((&claim.name, vec![analysis])),
        }
    }
    let row = |(name, claims): (&str, Vec<ClaimAnalysis>)| {
        let outcome = worst(claims.iter().map(|claim| claim.outcome));
        ClaimRow {
            name: name.to_owned(),
            outcome,
            summary: summary(outcome, &claims),
            claims,
        }
    };
    named.into_iter().map(row).collect()
}

fn worst(outcomes: impl Iterator<Item = Outcome>) -> Outcome {
    outcomes.max().unwrap_or(Outcome::Undecided)
}

fn summary(outcome: Outcome, claims: &[ClaimAnalysis]) -> String {
    let mut outcomes = Vec::from_iter(claims.iter().flat_map(|c| &c.series).map(|m| m.outcome));
    outcomes.sort();
    let groups = outcomes.chunk_by(|a, b| a == b);
    let mut counts = Vec::from_iter(groups.map(|g| format!("{} series {}", g.len(), g[0].words())));
    let thresholds = claims.iter().flat_map(|claim| &claim.thresholds);
    let thresholds = thresholds.map(|total| total.outcome).max();
    counts.extend(thresholds.map(|worst| format!("explicit thresholds {}", worst.words())));
    match outcomes.len() {
        0 => format!("{} (no series)", outcome.words()),
        1 if thresholds.is_none() => outcome.words().to_owned(),
        _ => format!("{} ({})", outcome.words(), counts.join(", ")),
    }
}

fn analyse(
    place: usize,
    claim: &Claim,
    fitters: &[Vec<Fitter>],
    experiments: &[ExperimentAnalysis],
) -> ClaimAnalysis {
    let (mut series, mut checks) = (Vec::new(), Vec::new());
    for &(i, j) in &claim.series {
        if let Some(fitter) = fitters.get(i).and_then(|experiment| experiment.get(j)) {
            series.push(Measurement {
                experiment: i,
                series: j,
                judgement: judgement(claim.kind, &claim.bound, fitter),
            });
            checks.extend(&experiments[i].series[j].thresholds);
        }
    }
    let kinds = ThresholdKind::ALL.into_iter();
    let kinds = kinds.filter(|kind| Some(kind.theorem()) == claim.explicit);
    let thresholds = Vec::from_iter(kinds.map(|kind| total(kind, &checks)));
    // A threshold that holds says nothing on whether the bound is loose.
    let failures = thresholds.iter().map(|total| total.outcome);
    let failures = failures.filter(|outcome| *outcome > Outcome::Consistent);
    ClaimAnalysis {
        claim: place,
        bound: claim.bound.clone(),
        kind: claim.kind,
        outcome: worst(series.iter().map(|one| one.outcome).chain(failures)),
        series,
        thresholds,
    }
}

fn total(kind: ThresholdKind, checks: &[&ThresholdCheck]) -> ThresholdTotal {
    let checks = Vec::from_iter(checks.iter().filter(|check| check.kind == kind));
    let sum = |part: fn(&ThresholdCheck) -> usize| checks.iter().map(|c| part(c)).sum::<usize>();
    let span = |part: fn(&ThresholdCheck) -> Option<f64>| {
        let values = || checks.iter().filter_map(|check| part(check));
        let least = digits(values().reduce(f64::min)?);
        match digits(values().reduce(f64::max)?) {
            greatest if greatest == least => Some(least),
            greatest => Some(format!("{least} to {greatest}")),
        }
    };
    let (trials, beyond, unknown) = (sum(|c| c.trials), sum(|c| c.beyond), sum(|c| c.unknown));
    let mut finding = "no finished trial has the setting that the threshold is for".to_owned();
    if let Some(stated) = span(|check| Some(check.stated_probability)) {
        finding = format!("{beyond} of {trials} trials are beyond the threshold");
        if unknown > 0 {
            finding += &format!(" and {unknown} are censored below it");
        }
        finding += &match kind {
            ThresholdKind::Theorem7 => format!("; the stated probability is at least {stated}"),
            _ => format!("; the stated probability is below {stated}"),
        };
        if let Some(factor) = span(|check| check.threshold_over_mean) {
            finding += &format!("; the threshold is {factor} times the mean");
        }
    }
    ThresholdTotal {
        kind,
        trials,
        beyond,
        unknown,
        outcome: worst(checks.iter().map(|check| check.outcome)),
        finding,
    }
}
