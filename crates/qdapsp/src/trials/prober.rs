//! Watching a trial for its checkpoints and milestones.
//!
//! Both are told as [`Trial`]s. A checkpoint is the trial as a lower budget would have left it, and
//! a milestone is the trial as it would have ended if only a group of cells counted.

use qdapsp_core::{Improvement, Observer, Operator, Problem};
use qdapsp_graphs::Node;

use super::{Counts, Detail, Trial};
use crate::settings::{CellGroup, Probes};

/// What an optimal cell adds to the score. A sum of whole numbers cannot fall by rounding.
const FULL_MARK: u64 = 1 << 32;

/// The state of some cells.
#[derive(Clone, Copy, Default)]
struct Tally {
    filled: u32,
    optimal: u32,
    by_mutation: u32,
    by_crossover: u32,
    /// Of the iterations at which the cells became optimal.
    last: u64,
    sum: u128,
}

impl Tally {
    #[inline]
    fn count(&mut self, improvement: &Improvement) {
        self.filled += u32::from(improvement.was_empty);
        if improvement.optimal {
            self.optimal += 1;
            self.by_mutation += u32::from(improvement.operator == Some(Operator::Mutation));
            self.by_crossover += u32::from(improvement.operator == Some(Operator::Crossover));
            self.last = improvement.iteration;
            self.sum += u128::from(improvement.iteration);
        }
    }

    fn plus(self, other: &Self) -> Self {
        Self {
            filled: self.filled + other.filled,
            optimal: self.optimal + other.optimal,
            by_mutation: self.by_mutation + other.by_mutation,
            by_crossover: self.by_crossover + other.by_crossover,
            last: self.last.max(other.last),
            sum: self.sum + other.sum,
        }
    }

    /// The trial on these `cells` alone, if it had run up to `iteration`.
    fn as_trial(&self, whole: Trial, cells: u32, iteration: u64, detail: Option<Detail>) -> Trial {
        let solved = self.optimal == cells;
        Trial {
            iterations: if solved { self.last } else { iteration },
            solved,
            cells: Some(cells),
            counts: Some(Counts {
                filled: self.filled,
                optimal: self.optimal,
                by_mutation: self.by_mutation,
                by_crossover: self.by_crossover,
                detail,
            }),
            ..whole
        }
    }
}

/// The archive after some iteration.
struct Snapshot {
    iteration: u64,
    all: Tally,
    marks: u64,
    /// Only at a budget.
    groups: Vec<Tally>,
}

pub(super) struct Prober<'a> {
    problem: &'a Problem,
    groups: &'a [CellGroup],
    lower_budgets: &'a [u64],
    /// The iterations whose snapshots are still to take, the next one last.
    stops: Vec<u64>,
    snapshots: Vec<Snapshot>,
    all: Tally,
    marks: u64,
    /// By the arcs on the shortest path. All groups that ask nothing else share these.
    by_arcs: Vec<Tally>,
    /// The other groups.
    by_ends: Vec<(CellGroup, Tally)>,
}

impl<'a> Prober<'a> {
    /// None if there is nothing to record.
    pub(super) fn new(
        problem: &'a Problem,
        probes: &'a Probes,
        lower_budgets: &'a [u64],
    ) -> Option<Self> {
        if probes.is_empty() && lower_budgets.is_empty() {
            return None;
        }
        let mut stops = [&probes.checkpoints, lower_budgets].concat();
        stops.sort_unstable_by(|a, b| b.cmp(a));
        stops.dedup();
        let groups = probes.groups.iter();
        let longest = groups.clone().filter_map(CellGroup::arcs_alone).max();
        let lengths = longest.map_or(0, |arcs| arcs.min(problem.facts().nodes) + 1);
        let by_ends = groups.filter(|group| group.arcs_alone().is_none());
        Some(Self {
            problem,
            groups: &probes.groups,
            lower_budgets,
            stops,
            snapshots: Vec::new(),
            all: Tally::default(),
            marks: 0,
            by_arcs: vec![Tally::default(); lengths],
            by_ends: by_ends.map(|&group| (group, Tally::default())).collect(),
        })
    }

    fn tallies(&self) -> Vec<Tally> {
        let tally = |group: &CellGroup| match group.arcs_alone() {
            Some(arcs) => (self.by_arcs.iter().take(arcs + 1)).fold(Tally::default(), Tally::plus),
            None => (self.by_ends.iter().filter(|one| one.0 == *group))
                .fold(Tally::default(), |sum, one| sum.plus(&one.1)),
        };
        self.groups.iter().map(tally).collect()
    }

    #[cold]
    fn take_snapshots(&mut self, up_to: u64) {
        while let Some(iteration) = self.stops.pop_if(|stop| *stop <= up_to) {
            let at_budget = self.lower_budgets.contains(&iteration);
            self.snapshots.push(Snapshot {
                iteration,
                all: self.all,
                marks: self.marks,
                groups: if at_budget { self.tallies() } else { vec![] },
            });
        }
    }

    /// The checkpoints of a trial that has ended, and its milestones with their groups.
    pub(super) fn finish(mut self, whole: Trial) -> Vec<(Option<CellGroup>, Trial)> {
        // From its last iteration on, a solved trial is its own checkpoint.
        if !whole.solved {
            self.take_snapshots(whole.iterations);
        }
        let at_end = self.tallies();
        let sizes = match whole.solved {
            true => Vec::from_iter(at_end.iter().map(|tally| tally.optimal)),
            false => self.count_cells(),
        };
        let mut seen = Vec::new();
        let mut note_groups = |tallies: &[Tally], iteration| {
            for ((&group, tally), &cells) in self.groups.iter().zip(tallies).zip(&sizes) {
                let mean = || Detail::MeanTime(tally.sum as f64 / f64::from(cells));
                let mean = (tally.optimal == cells && cells > 0).then(mean);
                seen.push((Some(group), tally.as_trial(whole, cells, iteration, mean)));
            }
        };
        note_groups(&at_end, whole.iterations);
        (self.snapshots.iter()).for_each(|one| note_groups(&one.groups, one.iteration));
        let cells = self.problem.facts().reachable_pairs as u32;
        seen.extend(self.snapshots.iter().map(|one| {
            let score = one.marks as f64 / (FULL_MARK as f64 * f64::from(cells));
            // Only the optimum scores 1, however the division rounds.
            let score = Detail::Score(score.min(1_f64.next_down()));
            let trial = one.all.as_trial(whole, cells, one.iteration, Some(score));
            (None, trial)
        }));
        seen
    }

    /// The size of each group. A solved trial has shown every cell, and needs none of this.
    fn count_cells(&self) -> Vec<u32> {
        let n = self.problem.facts().nodes;
        let cells = |[from, to]: [std::ops::Range<usize>; 2]| {
            let pairs = from.flat_map(move |s| to.clone().map(move |t| (s, t)));
            pairs.filter_map(|(s, t)| {
                let arcs = self.problem.shortest_arcs(Node::new(s), Node::new(t))?;
                Some((s, t, arcs))
            })
        };
        let mut lengths = vec![0; n];
        if !self.by_arcs.is_empty() {
            cells([0..n, 0..n]).for_each(|(.., arcs)| lengths[arcs] += 1);
        }
        let size = |group: &CellGroup| match group.arcs_alone() {
            Some(arcs) => lengths.iter().take(arcs + 1).sum(),
            None => (cells(group.ends(n)).filter(|&(s, t, arcs)| group.contains(s, t, arcs)))
                .count() as u32,
        };
        self.groups.iter().map(size).collect()
    }
}

impl Observer for Prober<'_> {
    #[inline]
    fn improved(&mut self, improvement: &Improvement) {
        if let Some(&stop) = self.stops.last() {
            if improvement.iteration > stop {
                self.take_snapshots(improvement.iteration - 1);
            }
            // The share is below 1 for any path but a shortest one, and grows as the weight falls.
            let mark = |weight: u64| {
                // Weights fit in 63 bits, and signed numbers convert in one instruction.
                let [distance, weight] = [improvement.distance, weight].map(u64::cast_signed);
                ((distance as f64 / weight as f64 * FULL_MARK as f64) as u32).into()
            };
            self.marks += match improvement.optimal {
                true => FULL_MARK,
                false => mark(improvement.weight),
            };
            self.marks -= improvement.replaced.map_or(0, mark);
            self.all.count(improvement);
        }
        let arcs = improvement.shortest_arcs;
        if let Some(tally) = self.by_arcs.get_mut(arcs) {
            tally.count(improvement);
        }
        for (group, tally) in &mut self.by_ends {
            if group.contains(improvement.source.index(), improvement.target.index(), arcs) {
                tally.count(improvement);
            }
        }
    }
}
