//! All that is known about finished trials, whatever suite asks for them.

use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, HashMap};

use super::{Results, Trace, Trial};
use crate::plan::{Batch, Key};

#[derive(Default)]
pub(crate) struct Records {
    /// For each trial, the run that went furthest.
    pub(super) trials: BTreeMap<Key, BTreeMap<u32, Trial>>,
    /// By the length of the run, which a budget may have cut short.
    pub(super) traces: BTreeMap<(Key, u64), Trace>,
    /// Pairs of runs that cannot both be right.
    pub conflicts: Vec<(Key, [Trial; 2])>,
}

impl Records {
    pub(crate) fn add(&mut self, key: Key, trial: Trial) {
        match self.trials.entry(key).or_default().entry(trial.number) {
            Entry::Vacant(place) => drop(place.insert(trial)),
            Entry::Occupied(mut place) => {
                let mut pair = [*place.get(), trial];
                pair.sort_by_key(|trial| trial.iterations);
                let [shorter, longer] = pair;
                if within(longer, Some(shorter.iterations)) == Some(shorter) {
                    place.insert(longer);
                } else {
                    self.conflicts.push((key, pair));
                }
            }
        }
    }

    pub(crate) fn add_trace(&mut self, key: Key, trace: Trace) {
        self.traces.insert((key, trace.iterations), trace);
    }

    pub(crate) fn absorb(&mut self, other: Self) {
        for (key, trials) in other.trials {
            trials.into_values().for_each(|trial| self.add(key, trial));
        }
        self.traces.extend(other.traces);
        self.conflicts.extend(other.conflicts);
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.trials.is_empty()
    }

    pub(crate) fn count(&self) -> u64 {
        self.trials.values().map(|all| all.len() as u64).sum()
    }

    /// Whether running this trial would add nothing.
    pub(crate) fn has(&self, batch: &Batch, number: u32) -> bool {
        let trial = self.trials.get(&batch.key).and_then(|all| all.get(&number));
        let trial = trial.and_then(|&trial| within(trial, batch.budget));
        trial.is_some_and(|trial| {
            !(batch.trace && number == 0)
                || self.traces.contains_key(&(batch.key, trial.iterations))
        })
    }

    /// Gives each size its finished trials and its trace.
    pub(crate) fn fill(&self, results: &mut Results) {
        let series = results
            .experiments
            .iter_mut()
            .flat_map(|one| &mut one.series);
        for size in series.flat_map(|series| &mut series.sizes) {
            let known = self.trials.get(&size.key).into_iter();
            let known = known.flat_map(|trials| trials.range(..size.planned));
            size.trials = known
                .filter_map(|(_, &trial)| within(trial, size.budget))
                .collect();
            let first = size
                .trials
                .first()
                .filter(|one| size.traced && one.number == 0);
            size.trace =
                first.and_then(|one| self.traces.get(&(size.key, one.iterations)).cloned());
        }
    }

    /// How many trials of each key these results have no place for.
    pub(super) fn beyond(&self, results: &Results) -> HashMap<Key, u64> {
        let planned = planned(results);
        let counts = self.trials.iter().map(|(key, trials)| {
            let first_unwanted = planned.get(key).copied().unwrap_or(0);
            (*key, trials.range(first_unwanted..).count() as u64)
        });
        counts.filter(|&(_, count)| count > 0).collect()
    }

    /// Forgets the trials that these results have no place for.
    pub(crate) fn shrink_to(&mut self, results: &Results) {
        let planned = planned(results);
        for (key, trials) in &mut self.trials {
            trials.split_off(planned.get(key).unwrap_or(&0));
        }
        self.trials.retain(|_, trials| !trials.is_empty());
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

/// What the trial would have given with this budget, if its run went far enough to tell. A budget
/// only ends a trial, and changes nothing before that.
fn within(trial: Trial, budget: Option<u64>) -> Option<Trial> {
    let budget = budget.unwrap_or(u64::MAX);
    if trial.solved && trial.iterations <= budget {
        return Some(trial);
    }
    (trial.iterations >= budget).then_some(Trial {
        iterations: budget,
        solved: false,
        ..trial
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn run(iterations: u64, solved: bool) -> Trial {
        Trial {
            iterations,
            solved,
            ..Trial::default()
        }
    }

    #[test]
    fn a_run_answers_for_every_budget_that_it_reached() {
        assert_eq!(within(run(50, true), Some(50)), Some(run(50, true)));
        assert_eq!(within(run(50, true), Some(49)), Some(run(49, false)));
        assert_eq!(within(run(50, false), Some(50)), Some(run(50, false)));
        assert_eq!(within(run(50, false), Some(51)), None);
        assert_eq!(within(run(50, false), None), None);
    }

    #[test]
    fn the_longer_run_is_kept_unless_the_two_contradict_each_other() {
        for (short, long, agree) in [
            (run(50, true), run(50, true), true),
            (run(40, false), run(50, true), true),
            (run(40, false), run(50, false), true),
            (run(40, true), run(50, true), false),
            (run(40, true), run(50, false), false),
            (run(50, true), run(50, false), false),
        ] {
            for pair in [[short, long], [long, short]] {
                let mut records = Records::default();
                pair.into_iter()
                    .for_each(|one| records.add(Key::default(), one));
                assert_eq!(records.conflicts.is_empty(), agree, "{pair:?}");
                assert!(!agree || records.trials[&Key::default()][&0] == long);
            }
        }
    }
}
