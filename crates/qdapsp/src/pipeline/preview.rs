//! What a run would do.

use std::collections::HashMap;
use std::fmt::Write;

use serde::Serialize;

use super::RunOptions;
use super::run::Work;
use crate::error::{Error, Result};
use crate::plan::{Batch, BatchId, Plan, identify};
use crate::suite::{Experiment, Series, Suite};
use crate::terminal::print;
use crate::trials::{Memory, thread_pool};
use crate::words::{bytes, count, duration};

/// The totals are of the trials that are left to run.
#[derive(Serialize)]
struct Preview {
    trials: u64,
    finished_trials: u64,
    trials_to_delete: u64,
    /// Processor time in all.
    seconds: f64,
    /// Of the largest trial, with the program itself.
    memory_bytes: u64,
    threads: usize,
    /// How many trials as large as the largest can run together.
    at_once: u64,
    elapsed_seconds: f64,
    series: Vec<Row>,
}

/// A whole series, whatever is finished of it.
#[derive(Serialize)]
struct Row {
    experiment: String,
    series: String,
    sizes: Vec<usize>,
    trials: u64,
    seconds: f64,
    memory_bytes: u64,
}

/// Prints the series and the totals, writes nothing, and refuses what the run would refuse.
pub(crate) fn preview(suite: &Suite, options: &RunOptions, as_json: bool) -> Result<()> {
    let mut work = Work::find(suite, options)?;
    let (mut whole, pool) = (Plan::of(suite), thread_pool(options.threads)?);
    work.plan.advise(pool.current_num_threads());
    pool.install(|| whole.correct_by_pilots());
    let batches: HashMap<_, _> =
        HashMap::from_iter(whole.batches.into_iter().map(|one| (one.id(), one)));
    let row = |experiment, series| Row::of(suite.seed, experiment, series, &batches);
    for batch in &mut work.plan.batches {
        batch.estimate = batches[&batch.id()].estimate;
    }
    let (plan, memory) = (&work.plan, Memory::new(options.memory));
    let threads = pool.current_num_threads();
    let at_once = plan.largest().map_or(0, |largest| {
        let beside_graph = memory.to_use.saturating_sub(largest.estimate.shared_bytes);
        let fitting = match largest.source.is_fresh() {
            true => memory.to_use / largest.bytes(),
            false => beside_graph / largest.estimate.trial_bytes,
        };
        fitting.clamp(1, threads as u64)
    });
    let experiments = suite.experiments.iter();
    let rows = experiments.flat_map(|one| one.series.iter().map(move |series| row(one, series)));
    let preview = Preview {
        trials: plan.trials(),
        finished_trials: work.done,
        trials_to_delete: work.lost,
        // An empty sum is -0.
        seconds: plan.seconds().abs(),
        memory_bytes: plan.largest().map_or(0, Batch::process_bytes),
        threads,
        at_once,
        elapsed_seconds: plan.seconds_on(threads),
        series: rows.collect(),
    };
    print(&match as_json {
        true => serde_json::to_string_pretty(&preview).map_err(Error::failed)? + "\n",
        false => preview.text(options, &memory),
    })?;
    work.check_memory(&memory)
}

impl Preview {
    fn text(&self, options: &RunOptions, memory: &Memory) -> String {
        let mut text = String::new();
        for rows in self.series.chunk_by(|a, b| a.experiment == b.experiment) {
            let heading = ["series", "n", "sizes", "trials", "memory", "time"].map(str::to_owned);
            text += &format!("{}\n", rows[0].experiment);
            let rows = rows.iter().map(Row::cells);
            text += &aligned(&Vec::from_iter([heading].into_iter().chain(rows)));
        }

        let rows: u64 = self.series.iter().map(|row| row.trials).sum();
        let _ = writeln!(
            text,
            "{} series, {}.",
            self.series.len(),
            count(rows, "trial")
        );
        if options.shard.is_none() && rows > self.trials + self.finished_trials {
            text += "Experiments share some trials, which run once.\n";
        }
        let to_run = count(self.trials, "trial");
        let shard = options.shard.map(|shard| format!(" in shard {shard}"));
        let (shard, folder) = (shard.unwrap_or_default(), options.out.display());
        let _ = match self.finished_trials {
            0 => writeln!(text, "To run{shard}: {to_run}, into {folder}."),
            done => writeln!(
                text,
                "To run{shard}: {to_run}; {folder} has the other {done}."
            ),
        };
        if self.trials_to_delete > 0 {
            let lost = count(self.trials_to_delete, "finished trial");
            let _ = writeln!(text, "To delete: {lost}.");
        }
        if self.trials > 0 {
            let _ = writeln!(
                text,
                "Memory: up to {} for a trial; {} such at once within {}.\nTime: {} on {}, give \
                 or take a factor of 3.",
                bytes(self.memory_bytes),
                self.at_once,
                bytes(memory.to_use),
                duration(self.elapsed_seconds),
                count(self.threads as u64, "thread")
            );
        }
        text
    }
}

impl Row {
    fn of(
        seed: u64,
        experiment: &Experiment,
        series: &Series,
        batches: &HashMap<BatchId, Batch>,
    ) -> Self {
        let (design, cases) = (&series.design, &series.cases);
        let (mut memory_bytes, mut seconds) = (0, 0.0);
        for case in cases {
            let batch = &batches[&(identify(seed, &case.setting, &case.source).0, case.budget)];
            memory_bytes = memory_bytes.max(batch.process_bytes());
            seconds += batch.seconds_of(case.trials as usize);
        }
        let files = match &cases[..] {
            [only] => only.source.text(),
            _ => "files",
        };
        let parameters = design.graph_parameters.iter();
        let parameters = String::from_iter(parameters.map(|(key, x)| format!(" {key}={x}")));
        let kind = design.graph_name.as_deref().or(design.family.as_deref());
        let algorithm = design.settings.text(&design.algorithm);
        let mut sizes = Vec::from_iter(cases.iter().map(|case| case.source.nodes()));
        sizes.dedup();
        Self {
            experiment: experiment.name.clone(),
            series: format!("{algorithm} on {}{parameters}", kind.unwrap_or(files)),
            sizes,
            trials: series.trials(),
            seconds,
            memory_bytes,
        }
    }

    fn cells(&self) -> [String; 6] {
        let range = match self.sizes[..] {
            [first, .., last] => format!("{first} to {last}"),
            _ => self.sizes[0].to_string(),
        };
        [
            self.series.clone(),
            range,
            self.sizes.len().to_string(),
            self.trials.to_string(),
            bytes(self.memory_bytes),
            duration(self.seconds),
        ]
    }
}

/// The first column to the left, and the others to the right.
fn aligned(rows: &[[String; 6]]) -> String {
    let widths: [usize; 6] = std::array::from_fn(|column| {
        let lengths = rows.iter().map(|row| row[column].chars().count());
        lengths.max().unwrap_or(0)
    });
    let line = |row: &[String; 6]| {
        let rest = row.iter().zip(widths).skip(1);
        let rest = String::from_iter(rest.map(|(cell, width)| format!("  {cell:>width$}")));
        format!("  {:<1$}{rest}\n", row[0], widths[0])
    };
    String::from_iter(rows.iter().map(line)) + "\n"
}
