//! Which shard each trial belongs to.
//!
//! The shards of one suite may run on different machines, and before and after an update. So the
//! deal follows from the suite alone, by weights that never change, and not from the estimates.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};

use qdapsp_core::Engine;
use qdapsp_graphs::CoarseOutline;

use super::{Batch, BatchId, Plan};

pub(crate) struct Deal(HashMap<BatchId, Vec<u32>>);

impl Deal {
    /// Gives each trial, the heaviest first, to the shard with the least so far. The plan must be
    /// whole, or shards would disagree.
    pub(crate) fn of(plan: &Plan, shards: u32) -> Self {
        let mut batches = Vec::from_iter(plan.batches.iter().map(|batch| (weight(batch), batch)));
        batches.sort_by_key(|&(weight, batch)| (Reverse(weight), batch.id()));
        let mut loads = BinaryHeap::from_iter((0..shards).map(|index| Reverse((0_u128, index))));
        let mut deal = |weight: u64| {
            loads.peek_mut().map_or(0, |mut lightest| {
                let Reverse((load, index)) = &mut *lightest;
                *load += u128::from(weight);
                *index
            })
        };
        let hands = batches.into_iter().map(|(weight, batch)| {
            let shards = batch.numbers.iter().map(|_| deal(weight));
            (batch.id(), shards.collect())
        });
        Self(hands.collect())
    }

    pub(crate) fn shard_of(&self, batch: &Batch, number: u32) -> u32 {
        self.0[&batch.id()][number as usize]
    }
}

/// A trial's nanoseconds, by the paper's upper bounds. Rounded coarsely, so that all machines agree.
fn weight(batch: &Batch) -> u64 {
    let (algorithm, nodes) = (&batch.setting.algorithm, batch.source.nodes() as f64);
    let CoarseOutline {
        arcs,
        ell,
        light_share,
    } = batch.source.coarse_outline();
    let (n, crosses) = (nodes.max(2.0), algorithm.crossover_probability());
    let (degree, log) = (arcs / n, libm::log(n));
    let one_operation = libm::exp(-algorithm.mutation_mean()).max(1e-3);
    let by_mutation = 1.2 * n * n * degree.max(1.0) * (ell + 2.0 * log) / one_operation;
    let by_crossover = match algorithm.has_feasible_crossover() {
        false => 10.0 * libm::pow(n, 3.25) * libm::pow(log, 0.25),
        true => n * n * n * log,
    };
    let iterations = 1.0 / ((1.0 - crosses) / by_mutation + crosses / by_crossover);
    let iterations = iterations.min(batch.budget.map_or(f64::MAX, |budget| budget as f64));

    let (cells, slowdown) = (nodes * nodes, (1.0 + nodes / 256.0).min(3.0));
    let stepping = iterations * (2e-8 - 1e-8 * crosses) * slowdown;
    let special = ((light_share + 2.0 * nodes / arcs.max(1.0)) / 2.0).min(1.0);
    let candidates = (1.0 - crosses) * (special * special);
    let skipping = (iterations * candidates * 1e-7 + (nodes * ell).min(cells) * 3e-7) * slowdown;
    let seconds = match algorithm.working_engine(batch.setting.engine) {
        Ok(Engine::Direct) => stepping,
        Ok(Engine::Skip) => skipping,
        Ok(Engine::Auto) => stepping.min(skipping),
        Ok(Engine::Walk) => stepping / 5.0,
        Ok(Engine::Auto2) => (stepping / 5.0).min(skipping),
        _ => stepping * 6.0,
    };
    (((seconds + cells * 1e-8) * 1e9) as f32 as u64).max(1)
}
