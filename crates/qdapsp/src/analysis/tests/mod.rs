//! Tests on synthetic times with a known law.

mod calibration;
mod claims;
mod comparisons;
mod console;
mod degenerate;
mod growth;
mod sweeps;
mod tables;

use std::f64::consts::TAU;
use std::ops::RangeInclusive;

use rand::Rng;
use rand_pcg::Pcg64;

use super::*;
use crate::results::{Size, Trial};
use crate::settings::{Design, FitSettings};

struct Noise(Pcg64);

impl Noise {
    fn new(seed: u128) -> Self {
        Self(Pcg64::new(seed, 0))
    }

    fn uniform(&mut self) -> f64 {
        ((self.0.next_u64() >> 11) as f64 + 0.5) / (1_u64 << 53) as f64
    }

    fn exponential(&mut self) -> f64 {
        -libm::log(self.uniform())
    }

    /// With mean 1 and this standard deviation.
    fn log_normal(&mut self, deviation: f64) -> f64 {
        let variance = libm::log(1.0 + deviation * deviation);
        let normal = (2.0 * self.exponential()).sqrt() * libm::cos(TAU * self.uniform());
        libm::exp(variance.sqrt() * normal - variance / 2.0)
    }

    /// Sizes 2^power, whose times have the mean `law` and this relative deviation.
    fn series(
        &mut self,
        powers: RangeInclusive<u32>,
        trials: usize,
        deviation: f64,
        law: impl Fn(f64) -> f64,
    ) -> Series {
        let sizes = powers.map(|power| 1 << power);
        series(sizes.map(|n| {
            let time = |_| (law(n as f64) * self.log_normal(deviation)).round() as u64;
            size(n, (0..trials).map(time))
        }))
    }
}

fn size(n: usize, times: impl IntoIterator<Item = u64>) -> Size {
    let trial = |(number, iterations)| Trial {
        number,
        iterations,
        solved: true,
        arcs: 2 * n as u32,
        max_degree: 2,
        ell: Some(3),
        ..Trial::default()
    };
    let trials = Vec::from_iter((0..).zip(times).map(trial));
    Size {
        n,
        planned: trials.len() as u32,
        trials,
        ..Size::default()
    }
}

fn censor(size: &mut Size, budget: u64) {
    for trial in &mut size.trials {
        trial.solved = trial.iterations <= budget;
        trial.iterations = trial.iterations.min(budget);
    }
}

/// With the paper's settings, on `kn`.
pub(crate) fn design(algorithm: &str, crossover_probability: f64) -> Design {
    let mut design = Design {
        algorithm: algorithm.to_owned(),
        family: Some("kn".to_owned()),
        ..Design::default()
    };
    (design.settings).set("crossover_probability", crossover_probability);
    design
}

pub(crate) fn series(sizes: impl IntoIterator<Item = Size>) -> Series {
    Series {
        design: design("qd-ea", 0.0),
        sizes: sizes.into_iter().collect(),
        ..Series::default()
    }
}

fn results(series: Vec<Series>, fit: FitSettings) -> Results {
    let experiment = Experiment {
        name: "trial".to_owned(),
        fit,
        series,
        ..Experiment::default()
    };
    Results {
        experiments: vec![experiment],
        ..Results::default()
    }
}

fn bounds(texts: &[&str]) -> FitSettings {
    FitSettings {
        bounds: Some(texts.iter().map(|text| text.parse().unwrap()).collect()),
        ..FitSettings::default()
    }
}

fn analysed(series: Series, fit: FitSettings) -> SeriesAnalysis {
    let mut analysis = analyse(&results(vec![series], fit));
    analysis.experiments.remove(0).series.remove(0)
}

fn kinds(growth: &Growth) -> Vec<&'static str> {
    growth.warnings.iter().map(Warning::kind).collect()
}

#[track_caller]
fn assert_close(found: f64, expected: f64, tolerance: f64) {
    let error = (found - expected).abs();
    assert!(error <= tolerance, "{found} is not {expected}");
}
