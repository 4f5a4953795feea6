//! The `skip` engine: it jumps over the iterations that cannot change the archive.
//!
//! It keeps a set of *candidates*, random choices that include every one able to change the
//! archive, and their total probability q. The wait for the next candidate is geometric. That
//! candidate is drawn by its true probability and carried out with the ordinary operators.
//! `docs/exactness.md` gives the argument.

mod bits;
mod joins;
mod live;
mod lookahead;
mod several;
mod single;
mod urn;

use crate::algorithm::{Operations, Rules};
use crate::chance::{Chance, Generator, RawDraws};
use crate::compact::{Change, CompactArchive, Stepper};
use crate::engine::{Effort, FastEngine};
use crate::fault::Fault;
use crate::observer::Tracker;
use joins::Joins;
use live::LiveArcs;
use lookahead::{DrawnParents, Lookahead};
use several::SeveralSteps;
use single::SingleSteps;

#[derive(Clone)]
pub(crate) struct Skip {
    stepper: Stepper,
    live: LiveArcs,
    single: SingleSteps,
    several: SeveralSteps,
    joins: Joins,
    drawn_parents: DrawnParents,
    /// The probability of one ticket in `single`, and of one in `joins`.
    ticket_chances: [f64; 2],
    ticket_population: usize,
    candidates_until_review: usize,
}

impl FastEngine<'_> for Skip {
    fn advance(
        &mut self,
        archive: &mut CompactArchive<'_>,
        tracker: &mut Tracker<'_>,
        rng: &mut Generator,
    ) -> Effort {
        self.run_candidates::<false>(archive, tracker, rng)
    }
}

impl Skip {
    /// Runs up to the next few candidates. For `FORESIGHT`, see [`Chance::has_foresight`].
    pub(crate) fn run_candidates<const FORESIGHT: bool>(
        &mut self,
        archive: &mut CompactArchive<'_>,
        tracker: &mut Tracker<'_>,
        rng: &mut Generator,
    ) -> Effort {
        const CANDIDATES: usize = 64;
        if self.candidates_until_review < CANDIDATES || self.joins.is_worn_out() {
            self.review(archive);
        }
        self.candidates_until_review -= CANDIDATES;
        let (mut effort, mut drawn) = (Effort::default(), std::mem::take(&mut self.drawn_parents));
        let (mut last_q, mut log_failure) = (0.0, 0.0);
        for _ in 0..CANDIDATES {
            let q = self.candidate_probability();
            if q == 0.0 {
                tracker.advance(u64::MAX);
                break;
            }
            if q != last_q {
                (last_q, log_failure) = (q, libm::log1p(-q));
            }
            if !tracker.advance(if q < 1.0 {
                rng.attempts(log_failure)
            } else {
                1
            }) {
                break;
            }
            let chance = &mut Lookahead::<FORESIGHT> {
                rng,
                drawn: &mut drawn,
            };
            effort.count(self.carry_out(archive, tracker, chance));
            if tracker.solved() {
                break;
            }
        }
        self.drawn_parents = drawn;
        effort.scanned =
            std::mem::take(&mut self.joins.scanned) + std::mem::take(&mut self.single.scanned);
        effort
    }

    /// Lists the candidates of an archive, which may be from the middle of a trial.
    pub(crate) fn new(archive: &CompactArchive<'_>, rules: Rules) -> Self {
        Self::with_live_arcs(archive, rules, LiveArcs::new(archive))
    }

    /// Gives up before listing anything if it is sure that q will reach `limit`.
    pub(crate) fn if_sparser(
        archive: &CompactArchive<'_>,
        rules: Rules,
        limit: f64,
    ) -> Option<Self> {
        let live = LiveArcs::new(archive);
        let least = SeveralSteps::new(archive, &live, rules).probability;
        (least < limit).then(|| Self::with_live_arcs(archive, rules, live))
    }

    fn with_live_arcs(archive: &CompactArchive<'_>, rules: Rules, live: LiveArcs) -> Self {
        let mut skip = Self {
            stepper: Stepper::new(archive.problem, rules),
            single: SingleSteps::new(archive.problem, rules.crossover_probability < 1.0),
            several: SeveralSteps::new(archive, &live, rules),
            joins: Joins::new(archive, rules.crossover_probability > 0.0),
            live,
            drawn_parents: DrawnParents::default(),
            ticket_chances: [0.0; 2],
            ticket_population: 0,
            candidates_until_review: 0,
        };
        for &cell in archive.occupied() {
            if skip.live.can_be_part(archive, cell) || !archive.holds_arc(cell) {
                skip.note(Change::Improved(cell), archive);
            }
        }
        skip.price_tickets(archive);
        skip
    }

    /// The probabilities of a candidate with several operations, with one, and of a crossover.
    #[inline]
    fn kind_probabilities(&self) -> [f64; 3] {
        let [single, join] = self.ticket_chances;
        let tickets =
            [self.single.tickets(), self.joins.tickets()].map(|count| count as i64 as f64);
        [
            self.several.probability,
            single * tickets[0],
            join * tickets[1],
        ]
    }

    /// q. Blank tickets can take it above 1.
    #[inline]
    fn candidate_probability(&self) -> f64 {
        let [several, single, join] = self.kind_probabilities();
        several + single + join
    }

    /// The iteration that ends a skip.
    #[inline]
    fn carry_out(
        &mut self,
        archive: &mut CompactArchive<'_>,
        tracker: &mut Tracker<'_>,
        chance: &mut impl Chance,
    ) -> Option<Change> {
        let q = self.candidate_probability();
        let kind = chance.weighted(q, self.kind_probabilities().into_iter().enumerate());
        let draft = &mut self.stepper.draft;
        let change = match kind {
            _ if q > 1.0 => self.step_and_tidy(kind, archive, tracker, chance),
            0 => self
                .several
                .draw(draft, archive, &self.live, chance)
                .and_then(|()| archive.offer(draft, tracker)),
            1 => self
                .single
                .draw(draft, archive, &self.live, chance)
                .and_then(|()| archive.offer(draft, tracker)),
            _ => self
                .joins
                .draw(archive, chance)
                .and_then(|triple| archive.offer_join(triple, tracker)),
        }?;
        let population_grew = self.ticket_population != archive.population();
        self.note(change, archive);
        if population_grew {
            self.price_tickets(archive);
        }
        Some(change)
    }

    /// With q above 1 nothing can be skipped, so this is an ordinary iteration. A draw that is
    /// thrown away still clears blank tickets, which lets q fall again.
    #[cold]
    fn step_and_tidy(
        &mut self,
        kind: usize,
        archive: &mut CompactArchive<'_>,
        tracker: &mut Tracker<'_>,
        chance: &mut impl Chance,
    ) -> Option<Change> {
        chance.aside(|chance| match kind {
            0 => {}
            1 => {
                _ = self
                    .single
                    .draw(&mut self.stepper.draft, archive, &self.live, chance)
            }
            _ => _ = self.joins.draw(archive, chance),
        });
        self.stepper.iterate(archive, tracker, chance)
    }

    /// Lists what a change has made useful.
    #[inline]
    fn note(&mut self, change: Change, archive: &CompactArchive<'_>) {
        match change {
            Change::Improved(cell) => {
                let usable = self.live.can_be_part(archive, cell);
                self.single.list_removals(cell, archive);
                if usable {
                    self.single.list_additions(cell, archive, &self.live);
                }
                self.joins.list(cell, usable, archive);
            }
            Change::Tied {
                cell,
                displaced_arc,
            } => {
                self.single.list_removals(cell, archive);
                if displaced_arc && !Fault::NeverRevive.is_on() && self.live.revive(cell, archive) {
                    self.several = SeveralSteps::new(archive, &self.live, self.stepper.rules);
                }
            }
        }
    }

    fn price_tickets(&mut self, archive: &CompactArchive<'_>) {
        let crossover_probability = self.stepper.rules.crossover_probability;
        self.ticket_population = archive.population();
        let population = archive.population() as f64;
        let one_operation =
            (1.0 - crossover_probability) * libm::exp(-poisson_mean(self.stepper.rules));
        self.ticket_chances = [
            one_operation / (population * self.single.most_slots as f64),
            archive.triple_probability(self.stepper.rules),
        ];
    }

    /// Looks for arcs that have died. That reads every cell, so it is done seldom.
    fn review(&mut self, archive: &CompactArchive<'_>) {
        if self.joins.is_worn_out() {
            *self = Self::new(archive, self.stepper.rules);
        } else if self.live.is_outdated(archive) {
            self.live = LiveArcs::new(archive);
            self.several = SeveralSteps::new(archive, &self.live, self.stepper.rules);
            self.joins
                .retire(|cell| !self.live.can_be_part(archive, cell));
        }
        self.candidates_until_review = archive.bars().len() / 2 + 64;
    }
}

/// Marking steps rests on the Poisson law, so no other reaches this engine.
fn poisson_mean(rules: Rules) -> f64 {
    match rules.operations {
        Operations::Poisson(mean) => mean,
        Operations::PowerLaw(_) => unreachable!("`skip` is refused for a heavy tail"),
    }
}

#[cfg(test)]
mod tests;
