//! Samples of optimisation times, and the statistical tests on them.

use crate::chance::Generator;
use crate::{Algorithm, Engine, Problem, Trial};
use statrs::distribution::{ChiSquared, ContinuousCDF, Normal};

/// The chance that a correct engine fails a test. Each test divides it among its comparisons.
pub(crate) const SIGNIFICANCE: f64 = 0.001;

/// The two-sided normal limit for one of so many comparisons.
pub(crate) fn z_limit(comparisons: usize) -> f64 {
    -Normal::standard().inverse_cdf(SIGNIFICANCE / (2 * comparisons) as f64)
}

/// Sorted times.
pub(crate) struct Sample(Vec<f64>);

impl Sample {
    pub(crate) fn draw(
        problem: &Problem,
        algorithm: &Algorithm,
        engine: Engine,
        trials: usize,
        rng: &mut Generator,
    ) -> Self {
        let time = |_| {
            let outcome = Trial::new(problem, algorithm)
                .engine(engine)
                .run(rng)
                .unwrap();
            assert!(outcome.solved());
            outcome.iterations() as f64
        };
        Self::of((0..trials).map(time))
    }

    pub(crate) fn of(times: impl Iterator<Item = f64>) -> Self {
        let mut times: Vec<_> = times.collect();
        times.sort_by(f64::total_cmp);
        Self(times)
    }

    fn len(&self) -> f64 {
        self.0.len() as f64
    }

    pub(crate) fn mean(&self) -> f64 {
        self.0.iter().sum::<f64>() / self.len()
    }

    fn central_moment(&self, power: i32) -> f64 {
        let mean = self.mean();
        self.0
            .iter()
            .map(|time| (time - mean).powi(power))
            .sum::<f64>()
            / self.len()
    }

    pub(crate) fn sd(&self) -> f64 {
        (self.central_moment(2) * self.len() / (self.len() - 1.0)).sqrt()
    }

    pub(crate) fn standard_error(&self) -> f64 {
        self.sd() / self.len().sqrt()
    }

    /// The z-score of ln(sd) against a value from so many trials. Small samples understate the
    /// kurtosis, so it is taken to be at least the normal law's.
    pub(crate) fn spread_score(&self, sd: f64, trials: f64) -> f64 {
        let kurtosis = (self.central_moment(4) / self.central_moment(2).powi(2)).max(3.0);
        let variance = (kurtosis - 1.0) / 4.0 * (1.0 / (self.len() - 1.0) + 1.0 / (trials - 1.0));
        (self.sd() / sd).ln() / variance.sqrt()
    }

    /// The p-value of the two-sample Kolmogorov–Smirnov test, bounded by its first term.
    pub(crate) fn same_law(&self, other: &Self) -> f64 {
        let share =
            |sample: &Self, time| sample.0.partition_point(|&t| t <= time) as f64 / sample.len();
        let gaps = self
            .0
            .iter()
            .chain(&other.0)
            .map(|&t| (share(self, t) - share(other, t)).abs());
        let size = self.len() * other.len() / (self.len() + other.len());
        2.0 * (-2.0 * size * gaps.fold(0.0, f64::max).powi(2)).exp()
    }
}

/// The p-value of Pearson's test of draws against a distribution function, in about 40 classes.
pub(crate) fn fit_to_law(draws: impl Iterator<Item = f64>, cdf: impl Fn(f64) -> f64) -> f64 {
    let mut sorted: Vec<f64> = draws.collect();
    sorted.sort_by(f64::total_cmp);
    let mut edges: Vec<f64> = (1..40)
        .map(|class| sorted[class * sorted.len() / 40])
        .collect();
    edges.dedup();
    let total = sorted.len() as f64;
    let up_to = |&edge| {
        [
            sorted.partition_point(|&x| x <= edge) as f64,
            total * cdf(edge),
        ]
    };
    let sums: Vec<_> = [[0.0; 2]]
        .into_iter()
        .chain(edges.iter().map(up_to))
        .chain([[total; 2]])
        .collect();
    let term = |pair: &[[f64; 2]]| {
        let [seen, expected] = [0, 1].map(|side| pair[1][side] - pair[0][side]);
        (seen - expected).powi(2) / expected
    };
    ChiSquared::new(edges.len() as f64)
        .unwrap()
        .sf(sums.windows(2).map(term).sum())
}
