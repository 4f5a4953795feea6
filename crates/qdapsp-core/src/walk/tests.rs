//! The exactness check: at archives met along real runs, a round's candidate gives each change of
//! the archive exactly the probability that the model gives it.

use super::Walk;
use super::incidence::Incidence;
use super::plan::{Joins, Kind, Mutations, Plan};
use super::screen::Candidate;
use crate::chance::{Chance, Generator};
use crate::compact::{CompactArchive, End, Operation};
use crate::fault::{Fault, PLANTED};
use crate::problem::Cell;
use crate::tests::definition::{Definition, cells_of};
use crate::tests::enumerator::{difference, enumerate};
use crate::tests::graphs::{any_algorithm, awkward, generator, heavy_tailed, named, pick};
use crate::tests::unwatched;
use crate::{Algorithm, Problem};
use qdapsp_graphs::{Graph, Node};
use std::ops::Range;

/// The engine's own plan, or any other that its lists allow. The lists are renewed at random, with
/// any floor, since small graphs would never ask for most of them.
fn any_plan(
    walk: &mut Walk,
    archive: &mut CompactArchive<'_>,
    size: usize,
    rng: &mut Generator,
) -> Plan {
    let (lists, rules) = (&mut walk.lists, walk.stepper.rules);
    if rng.occurs(0.4) {
        lists.list_open(archive);
        lists.set_floor(
            1 + rng.below(archive.problem.most_slots + 1),
            archive.problem,
        );
    }
    if rng.occurs(0.3) {
        lists.list_last_arcs(&walk.incidence, archive, pick(&[9, 999, 999], rng));
    }
    for _ in 0..rng.below(20) {
        walk.stepper.iterate(archive, &mut unwatched(), rng);
    }
    if rng.occurs(0.2) || !lists.has_open() {
        return Plan::cheapest(lists, archive, rules, size);
    }
    let ways = [
        Mutations::Forwards,
        Mutations::Backwards,
        Mutations::Backwards,
        Mutations::ByLastOperation,
    ];
    let mutations = pick(&ways[..3 + usize::from(lists.has_last_arcs())], rng);
    let joins = pick(&[Joins::FirstParent, Joins::OpenCell, Joins::AnyCell], rng);
    walk.incidence = Incidence::new(archive.problem.graph(), 2 + rng.below(2));
    let mut plan = Plan::new(mutations, joins, lists, archive, rules, size);
    plan.thins = rng.occurs(0.5);
    plan
}

/// Follows one run, and checks so many of its archives. Each is a few changes past the round's start.
fn check_run(
    graph: Graph,
    algorithm: &Algorithm,
    depth: usize,
    checks: usize,
    seed: u64,
) -> Result<(), String> {
    const ROOM: usize = 3;
    let (problem, rules, rng) = (Problem::new(graph), algorithm.rules, &mut generator(seed));
    let mut definition = Definition::new(problem.graph(), rules, depth);
    let mut archive = CompactArchive::new(&problem, rules, &mut unwatched());
    let mut walk = Walk::new(&problem, rules);
    for check in 0..checks {
        let plan = any_plan(&mut walk, &mut archive, ROOM, rng);
        let start = archive.clone();
        let mut changes = 0..rng.below(ROOM + 1);
        for _ in 0..50 {
            if !changes.is_empty()
                && walk
                    .stepper
                    .iterate(&mut archive, &mut unwatched(), rng)
                    .is_some()
            {
                changes.next();
            }
        }
        let (cells, q) = (cells_of(&archive), plan.probability());
        let mut found = Default::default();
        if q > 0.0 {
            found = enumerate(&archive, &cells, depth, |copy, chance| {
                walk.draw(&plan, 1, &start, chance);
                walk.screen(&plan, copy);
                let candidate = *walk.screen.passed().first()?;
                walk.carry_out(candidate, &plan, copy, &mut unwatched(), chance)
            });
            found.values_mut().for_each(|chance| *chance *= q);
        }
        let expected = definition.changes(&cells);
        if let Some(difference) = difference(&found, &expected) {
            let arcs: Vec<_> = problem.graph().arcs().collect();
            return Err(format!(
                "seed {seed}: {difference}\n{plan:?}\n{arcs:?}\n{cells:?}"
            ));
        }
        if expected.is_empty() {
            break;
        }
        let size = 1 + rng.below(1 + check * cells.len()).min(1000);
        walk.round(size, &mut archive, &mut unwatched(), rng);
    }
    Ok(())
}

fn any_rules(rng: &mut Generator) -> Algorithm {
    let algorithm = any_algorithm(rng);
    if rng.occurs(0.2) {
        heavy_tailed(algorithm)
    } else {
        algorithm
    }
}

fn check_random_runs(seeds: Range<u64>, nodes: Range<usize>, depth: usize) -> Result<(), String> {
    seeds.into_iter().try_for_each(|seed| {
        let rng = &mut generator(seed);
        let graph = awkward(nodes.start + rng.below(nodes.len()), rng);
        check_run(graph, &any_rules(rng), depth, 6, seed)
    })
}

fn whole_check() -> Result<(), String> {
    check_random_runs(0..120, 3..6, 2)?;
    check_random_runs(200..216, 3..5, 3)
}

#[test]
fn candidates_are_exact_up_to_three_operations() {
    whole_check().unwrap_or_else(|difference| panic!("{difference}"));
}

#[test]
fn candidates_are_exact_up_to_five_operations() {
    let ring = || check_run(named("cycle:5"), &Algorithm::qd_ea(), 5, 6, 0);
    let result = check_random_runs(1000..1004, 3..4, 5).and_then(|()| ring());
    result.unwrap_or_else(|difference| panic!("{difference}"));
}

#[test]
fn candidates_are_exact_with_long_paths_and_pendant_trees() {
    let ring = |nodes| (0..nodes).map(move |node| (node, (node + 1) % nodes, 1));
    let tail = (4..14).flat_map(|node| [(node, node + 1, 1), (node + 1, node, 2)]);
    let graphs = [
        Graph::new(13, ring(13).chain([(0, 2, 2), (4, 7, 4)])).unwrap(),
        Graph::new(15, ring(5).chain(tail).chain([(0, 2, 2)])).unwrap(),
        named("path:13"),
    ];
    for graph in graphs {
        let algorithm = Algorithm::fast(0.5).unwrap();
        check_run(graph, &algorithm, 3, 12, 0).unwrap_or_else(|difference| panic!("{difference}"));
    }
}

#[test]
#[ignore = "takes a minute"]
fn candidates_are_exact_on_many_more_graphs() {
    let result = check_random_runs(2000..2060, 4..6, 3)
        .and_then(|()| check_random_runs(6000..6200, 5..7, 2));
    result.unwrap_or_else(|difference| panic!("{difference}"));
}

#[test]
fn the_check_finds_each_planted_fault() {
    use Fault::*;
    for fault in [
        WrongEndsDegree,
        DropExcess,
        KeepStaleCount,
        KeepStaleJoinRate,
        NeverResume,
    ] {
        PLANTED.set(Some(fault));
        assert!(whole_check().is_err(), "{fault:?} went unnoticed");
    }
}

/// Carries out all candidates of real rounds, and counts those that screening wrongly left asleep.
fn missed_changes() -> usize {
    let (mut asleep, mut missed) = (0, 0);
    for seed in 0..600 {
        let rng = &mut generator(seed);
        let problem = Problem::new(awkward(3 + rng.below(14), rng));
        let rules = any_rules(rng).rules;
        let mut archive = CompactArchive::new(&problem, rules, &mut unwatched());
        let mut walk = Walk::new(&problem, rules);
        for _ in 0..30 {
            let size = 1 << rng.below(8);
            let plan = any_plan(&mut walk, &mut archive, size, rng);
            walk.draw(&plan, size, &archive, rng);
            let mut all = walk.screen.passed().to_vec();
            let counts = [
                walk.forwards.walkers().len(),
                walk.backwards.walkers().len(),
                walk.triples.len(),
            ];
            for (kind, count) in [Kind::Forwards, Kind::Backwards, Kind::Join]
                .into_iter()
                .zip(counts)
            {
                all.extend((0..count as u16).map(|index| Candidate {
                    kind,
                    index,
                    cells: Default::default(),
                }));
            }
            walk.screen(&plan, &archive);
            while !all.is_empty() {
                let candidate = all.swap_remove(rng.below(all.len()));
                let change = walk.carry_out(candidate, &plan, &mut archive, &mut unwatched(), rng);
                let is_it = |passed: &Candidate| {
                    (passed.kind, passed.index) == (candidate.kind, candidate.index)
                };
                if !walk.screen.passed().iter().any(is_it) {
                    asleep += 1;
                    missed += usize::from(change.is_some());
                }
                if candidate.kind.is_surprise(change) {
                    break;
                }
            }
        }
    }
    assert!(asleep > 100_000);
    missed
}

#[test]
fn screening_rejects_only_what_changes_nothing_in_any_order() {
    assert_eq!(missed_changes(), 0);
    PLANTED.set(Some(Fault::NeverWake));
    assert!(missed_changes() > 0);
}

#[test]
fn a_walk_whose_weight_wraps_around_to_a_distance_is_still_invalid() {
    let heavy = 1 << 59;
    let problem =
        Problem::new(Graph::new(3, [(0, 1, 1), (2, 0, 1), (1, 2, heavy), (2, 1, heavy)]).unwrap());
    let mut archive = CompactArchive::new(&problem, Algorithm::qd_ea().rules, &mut unwatched());
    let from_first = |target| Cell::new(Node::new(0), Node::new(target));
    let append = |turn: usize| Operation {
        ends: from_first(2 - turn % 2),
        end: End::Back,
        adds: true,
    };
    let operations: Vec<_> = (0..33).map(append).collect();
    let offered = archive.offer_mutation(
        from_first(1),
        &operations,
        heavy.wrapping_mul(33) + 1,
        &mut unwatched(),
    );
    assert_eq!(offered, None);
}
