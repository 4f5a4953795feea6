//! The `direct` engine: it draws every iteration, a block of 256 at a time.
//!
//! Most iterations change nothing, and a processor spends more on guessing their branches than on
//! their work. So a block goes through three stages:
//!
//! 1. *Draw.* Each position of the `block` gets its random numbers: mutation or crossover, the
//!    parents, and a slot for each operation.
//! 2. *Screen.* `crossovers` and `mutations` rule positions out by ends and weights alone, one test
//!    at a time and without branches. `positions` holds the survivors of each test as bits.
//! 3. *Carry out.* The few that passed run in order, with the ordinary operators and the numbers
//!    already drawn. Whatever screening could not decide has passed, and draws the rest here.
//!
//! The invariant: *an iteration that was ruled out would change nothing at its turn.* Screening
//! takes true distances for the parents' weights, which no path undercuts, and bars never rise. So
//! it holds whatever the earlier iterations of the block do.

mod block;
mod crossovers;
mod mutant;
mod mutations;
mod positions;

use crate::algorithm::{Pairing, Rules};
use crate::chance::Generator;
use crate::compact::{Change, CompactArchive, Stepper};
use crate::engine::{Effort, FastEngine};
use crate::observer::Tracker;
use crate::{Parents, Problem};
use block::Block;
use mutations::MutationScreen;
use positions::{BLOCK, Positions};
use qdapsp_graphs::Node;

pub(crate) struct Direct<'p> {
    stepper: Stepper,
    block: Box<Block>,
    mutations: Box<MutationScreen<'p>>,
}

impl<'p> FastEngine<'p> for Direct<'p> {
    /// Runs one block of iterations.
    fn advance(
        &mut self,
        archive: &mut CompactArchive<'p>,
        tracker: &mut Tracker<'_>,
        rng: &mut Generator,
    ) -> Effort {
        self.screen(archive, rng);
        let (mut effort, mut elapsed) = (Effort::default(), 0);
        for position in self.block.passed.iter() {
            if !tracker.advance((position + 1 - elapsed) as u64) {
                return effort;
            }
            elapsed = position + 1;
            effort.count(self.carry_out(position, archive, tracker, rng));
            if tracker.solved() {
                return effort;
            }
        }
        debug_assert!(
            archive.occupied().len() <= self.block.horizon,
            "a block fills no cell beyond its horizon"
        );
        tracker.advance((BLOCK - elapsed) as u64);
        effort
    }
}

impl<'p> Direct<'p> {
    pub(crate) fn new(problem: &'p Problem, rules: Rules) -> Self {
        Self {
            stepper: Stepper::new(problem, rules),
            block: Box::new(Block::new()),
            mutations: Box::new(MutationScreen::new(problem)),
        }
    }

    /// Draws and screens a block.
    fn screen(&mut self, archive: &CompactArchive<'_>, rng: &mut Generator) {
        let (
            Stepper {
                rules,
                further_steps,
                ..
            },
            block,
        ) = (&self.stepper, &mut *self.block);
        block.reset(archive, rules.parents == Parents::All);
        block.crossovers = (!Positions::default()).thinned(rules.crossover_probability, rng);
        block.passed = match rules.pairing {
            Pairing::Uniform => block.screen_uniform(archive, rng),
            Pairing::Feasible => block.screen_feasible(archive, rng),
        };
        self.mutations.screen(block, archive, further_steps, rng);
    }

    #[inline]
    fn carry_out(
        &mut self,
        position: usize,
        archive: &mut CompactArchive<'_>,
        tracker: &mut Tracker<'_>,
        rng: &mut Generator,
    ) -> Option<Change> {
        if self.block.crossovers.contains(position) {
            self.cross(position, archive, tracker, rng)
        } else {
            self.mutate(position, archive, tracker, rng)
        }
    }

    #[inline]
    fn cross(
        &mut self,
        position: usize,
        archive: &mut CompactArchive<'_>,
        tracker: &mut Tracker<'_>,
        rng: &mut Generator,
    ) -> Option<Change> {
        let draws = &self.block.draws[position];
        match self.stepper.rules.pairing {
            Pairing::Uniform => {
                let [first, second] = draws
                    .parents
                    .map(|index| archive.parent_at(index as usize, rng));
                archive.offer_pair([first?, second?], tracker)
            }
            Pairing::Feasible => {
                let triple = std::array::from_fn(|index| Node::new(draws.numbers[index].into()));
                archive.offer_join(triple, tracker)
            }
        }
    }

    #[inline]
    fn mutate(
        &mut self,
        position: usize,
        archive: &mut CompactArchive<'_>,
        tracker: &mut Tracker<'_>,
        rng: &mut Generator,
    ) -> Option<Change> {
        let draws = &self.block.draws[position];
        debug_assert!(
            draws.steps == 0 || (draws.parents[0] as usize) < archive.occupied().len(),
            "slots are only drawn for a parent that was there at the block's start"
        );
        let parent = archive.parent_at(draws.parents[0] as usize, rng)?;
        let slots = &draws.numbers[..draws.steps.into()];
        self.stepper.mutate(
            archive,
            parent,
            slots,
            !self.block.complete.contains(position),
            tracker,
            rng,
        )
    }
}

#[cfg(test)]
mod tests;
