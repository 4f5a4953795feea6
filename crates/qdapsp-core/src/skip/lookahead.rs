//! Drawing parents a few at a time, so that their cells come from memory side by side.

use crate::chance::{Chance, Generator};
use crate::count_law::CountLaw;
use crate::fault::Fault;

const AHEAD: usize = 24;
/// Smaller archives stay in the processor's cache.
const LEAST_CELLS: usize = 1 << 14;

/// Uniform indices that nothing has yet depended on, so that each is as good as a fresh one.
#[derive(Clone, Default)]
pub(super) struct DrawnParents {
    indices: Vec<usize>,
    population: usize,
}

/// The generator, but for parents that were drawn ahead.
pub(super) struct Lookahead<'a, const FORESIGHT: bool> {
    pub rng: &'a mut Generator,
    pub drawn: &'a mut DrawnParents,
}

impl<const FORESIGHT: bool> Chance for Lookahead<'_, FORESIGHT> {
    #[inline]
    fn has_foresight(&self) -> bool {
        FORESIGHT
    }

    #[inline]
    fn below_ahead(&mut self, range: usize, prepare: impl FnOnce(&[usize])) -> usize {
        let (
            DrawnParents {
                indices,
                population,
            },
            rng,
        ) = (&mut *self.drawn, &mut *self.rng);
        if *population != range {
            *population = range;
            indices.clear();
        } else if indices.is_empty() && range >= LEAST_CELLS {
            let range = range >> u8::from(Fault::DrawAheadFromHalf.is_on());
            indices.extend((0..AHEAD).map(|_| rng.below(range)));
            prepare(indices);
        }
        indices.pop().unwrap_or_else(|| rng.below(range))
    }

    #[inline]
    fn binomial(&mut self, events: usize, probability: f64) -> usize {
        self.rng.binomial(events, probability)
    }

    #[inline]
    fn below(&mut self, range: usize) -> usize {
        self.rng.below(range)
    }

    #[inline]
    fn below_where(&mut self, range: usize, allowed: impl Fn(usize) -> bool) -> usize {
        self.rng.below_where(range, allowed)
    }

    #[inline]
    fn occurs(&mut self, probability: f64) -> bool {
        self.rng.occurs(probability)
    }

    #[inline]
    fn weighted(&mut self, total: f64, options: impl Iterator<Item = (usize, f64)>) -> usize {
        self.rng.weighted(total, options)
    }

    #[inline]
    fn count(&mut self, law: &CountLaw, least: usize) -> usize {
        self.rng.count(law, least)
    }
}
