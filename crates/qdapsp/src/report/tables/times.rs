//! The times at each size.

use super::*;
use crate::analysis::{SizeSummary, share_text};
use crate::figures::text::numbers::{as_precise_as, rounded, two_digits};

pub(super) fn table(stem: String, subject: &Subject) -> Option<Table> {
    let columns = [
        Column::words("Series"),
        size_column(""),
        Column::numbers("Trials"),
        Column::numbers("Censored"),
        Column::numbers("Mean"),
        Column::numbers("SD"),
        Column::numbers("Median"),
        Column::numbers("ERT"),
        Column::numbers("Optimal"),
    ];
    let mut sizes = subject.lines.iter().flat_map(|line| &line.found.sizes);
    let censored = sizes.any(|size| size.solved < size.trials);
    let mut caption = Text::from(capitalised(subject.time_name()) + "s on ")
        + subject.graphs()
        + ", with the mean's 95% interval and the standard deviation (SD).";
    if censored {
        caption = caption
            + " Censored trials reached their budget, which leaves the mean unknown. The expected running time (ERT) is all iterations over the solved trials.";
    }
    let mut sizes = subject.lines.iter().flat_map(|line| &line.found.sizes);
    if censored && sizes.any(|size| size.optimal_share.is_some()) {
        caption =
            caption + " Optimal is the mean share of cells that are optimal at a trial's end.";
    }
    let rows = |line: &Line| {
        let started = line.found.sizes.iter().filter(|size| size.trials > 0);
        started.map(|size| row(size, censored)).collect()
    };
    Table::new(stem, caption, columns, of_each_series(subject, rows))
}

fn row(size: &SizeSummary, any_censored: bool) -> Row {
    let trials = match size.trials < size.planned {
        true => format!("{} of {}", counted(size.trials), counted(size.planned)),
        false => counted(size.trials),
    };
    let mean_interval = size.mean.and_then(|mean| mean.interval);
    vec![
        Cell::of(size.n.to_string()),
        Cell::of(trials),
        Cell::maybe(any_censored.then(|| counted(size.trials - size.solved))),
        estimated(size.mean),
        Cell::maybe(size.standard_deviation.map(two_digits)),
        Cell::maybe(
            size.median
                .map(|median| as_precise_as(median, mean_interval)),
        ),
        Cell::maybe(
            size.expected_running_time
                .filter(|_| size.mean.is_none())
                .map(rounded),
        ),
        Cell::maybe(
            (size.optimal_share.filter(|_| any_censored)).map(|it| share_text(it.mean.value)),
        ),
    ]
}
