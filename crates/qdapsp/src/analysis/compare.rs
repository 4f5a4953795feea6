//! Compares the series of one experiment that ran on the same graphs.

use super::bootstrap::{Statistic, weighted_sum};
use super::ranks::{holm, mann_whitney, wilcoxon, wins};
use super::sample::Sample;
use super::{Comparison, RankTest, SeriesAnalysis, SizeComparison};
use crate::results::{Series, Size, Trial};
use crate::settings::Declaration;
use crate::words::count;

/// Beyond this many pairs, they make up most of `fits.json`.
const MANY_PAIRS: usize = 1000;
/// A note names so many series, and only counts more.
const MOST_NAMED: usize = 4;

type Side<'a> = (&'a Size, &'a Sample);

pub(super) fn comparisons(series: &[Series], samples: &[Vec<Sample>]) -> Vec<Comparison> {
    let sides = |place: usize| series[place].sizes.iter().zip(&samples[place]);
    let (mut all, has_baseline) = (Vec::new(), series.iter().any(|one| one.baseline));
    for (first, a) in series.iter().enumerate() {
        for (second, b) in series.iter().enumerate().skip(first + 1) {
            let wanted = !has_baseline || a.baseline || b.baseline;
            if !wanted || !a.design.has_graphs_of(&b.design) {
                continue;
            }
            let paired = a.fresh_graphs && b.fresh_graphs;
            let sizes = Vec::from_iter(sides(first).filter_map(|one| {
                let same_graph = |(size, _): &Side| {
                    size.n == one.0.n && size.graph_identity == one.0.graph_identity
                };
                let other = sides(second).find(same_graph)?;
                let shared_seeds = seed_text(a, one.0) == seed_text(b, other.0);
                compare(one, other, paired || shared_seeds, shared_seeds)
            }));
            all.extend((!sizes.is_empty()).then_some(Comparison {
                first,
                second,
                paired,
                sizes,
            }));
        }
    }
    let tests = all.iter_mut().flat_map(|pair| &mut pair.sizes);
    holm(Vec::from_iter(
        tests.flat_map(|size| &mut size.holm_p_value),
    ));
    let sizes = all.iter_mut().flat_map(|pair| &mut pair.sizes);
    let shares = sizes.flat_map(|size| &mut size.optimal_share);
    holm(Vec::from_iter(shares.flat_map(|it| &mut it.holm_p_value)));
    all
}

pub(super) fn notes(
    pairs: &[Comparison],
    series: &[Series],
    found: &[SeriesAnalysis],
) -> Vec<String> {
    let with = |holds: fn(&SizeComparison) -> bool| {
        pairs
            .iter()
            .filter(|pair| pair.sizes.iter().any(holds))
            .count() as u64
    };
    let mut notes = Vec::new();
    let baselines = series.iter().zip(found).filter(|(one, _)| one.baseline);
    let baselines = Vec::from_iter(baselines.map(|(_, found)| found.label.to_string()));
    if !baselines.is_empty() {
        let names = match baselines.len() {
            ..=MOST_NAMED => baselines.join("; "),
            many => format!("{many} series"),
        };
        notes.push(format!(
            "Series are compared only with the baseline: {names}."
        ));
    }
    if let shared @ 1.. = with(|size| size.shared_seeds) {
        let same = with(|size| size.test == RankTest::SameSample);
        notes.push(format!(
            "Series that differ only in their engine share their seeds, and are not independent. \
             That holds for {}; in {same} of them the trials of some size are the same sample, \
             which is not tested.",
            count(shared, "pair")
        ));
    }
    if pairs.len() > MANY_PAIRS {
        let remedy = match baselines.is_empty() {
            false => "Let `baseline` pick fewer series".to_owned(),
            true => format!(
                "Name a baseline to compare against, as in {}",
                as_baseline(series)
            ),
        };
        notes.push(format!(
            "{} of series are compared, which swells fits.json and weakens each test through \
             Holm's correction. {remedy}.",
            count(pairs.len() as u64, "pair")
        ));
    }
    notes
}

/// The line of a suite that picks the first series' algorithm and settings, on every graph.
fn as_baseline(all: &[Series]) -> String {
    let series = &all[0];
    let is_swept = |(declared, value): &(&Declaration, _)| {
        (all.iter()).any(|other| other.design.settings.get(declared.key) != Some(*value))
    };
    let filters =
        series
            .design
            .settings
            .iter()
            .filter(is_swept)
            .map(|(declared, value)| match value.number() {
                Some(number) => format!(", {} = {number}", declared.key),
                None => format!(", {} = {:?}", declared.key, value.to_string()),
            });
    let filters = String::from_iter(filters);
    format!(
        "baseline = {{ algorithm = {:?}{filters} }}",
        series.design.algorithm
    )
}

/// All of a series that its seeds on one graph depend on. The engine is not part of it.
fn seed_text(series: &Series, size: &Size) -> String {
    let design = series.at(size);
    design.settings.identity(&design.algorithm)
}

fn compare(first: Side, second: Side, paired: bool, shared_seeds: bool) -> Option<SizeComparison> {
    let (a, b): (Vec<&Trial>, Vec<&Trial>) = if paired {
        let trials = first.0.trials.iter();
        trials
            .filter_map(|one| Some((one, second.0.trial(one.number)?)))
            .unzip()
    } else {
        let [a, b] = [first, second].map(|(size, _)| size.trials.iter().collect());
        (a, b)
    };
    if a.is_empty() || b.is_empty() {
        return None;
    }
    let alike = |(a, b): (&&Trial, &&Trial)| (a.iterations, a.solved) == (b.iterations, b.solved);
    let same_sample = shared_seeds && a.iter().zip(&b).all(alike);
    // Beyond the lowest budget the order of the trials is unknown, so there they all tie.
    let censored = a.iter().chain(&b).filter(|trial| !trial.solved);
    let budget = censored.map(|trial| trial.iterations).min();
    let time = |trial: &&Trial| match budget {
        Some(budget) if !trial.solved || trial.iterations > budget => {
            (budget as f64 + 1.0).max((budget as f64).next_up())
        }
        _ => trial.iterations as f64,
    };
    let sides = [&a[..], &b[..]];
    let [a, b] = sides.map(|trials| Vec::from_iter(trials.iter().map(time)));

    let (test, tested, log_ratio) = if paired {
        let pairs = Vec::from_iter(a.iter().copied().zip(b.iter().copied()));
        let differences = Vec::from_iter(pairs.iter().map(|(a, b)| a - b));
        let ratio = budget.is_none().then(|| Statistic::log_ratio(&pairs));
        let ratio = ratio.flatten().map(|ratio| ratio.estimate());
        (RankTest::Wilcoxon, wilcoxon(&differences), ratio)
    } else {
        let means = first.1.log_mean.as_ref().zip(second.1.log_mean.as_ref());
        let ratio = means.map(|(a, b)| weighted_sum(&[1.0, -1.0], &[a, b]));
        (RankTest::MannWhitney, mann_whitney(&a, &b), ratio)
    };
    let (test, tested) = match same_sample {
        true => (RankTest::SameSample, None),
        false => (test, Some(tested)),
    };
    Some(SizeComparison {
        n: first.0.n,
        first_trials: a.len(),
        second_trials: b.len(),
        censored: budget.is_some(),
        shared_seeds,
        ratio: log_ratio.map(|log| log.exp()),
        effect_size: wins(&a, &b).0 / (a.len() as f64 * b.len() as f64),
        test,
        statistic: tested.map(|it| it.statistic),
        p_value: tested.map(|it| it.p_value),
        holm_p_value: tested.map(|it| it.p_value),
        optimal_share: super::shares::compare(sides, test),
    })
}
