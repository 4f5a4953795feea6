//! `trials.csv` and `trials.parquet`.

use std::borrow::Cow;
use std::io;
use std::path::Path;

use polars::prelude::{Column, CsvWriter, DataFrame, ParquetWriter, PolarsResult, SerWriter};

use super::{Results, Size, Trial, labels};
use crate::error::Result;
use crate::files::{spreadsheet_text, stream_atomically};
use crate::settings::{DECLARED, Declaration, Design};

/// The tables are built in pieces of so many rows, which bounds their memory.
const PIECE: usize = 1 << 16;

/// What the rows of one size share.
struct Group<'a> {
    experiment: Cow<'a, str>,
    series: String,
    graph: Cow<'a, str>,
    graph_name: Option<Cow<'a, str>>,
    parameters: Option<String>,
    design: Design,
    size: &'a Size,
}

pub(super) fn write(results: &Results, folder: &Path) -> Result<()> {
    stream_atomically(&folder.join("trials.csv"), |to| {
        let mut first = true;
        let written = for_each_piece(results, spreadsheet_text, |mut piece| {
            let header = std::mem::take(&mut first);
            CsvWriter::new(&mut *to)
                .include_header(header)
                .finish(&mut piece)
        });
        written.map_err(io::Error::other)
    })?;
    stream_atomically(&folder.join("trials.parquet"), |to| {
        let attempt = || {
            let mut writer = ParquetWriter::new(to).batched(frame(&[])?.schema())?;
            for_each_piece(
                results,
                |text| text.into(),
                |piece| writer.write_batch(&piece),
            )?;
            writer.finish().map(drop)
        };
        attempt().map_err(io::Error::other)
    })
}

/// Results without trials give one empty piece.
fn for_each_piece(
    results: &Results,
    spell: fn(&str) -> Cow<'_, str>,
    mut take: impl FnMut(DataFrame) -> PolarsResult<()>,
) -> PolarsResult<()> {
    let mut groups = Vec::new();
    for experiment in &results.experiments {
        for (series, label) in experiment.series.iter().zip(labels(&experiment.series)) {
            groups.extend(series.sizes.iter().map(|size| {
                let design = series.at(size);
                let parameters = design.graph_parameters.iter();
                let parameters = Vec::from_iter(parameters.map(|(key, x)| format!("{key}={x}")));
                Group {
                    experiment: spell(&experiment.name),
                    series: spell(&label.to_string()).into_owned(),
                    graph: spell(&size.graph),
                    graph_name: series.design.graph_name.as_deref().map(spell),
                    parameters: Some(parameters.join(",")).filter(|text| !text.is_empty()),
                    design,
                    size,
                }
            }));
        }
    }
    let rows = groups
        .iter()
        .flat_map(|group| group.size.trials.iter().map(move |one| (group, one)));
    let mut rows = rows.peekable();
    loop {
        take(frame(&Vec::from_iter(rows.by_ref().take(PIECE)))?)?;
        if rows.peek().is_none() {
            return Ok(());
        }
    }
}

fn frame(rows: &[(&Group, &Trial)]) -> PolarsResult<DataFrame> {
    macro_rules! column {
        ($name:literal, $row:pat => $value:expr) => {
            Column::new($name.into(), Vec::from_iter(rows.iter().map(|$row| $value)))
        };
    }
    let setting = |declared| setting_column(declared, rows.iter().map(|row| &row.0.design));
    let settings = |keys: &[&str]| {
        Vec::from_iter(
            keys.iter()
                .filter_map(|key| Declaration::of(key))
                .map(setting),
        )
    };
    let mut columns = vec![
        column!("experiment", (group, _) => &*group.experiment),
        column!("algorithm", (group, _) => &*group.design.algorithm),
    ];
    columns.extend(settings(&["crossover_probability"]));
    columns.extend([
        column!("n", (group, _) => group.size.n as u32),
        column!("trial", (_, trial) => trial.number),
        column!("seed", (group, trial) => group.size.root_seed.of_trial(trial.number).to_string()),
        column!("iterations", (_, trial) => trial.iterations),
        column!("solved", (_, trial) => trial.solved),
        column!("graph", (group, _) => &*group.graph),
        column!("family", (group, _) => group.design.family.as_deref()),
        column!("graph_parameters", (group, _) => group.parameters.as_deref()),
    ]);
    columns.extend(settings(&["engine", "mutation_mean", "ties", "parents"]));
    columns.extend([
        column!("arcs", (_, trial) => trial.arcs),
        column!("max_degree", (_, trial) => trial.max_degree),
        column!("ell", (_, trial) => trial.ell),
        column!("budget", (group, _) => group.size.budget),
        column!("series", (group, _) => &*group.series),
        column!("graph_name", (group, _) => group.graph_name.as_deref()),
    ]);
    // A column never moves, so the settings that have no place above come last.
    for declared in DECLARED {
        if columns.iter().all(|column| column.name() != declared.key) {
            columns.push(setting(declared));
        }
    }
    DataFrame::new(rows.len(), columns)
}

/// A setting in each of these designs, which hold no formula. Empty where it is not in force.
pub(crate) fn setting_column<'a>(
    declared: &Declaration,
    designs: impl Iterator<Item = &'a Design>,
) -> Column {
    let (name, values) = (
        declared.key.into(),
        designs.map(|one| one.settings.get(declared.key)),
    );
    match declared.is_number() {
        true => Column::new(name, Vec::from_iter(values.map(|value| value?.number()))),
        false => Column::new(name, Vec::from_iter(values.map(|value| value?.name()))),
    }
}
