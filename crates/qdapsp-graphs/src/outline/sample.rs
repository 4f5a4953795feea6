//! Outlining a graph from the shortest paths that start at a few of its nodes.

use super::rates::Rates;
use super::{Outline, PairSummary, spread};
use crate::search::{Arrival, Search, UNREACHABLE};
use crate::{Graph, Node, Weight};

const FEWEST_SOURCES: usize = 16;
/// Where nearly all arcs are shortest paths, more sources must find the few pairs that are missing.
const ENOUGH_MISSING: f64 = 64.0;
const MOST_ARCS_READ: usize = 1 << 24;

pub(super) fn outline(graph: &Graph) -> Outline {
    let (nodes, mut search) = (graph.node_count(), Search::new(graph));
    let mut sources = FEWEST_SOURCES.min(nodes);
    loop {
        let mut sums = Sums::default();
        for source in spread(nodes, sources) {
            sums.add_source(graph, source, search.from(source));
        }
        let more = nodes.min(4 * sources);
        let is_affordable = more * (nodes + graph.arc_count()) <= MOST_ARCS_READ;
        if sums.missing >= ENOUGH_MISSING || more == sources || !is_affordable {
            return sums.into_outline(graph, sources);
        }
        sources = more;
    }
}

fn degree(graph: &Graph, node: Node) -> f64 {
    (graph.incoming(node).len() + graph.outgoing(node).len()) as f64
}

/// Over the pairs that start at a sampled node.
#[derive(Default)]
struct Sums {
    ell: u16,
    farthest: Weight,
    reachable: f64,
    missing: f64,
    tied: f64,
    arcs: f64,
    stored_arcs: f64,
    tied_arcs: f64,
    roundabout_arcs: f64,
    detours: f64,
    removals: f64,
    extensions: Rates,
    first_steps: Rates,
    second_steps: Rates,
    middles: Rates,
}

/// The nodes on the shortest paths to one target. A set has a bit for each node, which nodes may
/// share: it matters only whether they are few.
#[derive(Clone, Copy, Default)]
struct Corridor {
    inner: u128,
    second: u128,
    /// The arcs by which a heavier path can join one of them.
    side_entries: f64,
    /// The weight of the lightest path that joins at the target itself.
    lightest_entry: Option<Weight>,
}

impl Sums {
    fn add_source(&mut self, graph: &Graph, source: Node, labels: &[Arrival]) {
        let degree = |node| degree(graph, node);
        // The chance of one certain operation on a path with these ends.
        let rate = |from, to| 1.0 / (degree(from) + degree(to));
        let bit = |node: Node| 1_u128 << (node.index() % 127);
        let reached = |node: &Node| *node != source && labels[node.index()].distance != UNREACHABLE;
        let mut targets = Vec::from_iter(graph.nodes().filter(reached));
        targets.sort_by_key(|node| (labels[node.index()].distance, labels[node.index()].arcs));
        let mut corridors = vec![Corridor::default(); labels.len()];
        // For each target, the rate of single steps that give a shortest path to it: so far,
        // those that remove the last arc of a longer one.
        let mut steps = vec![0.0; labels.len()];
        for &target in &targets {
            steps[labels[target.index()].previous.index()] += rate(source, target);
        }
        // All paths from these nodes lead through the source.
        let mut feeders = graph.incoming(source).nodes().to_vec();
        feeders.retain(|&node| graph.outgoing(node).len() == 1);
        for &target in &targets {
            let label = labels[target.index()];
            let (mut corridor, mut is_arc) = (Corridor::default(), false);
            let (mut at_the_back, mut after_a_step) = (0.0, 0.0);
            let own_arc = graph.weight(source, target);
            let mut lighter_than_own_arc = 0.0;
            for (before, weight) in graph.incoming(target).iter() {
                let there = labels[before.index()];
                if there.distance.checked_add(weight) != Some(label.distance) {
                    let is_way_back = before != source && there.previous == target;
                    if there.distance != UNREACHABLE && !is_way_back {
                        let known = corridor.lightest_entry.get_or_insert(Weight::MAX);
                        *known = (there.distance + weight).min(*known);
                        corridor.side_entries += 1.0;
                        if own_arc.is_some_and(|own| there.distance + weight < own) {
                            lighter_than_own_arc += 1.0;
                        }
                    }
                } else if before == source {
                    (is_arc, corridor.second) = (true, corridor.second | bit(target));
                } else {
                    corridor.inner |= corridors[before.index()].inner | bit(before);
                    corridor.second |= corridors[before.index()].second;
                    at_the_back += rate(source, before);
                    after_a_step += rate(source, before) * steps[before.index()];
                }
            }
            corridor.side_entries += corridors[label.previous.index()].side_entries;
            corridors[target.index()] = corridor;

            let arcs = f64::from(label.arcs);
            self.ell = self.ell.max(label.arcs);
            self.farthest = self.farthest.max(label.distance);
            self.reachable += 1.0;
            self.tied += f64::from(!label.unique);
            // A cell with an arc of its own takes only the detours that are lighter.
            let entries = match own_arc {
                Some(_) if label.unique => lighter_than_own_arc,
                _ => corridor.side_entries,
            };
            let detour = entries / (entries + 2.0);
            self.tied_arcs += if label.unique { 0.0 } else { arcs };
            self.stored_arcs += if label.unique { detour * arcs } else { arcs };
            if !is_arc {
                let seconds = f64::from(corridor.second.count_ones());
                let extensions = at_the_back + seconds * rate(label.second, target);
                let at_the_front = feeders.first().map_or(0.0, |&one| rate(one, target));
                // The longer path must be found first, so one removal alone is no shortcut.
                let removals = steps[target.index()] + feeders.len() as f64 * at_the_front;
                let shortcuts = (removals / 2.0 - 2.0 * rate(source, target)).max(0.0);
                steps[target.index()] += extensions;
                self.missing += 1.0;
                self.arcs += arcs;
                self.detours += detour;
                self.removals += 2.0 * rate(source, target);
                self.extensions.add(extensions);
                self.first_steps.add(extensions + shortcuts);
                // The front is taken to be like the back.
                (self.second_steps).add(extensions * after_a_step / at_the_back + shortcuts);
                (self.middles).add(f64::from(corridor.inner.count_ones()).max(arcs - 1.0));
            }
        }
        self.add_roundabouts(graph, labels, &targets, &corridors);
    }

    /// Finds the paths that go beyond their target and come back to it, as the long way round a ring.
    fn add_roundabouts(
        &mut self,
        graph: &Graph,
        labels: &[Arrival],
        targets: &[Node],
        corridors: &[Corridor],
    ) {
        let mut weights = Vec::from_iter(corridors.iter().map(|one| one.lightest_entry));
        for &target in targets.iter().rev() {
            let (label, Some(weight)) = (labels[target.index()], weights[target.index()]) else {
                continue;
            };
            if let Some(back) = graph.weight(target, label.previous) {
                let known = weights[label.previous.index()].get_or_insert(Weight::MAX);
                *known = weight.saturating_add(back).min(*known);
            }
            if label.unique && corridors[target.index()].side_entries == 0.0 {
                let chance = 2.0 - weight as f64 / label.distance.max(1) as f64;
                self.roundabout_arcs += chance.max(0.0) * f64::from(label.arcs);
            }
        }
    }

    fn into_outline(self, graph: &Graph, sources: usize) -> Outline {
        let nodes = graph.node_count();
        let scale = nodes as f64 / sources as f64;
        let mean = |sum: f64| sum / self.missing.max(1.0);
        let light = graph.arcs().filter(|arc| arc.2 < self.farthest).count();
        let light_share = |node| {
            let sides = [graph.incoming(node), graph.outgoing(node)];
            let light = sides.map(|side| side.iter().filter(|arc| arc.1 < self.farthest).count());
            let special = (1 + light[0].max(light[1])) as f64;
            special / special.max(degree(graph, node) - 1.0)
        };
        let degrees = graph.nodes().map(|node| degree(graph, node));
        Outline {
            nodes,
            arcs: graph.arc_count() as f64,
            ell: self.ell.max(1).into(),
            stored_arcs: self.stored_arcs / (sources * nodes) as f64,
            light_share: light as f64 / graph.arc_count().max(1) as f64,
            pairs: PairSummary {
                reachable: (scale * self.reachable).max(graph.arc_count() as f64),
                missing: scale * self.missing,
                tied: scale * self.tied,
                mean_arcs: mean(self.arcs),
                mean_extensions: mean(self.extensions.sum(|rate| rate)),
                mean_removals: mean(self.removals),
                mean_wait_for_extension: mean(self.extensions.sum(f64::recip)),
                mean_wait_for_middle: mean(self.middles.sum(f64::recip)),
                last_first_step: self.first_steps.time_to_hit_all(scale),
                last_second_step: self.second_steps.time_to_hit_all(scale),
                last_middle: self.middles.time_to_hit_all(scale),
                detour_share: mean(self.detours),
                tied_arcs: self.tied_arcs / (sources * nodes) as f64,
                roundabout_arcs: self.roundabout_arcs / (sources * nodes) as f64,
                least_degree: degrees.fold(f64::MAX, f64::min),
                most_light_share: graph.nodes().map(light_share).fold(0.0, f64::max),
            },
        }
    }
}
