//! The bytes of each engine's tables and lists, with some to spare.

use super::{Course, time};
use crate::Engine;
use crate::algorithm::Pairing;
use qdapsp_graphs::Outline;

/// For what the allocator wastes, and for what a sample of the graph misses.
const MARGIN: f64 = 1.22;

pub(super) fn of_problem(outline: &Outline) -> f64 {
    MARGIN * (20.0 * outline.arcs + 16.0 * (outline.nodes as f64).powi(2))
}

pub(super) fn of_trial(course: &Course<'_>, engine: Engine) -> f64 {
    let bytes = match engine {
        Engine::Literal => literal(course),
        Engine::Direct => archive(course) + direct(course),
        Engine::Skip => archive(course) + skip(course),
        Engine::Walk => archive(course) + walk(course),
        Engine::Auto | Engine::Auto2 => archive(course) + automatic(course, engine),
    };
    // The first trial on a graph also builds its problem, from sorted arcs and a table of distances.
    let building = 16.0 * course.outline.arcs + 15.0 * course.cells();
    MARGIN * bytes.max(building) + 65_536.0
}

/// Each path is a vector, to which a mutation leaves room for twice its nodes.
fn literal(course: &Course<'_>) -> f64 {
    let Outline { arcs, pairs, .. } = *course.outline;
    let for_a_node = if joins_feasibly(course) { 2.5 } else { 4.0 };
    let nodes = pairs.mean_arcs * course.progress().sqrt();
    8.0 * course.cells() + 80.0 * arcs + course.filled() * (64.0 + for_a_node * nodes)
}

fn joins_feasibly(course: &Course<'_>) -> bool {
    course.rules.pairing == Pairing::Feasible && course.rules.crossover_probability > 0.0
}

/// A cell holds up to 8 arcs itself, and a pair's only shortest path is not stored.
fn archive(course: &Course<'_>) -> f64 {
    let (outline, pairs) = (course.outline, &course.outline.pairs);
    let roundabouts = match course.rules.crossover_probability > 0.0 {
        true if joins_feasibly(course) => 0.4 * pairs.roundabout_arcs,
        true => 0.2 * pairs.roundabout_arcs,
        false => 0.0,
    };
    let grown = course.progress().sqrt().sqrt() * course.filled() / pairs.missing.max(1.0);
    let beyond_the_cell = (outline.ell / 6.0 - 1.0).clamp(0.0, 1.0);
    let long_paths = 2.7 * (outline.stored_arcs + roundabouts) * grown * beyond_the_cell;
    course.cells() * (24.5 + long_paths)
        + 4.0 * course.occupied()
        + 12.0 * course.filled() * pairs.detour_share
}

fn direct(course: &Course<'_>) -> f64 {
    12.0 * course.occupied()
}

/// About how often a filled cell improves again, each time leaving outdated entries in `skip`'s lists.
fn churn(course: &Course<'_>) -> f64 {
    let untied = 1.0 - time::tied_share(course.outline) / 2.0;
    course.outline.pairs.detour_share * untied * course.progress().sqrt()
}

/// `skip` builds these before its first iteration.
fn light_arcs(outline: &Outline) -> f64 {
    56.0 * outline.arcs * outline.light_share
}

fn skip(course: &Course<'_>) -> f64 {
    let ([mutations, crossovers], outline) = (course.by_operator(), course.outline);
    let mut bytes = light_arcs(outline);
    if mutations > 0.0 {
        // Among many light arcs, one soon leads below some detour.
        let useful = (course.progress().sqrt() + time::light_degree(outline) / 20.0).min(1.0);
        let listed = course.occupied() * outline.pairs.detour_share * useful;
        bytes += course.cells() + 6.0 * course.filled() + 64.0 * listed;
    }
    if crossovers > 0.0 {
        bytes += 4.5 * course.cells()
            + light_arcs(outline) / 4.0
            + course.filled() * (52.0 + 170.0 * churn(course));
    }
    bytes
}

fn walk(course: &Course<'_>) -> f64 {
    let Outline { arcs, pairs, .. } = *course.outline;
    let open = course.progress() * pairs.missing * (6.0 + 20.0 * pairs.detour_share);
    let room = time::room_for_last_arcs(course).unwrap_or(0.0);
    let by_detours = course.progress() * pairs.detour_share * arcs / course.outline.nodes as f64;
    let last_arcs = (2.0 * pairs.missing * (1.0 + by_detours)).min(course.by_operator()[0]);
    40.0 * arcs + open + 13.0 * last_arcs.min(room)
}

/// These engines stay with skipping if it pays.
fn automatic(course: &Course<'_>, engine: Engine) -> f64 {
    let stepping = match engine {
        Engine::Auto2 => direct(course).max(walk(course)),
        _ => direct(course),
    };
    if !time::tries_skipping(course) {
        return stepping;
    }
    let pays = time::of_trial(course, Engine::Skip) < 3.0 * time::of_trial(course, engine);
    if pays && course.outline.pairs.detour_share < 0.5 {
        return skip(course);
    }
    let for_a_while = light_arcs(course.outline)
        + 5.0 * course.cells()
        + course.filled() * (15.0 + 60.0 * churn(course));
    stepping.max(direct(course) + for_a_while.min(skip(course)))
}
