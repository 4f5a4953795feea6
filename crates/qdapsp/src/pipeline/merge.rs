//! Joining shards.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use super::report::{Depth, derive, missing};
use crate::error::{Error, Result};
use crate::plan::Shard;
use crate::results::{Contents, Folder, Results, Run, shard_folders};
use crate::terminal::{print, say};
use crate::words::count;

/// Joins the folders, the shards inside them and whatever `out` holds. If trials are missing, it
/// writes what there is and then fails.
pub(crate) fn merge(folders: &[PathBuf], out: &Path, depth: Depth) -> Result<String> {
    let mut parts = Vec::new();
    for path in inputs(folders, out)? {
        parts.push((Contents::read(&path)?, path));
    }
    let given = parts.len();
    let suite_text = leading(&parts).and_then(|(one, _)| one.suite_text.clone());
    if !Contents::are_in(out) {
        Contents::of_destination(out, suite_text.as_deref())?;
    }
    let folder = Folder::hold(out)?;
    let mut present = Contents::of_destination(out, suite_text.as_deref())?;
    present.check_manifest()?;
    parts.insert(0, (present, out.to_owned()));

    let joined = join(parts)?;
    folder.write_suite(&joined.results, joined.suite_text.as_deref())?;
    folder.write_runs(&joined, None)?;
    folder.rewrite_journal(&joined.records)?;
    say(format_args!("Merged {}.", count(given as u64, "folder")));

    let absent = absent_shards(&joined.runs);
    let results = joined.into_results();
    let findings = derive(&folder, &results, depth)?;
    let Some(missing) = missing(&results) else {
        return Ok(findings);
    };
    print(&findings)?;
    Err(Error::failed(format!(
        "{missing}\n{absent}{} holds the others. Finish the shards and merge again, or run the \
         suite into that folder",
        out.display()
    )))
}

/// The results folders among and inside those given, each once, without `out`.
fn inputs(folders: &[PathBuf], out: &Path) -> Result<Vec<PathBuf>> {
    let (mut seen, mut inputs) = (BTreeSet::from_iter(out.canonicalize()), Vec::new());
    for folder in folders {
        let mut found = shard_folders(folder);
        if found.is_empty() || Contents::are_in(folder) {
            Contents::check(folder)?;
            found.insert(0, folder.clone());
        }
        found.retain(|path| seen.insert(path.canonicalize().unwrap_or(path.clone())));
        inputs.extend(found);
    }
    Ok(inputs)
}

/// The folder with the most extended suite. Suites that are equally large may still differ in
/// their bounds or figures, and then the one that ran last is meant.
fn leading(parts: &[(Contents, PathBuf)]) -> Option<&(Contents, PathBuf)> {
    let rank =
        |(one, path): &&(Contents, PathBuf)| (extent(&one.results), Contents::planned_at(path));
    parts.iter().max_by_key(rank)
}

/// Grows when a suite is extended.
fn extent(results: &Results) -> (u64, u128, usize) {
    let sizes = || results.sizes().map(|(.., size)| size);
    let budgets = sizes().map(|size| u128::from(size.budget.unwrap_or(u64::MAX)));
    (
        sizes().map(|size| u64::from(size.planned)).sum(),
        budgets.sum(),
        (sizes().map(|size| size.checkpoints.len() + size.milestones.len())).sum(),
    )
}

/// Everything under the most extended suite, which must have a place for it all.
fn join(parts: Vec<(Contents, PathBuf)>) -> Result<Contents> {
    let Some((largest, reference)) = leading(&parts) else {
        return Ok(Contents::default());
    };
    let reference = reference.clone();
    let mut joined = Contents {
        results: largest.results.clone(),
        suite_text: largest.suite_text.clone(),
        ..Contents::default()
    };
    for (part, path) in parts {
        if let Some(loss) = part.loss_to(&joined.results) {
            return Err(Error::refused(format!(
                "{0} and {1} come from suites that conflict. From the first to the second:{2}\n\
                 Leave one out, or run both with the same suite",
                path.display(),
                reference.display(),
                loss.reasons
            )));
        }
        joined.records.absorb(part.records);
        joined.check_agreement(&path)?;
        for run in part.runs {
            // A shard that was merged before is here twice, and the later entry has the most.
            run.enter(&mut joined.runs, |entry, run| {
                if run.trials > entry.trials {
                    *entry = run;
                }
            });
        }
    }
    Ok(joined)
}

/// A sentence on the shards of the latest split that left no trace, or nothing.
fn absent_shards(runs: &[Run]) -> String {
    let shards = runs
        .iter()
        .filter_map(|run| run.shard.as_ref()?.parse().ok());
    let shards: Vec<Shard> = shards.collect();
    let count = shards.last().map_or(0, |shard| shard.count);
    let of_split = shards.iter().filter(|shard| shard.count == count);
    let present = BTreeSet::from_iter(of_split.map(|shard| shard.index));
    let absent = (0..count).filter(|index| !present.contains(index));
    let absent = Vec::from_iter(absent.map(|index| Shard { index, count }.to_string()));
    match absent.len() {
        0 => String::new(),
        1 => format!("Shard {} is not among the folders. ", absent[0]),
        2..=20 => format!("Shards {} are not among the folders. ", absent.join(", ")),
        many => format!(
            "{many} shards, from {} on, are not among the folders. ",
            absent[0]
        ),
    }
}
