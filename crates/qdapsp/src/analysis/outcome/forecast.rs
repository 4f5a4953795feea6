//! What the rule would say of other data: a steeper truth, more trials, or larger sizes.
//!
//! A forecast applies the rule to means without noise, with their standard errors doubled. An
//! outcome that survives this lies two standard errors clear of its 95% threshold, so that real
//! trials reach it at least 19 times in 20.

use super::rule::{judge, persistence};
use crate::analysis::bootstrap::{Statistic, mean};
use crate::analysis::curve::Curve;
use crate::analysis::growth::{Fitter, left_out};
use crate::analysis::regression::slope;
use crate::analysis::{Assumption, ClaimOutcome, FEWEST_SIZES, FEWEST_TRIALS, Resolution};
use crate::settings::ClaimKind;

/// In hundredths of the exponent.
const LARGEST_EXCESS: u32 = 400;
const MOST_DOUBLINGS: u32 = 16;
const TRIAL_COUNTS: [usize; 13] = [
    FEWEST_TRIALS,
    20,
    50,
    100,
    200,
    500,
    1000,
    2000,
    5000,
    10_000,
    20_000,
    50_000,
    100_000,
];

/// A size of the fit range, measured or imagined.
#[derive(Clone, Copy)]
struct Point {
    n: usize,
    /// Of mean/f.
    log_ratio: f64,
    /// The squared relative deviation of a single trial.
    spread: f64,
    trials: usize,
}

impl Point {
    fn log_n(&self) -> f64 {
        libm::log(self.n as f64)
    }
}

fn points(ratios: &Curve) -> Vec<Point> {
    let point = |(n, ratio): (usize, &Statistic)| Point {
        n,
        log_ratio: ratio.value,
        spread: ratio.variance * ratio.trials as f64,
        trials: ratio.trials,
    };
    ratios.points().map(point).collect()
}

/// Hands `read` the curve of these points, with each standard error doubled.
fn with_curve<T>(points: &[Point], read: impl FnOnce(&Curve) -> T) -> T {
    let assumed = |point: &Point| {
        let variance = 4.0 * point.spread / point.trials as f64;
        Statistic::assumed(point.log_ratio, variance, point.trials)
    };
    let statistics = Vec::from_iter(points.iter().map(assumed));
    read(&points.iter().map(|one| one.n).zip(&statistics).collect())
}

fn forecast(kind: ClaimKind, points: &[Point], margin: f64) -> Option<ClaimOutcome> {
    with_curve(points, |curve| {
        let drift = curve.slope()?.interval?;
        let outcome = judge(kind, drift, persistence(curve, drift, margin), margin);
        (points.len() >= FEWEST_SIZES).then_some(outcome)
    })
}

/// It rests on the sizes and the trials' spread, and not on the measured means.
pub(in crate::analysis) fn resolution(ratios: &Curve, margin: f64) -> Resolution {
    let measured = points(ratios);
    let following = |law: &dyn Fn(f64) -> f64| {
        let replaced = |point: &Point| Point {
            log_ratio: law(point.log_n()),
            ..*point
        };
        Vec::from_iter(measured.iter().map(replaced))
    };
    let excesses = Vec::from_iter((1..=LARGEST_EXCESS).map(|step| f64::from(step) / 100.0));
    let missed = excesses.partition_point(|excess| {
        let steeper = following(&|log_n| excess * log_n);
        forecast(ClaimKind::Upper, &steeper, margin) != Some(ClaimOutcome::Against)
    });
    let log_drift = with_curve(&following(&libm::log), |curve| curve.slope()?.interval);
    Resolution {
        excess: excesses.get(missed).copied(),
        log_factor: log_drift.is_some_and(|drift| drift.low > margin),
    }
}

/// Further trials that would decide a claim.
pub(super) struct Plan {
    pub trials: usize,
    /// Each size that needs more trials to have that many, and how many more.
    pub added: Vec<(usize, usize)>,
    pub assumption: Assumption,
    /// The added trials' times in all.
    pub time: f64,
}

/// The cheapest plan that doubles the largest size and raises the trials until the rule decides.
pub(super) fn plan(kind: ClaimKind, ratios: &Curve, fitter: &Fitter) -> Option<Plan> {
    let measured = points(ratios);
    let last = *measured.last()?;
    let margin = fitter.settings.margin_or_default();
    let cheapest = |law: &Law| {
        let plan = |doublings: u32| {
            let mut all = measured.clone();
            for doubling in 1..=doublings {
                let n = last.n.checked_mul(1 << doubling)?;
                let log_ratio = last.log_ratio + law.log_ratio(n) - law.log_ratio(last.n);
                all.push(Point {
                    n,
                    log_ratio,
                    trials: 0,
                    ..last
                });
            }
            let count = fitter.allowed.sizes.len() + doublings as usize;
            let fitted = &all[all.len() - (count - left_out(count, fitter.settings))..];
            let decides = |&trials: &usize| {
                let raised = |point: &Point| Point {
                    trials: point.trials.max(trials),
                    ..*point
                };
                let raised = Vec::from_iter(fitted.iter().map(raised));
                fitted.iter().any(|point| point.trials < trials)
                    && forecast(kind, &raised, margin)
                        .is_some_and(|it| it != ClaimOutcome::Undecided)
            };
            let trials = TRIAL_COUNTS.into_iter().find(decides)?;
            // Sizes below the new fit range still count towards the larger half.
            let short = (all.iter()).filter(|one| one.n >= fitted[0].n || one.trials == 0);
            let short = short.filter(|one| one.trials < trials);
            let added = Vec::from_iter(short.map(|one| (one.n, trials - one.trials)));
            let times = (added.iter()).map(|&(n, more)| Some(more as f64 * fitter.mean_at(n)?));
            Some(Plan {
                trials,
                time: times.sum::<Option<f64>>().filter(|time| time.is_finite())?,
                added,
                assumption: match doublings {
                    0 => Assumption::SameMeans,
                    _ => law.assumption(),
                },
            })
        };
        let plans = (0..=MOST_DOUBLINGS).filter_map(plan);
        plans.min_by(|a, b| a.time.total_cmp(&b.time))
    };
    laws(&measured).iter().find_map(cheapest)
}

/// How mean/f may go on beyond the largest size.
enum Law {
    /// n^drift.
    Power { drift: f64 },
    /// (a + b/ln n)^sign, with the sign of the drift.
    LowerOrder { a: f64, b: f64, sign: f64 },
}

impl Law {
    /// Up to a constant.
    fn log_ratio(&self, n: usize) -> f64 {
        let log_n = libm::log(n as f64);
        match *self {
            Self::Power { drift } => drift * log_n,
            Self::LowerOrder { a, b, sign } => sign * libm::log(a + b / log_n),
        }
    }

    fn assumption(&self) -> Assumption {
        match self {
            Self::Power { .. } => Assumption::SameDrift,
            Self::LowerOrder { .. } => Assumption::LowerOrder,
        }
    }

    /// The summed squares of the residuals, whatever the constant.
    fn misfit(&self, points: &[Point]) -> f64 {
        let residuals = || (points.iter()).map(|one| one.log_ratio - self.log_ratio(one.n));
        let centre = mean(residuals());
        residuals().map(|it| (it - centre) * (it - centre)).sum()
    }
}

/// The least-squares fits of both laws, the better first.
fn laws(points: &[Point]) -> Vec<Law> {
    let column = |of: &dyn Fn(&Point) -> f64| Vec::from_iter(points.iter().map(of));
    let Some(drift) = slope(&column(&Point::log_n), &column(&|one| one.log_ratio)) else {
        return Vec::new();
    };
    let sign = drift.signum();
    let x = column(&|one| one.log_n().recip());
    let y = column(&|one| libm::exp(sign * (one.log_ratio - points[0].log_ratio)));
    let lower_order = slope(&x, &y).map(|b| {
        let a = mean(y.iter().zip(&x).map(|(y, x)| y - b * x));
        Law::LowerOrder { a, b, sign }
    });
    let mut laws = vec![Law::Power { drift }];
    laws.extend(lower_order.filter(|law| law.misfit(points).is_finite()));
    // Two sizes fit either law exactly.
    if points.len() > 2 {
        laws.sort_by(|a, b| a.misfit(points).total_cmp(&b.misfit(points)));
    }
    laws
}
