//! The exactness check: at archives met along real runs, the running engine's candidates give
//! each change of the archive exactly the probability that the model gives it.

mod draws;

use super::Skip;
use crate::chance::Chance;
use crate::compact::{CompactArchive, Stepper};
use crate::fault::{Fault, PLANTED};
use crate::tests::definition::{Definition, cells_of};
use crate::tests::enumerator::{difference, enumerate};
use crate::tests::graphs::{any_algorithm, awkward, generator, named};
use crate::tests::unwatched;
use crate::{Algorithm, Problem};
use qdapsp_graphs::Graph;
use std::ops::Range;

/// Follows one run, and checks about so many of its archives.
fn check_run(
    graph: Graph,
    algorithm: &Algorithm,
    depth: usize,
    checks: usize,
    seed: u64,
) -> Result<(), String> {
    let (problem, rules, rng) = (Problem::new(graph), algorithm.rules, &mut generator(seed));
    let mut definition = Definition::new(problem.graph(), rules, depth);
    let mut archive = CompactArchive::new(&problem, rules, &mut unwatched());
    // `auto` hands over in the middle of a trial.
    for _ in 0..rng.below(3) * rng.below(40) {
        Stepper::new(archive.problem, rules).iterate(&mut archive, &mut unwatched(), rng);
    }
    let mut skip = Skip::new(&archive, rules);
    for check in 0..checks {
        let (cells, q) = (cells_of(&archive), skip.candidate_probability());
        let mut found = Default::default();
        if q > 0.0 {
            found = enumerate(&archive, &cells, depth, |copy, chance| {
                chance.has_foresight = problem.nodes() < 5 && check % 3 == 2;
                skip.clone().carry_out(copy, &mut unwatched(), chance)
            });
            found.values_mut().for_each(|chance| *chance *= q.min(1.0));
        }
        let expected = definition.changes(&cells);
        if let Some(difference) = difference(&found, &expected) {
            let arcs: Vec<_> = problem.graph().arcs().collect();
            return Err(format!(
                "seed {seed}: {difference}\n{rules:?}\n{arcs:?}\n{cells:?}"
            ));
        }
        if expected.is_empty() {
            break;
        }
        for _ in 0..=rng.below(1 + check * cells.len() / 2) {
            if skip.candidate_probability() > 0.0 {
                skip.carry_out(&mut archive, &mut unwatched(), rng);
            }
            if rng.occurs(0.1) {
                if check % 4 == 3 {
                    skip.joins.clock_limit = 0;
                }
                skip.review(&archive);
                assert!(!skip.joins.is_worn_out());
            }
        }
    }
    Ok(())
}

fn check_random_runs(seeds: Range<u64>, nodes: Range<usize>, depth: usize) -> Result<(), String> {
    seeds.into_iter().try_for_each(|seed| {
        let rng = &mut generator(seed);
        let graph = awkward(nodes.start + rng.below(nodes.len()), rng);
        check_run(graph, &any_algorithm(rng), depth, 12, seed)
    })
}

/// The arc 0 → 2 is dead until the path 0-1-2 takes its cell. The heavy arcs keep β below 1.
fn check_revival() -> Result<(), String> {
    let light = [(0, 1, 2), (1, 2, 2), (2, 0, 2), (0, 2, 4), (1, 0, 5)];
    let hub = [
        (3, 0, 4),
        (3, 1, 4),
        (3, 2, 4),
        (0, 3, 4),
        (1, 3, 4),
        (2, 3, 4),
        (2, 1, 5),
    ];
    let graph = Graph::new(4, light.into_iter().chain(hub)).unwrap();
    (0..10)
        .try_for_each(|seed| check_run(graph.clone(), &Algorithm::qd_ga(0.5).unwrap(), 3, 12, seed))
}

fn whole_check() -> Result<(), String> {
    check_revival()?;
    check_random_runs(0..100, 3..6, 3)
}

#[test]
fn candidates_are_exact_up_to_three_operations() {
    whole_check().unwrap_or_else(|difference| panic!("{difference}"));
}

#[test]
fn candidates_are_exact_up_to_five_operations() {
    check_random_runs(1000..1004, 3..5, 5).unwrap_or_else(|difference| panic!("{difference}"));
}

#[test]
fn candidates_are_exact_with_long_paths_and_dead_arcs() {
    let ring = (0..12)
        .map(|node| (node, (node + 1) % 12, 1))
        .chain([(0, 2, 2), (4, 7, 4)]);
    for graph in [
        Graph::new(12, ring).unwrap(),
        named("kn:11"),
        named("bipartite:11"),
    ] {
        for (seed, name) in (0..).zip(Algorithm::NAMES) {
            let algorithm = Algorithm::named(name, None).unwrap();
            check_run(graph.clone(), &algorithm, 2, 10, seed)
                .unwrap_or_else(|difference| panic!("{difference}"));
        }
    }
}

#[test]
fn crossovers_are_exact_where_a_row_of_bits_takes_two_words() {
    let algorithm = Algorithm::fast(1.0).unwrap();
    check_run(named("kn:67"), &algorithm, 1, 4, 0)
        .unwrap_or_else(|difference| panic!("{difference}"));
}

#[test]
#[ignore = "takes minutes"]
fn candidates_are_exact_on_many_more_graphs() {
    let result = check_random_runs(2000..2400, 3..7, 3)
        .and_then(|()| check_random_runs(6000..6060, 4..6, 4));
    result.unwrap_or_else(|difference| panic!("{difference}"));
}

#[test]
fn the_check_finds_each_planted_fault() {
    use Fault::*;
    for fault in [
        DropSeveralSteps,
        CountTripleTwice,
        DropReproducingEntry,
        NeverRevive,
    ] {
        PLANTED.set(Some(fault));
        assert!(whole_check().is_err(), "{fault:?} went unnoticed");
    }
}

#[test]
fn a_shuffled_and_scaled_kn_has_as_few_candidates() {
    let plain = named("kn:50");
    let renamed = |node: qdapsp_graphs::Node| (7 * node.index() + 3) % 50;
    let arcs = plain
        .arcs()
        .map(|(from, to, weight)| (renamed(from), renamed(to), 1000 * weight));
    let rules = Algorithm::qd_ea().rules;
    let [shuffled, plain] = [Graph::new(50, arcs).unwrap(), plain].map(|graph| {
        let problem = Problem::new(graph);
        Skip::new(
            &CompactArchive::new(&problem, rules, &mut unwatched()),
            rules,
        )
        .candidate_probability()
    });
    assert_eq!(shuffled, plain);
    assert!(plain < 2.0 / (50.0 * 50.0));
}
