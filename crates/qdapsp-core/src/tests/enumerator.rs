//! Takes the generator's place, and leads an engine through every outcome of its random choices.

use super::definition::{Cells, Law, ends};
use crate::chance::{Chance, Generator};
use crate::compact::{Change, CompactArchive};
use crate::count_law::CountLaw;

pub(crate) struct Enumerator {
    /// At each choice so far, the option taken and the number of options.
    trail: Vec<(usize, usize)>,
    position: usize,
    /// The options of the present choice. It is reused, since a check makes millions of choices.
    options: Vec<(usize, f64)>,
    probability: f64,
    /// What the counts of further operations may still add up to.
    operations_left: usize,
    /// Makes the draws that are thrown away.
    aside: Option<Generator>,
    pub has_foresight: bool,
}

/// The law of the offspring that change `archive`, when `iterate` runs on a copy of it.
pub(crate) fn enumerate<'p>(
    archive: &CompactArchive<'p>,
    cells: &Cells,
    most_operations: usize,
    mut iterate: impl FnMut(&mut CompactArchive<'p>, &mut Enumerator) -> Option<Change>,
) -> Law {
    let (mut law, mut trail, mut copy) = (Law::new(), Vec::new(), archive.clone());
    let mut options = Vec::new();
    loop {
        let mut chance = Enumerator {
            trail,
            position: 0,
            options,
            probability: 1.0,
            operations_left: most_operations - 1,
            aside: None,
            has_foresight: false,
        };
        if let Some(Change::Improved(cell) | Change::Tied { cell, .. }) =
            iterate(&mut copy, &mut chance)
        {
            let offspring: Vec<_> = copy.path(cell).iter().map(|node| node.index()).collect();
            if chance.probability > 0.0 && cells.get(&ends(&offspring)) != Some(&offspring) {
                *law.entry(offspring).or_default() += chance.probability;
            }
            copy = archive.clone();
        }
        (trail, options) = (chance.trail, chance.options);
        while trail
            .pop_if(|(taken, options)| *taken + 1 == *options)
            .is_some()
        {}
        match trail.last_mut() {
            Some((taken, _)) => *taken += 1,
            None => return law,
        }
    }
}

/// The first offspring whose probabilities differ by more than rounding, with both of them.
pub(crate) fn difference(found: &Law, expected: &Law) -> Option<String> {
    found.keys().chain(expected.keys()).find_map(|offspring| {
        let [found, expected] = [found, expected].map(|law| law.get(offspring).map_or(0.0, |p| *p));
        let equal = (found - expected).abs() <= 1e-10 * expected;
        (!equal).then(|| format!("{offspring:?} has probability {found:e}, not {expected:e}"))
    })
}

impl Enumerator {
    /// Takes the next of the options, which come with their probabilities.
    fn choose(&mut self, options: impl Iterator<Item = (usize, f64)>) -> usize {
        self.options.clear();
        self.options
            .extend(options.filter(|&(_, probability)| probability > 0.0));
        let options = &self.options;
        if let Some(rng) = &mut self.aside {
            return options[rng.below(options.len())].0;
        }
        if self.position == self.trail.len() {
            // What follows a cut has no probability, and needs no branches.
            let branches = if self.probability > 0.0 {
                options.len()
            } else {
                1
            };
            self.trail.push((0, branches));
        }
        let (option, probability) = options[self.trail[self.position].0];
        self.position += 1;
        self.probability *= probability;
        option
    }
}

impl Chance for Enumerator {
    fn below(&mut self, range: usize) -> usize {
        self.below_where(range, |_| true)
    }

    fn below_where(&mut self, range: usize, allowed: impl Fn(usize) -> bool) -> usize {
        let share = 1.0 / (0..range).filter(|&option| allowed(option)).count() as f64;
        self.choose(
            (0..range)
                .filter(|&option| allowed(option))
                .map(|option| (option, share)),
        )
    }

    fn occurs(&mut self, probability: f64) -> bool {
        let probability = probability.min(1.0);
        self.choose([(0, 1.0 - probability), (1, probability)].into_iter()) == 1
    }

    fn weighted(&mut self, total: f64, options: impl Iterator<Item = (usize, f64)>) -> usize {
        self.choose(options.map(|(option, weight)| (option, weight / total)))
    }

    fn binomial(&mut self, events: usize, probability: f64) -> usize {
        (0..events).filter(|_| self.occurs(probability)).count()
    }

    fn going_on(&mut self, variables: usize, law: &CountLaw, least: usize) -> usize {
        let going_on = self.binomial(variables, law.goes_on(least));
        if going_on > self.operations_left {
            self.probability = 0.0;
            return 0;
        }
        self.operations_left -= going_on;
        going_on
    }

    fn count(&mut self, law: &CountLaw, least: usize) -> usize {
        let mut count = least;
        while count <= self.operations_left && self.occurs(law.goes_on(count)) {
            count += 1;
        }
        match self.operations_left.checked_sub(count) {
            Some(left) => self.operations_left = left,
            None => self.probability = 0.0,
        }
        count
    }

    fn has_foresight(&self) -> bool {
        self.has_foresight
    }

    fn aside(&mut self, draws: impl FnOnce(&mut Self)) {
        self.aside = Some(Generator::new(self.trail.len() as u128));
        draws(self);
        self.aside = None;
    }
}
