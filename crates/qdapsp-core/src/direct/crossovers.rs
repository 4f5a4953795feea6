//! Screening a block's crossovers.

use super::block::Block;
use super::positions::Positions;
use crate::chance::{Generator, RawDraws, in_registers};
use crate::compact::{CompactArchive, distinct_triple};

impl Block {
    /// A pair passes if its ends meet, or if a parent may be filled within the block.
    #[inline(never)]
    pub(super) fn screen_uniform(
        &mut self,
        archive: &CompactArchive<'_>,
        rng: &mut Generator,
    ) -> Positions {
        let (occupied, range, horizon) = (archive.occupied(), self.range, self.horizon);
        let [passed] = in_registers(rng, |rng| {
            self.crossovers.sift(|position| {
                let [first, second] = rng.each_below([range, range]);
                self.draws[position].parents = [first as u32, second as u32];
                match (occupied.get(first), occupied.get(second)) {
                    (Some(first), Some(second)) => [first.target == second.source],
                    _ => [first.max(second) < horizon],
                }
            })
        });
        passed
    }

    /// A triple passes if its parents' distances together are below the bar.
    #[inline(never)]
    pub(super) fn screen_feasible(
        &mut self,
        archive: &CompactArchive<'_>,
        rng: &mut Generator,
    ) -> Positions {
        let (n, pairs, bars) = (
            archive.problem.nodes(),
            archive.problem.pairs(),
            archive.bars(),
        );
        // Most offspring are for a settled cell, which one bit shows.
        let settled = archive.settled();
        let [open] = in_registers(rng, |rng| {
            self.crossovers.sift(|position| {
                let [s, t, v] = distinct_triple(rng.each_below([n, n - 1, n - 2]));
                self.draws[position].numbers[..3].copy_from_slice(&[s as u16, t as u16, v as u16]);
                [!settled.contains(s * n + v)]
            })
        });
        let [passed] = open.sift(|position| {
            let [s, t, v] =
                std::array::from_fn(|index| usize::from(self.draws[position].numbers[index]));
            [pairs[s * n + t].distance + pairs[t * n + v].distance < bars[s * n + v].height()]
        });
        passed
    }
}
