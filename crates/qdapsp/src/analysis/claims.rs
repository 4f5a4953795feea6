//! Gathers the measurements and thresholds of the claims into the rows of a table.

use std::slice;

use qdapsp_graphs::MAX_NODES;

use super::growth::Fitter;
use super::outcome::judgement;
use super::outcome::seconds::seconds;
use super::premises::failures;
use super::repeats::repeats;
use super::wording::digits;
use super::{
    ClaimAnalysis, ClaimOutcome, ClaimRow, ExperimentAnalysis, LeftOut, Measurement,
    ThresholdCheck, ThresholdKind, ThresholdTotal,
};
use crate::results::Results;

/// A control never shares a row with a claim that is meant to hold.
pub(super) fn rows(
    results: &Results,
    fitters: &[Vec<Fitter>],
    experiments: &[ExperimentAnalysis],
) -> Vec<ClaimRow> {
    let mut named: Vec<((&str, bool), Vec<ClaimAnalysis>)> = Vec::new();
    for (place, claim) in results.claims.iter().enumerate() {
        let analysis = analyse(place, results, fitters, experiments);
        let key = (claim.name.as_str(), claim.control);
        match named.iter_mut().find(|(other, _)| *other == key) {
            Some((_, row)) => row.push(analysis),
            None => named.push((key, vec![analysis])),
        }
    }
    let row = |((name, control), claims): ((&str, bool), Vec<ClaimAnalysis>)| {
        let outcome = worst(claims.iter().map(|claim| claim.outcome));
        ClaimRow {
            name: name.to_owned(),
            outcome,
            summary: summary(outcome, &claims),
            rejected: control.then(|| claims.iter().all(|it| it.outcome == ClaimOutcome::Against)),
            claims,
        }
    };
    named.into_iter().map(row).collect()
}

fn worst(outcomes: impl Iterator<Item = ClaimOutcome>) -> ClaimOutcome {
    outcomes.max().unwrap_or(ClaimOutcome::Undecided)
}

fn summary(outcome: ClaimOutcome, claims: &[ClaimAnalysis]) -> String {
    let mut outcomes = Vec::from_iter(claims.iter().flat_map(|c| &c.series).map(|m| m.outcome));
    outcomes.sort();
    let groups = outcomes.chunk_by(|a, b| a == b);
    let mut counts = Vec::from_iter(groups.map(|g| format!("{} series {}", g.len(), g[0].words())));
    let left_out = claims.iter().flat_map(|claim| &claim.left_out);
    if let untested @ 1.. = left_out.filter(|one| one.repeats.is_none()).count() {
        counts.push(format!("{untested} series not tested"));
    }
    let thresholds = claims.iter().flat_map(|claim| &claim.thresholds);
    let thresholds = thresholds.map(|total| total.outcome).max();
    counts.extend(thresholds.map(|worst| format!("explicit thresholds {}", worst.words())));
    match (outcomes.len(), counts.len()) {
        (_, 0) => format!("{} (no series)", outcome.words()),
        (1, 1) => outcome.words().to_owned(),
        _ => format!("{} ({})", outcome.words(), counts.join(", ")),
    }
}

fn analyse(
    place: usize,
    results: &Results,
    fitters: &[Vec<Fitter>],
    experiments: &[ExperimentAnalysis],
) -> ClaimAnalysis {
    let claim = &results.claims[place];
    let (counted, left_out) = counted_series(place, results, experiments);
    let (mut series, mut sizes, mut checks) = (Vec::new(), Vec::new(), Vec::new());
    for (i, j) in counted {
        let stored = &results.experiments[i].series[j];
        let mut judgement = judgement(claim.kind, &claim.bound, &fitters[i][j]);
        if let Some(extension) = &mut judgement.would_decide {
            extension.seconds = seconds(extension, stored);
            extension.too_large = extension.sizes.iter().any(|n| *n > MAX_NODES);
        }
        series.push(Measurement {
            experiment: i,
            series: j,
            judgement,
        });
        sizes.extend(stored.sizes.iter().map(slice::from_ref));
        let thresholds = &experiments[i].series[j].thresholds;
        let at = |n| thresholds.iter().filter(move |check| check.n == n);
        checks.extend(stored.sizes.iter().map(|size| at(size.n)));
    }
    // Series that both count may still overlap in some sizes.
    let checks = checks.into_iter().zip(repeats(&sizes));
    let checks = Vec::from_iter(checks.filter(|it| it.1.is_none()).flat_map(|it| it.0));
    let kinds = ThresholdKind::ALL.into_iter();
    let kinds = kinds.filter(|kind| Some(kind.theorem()) == claim.explicit && !series.is_empty());
    let thresholds = Vec::from_iter(kinds.map(|kind| total(kind, &checks)));
    // A threshold that holds says nothing on whether the bound is loose.
    let failures = thresholds.iter().map(|total| total.outcome);
    let failures = failures.filter(|outcome| *outcome > ClaimOutcome::Consistent);
    ClaimAnalysis {
        claim: place,
        bound: claim.bound.clone(),
        kind: claim.kind,
        outcome: worst(series.iter().map(|one| one.outcome).chain(failures)),
        series,
        left_out,
        thresholds,
    }
}

/// A claim's series that meet its premises and bring trials of their own, and the others.
fn counted_series(
    place: usize,
    results: &Results,
    experiments: &[ExperimentAnalysis],
) -> (Vec<(usize, usize)>, Vec<LeftOut>) {
    let claim = &results.claims[place];
    let stored = |&(i, j): &(usize, usize)| &results.experiments[i].series[j];
    let (mut eligible, mut counted, mut left_out) = (Vec::new(), Vec::new(), Vec::new());
    let mut leave_out = |(experiment, series), repeats, finding| {
        left_out.push(LeftOut {
            experiment,
            series,
            repeats,
            finding,
        });
    };
    for place in &claim.series {
        match failures(claim.premises(), stored(place)) {
            Some(failures) => leave_out(*place, None, format!("not tested, as {failures}")),
            None => eligible.push(*place),
        }
    }
    let sizes = Vec::from_iter(eligible.iter().map(|place| &stored(place).sizes[..]));
    for (&place, repeated) in eligible.iter().zip(repeats(&sizes)) {
        let Some((i, j)) = repeated.map(|other| eligible[other]) else {
            counted.push(place);
            continue;
        };
        let (name, label) = (
            &results.experiments[i].name,
            &experiments[i].series[j].label,
        );
        let finding =
            format!("not counted again, as its trials are among those of {name}, {label}");
        leave_out(place, Some((i, j)), finding);
    }
    (counted, left_out)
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
