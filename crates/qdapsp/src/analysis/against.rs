//! Growth against a swept parameter, m, Δ or ℓ, at a fixed n.

use super::best::{groups, sizes_of};
use super::bootstrap::{Statistic, weighted_sum};
use super::drift::verdict;
use super::regression::{intercept_weights, slope_weights};
use super::sample::Sample;
use super::{
    Contender, DriftAgainst, Estimated, FEWEST_SIZES, FEWEST_TRIALS, GrowthAgainst, SeriesAnalysis,
};
use crate::results::{Experiment, Series, Size};
use crate::settings::{Abscissa, Bound, FitSettings, Label};

pub(super) fn growths(
    experiment: &Experiment,
    found: &[SeriesAnalysis],
    samples: &[Vec<Sample>],
) -> Vec<GrowthAgainst> {
    let (all, mut growths) = (&experiment.series, Vec::new());
    for against in &experiment.fit.against {
        let common = |place: usize| match against {
            Abscissa::Parameter(parameter) => {
                let has_it = all[place].design.get(parameter).is_some();
                has_it.then(|| found[place].label.without(parameter))
            }
            _ => Some(found[place].label.without_graphs()),
        };
        for (label, places) in groups(all.len(), common) {
            for n in sizes_of(all, &places) {
                let points = places.iter().filter_map(|&series| {
                    let mut sizes = all[series].sizes.iter().zip(&samples[series]);
                    let (size, sample) = sizes.find(|(size, _)| size.n == n)?;
                    let value = value(against, &all[series], size)?;
                    Some((Contender { series, value }, sample))
                });
                let points = Vec::from_iter(points);
                if points.len() > 1 {
                    growths.push(growth(against, &label, points, &experiment.fit));
                }
            }
        }
    }
    growths
}

/// Where trials have different graphs, the mean over them.
fn value(against: &Abscissa, series: &Series, size: &Size) -> Option<f64> {
    match against {
        Abscissa::Parameter(parameter) => series.at(size).get(parameter)?.number(),
        Abscissa::Arcs => size.mean_of(|trial| Some(trial.arcs)),
        Abscissa::MaxDegree => size.mean_of(|trial| Some(trial.max_degree)),
        Abscissa::Ell => size.mean_of(|trial| trial.ell),
    }
}

fn growth(
    against: &Abscissa,
    label: &Label,
    mut points: Vec<(Contender, &Sample)>,
    settings: &FitSettings,
) -> GrowthAgainst {
    points.sort_by(|a, b| a.0.value.total_cmp(&b.0.value));
    let fitted = Fitted::larger_half(&points);
    let means = fitted
        .samples
        .iter()
        .filter_map(|one| one.log_mean.as_ref());
    let means = Vec::from_iter(means);
    let exponent = fitted.weighted(slope_weights, &means);
    let intercept = fitted.weighted(intercept_weights, &means);
    let drift = |bound: &Bound| fitted.drift(bound, settings.margin_or_default());
    GrowthAgainst {
        against: against.clone(),
        label: label.clone(),
        n: points[0].1.summary.n,
        range: exponent.map(|_| [fitted.values[0], fitted.values[fitted.values.len() - 1]]),
        exponent,
        coefficient: (intercept.map(|log| libm::exp(log.value))).filter(|c| c.is_normal()),
        bounds: Vec::from_iter(settings.bounds_or_default().iter().filter_map(drift)),
        points: points.into_iter().map(|point| point.0).collect(),
    }
}

/// The points of the fit range, in ascending order. Each has a positive value and mean.
struct Fitted<'a> {
    values: Vec<f64>,
    samples: Vec<&'a Sample>,
}

impl<'a> Fitted<'a> {
    /// As against n, since lower-order terms bend the curve at the small values.
    fn larger_half(points: &[(Contender, &'a Sample)]) -> Self {
        let usable = points.iter().map(|(point, sample)| (point.value, *sample));
        let usable = Vec::from_iter(usable.filter(|one| one.0 > 0.0 && one.1.log_mean.is_some()));
        let distinct = Vec::from_iter(usable.chunk_by(|a, b| a.0 == b.0));
        let kept = distinct.len().div_ceil(2).max(FEWEST_SIZES);
        let larger = distinct[distinct.len().saturating_sub(kept)..].concat();
        let (values, samples) = larger.into_iter().unzip();
        Self { values, samples }
    }

    fn distinct_values(&self) -> usize {
        self.values.chunk_by(|a, b| a == b).count()
    }

    fn weighted(
        &self,
        weights: fn(&[f64]) -> Option<Vec<f64>>,
        logs: &[&Statistic],
    ) -> Option<Estimated> {
        let log_values = Vec::from_iter(self.values.iter().copied().map(libm::log));
        let weights = weights(&log_values).filter(|_| self.distinct_values() > 1)?;
        Some(weighted_sum(&weights, logs)).filter(|sum| sum.value.is_finite())
    }

    /// None for a bound that does not change, whose drift would be the exponent.
    fn drift(&self, bound: &Bound, margin: f64) -> Option<DriftAgainst> {
        let evaluated = self.samples.iter().map(|sample| sample.against(bound));
        let evaluated: Vec<_> = evaluated.collect::<Option<_>>()?;
        if evaluated.iter().all(|one| one.0 == evaluated[0].0) {
            return None;
        }
        let ratios = evaluated.iter().map(|one| one.1.as_ref());
        let drift = self.weighted(slope_weights, &ratios.collect::<Option<Vec<_>>>()?)?;
        let can_judge = self.distinct_values() >= FEWEST_SIZES
            && (self.samples.iter()).all(|sample| sample.summary.trials >= FEWEST_TRIALS);
        Some(DriftAgainst {
            bound: bound.clone(),
            drift,
            verdict: verdict(drift.interval.filter(|_| can_judge), margin),
        })
    }
}
