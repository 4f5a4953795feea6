//! The quantiles and tails that the analysis takes from statrs.
//!
//! statrs calls the system's `exp` and `ln`, whose last bits vary, so its results are rounded.

use statrs::distribution::{ChiSquared, ContinuousCDF, Normal, StudentsT};
use statrs::function::beta::{checked_beta_reg, inv_beta_reg};

use super::{Interval, Share};

/// What a 95% interval leaves out on each side.
const TAIL: f64 = 0.025;

fn rounded(value: f64) -> f64 {
    format!("{value:.7e}").parse().unwrap_or(value)
}

/// Up to this sum of shapes, statrs's inverse has all eight digits and is ten times as quick as
/// bisection. Beyond it that loses digits, and near 10⁷ it never returns.
const LARGEST_SHAPES_TO_INVERT: f64 = 2000.0;

fn beta_quantile(a: f64, b: f64, probability: f64) -> f64 {
    if a + b <= LARGEST_SHAPES_TO_INVERT {
        return inv_beta_reg(a, b, probability);
    }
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

/// The chance that the ratio of two sums of squares, with these degrees of freedom, is exceeded.
pub(super) fn f_tail([between, within]: [f64; 2], freedom: [usize; 2]) -> f64 {
    let [first, second] = freedom.map(|freedom| freedom as f64 / 2.0);
    checked_beta_reg(second, first, within / (within + between)).map_or(1.0, rounded)
}

/// The exact binomial interval of Clopper and Pearson (1934).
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

#[cfg(test)]
mod tests {
    use super::*;

    /// The expected values are SciPy's.
    #[test]
    fn quantiles_are_right_for_few_trials_and_for_millions() {
        let close = |found: f64, expected: f64| {
            assert!((found / expected - 1.0).abs() < 1e-6, "{found}, {expected}");
        };
        for (freedom, quantile) in [
            (1.0, 12.706_204_7),
            (2.5, 3.574_654_84),
            (9999.0, 1.960_201_26),
            (2e7, 1.959_964_10),
        ] {
            close(student_quantile(freedom), quantile);
        }
        for (hits, trials, low, high) in [
            (3, 10, 0.066_739_511, 0.652_452_85),
            (2000, 5000, 0.386_382_675, 0.413_734_19),
            (50_000, 100_000, 0.496_896_062, 0.503_103_938),
            (1, 10_000_000, 2.531_780_8e-9, 5.571_642_1e-7),
            (5_000_000, 10_000_000, 0.499_690_053, 0.500_309_947),
        ] {
            let interval = clopper_pearson(hits, trials).interval;
            close(interval.low, low);
            close(interval.high, high);
        }
    }
}
