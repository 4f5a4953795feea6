//! Running a plan's trials on many threads, within the memory at hand.

mod gate;
mod limits;
mod machine;
mod prober;
mod progress;
mod queue;
mod record;
mod recorder;
#[cfg(test)]
mod tests;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Sender};
use std::thread;
use std::time::Duration;

use qdapsp_core::{Improvement, Observer};
use rayon::ThreadPool;
use rayon::iter::{ParallelBridge, ParallelIterator};

use crate::error::{Error, Result};
use crate::interrupt::Deferral;
use crate::plan::{Batch, Plan};
use crate::settings::CellGroup;
use crate::words::count;
pub(crate) use machine::{Hardware, Memory, fit_threads_to_limits, thread_pool};
use prober::Prober;
use progress::{RunBar, Timesheet};
use queue::{Job, Queue};
pub(crate) use record::{Counts, Detail, HeatMap, Phase, Trace, Trial};
use recorder::Recorder;

/// How often finished trials are handed on, and a signal is noticed.
const TICK: Duration = Duration::from_millis(25);

pub(crate) struct Finished {
    pub batch: Arc<Batch>,
    /// The trial, then its checkpoints, and its milestones with their groups.
    pub records: Vec<(Option<CellGroup>, Trial)>,
    pub trace: Option<Box<Trace>>,
}

/// Runs the trials in the plan's order, and hands them to `keep` as they finish.
///
/// After a signal or an error it returns at once. No further trial starts, and those that are
/// running are left to end unseen.
pub(crate) fn run(
    plan: Plan,
    pool: &ThreadPool,
    memory: &Memory,
    mut keep: impl FnMut(Vec<Finished>) -> Result<()>,
) -> Result<()> {
    let mut bar = RunBar::new(&plan);
    let stop = Stop(Arc::default());
    let (sender, receiver) = mpsc::channel();
    let (queue, stopped) = (Queue::new(plan, memory.to_use), stop.0.clone());
    let (waiting, timesheet) = (thread::current(), bar.timesheet());
    pool.spawn(move || {
        work(queue, &stopped, &timesheet, &sender);
        waiting.unpark();
    });

    let signal = Deferral::begin();
    while bar.left() > 0 {
        thread::park_timeout(TICK);
        let (mut finished, mut failure) = (Vec::new(), None);
        for result in receiver.try_iter().take(1 << 16) {
            match result {
                Ok(one) => finished.push(one),
                Err(error) => failure = failure.or(Some(error)),
            }
        }
        bar.advance(finished.len());
        keep(finished)?;
        failure.map_or(Ok(()), Err)?;
        if signal.has_come() {
            return Err(Error::interrupted(format!(
                "the finished trials are kept, with {} to go. Run the same command again to \
                 continue",
                count(bar.left(), "trial")
            )));
        }
    }
    Ok(())
}

/// Tells the workers to stop, however the caller leaves.
struct Stop(Arc<AtomicBool>);

impl Drop for Stop {
    fn drop(&mut self) {
        self.0.store(true, Ordering::Relaxed);
    }
}

fn work(
    queue: Queue,
    stopped: &AtomicBool,
    timesheet: &Timesheet,
    results: &Sender<Result<Finished>>,
) {
    let jobs = queue.take_while(|_| !stopped.load(Ordering::Relaxed));
    jobs.par_bridge().for_each(|job| {
        let outcome = timesheet.time(&job.batch, || {
            catch_unwind(AssertUnwindSafe(|| perform(&job)))
        });
        let outcome = outcome.unwrap_or_else(|_| Err("it panicked".to_owned()));
        let Job { batch, number, .. } = &job;
        // Nobody listens once the run has stopped.
        let _ = results.send(outcome.map_err(|cause| {
            Error::failed(format!(
                "trial {number} of `{}` on {} failed: {cause}. The finished trials are kept, and \
                 `solve --seed {}` replays this one",
                batch.setting,
                batch.source.text(),
                batch.root_seed.of_trial(*number)
            ))
        }));
    });
}

/// Whatever a suite wants from inside one trial.
struct Watchers<'a> {
    recorder: Option<Recorder<'a>>,
    prober: Option<Prober<'a>>,
}

impl Observer for Watchers<'_> {
    fn improved(&mut self, improvement: &Improvement) {
        if let Some(recorder) = &mut self.recorder {
            recorder.improved(improvement);
        }
        if let Some(prober) = &mut self.prober {
            prober.improved(improvement);
        }
    }
}

fn perform(job: &Job) -> std::result::Result<Finished, String> {
    let (batch, problem) = (&job.batch, job.problem()?);
    let probes = batch.watch.probes_of(job.number);
    let mut watchers = Watchers {
        recorder: (batch.trace && job.number == 0).then(|| Recorder::new(problem)),
        prober: Prober::new(problem, probes, &batch.watch.lower_budgets),
    };
    let mut trial = batch.setting.trial(problem, batch.budget);
    if watchers.recorder.is_some() || watchers.prober.is_some() {
        trial = trial.observer(&mut watchers);
    }
    let outcome = trial.run(&mut job.seed().search_generator());
    let end = outcome.map_err(|cause| cause.to_string())?.progress();
    let trial = Trial::of(job.number, problem.facts(), &end);
    let inside = watchers.prober.map(|prober| prober.finish(trial));
    Ok(Finished {
        batch: batch.clone(),
        records: [vec![(None, trial)], inside.unwrap_or_default()].concat(),
        trace: (watchers.recorder).map(|recorder| Box::new(recorder.finish(end.iterations))),
    })
}
