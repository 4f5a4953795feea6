//! Exact expected times on four nodes, from the Markov chain of whole archives.

use super::definition::{ALL_OPERATIONS, Cells, Definition, ends};
use super::graphs::{generator, named, variants};
use super::properties::floyd_warshall;
use super::sample::{Sample, z_limit};
use super::{ENGINES, engines_for, reference};
use crate::{Algorithm, Problem};
use qdapsp_graphs::Graph;
use std::collections::BTreeMap;

/// For each archive that a trial can reach, the archives that follow it and their probabilities.
/// The first archive has index 0, and a solved one has no successor.
fn chain(graph: &Graph, algorithm: &Algorithm) -> Vec<Vec<(usize, f64)>> {
    let mut definition = Definition::new(graph, algorithm.rules, ALL_OPERATIONS);
    let distances = floyd_warshall(graph);
    let mut archives = vec![definition.first_archive()];
    let mut indices = BTreeMap::<Cells, usize>::from([(archives[0].clone(), 0)]);
    let mut chain = Vec::new();
    while let Some(cells) = archives.get(chain.len()).cloned() {
        let weight = |cell| cells.get(cell).map(|path| definition.weight(path));
        if distances
            .iter()
            .all(|(cell, &distance)| weight(cell) == Some(distance))
        {
            chain.push(Vec::new());
            continue;
        }
        let successors = definition
            .changes(&cells)
            .into_iter()
            .map(|(offspring, chance)| {
                let mut next = cells.clone();
                next.insert(ends(&offspring), offspring);
                let index = indices.entry(next).or_insert_with_key(|next| {
                    archives.push(next.clone());
                    archives.len() - 1
                });
                (*index, chance)
            });
        chain.push(successors.collect());
    }
    chain
}

/// Ties make cycles in the chain, so the equations are solved by iteration.
fn expected_time(graph: &Graph, algorithm: &Algorithm) -> f64 {
    let chain = chain(graph, algorithm);
    let mut times = vec![0.0; chain.len()];
    loop {
        let mut largest_move: f64 = 0.0;
        for (index, successors) in chain.iter().enumerate().rev() {
            if !successors.is_empty() {
                let leaving: f64 = successors.iter().map(|&(_, chance)| chance).sum();
                let later: f64 = successors
                    .iter()
                    .map(|&(next, chance)| chance * times[next])
                    .sum();
                let time = (1.0 + later) / leaving;
                largest_move = largest_move.max(time - times[index]);
                times[index] = time;
            }
        }
        if largest_move < 1e-10 {
            return times[0];
        }
    }
}

#[test]
fn the_solver_reproduces_the_exact_reference_rows() {
    for row in reference::rows(true).filter(|row| row.graph != "kn:6") {
        let time = expected_time(&named(row.graph), &row.algorithm);
        assert!(
            (time - row.mean).abs() < 1e-5,
            "{}: {time}, not {}",
            row.graph,
            row.mean
        );
    }
}

#[test]
fn every_engine_has_the_exact_expectation_in_every_variant() {
    let graphs = ["kn:4", "diamond.gr", "heavy-ties.gr", "one-way.gr"].map(named);
    let limit = z_limit(graphs.len() * variants().len() * ENGINES.len());
    let rng = &mut generator(2);
    for problem in graphs.map(Problem::new) {
        for algorithm in variants() {
            let expected = expected_time(problem.graph(), &algorithm);
            for engine in engines_for(&algorithm) {
                let sample = Sample::draw(&problem, &algorithm, engine, 5000, rng);
                let score = (sample.mean() - expected) / sample.standard_error();
                assert!(
                    score.abs() < limit,
                    "{engine}, {algorithm:?}: z = {score} at {expected}"
                );
            }
        }
    }
}
