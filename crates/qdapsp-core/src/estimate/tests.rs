//! What can be checked without a clock. The benchmark `estimates` measures the rest.

use super::{Course, Estimate, Pilot};
use crate::tests::graphs::{awkward, generator, named};
use crate::{Algorithm, Engine, Mutation, Parents, Path, Problem, Ties, Trial};
use qdapsp_graphs::{Family, Graph, Outline};
use rand::Rng;
use std::cell::Cell;

fn variants() -> [Algorithm; 6] {
    let fast = |probability| Algorithm::fast(probability).unwrap();
    [
        Algorithm::qd_ea(),
        Algorithm::qd_ga(0.9).unwrap().with_ties(Ties::Keep),
        fast(0.5).with_parents(Parents::All),
        fast(1.0),
        fast(0.1).with_mutation_mean(0.0).unwrap(),
        Algorithm::qd_ea().with_mutation_power(2.0).unwrap(),
    ]
}

fn engines() -> impl Iterator<Item = Engine> {
    Engine::NAMES.iter().map(|name| name.parse().unwrap())
}

#[test]
fn the_iterations_are_foreseen_within_a_factor_of_three() {
    let star = Graph::new(36, (1..36).flat_map(|leaf| [(0, leaf, 1), (leaf, 0, 1)]));
    let members = Family::NAMES
        .iter()
        .map(|name| named(&format!("{name}:36")));
    for graph in members.chain(star) {
        let (outline, problem) = (Outline::of(&graph), Problem::new(graph));
        for algorithm in variants() {
            let trial = |seed| {
                let trial = Trial::new(&problem, &algorithm).engine(Engine::Auto2);
                trial.run(&mut generator(seed)).unwrap().iterations() as f64
            };
            let mean = (0..3).map(trial).sum::<f64>() / 3.0;
            let ratio = Course::new(&outline, algorithm.rules).iterations / mean;
            assert!(
                (1.0 / 3.0..3.0).contains(&ratio),
                "{ratio}: {algorithm:?} on {outline:?}"
            );
        }
    }
}

#[test]
fn every_graph_and_setting_has_a_finite_estimate() {
    let rng = &mut generator(1);
    let bare = [1, 2, 50].map(|nodes| Graph::new(nodes, []).unwrap());
    let extreme = Algorithm::qd_ea().with_mutation_mean(100.0);
    let algorithms = Vec::from_iter(variants().into_iter().chain(extreme));
    for graph in (2..40).map(|turn| awkward(2 + turn % 9, rng)).chain(bare) {
        let outline = Outline::of(&graph);
        for (algorithm, engine) in algorithms
            .iter()
            .flat_map(|one| engines().map(move |e| (one, e)))
        {
            for budget in [None, Some(0)] {
                let estimate = Estimate::of(&outline, algorithm, engine, budget);
                let seconds = estimate.seconds + estimate.shared_seconds;
                let bytes = estimate.shared_bytes + estimate.trial_bytes;
                let is_sane = seconds > 0.0 && seconds.is_finite() && bytes < 1 << 20;
                assert!(
                    is_sane,
                    "{estimate:?}: {algorithm:?}, {engine} on {outline:?}"
                );
            }
        }
    }
}

#[test]
fn estimates_grow_with_the_graph_and_respect_a_budget() {
    let estimate = |size, engine, budget| {
        let outline = Family::Kn.outline(size).unwrap();
        Estimate::of(&outline, &Algorithm::qd_ea(), engine, budget)
    };
    let [small, large] = [64, 1024].map(|size| estimate(size, Engine::Auto, None));
    assert!(small.seconds < large.seconds && small.trial_bytes < large.trial_bytes);
    let [whole, cut] = [None, Some(1000)].map(|budget| estimate(1024, Engine::Direct, budget));
    assert!(cut.seconds < large.seconds && large.seconds < whole.seconds);
}

/// A pilot on a cycle that seems to take so many seconds.
fn pilot(algorithm: &Algorithm, seconds: f64) -> Pilot {
    let now = Cell::new(0.0);
    let cycle = |nodes| Some(named(&format!("cycle:{nodes}")));
    Pilot::run(cycle, algorithm, Engine::Literal, || now.replace(seconds)).unwrap()
}

#[test]
fn a_pilot_notices_a_slow_machine() {
    let (algorithm, outline) = (Algorithm::qd_ea(), Family::Cycle.outline(300).unwrap());
    let [slow, slower] = [1.0, 10.0].map(|seconds| {
        (pilot(&algorithm, seconds).estimate(&outline, &algorithm, Engine::Literal, None)).seconds
    });
    assert!((slower / slow - 10.0).abs() < 1e-6);
}

#[test]
fn a_pilot_notices_an_operator_that_wastes_iterations() {
    struct Idle;

    impl Mutation for Idle {
        fn mutate(&self, _: &Path, _: &Graph, _: &mut dyn Rng) -> Option<Path> {
            None
        }
    }

    assert_eq!(pilot(&Algorithm::qd_ea(), 1.0).length, 1.0);
    assert!(pilot(&Algorithm::qd_ea().with_mutation(Idle), 1.0).length > 10.0);
}
