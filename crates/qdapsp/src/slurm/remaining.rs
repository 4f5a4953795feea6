//! What a folder and its shards hold already, and what each shard has left to do.

use std::collections::BTreeMap;
use std::fmt;
use std::path::{Path, PathBuf};

use crate::error::{Error, Result};
use crate::plan::{Plan, Shard};
use crate::results::{Contents, Folder, Records, Results, shard_folders};
use crate::suite::Suite;
use crate::trials::Memory;
use crate::words::{bytes, count, duration};

pub(super) struct Remaining {
    /// The expected seconds on one core, for each shard with trials left.
    seconds: BTreeMap<u32, f64>,
    trials: u64,
    done: u64,
    /// The graph of the largest trial, and its bytes.
    largest: (String, u64),
}

impl Remaining {
    pub(super) fn of(suite: &Suite, out: &Path, shards: u32) -> Result<Self> {
        let (finished, mut plan) = (finished(suite, out)?, Plan::of(suite));
        let (all, mut deal, mut seconds) = (plan.trials(), Shard::dealer(shards), BTreeMap::new());
        plan.retain(|batch, number| {
            let (shard, missing) = (deal(batch), !finished.has(batch, number));
            if missing {
                *seconds.entry(shard).or_default() += batch.estimate.seconds;
            }
            missing
        });
        let largest = (plan.largest()).map(|one| (one.source.text().to_owned(), one.bytes()));
        Ok(Self {
            seconds,
            trials: plan.trials(),
            done: all - plan.trials(),
            largest: largest.unwrap_or_default(),
        })
    }

    pub(super) fn check_memory(&self, memory: &Memory) -> Result<()> {
        let (graph, bytes) = &self.largest;
        memory.check(&format!("a trial on {graph}"), *bytes)
    }

    /// Such as `0-2,5`, unless no shard has trials left.
    pub(super) fn indices(&self) -> Option<String> {
        let indices = Vec::from_iter(self.seconds.keys().copied());
        let ranges = indices
            .chunk_by(|one, next| one + 1 == *next)
            .map(|run| match run {
                [first, .., last] => format!("{first}-{last}"),
                _ => run[0].to_string(),
            });
        Some(Vec::from_iter(ranges).join(",")).filter(|text| !text.is_empty())
    }
}

/// The trials in a results folder and its shards, all of which must fit the suite.
fn finished(suite: &Suite, out: &Path) -> Result<Records> {
    if out.exists() && !out.is_dir() {
        let shown = out.display();
        return Err(Error::refused(format!(
            "{shown} is a file; give a folder with --out"
        )));
    }
    let (planned, mut records) = (Results::planned(suite), Records::default());
    for folder in folders(out) {
        let mut contents = Contents::of_destination(&folder, Some(&suite.text))?;
        if let Some(loss) = contents.loss_to(&planned) {
            return Err(Error::refused(format!(
                "{} holds {} that this suite would lose:{}\nUndo the change, or choose another \
                 folder with --out",
                folder.display(),
                count(loss.trials, "finished trial"),
                loss.reasons
            )));
        }
        contents.check_manifest()?;
        records.absorb(contents.records);
    }
    Ok(records)
}

/// Gives the folders from before the suite as it is now. Else the merging could report by an old
/// one's bounds or budget, taken from a shard that had nothing left to run.
pub(super) fn update_suite(suite: &Suite, out: &Path) -> Result<()> {
    let planned = Results::planned(suite);
    for path in folders(out).filter(|path| Contents::are_in(path)) {
        // A folder that is busy belongs to an earlier job, and a new one follows it there.
        if let Ok(folder) = Folder::hold(&path) {
            folder.write_suite(&planned, Some(&suite.text))?;
        }
    }
    Ok(())
}

fn folders(out: &Path) -> impl Iterator<Item = PathBuf> {
    [out.to_owned()].into_iter().chain(shard_folders(out))
}

impl fmt::Display for Remaining {
    fn fmt(&self, to: &mut fmt::Formatter) -> fmt::Result {
        let done = count(self.done, "trial");
        let Some(longest) = self.seconds.values().copied().reduce(f64::max) else {
            return write!(
                to,
                "Nothing to run but the merging: {done} finished before."
            );
        };
        let shards = count(self.seconds.len() as u64, "shard");
        write!(to, "To run: {} in {shards}", count(self.trials, "trial"))?;
        if self.done > 0 {
            write!(to, "; {done} finished before")?;
        }
        write!(
            to,
            ".\nA trial needs up to {}, and a shard {} on one core, as a rough guess.",
            bytes(self.largest.1),
            duration(longest)
        )
    }
}
