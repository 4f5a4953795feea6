//! The analysis as files: `summary.csv`, `comparisons.csv` and `fits.json`.

use std::collections::BTreeSet;
use std::path::Path;

use polars::prelude::{Column, DataFrame};
use serde::Serialize;

use super::bootstrap::RESAMPLES;
use super::{
    Analysis, ClaimRow, Comparison, Estimated, GraphNote, GrowthAgainst, SeriesAnalysis,
    SizeComparison, Sweep,
};
use crate::error::{Error, Result};
use crate::files::{columns, spreadsheet_text, write_atomically, write_csv};
use crate::results::{Results, Series, setting_column};
use crate::settings::{DECLARED, Design};

/// Rises when a field of `fits.json` changes its meaning or goes away.
const FORMAT: u32 = 1;

pub(crate) fn write(results: &Results, analysis: &Analysis, folder: &Path) -> Result<()> {
    for (name, columns) in [
        ("summary.csv", summary(results, analysis)),
        ("comparisons.csv", comparisons(results, analysis)),
    ] {
        let path = folder.join(name);
        let table = DataFrame::new(columns[0].len(), columns);
        write_csv(
            &path,
            &mut table.map_err(|cause| Error::cannot_write(&path, cause))?,
        )?;
    }
    let path = folder.join("fits.json");
    let json = serde_json::to_string_pretty(&fits(results, analysis));
    let json = json.map_err(|cause| Error::cannot_write(&path, cause))?;
    write_atomically(&path, (json + "\n").as_bytes())
}

fn text(text: &str) -> String {
    spreadsheet_text(text).into_owned()
}

fn low(estimate: Option<Estimated>) -> Option<f64> {
    Some(estimate?.interval?.low)
}

fn high(estimate: Option<Estimated>) -> Option<f64> {
    Some(estimate?.interval?.high)
}

fn summary(results: &Results, analysis: &Analysis) -> Vec<Column> {
    let (mut names, mut designs, mut stored, mut sizes) = (vec![], vec![], vec![], vec![]);
    for (experiment, found) in results.experiments.iter().zip(&analysis.experiments) {
        for (series, found) in experiment.series.iter().zip(&found.series) {
            for (size, summary) in series.sizes.iter().zip(&found.sizes) {
                names.push((
                    &experiment.name,
                    found.label.to_string(),
                    &series.design.algorithm,
                    series.milestone.as_ref(),
                ));
                designs.push(series.at(size));
                stored.push(size);
                sizes.push(summary);
            }
        }
    }
    let mut table = columns![names, row,
        "experiment" => text(row.0),
        "series" => text(&row.1),
        "algorithm" => text(row.2),
    ];
    // A column never moves, so all settings but the first follow the statistics.
    let mut settings = DECLARED
        .iter()
        .map(|declared| setting_column(declared, designs.iter()));
    table.extend(settings.next());
    table.extend(columns![stored, size, "graph" => text(&size.graph)]);
    table.extend(columns![sizes, size,
        "n" => size.n as u64,
        "planned" => size.planned as u64,
        "trials" => size.trials as u64,
        "solved" => size.solved as u64,
        "mean" => size.mean.map(|mean| mean.value),
        "mean_low" => low(size.mean),
        "mean_high" => high(size.mean),
        "standard_deviation" => size.standard_deviation,
        "expected_running_time" => size.expected_running_time,
        "min" => size.min,
        "q05" => size.q05,
        "q25" => size.q25,
        "median" => size.median,
        "q75" => size.q75,
        "q95" => size.q95,
        "max" => size.max,
        "fitted" => size.fitted,
    ]);
    table.extend(columns![stored, size,
        "arcs" => size.mean_of(|trial| Some(trial.arcs)),
        "max_degree" => size.mean_of(|trial| Some(trial.max_degree)),
        "ell" => size.mean_of(|trial| trial.ell),
        "budget" => size.budget,
    ]);
    table.extend(columns![designs, design,
        "family" => design.family.as_deref(),
        "graph_name" => design.graph_name.as_deref().map(text),
    ]);
    table.extend(columns![sizes, size,
        "optimal_share" => size.optimal_share.map(|share| share.mean.value),
        "optimal_share_low" => low(size.optimal_share.map(|share| share.mean)),
        "optimal_share_high" => high(size.optimal_share.map(|share| share.mean)),
        "optimal_share_median" => size.optimal_share.map(|share| share.median),
    ]);
    table.extend(columns![stored, size,
        "optimal_by_mutation" => size.mean_of(|trial| Some(trial.counts?.by_mutation)),
        "optimal_by_crossover" => size.mean_of(|trial| Some(trial.counts?.by_crossover)),
    ]);
    table.extend(columns![names, row, "milestone" => row.3.map(|one| text(&one.name))]);
    table.extend(settings);
    add_family_parameters(&mut table, &designs);
    table
}

/// A column for each parameter that any family of the suite has.
fn add_family_parameters(table: &mut Vec<Column>, designs: &[Design]) {
    for key in BTreeSet::from_iter(designs.iter().flat_map(|one| one.graph_parameters.keys())) {
        // A program's own family may have any name for one.
        let name = match table.iter().any(|column| column.name() == key.as_str()) {
            true => format!("graph.{key}"),
            false => text(key),
        };
        let values = designs
            .iter()
            .map(|one| one.graph_parameters.get(key)?.number());
        table.push(Column::new(name.into(), Vec::from_iter(values)));
    }
}

fn comparisons(results: &Results, analysis: &Analysis) -> Vec<Column> {
    let (mut names, mut sizes) = (Vec::new(), Vec::<&SizeComparison>::new());
    for (experiment, found) in results.experiments.iter().zip(&analysis.experiments) {
        for pair in &found.comparisons {
            let labels = [pair.first, pair.second].map(|place| &found.series[place].label);
            names.extend(pair.sizes.iter().map(|_| (&experiment.name, labels)));
            sizes.extend(&pair.sizes);
        }
    }
    let mut table = columns![names, row,
        "experiment" => text(row.0),
        "first" => text(&row.1[0].to_string()),
        "second" => text(&row.1[1].to_string()),
    ];
    table.extend(columns![sizes, size,
        "n" => size.n as u64,
        "first_trials" => size.first_trials as u64,
        "second_trials" => size.second_trials as u64,
        "censored" => size.censored,
        "ratio" => size.ratio.map(|ratio| ratio.value),
        "ratio_low" => low(size.ratio),
        "ratio_high" => high(size.ratio),
        "effect_size" => size.effect_size,
        "test" => size.test.name(),
        "statistic" => size.statistic,
        "p_value" => size.p_value,
        "holm_p_value" => size.holm_p_value,
        "first_optimal_share" => size.optimal_share.map(|shares| shares.first),
        "second_optimal_share" => size.optimal_share.map(|shares| shares.second),
        "optimal_share_effect_size" => size.optimal_share.map(|shares| shares.effect_size),
        "optimal_share_p_value" => size.optimal_share.and_then(|shares| shares.p_value),
        "optimal_share_holm_p_value" => size.optimal_share.and_then(|shares| shares.holm_p_value),
    ]);
    table
}

#[derive(Serialize)]
struct Fits<'a> {
    format: u32,
    resamples: usize,
    finished_trials: u64,
    planned_trials: u64,
    experiments: Vec<ExperimentFits<'a>>,
    claims: Vec<&'a ClaimRow>,
    graph_notes: &'a [GraphNote],
}

#[derive(Serialize)]
struct ExperimentFits<'a> {
    name: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    milestone: Option<&'a str>,
    series: Vec<SeriesFits<'a>>,
    comparisons: &'a [Comparison],
    notes: &'a [String],
    sweeps: &'a [Sweep],
    against: &'a [GrowthAgainst],
}

#[derive(Serialize)]
struct SeriesFits<'a> {
    #[serde(flatten)]
    design: &'a Design,
    baseline: bool,
    #[serde(flatten)]
    found: &'a SeriesAnalysis,
}

fn fits<'a>(results: &'a Results, analysis: &'a Analysis) -> Fits<'a> {
    let series = |(series, found): (&'a Series, _)| SeriesFits {
        design: &series.design,
        baseline: series.baseline,
        found,
    };
    let experiments = results.experiments.iter().zip(&analysis.experiments);
    let experiments = experiments.map(|(experiment, found)| ExperimentFits {
        name: &experiment.name,
        milestone: experiment.milestone().map(|one| &*one.name),
        series: Vec::from_iter(experiment.series.iter().zip(&found.series).map(series)),
        comparisons: &found.comparisons,
        notes: &found.notes,
        sweeps: &found.sweeps,
        against: &found.against,
    });
    Fits {
        format: FORMAT,
        resamples: RESAMPLES,
        finished_trials: analysis.finished_trials,
        planned_trials: analysis.planned_trials,
        experiments: experiments.collect(),
        claims: analysis.claims.iter().chain(&analysis.controls).collect(),
        graph_notes: &analysis.graph_notes,
    }
}
