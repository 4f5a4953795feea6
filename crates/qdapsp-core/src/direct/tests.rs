//! One iteration of `direct` against the model's exact law.

use super::Direct;
use super::positions::BLOCK;
use crate::Problem;
use crate::algorithm::Rules;
use crate::chance::{Chance, Generator};
use crate::compact::{Change, CompactArchive, Stepper};
use crate::tests::definition::{ALL_OPERATIONS, Definition, Law, cells_of};
use crate::tests::enumerator::{difference, enumerate};
use crate::tests::graphs::{any_algorithm, awkward, generator};
use crate::tests::sample::SIGNIFICANCE;
use crate::tests::unwatched;
use statrs::distribution::{Binomial, DiscreteCDF};

/// Visits an archive from some moment of a run, on each of so many graphs.
fn at_archives(
    graphs: u64,
    most_nodes: usize,
    mut visit: impl FnMut(&CompactArchive<'_>, Rules, &mut Generator),
) {
    for seed in 0..graphs {
        let rng = &mut generator(seed);
        let problem = Problem::new(awkward(3 + rng.below(most_nodes - 2), rng));
        let rules = any_algorithm(rng).rules;
        let (mut archive, mut stepper) = (
            CompactArchive::new(&problem, rules, &mut unwatched()),
            Stepper::new(&problem, rules),
        );
        for _ in 1..1 << rng.below(12) {
            stepper.iterate(&mut archive, &mut unwatched(), rng);
        }
        visit(&archive, rules, rng);
    }
}

#[test]
fn an_unscreened_iteration_has_the_exact_law() {
    at_archives(150, 5, |archive, rules, _| {
        let (cells, mut stepper) = (cells_of(archive), Stepper::new(archive.problem, rules));
        let found = enumerate(archive, &cells, 4, |copy, chance| {
            stepper.iterate(copy, &mut unwatched(), chance)
        });
        let expected = Definition::new(archive.problem.graph(), rules, 4).changes(&cells);
        assert_eq!(difference(&found, &expected), None, "{rules:?}, {cells:?}");
    });
}

#[test]
fn screening_rejects_only_what_changes_nothing_even_later_in_the_block() {
    let mut rejected = 0;
    at_archives(1000, 12, |archive, rules, rng| {
        let (mut direct, mut archive) = (Direct::new(archive.problem, rules), archive.clone());
        for _ in 0..8 {
            direct.screen(&archive, rng);
            for position in 0..BLOCK {
                let change = direct.carry_out(position, &mut archive, &mut unwatched(), rng);
                if !direct.block.passed.contains(position) {
                    assert_eq!(
                        change, None,
                        "{rules:?}, {:?}",
                        direct.block.draws[position]
                    );
                    rejected += 1;
                }
            }
        }
    });
    assert!(rejected > 1000 * BLOCK);
}

/// An exact binomial test for each offspring, on an archive that is kept from changing.
#[test]
fn screened_iterations_make_each_change_at_its_true_rate() {
    const BLOCKS: usize = 400;
    let mut p_values = Vec::new();
    at_archives(150, 5, |archive, rules, rng| {
        let (mut direct, mut copy, mut counts) = (
            Direct::new(archive.problem, rules),
            archive.clone(),
            Law::new(),
        );
        for _ in 0..BLOCKS {
            direct.screen(archive, rng);
            for position in direct.block.passed.iter() {
                let change = direct.carry_out(position, &mut copy, &mut unwatched(), rng);
                if let Some(Change::Improved(cell) | Change::Tied { cell, .. }) = change {
                    *counts
                        .entry(copy.path(cell).iter().map(|node| node.index()).collect())
                        .or_default() += 1.0;
                    copy = archive.clone();
                }
            }
        }
        let mut definition = Definition::new(archive.problem.graph(), rules, ALL_OPERATIONS);
        for (offspring, chance) in definition.changes(&cells_of(archive)) {
            let law = Binomial::new(chance, (BLOCKS * BLOCK) as u64).unwrap();
            let count = counts.get(&offspring).map_or(0, |&count| count as u64);
            let at_least = count.checked_sub(1).map_or(1.0, |fewer| law.sf(fewer));
            p_values.push(2.0 * law.cdf(count).min(at_least));
        }
    });
    let least = p_values.iter().copied().fold(1.0, f64::min);
    assert!(
        p_values.len() > 500 && least > SIGNIFICANCE / p_values.len() as f64,
        "p = {least}"
    );
}
