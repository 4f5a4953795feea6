//! Figures of a graph that never change between releases.

use crate::family::{default_chain, density_for};
use crate::search::{Search, UNREACHABLE};
use crate::{Family, Graph, Node};

/// What the harness deals trials into shards by. Shards of one suite may run on different releases,
/// so not one digit of this may change. No estimate reads it.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct CoarseOutline {
    pub arcs: f64,
    pub ell: f64,
    pub light_share: f64,
}

impl CoarseOutline {
    pub fn of(graph: &Graph) -> Self {
        let nodes = graph.node_count();
        let (mut search, mut ell, mut farthest) = (Search::new(graph), 1, 0);
        for source in (0..nodes).step_by(nodes.div_ceil(8)).map(Node::new) {
            let labels = search.from(source).iter();
            for label in labels.filter(|label| label.distance != UNREACHABLE) {
                (ell, farthest) = (ell.max(label.arcs), farthest.max(label.distance));
            }
        }
        let light = graph.arcs().filter(|arc| arc.2 < farthest).count();
        Self {
            arcs: graph.arc_count() as f64,
            ell: ell.into(),
            light_share: light as f64 / graph.arc_count().max(1) as f64,
        }
    }

    pub fn of_member(family: &Family, nodes: usize) -> Self {
        let n = nodes as f64;
        let (arcs, ell, light_share) = match *family {
            Family::Kn => (n * (n - 1.0), n - 1.0, 1.0 / n),
            Family::DoerrTheile { chain } => {
                let ell = chain.unwrap_or(default_chain(nodes)).min(nodes - 1);
                (n * (n - 1.0), ell as f64, 1.0 / n)
            }
            Family::Bipartite => (0.16 * n * n + n, 5.0, 1.0),
            Family::Tree { arity: 1 } | Family::Path => (2.0 * n, n - 1.0, 1.0),
            Family::Tree { arity } => {
                let depth = libm::log(n) / libm::log(arity as f64);
                (2.0 * n, 2.0 * depth.max(1.0), 1.0)
            }
            Family::Cycle => (n, n - 1.0, 1.0),
            Family::Grid => (4.0 * n, 2.0 * n.sqrt(), 1.0),
            Family::Random {
                density,
                degree,
                max_weight,
                ..
            } => {
                let degree = 1.0 + density.unwrap_or(density_for(degree, nodes)) * (n - 2.0);
                let ell = (3.0 * libm::log(n) / libm::log(degree.min(4.0))).min(n - 1.0);
                let light_share = 3.0 * libm::log(n) / degree + 1.0 / max_weight as f64;
                (n * degree, ell, light_share.min(1.0))
            }
        };
        Self {
            arcs,
            ell,
            light_share,
        }
    }
}
