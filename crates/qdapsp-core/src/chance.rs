//! Random choices, made from a generator's raw words so that no library's samplers can change
//! what a seed gives.

use crate::count_law::CountLaw;
use crate::fault::Fault;
use rand::Rng;

pub(crate) type Generator = rand_pcg::Pcg64Mcg;

/// The kinds of random choice that engines make. Tests put an enumerator in the generator's
/// place, and so get the exact probability of everything that an engine can do.
pub(crate) trait Chance {
    /// Uniform in `0..range`.
    fn below(&mut self, range: usize) -> usize;

    /// Starts `halves` with so many independent halves of words, for [`below_from`](Self::below_from).
    /// Zeros stand for numbers that are not drawn yet.
    fn fill_halves(&mut self, halves: &mut Vec<u32>, count: usize) {
        *halves = vec![0; count];
    }

    /// Exactly uniform in `0..range`, which must fit in 32 bits. Seldom needs more than `half`.
    fn below_from(&mut self, _half: u32, range: usize) -> usize {
        self.below(range)
    }

    /// Uniform among the allowed members of `0..range`, of which there must be one.
    fn below_where(&mut self, range: usize, allowed: impl Fn(usize) -> bool) -> usize;

    /// True with this probability.
    fn occurs(&mut self, probability: f64) -> bool;

    /// One of the options, in proportion to its weight. The weights add up to `total`.
    fn weighted(&mut self, total: f64, options: impl Iterator<Item = (usize, f64)>) -> usize;

    /// How many of so many independent events occur, each with this probability.
    fn binomial(&mut self, events: usize, probability: f64) -> usize;

    /// How many of so many variables of this law, all at least `least`, are greater.
    #[inline]
    fn going_on(&mut self, variables: usize, law: &CountLaw, least: usize) -> usize {
        self.binomial(variables, law.goes_on(least))
    }

    /// A variable of this law, given that it is at least `least`.
    fn count(&mut self, law: &CountLaw, least: usize) -> usize;

    /// Like [`below`](Self::below), for a range that seldom changes. The number may be one of
    /// several that were drawn ahead and shown to `prepare`.
    #[inline]
    fn below_ahead(&mut self, range: usize, _prepare: impl FnOnce(&[usize])) -> usize {
        self.below(range)
    }

    /// Whether `skip` may draw in the order that lets it fetch more from memory in time. The law is
    /// the same, but the stream is not, so only `auto-2` does.
    #[inline]
    fn has_foresight(&self) -> bool {
        false
    }

    /// Makes draws whose outcome does not reach the archive.
    fn aside(&mut self, draws: impl FnOnce(&mut Self)) {
        draws(self);
    }
}

impl<R: Rng + ?Sized> Chance for R {
    #[inline]
    fn below(&mut self, range: usize) -> usize {
        self.each_below([range])[0]
    }

    #[inline(never)]
    fn fill_halves(&mut self, halves: &mut Vec<u32>, count: usize) {
        if halves.len() <= count {
            halves.resize(count + 1, 0);
        }
        for pair in halves[..=count].as_chunks_mut().0 {
            *pair = self.halves();
        }
    }

    #[inline(always)]
    fn below_from(&mut self, half: u32, range: usize) -> usize {
        // Lemire's multiplication (2019), which seldom needs its division.
        let (wide, narrow) = (u64::from(half) * range as u64, range as u32);
        if (wide as u32) < narrow {
            std::hint::cold_path();
            if (wide as u32) < narrow.wrapping_neg() % narrow {
                return self.each_below([range])[0];
            }
        }
        (wide >> 32) as usize
    }

    #[inline]
    fn below_where(&mut self, range: usize, allowed: impl Fn(usize) -> bool) -> usize {
        loop {
            let drawn = self.below(range);
            if allowed(drawn) {
                return drawn;
            }
        }
    }

    #[inline]
    fn occurs(&mut self, probability: f64) -> bool {
        probability >= 1.0 || (probability > 0.0 && self.unit() <= probability)
    }

    #[inline]
    fn weighted(&mut self, total: f64, options: impl Iterator<Item = (usize, f64)>) -> usize {
        let (mut left, mut chosen) = (self.unit() * total, 0);
        // Rounding may leave a trace of `left`; the last possible option takes it.
        for (option, weight) in options.filter(|&(_, weight)| weight > 0.0) {
            (left, chosen) = (left - weight, option);
            if left <= 0.0 {
                break;
            }
        }
        chosen
    }

    /// Each event compares a uniform number with the probability, one binary digit at a time. A
    /// random bit decides half of them at each digit, so this takes two bits an event.
    fn binomial(&mut self, events: usize, mut probability: f64) -> usize {
        if probability >= 1.0 {
            return events;
        }
        let (mut occurred, mut undecided) = (0, events);
        while undecided > 0 && probability > 0.0 {
            let mut differing = (self.next_u64() & !(u64::MAX << (undecided % 64))).count_ones();
            for _ in 0..undecided / 64 {
                differing += self.next_u64().count_ones();
            }
            let digit = usize::from(probability >= 0.5);
            probability = 2.0 * probability - digit as f64;
            occurred += digit * differing as usize;
            undecided -= differing as usize;
        }
        occurred
    }

    #[inline]
    fn count(&mut self, law: &CountLaw, least: usize) -> usize {
        let mut count = least;
        while self.occurs(law.goes_on(count)) {
            count += 1;
        }
        count
    }
}

/// Draws that work on a generator's raw words, and so cannot be enumerated.
pub(crate) trait RawDraws: Rng {
    /// Uniform in (0, 1], in steps of 2⁻⁵³.
    #[inline]
    fn unit(&mut self) -> f64 {
        ((self.next_u64() >> 11) as i64 + 1) as f64 / (1_u64 << 53) as f64
    }

    /// Independent, exactly uniform numbers from one word, by Lemire's multiplication with
    /// rejection. The product of the ranges must fit in a word.
    #[inline]
    fn each_below<const N: usize>(&mut self, ranges: [usize; N]) -> [usize; N] {
        let product: u64 = ranges.iter().map(|&range| range as u64).product();
        loop {
            let (mut rest, mut drawn) = (self.next_u64(), [0; N]);
            for (digit, range) in drawn.iter_mut().zip(ranges) {
                let wide = u128::from(rest) * range as u128;
                (*digit, rest) = ((wide >> 64) as usize, wide as u64);
            }
            if rest >= product {
                return drawn;
            }
            std::hint::cold_path();
            if rest >= product.wrapping_neg() % product {
                return drawn;
            }
        }
    }

    /// Two independent halves of a word, for [`Chance::below_from`].
    #[inline]
    fn halves(&mut self) -> [u32; 2] {
        let word = self.next_u64();
        [(word >> 32) as u32, word as u32]
    }

    /// Keeps each bit of `among` independently with this probability, for about eight words. Each
    /// bit compares a uniform number with the probability, one binary digit at a time.
    #[inline]
    fn bits(&mut self, among: u64, probability: f64) -> u64 {
        if probability >= 1.0 || among == 0 {
            return among;
        }
        let mut digits = (probability * (1_u128 << 64) as f64) as u64;
        let (mut set, mut undecided) = (0, among);
        while undecided != 0 && digits != 0 {
            let digit = ((digits as i64) >> 63) as u64;
            let differing = undecided & self.next_u64();
            set |= differing & digit;
            undecided ^= differing;
            digits <<= 1;
        }
        set
    }

    /// A Poisson variable by Knuth's method: the number of uniform factors that keep a product
    /// above `chance_of_zero`, which is e^−mean.
    #[inline]
    fn poisson_by_product(&mut self, chance_of_zero: f64) -> usize {
        let (mut count, mut product) = (0, self.unit());
        while product > chance_of_zero {
            count += 1;
            product *= self.unit();
        }
        count
    }

    /// The number of attempts up to the first success, where `log_failure` is ln(1 − q).
    /// It saturates at `u64::MAX`.
    #[inline]
    fn attempts(&mut self, log_failure: f64) -> u64 {
        let mut failures = libm::log(self.unit()) / log_failure;
        if Fault::ShortenTinyWaits.is_on() && log_failure > -1e-6 {
            failures *= 0.98;
        }
        (failures as u64).saturating_add(1)
    }
}

impl<R: Rng + ?Sized> RawDraws for R {}

/// Lends out a copy of the generator, which the compiler can keep in registers.
#[inline(always)]
pub(crate) fn in_registers<T>(rng: &mut Generator, draws: impl FnOnce(&mut Generator) -> T) -> T {
    let mut local = rng.clone();
    let result = draws(&mut local);
    *rng = local;
    result
}
