//! The best value of a swept parameter at each n, and those that the data cannot tell from it.
//!
//! This is subset selection in the sense of Gupta (Technometrics 7, 1965). A value is ruled out
//! if a one-sided t test finds it slower than the one with the lowest mean. Any of the k − 1
//! others could be that one, so each test has the level 5% / (k − 1), and the truly best value is
//! ruled out with a probability of at most 5%.

use std::collections::BTreeSet;

use statrs::distribution::{ContinuousCDF, StudentsT};

use super::bootstrap::mean;
use super::{BestValue, Contender, SeriesAnalysis, SizeSummary, Sweep};
use crate::results::{Series, Size};
use crate::settings::{Label, Parameter};

const LEVEL: f64 = 0.05;

pub(super) fn sweeps(all: &[Series], found: &[SeriesAnalysis]) -> Vec<Sweep> {
    let mut parameters = Vec::new();
    for parameter in all.iter().flat_map(|series| series.design.quantities()) {
        if !parameters.contains(&parameter) {
            parameters.push(parameter);
        }
    }
    let mut sweeps = Vec::new();
    for parameter in parameters {
        let common = |place: usize| {
            let has_it = all[place].design.get(&parameter).is_some();
            has_it.then(|| found[place].label.without(&parameter))
        };
        for (label, series) in groups(all.len(), common) {
            let entries = |n| {
                let entry = |&place: &usize| Entry::of(place, all, found, &parameter, n);
                Vec::from_iter(series.iter().filter_map(entry))
            };
            let sizes = sizes_of(all, &series).into_iter();
            sweeps.push(Sweep {
                sizes: sizes.filter_map(|n| best(entries(n))).collect(),
                parameter: parameter.clone(),
                label,
                series,
            });
        }
    }
    sweeps
}

/// The places below `count` that share a label, where at least two do.
pub(super) fn groups(
    count: usize,
    common: impl Fn(usize) -> Option<Label>,
) -> Vec<(Label, Vec<usize>)> {
    let mut groups: Vec<(Label, Vec<usize>)> = Vec::new();
    for (label, place) in (0..count).filter_map(|place| Some((common(place)?, place))) {
        match groups.iter_mut().find(|group| group.0 == label) {
            Some(group) => group.1.push(place),
            None => groups.push((label, vec![place])),
        }
    }
    groups.retain(|group| group.1.len() > 1);
    groups
}

pub(super) fn sizes_of(all: &[Series], places: &[usize]) -> BTreeSet<usize> {
    let sizes = places.iter().flat_map(|&place| &all[place].sizes);
    sizes.map(|size| size.n).collect()
}

/// One series at one n, where it has trials.
struct Entry<'a> {
    contender: Contender,
    size: &'a Size,
    summary: &'a SizeSummary,
    fresh_graphs: bool,
}

impl<'a> Entry<'a> {
    fn of(
        place: usize,
        all: &'a [Series],
        found: &'a [SeriesAnalysis],
        parameter: &Parameter,
        n: usize,
    ) -> Option<Self> {
        let series = &all[place];
        let mut sizes = series.sizes.iter().zip(&found[place].sizes);
        let (size, summary) = sizes.find(|(size, _)| size.n == n && !size.trials.is_empty())?;
        let value = series.at(size).get(parameter)?.number()?;
        Some(Self {
            contender: Contender {
                series: place,
                value,
            },
            size,
            summary,
            fresh_graphs: series.fresh_graphs,
        })
    }

    /// The one-sided p-value for a mean above the other's. A censored trial counts at its budget,
    /// which is below its time, so censoring never rules a value out wrongly.
    fn slower_than(&self, other: &Self) -> f64 {
        let [own, others] = [self, other].map(|entry| &entry.size.trials);
        if self.fresh_graphs && self.size.graph_identity == other.size.graph_identity {
            let differences = own.iter().filter_map(|trial| {
                let place = others.binary_search_by_key(&trial.number, |one| one.number);
                Some(trial.iterations as f64 - others[place.ok()?].iterations as f64)
            });
            return positive_sum(&[differences.collect()]);
        }
        let times = own.iter().map(|trial| trial.iterations as f64);
        let negated = others.iter().map(|trial| -(trial.iterations as f64));
        positive_sum(&[times.collect(), negated.collect()])
    }
}

fn best(mut entries: Vec<Entry>) -> Option<BestValue> {
    entries.sort_by(|a, b| a.contender.value.total_cmp(&b.contender.value));
    let rivals = Some(entries.len().saturating_sub(1)).filter(|&rivals| rivals > 0)?;
    let means = entries
        .iter()
        .filter_map(|one| Some((one, one.summary.mean?)));
    let (best, mean) = means.min_by(|a, b| a.1.value.total_cmp(&b.1.value))?;
    let others = entries.iter().filter(|one| one.contender != best.contender);
    let close = others.filter(|one| one.slower_than(best) > LEVEL / rivals as f64);
    let indistinguishable = Vec::from_iter(close.map(|one| one.contender));
    let is_kept =
        |one: &Entry| one.contender == best.contender || indistinguishable.contains(&one.contender);
    Some(BestValue {
        n: best.size.n,
        best: best.contender,
        mean,
        at_the_edge: is_kept(&entries[0]) || is_kept(&entries[rivals]),
        indistinguishable,
    })
}

/// The one-sided p-value for the means of independent samples having a sum above zero, with
/// Welch's degrees of freedom (Biometrika 34, 1947). For one sample it is Student's test.
fn positive_sum(samples: &[Vec<f64>]) -> f64 {
    let (mut sum, mut variance, mut shares) = (0.0, 0.0, 0.0);
    for sample in samples {
        if sample.len() < 2 {
            return 1.0;
        }
        let (centre, freedom) = (mean(sample.iter().copied()), sample.len() as f64 - 1.0);
        let of_mean = mean(sample.iter().map(|x| (x - centre) * (x - centre))) / freedom;
        sum += centre;
        variance += of_mean;
        shares += of_mean * of_mean / freedom;
    }
    // Without any spread there is nothing to test against.
    let law = StudentsT::new(0.0, 1.0, variance * variance / shares);
    law.map_or(1.0, |law| law.sf(sum / variance.sqrt()))
}
