//! Where a trial's graph comes from.

use std::cell::LazyCell;
use std::sync::Arc;

use qdapsp_core::Algorithm;
use qdapsp_graphs::{CoarseOutline, Family, Graph, Neighbours, Node, Outline};
use rand_pcg::Pcg64Mcg;
use sha2::{Digest, Sha256};

use super::AnyFamily;
use crate::settings::Premise;
use crate::words::hexadecimal;

/// A graph or the recipe for one, with what planning needs to know of it. Clones share it.
#[derive(Clone)]
pub(crate) struct Source(Arc<Details>);

struct Details {
    text: String,
    identity: String,
    outline: Outline,
    fresh: bool,
    zero_weight_cycle: bool,
    unmet_premises: Option<Vec<Premise>>,
    fingerprint: Option<String>,
    origin: Origin,
}

enum Origin {
    File(Graph),
    Family(AnyFamily, usize),
}

impl Source {
    pub(crate) fn file(name: &str, graph: Graph) -> Self {
        Self(Arc::new(Details {
            text: name.to_owned(),
            identity: checksum(&graph),
            outline: Outline::of(&graph),
            fresh: false,
            zero_weight_cycle: graph.has_zero_weight_cycle(),
            unmet_premises: Some(unmet_premises(&graph)),
            fingerprint: None,
            origin: Origin::File(graph),
        }))
    }

    pub(super) fn member(family: &AnyFamily, size: usize) -> Result<Self, String> {
        let outline_of = |family: &Family| family.outline(size).map_err(|error| error.to_string());
        let (size, outline, fresh, sample) = match family {
            AnyFamily::BuiltIn(family) => {
                let outline = outline_of(family)?;
                (outline.nodes, outline, family.is_random(), None)
            }
            AnyFamily::Own { .. } => {
                // The limit on nodes is checked before the user's code allocates anything.
                if size > qdapsp_graphs::MAX_NODES {
                    outline_of(&Family::Path)?;
                }
                let mut rng = Pcg64Mcg::new(1);
                let sample = family.build(size, &mut rng)?;
                let fresh = rng != Pcg64Mcg::new(1);
                (size, Outline::of(&sample), fresh, Some(sample))
            }
        };
        Ok(Self(Arc::new(Details {
            text: family.text(size),
            identity: family.text(size),
            outline,
            fresh,
            zero_weight_cycle: sample.as_ref().is_some_and(Graph::has_zero_weight_cycle),
            unmet_premises: sample.as_ref().map(unmet_premises),
            fingerprint: sample.as_ref().map(checksum),
            origin: Origin::Family(family.clone(), size),
        })))
    }

    /// As `solve` takes it.
    pub(crate) fn text(&self) -> &str {
        &self.0.text
    }

    /// What the graph is, wherever it came from.
    pub(crate) fn identity(&self) -> &str {
        &self.0.identity
    }

    pub(crate) fn outline(&self) -> &Outline {
        &self.0.outline
    }

    pub(crate) fn coarse_outline(&self) -> CoarseOutline {
        match &self.0.origin {
            Origin::File(graph) => CoarseOutline::of(graph),
            Origin::Family(AnyFamily::BuiltIn(family), n) => CoarseOutline::of_member(family, *n),
            Origin::Family(..) => (self.build(&mut Pcg64Mcg::new(1)))
                .map_or_else(|_| CoarseOutline::default(), |one| CoarseOutline::of(&one)),
        }
    }

    /// What all sizes of a family have in common.
    pub(crate) fn kind(&self) -> String {
        match &self.0.origin {
            Origin::File(_) => self.identity().to_owned(),
            Origin::Family(family, _) => family.text(0),
        }
    }

    /// Gives small graphs like this one, each with about so many nodes.
    pub(crate) fn miniatures(&self) -> impl Fn(usize) -> Option<Graph> {
        let whole = LazyCell::new(|| self.build(&mut Pcg64Mcg::new(1)).ok());
        move |nodes| match &self.0.origin {
            Origin::File(graph) => Some(graph.miniature(nodes)),
            Origin::Family(AnyFamily::BuiltIn(family), _) => {
                family.build(nodes, &mut Pcg64Mcg::new(1)).ok()
            }
            // A program's own family need not know any other size.
            Origin::Family(..) => Some(whole.as_ref()?.miniature(nodes)),
        }
    }

    /// The memory that a file's graph takes from the start of a run to its end.
    pub(crate) fn bytes_held(&self) -> u64 {
        match &self.0.origin {
            Origin::File(graph) => 20 * graph.arc_count() as u64,
            Origin::Family(..) => 0,
        }
    }

    pub(crate) fn nodes(&self) -> usize {
        self.0.outline.nodes
    }

    /// The value of one of the family's parameters.
    pub(crate) fn parameter(&self, key: &str) -> Option<f64> {
        match &self.0.origin {
            Origin::File(_) => None,
            Origin::Family(family, _) => family.parameters().get(key).copied(),
        }
    }

    /// The sets of nodes that the family names.
    pub(crate) fn roles(&self) -> Vec<(&str, std::ops::Range<usize>)> {
        match &self.0.origin {
            Origin::File(_) => Vec::new(),
            Origin::Family(family, size) => family.roles(*size),
        }
    }

    /// Whether each trial draws its own graph.
    pub(crate) fn is_fresh(&self) -> bool {
        self.0.fresh
    }

    pub(crate) fn has_zero_weight_cycle(&self) -> bool {
        self.0.zero_weight_cycle
    }

    /// None for a built-in family, which meets them all. A random family is judged by one graph.
    pub(crate) fn unmet_premises(&self) -> Option<&[Premise]> {
        self.0.unmet_premises.as_deref()
    }

    /// For a program's own family, a checksum that changes with what its code builds.
    pub(crate) fn fingerprint(&self) -> Option<&str> {
        self.0.fingerprint.as_deref()
    }

    pub(crate) fn needs_budget(&self, algorithm: &Algorithm) -> bool {
        self.has_zero_weight_cycle()
            && match &self.0.origin {
                Origin::File(graph) => algorithm.may_never_finish(graph),
                Origin::Family(..) => (self.build(&mut Pcg64Mcg::new(1)))
                    .is_ok_and(|graph| algorithm.may_never_finish(&graph)),
            }
    }

    pub(crate) fn build(&self, rng: &mut Pcg64Mcg) -> Result<Graph, String> {
        let graph = match &self.0.origin {
            Origin::File(graph) => graph.clone(),
            Origin::Family(family, size) => family.build(*size, rng)?,
        };
        match graph.node_count() {
            nodes if nodes == self.nodes() => Ok(graph),
            nodes => Err(format!(
                "{} had {} nodes and now has {nodes}; make the family give a size the same number \
                 every time",
                self.text(),
                self.nodes()
            )),
        }
    }
}

fn unmet_premises(graph: &Graph) -> Vec<Premise> {
    // A graph is strongly connected if one node reaches all, and all reach it.
    let spans = |neighbours: for<'a> fn(&'a Graph, Node) -> Neighbours<'a>| {
        let mut unseen = vec![true; graph.node_count()];
        let mut is_new = |node: &Node| std::mem::take(&mut unseen[node.index()]);
        let mut open = Vec::from_iter(graph.nodes().take(1).filter(&mut is_new));
        while let Some(node) = open.pop() {
            open.extend(
                neighbours(graph, node)
                    .nodes()
                    .iter()
                    .copied()
                    .filter(&mut is_new),
            );
        }
        !unseen.contains(&true)
    };
    let connected = spans(Graph::outgoing) && spans(Graph::incoming);
    let positive = graph.arcs().all(|(.., weight)| weight > 0);
    let checks = [
        (connected, Premise::Connectivity),
        (positive, Premise::PositiveWeights),
    ];
    Vec::from_iter(
        checks
            .into_iter()
            .filter_map(|(holds, premise)| (!holds).then_some(premise)),
    )
}

/// Seeds derive from this, so it must never change.
fn checksum(graph: &Graph) -> String {
    let mut digest = Sha256::new_with_prefix((graph.node_count() as u64).to_le_bytes());
    for (from, to, weight) in graph.arcs() {
        let ends = from.index() as u128 | (to.index() as u128) << 32;
        digest.update((ends | u128::from(weight) << 64).to_le_bytes());
    }
    hexadecimal(&digest.finalize())
}
