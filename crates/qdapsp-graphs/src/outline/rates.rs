//! Waiting for many events that each have their own rate.

use std::collections::BTreeMap;

/// How many pairs have each rate, to two digits.
#[derive(Default)]
pub(super) struct Rates(BTreeMap<u64, f64>);

impl Rates {
    pub(super) fn add(&mut self, rate: f64) {
        // Around a cycle of zero weight, the order of the targets can hide every way to one.
        let rate = rate.max(1e-9);
        *self.0.entry(rate.to_bits() >> 47 << 47).or_default() += 1.0;
    }

    pub(super) fn sum(&self, term: impl Fn(f64) -> f64) -> f64 {
        let terms = self
            .0
            .iter()
            .map(|(&rate, pairs)| pairs * term(f64::from_bits(rate)));
        terms.sum()
    }

    /// When half a pair is expected to be left, if each of these stands for `scale` pairs.
    pub(super) fn time_to_hit_all(&self, scale: f64) -> f64 {
        let mut time = 0.01;
        for factor in [2.0, 1.02] {
            while scale * self.sum(|rate| libm::exp(-rate * time * factor)) > 0.5 {
                time *= factor;
            }
        }
        time
    }
}
