//! What a trial's events cost each engine. The constants are nanoseconds, fitted on the machines of
//! `docs/benchmarks.md`.

use super::Course;
use crate::Engine;
use crate::algorithm::Pairing;
use qdapsp_graphs::Outline;

/// The seconds to build a graph and to search it from every node.
pub(super) fn of_problem(outline: &Outline) -> f64 {
    let Outline { arcs, pairs, .. } = *outline;
    let n = outline.nodes as f64;
    // Many arcs of one weight, which ties betray, are passed at once.
    let one_by_one = outline.light_share * (1.0 - tied_share(outline)).max(0.05);
    let queue = pairs.reachable * (38.0 + 80.0 * pairs.detour_share);
    1e-9 * (17.0 * n * n + 130.0 * arcs + queue + 4.0 * n * arcs * one_by_one)
}

pub(super) fn of_trial(course: &Course<'_>, engine: Engine) -> f64 {
    /// `auto-2` fetches the cells of its next candidates ahead.
    const FORESIGHT: f64 = 0.7;
    let nanoseconds = match engine {
        Engine::Literal => literal(course),
        Engine::Direct => direct(course),
        Engine::Skip => skip(course),
        Engine::Walk => walk(course),
        Engine::Auto if tries_skipping(course) => {
            (direct(course) + first_lists(course)).min(skip(course))
        }
        Engine::Auto => direct(course).min(skip(course)),
        Engine::Auto2 => (direct(course).min(walk(course))).min(FORESIGHT * skip(course)),
    };
    1e-9 * nanoseconds
}

/// `skip`'s share of mutations with several operations that it cannot rule out. None if it cannot
/// run the mutation.
pub(super) fn several_steps(course: &Course<'_>) -> Option<f64> {
    let beta = course.outline.pairs.most_light_share;
    Some(beta * -libm::expm1(-course.poisson_mean()? * beta))
}

/// Whether skipping leaves out enough mutations for an automatic engine to try it.
pub(super) fn tries_skipping(course: &Course<'_>) -> bool {
    let mutates = 1.0 - course.rules.crossover_probability;
    several_steps(course).is_some_and(|share| mutates * share <= 0.1)
}

pub(super) fn light_degree(outline: &Outline) -> f64 {
    outline.arcs * outline.light_share / outline.nodes as f64
}

/// The most last arcs that `walk` lists, which it does only on dense graphs.
pub(super) fn room_for_last_arcs(course: &Course<'_>) -> Option<f64> {
    let (degree, cells) = (course.outline.pairs.least_degree, course.cells());
    (degree >= 12.0).then(|| (8.0 * cells).max(4.2e6).min(degree / 2.0 * cells))
}

pub(super) fn tied_share(outline: &Outline) -> f64 {
    outline.pairs.tied / outline.pairs.reachable.max(1.0)
}

/// The factor by which work slows down as the archive leaves the processor's caches.
fn slowdown(course: &Course<'_>, most: f64) -> f64 {
    let in_use = (course.cells() * course.occupied()).sqrt();
    1.0 + (most - 1.0) * in_use / (in_use + 5e5)
}

/// The same for an operation, as the graph does.
fn operation_slowdown(course: &Course<'_>) -> f64 {
    1.0 + 3.0 * course.outline.arcs / (course.outline.arcs + 2e5)
}

/// The arcs that all ties copy.
fn tied_arcs(course: &Course<'_>) -> f64 {
    let (pairs, [mutants, joins]) = (&course.outline.pairs, course.ties());
    (mutants + joins) * pairs.tied_arcs * course.cells() / pairs.tied.max(1.0)
}

fn literal(course: &Course<'_>) -> f64 {
    let ([mutations, crossovers], arcs) = (course.by_operator(), course.parent_arcs());
    let joins = match course.rules.pairing {
        Pairing::Uniform => 0.0,
        Pairing::Feasible => crossovers * (course.occupied() / course.cells()).powi(2),
    };
    let mutant = 72.0 + 8.0 * course.mutations.valid_operations + 1.3 * arcs;
    let events = 10.0 * mutations
        + 20.0 * crossovers
        + mutant * course.mutated_parents()
        + (45.0 + 1.4 * arcs) * joins;
    events * slowdown(course, 14.0) + 100.0 * course.outline.arcs
}

fn direct(course: &Course<'_>) -> f64 {
    let ([mutations, crossovers], ties) = (course.by_operator(), course.ties());
    let events = mutations * (2.5 + 11.0 * course.mutations.valid_operations)
        + 5.1 * crossovers
        + 115.0 * (course.improvements() + ties[0] + ties[1])
        + 1.7 * tied_arcs(course);
    events * slowdown(course, 8.0) + 10.0 * (course.cells() + course.outline.arcs)
}

/// To begin, `skip` tries every light arc on both ends of every path.
fn first_lists(course: &Course<'_>) -> f64 {
    7.0 * course.outline.arcs * light_degree(course.outline)
}

fn skip(course: &Course<'_>) -> f64 {
    let Some(several) = several_steps(course) else {
        return f64::INFINITY;
    };
    let (outline, pairs) = (course.outline, &course.outline.pairs);
    let ([mutations, crossovers], ties) = (course.by_operator(), course.ties());
    let operations = course.mutated_parents() * course.mutations.valid_operations;
    // One useful arc keeps all light arcs of a path's end among the candidates.
    let contested = pairs.detour_share * course.waiting_cells() + course.tied_cells();
    let singles = course.mutated_parents()
        * course.mutations.one
        * (outline.light_share * course.progress()).sqrt()
        * (contested / pairs.reachable.max(1.0)).min(1.0);
    // Joins that a detour makes useless are found by reading a row of weights.
    let row = outline.nodes as f64 * pairs.detour_share * (1.0 - tied_share(outline));
    let (listing, reading) = match crossovers > 0.0 {
        true => (800.0, 3.5 * row),
        false => (170.0, 0.0),
    };
    let candidates = several * (56.0 * mutations + 45.0 * operations * operation_slowdown(course))
        + 120.0 * singles
        + 92.0 * course.open_joins() * outline.light_share
        + reading * course.improvements();
    let changes = listing * course.improvements()
        + 150.0 * ties[0]
        + 200.0 * ties[1]
        + 1.6 * tied_arcs(course);
    candidates * slowdown(course, 4.1)
        + changes * slowdown(course, 3.1)
        + 48.0 * course.cells()
        + first_lists(course)
}

fn walk(course: &Course<'_>) -> f64 {
    let (pairs, ties) = (&course.outline.pairs, course.ties());
    let [waiting, tied] = [course.waiting_cells(), course.tied_cells()];
    let reachable = pairs.reachable.max(1.0);
    let by_last_arcs = room_for_last_arcs(course).map_or(1.0, |room| {
        let listed = room * pairs.detour_share * waiting / pairs.missing.max(1.0);
        (8.0 + 2.0 * listed / reachable) / pairs.least_degree
    });
    let drawn = (1.7 * (waiting + tied) / reachable)
        .min(by_last_arcs)
        .min(1.0);
    let one_walk = 2.4 + 3.1 * course.mutations.operations * operation_slowdown(course);
    let candidates = course.by_operator()[0] * drawn * one_walk + 21.0 * course.open_joins();
    // Detours pass the screen, and mostly fail after it.
    let events = (candidates + 300.0 * course.improvements()) * (1.0 + 1.1 * pairs.detour_share)
        + 300.0 * (ties[0] + ties[1])
        + 12.0 * tied_arcs(course);
    events * slowdown(course, 2.2) + 10.0 * course.cells() + 300.0 * course.outline.arcs
}
