//! The trials of one size, and their summary.

use super::bootstrap::{Statistic, mean};
use super::{Estimated, SizeSummary};
use crate::results::{Size, Trial};
use crate::settings::{Bound, Quantities};

/// Bounds beyond these are left unfitted, so that no product or square of the fits overflows.
const BOUND_VALUES: std::ops::RangeInclusive<f64> = 1e-100..=1e100;

/// One trial, from a results folder or from another program's table.
#[derive(Clone, Copy, Debug)]
pub(super) struct Observation {
    pub time: f64,
    pub solved: bool,
    pub graph: Quantities,
}

impl Observation {
    pub(super) fn of(trial: &Trial, n: usize) -> Self {
        Self {
            time: trial.iterations as f64,
            solved: trial.solved,
            graph: Quantities {
                n: n as f64,
                m: Some(trial.arcs.into()),
                delta: Some(trial.max_degree.into()),
                ell: trial.ell.map(f64::from),
            },
        }
    }

    /// A censored trial takes longer than one that was solved at the same time. The graph only
    /// makes the order total; the bits of numbers that are not negative sort as the numbers do.
    fn order(&self) -> impl Ord + use<> {
        let graph = [self.graph.m, self.graph.delta, self.graph.ell];
        let graph = graph.map(|value| value.map(f64::to_bits));
        (self.time.to_bits(), !self.solved, graph)
    }
}

#[derive(Clone, Debug)]
pub(super) struct Sample {
    pub summary: SizeSummary,
    /// By ascending time, so that the order of a table's rows changes nothing.
    pub observations: Vec<Observation>,
    /// None unless the mean is known and positive.
    pub log_mean: Option<Statistic>,
}

impl Sample {
    pub(super) fn of(size: &Size) -> Self {
        let observe = |trial| Observation::of(trial, size.n);
        let observations = size.trials.iter().map(observe).collect();
        let mut sample = Self::new(size.n, size.planned as usize, observations);
        sample.summary.optimal_share = super::shares::summary(&size.trials);
        sample
    }

    pub(super) fn new(n: usize, planned: usize, mut observations: Vec<Observation>) -> Self {
        observations.sort_unstable_by(|a, b| {
            (a.time.total_cmp(&b.time)).then_with(|| a.order().cmp(&b.order()))
        });
        let times = Vec::from_iter(observations.iter().map(|one| one.time));
        let trials = times.len();
        let solved = observations.iter().filter(|one| one.solved).count();
        let expected = (solved > 0).then(|| times.iter().sum::<f64>() / solved as f64);
        let mean = expected.filter(|_| solved == trials);
        let log_mean = mean.and_then(|_| Statistic::log_mean(&times));
        let interval = (log_mean.as_ref()).and_then(|log| log.estimate().exp().interval);

        let known = &times[..observations.iter().take_while(|one| one.solved).count()];
        let quantile = |percent| quantile(known, trials, percent);
        let summary = SizeSummary {
            n,
            planned,
            trials,
            solved,
            mean: mean.map(|value| Estimated { value, interval }),
            standard_deviation: mean.and_then(|mean| standard_deviation(&times, mean)),
            expected_running_time: expected,
            min: quantile(0),
            q05: quantile(5),
            q25: quantile(25),
            median: quantile(50),
            q75: quantile(75),
            q95: quantile(95),
            max: quantile(100),
            fitted: false,
            optimal_share: None,
        };
        Self {
            summary,
            observations,
            log_mean,
        }
    }

    /// The bound's mean over the trials' graphs, and log(mean time / that) where there is one.
    pub(super) fn against(&self, bound: &Bound) -> Option<(f64, Option<Statistic>)> {
        let value = |graph| bound.value(graph).filter(|f| BOUND_VALUES.contains(f));
        let first = &self.observations.first()?.graph;
        let common = value(first)?;
        let pair = |one: &Observation| match one.graph == *first {
            true => Some((one.time, common)),
            false => Some((one.time, bound.value(&one.graph)?)),
        };
        let pairs: Vec<_> = self.observations.iter().map(pair).collect::<Option<_>>()?;
        let log_mean = self.log_mean.as_ref();
        if pairs.iter().all(|pair| pair.1 == common) {
            return Some((common, log_mean.map(|log| log.plus(-libm::log(common)))));
        }
        // The bound is then an estimate too, and it rises and falls with the times.
        let centre = mean(pairs.iter().map(|pair| pair.1));
        let ratio = || log_mean.and_then(|_| Statistic::log_ratio(&pairs));
        BOUND_VALUES.contains(&centre).then(|| (centre, ratio()))
    }
}

fn standard_deviation(sorted: &[f64], mean: f64) -> Option<f64> {
    match sorted {
        [] | [_] => None,
        [first, .., last] if first == last => Some(0.0),
        _ => {
            let squares: f64 = sorted.iter().map(|x| (x - mean) * (x - mean)).sum();
            Some((squares / (sorted.len() - 1) as f64).sqrt())
        }
    }
}

/// Interpolates between order statistics, of which `known` are those before any censored trial.
pub(crate) fn quantile(known: &[f64], trials: usize, percent: usize) -> Option<f64> {
    let hundredths = trials.checked_sub(1)? * percent;
    let below = known.get(hundredths / 100)?;
    let above = known.get(hundredths.div_ceil(100))?;
    Some(below + (above - below) * (hundredths % 100) as f64 / 100.0)
}
