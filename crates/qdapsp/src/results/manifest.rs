//! `manifest.json`: what a suite asks for, spelled out.

use std::collections::BTreeMap;
use std::path::Path;

use qdapsp_graphs::text::read_text;
use serde::Deserialize;

use super::{Checkpoint, Experiment, GroupTimes, Results, Series, Size, integrity};
use crate::error::{Error, Result};
use crate::files::write_atomically;
use crate::plan::identify;
use crate::suite::{self, MAX_TRIALS, Suite};

/// Rises when an older release could misread a folder. A folder states the lowest that holds it.
const FORMAT: u32 = 2;
const MAX_BYTES: usize = 256 << 20;

impl Results {
    /// The suite's results before any trial.
    pub(crate) fn planned(suite: &Suite) -> Self {
        let (mut streams, mut own_code) = (BTreeMap::new(), BTreeMap::new());
        let series = suite.experiments.iter().flat_map(|one| &one.series);
        for suite::Case {
            setting, source, ..
        } in series.flat_map(|series| &series.cases)
        {
            let engine = setting.working_engine();
            streams.insert(engine.to_string(), engine.stream_version());
            if let Some(fingerprint) = &setting.fingerprint {
                own_code.insert(setting.name.clone(), fingerprint.clone());
            }
            if let Some(fingerprint) = source.fingerprint() {
                own_code.insert(source.text().to_owned(), fingerprint.to_owned());
            }
        }
        let experiments = suite.experiments.iter().map(|experiment| Experiment {
            name: experiment.name.clone(),
            fit: experiment.fit.clone(),
            figures: experiment.figures.clone(),
            milestones: experiment.milestones.clone(),
            series: (experiment.series.iter())
                .map(|series| planned_series(suite.seed, series))
                .collect(),
        });
        let experiments = Vec::from_iter(experiments);
        let mut series = experiments.iter().flat_map(|one| &one.series);
        // The first release would count a control against the suite.
        let is_new = series.any(needs_format_2) || suite.claims.iter().any(|claim| claim.control);
        Self {
            format: if is_new { 2 } else { 1 },
            streams,
            program: env!("CARGO_PKG_VERSION").to_owned(),
            seed: suite.seed,
            suite_file: suite.file_name.clone(),
            input_graphs: suite.input_graphs.clone(),
            own_code,
            experiments,
            claims: suite.claims.clone(),
        }
    }
}

/// Whether the first release would misread the series, or take it for damage.
fn needs_format_2(series: &Series) -> bool {
    const IN_FORMAT_1: [&str; 5] = [
        "crossover_probability",
        "mutation_mean",
        "ties",
        "parents",
        "engine",
    ];
    let mut settings = series.design.settings.iter();
    settings.any(|(declared, _)| !IN_FORMAT_1.contains(&declared.key))
        || series.design.graph_name.is_some()
        || series.has_instances()
        || (series.sizes.iter()).any(|size| !size.formula_values.is_empty())
        || (series.sizes.iter()).any(|size| size.checkpoints.len() + size.milestones.len() > 0)
}

fn planned_series(seed: u64, series: &suite::Series) -> Series {
    let sizes = series.cases.iter().map(|case| {
        let (key, root_seed) = identify(seed, &case.setting, &case.source);
        let checkpoints = case.probes.checkpoints.iter().map(|&iteration| Checkpoint {
            iteration,
            states: Vec::new(),
        });
        let milestones = case.probes.groups.iter().map(|&group| GroupTimes {
            group,
            trials: Vec::new(),
        });
        Size {
            n: case.source.nodes(),
            graph: case.source.text().to_owned(),
            graph_identity: case.source.identity().to_owned(),
            key,
            root_seed,
            traced: case.traced,
            planned: case.trials,
            budget: case.budget,
            formula_values: case.formula_values.clone(),
            unmet_premises: case.source.unmet_premises().map(Vec::from),
            checkpoints: checkpoints.collect(),
            milestones: milestones.collect(),
            trials: Vec::new(),
            trace: None,
        }
    });
    Series {
        design: series.design.clone(),
        fresh_graphs: series.cases.iter().any(|case| case.source.is_fresh()),
        baseline: series.baseline,
        milestone: None,
        sizes: sizes.collect(),
    }
}

pub(super) fn write(path: &Path, results: &Results) -> Result<()> {
    let json = serde_json::to_string_pretty(results).and_then(|json| integrity::sealed(&json));
    let json = json.map_err(|cause| Error::cannot_write(path, cause))?;
    write_atomically(path, json.as_bytes())
}

/// The results, and the refusal that is due if the file contradicts itself.
pub(super) fn read(path: &Path) -> Result<(Results, Option<Error>)> {
    /// All that every release agrees on.
    #[derive(Deserialize)]
    struct Versions {
        format: u32,
        program: Option<String>,
    }

    let damaged = |cause: &dyn std::fmt::Display| {
        Error::refused(format!(
            "{} is damaged, was edited, or is another program's: {cause}. If the folder is qdapsp's, delete \
             this file and run its suite again, which keeps the finished trials",
            path.display()
        ))
    };
    let text = read_text(path, MAX_BYTES, None).map_err(Error::refused)?;
    let versions: Versions = serde_json::from_str(text.as_str()).map_err(|e| damaged(&e))?;
    if versions.format > FORMAT {
        return Err(Error::refused(format!(
            "{} comes from a newer qdapsp ({}) and has format {}, but this is {} and reads up to \
             format {FORMAT}; update qdapsp",
            path.display(),
            versions.program.unwrap_or_default().escape_debug(),
            versions.format,
            env!("CARGO_PKG_VERSION")
        )));
    }
    let results = serde_json::from_str(text.as_str()).map_err(|e| damaged(&e))?;
    check(&results).map_err(|cause| damaged(&cause))?;
    let plain = serde_json::from_str(text.as_str()).map_err(|e| damaged(&e))?;
    let flaw = integrity::flaw(&results, &plain);
    Ok((results, flaw.map(|cause| damaged(&cause))))
}

/// What the later stages take for granted.
fn check(results: &Results) -> std::result::Result<(), String> {
    for experiment in &results.experiments {
        experiment.fit.check()?;
        let in_order = |series: &Series| {
            let sizes = &series.sizes;
            sizes.first().is_some_and(|size| size.n > 0)
                && sizes.is_sorted_by_key(|size| size.n)
                && (series.design.family.is_none() || !series.has_instances())
        };
        if experiment.series.is_empty() || !experiment.series.iter().all(in_order) {
            return Err("an experiment lacks series with ascending sizes".to_owned());
        }
        let mut sizes = experiment.series.iter().flat_map(|series| &series.sizes);
        if sizes.any(|size| size.milestones.len() != experiment.milestones.len()) {
            return Err("a size lacks one of its experiment's milestones".to_owned());
        }
    }
    let exists = |&(i, j): &(usize, usize)| {
        (results.experiments.get(i)).is_some_and(|one| j < one.series.len())
    };
    let trials = results.sizes().map(|(.., size)| u64::from(size.planned));
    if !results
        .claims
        .iter()
        .flat_map(|one| &one.series)
        .all(exists)
    {
        Err("a claim is about a series that does not exist".to_owned())
    } else if trials.sum::<u64>() > MAX_TRIALS {
        Err("it plans more trials than a suite can have".to_owned())
    } else {
        Ok(())
    }
}
