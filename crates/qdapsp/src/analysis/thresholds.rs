//! The explicit thresholds of Theorems 1 and 7 of Dang, Neumann, Neumann, Opris and Sudholt.

use super::bootstrap::mean;
use super::distributions::clopper_pearson;
use super::sample::Sample;
use super::{ClaimOutcome, ThresholdCheck, ThresholdKind, Warning, premises};
use crate::results::Series;
use crate::settings::{Design, Premise, Quantities};

/// At the sizes that meet the theorems' premises, with a warning about the others.
pub(super) fn checks(
    series: &Series,
    samples: &[Sample],
) -> (Vec<ThresholdCheck>, Option<Warning>) {
    let design = &series.design;
    let as_in_the_paper = !design.settings.has_variant()
        && ["qd-ea", "qd-ga", "fast"].contains(&design.algorithm.as_str());
    let constant = design.settings.number("crossover_probability");
    if !as_in_the_paper || constant == Some(1.0) {
        return (Vec::new(), None);
    }
    let qualifies = |size| !(Premise::ALL.iter()).any(|it| premises::fails(*it, series, size));
    let mut checks = Vec::new();
    for (kind, p_c) in ThresholdKind::ALL
        .into_iter()
        .filter_map(|kind| Some((kind, constant?)))
    {
        let sizes = series.sizes.iter().zip(samples);
        let sizes = sizes.filter(|(size, _)| applies(kind, design, p_c) && qualifies(*size));
        checks.extend(sizes.filter_map(|(_, sample)| check(kind, p_c, sample)));
    }
    let unmet = premises::failures(&Premise::ALL, series).map(Warning::UnmetPremises);
    let unrecorded = !checks.is_empty() && premises::are_unrecorded(series);
    (
        checks,
        unmet.or(unrecorded.then_some(Warning::UnrecordedPremises)),
    )
}

fn applies(kind: ThresholdKind, design: &Design, p_c: f64) -> bool {
    let on_bipartite = design.family.as_deref() == Some("bipartite");
    kind != ThresholdKind::Theorem7 || (design.algorithm == "fast" && p_c > 0.0 && on_bipartite)
}

/// The threshold on one graph, and the paper's probability of a time beyond it.
fn statement(kind: ThresholdKind, p_c: f64, graph: &Quantities) -> Option<(f64, f64)> {
    let n = graph.n;
    let constant = match kind {
        ThresholdKind::Theorem1 => 12.0,
        ThresholdKind::Theorem1Doubled => 24.0,
        ThresholdKind::Theorem7 => {
            let k = Some((n - 1.0) / 5.0).filter(|k| *k >= 2.0)?;
            let threshold = (25.0 * k * k * k - 1.0) * libm::log(k) / 5.0;
            return Some((threshold, 1.0 - libm::pow(1.0 - libm::pow(k, -0.2), k)));
        }
    };
    let length = graph.ell?.max(5.0 * libm::log2(n));
    let threshold = constant * n * n * graph.delta? * length / (1.0 - p_c);
    (threshold > 0.0).then(|| (threshold, libm::pow(n, -1.0 / 6.0)))
}

fn check(kind: ThresholdKind, p_c: f64, sample: &Sample) -> Option<ThresholdCheck> {
    let is_lower_bound = kind == ThresholdKind::Theorem7;
    let (first, stated_probability) = statement(kind, p_c, &sample.observations.first()?.graph)?;
    let (mut excesses, mut beyond, mut unknown) = (Vec::new(), 0, 0);
    for trial in &sample.observations {
        let (threshold, _) = statement(kind, p_c, &trial.graph)?;
        excesses.push(threshold - first);
        // Theorem 1 has T ≥ threshold and Theorem 7 has T > threshold.
        let equal_counts = !is_lower_bound || !trial.solved;
        if trial.time > threshold || (trial.time == threshold && equal_counts) {
            beyond += 1;
        } else if !trial.solved {
            unknown += 1;
        }
    }
    let trials = excesses.len();
    let threshold = first + mean(excesses.into_iter());
    let shares = [beyond, beyond + unknown].map(|hits| clopper_pearson(hits, trials));
    let [least, greatest] = shares;
    let (supported, contradicted) = match is_lower_bound {
        true => (
            least.value >= stated_probability,
            greatest.interval.high < stated_probability,
        ),
        false => (
            greatest.value < stated_probability,
            least.interval.low > stated_probability,
        ),
    };
    let mean = sample.summary.mean.filter(|mean| mean.value > 0.0);
    Some(ThresholdCheck {
        kind,
        n: sample.summary.n,
        threshold,
        threshold_over_mean: mean.map(|mean| threshold / mean.value),
        stated_probability,
        trials,
        beyond,
        unknown,
        least_share: least,
        greatest_share: greatest,
        outcome: match (supported, contradicted) {
            (true, _) => ClaimOutcome::Consistent,
            (_, true) => ClaimOutcome::Against,
            _ => ClaimOutcome::Undecided,
        },
    })
}
