//! What a folder and its shards hold already, and what each shard has left to do.

use std::collections::BTreeMap;
use std::fmt;
use std::path::{Path, PathBuf};

use crate::error::{Error, Result};
use crate::plan::{Batch, Deal, Plan};
use crate::results::{Contents, Folder, Records, Results, shard_folders};
use crate::suite::Suite;
use crate::trials::Memory;
use crate::words::{bytes, count, duration};

pub(super) struct Remaining {
    /// The expected seconds on one core, for each shard with trials left.
    seconds: BTreeMap<u32, f64>,
    trials: u64,
    done: u64,
    largest: Option<Batch>,
}

impl Remaining {
    pub(super) fn of(suite: &Suite, out: &Path, shards: u32) -> Result<Self> {
        let (finished, mut plan) = (finished(suite, out)?, Plan::of(suite));
        let (all, deal) = (plan.trials(), Deal::of(&plan, shards));
        plan.retain(|batch, number| !finished.has(batch, number));
        plan.correct_by_pilots();
        let mut seconds = BTreeMap::new();
        for batch in &plan.batches {
            let mut trials = BTreeMap::new();
            for &number in &batch.numbers {
                *trials.entry(deal.shard_of(batch, number)).or_default() += 1;
            }
            for (shard, trials) in trials {
                *seconds.entry(shard).or_default() += batch.seconds_of(trials);
            }
        }
        Ok(Self {
            seconds,
            trials: plan.trials(),
            done: all - plan.trials(),
            largest: plan.largest().cloned(),
        })
    }

    pub(super) fn check_memory(&self, memory: &Memory) -> Result<()> {
        (self.largest.as_ref()).map_or(Ok(()), |largest| memory.check_trial(largest))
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
            ".\nA trial needs up to {}, and a shard {} on one core, give or take a factor of 3.",
            bytes(self.largest.as_ref().map_or(0, Batch::process_bytes)),
            duration(longest)
        )
    }
}
