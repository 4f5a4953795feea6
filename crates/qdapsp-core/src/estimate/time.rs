//! What a trial's events cost each engine. The constants are nanoseconds, fitted on the machine of
//! `docs/benchmarks.md`.

use super::Course;
use crate::Engine;
use crate::algorithm::{Operations, Pairing};
use qdapsp_graphs::Outline;

/// The seconds to build a graph and to search it from every node.
pub(super) fn of_problem(outline: &Outline) -> f64 {
    let Outline { arcs, pairs, .. } = *outline;
    let n = outline.nodes as f64;
    // Many arcs of one weight, which ties betray, are passed at once.
    let one_by_one = outline.light_share * (1.0 - pairs.tied / pairs.reachable.max(1.0)).max(0.05);
    let queue = pairs.reachable * (30.0 + 60.0 * pairs.detour_share);
    1e-9 * (25.0 * n * n + 70.0 * arcs + queue + 1.5 * n * arcs * one_by_one)
}

pub(super) fn of_trial(course: &Course<'_>, engine: Engine) -> f64 {
    let nanoseconds = match engine {
        Engine::Literal => literal(course),
        Engine::Direct => direct(course),
        Engine::Skip => skip(course),
        Engine::Walk => walk(course),
        Engine::Auto => direct(course).min(skip(course)),
        Engine::Auto2 => direct(course).min(skip(course)).min(walk(course)),
    };
    1e-9 * nanoseconds
}

/// Whether the engine is likely to keep `skip`'s lists for much of the trial.
pub(super) fn skips(course: &Course<'_>, engine: Engine) -> bool {
    match engine {
        Engine::Skip => true,
        Engine::Auto | Engine::Auto2 => 1e-9 * skip(course) < 3.0 * of_trial(course, engine),
        _ => false,
    }
}

/// The factor by which reads slow down as the tables leave the processor's caches.
fn slowdown(course: &Course<'_>, sensitivity: f64) -> f64 {
    1.0 + sensitivity * libm::log1p(course.cells().min(4e6) / 3e4)
}

/// The arcs that all ties copy.
fn tied_arcs(course: &Course<'_>) -> f64 {
    let (pairs, [mutants, joins]) = (&course.outline.pairs, course.ties());
    (mutants + joins) * pairs.tied_arcs * course.cells() / pairs.tied.max(1.0)
}

/// The crossovers whose parents meet, and whose ends are those of a cell that can still change.
fn open_joins(course: &Course<'_>) -> f64 {
    let reachable = course.outline.pairs.reachable;
    let middles = course.outline.nodes as f64 * reachable / course.cells();
    course.iterations * course.chances(reachable)[1] * course.open_cells() * middles
}

fn literal(course: &Course<'_>) -> f64 {
    let ([mutations, crossovers], arcs) = (course.by_operator(), course.parent_arcs());
    let reachable = course.outline.pairs.reachable;
    let with_parent = course.iterations * course.chances(reachable)[0] * reachable;
    let joins = match course.rules.pairing {
        Pairing::Uniform => 0.0,
        Pairing::Feasible => crossovers * (reachable / course.cells()).powi(2),
    };
    let events = 10.0 * mutations
        + with_parent * (70.0 + 21.0 * course.mutations.valid_operations + 2.1 * arcs)
        + 19.0 * crossovers
        + joins * (23.0 + 2.8 * arcs);
    events * slowdown(course, 1.2) + 100.0 * course.outline.arcs
}

fn direct(course: &Course<'_>) -> f64 {
    let ([mutations, crossovers], [tied_mutants, tied_joins]) =
        (course.by_operator(), course.ties());
    let events = mutations * (7.0 + 8.4 * course.mutations.valid_operations)
        + 7.5 * crossovers
        + 470.0 * course.improvements()
        + 93.0 * (tied_mutants + tied_joins)
        + 1.8 * tied_arcs(course);
    events * slowdown(course, 0.37) + 10.0 * (course.cells() + course.outline.arcs)
}

fn skip(course: &Course<'_>) -> f64 {
    let Operations::Poisson(mean) = course.rules.operations else {
        return f64::INFINITY;
    };
    let ([mutations, crossovers], [tied_mutants, tied_joins]) =
        (course.by_operator(), course.ties());
    let beta = course.outline.pairs.most_light_share;
    let several = mutations * beta * -libm::expm1(-mean * beta);
    let listing = if crossovers > 0.0 { 1800.0 } else { 820.0 };
    let events = several * (87.0 + 24.0 * course.mutations.valid_operations)
        + listing * course.improvements()
        + 20.0 * open_joins(course) * course.outline.light_share
        + 720.0 * tied_mutants
        + 1600.0 * tied_joins
        + 2.1 * tied_arcs(course);
    events * slowdown(course, 0.1) + 20.0 * course.cells()
}

fn walk(course: &Course<'_>) -> f64 {
    let (pairs, [tied_mutants, tied_joins]) = (&course.outline.pairs, course.ties());
    let by_open_cells = 4.5 * course.open_cells() / pairs.reachable.max(1.0);
    let by_last_arcs = if pairs.least_degree >= 12.0 {
        14.0 / pairs.least_degree
    } else {
        1.0
    };
    let walks = course.by_operator()[0] * by_open_cells.min(by_last_arcs).min(1.0);
    let events = walks * (1.8 + 3.0 * course.mutations.operations)
        + 15.0 * open_joins(course)
        + 480.0 * course.improvements()
        + 400.0 * (tied_mutants + tied_joins)
        + 1.4 * tied_arcs(course);
    events * slowdown(course, 0.15) + 10.0 * course.cells() + 200.0 * course.outline.arcs
}
