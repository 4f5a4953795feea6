//! The progress bar, which is drawn only on a terminal.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Instant;

use indicatif::{HumanCount, ProgressBar};

use crate::plan::{Batch, BatchId, Plan};
use crate::terminal::progress_bar;
use crate::words::duration;

const STEPS: f64 = 1000.0;

/// Trials differ in length a millionfold, so the bar counts their expected time.
pub(super) struct RunBar {
    bar: ProgressBar,
    trials: u64,
    trials_done: u64,
    timesheet: Arc<Timesheet>,
}

impl RunBar {
    pub(super) fn new(plan: &Plan) -> Self {
        let bar = progress_bar();
        bar.set_length(STEPS as u64);
        // Nobody would read the times, so the threads need not wait for each other to enter them.
        let outlook = (!bar.is_hidden()).then(|| Mutex::new(Outlook::of(plan)));
        Self {
            bar,
            trials: plan.trials(),
            trials_done: 0,
            timesheet: Arc::new(Timesheet(outlook)),
        }
    }

    pub(super) fn timesheet(&self) -> Arc<Timesheet> {
        self.timesheet.clone()
    }

    pub(super) fn left(&self) -> u64 {
        self.trials - self.trials_done
    }

    pub(super) fn advance(&mut self, finished: usize) {
        self.trials_done += finished as u64;
        let Some(left) = (self.timesheet.outlook()).map(|one| one.seconds_left(Instant::now()))
        else {
            return;
        };
        let elapsed = self.bar.elapsed().as_secs_f64();
        (self.bar).set_position((STEPS * elapsed / (elapsed + left)) as u64);
        let [done, all] = [self.trials_done, self.trials].map(HumanCount);
        (self.bar).set_message(format!("{done} of {all} trials, {} left", duration(left)));
    }
}

/// Where the threads enter when their trials start and end.
pub(super) struct Timesheet(Option<Mutex<Outlook>>);

impl Timesheet {
    pub(super) fn time<T>(&self, batch: &Batch, trial: impl FnOnce() -> T) -> T {
        let (id, start) = (batch.id(), Instant::now());
        if let Some(mut outlook) = self.outlook() {
            outlook.start(id, start);
        }
        let result = trial();
        if let Some(mut outlook) = self.outlook() {
            outlook.finish(id, start, Instant::now());
        }
        result
    }

    fn outlook(&self) -> Option<MutexGuard<'_, Outlook>> {
        let outlook = self.0.as_ref()?;
        Some(outlook.lock().unwrap_or_else(PoisonError::into_inner))
    }
}

/// What is left to do, and how the finished trials compare with their estimates.
#[derive(Default)]
struct Outlook {
    batches: HashMap<BatchId, Tally>,
    running: Vec<(BatchId, Instant)>,
    /// The most trials that have run at once.
    threads: usize,
}

struct Tally {
    /// The seconds that the plan expects of one trial.
    estimate: f64,
    waiting: usize,
    finished: Comparison,
    /// Batches of one algorithm and engine share this number, and tend to share their error.
    kind: usize,
}

#[derive(Clone, Copy, Default)]
struct Comparison {
    estimated: f64,
    real: f64,
}

impl Comparison {
    fn add(&mut self, other: Self) {
        self.estimated += other.estimated;
        self.real += other.real;
    }

    fn ratio(self) -> Option<f64> {
        (self.estimated > 0.0).then(|| self.real / self.estimated)
    }
}

impl Outlook {
    fn of(plan: &Plan) -> Self {
        let (mut outlook, mut kinds) = (Self::default(), HashMap::new());
        for batch in &plan.batches {
            let (kind, next) = (
                (&batch.setting.name, batch.setting.engine.name()),
                kinds.len(),
            );
            let tally = Tally {
                estimate: batch.seconds() / batch.numbers.len() as f64,
                waiting: batch.numbers.len(),
                finished: Comparison::default(),
                kind: *kinds.entry(kind).or_insert(next),
            };
            outlook.batches.insert(batch.id(), tally);
        }
        outlook
    }

    fn start(&mut self, id: BatchId, now: Instant) {
        self.batches.entry(id).and_modify(|one| one.waiting -= 1);
        self.running.push((id, now));
        self.threads = self.threads.max(self.running.len());
    }

    fn finish(&mut self, id: BatchId, start: Instant, now: Instant) {
        if let Some(place) = self.running.iter().position(|&one| one == (id, start)) {
            self.running.swap_remove(place);
        }
        self.batches.entry(id).and_modify(|tally| {
            let (estimated, real) = (tally.estimate, (now - start).as_secs_f64());
            tally.finished.add(Comparison { estimated, real });
        });
    }

    /// Corrects each estimate by the most similar trials that have finished.
    fn seconds_left(&self, now: Instant) -> f64 {
        let (mut kinds, mut all) = (
            vec![Comparison::default(); self.batches.len()],
            Comparison::default(),
        );
        for tally in self.batches.values() {
            kinds[tally.kind].add(tally.finished);
            all.add(tally.finished);
        }
        let expected = |tally: &Tally| {
            let similar = [tally.finished, kinds[tally.kind], all].into_iter();
            tally.estimate * { similar }.find_map(Comparison::ratio).unwrap_or(1.0)
        };
        let waiting = self.batches.values().filter(|tally| tally.waiting > 0);
        let waiting = waiting.map(|tally| (expected(tally), tally.waiting as f64));
        let running = self.running.iter().map(|(id, start)| {
            let so_far = (now - *start).as_secs_f64();
            // A trial that is overdue is not about to end.
            (
                (expected(&self.batches[id]) - so_far).max(so_far / 10.0),
                1.0,
            )
        });
        let (mut sum, mut longest) = (0.0, 0.0_f64);
        for (seconds, trials) in waiting.chain(running) {
            (sum, longest) = (sum + seconds * trials, longest.max(seconds));
        }
        longest.max(sum / self.threads.max(1) as f64)
    }
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use super::*;
    use crate::plan::Key;

    #[test]
    fn the_time_left_learns_from_the_most_similar_trials() {
        let id = |number| (Key::default(), Some(number));
        let mut outlook = Outlook::default();
        for (number, estimate, waiting, kind) in [(0, 10.0, 4, 0), (1, 1.0, 10, 0), (2, 4.0, 11, 1)]
        {
            let finished = Comparison::default();
            outlook.batches.insert(
                id(number),
                Tally {
                    estimate,
                    waiting,
                    finished,
                    kind,
                },
            );
        }
        let origin = Instant::now();
        let at = |seconds| origin + Duration::from_secs(seconds);
        outlook.start(id(0), at(0));
        outlook.start(id(2), at(0));
        assert_eq!(
            outlook.seconds_left(at(1)),
            (40.0 + 10.0 + 44.0 - 2.0) / 2.0
        );
        // Half the estimate, which is all that is known of any batch.
        outlook.finish(id(2), at(0), at(2));
        assert_eq!(outlook.seconds_left(at(2)), (20.0 - 2.0 + 5.0 + 20.0) / 2.0);
        // Three times the estimate, which leaves the other algorithm as it was.
        outlook.finish(id(0), at(0), at(30));
        assert_eq!(outlook.seconds_left(at(30)), (90.0 + 30.0 + 20.0) / 2.0);
    }
}
