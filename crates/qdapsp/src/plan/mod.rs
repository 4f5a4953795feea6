//! Which trials a suite needs, with their seeds and expected costs.

mod advice;
mod deal;
mod pilots;
mod seed;
mod shard;
mod watch;

use std::collections::HashMap;
use std::sync::Arc;

use qdapsp_core::Estimate;

use crate::catalog::{Setting, Source};
use crate::suite::Suite;
pub(crate) use advice::advise_on_trial;
pub(crate) use deal::Deal;
pub(crate) use seed::{Key, Seed};
pub(crate) use shard::Shard;

/// A batch's key and budget.
pub(crate) type BatchId = (Key, Option<u64>);

/// The trials of one setting on one graph, with one budget.
#[derive(Clone)]
pub(crate) struct Batch {
    pub key: Key,
    pub root_seed: Seed,
    pub setting: Arc<Setting>,
    pub source: Source,
    pub budget: Option<u64>,
    /// Of one trial.
    pub estimate: Estimate,
    /// The numbers of the trials to run, ascending.
    pub numbers: Vec<u32>,
    /// Whether trial 0 is recorded from inside.
    pub trace: bool,
    pub watch: watch::Watch,
}

impl Batch {
    pub(crate) fn id(&self) -> BatchId {
        (self.key, self.budget)
    }

    /// Of one trial alone, with its graph.
    pub(crate) fn bytes(&self) -> u64 {
        self.estimate.shared_bytes + self.estimate.trial_bytes
    }

    /// Of a process that runs one trial at a time.
    pub(crate) fn process_bytes(&self) -> u64 {
        const PROGRAM_BYTES: u64 = 24 << 20;
        PROGRAM_BYTES + self.source.bytes_held() + self.bytes()
    }

    /// Of so many of its trials on one thread, with the building of their graphs.
    pub(crate) fn seconds_of(&self, trials: usize) -> f64 {
        let graphs = if self.source.is_fresh() { trials } else { 1 };
        self.estimate.seconds * trials as f64 + self.estimate.shared_seconds * graphs as f64
    }

    /// Of all its trials.
    pub(crate) fn seconds(&self) -> f64 {
        self.seconds_of(self.numbers.len())
    }
}

/// The batches of a suite, the longest trials first.
pub(crate) struct Plan {
    pub batches: Vec<Batch>,
}

impl Plan {
    /// Trials that several experiments share are planned once.
    pub(crate) fn of(suite: &Suite) -> Self {
        let (mut batches, mut places) = (Vec::new(), HashMap::new());
        let series = suite.experiments.iter().flat_map(|one| &one.series);
        for case in series.flat_map(|series| &series.cases) {
            let (key, root_seed) = identify(suite.seed, &case.setting, &case.source);
            let place = *places.entry((key, case.budget)).or_insert_with(|| {
                batches.push(Batch {
                    key,
                    root_seed,
                    setting: case.setting.clone(),
                    source: case.source.clone(),
                    budget: case.budget,
                    estimate: case.setting.estimate(case.source.outline(), case.budget),
                    numbers: Vec::new(),
                    trace: false,
                    watch: Default::default(),
                });
                batches.len() - 1
            });
            let batch = &mut batches[place];
            (batch.numbers).extend(batch.numbers.len() as u32..case.trials);
            batch.watch.include(case);
            batch.trace |= case.traced;
        }
        watch::note_lower_budgets(&mut batches);
        batches.sort_by(|a, b| b.seconds_of(1).total_cmp(&a.seconds_of(1)));
        Self { batches }
    }

    /// Keeps the trials for which `wanted` holds.
    pub(crate) fn retain(&mut self, mut wanted: impl FnMut(&Batch, u32) -> bool) {
        for batch in &mut self.batches {
            let mut numbers = std::mem::take(&mut batch.numbers);
            numbers.retain(|&number| wanted(batch, number));
            batch.numbers = numbers;
        }
        self.batches.retain(|batch| !batch.numbers.is_empty());
    }

    pub(crate) fn trials(&self) -> u64 {
        let counts = self.batches.iter().map(|batch| batch.numbers.len() as u64);
        counts.sum()
    }

    /// On one thread.
    pub(crate) fn seconds(&self) -> f64 {
        self.batches.iter().map(Batch::seconds).sum()
    }

    /// No number of threads makes the longest trial shorter.
    pub(crate) fn seconds_on(&self, threads: usize) -> f64 {
        let singles = self.batches.iter().map(|batch| batch.seconds_of(1));
        let longest = singles.fold(0.0, f64::max);
        longest.max(self.seconds() / threads as f64)
    }

    /// The batch whose trials need the most memory.
    pub(crate) fn largest(&self) -> Option<&Batch> {
        self.batches.iter().max_by_key(|batch| batch.bytes())
    }
}

/// The journal's key and the root seed for a setting on a graph.
pub(crate) fn identify(suite_seed: u64, setting: &Setting, source: &Source) -> (Key, Seed) {
    let (graph, n, fresh) = (source.identity(), source.nodes(), source.is_fresh());
    let root = Seed::root(suite_seed, graph, n, fresh, &setting.identity());
    let engine = setting.working_engine();
    let own_code = [setting.fingerprint.as_deref(), source.fingerprint()];
    let own_code = String::from_iter(own_code.into_iter().flatten());
    let key = Key::of(root, engine.name(), engine.stream_version(), &own_code);
    (key, root)
}
