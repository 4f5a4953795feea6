//! Which trials a suite needs, with their seeds and expected costs.

mod seed;
mod shard;

use std::collections::HashMap;
use std::sync::Arc;

use qdapsp_core::Estimate;

use crate::catalog::{Setting, Source};
use crate::suite::Suite;
pub(crate) use seed::{Key, Seed};
pub(crate) use shard::Shard;

/// The trials of one setting on one graph, with one budget.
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
}

impl Batch {
    /// Of one trial alone, with its graph.
    pub(crate) fn bytes(&self) -> u64 {
        self.estimate.shared_bytes + self.estimate.trial_bytes
    }

    /// Of all its trials, on one thread.
    pub(crate) fn seconds(&self) -> f64 {
        self.estimate.seconds * self.numbers.len() as f64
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
                });
                batches.len() - 1
            });
            let batch = &mut batches[place];
            (batch.numbers).extend(batch.numbers.len() as u32..case.trials);
            batch.trace |= case.traced;
        }
        batches.sort_by_key(|batch| (std::cmp::Reverse(cost(batch)), batch.key, batch.budget));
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
        let longest = self.batches.first().map_or(0.0, |one| one.estimate.seconds);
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

/// A trial's expected nanoseconds. Rounded coarsely, so that all machines agree on the shards.
fn cost(batch: &Batch) -> u64 {
    ((batch.estimate.seconds * 1e9) as f32 as u64).max(1)
}
