//! Sets of nodes as bits.

use crate::table;

/// n rows of n bits.
#[derive(Clone)]
pub(super) struct BitMatrix {
    words: Vec<u64>,
    row_words: usize,
}

impl BitMatrix {
    pub(super) fn new(rows: usize) -> Self {
        let row_words = rows.div_ceil(64);
        Self {
            words: vec![0; rows * row_words],
            row_words,
        }
    }

    #[inline]
    pub(super) fn row(&self, row: usize) -> &[u64] {
        &self.words[row * self.row_words..][..self.row_words]
    }

    #[inline]
    pub(super) fn prefetch_row(&self, row: usize) {
        for word in (0..self.row_words).step_by(8) {
            table::prefetch(&self.words, row * self.row_words + word);
        }
    }

    #[inline]
    pub(super) fn set(&mut self, row: usize, column: usize, value: bool) {
        let word = &mut self.words[row * self.row_words + column / 64];
        *word = *word & !(1 << (column % 64)) | u64::from(value) << (column % 64);
    }

    /// Keeps the bits whose row and column pass the test.
    pub(super) fn retain(&mut self, keep: impl Fn(usize, usize) -> bool) {
        for (row, words) in self.words.chunks_mut(self.row_words.max(1)).enumerate() {
            retain(words, |column| keep(row, column));
        }
    }
}

/// Writes the intersection into `both`, and returns its size.
#[inline]
pub(super) fn intersect(first: &[u64], second: &[u64], both: &mut [u64]) -> usize {
    let mut count = 0;
    for ((both, first), second) in both.iter_mut().zip(first).zip(second) {
        *both = first & second;
        count += both.count_ones() as usize;
    }
    count
}

/// Keeps the members that pass the test, and returns their number.
#[inline]
pub(super) fn retain(words: &mut [u64], keep: impl Fn(usize) -> bool) -> usize {
    let mut count = 0;
    for (index, word) in words.iter_mut().enumerate() {
        let (mut left, mut kept) = (*word, 0);
        while left != 0 {
            let bit = left.trailing_zeros() as usize;
            let keeps = keep(64 * index + bit);
            kept |= u64::from(keeps) << bit;
            count += usize::from(keeps);
            left &= left - 1;
        }
        *word = kept;
    }
    count
}

/// Keeps the members whose value is at most `limit`, and returns their number.
#[inline]
pub(super) fn retain_at_most(words: &mut [u64], values: &[u16], limit: u16) -> usize {
    let mut count = 0;
    for (word, values) in words
        .iter_mut()
        .zip(values.chunks(64))
        .filter(|(word, _)| **word != 0)
    {
        *word &= match values.first_chunk::<64>() {
            Some(values) => at_most(values, limit),
            None => values
                .iter()
                .rfold(0, |bits, &value| bits << 1 | u64::from(value <= limit)),
        };
        count += word.count_ones() as usize;
    }
    count
}

/// A bit for each value, written so that the compiler compares many at once.
#[inline]
fn at_most(values: &[u16; 64], limit: u16) -> u64 {
    /// Multiplying by this gathers the lowest bit of each byte in the top byte.
    const GATHER: u64 = 0x0102_0408_1020_4080;
    let flags = values.map(|value| u8::from(value <= limit));
    let gathered = |bytes: &[u8; 8]| u64::from_le_bytes(*bytes).wrapping_mul(GATHER) >> 56;
    flags
        .as_chunks()
        .0
        .iter()
        .rfold(0, |bits, bytes| bits << 8 | gathered(bytes))
}

/// The member with so many smaller ones.
#[inline]
pub(super) fn nth(words: &[u64], mut smaller: usize) -> Option<usize> {
    for (index, &word) in words.iter().enumerate() {
        let count = word.count_ones() as usize;
        if smaller < count {
            let rest = (0..smaller).fold(word, |word, _| word & (word - 1));
            return Some(64 * index + rest.trailing_zeros() as usize);
        }
        smaller -= count;
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::chance::Chance;

    #[test]
    fn sets_of_several_words_agree_with_plain_lists() {
        let rng = &mut crate::tests::graphs::generator(1);
        for nodes in [3, 64, 65, 200] {
            let (mut matrix, mut both) = (BitMatrix::new(nodes), vec![0; nodes.div_ceil(64)]);
            let sets = [(); 2].map(|()| (0..nodes).map(|_| rng.occurs(0.8)).collect::<Vec<_>>());
            for (row, set) in sets.iter().enumerate() {
                (0..nodes).for_each(|node| matrix.set(row, node, set[node]));
            }
            let stamps: Vec<u16> = (0..nodes).map(|_| 32_765 + rng.below(6) as u16).collect();
            let mut expected: Vec<_> = (0..nodes)
                .filter(|&node| sets[0][node] && sets[1][node])
                .collect();
            assert_eq!(
                intersect(matrix.row(0), matrix.row(1), &mut both),
                expected.len()
            );
            expected.retain(|&node| stamps[node] <= 32_768);
            assert_eq!(retain_at_most(&mut both, &stamps, 32_768), expected.len());
            expected.retain(|node| node % 3 > 0);
            assert_eq!(retain(&mut both, |node| node % 3 > 0), expected.len());
            assert_eq!(
                (0..).map_while(|rank| nth(&both, rank)).collect::<Vec<_>>(),
                expected
            );
        }
    }
}
