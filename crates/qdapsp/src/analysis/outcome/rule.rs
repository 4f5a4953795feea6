//! The fixed rule that turns a drift into an outcome. `docs/statistics.md` has its calibration.
//!
//! A lower-order term can give a true bound any drift at finite sizes, so the drift's size alone
//! never counts against a claim. What such a term cannot do is keep the ratio of the mean to the
//! bound climbing: a − b/(ln n)^p and a − b/n^p level off against ln ln n for every p > 0,
//! whereas n^p steepens.

use crate::analysis::bootstrap::welch_freedom;
use crate::analysis::curve::Curve;
use crate::analysis::distributions::student_tail;
use crate::analysis::regression::{slope, slope_weights};
use crate::analysis::{ClaimOutcome, Doubt, FEWEST_SIZES, Interval, Persistence};
use crate::settings::ClaimKind;

/// Of the one-sided test that the ratio steepens. It caps the share of true claims that are
/// rejected for the sake of a lower-order term.
const SIGNIFICANCE: f64 = 0.01;

pub(in crate::analysis) fn judge(
    kind: ClaimKind,
    drift: Interval,
    persistence: Option<Persistence>,
    margin: f64,
) -> ClaimOutcome {
    let may_break = (kind != ClaimKind::Lower && drift.high > margin)
        || (kind != ClaimKind::Upper && drift.low < -margin);
    match (may_break, persistence.is_some_and(|one| one.lasting)) {
        (true, true) => ClaimOutcome::Against,
        (true, false) => ClaimOutcome::Undecided,
        (false, true) => ClaimOutcome::Loose,
        (false, false) => ClaimOutcome::Consistent,
    }
}

/// Whether the drift lasts. `ratios` are the logarithms of mean/f over the fit range, and `drift`
/// is the interval of their slope.
pub(in crate::analysis) fn persistence(
    ratios: &Curve,
    drift: Interval,
    margin: f64,
) -> Option<Persistence> {
    // ln ln n needs n > 1.
    let ratios = ratios.within(2, usize::MAX);
    if ratios.sizes.len() < FEWEST_SIZES {
        return None;
    }
    // A falling ratio is judged as its reciprocal, so that lower bounds mirror upper ones.
    let (sign, least_drift) = match drift.low + drift.high < 0.0 {
        true => (-1.0, -drift.high),
        false => (1.0, drift.low),
    };
    let rising = Vec::from_iter(ratios.values.iter().map(|ratio| sign * ratio.value));
    let logs = ratios.log_sizes();
    let log_logs = Vec::from_iter(logs.iter().copied().map(libm::log));
    let log_drift = ratios.log_drift()?;
    let late = rising.len() - ratios.half();
    let late_drift = slope(&logs[late..], &rising[late..])?;
    let p_value = steepening(&ratios, &rising, &log_logs)?;
    let doubt = if least_drift <= margin {
        Some(Doubt::Margin)
    } else if late_drift <= margin.max(log_drift) && late_drift < least_drift {
        Some(Doubt::Late)
    } else if least_drift <= log_drift {
        Some(Doubt::Logarithm)
    } else {
        (p_value >= SIGNIFICANCE).then_some(Doubt::Levelling)
    };
    Some(Persistence {
        log_drift,
        p_value,
        lasting: doubt.is_none(),
        doubt,
    })
}

/// The p-value of Welch's one-sided t-test that exp(`rising`) has a greater slope against ln ln n
/// over the larger half of the sizes than over the smaller. Variances are by the delta method.
fn steepening(ratios: &Curve, rising: &[f64], log_logs: &[f64]) -> Option<f64> {
    let (half, late) = (ratios.half(), rising.len() - ratios.half());
    let mut weights = vec![0.0; late];
    weights.extend(slope_weights(&log_logs[late..])?);
    for (weight, early) in weights.iter_mut().zip(slope_weights(&log_logs[..half])?) {
        *weight -= early;
    }
    // The test is the same in any unit, and in this one no square overflows.
    let unit = rising.iter().copied().fold(f64::MIN, f64::max);
    let term = |(weight, log): (&f64, &f64)| weight * libm::exp(log - unit);
    let terms = Vec::from_iter(weights.iter().zip(rising).map(term));
    let weighted = Vec::from_iter(terms.iter().copied().zip(ratios.values.iter().copied()));
    let variance: f64 = weighted.iter().map(|(w, one)| w * w * one.variance).sum();
    let statistic = terms.iter().sum::<f64>() / variance.sqrt();
    student_tail(statistic, welch_freedom(&weighted, variance))
}
