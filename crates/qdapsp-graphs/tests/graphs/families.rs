//! Each family against its definition.

use std::collections::BTreeMap;

use qdapsp_graphs::{Facts, Family, Graph, MAX_NODES, Outline, Weight};
use rand::SeedableRng;
use rand_pcg::Pcg64Mcg;

use crate::support::listed;

fn drawn(name: &str, parameters: &[(&str, f64)], size: usize, seed: u64) -> Graph {
    let family = Family::named(name, parameters).unwrap();
    family
        .build(size, &mut Pcg64Mcg::seed_from_u64(seed))
        .unwrap()
}

#[track_caller]
fn assert_defined_by(graph: Graph, n: usize, weight: impl Fn(usize, usize) -> Option<Weight>) {
    let pairs = (0..n * n)
        .map(|pair| (pair / n, pair % n))
        .filter(|(i, j)| i != j);
    let arcs = pairs.filter_map(|(i, j)| Some((i, j, weight(i, j)?)));
    assert_eq!(graph, Graph::new(n, arcs).unwrap());
}

#[test]
fn plain_families_follow_their_definitions() {
    for n in 2..30 {
        let member = |name| drawn(name, &[], n, 0);
        let heavy = n as Weight;
        assert_defined_by(member("kn"), n, |i, j| {
            Some(if j == i + 1 { 1 } else { heavy })
        });
        assert_defined_by(member("path"), n, |i, j| (i.abs_diff(j) == 1).then_some(1));
        assert_defined_by(member("cycle"), n, |i, j| (j == (i + 1) % n).then_some(1));
        for arity in 1..5 {
            let tree = drawn("tree", &[("arity", arity as f64)], n, 0);
            assert_defined_by(tree, n, |i, j| {
                ((i.max(j) - 1) / arity == i.min(j)).then_some(1)
            });
        }
        assert_eq!(member("tree"), drawn("tree", &[("arity", 2.0)], n, 0));
    }
}

#[test]
fn doerr_theile_cuts_the_chain_into_pieces() {
    let n = 13;
    for chain in 1..16 {
        let graph = drawn("doerr-theile", &[("chain", chain as f64)], n, 0);
        let light = |i: usize, j: usize| j == i + 1 && !j.is_multiple_of(chain + 1);
        assert_defined_by(graph, n, |i, j| Some(if light(i, j) { 1 } else { 13 }));
    }
    // ⌈2 (n ln n)^¼⌉ is ⌈5.16⌉, ⌈8.08⌉ and ⌈12.28⌉.
    for (n, chain) in [(16, 6), (64, 9), (256, 13)] {
        assert_eq!(
            Facts::of(&drawn("doerr-theile", &[], n, 0)).ell,
            Some(chain)
        );
    }
}

#[test]
fn a_grid_rounds_down_to_a_square() {
    for size in 4..40usize {
        let side = size.isqrt();
        let steps =
            |i: usize, j: usize| (i / side).abs_diff(j / side) + (i % side).abs_diff(j % side);
        let grid = drawn("grid", &[], size, 0);
        assert_defined_by(grid, side * side, |i, j| (steps(i, j) == 1).then_some(1));
    }
}

#[test]
fn bipartite_is_the_graph_of_theorem_7() {
    for size in 11..33 {
        let k = (size - 1) / 5;
        let role = |node: usize| match node {
            0 => ('h', 0),
            _ => (['u', 'c', 'v', 'a', 'b'][(node - 1) / k], (node - 1) % k),
        };
        let roles = Family::Bipartite.roles(size).unwrap().into_iter();
        let named = roles.flat_map(|(name, nodes)| {
            let letter = name.chars().next().unwrap();
            nodes.enumerate().map(move |(i, node)| (node, (letter, i)))
        });
        assert!(named.eq((0..=5 * k).map(|node| (node, role(node)))));
        let graph = drawn("bipartite", &[], size, 0);
        assert_eq!(graph.max_degree(), 2 * k + 2);
        assert_defined_by(graph, 5 * k + 1, |from, to| match (role(from), role(to)) {
            (('u', i), ('c', j)) | (('c', i), ('v', j)) => (i == j).then_some(1),
            (('h', _), ('u', _)) | (('v', _), ('h', _)) => Some(1),
            (('c' | 'b', _), ('a', _)) | (('b', _), ('c', _)) | (('a', _), ('b', _)) => Some(1),
            _ => None,
        });
    }
}

#[test]
fn a_large_members_outline_follows_from_smaller_ones() {
    for (name, size) in [("doerr-theile", 800), ("bipartite", 1500), ("grid", 4000)] {
        let foreseen = Family::named(name, &[]).unwrap().outline(size).unwrap();
        let real = qdapsp_graphs::Outline::of(&drawn(name, &[], size, 3));
        let figures = [foreseen, real].map(|one| [one.arcs, one.ell, one.pairs.missing]);
        for (foreseen, real) in figures[0].into_iter().zip(figures[1]) {
            assert!(
                (0.8..1.25).contains(&(foreseen / real)),
                "{name}: {figures:?}"
            );
        }
    }
}

#[test]
fn a_miniature_keeps_the_shape() {
    let [small, large] = [20, 400].map(|size| drawn("cycle", &[], size, 0));
    assert_eq!(Facts::of(&large.miniature(20)), Facts::of(&small));
}

/// A complete graph, whose arcs weigh so much for the gap between their ends' numbers.
fn complete(nodes: usize, weight: fn(u64) -> u64) -> Graph {
    let pairs = (0..nodes).flat_map(|from| (0..nodes).map(move |to| (from, to)));
    let pairs = pairs.filter(|(from, to)| from != to);
    let arcs = pairs.map(|(from, to)| (from, to, weight(from.abs_diff(to) as u64)));
    Graph::new(nodes, arcs).unwrap()
}

#[test]
fn a_miniature_of_a_metric_graph_is_metric() {
    let miniature = complete(100, |gap| gap).miniature(10);
    assert_eq!(Outline::of(&miniature).pairs.missing, 0.0);
}

#[test]
fn an_outline_sees_the_detours_that_are_lighter_than_a_pairs_own_arc() {
    let detours = |graph| Outline::of(&graph).pairs.detour_share;
    assert!(detours(complete(40, |gap| gap * gap)) > 0.5);
    assert_eq!(detours(drawn("kn", &[], 40, 0)), 0.0);
}

#[test]
fn every_member_is_strongly_connected_and_matches_its_outline() {
    for (name, size) in Family::NAMES
        .iter()
        .flat_map(|name| [(name, 11), (name, 50)])
    {
        let family = Family::named(name, &[]).unwrap();
        let facts = Facts::of(&drawn(name, &[], size, 3));
        let outline = family.outline(size).unwrap();
        assert!(facts.strongly_connected, "{name}");
        assert_eq!(
            (family.node_count(size), outline.nodes),
            (Ok(facts.nodes), facts.nodes)
        );
        assert!(
            (0.5..2.0).contains(&(outline.arcs / facts.arcs as f64)),
            "{name}"
        );
        assert_eq!(
            (family.name(), family.is_random()),
            (*name, *name == "random")
        );
        assert_eq!(Family::named(name, &family.parameters()), Ok(family));
    }
}

/// Published results depend on these values.
#[test]
fn seeded_random_graphs_never_change() {
    let small = drawn("random", &[("density", 0.3), ("max_weight", 9.0)], 4, 1);
    assert_eq!(
        listed(&small),
        [
            (0, 2, 9),
            (1, 0, 9),
            (1, 3, 1),
            (2, 0, 5),
            (2, 1, 7),
            (2, 3, 1),
            (3, 1, 9)
        ]
    );
    let figures = |graph: &Graph| (graph.arc_count(), Facts::of(graph).distance_sum);
    assert_eq!(figures(&drawn("random", &[], 100, 2)), (410, 1_344_011));
    let pinned = |seed| drawn("random", &[("instance", 7.0)], 100, seed);
    assert_eq!(figures(&pinned(1)), (406, 1_194_549));
    assert_eq!(pinned(1), pinned(2));
}

/// Pearson's statistic against equal counts.
fn chi_squared<K>(counts: &BTreeMap<K, f64>) -> f64 {
    let expected = counts.values().sum::<f64>() / counts.len() as f64;
    counts
        .values()
        .map(|count| (count - expected).powi(2) / expected)
        .sum()
}

/// Each of the three tests has the level 0.001.
#[test]
fn random_graphs_have_the_stated_distribution() {
    const CHI_SQUARED_ON_5: f64 = 20.52;
    let (mut cycles, mut weights) = (BTreeMap::new(), BTreeMap::new());
    for seed in 0..6000 {
        let arcs = listed(&drawn(
            "random",
            &[("density", 0.0), ("max_weight", 6.0)],
            4,
            seed,
        ));
        let successors = Vec::from_iter(arcs.iter().map(|arc| arc.1));
        *cycles.entry(successors).or_insert(0.0) += 1.0;
        arcs.iter()
            .for_each(|arc| *weights.entry(arc.2).or_insert(0.0) += 1.0);
    }
    assert_eq!(cycles.len(), 6);
    assert!(weights.keys().copied().eq(1..=6));
    assert!(chi_squared(&cycles) < CHI_SQUARED_ON_5);
    assert!(chi_squared(&weights) < CHI_SQUARED_ON_5);

    let arcs: usize = (0..500)
        .map(|seed| drawn("random", &[("degree", 5.0)], 20, seed).arc_count())
        .sum();
    let deviation = (500.0f64 * 20.0 * 4.0 * (1.0 - 4.0 / 18.0)).sqrt();
    assert!((arcs as f64 - 500.0 * 20.0 * 5.0).abs() < 3.29 * deviation);
    assert_eq!(drawn("random", &[("density", 1.0)], 9, 0).arc_count(), 72);
}

#[test]
fn refusals_name_the_remedy() {
    for (name, parameters, size, part) in [
        ("bipartit", &[][..], 11, "did you mean `bipartite`"),
        ("star", &[], 11, "choose from kn"),
        ("kn", &[("arity", 2.0)], 5, "it has none"),
        ("tree", &[("arity", 2.5)], 5, "a whole number"),
        ("tree", &[("arity", 0.0)], 5, "from 1"),
        ("tree", &[("arity", 2.0), ("arity", 3.0)], 5, "twice"),
        ("random", &[("density", f64::NAN)], 5, "from 0 to 1"),
        (
            "random",
            &[("density", 0.5), ("degree", 3.0)],
            5,
            "keep one",
        ),
        ("random", &[("max_weight", 9e15)], 1000, "overflow"),
        ("kn", &[], 1, "at least 2"),
        ("bipartite", &[], 10, "at least 11"),
        ("kn", &[], MAX_NODES + 1, "limit"),
        ("grid", &[], usize::MAX, "limit"),
    ] {
        let outcome = Family::named(name, parameters).and_then(|family| family.node_count(size));
        let message = outcome.unwrap_err().to_string();
        assert!(message.contains(part), "{message}");
    }
}
