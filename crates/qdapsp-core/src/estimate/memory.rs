//! The bytes of each engine's tables and lists, with some to spare.

use super::{Course, time};
use crate::Engine;
use qdapsp_graphs::Outline;

/// For what the allocator wastes, and for what a sample of the graph misses.
const MARGIN: f64 = 1.15;

/// The graph, the pairs, and the search's sorted arcs, which the allocator may keep.
pub(super) fn of_problem(outline: &Outline) -> f64 {
    MARGIN * (36.0 * outline.arcs + 16.0 * (outline.nodes as f64).powi(2))
}

/// The first trial on a graph also holds the distances from which it builds the problem.
pub(super) fn of_trial(course: &Course<'_>, engine: Engine) -> f64 {
    let mut bytes = match engine {
        Engine::Literal => literal(course),
        _ => compact(course),
    };
    if time::skips(course, engine) {
        bytes += skip(course);
    } else if matches!(engine, Engine::Walk | Engine::Auto2) {
        bytes += walk(course);
    }
    MARGIN * bytes.max(15.0 * course.cells()) + 65_536.0
}

/// Each path is a vector, to which a mutation leaves room for twice its nodes.
fn literal(course: &Course<'_>) -> f64 {
    let Outline { arcs, pairs, .. } = *course.outline;
    let long_path = 4.0 * pairs.mean_arcs * course.progress().sqrt();
    8.0 * course.cells() + 64.0 * arcs + course.filled() * (64.0 + long_path)
}

/// A cell holds up to 8 arcs itself.
fn compact(course: &Course<'_>) -> f64 {
    let outline = course.outline;
    let beyond_the_cell = ((outline.ell - 6.0) / 12.0).clamp(0.0, 1.0);
    let long_paths = 3.0 * outline.stored_arcs * beyond_the_cell * course.progress();
    course.cells() * (24.5 + long_paths) + 4.0 * (outline.arcs + course.filled())
}

fn skip(course: &Course<'_>) -> f64 {
    let ([mutations, crossovers], outline) = (course.by_operator(), course.outline);
    let mut bytes = 48.0 * outline.arcs * outline.light_share;
    if mutations > 0.0 {
        bytes += course.cells() + 16.0 * course.filled();
    }
    if crossovers > 0.0 {
        bytes += 4.5 * course.cells() + 40.0 * course.filled();
    }
    bytes
}

fn walk(course: &Course<'_>) -> f64 {
    let Outline { arcs, pairs, .. } = *course.outline;
    let last_arcs = if pairs.least_degree >= 12.0 {
        32.0
    } else {
        0.0
    };
    20.0 * arcs + (12.0 * course.progress() + last_arcs) * pairs.missing
}
