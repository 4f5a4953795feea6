//! All that is known about finished trials, whatever suite asks for them.

use std::collections::{BTreeMap, HashMap};

use super::history::History;
use super::{Results, Size, Trace, Trial};
use crate::plan::{Batch, Key};
use crate::settings::CellGroup;

/// Some trials, and the group whose milestone they are timed until. None stands for all cells.
pub(super) type Goal = (Key, Option<CellGroup>);

#[derive(Default)]
pub(crate) struct Records {
    pub(super) histories: BTreeMap<Goal, History>,
    /// By the length of the run, which a budget may have cut short.
    pub(super) traces: BTreeMap<(Key, u64), Trace>,
    /// Pairs of runs that cannot both be right.
    pub conflicts: Vec<(Key, [Trial; 2])>,
}

impl Records {
    pub(super) fn add(&mut self, goal: Goal, trial: Trial) {
        let conflict = self.histories.entry(goal).or_default().add(trial);
        self.conflicts.extend(conflict.map(|pair| (goal.0, pair)));
    }

    pub(crate) fn add_trace(&mut self, key: Key, trace: Trace) {
        self.traces.insert((key, trace.iterations), trace);
    }

    pub(crate) fn absorb(&mut self, other: Self) {
        for (goal, history) in other.histories {
            history.runs().for_each(|trial| self.add(goal, trial));
        }
        self.traces.extend(other.traces);
        self.conflicts.extend(other.conflicts);
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.histories.is_empty()
    }

    fn whole_trials(&self) -> impl Iterator<Item = (Key, &History)> {
        let whole = self.histories.iter().filter(|(goal, _)| goal.1.is_none());
        whole.map(|(goal, history)| (goal.0, history))
    }

    pub(crate) fn count(&self) -> u64 {
        let counts = self.whole_trials().map(|(_, all)| all.numbers().len());
        counts.sum::<usize>() as u64
    }

    fn within(&self, goal: Goal, number: u32, budget: Option<u64>) -> Option<Trial> {
        self.histories.get(&goal)?.within(number, budget)
    }

    /// The state of a finished trial at a checkpoint, if that was recorded.
    fn checkpoint(&self, key: Key, trial: &Trial, iteration: u64) -> Option<Trial> {
        let reached = trial.solved || iteration <= trial.iterations;
        let state = self.within((key, None), trial.number, Some(iteration));
        state.filter(|state| reached && state.score().is_some())
    }

    /// Whether running this trial would add nothing that the suite asks for.
    pub(crate) fn has(&self, batch: &Batch, number: u32) -> bool {
        let (key, probes) = (batch.key, batch.watch.probes_of(number));
        let within = |group| self.within((key, group), number, batch.budget);
        let Some(trial) = within(None) else {
            return false;
        };
        let has_checkpoint = |&iteration: &u64| {
            (!trial.solved && iteration > trial.iterations)
                || self.checkpoint(key, &trial, iteration).is_some()
        };
        (!(batch.trace && number == 0) || self.traces.contains_key(&(key, trial.iterations)))
            && probes.checkpoints.iter().all(has_checkpoint)
            && (probes.groups.iter()).all(|&group| within(Some(group)).is_some())
    }

    /// Gives each size its finished trials, with their checkpoints, milestones and trace.
    pub(crate) fn fill(&self, results: &mut Results) {
        let series = (results.experiments.iter_mut()).flat_map(|one| &mut one.series);
        (series.flat_map(|series| &mut series.sizes)).for_each(|size| self.fill_size(size));
    }

    fn fill_size(&self, size: &mut Size) {
        let (key, budget) = (size.key, size.budget);
        size.trials = (self.histories.get(&(key, None))).map_or(Vec::new(), |history| {
            let wanted = history
                .numbers()
                .take_while(|&number| number < size.planned);
            Vec::from_iter(wanted.filter_map(|number| history.within(number, budget)))
        });
        let trials = || size.trials.iter();
        for checkpoint in &mut size.checkpoints {
            let state = |trial| self.checkpoint(key, trial, checkpoint.iteration);
            checkpoint.states = trials().filter_map(state).collect();
        }
        for milestone in &mut size.milestones {
            let goal = (key, Some(milestone.group));
            let until = |trial: &Trial| self.within(goal, trial.number, budget);
            milestone.trials = trials().filter_map(until).collect();
        }
        let first = trials().next().filter(|one| size.traced && one.number == 0);
        size.trace = first.and_then(|one| self.traces.get(&(key, one.iterations)).cloned());
    }

    /// How many trials of each key these results have no place for.
    pub(super) fn beyond(&self, results: &Results) -> HashMap<Key, u64> {
        let planned = planned(results);
        let counts = self.whole_trials().map(|(key, history)| {
            let wanted = planned.get(&key).copied().unwrap_or(0);
            let unwanted = history.numbers().filter(|&number| number >= wanted);
            (key, unwanted.count() as u64)
        });
        counts.filter(|&(_, count)| count > 0).collect()
    }

    /// Forgets the trials that these results have no place for.
    pub(crate) fn shrink_to(&mut self, results: &Results) {
        let planned = planned(results);
        let wanted = |key: &Key| planned.get(key).copied().unwrap_or(0);
        (self.histories).retain(|(key, _), history| history.truncate(wanted(key)));
        self.traces.retain(|(key, _), _| planned.contains_key(key));
    }
}

fn planned(results: &Results) -> HashMap<Key, u32> {
    let mut planned = HashMap::new();
    for (.., size) in results.sizes() {
        let most = planned.entry(size.key).or_default();
        *most = size.planned.max(*most);
    }
    planned
}
