//! What the runs of some trials have shown, and what follows from that for any budget.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use crate::trials::{Counts, Trial};

/// The trials of one key, timed until all cells are optimal or until one milestone.
#[derive(Default)]
pub(super) struct History {
    /// For each trial, the run that went furthest.
    furthest: BTreeMap<u32, Trial>,
    /// The counts on the way there, by the trial's number and the iteration: at checkpoints, and
    /// at the ends of shorter runs.
    earlier: BTreeMap<(u32, u64), Counts>,
}

impl History {
    /// Refuses a run that contradicts a known one, and returns the two.
    pub(super) fn add(&mut self, trial: Trial) -> Option<[Trial; 2]> {
        let mut place = match self.furthest.entry(trial.number) {
            Entry::Vacant(place) => {
                place.insert(trial);
                return None;
            }
            Entry::Occupied(place) => place,
        };
        let mut pair = [*place.get(), trial];
        pair.sort_by_key(|trial| trial.iterations);
        let [shorter, mut longer] = pair;
        let outcome = |trial: Trial| Trial {
            cells: None,
            counts: None,
            ..trial
        };
        if cut(longer, shorter.iterations).map(outcome) != Some(outcome(shorter)) {
            return Some(pair);
        }
        let (moment, same_end) = (
            (trial.number, shorter.iterations),
            shorter.iterations == longer.iterations,
        );
        let known = match same_end {
            true => longer.counts,
            false => self.earlier.get(&moment).copied(),
        };
        let counts = match (known, shorter.counts) {
            (Some(one), Some(other)) if one.numbers() != other.numbers() => {
                let counts = known;
                return Some([shorter, Trial { counts, ..shorter }]);
            }
            (Some(one), Some(other)) if one.detail.is_none() => Some(other),
            (one, other) => one.or(other),
        };
        match same_end {
            true => longer.counts = counts,
            false => self.earlier.extend(counts.map(|counts| (moment, counts))),
        }
        longer.cells = longer.cells.or(shorter.cells);
        place.insert(longer);
        None
    }

    /// What the trial would have given with this budget, if its run went far enough to tell.
    pub(super) fn within(&self, number: u32, budget: Option<u64>) -> Option<Trial> {
        let mut trial = cut(*self.furthest.get(&number)?, budget.unwrap_or(u64::MAX))?;
        let earlier = || self.earlier.get(&(number, trial.iterations)).copied();
        trial.counts = trial.counts.or_else(earlier);
        Some(trial)
    }

    /// The numbers of the known trials, ascending.
    pub(super) fn numbers(&self) -> impl ExactSizeIterator<Item = u32> {
        self.furthest.keys().copied()
    }

    /// Runs from which `add` makes this history again.
    pub(super) fn runs(&self) -> impl Iterator<Item = Trial> {
        let earlier = self.earlier.keys();
        let earlier = earlier.filter_map(|&(number, end)| self.within(number, Some(end)));
        self.furthest.values().copied().chain(earlier)
    }

    /// Keeps the first so many trials, and tells whether any is left.
    pub(super) fn truncate(&mut self, trials: u32) -> bool {
        self.furthest.split_off(&trials);
        self.earlier.split_off(&(trials, 0));
        !self.furthest.is_empty()
    }
}

/// A budget only ends a trial, and changes nothing before that.
fn cut(trial: Trial, budget: u64) -> Option<Trial> {
    if trial.iterations == budget || (trial.solved && trial.iterations < budget) {
        return Some(trial);
    }
    (trial.iterations > budget).then_some(Trial {
        iterations: budget,
        solved: false,
        counts: None,
        ..trial
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::trials::Detail;

    fn run(iterations: u64, solved: bool) -> Trial {
        Trial {
            iterations,
            solved,
            ..Trial::default()
        }
    }

    fn counted(trial: Trial, optimal: u32, detail: Option<Detail>) -> Trial {
        let counts = Counts {
            optimal,
            detail,
            ..Counts::default()
        };
        Trial {
            cells: Some(9),
            counts: Some(counts),
            ..trial
        }
    }

    #[test]
    fn a_run_answers_for_every_budget_that_it_reached() {
        assert_eq!(cut(run(50, true), 50), Some(run(50, true)));
        assert_eq!(cut(run(50, true), 49), Some(run(49, false)));
        assert_eq!(cut(run(50, false), 50), Some(run(50, false)));
        assert_eq!(cut(run(50, false), 51), None);
    }

    #[test]
    fn the_longer_run_is_kept_unless_the_two_contradict_each_other() {
        let with = |optimal| counted(run(50, false), optimal, None);
        for (short, long, agree) in [
            (run(50, true), run(50, true), true),
            (run(40, false), run(50, true), true),
            (run(40, false), run(50, false), true),
            (run(40, true), run(50, true), false),
            (run(40, true), run(50, false), false),
            (run(50, true), run(50, false), false),
            (run(50, false), with(3), true),
            (with(2), with(3), false),
        ] {
            for pair in [[short, long], [long, short]] {
                let mut history = History::default();
                let conflicts = pair.map(|one| history.add(one));
                assert_eq!(conflicts == [None; 2], agree, "{pair:?}");
                assert!(!agree || history.within(0, Some(50)) == Some(long));
            }
        }
    }

    #[test]
    fn counts_are_known_just_where_a_run_recorded_them_in_whatever_order() {
        let scored = counted(run(20, false), 4, Some(Detail::Score(0.5)));
        let runs = [run(50, true), counted(run(20, false), 4, None), scored];
        for order in [[0, 1, 2], [0, 2, 1], [1, 2, 0], [2, 0, 1], [2, 1, 0]] {
            let (mut history, mut copy) = (History::default(), History::default());
            assert_eq!(order.map(|place| history.add(runs[place])), [None; 3]);
            assert!(history.runs().all(|one| copy.add(one).is_none()));
            assert_eq!(copy.within(0, Some(20)), Some(scored));
            for budget in [Some(19), Some(21), None] {
                let trial = copy.within(0, budget).unwrap();
                assert_eq!((trial.cells, trial.counts), (Some(9), None));
            }
        }
    }
}
