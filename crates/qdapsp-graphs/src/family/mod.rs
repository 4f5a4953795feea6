//! Graphs that exist at every size.

mod arcs;
mod parameters;
mod roles;

use rand::Rng;

use crate::{Graph, GraphError, MAX_NODES, Outline, Weight};

/// A family of graphs with its parameters. [`Family::named`] makes one from text.
///
/// A size is always the number of nodes.
///
/// ```
/// use qdapsp_graphs::Family;
///
/// let grid = Family::Grid.build(10, &mut rand_pcg::Pcg64Mcg::new(1))?;
/// assert_eq!((grid.node_count(), grid.arc_count()), (9, 24));
/// # Ok::<(), qdapsp_graphs::FamilyError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Family {
    /// Complete, with w(i, i+1) = 1 and every other arc at n.
    Kn,
    /// [`Kn`](Self::Kn) with its chain cut into pieces. It is a reconstruction of the graph G_n of
    /// Doerr and Theile (GECCO 2009), which the paper cites without defining it.
    #[non_exhaustive]
    DoerrTheile {
        /// The arcs in a piece; ⌈2 (n ln n)^¼⌉ if not given.
        chain: Option<usize>,
    },
    /// The graph of the paper's Theorem 7, on 5k + 1 nodes with k ≥ 2.
    Bipartite,
    /// A tree filled level by level, with unit arcs both ways.
    #[non_exhaustive]
    Tree {
        /// The children of an inner node.
        arity: usize,
    },
    /// A cycle through all nodes in random order, and each other arc by chance.
    #[non_exhaustive]
    Random {
        /// The probability of each arc off the cycle. If not given, `degree` sets it.
        density: Option<f64>,
        /// The expected out-degree, the cycle's arc included.
        degree: f64,
        /// Weights are uniform from 1 to this.
        max_weight: Weight,
        /// Pins one graph for each size, whatever generator is passed to [`Family::build`].
        instance: Option<u64>,
    },
    /// A path with unit arcs both ways.
    Path,
    /// A cycle with unit arcs one way.
    Cycle,
    /// A square grid with unit arcs both ways.
    Grid,
}

/// Why a family or a size is refused. The message names the remedy.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct FamilyError(String);

impl From<GraphError> for FamilyError {
    fn from(error: GraphError) -> Self {
        Self(error.to_string())
    }
}

impl Family {
    /// The names that [`Family::named`] takes.
    pub const NAMES: &[&str] = &[
        "kn",
        "doerr-theile",
        "bipartite",
        "tree",
        "random",
        "path",
        "cycle",
        "grid",
    ];

    /// The family's name, without its parameters.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Kn => "kn",
            Self::DoerrTheile { .. } => "doerr-theile",
            Self::Bipartite => "bipartite",
            Self::Tree { .. } => "tree",
            Self::Random { .. } => "random",
            Self::Path => "path",
            Self::Cycle => "cycle",
            Self::Grid => "grid",
        }
    }

    /// Whether [`Family::build`] draws from its generator.
    pub fn is_random(&self) -> bool {
        matches!(self, Self::Random { instance: None, .. })
    }

    /// The nodes of the member for `size`: `bipartite` and `grid` round down to their form.
    pub fn node_count(&self, size: usize) -> Result<usize, FamilyError> {
        let (smallest, nodes) = match self {
            Self::Bipartite => (11, size.saturating_sub(1) / 5 * 5 + 1),
            Self::Grid => (4, size.isqrt().pow(2)),
            _ => (2, size),
        };
        let name = self.name();
        if size < smallest {
            return Err(FamilyError(format!(
                "`{name}` has no graph of size {size}; use at least {smallest} nodes"
            )));
        }
        if nodes > MAX_NODES {
            return Err(FamilyError(format!(
                "{nodes} nodes are beyond the limit of {MAX_NODES}; an archive of that size would \
                 need at least {:.0} GB. Use a smaller size",
                (nodes as f64).powi(2) * 48e-9
            )));
        }
        match *self {
            Self::Random { max_weight, .. } if max_weight > Graph::max_weight(nodes) => {
                Err(GraphError::TooHeavy(max_weight, Graph::max_weight(nodes)).into())
            }
            _ => Ok(nodes),
        }
    }

    /// Builds the member for `size`, with [`node_count`](Self::node_count) nodes.
    pub fn build(&self, size: usize, rng: &mut impl Rng) -> Result<Graph, FamilyError> {
        let n = self.node_count(size)?;
        Ok(match *self {
            Self::Kn => Graph::new(n, arcs::chained(n, n)),
            Self::DoerrTheile { chain } => {
                Graph::new(n, arcs::chained(n, chain.unwrap_or(default_chain(n))))
            }
            Self::Bipartite => Graph::new(n, arcs::bipartite(n / 5)),
            Self::Tree { arity } => Graph::new(n, arcs::tree(n, arity)),
            Self::Path => Graph::new(n, arcs::tree(n, 1)),
            Self::Cycle => Graph::new(n, (0..n).map(|i| (i, (i + 1) % n, 1))),
            Self::Grid => Graph::new(n, arcs::grid(n.isqrt())),
            Self::Random {
                density,
                degree,
                max_weight,
                instance,
            } => {
                let mut pinned = instance.map(arcs::instance_generator);
                let rng: &mut dyn Rng = pinned.as_mut().map_or(rng, |pinned| pinned as _);
                let density = density.unwrap_or(density_for(degree, n));
                Graph::new(n, arcs::random(n, density, max_weight, rng))
            }
        }?)
    }

    /// Sketches the member for `size`, or a typical one. A member that would take long to build is
    /// judged by how two smaller ones differ.
    pub fn outline(&self, size: usize) -> Result<Outline, FamilyError> {
        const ALWAYS_BUILT: usize = 512;
        const ENOUGH_NODES: usize = 2048;
        const ENOUGH_ARCS: usize = 1 << 17;
        let build = |size| self.build(size, &mut arcs::instance_generator(0));
        let nodes = self.node_count(size)?;
        let mut built = nodes.min(ALWAYS_BUILT);
        let mut graph = build(built)?;
        while built < nodes.min(ENOUGH_NODES) && graph.arc_count() < ENOUGH_ARCS {
            built = nodes.min(2 * built);
            graph = build(built)?;
        }
        let outline = Outline::of(&graph);
        Ok(match built == nodes {
            true => outline,
            false => outline.extended(&Outline::of(&build(built / 4)?), nodes),
        })
    }
}

pub(crate) fn default_chain(nodes: usize) -> usize {
    let n = nodes as f64;
    (2.0 * (n * libm::log(n)).sqrt().sqrt()).ceil() as usize
}

pub(crate) fn density_for(degree: f64, nodes: usize) -> f64 {
    ((degree - 1.0) / (nodes - 2).max(1) as f64).min(1.0)
}
