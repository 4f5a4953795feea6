//! How many iterations a round stands for, and at which of them its candidates fell.

use crate::chance::{Chance, Generator, RawDraws};
use crate::observer::Tracker;
use rand::Rng;

/// A round ends with its last candidate, so its length is negative binomial. Given the length,
/// the other candidates lie at uniform iterations, and those that passed are a uniform choice
/// among all. Their iterations come from a generator of their own, so that a trial is the same
/// whether or not anyone asks for them.
#[derive(Default)]
pub(super) struct Clock {
    length: u64,
    candidates: usize,
    passed: usize,
    key: u128,
    /// The iterations of the candidates that passed, counted from 1. Empty until needed.
    times: Vec<u64>,
    taken: Vec<u64>,
    elapsed: u64,
}

impl Clock {
    pub(super) fn start(&mut self, candidates: usize, passed: usize, q: f64, rng: &mut Generator) {
        let idle = if q < 1.0 {
            poisson(gamma(candidates as f64, rng) * (1.0 - q) / q, rng)
        } else {
            0
        };
        self.length = idle.saturating_add(candidates as u64);
        self.key = u128::from(rng.next_u64()) << 64 | u128::from(rng.next_u64());
        (self.candidates, self.passed, self.elapsed) = (candidates, passed, 0);
        self.times.clear();
    }

    pub(super) fn length(&self) -> u64 {
        self.length
    }

    /// Moves the trial on to the iteration of a passed candidate, or returns false at the budget.
    #[inline]
    pub(super) fn move_to(&mut self, turn: usize, tracker: &mut Tracker<'_>) -> bool {
        if self.times.is_empty() {
            self.place_candidates();
        }
        let before = std::mem::replace(&mut self.elapsed, self.times[turn]);
        tracker.advance(self.elapsed - before)
    }

    pub(super) fn move_to_end(&self, tracker: &mut Tracker<'_>) {
        tracker.advance(self.length - self.elapsed);
    }

    fn place_candidates(&mut self) {
        let (rng, times) = (&mut Generator::new(self.key), &mut self.times);
        let last_passed = rng.below(self.candidates) < self.passed;
        let (wanted, range) = (self.passed - usize::from(last_passed), self.length - 1);
        // Drawing again for each repeat treats all iterations alike. Where they lie close together,
        // a bit for each sorts them faster than comparisons do.
        if range < 64 * wanted as u64 {
            self.taken.clear();
            self.taken.resize((range as usize).div_ceil(64), 0);
            let mut missing = wanted;
            while missing > 0 {
                let time = rng.below(range as usize);
                let (word, bit) = (&mut self.taken[time / 64], 1 << (time % 64));
                missing -= usize::from(*word & bit == 0);
                *word |= bit;
            }
            for (first, mut word) in (1..).step_by(64).zip(self.taken.iter().copied()) {
                while word != 0 {
                    times.push(first + u64::from(word.trailing_zeros()));
                    word &= word - 1;
                }
            }
        }
        while times.len() < wanted {
            let missing = times.len()..wanted;
            times.extend(missing.map(|_| 1 + rng.below(range as usize) as u64));
            times.sort_unstable();
            times.dedup();
        }
        times.extend(last_passed.then_some(self.length));
    }
}

/// A gamma variable with a shape of at least 1, by rejection from a log-logistic law (Cheng 1977).
fn gamma(shape: f64, rng: &mut Generator) -> f64 {
    let root = (2.0 * shape - 1.0).sqrt();
    loop {
        let (u, height) = (rng.unit(), rng.unit());
        let log_ratio = libm::log(u / (1.0 - u)) / root;
        let log_density = (shape + root) * log_ratio - shape * libm::expm1(log_ratio);
        if u < 1.0 && libm::log(4.0 * u * u * height) <= log_density {
            return shape * libm::exp(log_ratio);
        }
    }
}

/// A Poisson variable that saturates at `u64::MAX`. Large means use Hörmann's transformed
/// rejection (1993), whose constants these are.
fn poisson(mean: f64, rng: &mut Generator) -> u64 {
    if mean < 10.0 {
        return rng.poisson_by_product(libm::exp(-mean)) as u64;
    } else if mean > 1e20 {
        return u64::MAX;
    }
    let b = 0.931 + 2.53 * mean.sqrt();
    let (a, hat) = (0.02483 * b - 0.059, 1.1239 + 1.1328 / (b - 3.4));
    loop {
        let (u, height) = (rng.unit() - 0.5, rng.unit());
        let margin = 0.5 - u.abs();
        let count = ((2.0 * a / margin + b) * u + mean + 0.43).floor();
        let log_height = libm::log(height * hat / (a / (margin * margin) + b));
        if margin > 0.0 && count >= 0.0 && log_height <= log_poisson(count, mean) {
            return count as u64;
        }
    }
}

/// ln P(X = count). For large counts, Stirling's series keeps the large terms from cancelling.
fn log_poisson(count: f64, mean: f64) -> f64 {
    if count < 300.0 {
        return count * libm::log(mean) - mean - libm::lgamma(count + 1.0);
    }
    let (gap, tau) = (count - mean, std::f64::consts::TAU);
    let series = (1.0 - 1.0 / (30.0 * count * count)) / (12.0 * count);
    gap - count * libm::log1p(gap / mean) - 0.5 * libm::log(tau * count) - series
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::graphs::generator;
    use crate::tests::sample::{SIGNIFICANCE, fit_to_law};
    use statrs::distribution::{ContinuousCDF, DiscreteCDF, Gamma, Normal, Poisson};

    const DRAWS: usize = 200_000;

    #[test]
    fn gamma_and_poisson_variables_have_their_laws() {
        let (rng, mut p_values) = (&mut generator(1), Vec::new());
        for shape in [1.0, 32.0, 1024.0] {
            let law = Gamma::new(shape, 1.0).unwrap();
            p_values.push(fit_to_law((0..DRAWS).map(|_| gamma(shape, rng)), |x| {
                law.cdf(x)
            }));
        }
        for mean in [0.2, 9.9, 10.0, 47.3, 300.0, 20_000.0] {
            let law = Poisson::new(mean).unwrap();
            p_values.push(fit_to_law(
                (0..DRAWS).map(|_| poisson(mean, rng) as f64),
                |x| law.cdf(x as u64),
            ));
        }
        // At this mean the normal law is within 10⁻⁷.
        let law = Normal::new(1e14, 1e7).unwrap();
        p_values.push(fit_to_law(
            (0..DRAWS).map(|_| poisson(1e14, rng) as f64),
            |x| law.cdf(x),
        ));
        let least = SIGNIFICANCE / p_values.len() as f64;
        assert!(p_values.iter().all(|&p| p > least), "{p_values:?}");
    }

    /// If each candidate passes with some probability, the gaps between those that do, across
    /// rounds, are geometric.
    #[test]
    fn passed_candidates_lie_geometric_waits_apart() {
        let cases = [
            (1.0, 0.4),
            (0.7, 1.0),
            (0.3, 0.2),
            (0.01, 0.9),
            (1e-10, 0.1),
        ];
        let rng = &mut generator(2);
        for (q, passes) in cases {
            let (mut clock, mut tracker, mut times) =
                (Clock::default(), crate::tests::unwatched(), vec![0]);
            while times.len() < DRAWS {
                let passed = rng.binomial(12, passes);
                clock.start(12, passed, q, rng);
                for turn in 0..passed {
                    clock.move_to(turn, &mut tracker);
                    times.push(tracker.progress.iterations);
                }
                clock.move_to_end(&mut tracker);
            }
            let gaps = times.windows(2).map(|pair| (pair[1] - pair[0]) as f64);
            let p = fit_to_law(gaps, |gap| -(gap * (-q * passes).ln_1p()).exp_m1());
            assert!(p > SIGNIFICANCE / cases.len() as f64, "q = {q}: p = {p}");
        }
    }
}
