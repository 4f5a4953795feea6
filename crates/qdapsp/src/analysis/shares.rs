//! The share of cells that are optimal when a trial ends. It ranks series that ran out of budget.

use super::bootstrap::{Statistic, mean};
use super::ranks::{mann_whitney, wilcoxon, wins};
use super::sample::quantile;
use super::{Estimated, Interval, RankTest, ShareComparison, ShareSummary};
use crate::results::Trial;

/// None without trials, or if the share of one is unknown.
fn shares<'a>(trials: impl IntoIterator<Item = &'a Trial>) -> Option<Vec<f64>> {
    let shares = trials.into_iter().map(Trial::optimal_share);
    (shares.collect::<Option<Vec<_>>>()).filter(|all| !all.is_empty())
}

pub(super) fn summary(trials: &[Trial]) -> Option<ShareSummary> {
    let mut shares = shares(trials)?;
    shares.sort_unstable_by(f64::total_cmp);
    let varies = shares.first() != shares.last();
    let log_mean = varies.then(|| Statistic::log_mean(&shares)).flatten();
    let interval = log_mean.and_then(|log| log.estimate().exp().interval);
    Some(ShareSummary {
        mean: Estimated {
            value: mean(shares.iter().copied()),
            interval: interval.map(|Interval { low, high }| Interval {
                low,
                high: high.min(1.0),
            }),
        },
        median: quantile(&shares, shares.len(), 50)?,
    })
}

/// By the test that compares the times. Where every trial is solved, there is nothing to test.
pub(super) fn compare(sides: [&[&Trial]; 2], test: RankTest) -> Option<ShareComparison> {
    let [a, b] = sides.map(|trials| shares(trials.iter().copied()));
    let (a, b) = (a?, b?);
    let differences = || Vec::from_iter(a.iter().zip(&b).map(|(a, b)| a - b));
    let tested = match test {
        _ if sides.iter().copied().flatten().all(|one| one.solved) => None,
        RankTest::MannWhitney => Some(mann_whitney(&a, &b)),
        RankTest::Wilcoxon => Some(wilcoxon(&differences())),
        RankTest::SameSample => None,
    };
    Some(ShareComparison {
        first: mean(a.iter().copied()),
        second: mean(b.iter().copied()),
        effect_size: wins(&a, &b).0 / (a.len() as f64 * b.len() as f64),
        p_value: tested.map(|it| it.p_value),
        holm_p_value: tested.map(|it| it.p_value),
    })
}

/// In percent, with the digits that tell it from none and from all.
pub(crate) fn share_text(share: f64) -> String {
    let margin = 100.0 * share.min(1.0 - share);
    let places = match margin > 0.0 {
        true => (1.0 - libm::log10(margin).floor()).max(1.0) as usize,
        false => 0,
    };
    format!("{:.places$}%", 100.0 * share)
}
