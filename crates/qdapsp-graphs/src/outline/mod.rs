//! A cheap sketch of a graph, to plan with before the distances are known.

mod coarse;
mod miniature;
mod rates;
mod sample;

use crate::{Graph, Node};
pub use coarse::CoarseOutline;

/// Estimates from which a trial's time and memory can be predicted. They may change between
/// releases, and no result depends on them.
///
/// ```
/// let outline = qdapsp_graphs::Family::Kn.outline(1000)?;
/// assert_eq!((outline.arcs, outline.ell), (999_000.0, 999.0));
/// # Ok::<(), qdapsp_graphs::FamilyError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Outline {
    /// The number of nodes.
    pub nodes: usize,
    /// The number of arcs.
    pub arcs: f64,
    /// The most arcs on a shortest path.
    pub ell: f64,
    /// The mean number of arcs on a path that a cell holds, counting a path as 0 where it is a
    /// single arc or the only path that its pair is likely to get.
    pub stored_arcs: f64,
    /// The share of arcs that are lighter than the largest distance.
    pub light_share: f64,
    /// For the estimates of `qdapsp-core` alone, and so no stable interface.
    #[doc(hidden)]
    pub pairs: PairSummary,
}

/// What the ordered pairs of nodes are like. A pair is *missing* if it has a path, but no single
/// arc is a shortest one.
///
/// Its *extensions* are the ways to make a shortest path by adding one arc to another, each divided
/// by the number of arcs at that other path's ends. Its *middles* are the nodes at which two
/// shortest paths join to give it one.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct PairSummary {
    /// The pairs with a path.
    pub reachable: f64,
    pub missing: f64,
    /// The pairs with several shortest paths.
    pub tied: f64,
    /// Means over the missing pairs.
    pub mean_arcs: f64,
    pub mean_extensions: f64,
    pub mean_removals: f64,
    pub mean_wait_for_extension: f64,
    pub mean_wait_for_middle: f64,
    /// The time until every missing pair has been hit, if each is at the rate of its extensions,
    /// and of removals where those are many.
    pub last_first_step: f64,
    /// The same for extensions that follow another step, which may also remove an arc.
    pub last_second_step: f64,
    /// The same at the rate of its middles.
    pub last_middle: f64,
    /// The share of missing pairs that a search is likely to give a heavier path first.
    pub detour_share: f64,
    /// The part of [`Outline::stored_arcs`] that is due to tied pairs.
    pub tied_arcs: f64,
    /// What joins may add to the stored arcs, where a pair's only other paths are much heavier.
    pub roundabout_arcs: f64,
    /// The largest share of a node's arcs that a search can use to the end.
    pub most_light_share: f64,
    /// The fewest arcs into and out of a node.
    pub least_degree: f64,
}

impl Outline {
    /// Searches from a few nodes, spread over the graph.
    pub fn of(graph: &Graph) -> Self {
        sample::outline(graph)
    }

    /// The outline at so many nodes, if each figure keeps growing as the power of n that leads
    /// from `smaller` to this.
    pub(crate) fn extended(&self, smaller: &Self, nodes: usize) -> Self {
        // Counted in other nodes, a complete graph's degree and a path's ℓ are exact powers.
        let others = |nodes: usize| (nodes - 1) as f64;
        let growth = |from, to| libm::log(others(to) / others(from));
        let steps = growth(self.nodes, nodes) / growth(smaller.nodes, self.nodes);
        let grown = |figure: &dyn Fn(&Self) -> f64| match (figure(smaller), figure(self)) {
            (before, now) if before > 0.0 => now * libm::pow(now / before, steps),
            (_, now) => now,
        };
        let count = |figure: fn(&Self) -> f64| {
            let for_a_node = grown(&|one| figure(one) / one.nodes as f64);
            (nodes as f64 * for_a_node.min(others(nodes))).round()
        };
        let ell = grown(&|one| one.ell).round().clamp(1.0, others(nodes));
        Self {
            nodes,
            arcs: count(|one| one.arcs),
            ell,
            stored_arcs: grown(&|one| one.stored_arcs).min(ell),
            light_share: grown(&|one| one.light_share).min(1.0),
            pairs: PairSummary {
                reachable: count(|one| one.pairs.reachable),
                missing: count(|one| one.pairs.missing),
                tied: count(|one| one.pairs.tied),
                mean_arcs: grown(&|one| one.pairs.mean_arcs).min(ell),
                mean_extensions: grown(&|one| one.pairs.mean_extensions),
                mean_removals: grown(&|one| one.pairs.mean_removals),
                mean_wait_for_extension: grown(&|one| one.pairs.mean_wait_for_extension),
                mean_wait_for_middle: grown(&|one| one.pairs.mean_wait_for_middle),
                last_first_step: grown(&|one| one.pairs.last_first_step),
                last_second_step: grown(&|one| one.pairs.last_second_step),
                last_middle: grown(&|one| one.pairs.last_middle),
                detour_share: grown(&|one| one.pairs.detour_share).min(1.0),
                tied_arcs: grown(&|one| one.pairs.tied_arcs).min(ell),
                roundabout_arcs: grown(&|one| one.pairs.roundabout_arcs).min(ell),
                least_degree: grown(&|one| one.pairs.least_degree),
                most_light_share: grown(&|one| one.pairs.most_light_share).min(1.0),
            },
        }
    }
}

/// One node from each of `count` equal ranges, starting with node 0. Its place in the range varies,
/// or a grid's nodes could all be from one column.
fn spread(nodes: usize, count: usize) -> impl Iterator<Item = Node> {
    (0..count).map(move |index| {
        let [start, end] = [index, index + 1].map(|index| index * nodes / count);
        Node::new(start + (end - start) * (index * 55 % 89) / 89)
    })
}
