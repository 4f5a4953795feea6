//! What a batch's trials record on their way.

use super::Batch;
use crate::settings::Probes;
use crate::suite::Case;

#[derive(Clone, Default)]
pub(crate) struct Watch {
    /// Of all experiments that share the batch.
    probes: Probes,
    /// How many of the first trials need them.
    trials: u32,
    /// At which other experiments stop the same trials. A run notes its counts there, since the
    /// shorter one is left out once the longer is known.
    pub lower_budgets: Vec<u64>,
}

impl Watch {
    pub(super) fn include(&mut self, case: &Case) {
        if !case.probes.is_empty() {
            self.probes.join(&case.probes);
            self.trials = self.trials.max(case.trials);
        }
    }

    pub(crate) fn probes_of(&self, number: u32) -> &Probes {
        static NONE: Probes = Probes {
            checkpoints: Vec::new(),
            groups: Vec::new(),
        };
        match number < self.trials {
            true => &self.probes,
            false => &NONE,
        }
    }
}

/// Leaves the batches in the order of their keys and budgets.
pub(super) fn note_lower_budgets(batches: &mut [Batch]) {
    batches.sort_by_key(|batch| (batch.key, batch.budget.is_none(), batch.budget));
    for same_trials in batches.chunk_by_mut(|a, b| a.key == b.key) {
        let budgets = Vec::from_iter(same_trials.iter().filter_map(|batch| batch.budget));
        for (place, batch) in same_trials.iter_mut().enumerate() {
            batch.watch.lower_budgets = budgets[..place].to_vec();
        }
    }
}
