//! The graphs of the benchmark: the families, and shapes that users bring as files.

use qdapsp_graphs::{Family, Graph, Outline, Weight};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;
use std::collections::BTreeSet;

pub(crate) const NAMES: [&str; 16] = [
    "kn",
    "doerr-theile",
    "bipartite",
    "tree",
    "tree,arity=40",
    "random",
    "random,density=0.25",
    "random,degree=12,max_weight=2",
    "path",
    "cycle",
    "grid",
    "roads",
    "cities",
    "hubs",
    "ring",
    "acyclic",
];

pub(crate) fn family(name: &str) -> Option<Family> {
    let mut parts = name.split(',');
    let name = parts.next()?;
    let parameter = |part| str::split_once(part, '=').and_then(|(k, x)| Some((k, x.parse().ok()?)));
    Family::named(name, &Vec::from_iter(parts.filter_map(parameter))).ok()
}

/// As the harness gets it.
pub(crate) fn outline(name: &str, size: usize) -> Outline {
    match family(name) {
        Some(family) => family.outline(size).expect("a valid size"),
        None => Outline::of(&build(name, size)),
    }
}

pub(crate) fn build(name: &str, n: usize) -> Graph {
    let rng = &mut Pcg64Mcg::seed_from_u64(1);
    if let Some(family) = family(name) {
        return family.build(n, rng).expect("a valid size");
    }
    let arcs = match name {
        "roads" => both_ways(roads(n, rng)),
        "cities" => both_ways(cities(n, rng)),
        "hubs" => both_ways(hubs(n, rng)),
        "ring" => both_ways(Vec::from_iter(
            (0..n).map(|node| (node, (node + 1) % n, rng.random_range(1..100))),
        )),
        "acyclic" => acyclic(n, rng),
        _ => panic!("there is no graph `{name}`"),
    };
    Graph::new(n, arcs).expect("valid arcs")
}

type Arcs = Vec<(usize, usize, Weight)>;

fn both_ways(edges: Arcs) -> Arcs {
    let arcs = edges
        .into_iter()
        .flat_map(|(a, b, w)| [(a, b, w), (b, a, w)]);
    arcs.collect()
}

/// A grid of streets of different lengths, with a fifth of them missing.
fn roads(n: usize, rng: &mut Pcg64Mcg) -> Arcs {
    let (side, mut edges) = (n.isqrt(), Vec::new());
    for (from, to) in (0..n).flat_map(|node| [(node, node + 1), (node, node + side)]) {
        if to < n && (to == from + side || to % side > 0) && rng.random_bool(0.8) {
            edges.push((from, to, rng.random_range(50..500)));
        }
    }
    edges
}

/// Points with their rounded distances, as in TSPLIB.
fn cities(n: usize, rng: &mut Pcg64Mcg) -> Arcs {
    let points = Vec::from_iter((0..n).map(|_| rng.random::<[f64; 2]>()));
    let distance = |[x, y]: [f64; 2], [u, v]: [f64; 2]| (1e4 * (x - u).hypot(y - v)).round();
    let pairs = (0..n).flat_map(|a| (0..a).map(move |b| (a, b)));
    Vec::from_iter(pairs.map(|(a, b)| (a, b, (distance(points[a], points[b]) as Weight).max(1))))
}

/// A social network: each node joins two others, in proportion to their degrees.
fn hubs(n: usize, rng: &mut Pcg64Mcg) -> Arcs {
    let mut edges = vec![(1, 0, 1)];
    for node in 2..n {
        let mut draw = || {
            let (a, b, _) = edges[rng.random_range(0..edges.len())];
            if rng.random() { a } else { b }
        };
        let others = BTreeSet::from([draw(), draw()]);
        edges.extend(others.into_iter().map(|other| (node, other, 1)));
    }
    edges
}

/// Each node has arcs to three of the twenty before it, so most pairs have no path.
fn acyclic(n: usize, rng: &mut Pcg64Mcg) -> Arcs {
    let mut arcs = Vec::new();
    for node in 1..n {
        let heads = [(); 3].map(|()| rng.random_range(node.saturating_sub(20)..node));
        let heads = BTreeSet::from(heads).into_iter();
        arcs.extend(heads.map(|head| (node, head, rng.random_range(1..10))));
    }
    arcs
}
