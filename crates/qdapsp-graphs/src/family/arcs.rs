//! The arcs of each family.

use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64Mcg;

use super::roles;
use crate::Weight;

type Arc = (usize, usize, Weight);

/// The complete graph whose light chain 0 → 1 → … is cut after every `chain` arcs.
pub(super) fn chained(n: usize, chain: usize) -> impl Iterator<Item = Arc> {
    (0..n).flat_map(move |from| {
        (0..n).filter(move |&to| to != from).map(move |to| {
            let light = to == from + 1 && to % (chain.min(n) + 1) != 0;
            (from, to, if light { 1 } else { n as Weight })
        })
    })
}

pub(super) fn bipartite(k: usize) -> impl Iterator<Item = Arc> {
    let [hub, u, c, v, a, b] = roles::of_bipartite(k).map(|(_, nodes)| {
        let first = nodes.start;
        move |i: usize| first + i
    });
    let hub = hub(0);
    let spokes = (0..k).flat_map(move |i| [(hub, u(i)), (u(i), c(i)), (c(i), v(i)), (v(i), hub)]);
    let dense = (0..k).flat_map(move |i| {
        (0..k).flat_map(move |j| [(c(i), a(j)), (b(j), c(i)), (a(i), b(j)), (b(j), a(i))])
    });
    spokes.chain(dense).map(|(from, to)| (from, to, 1))
}

pub(super) fn tree(n: usize, arity: usize) -> impl Iterator<Item = Arc> {
    (1..n).flat_map(move |child| both_ways(child, (child - 1) / arity))
}

pub(super) fn grid(side: usize) -> impl Iterator<Item = Arc> {
    let nodes = side * side;
    let across = (1..nodes).filter(move |node| node % side != 0);
    let across = across.flat_map(|node| both_ways(node - 1, node));
    across.chain((side..nodes).flat_map(move |node| both_ways(node - side, node)))
}

fn both_ways(one: usize, other: usize) -> [Arc; 2] {
    [(one, other, 1), (other, one, 1)]
}

pub(super) fn instance_generator(instance: u64) -> Pcg64Mcg {
    Pcg64Mcg::seed_from_u64(instance)
}

pub(super) fn random(n: usize, density: f64, max_weight: Weight, rng: &mut dyn Rng) -> Vec<Arc> {
    // Sattolo's shuffle: every single cycle is equally likely.
    let mut successor: Vec<usize> = (0..n).collect();
    for node in (1..n).rev() {
        successor.swap(node, below(node as u64, rng) as usize);
    }
    let threshold = (density * (1u128 << 64) as f64) as u128;
    let mut arcs = Vec::new();
    for (from, &next) in successor.iter().enumerate() {
        for to in (0..n).filter(|&to| to != from) {
            if to == next || u128::from(rng.next_u64()) < threshold {
                arcs.push((from, to, 1 + below(max_weight, rng)));
            }
        }
    }
    arcs
}

/// Uses raw words, because rand's own samplers may change their values between releases.
fn below(bound: u64, rng: &mut dyn Rng) -> u64 {
    loop {
        let word = rng.next_u64();
        if word >= bound.wrapping_neg() % bound {
            return word % bound;
        }
    }
}
