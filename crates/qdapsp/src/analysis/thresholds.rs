//! The explicit thresholds of Theorems 1 and 7.

use super::bootstrap::mean;
use super::distributions::clopper_pearson;
use super::sample::Sample;
use super::{Outcome, ThresholdCheck, ThresholdKind};
use crate::results::Series;
use crate::settings::{Design, Quantities};

pub(super) fn checks(series: &Series, samples: &[Sample]) -> Vec<ThresholdCheck> {
    let kinds = ThresholdKind::ALL.into_iter();
    // The theorems are about a constant p_c.
    let Some(p_c) = series.design.settings.number("crossover_probability") else {
        return Vec::new();
    };
    let of_kind = |kind| samples.iter().filter_map(move |one| check(kind, p_c, one));
    let kinds = kinds.filter(|kind| applies(*kind, &series.design, p_c));
    kinds.flat_map(of_kind).collect()
}

fn applies(kind: ThresholdKind, design: &Design, p_c: f64) -> bool {
    let algorithm = design.algorithm.as_str();
    let as_in_the_paper =
        !design.settings.has_variant() && ["qd-ea", "qd-ga", "fast"].contains(&algorithm);
    let on_bipartite = design.family.as_deref() == Some("bipartite");
    as_in_the_paper
        && p_c < 1.0
        && (kind != ThresholdKind::Theorem7 || (algorithm == "fast" && p_c > 0.0 && on_bipartite))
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
            (true, _) => Outcome::Consistent,
            (_, true) => Outcome::Against,
            _ => Outcome::Undecided,
        },
    })
}
