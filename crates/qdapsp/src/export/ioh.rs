//! IOHprofiler's format: a JSON file for each algorithm and function, and a table for each size.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Write};
use std::path::Path;

use serde::Serialize;
use serde_json::{Value, json};

use super::Exported;
use super::destination::Destination;
use super::grouping::{Group, Problem, groups};
use crate::error::{Error, Result};
use crate::files::file_stem;
use crate::results::{Results, Trial};
use crate::settings::Settings;

/// The oldest version of the format that has `evaluations` and `raw_y`.
const VERSION: &str = "0.3.3";
const COLUMNS: [&str; 2] = ["evaluations", "raw_y"];

// iohinspector drops a row whose value repeats the one before, even across runs, so a run must
// start with a value that none ends with. Its logarithmic targets need positive values.
const STARTED: f64 = 3.0;
const CENSORED: f64 = 2.0;
const SOLVED: f64 = 1.0;
/// A row at evaluation 1 starts the next run.
const EARLIEST_END: u64 = 2;
/// IOHanalyzer keeps evaluations as R's integers, which have 32 bits.
const MOST_FOR_IOHANALYZER: u64 = i32::MAX as u64;
/// Lower ids belong to IOHprofiler's own functions.
const FIRST_ID: u16 = 1000;

#[derive(Serialize)]
struct Index<'a> {
    version: &'a str,
    suite: &'a str,
    function_id: u16,
    function_name: &'a str,
    maximization: bool,
    algorithm: Value,
    /// iohinspector runs these through Python's `eval`: numbers only.
    experiment_attributes: Value,
    attributes: [&'a str; 2],
    scenarios: Vec<Scenario>,
}

#[derive(Serialize)]
struct Scenario {
    dimension: u16,
    path: String,
    runs: Vec<Run>,
}

#[derive(Serialize)]
struct Run {
    instance: u32,
    evals: u64,
    best: Best,
}

#[derive(Serialize)]
struct Best {
    evals: u64,
    y: f64,
    x: [f64; 0],
}

pub(crate) fn export_ioh(results: &Results, folder: &Path) -> Result<Exported> {
    let groups = groups(results);
    if groups.is_empty() {
        return Err(Error::refused(
            "the results folder has no finished trial to export; run its suite first",
        ));
    }
    let ids = function_ids(groups.keys().map(|(_, problem)| problem).collect())?;
    let mut destination = Destination::claim(folder)?;
    for ((algorithm, problem), group) in &groups {
        let (stem, id) = (file_stem(algorithm), ids[problem]);
        let mut scenarios = Vec::new();
        for (&n, trials) in &group.sizes {
            let scenario = scenario(id, n, trials, group.series.fresh_graphs)?;
            let path = format!("{stem}/{}", scenario.path);
            destination.write(&path, |to| write_runs(to, &scenario.runs))?;
            scenarios.push(scenario);
        }
        let series = group.series;
        let info = format!("qdapsp {}, seed {}", results.program, results.seed);
        let index = Index {
            version: VERSION,
            suite: "qdapsp",
            function_id: id,
            function_name: &problem.name,
            maximization: false,
            algorithm: json!({ "name": algorithm, "info": info }),
            experiment_attributes: numbers(&series.design.settings),
            attributes: COLUMNS,
            scenarios,
        };
        let path = format!("{stem}/IOHprofiler_f{id}_{}.json", file_stem(&problem.name));
        destination.write(&path, |to| write_index(to, &index))?;
    }
    destination.keep();
    Ok(summary(results, &Vec::from_iter(groups.values())))
}

/// The settings that are one number at every size.
fn numbers(settings: &Settings) -> Value {
    let numbers = settings.iter().filter_map(|(declared, value)| {
        Some(json!({ declared.key: format!("{:?}", value.number()?) }))
    });
    numbers.collect()
}

/// From a checksum, so that the exports of different folders can be loaded together.
pub(super) fn function_ids(problems: BTreeSet<&Problem>) -> Result<BTreeMap<&Problem, u16>> {
    let mut free = BTreeSet::from_iter(FIRST_ID..=u16::MAX);
    let room = free.len();
    let mut ids = BTreeMap::new();
    for problem in problems {
        let checksum = crc32fast::hash(problem.identity.as_bytes());
        let wanted = FIRST_ID + (checksum as usize % room) as u16;
        let Some(&id) = free.range(wanted..).next().or(free.first()) else {
            return Err(Error::refused(format!(
                "the format has ids for {room} kinds of graph only; split the suite"
            )));
        };
        free.remove(&id);
        ids.insert(problem, id);
    }
    Ok(ids)
}

fn scenario(id: u16, n: usize, trials: &BTreeMap<u32, Trial>, fresh: bool) -> Result<Scenario> {
    let dimension = u16::try_from(n).map_err(|_| {
        Error::refused(format!(
            "the format holds sizes up to {}, not n = {n}; use trials.csv instead",
            u16::MAX
        ))
    })?;
    let run = |trial: &Trial| Run {
        instance: 1 + if fresh { trial.number } else { 0 } % u32::from(u16::MAX),
        evals: trial.iterations,
        best: Best {
            evals: trial.iterations,
            y: if trial.solved { SOLVED } else { CENSORED },
            x: [],
        },
    };
    Ok(Scenario {
        dimension,
        path: format!("data_f{id}/IOHprofiler_f{id}_DIM{n}.dat"),
        runs: trials.values().map(run).collect(),
    })
}

fn write_runs(to: &mut dyn Write, runs: &[Run]) -> io::Result<()> {
    let header = COLUMNS.join(" ");
    runs.iter().try_for_each(|run| {
        let end = run.evals.max(EARLIEST_END);
        writeln!(to, "{header}\n1 {STARTED}\n{end} {}", run.best.y)
    })
}

/// In ASCII, because iohinspector opens the file in the system's encoding.
fn write_index(to: &mut dyn Write, index: &Index) -> io::Result<()> {
    let text = serde_json::to_string(index)?;
    let mut ascii = String::with_capacity(text.len());
    for unit in text.encode_utf16() {
        match u8::try_from(unit) {
            Ok(byte) if byte.is_ascii() => ascii.push(byte.into()),
            _ => ascii += &format!("\\u{unit:04x}"),
        }
    }
    writeln!(to, "{ascii}")
}

fn summary(results: &Results, groups: &[&Group]) -> Exported {
    let count = |holds: fn(&Group, &Trial) -> bool| -> usize {
        let of_group = |group: &&Group| {
            let trials = group.sizes.values().flat_map(BTreeMap::values);
            trials.filter(|trial| holds(group, trial)).count()
        };
        groups.iter().map(of_group).sum()
    };
    let series = results.experiments.iter().flat_map(|one| &one.series);
    let sizes = series.flat_map(|series| &series.sizes);
    let finished: usize = sizes.clone().map(|size| size.trials.len()).sum();
    let planned: usize = sizes.map(|size| size.planned as usize).sum();
    let runs = count(|_, _| true);
    let remarks = [
        (
            planned.saturating_sub(finished),
            "trials that are not finished, and so are missing",
        ),
        (
            finished - runs,
            "trials that repeat another experiment's, and so are left out",
        ),
        (
            count(|_, trial| trial.iterations < EARLIEST_END),
            "runs of 0 or 1 iterations, which end at evaluation 2 in the .dat files",
        ),
        (
            count(|_, trial| trial.iterations > MOST_FOR_IOHANALYZER),
            "runs of 2^31 iterations or more, whose times IOHanalyzer turns into NA (iohinspector \
             and trials.csv keep them)",
        ),
        (
            count(|group, trial| group.series.fresh_graphs && trial.number >= u16::MAX.into()),
            "runs whose instance number starts again from 1, after 65535",
        ),
    ];
    let remarks = remarks.into_iter().filter(|(count, _)| *count > 0);
    let notes = Vec::from_iter(remarks.map(|(count, what)| format!("{what}: {count}")));
    Exported { runs, notes }
}
