//! Graphs and algorithms for tests.

use crate::chance::{Chance, Generator};
use crate::{Algorithm, Parents, Ties};
use qdapsp_graphs::{Family, Graph, NamedGraph, ReadOptions, Weight};
use rand::SeedableRng;

pub(crate) fn generator(seed: u64) -> Generator {
    Generator::seed_from_u64(seed)
}

/// A family as `kn:4`, or a file in `data`.
pub(crate) fn named(name: &str) -> Graph {
    if let Some((family, size)) = name.split_once(':') {
        let family = Family::named(family, &[]).unwrap();
        return family
            .build(size.parse().unwrap(), &mut generator(0))
            .unwrap();
    }
    let path = format!("{}/src/tests/data/{name}", env!("CARGO_MANIFEST_DIR"));
    NamedGraph::read(path, &ReadOptions::default())
        .unwrap()
        .into_graph()
}

pub(crate) fn pick<T: Copy>(options: &[T], rng: &mut Generator) -> T {
    options[rng.below(options.len())]
}

/// A graph with ties, and often with zero weights, unreachable pairs or dead arcs.
pub(crate) fn awkward(nodes: usize, rng: &mut Generator) -> Graph {
    let palettes: [&[Weight]; 6] = [
        &[1],
        &[0, 1, 2],
        &[0, 0, 1],
        &[1, 2, 3, 4],
        &[1, 2, 2, 3, 3, 3],
        &[1, 4, 4, 5, 9],
    ];
    let (weights, density) = (pick(&palettes, rng), pick(&[0.25, 0.4, 0.7, 1.0, 1.0], rng));
    let mut arcs = vec![(0, 1, pick(weights, rng))];
    for pair in 2..nodes * nodes {
        let (from, to) = (pair / nodes, pair % nodes);
        if from != to && rng.occurs(density) {
            arcs.push((from, to, pick(weights, rng)));
        }
    }
    Graph::new(nodes, arcs).unwrap()
}

/// Any of the algorithms, in any variant.
pub(crate) fn any_algorithm(rng: &mut Generator) -> Algorithm {
    let probability = pick(&[0.1, 0.5, 0.5, 1.0], rng);
    Algorithm::named(pick(Algorithm::NAMES, rng), Some(probability))
        .and_then(|algorithm| algorithm.with_mutation_mean(pick(&[0.0, 0.3, 1.0, 1.0, 2.5], rng)))
        .unwrap()
        .with_ties(pick(&[Ties::Replace, Ties::Replace, Ties::Keep], rng))
        .with_parents(pick(
            &[Parents::Occupied, Parents::Occupied, Parents::All],
            rng,
        ))
}

pub(crate) fn heavy_tailed(algorithm: Algorithm) -> Algorithm {
    algorithm.with_mutation_power(1.5).unwrap()
}

/// The paper's three algorithms: as they are, with each variant alone, and with all at once.
pub(crate) fn variants() -> Vec<Algorithm> {
    let vary = |name: &&str| {
        let plain = || Algorithm::named(name, None).unwrap();
        let mean = |mean| plain().with_mutation_mean(mean).unwrap();
        let (keep, all) = (Ties::Keep, Parents::All);
        let mixed = mean(0.4).with_ties(keep).with_parents(all);
        [
            plain(),
            mean(0.0),
            mean(2.5),
            plain().with_ties(keep),
            plain().with_parents(all),
            mixed,
            heavy_tailed(plain()),
        ]
    };
    Algorithm::NAMES.iter().flat_map(vary).collect()
}
