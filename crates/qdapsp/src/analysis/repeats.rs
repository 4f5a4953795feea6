//! Trials that several series share, which a claim counts once. Seeds depend neither on the
//! experiment nor on the engine or the budget.

use std::collections::HashMap;

use crate::results::{Size, Trial};

/// For each group of sizes, the place of another that has all its trials and so stands for it.
/// Of groups with the very same trials, the first stands for the others.
pub(super) fn repeats(groups: &[&[Size]]) -> Vec<Option<usize>> {
    let extent = |group: &[Size]| {
        let trials = || group.iter().flat_map(|size| &size.trials);
        let time: u128 = trials().map(|trial| u128::from(trial.iterations)).sum();
        (trials().count(), time)
    };
    let mut largest_first = Vec::from_iter(0..groups.len());
    largest_first.sort_by_cached_key(|&place| std::cmp::Reverse(extent(groups[place])));

    let mut kept_by_seed = HashMap::<_, Vec<usize>>::new();
    let mut repeats = vec![None; groups.len()];
    for place in largest_first {
        let started = || groups[place].iter().filter(|size| !size.trials.is_empty());
        let has_all = |other: &usize| {
            started().all(|size| groups[*other].iter().any(|whole| contains(whole, size)))
        };
        let rivals = started()
            .next()
            .and_then(|size| kept_by_seed.get(&size.root_seed));
        repeats[place] = rivals.and_then(|rivals| rivals.iter().copied().find(has_all));
        for size in started().filter(|_| repeats[place].is_none()) {
            kept_by_seed.entry(size.root_seed).or_default().push(place);
        }
    }
    repeats
}

fn contains(whole: &Size, part: &Size) -> bool {
    let is_there = |trial: &Trial| {
        whole
            .trial(trial.number)
            .is_some_and(|run| match trial.solved {
                true => run.solved && run.iterations == trial.iterations,
                // A lower budget cuts the same trial short.
                false => run.iterations >= trial.iterations,
            })
    };
    (whole.root_seed, whole.n) == (part.root_seed, part.n) && part.trials.iter().all(is_there)
}
