//! The fast engines against `literal` in distribution, on graphs too large to solve.

use super::graphs::{awkward, generator, named, variants};
use super::sample::{SIGNIFICANCE, Sample, z_limit};
use super::{ENGINES, engines_for};
use crate::fault::{Fault, PLANTED};
use crate::{Algorithm, Engine, Improvement, Observer, Problem, Trial};
use qdapsp_graphs::Graph;
use statrs::distribution::{ContinuousCDF, StudentsT};

/// Compares the whole law by Kolmogorov–Smirnov, and the mean by a z-test.
fn compare(graphs: Vec<Graph>, algorithms: &[Algorithm], trials: usize) -> Result<(), String> {
    let comparisons = 2 * graphs.len() * algorithms.len() * (ENGINES.len() - 1);
    let rng = &mut generator(3);
    for problem in graphs.into_iter().map(Problem::new) {
        for algorithm in algorithms
            .iter()
            .filter(|a| !a.may_never_finish(problem.graph()))
        {
            let literal = Sample::draw(&problem, algorithm, Engine::Literal, trials, rng);
            for engine in engines_for(algorithm).skip(1) {
                let sample = Sample::draw(&problem, algorithm, engine, trials, rng);
                let error = sample.standard_error().hypot(literal.standard_error());
                let is_alike = sample.same_law(&literal) > SIGNIFICANCE / comparisons as f64
                    && (sample.mean() - literal.mean()).abs() <= z_limit(comparisons) * error;
                if !is_alike {
                    let (found, expected, facts) = (sample.mean(), literal.mean(), problem.facts());
                    return Err(format!(
                        "{engine}, {algorithm:?}: mean {found}, not {expected}, on {facts:?}"
                    ));
                }
            }
        }
    }
    Ok(())
}

#[test]
fn every_variant_has_one_law_on_all_engines() {
    let rng = &mut generator(4);
    let graphs = vec![
        named("kn:7"),
        named("grid:9"),
        awkward(7, rng),
        awkward(7, rng),
    ];
    compare(graphs, &variants(), 400).unwrap();
}

#[test]
fn paths_too_long_for_a_cell_have_one_law_on_all_engines() {
    // Shortcuts that tie with the ring or lose to it make long paths that no table spells out.
    let shortcuts = [(0, 2, 2), (5, 7, 2), (3, 6, 4), (9, 11, 3)];
    let ring = (0..14)
        .map(|node| (node, (node + 1) % 14, 1))
        .chain(shortcuts);
    let algorithms: Vec<_> = Algorithm::NAMES
        .iter()
        .map(|name| Algorithm::named(name, None).unwrap())
        .collect();
    compare(
        vec![Graph::new(14, ring).unwrap(), named("kn:12")],
        &algorithms,
        400,
    )
    .unwrap();
}

/// On a one-way ring nearly every operation is valid, so long mutations do most of the work.
#[test]
fn long_mutations_have_one_law_on_all_engines() {
    let algorithms = [Algorithm::qd_ea(), Algorithm::fast(0.2).unwrap()]
        .map(|plain| plain.with_mutation_mean(9.0).unwrap());
    let check = || compare(vec![named("cycle:12")], &algorithms, 400);
    check().unwrap();
    PLANTED.set(Some(Fault::DropLongMutations));
    assert!(check().is_err());
}

/// Adds up the iterations at which cells became optimal. That varies far less than the last one.
struct TotalTime(f64);

impl Observer for TotalTime {
    fn improved(&mut self, improvement: &Improvement) {
        self.0 += if improvement.optimal {
            improvement.iteration as f64
        } else {
            0.0
        };
    }
}

/// At these sizes the engines draw ahead, prefetch, keep long lists and hand over to each other.
/// Each is compared with the first, by Student's t-test.
#[test]
fn the_engines_agree_at_a_few_hundred_nodes() {
    use Engine::*;
    const TRIALS: usize = 10;
    let cases: [(_, _, &[Engine]); 6] = [
        ("tree:200", "qd-ga", &[Direct, Walk, Auto2]),
        ("random:200", "fast", &[Direct, Walk, Auto2]),
        ("grid:169", "qd-ea", &[Direct, Walk]),
        ("bipartite:141", "fast", &[Direct, Walk]),
        ("kn:140", "fast", &[Direct, Skip, Walk]),
        ("kn:300", "qd-ga", &[Skip, Auto2]),
    ];
    let comparisons: usize = cases.iter().map(|case| case.2.len() - 1).sum();
    let law = StudentsT::new(0.0, 1.0, (2 * TRIALS - 2) as f64).unwrap();
    let rng = &mut generator(6);
    for (graph, name, engines) in cases {
        let (problem, algorithm) = (
            Problem::new(named(graph)),
            Algorithm::named(name, None).unwrap(),
        );
        let mut sample = |engine| {
            Sample::of((0..TRIALS).map(|_| {
                let mut total = TotalTime(0.0);
                let trial = Trial::new(&problem, &algorithm).engine(engine);
                assert!(trial.observer(&mut total).run(rng).unwrap().solved());
                total.0
            }))
        };
        let first = sample(engines[0]);
        for &engine in &engines[1..] {
            let other = sample(engine);
            let error = other.standard_error().hypot(first.standard_error());
            let p = 2.0 * law.sf((other.mean() - first.mean()).abs() / error);
            assert!(
                p > SIGNIFICANCE / comparisons as f64,
                "{engine} on {graph}: p = {p}"
            );
            assert!(error < 0.03 * first.mean(), "{graph} tells too little");
        }
    }
}

#[test]
fn the_comparison_sees_a_slightly_different_algorithm() {
    let (problem, rng) = (Problem::new(named("kn:7")), &mut generator(5));
    let [first, second] = [0.5, 0.6].map(|probability| {
        Sample::draw(
            &problem,
            &Algorithm::fast(probability).unwrap(),
            Engine::Skip,
            2000,
            rng,
        )
    });
    assert!(first.same_law(&second) < SIGNIFICANCE);
}
