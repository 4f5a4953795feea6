//! How a trial is likely to go, whatever the engine.
//!
//! Shortest paths grow out of shorter ones, so a wave runs through the cells by their paths' arcs.
//! Behind it each cell waits for one lucky offspring, and the trial for the unluckiest cell. The
//! constants are fitted to trials on many kinds of graph.

use super::mutations::Mutations;
use crate::algorithm::{Operations, Pairing, Rules};
use crate::{Parents, Ties};
use qdapsp_graphs::Outline;

pub(super) struct Course<'a> {
    pub outline: &'a Outline,
    pub rules: Rules,
    pub mutations: Mutations,
    /// Those of a trial that runs to its end.
    pub whole_iterations: f64,
    /// Those within the budget.
    pub iterations: f64,
    /// The iteration by which a typical cell is optimal.
    typical_wait: f64,
    /// The part of that before the wave arrives.
    share_before_wave: f64,
}

impl<'a> Course<'a> {
    pub(super) fn new(outline: &'a Outline, rules: Rules) -> Self {
        let mut course = Self {
            outline,
            rules,
            mutations: Mutations::on(outline, rules),
            whole_iterations: 1.0,
            iterations: 1.0,
            typical_wait: 1.0,
            share_before_wave: 0.0,
        };
        if outline.pairs.missing > 0.0 {
            let [wave, arrival] = course.wave();
            let typical = arrival + course.wait_for_a_cell();
            course.whole_iterations = wave + course.wait_for_last_cell();
            course.iterations = course.whole_iterations;
            course.typical_wait = typical.min(course.whole_iterations);
            course.share_before_wave = (arrival / course.typical_wait).min(1.0);
        }
        course
    }

    /// The course of a trial that is so many times as long, and ends at the budget.
    pub(super) fn adjusted(self, factor: f64, budget: Option<u64>) -> Self {
        let whole_iterations = self.whole_iterations * factor;
        Self {
            whole_iterations,
            iterations: whole_iterations.min(budget.unwrap_or(u64::MAX).max(1) as f64),
            typical_wait: self.typical_wait * factor,
            ..self
        }
    }

    pub(super) fn cells(&self) -> f64 {
        (self.outline.nodes as f64).powi(2)
    }

    pub(super) fn poisson_mean(&self) -> Option<f64> {
        match self.rules.operations {
            Operations::Poisson(mean) => Some(mean),
            Operations::PowerLaw(_) => None,
        }
    }

    /// The iterations that mutate, and those that cross.
    pub(super) fn by_operator(&self) -> [f64; 2] {
        let crosses = self.rules.crossover_probability;
        [1.0 - crosses, crosses].map(|share| share * self.iterations)
    }

    /// How far the wave comes within the budget, from 0 to 1.
    pub(super) fn progress(&self) -> f64 {
        (self.iterations / self.typical_wait).min(1.0)
    }

    /// The missing pairs that get a path.
    pub(super) fn filled(&self) -> f64 {
        let Outline { arcs, pairs, .. } = *self.outline;
        let first_share = arcs / pairs.reachable.max(1.0);
        // A small population breeds quickly, unless most draws find an empty cell.
        let power = match self.rules.parents {
            Parents::Occupied => 0.6 + 0.4 * first_share,
            Parents::All => 2.0 - first_share,
        };
        // Detours fill cells long before their shortest paths do, the more so if paths are short.
        let earlier = (1.0 - 0.8 * pairs.detour_share) * (pairs.mean_arcs / 10.0).min(1.0);
        let share = libm::pow(self.progress(), power * earlier);
        let [mutations, crossovers] = self.by_operator();
        (pairs.missing * share).min(mutations / 5.0 + crossovers / 25.0)
    }

    pub(super) fn occupied(&self) -> f64 {
        (self.outline.arcs + self.filled()).min(self.outline.pairs.reachable)
    }

    pub(super) fn improvements(&self) -> f64 {
        self.filled() * (1.0 + 3.0 * self.outline.pairs.detour_share * self.progress().sqrt())
    }

    /// The mutations that find a parent.
    pub(super) fn mutated_parents(&self) -> f64 {
        self.iterations * self.chances(self.occupied())[0] * self.occupied()
    }

    /// The mean number of arcs on the archive's paths, over the whole trial.
    pub(super) fn parent_arcs(&self) -> f64 {
        let Outline { arcs, pairs, .. } = *self.outline;
        let grown = match self.progress() {
            1.0 => 1.0 - self.typical_wait / self.iterations / 2.0,
            progress => progress.sqrt() / 2.0,
        };
        1.0 + pairs.mean_arcs * grown * pairs.missing / (pairs.missing + arcs).max(1.0)
    }

    /// The mean number of cells without a shortest path.
    pub(super) fn waiting_cells(&self) -> f64 {
        self.outline.pairs.missing * (self.typical_wait / self.iterations).min(1.0)
    }

    /// The crossovers of two paths that meet, and whose ends are those of a cell that can change.
    pub(super) fn open_joins(&self) -> f64 {
        let pairs = &self.outline.pairs;
        // Ahead of the wave, most of a cell's parents are missing too.
        let with_parents = 1.0 - 0.85 * self.share_before_wave * (1.0 - pairs.detour_share);
        let waiting = (with_parents * self.typical_wait / self.iterations).min(self.progress());
        let open = pairs.missing * waiting + self.tied_cells() * self.progress();
        let middles = pairs.reachable / self.outline.nodes as f64;
        self.iterations * self.chances(pairs.reachable)[1] * open * middles
    }

    /// The mutants and the joins that replace a holder of their own weight.
    pub(super) fn ties(&self) -> [f64; 2] {
        let pairs = &self.outline.pairs;
        let [mutation, crossover] = self.chances(pairs.reachable);
        let for_one_cell = [
            mutation * self.mutations.stays_shortest * pairs.mean_extensions,
            crossover * (pairs.mean_arcs - 1.0).max(1.0),
        ];
        let tied = self.tied_cells() * self.progress();
        for_one_cell.map(|chance| self.iterations * (chance * tied).min(1.0))
    }

    pub(super) fn tied_cells(&self) -> f64 {
        match self.rules.ties {
            Ties::Replace => self.outline.pairs.tied,
            Ties::Keep => 0.0,
        }
    }

    /// The probabilities that an iteration mutates a certain parent, and that it joins a certain two.
    fn chances(&self, occupied: f64) -> [f64; 2] {
        let n = self.outline.nodes.max(2) as f64;
        let population = match self.rules.parents {
            Parents::Occupied => occupied.max(1.0),
            Parents::All => n * (n - 1.0),
        };
        let couples = match self.rules.pairing {
            Pairing::Uniform => population * population,
            Pairing::Feasible => n * n * n,
        };
        let crosses = self.rules.crossover_probability;
        [(1.0 - crosses) / population, crosses / couples]
    }

    /// The iterations until the wave reaches the longest path, and a typical one.
    fn wave(&self) -> [f64; 2] {
        let Outline {
            arcs, ell, pairs, ..
        } = *self.outline;
        let (mut length, mut last, mut typical) = (1.0, 0.0, 0.0);
        while length < ell - 1.0 {
            // Detours fill the archive ahead of the wave.
            let filled = length * (1.0 + 1.55 * pairs.detour_share) / (2.0 * pairs.mean_arcs);
            let [mutation, crossover] =
                self.chances(arcs + (pairs.reachable - arcs) * filled.min(1.0));
            // A join has about `length` middles and gains about as many arcs. It gains more if
            // mutation can close the gaps between paths that do not quite meet.
            let joins = match mutation > 0.0 {
                true => 0.58 * libm::pow(length, 2.64),
                false => 1.3 * length * length,
            };
            let extensions = 1.4 * self.mutations.gain / pairs.mean_wait_for_extension;
            let gain = (length / 4.0).min(ell - 1.0 - length);
            let iterations = gain / (mutation * extensions + crossover * joins);
            last += iterations;
            typical += iterations * (1.0 - length / (2.0 * pairs.mean_arcs)).max(0.0);
            length += gain;
        }
        [last, typical]
    }

    fn wait_for_a_cell(&self) -> f64 {
        let pairs = &self.outline.pairs;
        let [mutation, crossover] = self.chances(pairs.reachable);
        let by_mutation = self.mutations.gain / pairs.mean_wait_for_extension;
        1.0 / (mutation * by_mutation + crossover / pairs.mean_wait_for_middle)
    }

    fn wait_for_last_cell(&self) -> f64 {
        let pairs = &self.outline.pairs;
        let [mutation, crossover] = self.chances(pairs.reachable);
        let Mutations { one, more, .. } = self.mutations;
        let mut by_mutation =
            1.8 * one / pairs.last_first_step + 1.6 * more / pairs.last_second_step;
        if self.rules.pairing == Pairing::Feasible && crossover > 0.0 {
            // Long paths then come first, and removals make the short ones from them.
            by_mutation *= 1.0 + 0.67 * (pairs.mean_arcs / 30.0).min(1.0);
        }
        1.0 / (mutation * by_mutation + crossover * 1.26 / pairs.last_middle)
    }
}
