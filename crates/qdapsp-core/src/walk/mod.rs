//! The `walk` engine: it draws only the iterations that aim at a cell which can still change.
//!
//! Whether a mutation succeeds depends on its parent's path, but where it would end does not: its
//! ends follow a random walk on pairs of nodes. That walk is reversible, so a mutation can as well
//! be drawn backwards, from an *open* cell to a parent. Late in a trial few cells are open, and
//! nearly all iterations are left out. A crossover is likewise an open cell and a middle node.
//!
//! The engine works in *rounds*. A round fixes the rates (`plan`), draws some hundred candidates
//! (`walks`, `triples`), screens them all at once so that their reads from memory overlap
//! (`screen`), and carries out the few that pass in a random order. `clock` counts the iterations
//! that lay between them. `docs/exactness.md` gives the argument.

mod clock;
mod incidence;
mod last_arcs;
mod lists;
mod lots;
mod pendant;
mod plan;
mod screen;
mod sieve;
mod triples;
mod walks;

use crate::Problem;
use crate::algorithm::Rules;
use crate::chance::{Chance, Generator};
use crate::compact::{Change, CompactArchive, Operation, Stepper};
use crate::engine::{Effort, FastEngine};
use crate::fault::Fault;
use crate::observer::Tracker;
use clock::Clock;
use incidence::Incidence;
use last_arcs::LastArc;
use lists::Lists;
use plan::{Joins, Kind, Mutations, Plan};
use screen::{Candidate, Offspring, Screen};
use triples::Triple;
use walks::{Walker, Walks};

/// From so many arcs of one direction at a node, thinning their removals pays.
const CROWD: usize = 16;

pub(crate) struct Walk {
    stepper: Stepper,
    incidence: Incidence,
    lists: Lists,
    forwards: Walks<false>,
    backwards: Walks<true>,
    triples: Vec<Triple>,
    screen: Screen,
    clock: Clock,
    /// Working space, kept from round to round.
    halves: Vec<u32>,
    last_arcs: Vec<LastArc>,
    operations: Vec<Operation>,
}

impl FastEngine<'_> for Walk {
    fn advance(
        &mut self,
        archive: &mut CompactArchive<'_>,
        tracker: &mut Tracker<'_>,
        rng: &mut Generator,
    ) -> Effort {
        self.round(Self::round_size(archive), archive, tracker, rng)
    }
}

impl Walk {
    pub(crate) fn new(problem: &Problem, rules: Rules) -> Self {
        assert_eq!(usize::BITS, 64, "`walk` counts its tickets in 64-bit words");
        Self {
            stepper: Stepper::new(problem, rules),
            incidence: Incidence::new(problem.graph(), CROWD),
            lists: Lists::new(problem),
            forwards: Walks::default(),
            backwards: Walks::default(),
            triples: Vec::new(),
            screen: Screen::new(),
            halves: Vec::new(),
            last_arcs: Vec::new(),
            operations: Vec::new(),
            clock: Clock::default(),
        }
    }

    /// A longer round overlaps more reads, but is more often cut short by a late parent.
    pub(crate) fn round_size(archive: &CompactArchive<'_>) -> usize {
        (2 * archive.occupied().len().isqrt()).clamp(32, 1024)
    }

    /// Runs up to the end of so many candidates.
    fn round(
        &mut self,
        size: usize,
        archive: &mut CompactArchive<'_>,
        tracker: &mut Tracker<'_>,
        rng: &mut Generator,
    ) -> Effort {
        self.lists
            .review(size, &self.incidence, archive, self.stepper.rules);
        let plan = Plan::cheapest(&self.lists, archive, self.stepper.rules, size);
        let mut effort = Effort::default();
        if plan.probability() > 1.0 {
            // Only while about as few cells are occupied as there are nodes. Nothing is left out then.
            tracker.advance(1);
            effort.count(self.stepper.iterate(archive, tracker, rng));
            return effort;
        }
        let unseen = self.draw(&plan, size, archive, rng);
        self.screen(&plan, archive);
        self.screen.shuffle(&mut self.halves, rng);
        let passed = self.screen.passed().len();
        self.clock.start(size, passed, plan.probability(), rng);

        // Single iterations are only worked out for whoever needs them.
        let is_timed = (tracker.is_watched() && unseen + self.screen.improving() > 0)
            || self.clock.length() > tracker.iterations_left();
        let is_large = archive.bars().len() > 1 << 14;
        let reads_pairs = plan.mutations != Mutations::Forwards || !archive.is_mostly_tied();
        for turn in 0..passed {
            if is_timed && !self.clock.move_to(turn, tracker) {
                return effort;
            }
            if is_large {
                self.screen.prefetch_after(turn, reads_pairs, archive);
            }
            let candidate = self.screen.passed()[turn];
            let change = self.carry_out(candidate, &plan, archive, tracker, rng);
            effort.count(change);
            if tracker.solved() || candidate.kind.is_surprise(change) {
                self.clock.move_to(turn, tracker);
                return effort;
            }
        }
        debug_assert!(
            archive.occupied().len() <= plan.horizon(),
            "the plan allowed for every cell filled"
        );
        self.clock.move_to_end(tracker);
        effort
    }

    /// Draws so many independent candidates, sorted by their kinds. Returns how many of them are
    /// unseen.
    fn draw(
        &mut self,
        plan: &Plan,
        size: usize,
        archive: &CompactArchive<'_>,
        chance: &mut impl Chance,
    ) -> usize {
        let mut counts = plan.deal(size, chance);
        let [forwards, backwards, joins, ..] = counts;
        let (arcs, law, halves) = (
            self.incidence.arcs(),
            &self.stepper.further_steps,
            &mut self.halves,
        );

        plan.parents(&self.lists, archive).draw(
            forwards,
            self.forwards.restart(),
            Walker::at,
            halves,
            chance,
        );
        let thins = plan.thins && self.incidence.has_crowds;
        self.forwards.finish(arcs, thins, law, halves, chance);
        counts[Kind::Suspended as usize] = self.forwards.suspended().len();

        let walkers = self.backwards.restart();
        if plan.mutations == Mutations::ByLastOperation {
            self.last_arcs.clear();
            lots::draw_from(
                self.lists.last_arcs(),
                backwards,
                &mut self.last_arcs,
                |arc| arc,
                halves,
                chance,
            );
            self.backwards.start_across(&self.last_arcs, arcs);
        } else {
            lots::draw_from(
                self.lists.open().lots(),
                backwards,
                walkers,
                Walker::at,
                halves,
                chance,
            );
        }
        self.backwards.finish(arcs, false, law, halves, chance);

        self.triples.clear();
        plan.join_cells(&self.lists, archive).draw(
            joins,
            &mut self.triples,
            Triple::leading_to,
            halves,
            chance,
        );
        chance.fill_halves(halves, joins);
        for (triple, &half) in self.triples.iter_mut().zip(&*halves) {
            triple.complete(
                plan.joins != Joins::FirstParent,
                archive.problem.nodes(),
                half,
                chance,
            );
        }

        self.screen.restart();
        for kind in Kind::UNSEEN {
            self.screen.pass_unseen(kind, counts[kind as usize]);
        }
        self.screen.passed().len()
    }

    fn screen(&mut self, plan: &Plan, archive: &CompactArchive<'_>) {
        let (screen, pendant, mut seen) = (&mut self.screen, &self.incidence.pendant, 0);
        screen.sift(
            Kind::Forwards,
            self.forwards.walkers(),
            false,
            pendant,
            archive,
        );
        screen.sift(
            Kind::Backwards,
            self.backwards.walkers(),
            true,
            pendant,
            archive,
        );
        screen.sift(
            Kind::Join,
            &self.triples,
            plan.joins == Joins::OpenCell,
            pendant,
            archive,
        );
        while seen < screen.improving() && !Fault::NeverWake.is_on() {
            seen = screen.improving();
            screen.wake(Kind::Forwards, self.forwards.walkers());
            screen.wake(Kind::Backwards, self.backwards.walkers());
            screen.wake(Kind::Join, &self.triples);
        }
    }

    /// The iteration of one candidate, on the archive as it is now.
    #[inline]
    fn carry_out(
        &mut self,
        Candidate { kind, index, .. }: Candidate,
        plan: &Plan,
        archive: &mut CompactArchive<'_>,
        tracker: &mut Tracker<'_>,
        chance: &mut impl Chance,
    ) -> Option<Change> {
        let (index, operations) = (usize::from(index), &mut self.operations);
        let mut accept = |share: f64| {
            debug_assert!(share < 1.0 + 1e-12, "a planned rate bounds the true one");
            chance.occurs(share).then_some(())
        };
        match kind {
            Kind::Forwards => {
                let [parent] = self.forwards.walkers()[index].parents();
                accept(plan.forward_share(parent, &self.lists, archive))?;
                self.forwards
                    .offer(index, self.incidence.arcs(), operations, archive, tracker)
            }
            Kind::Backwards => {
                let walker = &self.backwards.walkers()[index];
                accept(plan.backward_share(
                    walker.parents()[0],
                    walker.target(),
                    &self.lists,
                    archive,
                ))?;
                self.backwards
                    .offer(index, self.incidence.arcs(), operations, archive, tracker)
            }
            Kind::Join => {
                accept(plan.join_share(archive))?;
                archive.offer_join(self.triples[index].nodes(), tracker)
            }
            Kind::LateMutation => {
                let parent = archive.parent_at(plan.late_index(chance), chance)?;
                self.stepper
                    .mutate(archive, parent, &[], true, tracker, chance)
            }
            Kind::LateJoin => {
                accept(plan.join_share(archive))?;
                let mut triple =
                    Triple::leading_to(*archive.occupied().get(plan.late_index(chance))?);
                chance.fill_halves(&mut self.halves, 1);
                triple.complete(false, archive.problem.nodes(), self.halves[0], chance);
                archive.offer_join(triple.nodes(), tracker)
            }
            Kind::Suspended if Fault::NeverResume.is_on() => None,
            Kind::Suspended => {
                let parent = self.forwards.suspended().nth(index)?;
                accept(plan.forward_share(parent, &self.lists, archive))?;
                self.forwards.resume(
                    index,
                    self.incidence.arcs(),
                    &mut self.stepper,
                    archive,
                    tracker,
                    chance,
                )
            }
            Kind::LastRemoval => {
                last_arcs::end_in_removal(&mut self.stepper, archive, tracker, chance)
            }
        }
    }
}

#[cfg(test)]
mod tests;
