//! Series against each other.

use super::*;
use crate::analysis::{Comparison, SizeComparison, share_text};
use crate::figures::text::numbers::probability;

/// With more rows than this, each pair gets its largest size only.
const MOST_ROWS: usize = 40;

pub(super) fn table(stem: String, subject: &Subject) -> Option<Table> {
    let pairs = &subject.found.comparisons;
    let abridged = pairs.iter().map(|pair| pair.sizes.len()).sum::<usize>() > MOST_ROWS;
    let group = |pair: &Comparison| {
        let [first, second] =
            [pair.first, pair.second].map(|place| subject.lines[place].label.clone());
        let name = Cell::of(first + " against " + second);
        let skipped = if abridged {
            pair.sizes.len().saturating_sub(1)
        } else {
            0
        };
        pair.sizes[skipped..]
            .iter()
            .map(|size| row(name.clone(), size))
            .collect()
    };
    let columns = [
        Column::words("Pair"),
        size_column(""),
        Column::numbers("Ratio of means"),
        Column::numbers(Text::variable('A')),
        Column::numbers(Text::variable('p')),
        Column::numbers("Optimal"),
        Column::numbers(Text::from("Its ") + Text::variable('p')),
    ];
    let test = |pair: &Comparison| match pair.paired {
        true => "Wilcoxon's signed-rank test on the trials that share a graph",
        false => "the Mann–Whitney test",
    };
    let mut caption = Text::from(
        "The first series' mean time over the second's, with its 95% interval. Vargha and Delaney's ",
    ) + Text::variable('A')
        + " is the chance that the first takes longer, and "
        + Text::variable('p')
        + format!(
            " is from {}, with Holm's correction.",
            distinct(pairs.iter().map(test)).join(" or ")
        );
    let sizes = || pairs.iter().flat_map(|pair| &pair.sizes);
    if sizes().any(|size| size.shared_seeds) {
        caption = caption
            + " Series that differ only in their engine share their seeds, and are not independent: the signed-rank test pairs their trials, and where these are the same sample there is nothing to test.";
    }
    if sizes().any(|size| size.censored) {
        caption = caption + " Censored trials leave the ratio unknown, and count as ties.";
    }
    if sizes().any(|size| size.censored && size.optimal_share.is_some()) {
        caption = caption
            + " Optimal gives the two mean shares of cells that are optimal at a trial's end, which are tested in the same way.";
    }
    if abridged {
        caption = caption + " Each pair is at its largest size; comparisons.csv has all.";
    }
    Table::new(stem, caption, columns, pairs.iter().map(group).collect())
}

fn row(name: Cell, size: &SizeComparison) -> Row {
    let shares = size.optimal_share.filter(|_| size.censored);
    vec![
        name,
        Cell::of(size.n.to_string()),
        estimated(size.ratio),
        Cell::of(fixed(size.effect_size, 2)),
        Cell::of(size.holm_p_value.map_or("same sample".into(), probability)),
        Cell::maybe(shares.map(|it| [it.first, it.second].map(share_text).join(", "))),
        Cell::maybe(shares.and_then(|it| it.holm_p_value).map(probability)),
    ]
}
