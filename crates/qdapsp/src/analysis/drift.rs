//! One series against one bound: drift, verdict, trend and prediction check.

use super::bootstrap::Statistic;
use super::curve::Curve;
use super::growth::Fitter;
use super::lower_order::lower_order;
use super::outcome::rule::persistence;
use super::regression::slope;
use super::{
    BoundFit, BoundPoint, Estimated, Interval, Prediction, PredictionCheck, Trend, Verdict,
};
use crate::settings::Bound;

impl Fitter<'_> {
    pub(super) fn fit(&self, bound: &Bound) -> BoundFit {
        self.fit_with_ratios(bound).0
    }

    /// With the logarithm of mean/f at each size of the fit range.
    pub(super) fn fit_with_ratios(&self, bound: &Bound) -> (BoundFit, Vec<(usize, Statistic)>) {
        let margin = self.settings.margin_or_default();
        let evaluated = Vec::from_iter(self.samples.iter().map(|sample| sample.against(bound)));
        let (mut points, mut ratios, mut log_bounds) = (Vec::new(), Vec::new(), Vec::new());
        for (sample, evaluated) in self.samples.iter().zip(&evaluated) {
            let n = sample.summary.n;
            let value = evaluated.as_ref().map(|(value, _)| *value);
            let ratio = evaluated.as_ref().and_then(|(_, ratio)| ratio.as_ref());
            ratios.extend(ratio.map(|ratio| (n, ratio)));
            log_bounds.extend(value.filter(|_| self.is_fitted(n)).map(libm::log));
            let ratio = ratio.map(|ratio| ratio.estimate().exp());
            points.push(BoundPoint { n, value, ratio });
        }
        let ratios = Curve::from_iter(ratios);
        let over = |sizes: &Curve| match sizes.range() {
            Some(range) => ratios.within(range.from, range.to),
            None => Curve::default(),
        };
        let allowed = over(&self.allowed);
        // A drift over only a part of the fit range could not be compared with the others.
        let fitted = Some(over(&self.fitted)).filter(|curve| curve.sizes == self.fitted.sizes);
        let fitted = fitted.unwrap_or_default();

        let drift = fitted.slope();
        let drift_interval = drift.and_then(|drift| drift.interval);
        let constant = fitted.level().map(Estimated::exp);
        let fit = BoundFit {
            bound: bound.clone(),
            bound_exponent: slope(&fitted.log_sizes(), &log_bounds),
            constant: constant.map(|constant| constant.value),
            constant_interval: constant.and_then(|constant| constant.interval),
            drift: drift.map(|drift| drift.value),
            drift_interval,
            verdict: verdict(drift_interval.filter(|_| self.can_judge()), margin),
            local_drifts: ratios.local_slopes(),
            late_drift: fitted.late_slope(),
            persistence: drift_interval.and_then(|drift| persistence(&fitted, drift, margin)),
            trend: trend(&allowed, &fitted, drift_interval, margin),
            lower_order: lower_order(&fitted),
            prediction: self.prediction(&allowed, &points),
            points,
        };
        let owned = fitted.points().map(|(n, ratio)| (n, ratio.clone()));
        (fit, owned.collect())
    }

    fn prediction(&self, ratios: &Curve, points: &[BoundPoint]) -> Option<PredictionCheck> {
        let smaller = Curve::from_iter(ratios.points().take(ratios.sizes.len().div_ceil(2)));
        let (fitted_on, constant) = (smaller.range()?, smaller.level()?.exp());
        let larger = &ratios.sizes[smaller.sizes.len()..];
        let mut sizes = Vec::new();
        for (sample, point) in self.samples.iter().zip(points) {
            if larger.binary_search(&point.n).is_err() {
                continue;
            }
            let (predicted, observed) = (scaled(constant, point.value?), sample.summary.mean?);
            let both = predicted.interval.zip(observed.interval);
            sizes.push(Prediction {
                n: point.n,
                predicted,
                observed,
                error: predicted.value / observed.value - 1.0,
                overlap: both.map(|(a, b)| a.low <= b.high && b.low <= a.high),
            });
        }
        (!sizes.is_empty()).then_some(PredictionCheck {
            fitted_on,
            constant,
            sizes,
        })
    }
}

fn scaled(estimate: Estimated, factor: f64) -> Estimated {
    let interval = estimate.interval.map(|interval| Interval {
        low: interval.low * factor,
        high: interval.high * factor,
    });
    Estimated {
        value: estimate.value * factor,
        interval: interval.filter(|interval| interval.high.is_finite()),
    }
}

pub(super) fn verdict(drift: Option<Interval>, margin: f64) -> Verdict {
    match drift {
        Some(drift) if drift.high < -margin => Verdict::GrowsSlower,
        Some(drift) if drift.low > margin => Verdict::GrowsFaster,
        Some(drift) if -margin <= drift.low && drift.high <= margin => Verdict::Matches,
        _ => Verdict::Undecided,
    }
}

fn trend(ratios: &Curve, fitted: &Curve, drift: Option<Interval>, margin: f64) -> Option<Trend> {
    // ln ln n needs n > 1.
    let [ratios, fitted] = [ratios, fitted].map(|curve| curve.within(2, usize::MAX));
    let (limit, log_power) = ratios.power_and_log_power()?;
    let side = |interval: Interval| (interval.low > 0.0, interval.high < 0.0);
    let heads_for_margin = |drift: Interval, limit: Interval| {
        (drift.low > 0.0 && limit.low <= margin) || (drift.high < 0.0 && limit.high >= -margin)
    };
    // A transient at the smallest sizes bends the whole trend, so the fit range must agree.
    let shrinks_there = || fitted.power_and_log_power()?.1.interval;
    let shrinking = drift.zip(limit.interval).is_some_and(|(drift, limit)| {
        heads_for_margin(drift, limit)
            && log_power.interval.map(side) == Some(side(drift))
            && shrinks_there().map(side) == Some(side(drift))
    });
    Some(Trend {
        range: ratios.range()?,
        limit,
        log_power,
        shrinking,
    })
}
