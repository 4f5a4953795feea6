//! Chooses a series' fit range, fits its exponent, and collects the warnings.

use super::curve::Curve;
use super::regression::slope;
use super::sample::Sample;
use super::{BoundFit, FEWEST_SIZES, FEWEST_TRIALS, Growth, SizeSummary, Verdict, Warning};
use crate::settings::FitSettings;

/// It is no default bound, since a table may lack Δ and ℓ.
const THEOREM_1: &str = "n^2 * delta * max(ell, log(n))";

/// One series' samples, with the sizes that its fits use.
pub(super) struct Fitter<'a> {
    pub samples: &'a [Sample],
    pub settings: &'a FitSettings,
    /// The log means of all sizes that have one.
    pub means: Curve<'a>,
    /// Those within the user's limits.
    pub allowed: Curve<'a>,
    /// Those in the fit range. Empty if there would be only one.
    pub fitted: Curve<'a>,
}

/// How many of the smallest allowed sizes lie below the fit range.
pub(super) fn left_out(count: usize, settings: &FitSettings) -> usize {
    match settings.from {
        _ if count < 2 => count,
        Some(_) => 0,
        None => count.saturating_sub(count.div_ceil(2).max(FEWEST_SIZES)),
    }
}

impl<'a> Fitter<'a> {
    pub(super) fn new(samples: &'a [Sample], settings: &'a FitSettings) -> Self {
        let point = |sample: &'a Sample| Some((sample.summary.n, sample.log_mean.as_ref()?));
        let means = Curve::from_iter(samples.iter().filter_map(point));
        let allowed = means.within(
            settings.from.unwrap_or(0),
            settings.to.unwrap_or(usize::MAX),
        );
        let left_out = left_out(allowed.sizes.len(), settings);
        let fitted = allowed.points().skip(left_out).collect();
        Self {
            samples,
            settings,
            means,
            allowed,
            fitted,
        }
    }

    pub(super) fn is_fitted(&self, n: usize) -> bool {
        self.fitted.sizes.binary_search(&n).is_ok()
    }

    /// The mean at a fitted size, or beyond the largest as the exponent continues it.
    pub(super) fn mean_at(&self, n: usize) -> Option<f64> {
        let below = self.fitted.sizes.partition_point(|&size| size <= n);
        let (size, mean) = self.fitted.points().nth(below.checked_sub(1)?)?;
        if size == n {
            return Some(libm::exp(mean.value));
        }
        let log_means = Vec::from_iter(self.fitted.values.iter().map(|mean| mean.value));
        let exponent = slope(&self.fitted.log_sizes(), &log_means)?;
        Some(libm::exp(mean.value) * libm::pow(n as f64 / size as f64, exponent))
    }

    /// Whether there are enough sizes and trials for any verdict but `undecided`.
    pub(super) fn can_judge(&self) -> bool {
        self.fitted.sizes.len() >= FEWEST_SIZES && self.short_of_trials().is_empty()
    }

    pub(super) fn summaries(&self) -> Vec<SizeSummary> {
        let marked = |sample: &Sample| SizeSummary {
            fitted: self.is_fitted(sample.summary.n),
            ..sample.summary.clone()
        };
        self.samples.iter().map(marked).collect()
    }

    pub(super) fn growth(&self) -> Growth {
        let exponent = self.fitted.slope();
        let coefficient = self.fitted.intercept().map(|log| libm::exp(log.value));
        let bounds = self.settings.bounds_or_default();
        let bounds = Vec::from_iter(bounds.iter().map(|bound| self.fit(bound)));
        let distance = |fit: &BoundFit| fit.drift.map(f64::abs);
        let candidates = bounds.iter().filter_map(|fit| Some((distance(fit)?, fit)));
        let closest = candidates.min_by(|a, b| a.0.total_cmp(&b.0));
        let closest = closest.map(|(_, fit)| fit);
        let mut warnings = self.data_warnings();
        if self.samples.len() == 1 && !self.settings.against.is_empty() {
            // The single size is on purpose: something else grows.
            warnings.retain(|warning| !matches!(warning, Warning::FewSizes(_)));
        }
        warnings.extend(self.bound_warnings(&bounds, closest));
        let suggested = closest.and_then(|closest| self.suggestion(closest));
        warnings.extend(suggested.clone().map(Warning::NoBoundNear));
        Growth {
            range: self.fitted.range(),
            margin: self.settings.margin_or_default(),
            exponent: exponent.map(|exponent| exponent.value),
            exponent_interval: exponent.and_then(|exponent| exponent.interval),
            coefficient: coefficient.filter(|value| value.is_normal()),
            local_exponents: self.means.local_slopes(),
            closest: closest.map(|fit| fit.bound.clone()),
            suggested,
            bounds,
            warnings,
        }
    }

    /// A bound that comes near, if the closest clearly does not. Lower-order terms often add as
    /// much drift as a factor log n, so near is within that and the margin together.
    fn suggestion(&self, closest: &BoundFit) -> Option<String> {
        let margin = self.settings.margin_or_default();
        let log_drift = self.fitted.log_drift()?;
        let reach = margin + log_drift;
        let least_distance = closest.drift_interval.map(|it| it.low.max(-it.high))?;
        if least_distance <= margin {
            return None;
        }
        // Small sizes make the reach wide, so the paper's bound need only be clearly nearer.
        let is_nearer = |drift: f64| drift.abs() < reach.min(least_distance);
        if (self.fit(&THEOREM_1.parse().ok()?).drift).is_some_and(is_nearer) {
            return Some(THEOREM_1.to_owned());
        } else if least_distance <= reach {
            return None;
        }
        let exponent = self.fitted.slope()?.value;
        let whole =
            |exponent: f64| Some(exponent.round()).filter(|it| (it - exponent).abs() <= margin);
        let power = |exponent: f64| match exponent {
            0.0 => "1".to_owned(),
            1.0 => "n".to_owned(),
            _ => format!("n^{exponent}"),
        };
        Some(match (whole(exponent), whole(exponent - log_drift)) {
            (Some(whole), _) => power(whole),
            (_, Some(whole)) => power(whole) + " * log(n)",
            _ => power((exponent * 10.0).round() / 10.0),
        })
    }

    fn sizes_where(&self, holds: impl Fn(&SizeSummary) -> bool) -> Vec<usize> {
        let summaries = self.samples.iter().map(|sample| &sample.summary);
        summaries.filter(|s| holds(s)).map(|s| s.n).collect()
    }

    fn short_of_trials(&self) -> Vec<usize> {
        self.sizes_where(|size| size.trials < FEWEST_TRIALS && self.is_fitted(size.n))
    }

    /// The warnings that hold whatever the bound.
    pub(super) fn data_warnings(&self) -> Vec<Warning> {
        let lacking = |size: &SizeSummary| size.planned.saturating_sub(size.trials);
        let missing = self.samples.iter().map(|one| lacking(&one.summary)).sum();
        let zero = |size: &SizeSummary| size.max == Some(0.0);
        let equal = |size: &SizeSummary| size.standard_deviation == Some(0.0) && !zero(size);
        let single = |size: &SizeSummary| size.trials == 1 && size.solved == 1;
        let mut warnings = Vec::from_iter(
            [
                if_any(self.sizes_where(|size| lacking(size) > 0), |sizes| {
                    Warning::Unfinished { missing, sizes }
                }),
                if_any(self.sizes_where(|s| s.solved < s.trials), Warning::Censored),
                if_any(self.sizes_where(zero), Warning::ZeroTimes),
                if_any(self.sizes_where(single), Warning::OneTrial),
                if_any(self.sizes_where(equal), Warning::NoSpread),
                if_any(self.short_of_trials(), Warning::FewTrials),
            ]
            .into_iter()
            .flatten(),
        );
        if self.allowed.sizes.len() < FEWEST_SIZES {
            warnings.push(Warning::FewSizes(self.allowed.sizes.len()));
        }
        if (self.fitted.range()).is_some_and(|range| range.to / 2 < range.from) {
            warnings.push(Warning::NarrowRange);
        }
        warnings
    }

    fn bound_warnings(&self, fits: &[BoundFit], closest: Option<&BoundFit>) -> Vec<Warning> {
        let bounds_where = |holds: fn(&BoundFit) -> bool| {
            let chosen = fits.iter().filter(|fit| holds(fit));
            Vec::from_iter(chosen.map(|fit| fit.bound.to_string()))
        };
        let undefined = bounds_where(|fit| fit.drift.is_none());
        let matching = bounds_where(|fit| fit.verdict == Verdict::Matches);
        let shrinking = bounds_where(|fit| {
            fit.verdict != Verdict::Matches && fit.trend.is_some_and(|trend| trend.shrinking)
        });
        let crosses = |fit: &BoundFit| {
            self.can_judge() && fit.verdict == Verdict::Undecided && fit.drift_interval.is_some()
        };
        let warnings = [
            if_any(undefined, Warning::UndefinedBounds).filter(|_| !self.fitted.sizes.is_empty()),
            closest
                .is_some_and(crosses)
                .then_some(Warning::WideInterval),
            (matching.len() > 1).then_some(Warning::SeveralMatch(matching)),
            if_any(shrinking, Warning::ShrinkingDrift),
        ];
        warnings.into_iter().flatten().collect()
    }
}

fn if_any<T>(items: Vec<T>, warning: impl FnOnce(Vec<T>) -> Warning) -> Option<Warning> {
    (!items.is_empty()).then(|| warning(items))
}
