//! The tables with rows for each trial: `trials`, `checkpoints` and `milestones`.

use std::borrow::Cow;
use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};

use polars::prelude::Column;

use super::{Experiment, Results, Size, Trial, find_trial, labels};
use crate::error::{Error, Result};
use crate::files::{TableFormat, columns, stream_atomically};
use crate::settings::{DECLARED, Declaration, Design};

/// How each of these tables begins.
const FIRST_COLUMNS: &str = "experiment,algorithm,crossover_probability,n,trial,seed,";

/// What the rows of one size share.
struct Origin<'a> {
    experiment: &'a Experiment,
    experiment_name: Cow<'a, str>,
    series: String,
    graph: Cow<'a, str>,
    graph_name: Option<Cow<'a, str>>,
    parameters: Option<String>,
    design: Design,
    size: &'a Size,
}

/// A trial, and what one table says of it.
type Row<'a, T> = (&'a Origin<'a>, &'a Trial, T);

pub(super) fn write(results: &Results, folder: &Path) -> Result<()> {
    let [(_, has_checkpoints), (_, has_milestones)] = optional_tables(results);
    for format in TableFormat::ALL {
        let path = |name| folder.join(name).with_extension(format.extension());
        let origins = origins(results, format);
        let trials = || {
            let origins = origins.iter();
            origins.flat_map(|origin| origin.size.trials.iter().map(move |one| (origin, one, ())))
        };
        stream_atomically(&path("trials"), |to| format.write(to, trials(), of_trials))?;
        if has_checkpoints {
            let rows = trials().flat_map(|(origin, trial, ())| {
                origin.size.checkpoints.iter().map(move |one| {
                    let state = find_trial(&one.states, trial.number);
                    (origin, trial, (one.iteration, state))
                })
            });
            stream_atomically(&path("checkpoints"), |to| {
                format.write(to, rows, of_checkpoints)
            })?;
        }
        if has_milestones {
            let rows = trials().flat_map(|(origin, trial, ())| {
                let names = origin.experiment.milestones.iter();
                names.zip(&origin.size.milestones).map(move |(named, one)| {
                    let until = find_trial(&one.trials, trial.number);
                    let name = format.text(&named.name);
                    (origin, trial, (name, one.group.max_arcs, until))
                })
            });
            stream_atomically(&path("milestones"), |to| {
                format.write(to, rows, of_milestones)
            })?;
        }
    }
    for (name, is_asked) in optional_tables(results) {
        let files = files_of(&folder.join(name));
        if !is_asked && is_ours(&files[0]) {
            for path in files.iter().rev().filter(|path| path.exists()) {
                fs::remove_file(path).map_err(|cause| Error::cannot_write(path, cause))?;
            }
        }
    }
    Ok(())
}

/// Refuses to take the name of a user's file. A run leaves such tables in pairs.
pub(super) fn check_names(results: &Results, folder: &Path, is_new: bool) -> Result<()> {
    for (name, is_asked) in optional_tables(results) {
        let [csv, parquet] = files_of(&folder.join(name));
        let foreign = match (csv.exists(), parquet.exists()) {
            (true, has_pair) if !is_ours(&csv) && (is_new || !has_pair) => csv,
            (false, true) if is_new => parquet,
            _ => continue,
        };
        if is_asked {
            return Err(Error::refused(format!(
                "{} is not qdapsp's, and the suite's {name} would overwrite it; move it, or choose \
                 another folder with --out",
                foreign.display()
            )));
        }
    }
    Ok(())
}

/// The tables that only some suites ask for, and whether this one does.
fn optional_tables(results: &Results) -> [(&'static str, bool); 2] {
    let any = |asks: fn(&Size) -> bool| results.sizes().any(|(.., size)| asks(size));
    [
        ("checkpoints", any(|size| !size.checkpoints.is_empty())),
        ("milestones", any(|size| !size.milestones.is_empty())),
    ]
}

fn files_of(stem: &Path) -> [PathBuf; 2] {
    TableFormat::ALL.map(|format| stem.with_extension(format.extension()))
}

fn is_ours(csv: &Path) -> bool {
    let mut start = [0; FIRST_COLUMNS.len()];
    let read = File::open(csv).and_then(|mut file| file.read_exact(&mut start));
    read.is_ok() && start == FIRST_COLUMNS.as_bytes()
}

fn origins(results: &Results, format: TableFormat) -> Vec<Origin<'_>> {
    let mut origins = Vec::new();
    for experiment in &results.experiments {
        for (series, label) in experiment.series.iter().zip(labels(&experiment.series)) {
            origins.extend(series.sizes.iter().map(|size| {
                let design = series.at(size);
                let parameters = design.graph_parameters.iter();
                let parameters = Vec::from_iter(parameters.map(|(key, x)| format!("{key}={x}")));
                Origin {
                    experiment,
                    experiment_name: format.text(&experiment.name),
                    series: format.text(&label.to_string()).into_owned(),
                    graph: format.text(&size.graph),
                    graph_name: (series.design.graph_name.as_ref()).map(|name| format.text(name)),
                    parameters: Some(parameters.join(",")).filter(|text| !text.is_empty()),
                    design,
                    size,
                }
            }));
        }
    }
    origins
}

fn of_trials(rows: &[Row<()>]) -> Vec<Column> {
    let outcome = columns![rows, (_, trial, ()),
        "iterations" => trial.iterations,
        "solved" => trial.solved,
    ];
    let trials = Vec::from_iter(rows.iter().map(|row| Some(row.1)));
    identified(rows, outcome, counts(&trials))
}

fn of_checkpoints(rows: &[Row<(u64, Option<&Trial>)>]) -> Vec<Column> {
    let mut own = columns![rows, (_, trial, (iteration, state)),
        "iteration" => *iteration,
        "filled" => state.and_then(|state| Some(state.counts?.filled)),
        "optimal" => state.and_then(|state| Some(state.counts?.optimal)),
        "qd_score" => state.and_then(Trial::score),
        "cells" => trial.cells,
    ];
    own.extend(credits(&Vec::from_iter(rows.iter().map(|row| row.2.1))));
    identified(rows, own, Vec::new())
}

type MilestoneRow<'a> = Row<'a, (Cow<'a, str>, Option<u32>, Option<&'a Trial>)>;

fn of_milestones(rows: &[MilestoneRow]) -> Vec<Column> {
    let mut own = columns![rows, (_, _, (name, max_arcs, until)),
        "milestone" => &**name,
        "iterations" => until.map(|until| until.iterations),
        "solved" => until.map(|until| until.solved),
        "mean_optimal_at" => until.and_then(Trial::mean_time),
        "max_arcs" => *max_arcs,
    ];
    own.extend(counts(&Vec::from_iter(rows.iter().map(|row| row.2.2))));
    identified(rows, own, Vec::new())
}

fn counts(trials: &[Option<&Trial>]) -> Vec<Column> {
    let mut all = columns![trials, trial,
        "cells" => trial.and_then(|trial| trial.cells),
        "filled" => trial.and_then(|trial| Some(trial.counts?.filled)),
        "optimal" => trial.and_then(|trial| Some(trial.counts?.optimal)),
    ];
    all.extend(credits(trials));
    all
}

fn credits(trials: &[Option<&Trial>]) -> Vec<Column> {
    columns![trials, trial,
        "optimal_by_mutation" => trial.and_then(|trial| Some(trial.counts?.by_mutation)),
        "optimal_by_crossover" => trial.and_then(|trial| Some(trial.counts?.by_crossover)),
    ]
}

/// A table's own columns, `early` and `late`, among those that tell its trials apart.
fn identified<T>(rows: &[Row<T>], early: Vec<Column>, late: Vec<Column>) -> Vec<Column> {
    let setting = |declared| setting_column(declared, rows.iter().map(|row| &row.0.design));
    let settings = |keys: &[&str]| {
        let declared = keys.iter().filter_map(|key| Declaration::of(key));
        Vec::from_iter(declared.map(setting))
    };
    let mut table = columns![rows, (origin, ..),
        "experiment" => &*origin.experiment_name,
        "algorithm" => &*origin.design.algorithm,
    ];
    table.extend(settings(&["crossover_probability"]));
    table.extend(columns![rows, (origin, trial, _),
        "n" => origin.size.n as u32,
        "trial" => trial.number,
        "seed" => origin.size.root_seed.of_trial(trial.number).to_string(),
    ]);
    table.extend(early);
    table.extend(columns![rows, (origin, ..),
        "graph" => &*origin.graph,
        "family" => origin.design.family.as_deref(),
        "graph_parameters" => origin.parameters.as_deref(),
    ]);
    table.extend(settings(&["engine", "mutation_mean", "ties", "parents"]));
    table.extend(columns![rows, (origin, trial, _),
        "arcs" => trial.arcs,
        "max_degree" => trial.max_degree,
        "ell" => trial.ell,
        "budget" => origin.size.budget,
        "series" => &*origin.series,
        "graph_name" => origin.graph_name.as_deref(),
    ]);
    table.extend(late);
    // A column never moves, so the settings that have no place above come last.
    for declared in DECLARED {
        if table.iter().all(|column| column.name() != declared.key) {
            table.push(setting(declared));
        }
    }
    table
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
