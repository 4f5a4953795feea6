//! Writing the files that derive from a folder's trials.

use std::path::Path;

use crate::error::{Error, Result};
use crate::results::{Contents, Folder, Results, Size, describe};
use crate::settings::{Bound, FitSettings};
use crate::terminal::{note, say};
use crate::words::{count, shell_word, some_lines};
use crate::{analysis, report};

/// The last stage to write.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Depth {
    Trials,
    Analysis,
    #[default]
    Report,
}

/// Returns the findings for standard output.
pub(super) fn derive(folder: &Folder, results: &Results, depth: Depth) -> Result<String> {
    let findings = write_derived(folder, results, depth);
    folder.check_in_place().and(findings)
}

fn write_derived(folder: &Folder, results: &Results, depth: Depth) -> Result<String> {
    let (path, word) = (folder.path(), shell_word(folder.path()));
    folder.write_trials(results)?;
    if results.sizes().any(|(.., size)| size.lacks_probes()) {
        note(format_args!(
            "some trials ran before the suite had its checkpoints or milestones, whose cells are \
             empty for them; run the suite into {word} to fill those"
        ));
    }
    if depth == Depth::Trials {
        if folder.has_analysis() {
            note(format_args!(
                "the analysis is from before; `qdapsp report {word}` renews it"
            ));
        }
        say(format_args!("Wrote {}", path.join("trials.csv").display()));
        return Ok(String::new());
    }
    let results = results.with_milestones();
    let results = &*results.pooled();
    let analysis = analysis::analyse(results);
    analysis::write(results, &analysis, path)?;
    if depth == Depth::Report {
        report::write(results, &analysis, path)?;
        say(format_args!("Wrote {}", path.join("report.html").display()));
    } else {
        say(format_args!("Wrote {}", path.join("fits.json").display()));
    }
    Ok(analysis::console(results, &analysis))
}

/// Analyses a folder again. Whatever `changes` sets replaces the suite's choice, this once.
pub(crate) fn report(path: &Path, changes: &FitSettings, depth: Depth) -> Result<String> {
    changes.check().map_err(Error::refused)?;
    Contents::check(path)?;
    let folder = Folder::hold(path)?;
    let mut results = Contents::read(path)?.into_results();
    if results.sizes().all(|(.., size)| size.trials.is_empty()) {
        return Err(Error::refused(format!(
            "{} has no finished trial to analyse; run its suite first",
            path.display()
        )));
    }
    for bound in changes.bounds.iter().flatten() {
        let mut sizes = results.sizes();
        sizes.try_for_each(|(.., size)| check_bound(bound, size))?;
    }
    for experiment in &mut results.experiments {
        let fit = &mut experiment.fit;
        if changes.bounds.is_some() {
            fit.bounds.clone_from(&changes.bounds);
            experiment.figures.guides = None;
        }
        fit.from = changes.from.or(fit.from);
        fit.to = changes.to.or(fit.to);
        fit.margin = changes.margin.or(fit.margin);
        let refusal = |cause| Error::refused(format!("in `{}`, {cause}", experiment.name));
        fit.check().map_err(refusal)?;
    }
    if let Some(missing) = missing(&results) {
        note(format_args!(
            "{missing}\nRun the suite again to finish them."
        ));
    }
    derive(&folder, &results, depth)
}

fn check_bound(bound: &Bound, size: &Size) -> Result<()> {
    if bound.needs_ell() && size.trials.iter().any(|trial| trial.ell.is_none()) {
        return Err(Error::refused(format!(
            "the bound `{bound}` needs ell, which is unknown because {} has a cycle of zero \
             weight; use a bound without ell",
            size.graph
        )));
    }
    let checked = (size.trials.first()).map(|trial| bound.check_at(size.n, trial.arcs.into()));
    checked.unwrap_or(Ok(())).map_err(Error::refused)
}

/// Names the trials that are not finished.
pub(super) fn missing(results: &Results) -> Option<String> {
    let (mut total, mut lines) = (0, Vec::new());
    for (experiment, series, size) in results.sizes() {
        let lacking = u64::from(size.planned) - size.trials.len() as u64;
        if lacking > 0 {
            total += lacking;
            let place = describe(experiment, series, size);
            lines.push(format!("{lacking} of {} for {place}", size.planned));
        }
    }
    (total > 0).then(|| format!("{} missing:{}", count(total, "trial"), some_lines(&lines)))
}
