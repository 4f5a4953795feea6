//! Reading a results folder. `held` and `keeper` write to one.

mod held;
mod keeper;

use std::fs;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use qdapsp_graphs::text::read_text;

use super::{Records, Results, Run, describe, journal, manifest, runs};
use crate::error::{Error, Result};
use crate::suite::MAX_SUITE_BYTES;
use crate::terminal::note;
use crate::words::{count, some_lines};
pub(crate) use held::Folder;

const MANIFEST: &str = "manifest.json";
const JOURNAL: &str = "journal.txt";
const SUITE: &str = "suite.toml";
const RUNS: &str = "runs.json";
const SHARDS: &str = "shards";
/// The other names that a run writes to.
const DERIVED: [&str; 9] = [
    "trials.csv",
    "trials.parquet",
    "summary.csv",
    "comparisons.csv",
    "fits.json",
    "figures",
    "tables",
    "report.html",
    "report.md",
];

/// What a folder holds, apart from the files that derive from it.
#[derive(Default)]
pub(crate) struct Contents {
    /// Without the trials.
    pub results: Results,
    pub records: Records,
    pub runs: Vec<Run>,
    pub suite_text: Option<String>,
    /// The refusal of a manifest that contradicts itself, for [`check_manifest`](Self::check_manifest).
    pub flaw: Option<Error>,
}

impl Contents {
    pub(crate) fn are_in(folder: &Path) -> bool {
        folder.join(MANIFEST).exists()
    }

    /// When a suite last ran into the folder.
    pub(crate) fn planned_at(folder: &Path) -> Option<SystemTime> {
        fs::metadata(folder.join(MANIFEST)).ok()?.modified().ok()
    }

    /// Refuses what is not a results folder.
    pub(crate) fn check(folder: &Path) -> Result<()> {
        if Self::are_in(folder) {
            return Ok(());
        }
        let shown = folder.display();
        Err(Error::refused(if !shard_folders(folder).is_empty() {
            format!(
                "{shown} holds only shards; join them with `qdapsp merge {shown} --out {shown}`"
            )
        } else if folder.exists() {
            format!(
                "{shown} is not a results folder, as it has no {MANIFEST}; give the folder that \
                 `qdapsp run` wrote"
            )
        } else {
            format!("there is no folder {shown}; give the folder that `qdapsp run` wrote")
        }))
    }

    /// Needs no lock: a record that is being written counts as torn.
    pub(crate) fn read(folder: &Path) -> Result<Self> {
        Self::check(folder)?;
        let mut contents = Self::of_destination(folder, None)?;
        contents.check_manifest()?;
        let unlisted: u64 = contents.records.beyond(&contents.results).values().sum();
        if unlisted > 0 {
            note(format_args!(
                "{} has no place for {} in the journal; run the suite again to renew it",
                folder.join(MANIFEST).display(),
                count(unlisted, "trial")
            ));
        }
        Ok(contents)
    }

    pub(crate) fn check_manifest(&mut self) -> Result<()> {
        self.flaw.take().map_or(Ok(()), Err)
    }

    /// What a folder that is to be written holds so far. Refuses one with other people's files
    /// under the names that a run writes to, and leaves it to the caller to check the manifest.
    pub(crate) fn of_destination(folder: &Path, suite_text: Option<&str>) -> Result<Self> {
        if Self::are_in(folder) {
            let (results, flaw) = manifest::read(&folder.join(MANIFEST))?;
            let contents = Self::with_manifest(folder, results)?;
            return Ok(Self { flaw, ..contents });
        }
        let contents = Self::with_manifest(folder, Results::default())?;
        let is_the_suite = |name| name == SUITE && contents.suite_text.as_deref() == suite_text;
        let mut names = DERIVED.into_iter().chain([JOURNAL, SUITE, RUNS]);
        match names.find(|&name| folder.join(name).exists() && !is_the_suite(name)) {
            Some(name) if contents.records.is_empty() => Err(Error::refused(format!(
                "{} is not a results folder, and its {name} would be overwritten; choose another \
                 folder with --out",
                folder.display()
            ))),
            _ => Ok(contents),
        }
    }

    fn with_manifest(folder: &Path, results: Results) -> Result<Self> {
        let path = folder.join(JOURNAL);
        let (records, damaged) = match folder.is_dir() {
            true => journal::read(&path)?,
            false => Default::default(),
        };
        if damaged > 0 && !results.experiments.is_empty() {
            note(format_args!(
                "{}: ignoring {}; `run` repeats any trial that is missing",
                path.display(),
                count(damaged, "damaged record")
            ));
        }
        let suite = read_text(folder.join(SUITE), MAX_SUITE_BYTES, None);
        let contents = Self {
            results,
            runs: runs::read(&folder.join(RUNS), || records.count()),
            records,
            suite_text: suite.ok().map(|text| text.as_str().to_owned()),
            flaw: None,
        };
        contents.check_agreement(&path)?;
        Ok(contents)
    }

    /// Refuses records that give a trial two results. `culprit` is what brought them together.
    pub(crate) fn check_agreement(&self, culprit: &Path) -> Result<()> {
        let conflicts = &self.records.conflicts;
        let lines = conflicts.iter().take(100).map(|(key, pair)| {
            let size = self.results.sizes().find(|(.., size)| size.key == *key);
            let place = size.map_or(key.to_string(), |(a, b, c)| describe(a, b, c));
            let [one, other] = pair.map(|trial| {
                let end = if trial.solved { "solved" } else { "censored" };
                let counts = trial
                    .counts
                    .filter(|_| pair[0].iterations == pair[1].iterations);
                let counts =
                    counts.map(|counts| format!(" with the counts {:?}", counts.numbers()));
                format!(
                    "{end} at {}{}",
                    trial.iterations,
                    counts.unwrap_or_default()
                )
            });
            format!("trial {} of {place}: {one}, and {other}", pair[0].number)
        });
        match conflicts.len() as u64 {
            0 => Ok(()),
            trials => Err(Error::refused(format!(
                "{} brings conflicting results for {}:{}\nDifferent builds must have made them. \
                 Run the suite into a new folder, with one build",
                culprit.display(),
                count(trials, "trial"),
                some_lines(&Vec::from_iter(lines))
            ))),
        }
    }

    /// The trials of a results folder and of its shards, but for one shard's.
    pub(crate) fn records_beside(whole: &Path, shard: &Path) -> Result<Records> {
        let merged = Self::are_in(whole).then(|| whole.to_owned());
        let (all, mut records) = (
            shard_folders(whole).into_iter().chain(merged),
            Records::default(),
        );
        for other in all.filter(|other| other != shard) {
            records.absorb(journal::read(&other.join(JOURNAL))?.0);
        }
        Ok(records)
    }

    /// The results with their finished trials.
    pub(crate) fn into_results(mut self) -> Results {
        self.records.fill(&mut self.results);
        self.results
    }
}

/// Reads a results folder with its finished trials.
pub(crate) fn load(folder: &Path) -> Result<Results> {
    Ok(Contents::read(folder)?.into_results())
}

pub(crate) fn load_runs(folder: &Path) -> Vec<Run> {
    let journal = || journal::read(&folder.join(JOURNAL)).unwrap_or_default();
    runs::read(&folder.join(RUNS), || journal().0.count())
}

/// Where a shard of the run in `folder` goes.
pub(crate) fn shard_folder(folder: &Path, index: u32) -> PathBuf {
    folder.join(SHARDS).join(index.to_string())
}

/// The shards that `folder` holds.
pub(crate) fn shard_folders(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder.join(SHARDS)).into_iter().flatten();
    let paths = entries.flatten().map(|entry| entry.path());
    let mut shards = Vec::from_iter(paths.filter(|path| Contents::are_in(path)));
    shards.sort();
    shards
}

/// The folder that `folder` is a shard of, if it lies where a shard does.
pub(crate) fn whole_of_shard(folder: &Path) -> Option<&Path> {
    folder.parent().filter(|up| up.ends_with(SHARDS))?.parent()
}
