//! What an experiment found, beyond its figures: which series is fastest, and which outgrow their
//! bounds.

use super::document::Item;
use super::tables::{self, growth};
use crate::analysis::{Estimated, Interval, Verdict};
use crate::figures::text::Text;
use crate::figures::text::numbers::{estimate, probability};
use crate::figures::{Line, Subject, distinct};
use crate::settings::Label;

pub(super) fn of(subject: &Subject) -> Vec<Item> {
    let mut items = fastest(subject);
    items.extend(subject.lines.iter().filter_map(faster_growth));
    items
}

/// `grows-faster` is easily misread as a refutation, so it never stands alone.
fn faster_growth(line: &Line) -> Option<Item> {
    let fit = line
        .found
        .growth
        .closest_fit()
        .filter(|fit| fit.verdict == Verdict::GrowsFaster)?;
    let mut text = Text::from("Faster growth than ")
        + Text::bound(&fit.bound)
        + " at these sizes does not by itself contradict an upper bound. From size to size the drift is "
        + growth::local_drifts(fit)
        + ".";
    if let Some(lower) = fit.lower_order {
        text = text
            + " The bound times "
            + growth::lower_order_form()
            + " is within "
            + tables::percent(lower.largest_error)
            + " of the fitted means.";
    }
    Some(Item::new(line.label.clone(), text))
}

/// On each kind of graph: the lowest mean at the largest size that all series finished, against
/// the next lowest.
fn fastest(subject: &Subject) -> Vec<Item> {
    let on = |graphs: &Label| {
        let rivals = || {
            subject
                .lines
                .iter()
                .enumerate()
                .filter(|it| it.1.found.graphs == *graphs)
        };
        let means_at = |n: usize| -> Option<Vec<_>> {
            let mean = |line: &Line| line.found.sizes.iter().find(|size| size.n == n)?.mean;
            rivals()
                .map(|(place, line)| Some((mean(line)?, place)))
                .collect()
        };
        let sizes = &rivals().next()?.1.found.sizes;
        let (n, mut means) = sizes
            .iter()
            .rev()
            .find_map(|size| Some((size.n, means_at(size.n)?)))?;
        means.sort_by(|a, b| a.0.value.total_cmp(&b.0.value));
        let (mean, best) = means[0];
        let mut text = subject.lines[best].label.clone()
            + " takes "
            + estimate(mean.value, mean.interval)
            + " iterations at "
            + Text::size(n)
            + ".";
        if let Some(&(_, next)) = means.get(1) {
            text = text + runner_up(subject, n, best, next).unwrap_or_default();
        }
        let topic = Text::from("Lowest mean time on ") + Text::label(graphs);
        Some(Item::new(topic, text))
    };
    let graphs = distinct(subject.lines.iter().map(|line| &line.found.graphs));
    // A series alone on its graphs has no rival, and its growth is its finding if it has one.
    let is_news = |graphs: &&Label| {
        let lines = Vec::from_iter(
            subject
                .lines
                .iter()
                .filter(|line| line.found.graphs == **graphs),
        );
        lines.len() > 1 || lines[0].found.growth.range.is_none()
    };
    graphs.into_iter().filter(is_news).filter_map(on).collect()
}

fn runner_up(subject: &Subject, n: usize, best: usize, next: usize) -> Option<Text> {
    let mut pairs = subject.found.comparisons.iter();
    let pair = pairs.find(|pair| (pair.first, pair.second) == (best.min(next), best.max(next)))?;
    let size = pair.sizes.iter().find(|size| size.n == n)?;
    let start = Text::from(" The next lowest is ") + subject.lines[next].label.clone();
    let Some(p_value) = size.holm_p_value else {
        return Some(start + ", whose shared seeds gave the same sample.");
    };
    // The stored ratio follows the suite's order. Readers expect the same way round each time.
    let Estimated { value, interval } = size.ratio?;
    let ratio = if pair.first == next {
        estimate(value, interval)
    } else {
        let inverse = |ends: Interval| Interval {
            low: ends.high.recip(),
            high: ends.low.recip(),
        };
        estimate(value.recip(), interval.map(inverse))
    };
    Some(
        start
            + ": it takes "
            + ratio
            + " times as long"
            + ", and the rank test's corrected "
            + Text::variable('p')
            + " is "
            + probability(p_value)
            + ".",
    )
}
