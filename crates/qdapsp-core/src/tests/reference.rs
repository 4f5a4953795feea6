//! Every engine against optimisation times from independent implementations of the model.

use super::ENGINES;
use super::graphs::{generator, named};
use super::sample::{Sample, z_limit};
use crate::{Algorithm, Engine, Problem};

pub(super) struct Row {
    pub graph: &'static str,
    pub algorithm: Algorithm,
    pub mean: f64,
    pub sd: f64,
    standard_error: f64,
    /// Infinite for a row that solves the Markov chain.
    trials: f64,
}

pub(super) fn rows(exact: bool) -> impl Iterator<Item = Row> {
    let parse = |line: &'static str| {
        let fields: Vec<_> = line.split(',').collect();
        let number = |index: usize| fields[index].parse::<f64>().unwrap();
        let trials = fields[6].strip_suffix(" trials");
        Row {
            graph: fields[0],
            algorithm: Algorithm::named(fields[1], Some(number(2))).unwrap(),
            mean: number(3),
            sd: number(4),
            standard_error: number(5),
            trials: trials.map_or(f64::INFINITY, |count| count.parse().unwrap()),
        }
    };
    let rows = include_str!("data/values.csv").lines().skip(1).map(parse);
    rows.filter(move |row| row.trials.is_infinite() == exact)
}

/// Tests the mean and the spread of each row on each engine.
fn check(rows: impl Iterator<Item = Row>, engines: &[Engine], trials: impl Fn(&Row) -> f64) {
    let rows: Vec<_> = rows.collect();
    assert!(!rows.is_empty());
    let (limit, rng) = (z_limit(2 * rows.len() * engines.len()), &mut generator(1));
    for row in &rows {
        let problem = Problem::new(named(row.graph));
        for &engine in engines {
            let trials = trials(row).ceil();
            let sample = Sample::draw(&problem, &row.algorithm, engine, trials as usize, rng);
            let error = row.standard_error.hypot(row.sd / trials.sqrt());
            let scores = [
                (sample.mean() - row.mean) / error,
                sample.spread_score(row.sd, row.trials),
            ];
            assert!(
                scores.iter().all(|score| score.abs() < limit),
                "{engine} on {} with {:?}: mean {} and sd {} score {scores:?}",
                row.graph,
                row.algorithm,
                sample.mean(),
                sample.sd(),
            );
        }
    }
}

/// Enough trials that the test accepts only a mean within 1%.
fn check_exact_rows(engine: Engine) {
    let limit = z_limit(2 * rows(true).count());
    check(rows(true), &[engine], |row| {
        (limit * row.sd / (0.01 * row.mean)).powi(2)
    });
}

#[test]
fn literal_matches_the_exact_rows_to_one_percent() {
    check_exact_rows(Engine::Literal);
}

#[test]
fn direct_matches_the_exact_rows_to_one_percent() {
    check_exact_rows(Engine::Direct);
}

#[test]
fn skip_matches_the_exact_rows_to_one_percent() {
    check_exact_rows(Engine::Skip);
}

#[test]
fn auto_matches_the_exact_rows_to_one_percent() {
    check_exact_rows(Engine::Auto);
}

#[test]
fn walk_matches_the_exact_rows_to_one_percent() {
    check_exact_rows(Engine::Walk);
}

#[test]
fn auto_2_matches_the_exact_rows_to_one_percent() {
    check_exact_rows(Engine::Auto2);
}

const PRACTICAL_TO_STEP: f64 = 1e7;

#[test]
fn every_engine_matches_the_small_sampled_rows() {
    let small = rows(false).filter(|row| row.mean < PRACTICAL_TO_STEP);
    check(small, &ENGINES, |row| (1e7 / row.mean).max(30.0));
}

#[test]
#[ignore = "takes minutes"]
fn skipping_matches_the_large_sampled_rows() {
    let large = rows(false).filter(|row| row.mean >= PRACTICAL_TO_STEP);
    check(large, &[Engine::Skip, Engine::Auto, Engine::Auto2], |row| {
        row.trials.clamp(24.0, 200.0)
    });
}
