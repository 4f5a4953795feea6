//! Running whatever a folder lacks of a suite.

use std::path::{Path, PathBuf};

use super::report::{Depth, derive};
use crate::error::{Error, Result};
use crate::plan::{Plan, Shard};
use crate::results::{Contents, Folder, Loss, Results, Run, whole_of_shard};
use crate::suite::Suite;
use crate::terminal::{note, say};
use crate::trials::{self, Hardware, Memory, thread_pool};
use crate::words::{count, duration, shell_word};

#[derive(Default)]
pub(crate) struct RunOptions {
    pub out: PathBuf,
    pub threads: Option<usize>,
    pub memory: Option<u64>,
    pub shard: Option<Shard>,
    /// Whether finished trials that the suite no longer asks for may be deleted.
    pub shrink: bool,
    pub depth: Depth,
}

/// Where a suite's results go unless the user says otherwise.
pub(crate) fn default_folder(suite: &Path) -> PathBuf {
    Path::new("results").join(suite.file_stem().unwrap_or("suite".as_ref()))
}

/// A folder's contents under the new suite, and the trials that they lack.
pub(super) struct Work {
    pub contents: Contents,
    pub plan: Plan,
    /// The trials that need not run again.
    pub done: u64,
    /// Those that `--shrink` deletes.
    pub lost: u64,
}

impl Work {
    /// Changes nothing on disk.
    pub(super) fn find(suite: &Suite, options: &RunOptions) -> Result<Self> {
        let mut contents = Contents::of_destination(&options.out, Some(&suite.text))?;
        let results = Results::planned(suite);
        let loss = contents.loss_to(&results);
        if let Some(loss) = loss
            .as_ref()
            .filter(|loss| loss.other_seed || !options.shrink)
        {
            return Err(refusal(loss, &options.out));
        }
        contents.check_manifest()?;
        contents.records.shrink_to(&results);
        contents.results = results;
        contents.suite_text = Some(suite.text.clone());

        let mut plan = Plan::of(suite);
        if let Some(shard) = options.shard {
            shard.narrow(&mut plan);
        }
        let all = plan.trials();
        plan.retain(|batch, number| !contents.records.has(batch, number));
        // A suite that is extended or split anew is dealt out anew, so other shards may have run
        // these trials.
        if let Some(whole) = whole_of_shard(&options.out).filter(|_| options.shard.is_some()) {
            let elsewhere = Contents::records_beside(whole, &options.out)?;
            plan.retain(|batch, number| !elsewhere.has(batch, number));
        }
        Ok(Self {
            contents,
            done: all - plan.trials(),
            lost: loss.map_or(0, |loss| loss.trials),
            plan,
        })
    }

    pub(super) fn check_memory(&self, memory: &Memory) -> Result<()> {
        (self.plan.largest()).map_or(Ok(()), |largest| memory.check_trial(largest))
    }
}

fn refusal(loss: &Loss, folder: &Path) -> Error {
    let or_delete = match loss.other_seed {
        true => "",
        false => ", or add --shrink to delete those trials",
    };
    Error::refused(format!(
        "{} holds {} that this suite would lose:{}\nUndo the change, or choose another folder \
         with --out{or_delete}",
        folder.display(),
        count(loss.trials, "finished trial"),
        loss.reasons
    ))
}

/// Returns the findings for standard output.
pub(crate) fn run(suite: &Suite, options: &RunOptions) -> Result<String> {
    let memory = Memory::new(options.memory);
    if !Contents::are_in(&options.out) {
        // A refused run leaves no folder or lock file behind.
        Work::find(suite, options)?.check_memory(&memory)?;
    }
    let mut folder = Folder::hold(&options.out)?;
    let work = Work::find(suite, options)?;
    work.check_memory(&memory)?;
    let Work {
        mut contents, plan, ..
    } = work;
    if !contents.runs.is_empty() {
        // Settles the entry of a run that was killed.
        folder.write_runs(&contents, None)?;
    }
    if work.lost > 0 {
        folder.rewrite_journal(&contents.records)?;
        note(format_args!("deleted {}", count(work.lost, "trial")));
    }
    folder.write_suite(&contents.results, Some(&suite.text))?;

    let pool = thread_pool(options.threads)?;
    let threads = pool.current_num_threads();
    say(announcement(&plan, work.done, threads));
    plan.advise(threads);
    if plan.trials() > 0 || contents.runs.is_empty() {
        let run = describe_run(suite, options, threads);
        let mut keeper = folder.begin(run, &mut contents)?;
        let outcome = trials::run(plan, &pool, &memory, |finished| keeper.keep(finished));
        let seconds = outcome.and(keeper.end())?;
        say(format_args!("The trials took {}.", duration(seconds)));
    }
    folder.rewrite_journal(&contents.records)?;

    let depth = match options.shard {
        Some(shard) if shard.count > 1 => Depth::Trials,
        _ => options.depth,
    };
    pool.install(|| derive(&folder, &contents.into_results(), depth))
}

fn announcement(plan: &Plan, done: u64, threads: usize) -> String {
    const WORTH_A_WARNING: f64 = 600.0;
    let before = format!("{} finished before", count(done, "trial"));
    let mut text = match plan.trials() {
        0 => return format!("Nothing to run: {before}."),
        new => format!(
            "Running {} on {}",
            count(new, "trial"),
            count(threads as u64, "thread")
        ),
    };
    if let seconds @ WORTH_A_WARNING.. = plan.seconds_on(threads) {
        text += &format!(", for roughly {}", duration(seconds));
    }
    if done > 0 {
        text += &format!("; {before}");
    }
    text + "."
}

fn describe_run(suite: &Suite, options: &RunOptions, threads: usize) -> Run {
    let mut command = format!("qdapsp run {}", shell_word(&suite.file_name));
    command.extend(
        options
            .threads
            .map(|threads| format!(" --threads {threads}")),
    );
    command.extend(options.shard.map(|shard| format!(" --shard {shard}")));
    Run {
        command,
        program: env!("CARGO_PKG_VERSION").to_owned(),
        shard: options.shard.map(|shard| shard.to_string()),
        threads,
        hardware: Hardware::here(),
        trials: 0,
        seconds: 0.0,
    }
}
