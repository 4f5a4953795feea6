//! `runs.json`: the commands and the machines that made the trials.

use std::fs;
use std::path::Path;

use serde::{Deserialize, Serialize};

use crate::error::{Error, Result};
use crate::files::write_atomically;
use crate::trials::Hardware;

/// One command on one kind of machine, however often it was started.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Run {
    /// Without the folders, which belong to one machine.
    pub command: String,
    pub program: String,
    pub shard: Option<String>,
    pub threads: usize,
    pub hardware: Hardware,
    /// The trials that it finished and the time that they took.
    pub trials: u64,
    pub seconds: f64,
}

impl Run {
    /// Adds this to the list, or combines it with the entry for the same command and machine.
    /// Returns its place.
    pub(crate) fn enter(
        self,
        runs: &mut Vec<Self>,
        combine: impl FnOnce(&mut Self, Self),
    ) -> usize {
        let same = |other: &Self| {
            (
                &other.command,
                &other.program,
                other.threads,
                &other.hardware,
            ) == (&self.command, &self.program, self.threads, &self.hardware)
        };
        let place = runs.iter().position(same).unwrap_or(runs.len());
        match runs.get_mut(place) {
            Some(entry) => combine(entry, self),
            None => runs.push(self),
        }
        place
    }
}

#[derive(Serialize, Deserialize)]
struct Entry {
    #[serde(flatten)]
    run: Run,
    /// The trials in the journal when this was written, if the run had not ended by then.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    journal_trials: Option<u64>,
}

/// A run that was killed, or is still going, is credited with what the journal has gained since its
/// entry was written. No result depends on this file, so a lost one counts as empty.
pub(super) fn read(path: &Path, journal_trials: impl Fn() -> u64) -> Vec<Run> {
    let entries: Vec<Entry> =
        serde_json::from_slice(&fs::read(path).unwrap_or_default()).unwrap_or_default();
    let settle = |mut entry: Entry| {
        if let Some(then) = entry.journal_trials {
            let with_journal = entry.run.trials.saturating_add(journal_trials());
            entry.run.trials = with_journal.saturating_sub(then);
        }
        entry.run
    };
    entries.into_iter().map(settle).collect()
}

/// `running` is the place of a run that has not ended.
pub(super) fn write(
    path: &Path,
    runs: &[Run],
    running: Option<usize>,
    journal_trials: u64,
) -> Result<()> {
    let entries = runs.iter().enumerate().map(|(place, run)| Entry {
        run: run.clone(),
        journal_trials: (running == Some(place)).then_some(journal_trials),
    });
    let json = serde_json::to_string_pretty(&Vec::from_iter(entries));
    let json = json.map_err(|cause| Error::cannot_write(path, cause))?;
    write_atomically(path, (json + "\n").as_bytes())
}
