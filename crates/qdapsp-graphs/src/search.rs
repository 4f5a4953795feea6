//! Dijkstra's algorithm from one source after another.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::bundles::{Bundles, Heads};
use crate::{Graph, Node, Weight};

pub(crate) const UNREACHABLE: Weight = Weight::MAX;

/// What a search knows about the way to one node.
#[derive(Clone, Copy)]
pub(crate) struct Arrival {
    pub distance: Weight,
    pub second: Node,
    pub previous: Node,
    /// The most arcs on a shortest path. Too low at worst, and only with a zero-weight cycle.
    pub arcs: u16,
    /// Whether exactly one shortest walk arrives here, not counting returns to the source.
    pub unique: bool,
}

const UNSEEN: Arrival = Arrival {
    distance: UNREACHABLE,
    second: Node::new(0),
    previous: Node::new(0),
    arcs: 0,
    unique: false,
};

pub(crate) struct Search {
    lightest_first: Vec<Vec<(Weight, Heads)>>,
    bundles: Bundles,
    /// Breaks ties in the queue, so that zero-weight arcs lead to nodes that are still open.
    rank: Vec<u16>,
    arrivals: Vec<Arrival>,
    closed: Vec<bool>,
    order: Vec<Node>,
    queue: BinaryHeap<Reverse<(Weight, u16, Node)>>,
}

impl Search {
    pub(crate) fn new(graph: &Graph) -> Self {
        let n = graph.node_count();
        let mut bundles = Bundles::new(n);
        let mut rank = vec![0; n];
        for (place, node) in graph.zero_weight_order().into_iter().flatten().enumerate() {
            rank[node.index()] = place as u16;
        }
        Self {
            lightest_first: graph.nodes().map(|v| bundles.arcs_of(graph, v)).collect(),
            bundles,
            rank,
            arrivals: vec![UNSEEN; n],
            closed: vec![false; n],
            order: Vec::new(),
            queue: BinaryHeap::new(),
        }
    }

    pub(crate) fn from(&mut self, source: Node) -> &[Arrival] {
        self.arrivals.fill(UNSEEN);
        self.closed.fill(false);
        self.order.clear();
        self.bundles.forget_offers();
        self.arrivals[source.index()].distance = 0;
        self.queue.push(Reverse((0, 0, source)));
        // No node is farther away than the horizon, so heavier arcs need no look. That makes
        // dense graphs with few light arcs as cheap as sparse ones.
        let mut horizon = UNREACHABLE;
        let mut arcs_since_horizon = 1;
        while let Some(Reverse((_, _, node))) = self.queue.pop() {
            if std::mem::replace(&mut self.closed[node.index()], true) {
                continue;
            }
            self.order.push(node);
            if arcs_since_horizon >= self.arrivals.len() {
                let distances = self.arrivals.iter().map(|arrival| arrival.distance);
                horizon = distances.max().unwrap_or(UNREACHABLE);
                arcs_since_horizon = 0;
            }
            arcs_since_horizon += self.relax_arcs(node, horizon);
        }
        self.arrivals[source.index()].unique = true;
        for &node in &self.order[1..] {
            let previous = self.arrivals[node.index()].previous;
            let before = self.arrivals[previous.index()];
            let arrival = &mut self.arrivals[node.index()];
            arrival.unique &= before.unique;
            arrival.second = if previous == source {
                node
            } else {
                before.second
            };
        }
        &self.arrivals
    }

    /// Returns the number of arcs that it looked at.
    fn relax_arcs(&mut self, node: Node, horizon: Weight) -> usize {
        let here = self.arrivals[node.index()];
        let mut seen = 0;
        for (weight, heads) in &self.lightest_first[node.index()] {
            let (distance, arcs) = (here.distance + weight, here.arcs + 1);
            if distance > horizon {
                break;
            }
            let mut relax = |head: Node| {
                seen += 1;
                let arrival = &mut self.arrivals[head.index()];
                if distance < arrival.distance {
                    (arrival.distance, arrival.previous) = (distance, node);
                    (arrival.arcs, arrival.unique) = (arcs, true);
                    let rank = self.rank[head.index()];
                    self.queue.push(Reverse((distance, rank, head)));
                } else if distance == arrival.distance {
                    arrival.unique = false;
                    if !self.closed[head.index()] {
                        arrival.arcs = arrival.arcs.max(arcs);
                    }
                }
            };
            match *heads {
                Heads::One(head) => relax(head),
                Heads::Bundle(bundle) => self.bundles.offer(bundle, (distance, arcs), relax),
            }
        }
        seen
    }
}
