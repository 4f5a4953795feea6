//! The trials by algorithm, graph and size, whichever experiment ran them.

use std::collections::BTreeMap;

use crate::results::{Results, Series, Size, Trial, family_label, setting_labels};

/// A family with its parameters, or the graph of one file.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Problem {
    /// The same in every results folder, whatever a file is called.
    pub identity: String,
    pub name: String,
}

/// One algorithm on one problem.
pub(super) struct Group<'a> {
    /// Any of the series that it comes from, for the algorithm's settings.
    pub series: &'a Series,
    /// By n, and then by the trial's number.
    pub sizes: BTreeMap<usize, BTreeMap<u32, Trial>>,
}

/// Keyed by the algorithm's name. Experiments that overlap ran the same trials from the same
/// seeds, so each counts once, with the furthest that it got.
pub(super) fn groups(results: &Results) -> BTreeMap<(String, Problem), Group<'_>> {
    let all = Vec::from_iter(results.experiments.iter().flat_map(|one| &one.series));
    let mut names = BTreeMap::new();
    let mut groups = BTreeMap::new();
    for (&series, algorithm) in all.iter().zip(setting_labels(&all)) {
        for size in series.sizes.iter().filter(|size| !size.trials.is_empty()) {
            let problem = problem(series, size);
            let problem = names.entry(problem.identity.clone()).or_insert(problem);
            let group = groups.entry((algorithm.to_string(), problem.clone()));
            let sizes = BTreeMap::new();
            let group: &mut Group = group.or_insert(Group { series, sizes });
            let trials = group.sizes.entry(size.n).or_default();
            for trial in &size.trials {
                let known = trials.entry(trial.number).or_insert(*trial);
                if (trial.solved, trial.iterations) > (known.solved, known.iterations) {
                    *known = *trial;
                }
            }
        }
    }
    groups
}

fn problem(series: &Series, size: &Size) -> Problem {
    match family_label(series) {
        Some(family) => Problem {
            identity: family.to_string(),
            name: family.to_string(),
        },
        None => Problem {
            identity: size.graph_identity.clone(),
            name: size.graph.clone(),
        },
    }
}
