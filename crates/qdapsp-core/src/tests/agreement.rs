//! The fast engines against `literal` in distribution, on graphs too large to solve.

use super::graphs::{awkward, generator, named, variants};
use super::sample::{SIGNIFICANCE, Sample, z_limit};
use super::{ENGINES, engines_for};
use crate::{Algorithm, Engine, Problem};
use qdapsp_graphs::Graph;

/// Compares the whole law by Kolmogorov–Smirnov, and the mean by a z-test.
fn compare(graphs: Vec<Graph>, algorithms: &[Algorithm], trials: usize) {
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
                assert!(
                    sample.same_law(&literal) > SIGNIFICANCE / comparisons as f64
                        && (sample.mean() - literal.mean()).abs() <= z_limit(comparisons) * error,
                    "{engine}, {algorithm:?}: mean {}, not {}, on {:?}",
                    sample.mean(),
                    literal.mean(),
                    problem.facts(),
                );
            }
        }
    }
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
    compare(graphs, &variants(), 400);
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
    );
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
