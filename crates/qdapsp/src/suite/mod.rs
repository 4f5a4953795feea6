//! Reading and checking a suite. Whatever it refuses, it refuses with a line.

mod claims;
mod document;
mod experiment;
mod files;
mod graphs;
mod input;
mod numbers;
mod presentation;
mod probes;
mod selection;
mod sizes;
mod variants;

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use std::sync::Arc;

use qdapsp_graphs::ReadOptions;
use qdapsp_graphs::text::read_text;

use crate::catalog::{Catalog, Setting, Source};
use crate::error::{Error, Result};
use crate::settings::{Claim, Design, FigureSettings, FitSettings, Milestone, Probes};
use crate::terminal::{note, warn};
use crate::words::count;
use document::{Document, Value};
pub(crate) use input::InputGraph;

pub(crate) const MAX_SUITE_BYTES: usize = 1 << 20;
pub(crate) const MAX_TRIALS: u64 = 10_000_000;
/// Of one experiment, whose series are compared in pairs.
const MAX_SERIES: usize = 1000;
/// Sizes, summed over all series.
const MAX_POINTS: usize = 100_000;
/// Checkpoints and milestones, summed over all sizes of all series. The manifest lists them.
const MAX_PROBES: usize = 500_000;
/// Of `checkpoints.csv` and `milestones.csv` together, which are held in memory.
const MAX_PROBE_ROWS: u64 = 10_000_000;
const DEFAULT_SEED: u64 = 1;

/// A suite that can be run as it is.
pub(crate) struct Suite {
    pub file_name: String,
    pub text: String,
    pub seed: u64,
    pub input_graphs: Vec<InputGraph>,
    pub experiments: Vec<Experiment>,
    pub claims: Vec<Claim>,
}

pub(crate) struct Experiment {
    pub name: String,
    pub fit: FitSettings,
    pub figures: FigureSettings,
    pub milestones: Vec<Milestone>,
    pub series: Vec<Series>,
}

pub(crate) struct Series {
    pub design: Design,
    pub baseline: bool,
    /// In ascending order of n. There is at least one.
    pub cases: Vec<Case>,
}

impl Series {
    pub(crate) fn trials(&self) -> u64 {
        self.cases.iter().map(|case| u64::from(case.trials)).sum()
    }

    fn sources(&self) -> impl Iterator<Item = &Source> {
        self.cases.iter().map(|case| &case.source)
    }
}

/// A series at one size, or on one file, where every formula has become a number.
pub(crate) struct Case {
    pub setting: Arc<Setting>,
    pub source: Source,
    pub budget: Option<u64>,
    pub trials: u32,
    /// Whether trial 0 is recorded from inside.
    pub traced: bool,
    /// With a group for each of the experiment's milestones.
    pub probes: Probes,
    /// What the design's formulas give here, by each parameter's `path`.
    pub formula_values: BTreeMap<String, f64>,
}

impl Suite {
    pub(crate) fn read(path: &Path, catalog: &Catalog) -> Result<Self> {
        let text = read_text(path, MAX_SUITE_BYTES, None).map_err(Error::refused)?;
        for remark in text.notes() {
            note(format_args!("{}: {remark}", path.display()));
        }
        Self::parse(path, text.as_str(), catalog)
    }

    /// `path` names the suite in messages, and graph files are relative to it.
    pub(crate) fn parse(path: &Path, text: &str, catalog: &Catalog) -> Result<Self> {
        let document = Document { path, text };
        let raw = document.parse()?;
        let root = Value {
            document,
            key: "",
            raw: &raw,
        };
        let keys = experiment::keys_after(&["seed", "experiment", "claim"]);
        let top = root.table()?.only("a suite", &keys)?;
        let seed = top.read("seed", |value| value.whole(0..=u64::MAX))?;

        let mut loader = Loader {
            catalog,
            files: Vec::new(),
            input_graphs: Vec::new(),
            points: 0,
            trials: 0,
            probes: 0,
            probe_rows: 0,
        };
        let mut experiments = Vec::new();
        for value in top.read_each("experiment", Ok)? {
            experiments.push(loader.experiment(value, &top, &experiments)?);
        }
        if experiments.is_empty() {
            return Err(root.refuse(
                "the suite has no [[experiment]]; `qdapsp init` writes a suite to start from",
            ));
        }
        let series = experiments.iter().flat_map(|one| &one.series);
        let cases = series.flat_map(|series| &series.cases);
        let ignored = BTreeSet::from_iter(cases.flat_map(|case| case.setting.ignored_settings()));
        ignored.into_iter().for_each(warn);
        Ok(Self {
            file_name: path.file_name().unwrap_or_default().display().to_string(),
            text: text.to_owned(),
            seed: seed.unwrap_or(DEFAULT_SEED),
            input_graphs: loader.input_graphs,
            claims: top.read_each("claim", |value| claims::claim(value, &experiments))?,
            experiments,
        })
    }
}

/// What the experiments of a suite have in common while they are read.
struct Loader<'a> {
    catalog: &'a Catalog,
    /// A file that several experiments name is read once.
    files: Vec<(ReadOptions, Source)>,
    input_graphs: Vec<InputGraph>,
    points: usize,
    trials: u64,
    probes: usize,
    probe_rows: u64,
}

/// Sweeps multiply, so each limit is checked before the sweep is spelled out.
impl Loader<'_> {
    fn check_series(place: Value, series: usize) -> Result<()> {
        match series {
            ..=MAX_SERIES => Ok(()),
            _ => Err(place.refuse(format!(
                "the lists multiply to more than the limit of {MAX_SERIES} series in an \
                 experiment; shorten them or split the experiment"
            ))),
        }
    }

    fn check_points(&self, place: Value, more: usize) -> Result<()> {
        match self.points + more {
            ..=MAX_POINTS => Ok(()),
            _ => Err(place.refuse(format!(
                "the suite's series have more than the limit of {} in all; use fewer, or split \
                 the suite",
                count(MAX_POINTS as u64, "size")
            ))),
        }
    }

    fn count_probes(&mut self, place: Value, probes: &Probes, trials: u32) -> Result<()> {
        self.probes += probes.len();
        self.probe_rows += probes.len() as u64 * u64::from(trials);
        let limit = if self.probe_rows > MAX_PROBE_ROWS {
            count(MAX_PROBE_ROWS, "row") + " of checkpoints and milestones"
        } else if self.probes > MAX_PROBES {
            count(MAX_PROBES as u64, "checkpoint") + " and milestones over all its sizes"
        } else {
            return Ok(());
        };
        Err(place.refuse(format!(
            "the suite has more than the limit of {limit}; use fewer, or split the suite"
        )))
    }

    fn count_in(&mut self, place: Value, series: &Series) -> Result<()> {
        self.check_points(place, series.cases.len())?;
        self.points += series.cases.len();
        self.trials += series.trials();
        match self.trials {
            ..=MAX_TRIALS => Ok(()),
            _ => Err(place.refuse(format!(
                "the suite has more than the limit of {}; lower `trials`, or split the suite",
                count(MAX_TRIALS, "trial")
            ))),
        }
    }
}

fn name(value: Value) -> Result<String> {
    checked_name(value, value.text()?)
}

fn checked_name(value: Value, name: &str) -> Result<String> {
    const LONGEST: usize = 200;
    if name.trim().is_empty() || name.contains(char::is_control) || name.chars().count() > LONGEST {
        return Err(value.must_be(format!("one line of 1 to {LONGEST} characters")));
    }
    Ok(name.to_owned())
}
