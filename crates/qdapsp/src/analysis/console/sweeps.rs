//! What an experiment's sweeps show, in a line each.

use super::page::Page;
use crate::analysis::wording::{decimals, digits, estimate};
use crate::analysis::{BestValue, ExperimentAnalysis, GrowthAgainst};
use crate::settings::Parameter;

/// An experiment with more leaves them to the report.
const MOST_LINES: usize = 6;

pub(super) fn print(page: &mut Page, found: &ExperimentAnalysis) {
    // Which graph is the easiest is seldom the question.
    let of_algorithm = found.sweeps.iter().filter(|sweep| {
        matches!(sweep.parameter, Parameter::OfAlgorithm(_)) && !sweep.sizes.is_empty()
    });
    let sweeps = Vec::from_iter(of_algorithm);
    for sweep in sweeps.iter().filter(|_| sweeps.len() <= MOST_LINES) {
        let start = format!("Best {} for {}:", sweep.parameter, sweep.label);
        page.list(&start, sweep.sizes.iter().map(best));
    }
    let same_line =
        |a: &GrowthAgainst, b: &GrowthAgainst| (&a.against, &a.label) == (&b.against, &b.label);
    for sizes in found.against.chunk_by(same_line) {
        let start = format!("Exponent of {} for {}:", sizes[0].against, sizes[0].label);
        page.list(&start, sizes.iter().map(exponent));
    }
}

fn best(size: &BestValue) -> String {
    let number = |value: f64| match value.to_string() {
        short if short.len() <= 6 => short,
        _ => digits(value),
    };
    let others = match &size.indistinguishable[..] {
        [] => String::new(),
        few @ ([_] | [_, _] | [_, _, _]) => {
            let values = Vec::from_iter(few.iter().map(|one| number(one.value)));
            format!(" (or {})", values.join(", "))
        }
        many => format!(" (or {} others)", many.len()),
    };
    format!("{}{others} at n = {}", number(size.best.value), size.n)
}

fn exponent(growth: &GrowthAgainst) -> String {
    let exponent = growth.exponent.map(|one| estimate(one, decimals));
    let exponent = exponent.unwrap_or_else(|| "none, as fewer than two values have a mean,".into());
    format!("{exponent} at n = {}", growth.n)
}
