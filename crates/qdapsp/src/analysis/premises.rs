//! Whether a series meets what a theorem assumes.

use qdapsp_graphs::Family;

use super::at;
use crate::results::{Series, Size};
use crate::settings::Premise;

pub(super) fn fails(premise: Premise, series: &Series, size: &Size) -> bool {
    let recorded = size
        .unmet_premises
        .iter()
        .flatten()
        .any(|it| *it == premise);
    // Trials betray some failures too, which covers older folders and graphs drawn for each trial.
    let mut trials = size.trials.iter();
    let all_pairs = size.n * (size.n - 1);
    recorded
        || match premise {
            Premise::Connectivity => {
                (size.trace.as_ref()).is_some_and(|trace| (trace.cells as usize) < all_pairs)
            }
            Premise::PositiveWeights => trials.any(|trial| trial.ell.is_none()),
            Premise::ConstantCrossover => {
                let settings = &series.design.settings;
                settings.number("crossover_probability").is_none()
            }
        }
}

/// A phrase that names each of these premises that fails, and where. None if all hold.
pub(super) fn failures(premises: &[Premise], series: &Series) -> Option<String> {
    let failure = |&premise: &Premise| {
        let sizes = (series.sizes.iter()).filter(|size| fails(premise, series, size));
        let sizes = Vec::from_iter(sizes.map(|size| size.n));
        (!sizes.is_empty()).then(|| match premise {
            Premise::Connectivity => format!("a graph is not strongly connected at {}", at(&sizes)),
            Premise::PositiveWeights => format!("an arc has weight zero at {}", at(&sizes)),
            Premise::ConstantCrossover => "p_c depends on n".to_owned(),
        })
    };
    let all = Vec::from_iter(premises.iter().filter_map(failure));
    (!all.is_empty()).then(|| all.join(", and "))
}

/// Whether the folder is too old to say what these graphs are like. Every built-in family is
/// strongly connected and has positive weights.
pub(super) fn are_unrecorded(series: &Series) -> bool {
    let family = series.design.family.as_deref();
    !family.is_some_and(|name| Family::NAMES.contains(&name))
        && (series.sizes.iter()).any(|size| size.unmet_premises.is_none())
}
