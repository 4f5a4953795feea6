//! Settings and graphs at the edges.

use super::ENGINES;
use super::graphs::{generator, named};
use crate::count_law::CountLaw;
use crate::{Algorithm, Engine, Mutation, Path, Problem, SettingError, Trial};
use qdapsp_graphs::Graph;
use statrs::distribution::DiscreteCDF;

#[test]
fn an_archive_that_starts_solved_takes_no_time() {
    let graphs = [
        Graph::new(1, []),
        Graph::new(3, []),
        Graph::new(2, [(0, 1, 0), (1, 0, 7)]),
    ];
    for problem in graphs.map(|graph| Problem::new(graph.unwrap())) {
        for (engine, name) in ENGINES
            .iter()
            .flat_map(|&e| Algorithm::NAMES.iter().map(move |n| (e, n)))
        {
            let algorithm = Algorithm::named(name, None).unwrap();
            let outcome = Trial::new(&problem, &algorithm)
                .engine(engine)
                .run(&mut generator(0))
                .unwrap();
            assert_eq!((outcome.solved(), outcome.iterations()), (true, 0));
        }
    }
}

#[test]
fn the_heaviest_weights_do_not_overflow() {
    let heaviest = Graph::max_weight(5);
    let ring = (0..5).flat_map(|node| {
        [
            (node, (node + 1) % 5, heaviest),
            ((node + 1) % 5, node, heaviest),
        ]
    });
    let problem = Problem::new(Graph::new(5, ring).unwrap());
    let algorithm = Algorithm::fast(0.5)
        .unwrap()
        .with_mutation_mean(8.0)
        .unwrap();
    let rng = &mut generator(0);
    for engine in ENGINES.repeat(100) {
        assert!(
            Trial::new(&problem, &algorithm)
                .engine(engine)
                .run(rng)
                .unwrap()
                .solved()
        );
    }
}

#[test]
fn crossover_alone_can_stall_on_a_zero_cycle_and_needs_a_budget() {
    let arcs = [2, 3, 10, 12, 24, 30, 31, 34, 42].map(|arc| (arc / 10, arc % 10, 0));
    let (problem, algorithm) = (
        Problem::new(Graph::new(5, arcs).unwrap()),
        Algorithm::fast(1.0).unwrap(),
    );
    let rng = &mut generator(0);
    let refusal = Trial::new(&problem, &algorithm).run(rng).unwrap_err();
    assert_eq!(refusal, SettingError::NeedsBudget);
    for engine in ENGINES {
        let run = |_| {
            Trial::new(&problem, &algorithm)
                .engine(engine)
                .budget(20_000)
                .run(rng)
                .unwrap()
        };
        let stalled = (0..2000).map(run).find(|outcome| !outcome.solved());
        assert_eq!(
            stalled.map(|outcome| outcome.iterations()),
            Some(20_000),
            "{engine}"
        );
    }
}

struct Barren;

impl Mutation for Barren {
    fn mutate(&self, _: &Path, _: &Graph, _: &mut dyn rand::Rng) -> Option<Path> {
        None
    }
}

#[test]
fn own_operators_run_on_auto_and_are_refused_by_skip() {
    let (problem, algorithm) = (
        Problem::new(named("kn:4")),
        Algorithm::qd_ea().with_mutation(Barren),
    );
    let run = |engine| {
        Trial::new(&problem, &algorithm)
            .engine(engine)
            .budget(9999)
            .run(&mut generator(0))
    };
    assert!(!run(Engine::Auto).unwrap().solved());
    assert_eq!(
        run(Engine::Skip).unwrap_err(),
        SettingError::OwnOperators(Engine::Skip)
    );
}

#[test]
fn an_engine_that_cannot_run_a_heavy_tail_names_those_that_can() {
    let algorithm = Algorithm::qd_ea().with_mutation_power(1.5).unwrap();
    for engine in ENGINES {
        let is_able = [Engine::Literal, Engine::Walk, Engine::Auto2].contains(&engine);
        let refusal = algorithm.check_engine(engine).err();
        assert_eq!(
            refusal,
            (!is_able).then_some(SettingError::HeavyTail(engine))
        );
    }
    assert!(
        [1.0, f64::NAN, f64::INFINITY]
            .iter()
            .all(|&bad| Algorithm::qd_ea().with_mutation_power(bad).is_err())
    );
}

#[test]
fn the_power_law_has_its_probabilities_and_ends_at_its_limit() {
    let (law, weights) = (CountLaw::power(2.0, 3), [1.0, 1.0 / 4.0, 1.0 / 9.0]);
    let mut at_least = 1.0;
    for (count, weight) in weights.iter().enumerate() {
        let exactly = at_least * (1.0 - law.goes_on(count));
        assert!((exactly - weight / weights.iter().sum::<f64>()).abs() < 1e-15);
        at_least *= law.goes_on(count);
    }
    assert_eq!(at_least, 0.0);
}

#[test]
fn numbers_out_of_range_are_refused() {
    for bad in [-0.1, 101.0, f64::NAN, f64::INFINITY] {
        assert!(Algorithm::named("qd-ea", Some(bad)).is_err());
        assert!(Algorithm::qd_ea().with_mutation_mean(bad).is_err());
    }
}

#[test]
fn the_poisson_law_is_right_far_into_its_tail() {
    for mean in [1e-7, 0.3, 1.0, 100.0] {
        let (ours, theirs) = (
            CountLaw::poisson(mean),
            statrs::distribution::Poisson::new(mean).unwrap(),
        );
        let mut beyond = 1.0;
        for count in 0..if mean < 0.1 {
            1
        } else {
            20 + 2 * mean as usize
        } {
            beyond *= ours.goes_on(count);
            assert!(
                (beyond / theirs.sf(count as u64) - 1.0).abs() < 1e-8,
                "{mean}, {count}"
            );
        }
    }
}
