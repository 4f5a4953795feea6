//! The quantiles and tails that the analysis takes from statrs.
//!
//! statrs calls the system's `exp` and `ln`, whose last bits vary, so its results are rounded.

use statrs::distribution::{ChiSquared, ContinuousCDF, Normal, StudentsT};
use statrs::function::beta::checked_beta_reg;

use super::{Interval, Share};

/// What a 95% interval leaves out on each side.
const TAIL: f64 = 0.025;

fn rounded(value: f64) -> f64 {
    format!("{value:.7e}").parse().unwrap_or(value)
}

/// By bisection, which ends after a fixed number of steps whatever the shapes.
fn beta_quantile(a: f64, b: f64, probability: f64) -> f64 {
    let (mut low, mut high) = (0.0, 1.0);
    for _ in 0..70 {
        let middle = f64::midpoint(low, high);
        if checked_beta_reg(a, b, middle).is_ok_and(|below| below < probability) {
            low = middle;
        } else {
            high = middle;
        }
    }
    high
}

/// The 97.5% quantile of Student's t.
pub(super) fn student_quantile(freedom: f64) -> f64 {
    let x = beta_quantile(freedom / 2.0, 0.5, 2.0 * TAIL);
    rounded((freedom * (1.0 - x) / x).sqrt())
}

/// The chance that a value of Student's t exceeds `statistic`.
pub(super) fn student_tail(statistic: f64, freedom: f64) -> Option<f64> {
    let distribution = StudentsT::new(0.0, 1.0, freedom).ok()?;
    (statistic.is_finite()).then(|| rounded(distribution.sf(statistic)))
}

/// The chance that a standard normal value is further from zero than `z`.
pub(super) fn normal_tails(z: f64) -> f64 {
    let tails = 2.0 * Normal::standard().sf(z.abs());
    if tails < 1e-300 { 0.0 } else { rounded(tails) }
}

/// The chance that a χ² value exceeds `statistic`.
pub(super) fn chi_squared_tail(statistic: f64, freedom: usize) -> Option<f64> {
    let distribution = ChiSquared::new(freedom as f64).ok()?;
    (statistic.is_finite()).then(|| rounded(distribution.sf(statistic)))
}

pub(super) fn clopper_pearson(hits: usize, trials: usize) -> Share {
    let (yes, no) = (hits as f64, (trials - hits) as f64);
    let end = |a, b, probability| rounded(beta_quantile(a, b, probability));
    let mut interval = Interval {
        low: 0.0,
        high: 1.0,
    };
    if hits > 0 {
        interval.low = end(yes, no + 1.0, TAIL);
    }
    if hits < trials {
        interval.high = end(yes + 1.0, no, 1.0 - TAIL);
    }
    Share {
        value: yes / trials as f64,
        interval,
    }
}
