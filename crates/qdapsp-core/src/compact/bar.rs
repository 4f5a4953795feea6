//! One word that judges any offspring of a cell.

use crate::problem::INFINITE;
use qdapsp_graphs::Weight;

/// An offspring enters a cell if it weighs less than the bar's height, which never rises.
///
/// The height is [`INFINITE`] for an empty cell, and 0 for a *settled* one, which nothing can
/// change any more. The word of a settled cell keeps the height that it would have
/// as an open one, under a flag, and so still tells its weight.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Bar(u64);

const SETTLED: u64 = 1 << 63;
/// The path is `Route::SHORTEST`. Weights stay below this bit.
const IMPLIED: u64 = 1 << 61;
/// In an open cell, the same bit says that the path is one of several shortest ones.
const TIED: u64 = IMPLIED;

impl Bar {
    pub(super) const EMPTY: Self = Self(INFINITE);
    /// A cell on the diagonal, or of a pair with no path.
    pub(super) const NEVER_FILLED: Self = Self(SETTLED | INFINITE);

    #[inline]
    pub(super) fn open(height: Weight, tied: bool) -> Self {
        Self(height | if tied { TIED } else { 0 })
    }

    #[inline]
    pub(super) fn settled(last_height: Weight, implied: bool) -> Self {
        Self(SETTLED | last_height | if implied { IMPLIED } else { 0 })
    }

    #[inline]
    pub(crate) fn height(self) -> Weight {
        (self.0 & !TIED).cast_signed().max(0).cast_unsigned()
    }

    #[inline]
    pub(crate) fn is_settled(self) -> bool {
        self.0 >= SETTLED
    }

    /// Whether an open cell holds a shortest path, which others can still replace.
    #[inline]
    pub(crate) fn is_tied(self) -> bool {
        self.0 & TIED != 0
    }

    #[inline]
    pub(crate) fn is_implied(self) -> bool {
        self.0 >= SETTLED | IMPLIED
    }

    /// Like [`weight`](Self::weight), but about [`INFINITE`] for an empty cell.
    #[inline(always)]
    pub(crate) fn weight_or_infinite(self, tie: Weight) -> Weight {
        (self.0 & !(SETTLED | IMPLIED)) - tie
    }

    /// The holder's weight, where the height was that plus `tie`.
    #[inline]
    pub(super) fn weight(self, tie: Weight) -> Option<Weight> {
        (self.0 & INFINITE == 0).then_some(self.weight_or_infinite(tie))
    }
}
