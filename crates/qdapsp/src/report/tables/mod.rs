//! The tables. Each is absent if it would have no rows.

pub(super) mod claims;
mod comparisons;
pub(super) mod growth;
mod sweeps;
mod thresholds;
mod times;

use super::document::{Cell, Column, Row, Table};
use super::names::Names;
use crate::analysis::{Estimated, Interval, SizeRange};
use crate::figures::text::Text;
use crate::figures::text::numbers::{self, estimate, fixed};
use crate::figures::{Line, Subject, distinct};
use crate::results::Results;

/// The tables of the experiment at this place.
pub(super) fn of_experiment(
    results: &Results,
    subject: &Subject,
    place: usize,
    names: &mut Names,
) -> Vec<Table> {
    let mut stem = |name: &str| names.stem(&subject.experiment.name, name);
    let tables = [
        times::table(stem("times"), subject),
        growth::bounds(stem("bounds"), subject),
        growth::lower_order(stem("lower-order"), subject),
        growth::predictions(stem("predictions"), subject),
        comparisons::table(stem("comparisons"), subject),
        thresholds::table(stem("thresholds"), subject, place, &results.claims),
    ];
    let of_sweeps = sweeps::tables(subject, stem);
    let mut tables = Vec::from_iter(tables.into_iter().flatten().chain(of_sweeps));
    for table in &mut tables {
        table.caption = table.caption.clone() + subject.milestone_sentence();
    }
    tables
}

/// One group of rows for each series, each row starting with the series' name.
fn of_each_series(subject: &Subject, rows: impl Fn(&Line) -> Vec<Row>) -> Vec<Vec<Row>> {
    let group = |line: &Line| {
        let named = |row| [vec![Cell::of(line.label.clone())], row].concat();
        rows(line).into_iter().map(named).collect()
    };
    subject.lines.iter().map(group).collect()
}

fn measured(value: Option<f64>, interval: Option<Interval>) -> Cell {
    Cell::maybe(value.map(|value| estimate(value, interval)))
}

fn estimated(estimate: Option<Estimated>) -> Cell {
    measured(
        estimate.map(|it| it.value),
        estimate.and_then(|it| it.interval),
    )
}

fn counted(count: usize) -> String {
    numbers::count(count as u64)
}

fn range(range: Option<SizeRange>) -> Cell {
    Cell::maybe(range.map(|SizeRange { from, to }| format!("{from}–{to}")))
}

fn size_column(prefix: &str) -> Column {
    Column::numbers(Text::from(prefix) + Text::variable('n'))
}

pub(super) fn percent(share: f64) -> String {
    fixed(100.0 * share, if share.abs() < 0.0995 { 1 } else { 0 }) + "%"
}

pub(super) fn capitalised(phrase: &str) -> String {
    let mut letters = phrase.chars();
    letters
        .next()
        .into_iter()
        .flat_map(char::to_uppercase)
        .chain(letters)
        .collect()
}

/// A caption's sentences on the warnings of an experiment's fits, which go wherever these go.
fn caveats(subject: &Subject) -> String {
    let warnings = subject
        .lines
        .iter()
        .flat_map(|line| &line.found.growth.warnings);
    match distinct(warnings.map(|warning| warning.kind())) {
        kinds if kinds.is_empty() => String::new(),
        kinds => format!(" Warnings: {}.", kinds.join(", ")),
    }
}
