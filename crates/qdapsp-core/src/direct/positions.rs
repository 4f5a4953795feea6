//! Sets of positions in a block of iterations.

use crate::chance::{Generator, RawDraws, in_registers};
use std::hint::select_unpredictable;
use std::ops::{BitAnd, BitOr, Not};

/// A position is a `u8`, so that indexing a block needs no bounds check.
pub(super) const BLOCK: usize = 256;

/// Screening keeps its survivors as bits. Packing them into a list would make each store's address
/// depend on the test before it, and many processors hold back all loads until they know it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Positions([u64; BLOCK / 64]);

impl Positions {
    /// Keeps each member independently with this probability.
    #[inline(never)]
    pub(super) fn thinned(self, probability: f64, rng: &mut Generator) -> Self {
        let mut kept = self;
        in_registers(rng, |rng| {
            for word in &mut kept.0 {
                *word = rng.bits(*word, probability);
            }
        });
        kept
    }

    #[inline]
    pub(super) fn contains(&self, position: usize) -> bool {
        self.0[position / 64] >> (position % 64) & 1 == 1
    }

    #[inline]
    pub(super) fn insert(&mut self, position: usize) {
        self.0[position / 64] |= 1 << (position % 64);
    }

    /// Tests each member, and returns for each of the test's answers the members that got a yes.
    #[inline(always)]
    pub(super) fn sift<const N: usize>(
        self,
        mut test: impl FnMut(usize) -> [bool; N],
    ) -> [Self; N] {
        let mut sets = [Self::default(); N];
        for index in 0..BLOCK / 64 {
            let (mut left, mut words) = (self.0[index], [0; N]);
            while left != 0 {
                let answers = test(usize::from(64 * index as u8 + left.trailing_zeros() as u8));
                let bit = left & left.wrapping_neg();
                for (word, answer) in words.iter_mut().zip(answers) {
                    *word |= select_unpredictable(answer, bit, 0);
                }
                left ^= bit;
            }
            for (set, word) in sets.iter_mut().zip(words) {
                set.0[index] = word;
            }
        }
        sets
    }

    /// The members in order.
    #[inline]
    pub(super) fn iter(self) -> impl Iterator<Item = usize> {
        let (mut index, mut left) = (0, self.0[0]);
        std::iter::from_fn(move || {
            while left == 0 {
                index += 1;
                left = *self.0.get(index)?;
            }
            let position = 64 * index + left.trailing_zeros() as usize;
            left &= left - 1;
            Some(position % BLOCK)
        })
    }
}

impl Not for Positions {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        Self(self.0.map(|word| !word))
    }
}

impl BitAnd for Positions {
    type Output = Self;

    #[inline]
    fn bitand(self, other: Self) -> Self {
        Self(std::array::from_fn(|index| self.0[index] & other.0[index]))
    }
}

impl BitOr for Positions {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Self) -> Self {
        !(!self & !other)
    }
}
