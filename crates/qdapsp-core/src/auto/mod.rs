//! The engines `auto` and `auto-2`: they step or skip, whichever has lately been cheaper.
//!
//! `auto` steps with `direct`, and `auto-2` with `direct` and then `walk`. All of them leave the one
//! archive after a whole iteration, so any can take it over. The choice reads only counts of past
//! events, so it cannot bias what comes next, and a seed gives the same result on every machine.
//! Costs are in units of about a nanosecond. They are part of the random stream: changing one
//! needs a new engine name.

mod stepping;

pub(crate) use stepping::DirectThenWalk;

use crate::Problem;
use crate::algorithm::{Operations, Rules};
use crate::chance::Generator;
use crate::compact::CompactArchive;
use crate::engine::{Effort, FastEngine};
use crate::observer::Tracker;
use crate::skip::Skip;
use stepping::Stepping;

const CANDIDATE_COST: f64 = 150.0;
const LISTING_COST: f64 = 200.0;
const SCANNING_COST: f64 = 2.0;
/// The cost of listing an archive's candidates, for each cell.
const SETUP_COST: f64 = 50.0;
/// Smaller archives stay in the processor's cache, where foresight only costs.
const FORESIGHT_CELLS: usize = 1 << 16;

pub(crate) struct Auto<S> {
    rules: Rules,
    /// Built on first need: on small graphs that is a visible part of a trial.
    stepper: Option<S>,
    skip: Option<Box<Skip>>,
    setup_cost: f64,
    /// What has happened while stepping, since skipping was last considered.
    stepped: Effort,
    stepped_iterations: f64,
    /// The cost of stepping after which skipping is considered again.
    patience: f64,
    /// What skipping may still lose against stepping before it is given up.
    credit: f64,
}

impl<'p, S: Stepping<'p>> FastEngine<'p> for Auto<S> {
    fn advance(
        &mut self,
        archive: &mut CompactArchive<'p>,
        tracker: &mut Tracker<'_>,
        rng: &mut Generator,
    ) -> Effort {
        if self.skip.is_none()
            && S::cost(archive, self.rules, self.stepped_iterations, self.stepped) >= self.patience
        {
            self.consider_skipping(archive);
        }
        let before = tracker.progress.iterations;
        if let Some(skip) = &mut self.skip {
            let effort = if S::FORESIGHT && archive.bars().len() > FORESIGHT_CELLS {
                skip.run_candidates::<true>(archive, tracker, rng)
            } else {
                skip.advance(archive, tracker, rng)
            };
            let iterations = (tracker.progress.iterations - before) as f64;
            let changes = Effort {
                attempts: effort.ties + effort.improvements,
                ..effort
            };
            self.credit +=
                S::cost(archive, self.rules, iterations, changes) - skipping_cost(effort);
            self.credit = self.credit.min(2.0 * self.setup_cost);
            if self.credit < -S::takeover_cost(archive) {
                self.skip = None;
                self.patience *= 2.0;
            }
            effort
        } else {
            let stepper = self
                .stepper
                .get_or_insert_with(|| S::new(archive.problem, self.rules));
            let effort = stepper.advance(archive, tracker, rng);
            self.stepped += effort;
            self.stepped_iterations += (tracker.progress.iterations - before) as f64;
            effort
        }
    }
}

impl<'p, S: Stepping<'p>> Auto<S> {
    pub(crate) fn new(problem: &Problem, rules: Rules) -> Self {
        Self {
            rules,
            stepper: None,
            skip: None,
            setup_cost: SETUP_COST * problem.pairs().len() as f64 + 2000.0,
            stepped: Effort::default(),
            stepped_iterations: 0.0,
            patience: 0.0,
            credit: 0.0,
        }
    }

    /// Starts to skip unless even a lower bound on its cost is too high.
    fn consider_skipping(&mut self, archive: &CompactArchive<'_>) {
        let (seen, iterations) = (
            std::mem::take(&mut self.stepped),
            self.stepped_iterations.max(1.0),
        );
        // A useful candidate comes with about one that is blank or outdated.
        let useful = Effort {
            attempts: 2 * (seen.ties + seen.improvements),
            ..seen
        };
        let room = S::cost(archive, self.rules, iterations, seen) - skipping_cost(useful);
        if room > 0.0 && matches!(self.rules.operations, Operations::Poisson(_)) {
            let affordable = room / (CANDIDATE_COST * iterations);
            self.skip = Skip::if_sparser(archive, self.rules, affordable).map(Box::new);
            self.credit = self.setup_cost;
        }
        self.stepped_iterations = 0.0;
        self.patience = self.patience.max(8.0 * self.setup_cost);
    }
}

fn skipping_cost(effort: Effort) -> f64 {
    CANDIDATE_COST * effort.attempts as f64
        + LISTING_COST * effort.improvements as f64
        + SCANNING_COST * effort.scanned as f64
}
