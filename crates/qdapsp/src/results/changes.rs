//! Whether a changed suite can take over a folder's trials.

use std::collections::BTreeMap;

use super::{Contents, Experiment, Results, Series, Size};
use crate::settings::Role;
use crate::words::{count, some_lines};

/// The finished trials that a suite has no place for.
pub(crate) struct Loss {
    pub trials: u64,
    /// The differences that cause it, one a line.
    pub reasons: String,
    /// Whether all that the folder holds comes from another seed.
    pub other_seed: bool,
}

impl Contents {
    pub(crate) fn loss_to(&self, new: &Results) -> Option<Loss> {
        let (old, mut lost) = (&self.results, self.records.beyond(new));
        let trials = Some(lost.values().sum()).filter(|&trials| trials > 0)?;
        let known = !old.experiments.is_empty();
        let mut reasons = Vec::new();
        if known && old.seed != new.seed {
            reasons.push(format!("the seed was {} and is now {}", old.seed, new.seed));
        } else {
            for (experiment, series, size) in old.sizes() {
                if reasons.len() < 100 && lost.remove(&size.key).is_some() {
                    let reason = incomparable(old, new, series, size);
                    let reason = reason.unwrap_or_else(|| dropped(new, experiment, series, size));
                    if !reasons.contains(&reason) {
                        reasons.push(reason);
                    }
                }
            }
        }
        if reasons.is_empty() {
            reasons.push("the journal holds trials of another suite".to_owned());
        }
        Some(Loss {
            trials,
            reasons: some_lines(&reasons),
            other_seed: known && old.seed != new.seed,
        })
    }
}

/// Why the same trials would now give other results, if they would.
fn incomparable(old: &Results, new: &Results, series: &Series, size: &Size) -> Option<String> {
    if new.sizes().any(|(.., other)| other.key == size.key) {
        return None;
    }
    let mut files = new
        .input_graphs
        .iter()
        .filter(|one| one.file == size.graph)
        .peekable();
    if files.peek().is_some() && files.all(|one| one.graph_sha256 != size.graph_identity) {
        return Some(format!(
            "the graph in {} has changed, or is read with other options",
            size.graph
        ));
    }
    for name in [&series.design.algorithm, &size.graph] {
        if change(&old.own_code, &new.own_code, name).is_some() {
            return Some(format!("the code of `{name}` has changed"));
        }
    }
    let mut engines = old.streams.keys();
    if let Some((engine, (was, is))) =
        engines.find_map(|name| Some((name, change(&old.streams, &new.streams, name)?)))
    {
        return Some(format!(
            "the random stream of the engine `{engine}` had version {was} in qdapsp {}, and has \
             version {is} in qdapsp {}",
            old.program, new.program
        ));
    }
    let (_, successor, _) = new
        .sizes()
        .find(|(.., other)| other.root_seed == size.root_seed)?;
    Some(format!(
        "the engine of `{}` was `{}` and is now `{}`, whose random stream differs",
        series.design.algorithm,
        series.design.settings.get("engine")?,
        successor.design.settings.get("engine")?
    ))
}

fn change<'a, T: PartialEq>(
    old: &'a BTreeMap<String, T>,
    new: &'a BTreeMap<String, T>,
    name: &str,
) -> Option<(&'a T, &'a T)> {
    old.get(name)
        .zip(new.get(name))
        .filter(|(was, is)| was != is)
}

fn dropped(new: &Results, experiment: &Experiment, series: &Series, size: &Size) -> String {
    let kept = new.sizes().filter(|(.., other)| other.key == size.key);
    let place = describe(experiment, series, size);
    match kept.map(|(.., other)| other.planned).max() {
        Some(now) => format!(
            "{place} had {} and now has {now}",
            count(size.planned.into(), "trial")
        ),
        None if new
            .experiments
            .iter()
            .all(|one| one.name != experiment.name) =>
        {
            format!("the experiment `{}` is gone", experiment.name)
        }
        None => format!("{place} is gone"),
    }
}

/// One size of one series, for a message.
pub(crate) fn describe(experiment: &Experiment, series: &Series, size: &Size) -> String {
    let (own, first) = (
        &series.design.settings,
        &experiment.series[0].design.settings,
    );
    let text = own.spelt(&series.design.algorithm, |declared| {
        declared.role == Role::Crossover || own.get(declared.key) != first.get(declared.key)
    });
    format!("`{text}` on {} in `{}`", size.graph, experiment.name)
}
