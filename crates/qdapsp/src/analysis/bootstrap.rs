//! Studentised bootstrap intervals (Efron and Tibshirani, An Introduction to the Bootstrap, 1993).
//!
//! Each size is resampled once. Every slope, constant and ratio is a weighted sum of the sizes'
//! statistics, so its interval needs no further resampling.

use std::sync::Arc;

use rand::Rng;
use rand_pcg::Pcg64Mcg;
use rayon::prelude::*;

use super::distributions::student_quantile;
use super::{Estimated, Interval};
use crate::split_mix::split_mix;

/// With this many, the 2.5% quantiles are the 50th from each end exactly.
pub(super) const RESAMPLES: usize = 1999;
const TAIL_PLACE: usize = (RESAMPLES + 1) / 40 - 1;
/// With fewer trials, too many resamples repeat one value and have no standard error.
const FEWEST_TO_RESAMPLE: usize = 5;
/// A sum that cancels to this share of its terms is zero but for rounding.
const ROUNDING: f64 = 1e-12;

/// A statistic of one size, with what is needed for its interval.
#[derive(Clone, Debug)]
pub(super) struct Statistic {
    pub value: f64,
    /// The squared standard error.
    pub variance: f64,
    pub trials: usize,
    /// Empty with too few trials or no spread.
    resamples: Arc<[Resample]>,
}

#[derive(Clone, Copy, Debug, Default)]
struct Resample {
    /// The statistic of the resample, less that of the sample.
    shift: f64,
    variance: f64,
}

impl Resample {
    /// For a logarithm, from the two relative means whose ratio it takes and the summed squares
    /// of the residuals, which are `squares` − `explained`.
    fn of_log(above: f64, below: f64, squares: f64, explained: f64, count: f64) -> Self {
        let [above, below] = [above, below].map(|mean| if mean < ROUNDING { 0.0 } else { mean });
        let residual = squares - explained;
        let has_spread = residual > ROUNDING * squares && above > 0.0 && below > 0.0;
        Self {
            shift: libm::log(above / below),
            variance: match has_spread {
                true => residual / (above * above * count * (count - 1.0)),
                false => 0.0,
            },
        }
    }
}

pub(super) fn mean(values: impl ExactSizeIterator<Item = f64>) -> f64 {
    let count = values.len() as f64;
    values.sum::<f64>() / count
}

impl Statistic {
    /// The logarithm of the mean, if that is positive.
    pub(super) fn log_mean(times: &[f64]) -> Option<Self> {
        let centre = Some(mean(times.iter().copied())).filter(|mean| *mean > 0.0)?;
        let count = times.len() as f64;
        let deviations = Vec::from_iter(times.iter().map(|time| time / centre - 1.0));
        let resample = |seed| {
            let [sum, squares] = resampled_sums(&deviations, seed, |d| [d, d * d]);
            Resample::of_log(1.0 + sum / count, 1.0, squares, sum * sum / count, count)
        };
        let all_equal = times.iter().all(|time| *time == times[0]);
        Some(Self::new(centre, &deviations, all_equal, resample))
    }

    /// The logarithm of the ratio of two positive means, whose trials are resampled as pairs.
    pub(super) fn log_ratio(pairs: &[(f64, f64)]) -> Option<Self> {
        let above = Some(mean(pairs.iter().map(|pair| pair.0))).filter(|mean| *mean > 0.0)?;
        let below = Some(mean(pairs.iter().map(|pair| pair.1))).filter(|mean| *mean > 0.0)?;
        let count = pairs.len() as f64;
        let relative = |&(x, y): &(f64, f64)| (x / above - y / below, y / below);
        let rows = Vec::from_iter(pairs.iter().map(relative));
        let resample = |seed| {
            let terms = |(d, y): (f64, f64)| [d, y, d * d, d * y, y * y];
            let [d, y, dd, dy, yy] = resampled_sums(&rows, seed, terms);
            let excess = d / y;
            let (squares, explained) = (dd + excess * excess * yy, 2.0 * excess * dy);
            Resample::of_log((d + y) / count, y / count, squares, explained, count)
        };
        let deviations = Vec::from_iter(rows.iter().map(|row| row.0));
        let proportional = deviations.iter().all(|d| d.abs() < ROUNDING);
        Some(Self::new(
            above / below,
            &deviations,
            proportional,
            resample,
        ))
    }

    fn new(
        centre: f64,
        deviations: &[f64],
        no_spread: bool,
        resample: impl Fn(u64) -> Resample + Sync,
    ) -> Self {
        let trials = deviations.len();
        let mut statistic = Self {
            value: libm::log(centre),
            variance: 0.0,
            trials,
            resamples: Arc::default(),
        };
        if no_spread {
            return statistic;
        }
        statistic.variance = mean(deviations.iter().map(|d| d * d)) / (trials as f64 - 1.0);
        if trials >= FEWEST_TO_RESAMPLE {
            // The data are the seed: nobody chooses it, and equal data get equal intervals.
            let absorb = |seed: u64, d: &f64| split_mix(seed ^ d.to_bits(), 0);
            let seed = deviations.iter().fold(centre.to_bits(), absorb);
            let numbers = (0..RESAMPLES).into_par_iter();
            let resamples: Vec<_> = numbers
                .with_min_len((1 << 18) / trials + 1)
                .map(|number| resample(seed.wrapping_add(number as u64)))
                .collect();
            statistic.resamples = resamples.into();
        }
        statistic
    }

    /// For a forecast. Its intervals come from Student's t.
    pub(super) fn assumed(value: f64, variance: f64, trials: usize) -> Self {
        Self {
            value,
            variance,
            trials,
            resamples: Arc::default(),
        }
    }

    pub(super) fn plus(&self, constant: f64) -> Self {
        Self {
            value: self.value + constant,
            ..self.clone()
        }
    }

    /// The same statistic on the natural scale.
    pub(super) fn exp(&self) -> Self {
        let value = libm::exp(self.value);
        let convert = |resample: &Resample| {
            let resampled = value * libm::exp(resample.shift);
            Resample {
                shift: resampled - value,
                variance: resampled * resampled * resample.variance,
            }
        };
        Self {
            value,
            variance: value * value * self.variance,
            trials: self.trials,
            resamples: self.resamples.iter().map(convert).collect(),
        }
    }

    pub(super) fn estimate(&self) -> Estimated {
        weighted_sum(&[1.0], &[self])
    }
}

/// The sums of `terms` over as many draws with replacement as there are rows.
fn resampled_sums<Row: Copy, const K: usize>(
    rows: &[Row],
    seed: u64,
    terms: impl Fn(Row) -> [f64; K],
) -> [f64; K] {
    let state = u128::from(split_mix(seed, 0)) << 64 | u128::from(split_mix(!seed, 0));
    let mut generator = Pcg64Mcg::new(state);
    let count = rows.len() as u64;
    // Half a word picks a row, with chances that are equal to within 2⁻³².
    let pick = |half: u32| terms(rows[(u64::from(half).wrapping_mul(count) >> 32) as usize]);
    let mut sums = [0.0; K];
    if count % 2 == 1 {
        sums = pick(generator.next_u64() as u32);
    }
    let mut left = count / 2;
    while left > 0 {
        let word = generator.next_u64();
        let (one, other) = (pick(word as u32), pick((word >> 32) as u32));
        let mut place = 0;
        while place < K {
            sums[place] += one[place] + other[place];
            place += 1;
        }
        left -= 1;
    }
    sums
}

/// Σ weight · statistic over independent statistics, with its interval.
pub(super) fn weighted_sum(weights: &[f64], statistics: &[&Statistic]) -> Estimated {
    let terms = Vec::from_iter(weights.iter().copied().zip(statistics.iter().copied()));
    let value = terms.iter().map(|(w, term)| w * term.value).sum::<f64>();
    let variance: f64 = terms.iter().map(|(w, term)| w * w * term.variance).sum();
    let fewest = terms.iter().map(|(_, term)| term.trials).min().unwrap_or(0);
    let interval = (fewest > 1 && variance.is_normal()).then(|| {
        let any_resampled = terms.iter().any(|(_, term)| !term.resamples.is_empty());
        let resampled =
            (fewest >= FEWEST_TO_RESAMPLE && any_resampled).then(|| bootstrap_quantiles(&terms));
        let (low, high) =
            (resampled.flatten()).unwrap_or_else(|| welch_quantiles(&terms, variance));
        Interval {
            low: value - high * variance.sqrt(),
            high: value - low * variance.sqrt(),
        }
    });
    Estimated { value, interval }
}

/// None if so many resamples have no spread that the interval would be unbounded.
fn bootstrap_quantiles(terms: &[(f64, &Statistic)]) -> Option<(f64, f64)> {
    let mut sums = vec![Resample::default(); RESAMPLES];
    for (place, (weight, term)) in terms.iter().enumerate() {
        // Statistics of equal data have equal resamples. Staggered, they are independent again.
        let (front, back) = term.resamples.split_at(place % (term.resamples.len() + 1));
        for (sum, resample) in sums.iter_mut().zip(back.iter().chain(front)) {
            sum.shift += weight * resample.shift;
            sum.variance += weight * weight * resample.variance;
        }
    }
    let pivots = sums.iter().map(|sum| sum.shift / sum.variance.sqrt());
    let mut pivots = Vec::from_iter(pivots.map(|t| if t.is_nan() { 0.0 } else { t }));
    let mut quantile = |place| *pivots.select_nth_unstable_by(place, f64::total_cmp).1;
    let (low, high) = (quantile(TAIL_PLACE), quantile(RESAMPLES - 1 - TAIL_PLACE));
    (low.is_finite() && high.is_finite() && low < 0.0 && high > 0.0).then_some((low, high))
}

fn welch_quantiles(terms: &[(f64, &Statistic)], variance: f64) -> (f64, f64) {
    let quantile = student_quantile(welch_freedom(terms, variance));
    (-quantile, quantile)
}

/// The degrees of freedom of a weighted sum with this variance (Satterthwaite 1946, Welch 1947).
pub(super) fn welch_freedom(terms: &[(f64, &Statistic)], variance: f64) -> f64 {
    let part = |(weight, term): &(f64, &Statistic)| {
        let share = weight * weight * term.variance / variance;
        share * share / (term.trials as f64 - 1.0)
    };
    1.0 / terms.iter().map(part).sum::<f64>()
}

impl Estimated {
    /// From logarithms to the natural scale.
    pub(super) fn exp(self) -> Self {
        let convert = |interval: Interval| Interval {
            low: libm::exp(interval.low),
            high: libm::exp(interval.high),
        };
        Self {
            value: libm::exp(self.value),
            interval: (self.interval.map(convert)).filter(|interval| interval.high.is_finite()),
        }
    }
}
