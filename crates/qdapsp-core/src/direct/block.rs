//! The random choices of a block of iterations, and which of them passed screening.

use super::positions::{BLOCK, Positions};
use crate::compact::CompactArchive;

/// The most operations of a mutation that are screened. A longer one passes.
pub(super) const SCREENED_STEPS: usize = 8;

/// What was drawn for one iteration.
#[derive(Clone, Copy, Debug, Default)]
#[repr(align(32))]
pub(super) struct Draws {
    /// Indices into the occupied cells.
    pub parents: [u32; 2],
    /// A mutation's slots, or a feasible crossover's three nodes.
    pub numbers: [u16; SCREENED_STEPS],
    /// How many slots were drawn.
    pub steps: u8,
}

pub(super) struct Block {
    pub draws: [Draws; BLOCK],
    pub crossovers: Positions,
    /// The mutations that are known to have no operation beyond their drawn slots.
    pub complete: Positions,
    pub passed: Positions,
    /// A parent's index is drawn below this.
    pub range: usize,
    /// An index from here on names a cell that stays empty throughout the block.
    pub horizon: usize,
}

impl Block {
    pub(super) fn new() -> Self {
        Self {
            draws: [Draws::default(); BLOCK],
            crossovers: Positions::default(),
            complete: Positions::default(),
            passed: Positions::default(),
            range: 0,
            horizon: 0,
        }
    }

    #[inline]
    pub(super) fn reset(&mut self, archive: &CompactArchive<'_>, from_all_cells: bool) {
        self.horizon = archive.horizon(BLOCK);
        self.range = if from_all_cells {
            archive.population()
        } else {
            self.horizon
        };
    }
}
