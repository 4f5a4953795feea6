//! Screening a block's mutations: first every first operation, then every second, and so on.

use super::block::{Block, SCREENED_STEPS};
use super::mutant::{Mutant, Slots, Tables, kind_of};
use super::positions::{BLOCK, Positions};
use crate::Problem;
use crate::chance::{Chance, Generator, RawDraws, in_registers};
use crate::compact::CompactArchive;
use crate::count_law::CountLaw;
use crate::fault::Fault;
use qdapsp_graphs::Neighbours;

type Mutants = [Mutant; BLOCK];

pub(super) struct MutationScreen<'p> {
    extensions: Vec<[Neighbours<'p>; 2]>,
    /// The occupied cells, so that a first operation needs one memory read.
    parents: Vec<Slots>,
    mutants: Mutants,
}

impl<'p> MutationScreen<'p> {
    pub(super) fn new(problem: &'p Problem) -> Self {
        let graph = problem.graph();
        Self {
            extensions: graph
                .nodes()
                .map(|node| [graph.incoming(node), graph.outgoing(node)])
                .collect(),
            parents: Vec::new(),
            mutants: [Mutant::default(); BLOCK],
        }
    }

    /// Adds the mutations that pass to the block's.
    pub(super) fn screen(
        &mut self,
        block: &mut Block,
        archive: &CompactArchive<'_>,
        further_steps: &CountLaw,
        rng: &mut Generator,
    ) {
        let tables = Tables::new(&self.extensions, archive);
        let newly_filled = &archive.occupied()[self.parents.len()..];
        self.parents
            .extend(newly_filled.iter().map(|&cell| tables.slots(cell)));

        let (mutants, none) = (&mut self.mutants, Positions::default());
        let (mut passed, mut finished, mut complete) = (none, none, none);
        let mut drawn = draw_parents(mutants, block, &self.parents, rng);
        for step in 1..=SCREENED_STEPS {
            let [additions, possible] = drawn;
            let go_on = possible.thinned(further_steps.goes_on(step - 1), rng);
            let [added, unclear] = each(mutants, additions, tables, Mutant::add);
            let [removed, hidden] = each(mutants, possible & !additions, tables, Mutant::remove);
            debug_assert_eq!(
                (added | removed) & !possible,
                none,
                "what is ruled out stays so"
            );
            let unfinished = (added | removed) & go_on;
            passed = passed | unclear | hidden;
            complete = complete | (possible & !go_on);
            finished = finished | ((added | removed) & !go_on);
            if unfinished == none || step == SCREENED_STEPS {
                if !Fault::DropLongMutations.is_on() {
                    passed = passed | unfinished;
                }
                break;
            }
            drawn = draw_slots(mutants, unfinished, block, step, tables, rng);
        }
        let [open] = each(mutants, finished, tables, |mutant, tables| {
            [mutant.ends_are_open(tables)]
        });
        let [light] = each(mutants, open, tables, |mutant, _| {
            debug_assert!(
                mutant.slots.ends.source != mutant.slots.ends.target,
                "the diagonal is settled"
            );
            [mutant.weight < archive.bar(mutant.slots.ends)]
        });
        (block.complete, block.passed) = (complete, block.passed | passed | light);
    }
}

// Each pass is a function of its own, so that its few values stay in registers.

#[inline(never)]
fn each<const N: usize>(
    mutants: &mut Mutants,
    positions: Positions,
    tables: Tables<'_>,
    step: impl Fn(&mut Mutant, Tables<'_>) -> [bool; N],
) -> [Positions; N] {
    positions.sift(|position| step(&mut mutants[position], tables))
}

/// Draws each mutation's parent and first slot from one word.
#[inline(never)]
fn draw_parents(
    mutants: &mut Mutants,
    block: &mut Block,
    parents: &[Slots],
    rng: &mut Generator,
) -> [Positions; 2] {
    let range = block.range;
    in_registers(rng, |rng| {
        (!block.crossovers).sift(|position| {
            let ([high, low], draws) = (rng.halves(), &mut block.draws[position]);
            let index = rng.below_from(high, range);
            draws.parents[0] = index as u32;
            let (slot, additions) = if let Some(&parent) = parents.get(index) {
                let slot = rng.below_from(low, parent.all.into());
                (draws.numbers[0], draws.steps) = (slot as u16, 1);
                mutants[position] = Mutant::new(parent, slot);
                (slot, parent.additions)
            } else {
                draws.steps = 0;
                if index < block.horizon {
                    block.passed.insert(position);
                }
                (usize::MAX, 0)
            };
            kind_of(slot, additions)
        })
    })
}

#[inline(never)]
fn draw_slots(
    mutants: &mut Mutants,
    positions: Positions,
    block: &mut Block,
    step: usize,
    tables: Tables<'_>,
    rng: &mut Generator,
) -> [Positions; 2] {
    in_registers(rng, |rng| {
        positions.sift(|position| {
            let (mutant, draws) = (&mut mutants[position], &mut block.draws[position]);
            mutant.slots = tables.slots(mutant.slots.ends);
            let slot = rng.below(mutant.slots.all.into());
            (draws.numbers[step % SCREENED_STEPS], draws.steps) = (slot as u16, step as u8 + 1);
            mutant.slot = slot as u16;
            kind_of(slot, mutant.slots.additions)
        })
    })
}
