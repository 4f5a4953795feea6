//! Statistics and fits. `docs/statistics.md` states the methods.

mod against;
mod best;
mod bootstrap;
mod claims;
mod compare;
mod console;
mod curve;
mod distributions;
mod drift;
mod growth;
mod lower_order;
mod model;
mod outcome;
mod output;
mod premises;
mod ranks;
mod regression;
mod repeats;
mod sample;
mod shares;
mod table;
#[cfg(test)]
pub(crate) mod tests;
mod thresholds;
mod wording;

pub(crate) use console::{console, table_console};
pub(crate) use model::*;
pub(crate) use output::write;
pub(crate) use sample::quantile;
pub(crate) use shares::share_text;
pub(crate) use table::{Condition, TableOptions, fit_table};

use crate::results::{Experiment, Results, Series, graphs_label, labels};
use growth::Fitter;
use sample::Sample;

/// Analyses whatever trials are finished. What cannot be computed is absent, with a warning.
pub(crate) fn analyse(results: &Results) -> Analysis {
    let of_series = |series: &Series| Vec::from_iter(series.sizes.iter().map(Sample::of));
    let of_experiment = |one: &Experiment| Vec::from_iter(one.series.iter().map(of_series));
    let samples = Vec::from_iter(results.experiments.iter().map(of_experiment));

    let (mut fitters, mut experiments) = (Vec::new(), Vec::new());
    for (place, (experiment, samples)) in results.experiments.iter().zip(&samples).enumerate() {
        // The paper's thresholds are for whole trials, unless a claim holds a milestone to them.
        let mut explicit = results.claims.iter().filter(|one| one.explicit.is_some());
        let has_thresholds = experiment.milestone().is_none()
            || explicit.any(|claim| claim.series.iter().any(|one| one.0 == place));
        let own = Vec::from_iter(samples.iter().map(|one| Fitter::new(one, &experiment.fit)));
        let labelled = (experiment.series.iter()).zip(labels(&experiment.series));
        let series = labelled.zip(&own).map(|((series, label), fitter)| {
            let (thresholds, untested) = match has_thresholds {
                true => thresholds::checks(series, fitter.samples),
                false => Default::default(),
            };
            let mut growth = fitter.growth();
            growth.warnings.extend(untested);
            SeriesAnalysis {
                label,
                graphs: graphs_label(series, &experiment.series),
                sizes: fitter.summaries(),
                growth,
                thresholds,
            }
        });
        let series = Vec::from_iter(series);
        let comparisons = compare::comparisons(&experiment.series, samples);
        experiments.push(ExperimentAnalysis {
            sweeps: best::sweeps(&experiment.series, &series),
            against: against::growths(experiment, &series, samples),
            notes: compare::notes(&comparisons, &experiment.series, &series),
            series,
            comparisons,
        });
        fitters.push(own);
    }
    let sizes = || {
        results
            .sizes()
            .filter(|(_, series, _)| series.milestone.is_none())
    };
    let rows = claims::rows(results, &fitters, &experiments).into_iter();
    let (controls, claims) = rows.partition(|row| row.rejected.is_some());
    let graph_notes = results.input_graphs.iter().flat_map(|graph| {
        (graph.notes.iter().cloned()).map(|note| GraphNote {
            file: graph.file.clone(),
            note,
        })
    });
    Analysis {
        graph_notes: graph_notes.collect(),
        claims,
        controls,
        experiments,
        finished_trials: sizes().map(|(.., size)| size.trials.len() as u64).sum(),
        planned_trials: sizes().map(|(.., size)| u64::from(size.planned)).sum(),
    }
}
