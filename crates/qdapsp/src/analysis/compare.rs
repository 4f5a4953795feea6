//! Compares the series of one experiment that ran on the same graphs.

use super::bootstrap::{Statistic, weighted_sum};
use super::ranks::{holm, mann_whitney, wilcoxon, wins};
use super::sample::Sample;
use super::{Comparison, RankTest, SizeComparison};
use crate::results::{Series, Size, Trial};

type Side<'a> = (&'a Size, &'a Sample);

pub(super) fn comparisons(series: &[Series], samples: &[Vec<Sample>]) -> Vec<Comparison> {
    let sides = |place: usize| series[place].sizes.iter().zip(&samples[place]);
    let mut all = Vec::new();
    for (first, a) in series.iter().enumerate() {
        for (second, b) in series.iter().enumerate().skip(first + 1) {
            if !a.design.has_graphs_of(&b.design) {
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
    all
}

/// All of a series that its seeds on one graph depend on. The engine is not part of it.
fn seed_text(series: &Series, size: &Size) -> String {
    let design = series.at(size);
    design.settings.identity(&design.algorithm)
}

fn compare(first: Side, second: Side, paired: bool, shared_seeds: bool) -> Option<SizeComparison> {
    let (a, b): (Vec<&Trial>, Vec<&Trial>) = if paired {
        let others = &second.0.trials;
        let with_partner = |trial| Some((trial, numbered_like(trial, others)?));
        first.0.trials.iter().filter_map(with_partner).unzip()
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
    let [a, b] = [a, b].map(|trials| Vec::from_iter(trials.iter().map(time)));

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
    })
}

fn numbered_like<'a>(trial: &Trial, others: &'a [Trial]) -> Option<&'a Trial> {
    let place = others.binary_search_by_key(&trial.number, |other| other.number);
    others.get(place.ok()?)
}
