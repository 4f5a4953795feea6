//! What the fast engines have in common: one archive, and a count of their effort.

use crate::chance::Generator;
use crate::compact::{Change, CompactArchive};
use crate::observer::Tracker;

/// An engine on the compact archive. Any of them can take a trial over between two calls.
pub(crate) trait FastEngine<'p> {
    /// Runs some microseconds' worth of iterations, or up to the trial's end.
    fn advance(
        &mut self,
        archive: &mut CompactArchive<'p>,
        tracker: &mut Tracker<'_>,
        rng: &mut Generator,
    ) -> Effort;
}

/// Counts of what an engine did, from which its cost is judged without a clock.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Effort {
    /// Iterations that were carried out in full.
    pub attempts: u64,
    pub ties: u64,
    pub improvements: u64,
    /// Words of bits, arcs and cells that were read to keep lists of candidates.
    pub scanned: u64,
}

impl Effort {
    #[inline]
    pub(crate) fn count(&mut self, change: Option<Change>) {
        self.attempts += 1;
        self.ties += u64::from(matches!(change, Some(Change::Tied { .. })));
        self.improvements += u64::from(matches!(change, Some(Change::Improved(_))));
    }
}

impl std::ops::AddAssign for Effort {
    fn add_assign(&mut self, other: Self) {
        self.attempts += other.attempts;
        self.ties += other.ties;
        self.improvements += other.improvements;
        self.scanned += other.scanned;
    }
}
