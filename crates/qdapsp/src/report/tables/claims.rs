//! The suite's claims against the measurements.

use super::growth::DRIFT;
use super::*;
use crate::analysis::{Analysis, ClaimAnalysis, ClaimRow, Measurement, Resolution, ThresholdTotal};
use crate::settings::{Label, Part};

/// A claim with more series shows the least favourable one.
const MOST_SHOWN: usize = 3;
const RESOLUTION: &str = "The resolution is the smallest error in the exponent that would have been rejected; with *, a factor log n would have shown too.";
const CAVEAT: &str = "Finite sizes neither prove nor refute an asymptotic claim, and a loose bound is consistent with the data, not confirmed by them.";

pub(in crate::report) fn line<'a>(subjects: &'a [Subject<'a>], one: &Measurement) -> &'a Line<'a> {
    &subjects[one.experiment].lines[one.series]
}

/// One row for each name of a claim.
pub(in crate::report) fn overview(
    results: &Results,
    analysis: &Analysis,
    subjects: &[Subject],
) -> Option<Table> {
    let row = |row: &ClaimRow| {
        let statement = |claim: &ClaimAnalysis| {
            let words = results.claims[claim.claim]
                .statement
                .as_deref()
                .map(Text::from);
            words.into_iter().chain([asymptotic(claim)])
        };

        vec![vec![
            Cell::of(row.name.as_str()),
            Cell(distinct(row.claims.iter().flat_map(statement))),
            tested(row, subjects),
            measurements(row, subjects),
            outcome(row),
        ]]
    };
    let columns = ["", "Claim", "Graphs and sizes", "Measurement", "Outcome"].map(Column::words);
    let caption =
        format!("The claims against the measurements, with 95% intervals. {DRIFT} {CAVEAT}");
    Table::new(
        "claims".to_owned(),
        caption,
        columns,
        analysis.claims.iter().map(row).collect(),
    )
}

fn asymptotic(claim: &ClaimAnalysis) -> Text {
    Text::asymptotic(claim.kind, &claim.bound)
}

/// The graphs, with the least and the greatest size that has trials.
fn tested(row: &ClaimRow, subjects: &[Subject]) -> Cell {
    let all = row.claims.iter().flat_map(|claim| &claim.series);
    let all = Vec::from_iter(all.map(|one| line(subjects, one).found));
    let span = |graphs: &Label| {
        let sizes = all
            .iter()
            .filter(|found| found.graphs == *graphs)
            .flat_map(|found| &found.sizes);
        let sizes = sizes.filter(|size| size.trials > 0).map(|size| size.n);
        sizes.clone().min().zip(sizes.max())
    };
    // Graphs that differ in their last parameter alone share a line, as in "tree, arity = 2, 3".
    let graphs = distinct(all.iter().map(|found| &found.graphs));
    let shared = |graphs: &Label| match graphs.0.last() {
        Some(Part::Value(last, _)) => (graphs.without(last), Some(last.clone()), span(graphs)),
        _ => (graphs.clone(), None, span(graphs)),
    };
    let describe = |common: (_, _, Option<(usize, usize)>)| {
        let mut alike = graphs.iter().filter(|graphs| shared(graphs) == common);
        let first = alike.next().map(|graphs| Text::label(graphs));
        let more = alike.filter_map(|graphs| match graphs.0.last()? {
            Part::Value(_, value) => Some(Text::value(value)),
            _ => None,
        });
        let sizes = common.2.map(|(from, to)| Text::sizes(from, to));
        Text::join(first.into_iter().chain(more), ", ") + ": " + sizes.unwrap_or("no trials".into())
    };
    let lines = distinct(graphs.iter().map(|graphs| shared(graphs)));
    Cell(lines.into_iter().map(describe).collect())
}

/// Each names its bound and its outcome where the row has several.
fn measurements(row: &ClaimRow, subjects: &[Subject]) -> Cell {
    let outcomes = row
        .claims
        .iter()
        .flat_map(|claim| &claim.series)
        .map(|one| one.outcome);
    let name_outcome = distinct(outcomes).len() > 1;
    let name_bound = distinct(row.claims.iter().map(|claim| &claim.bound)).len() > 1
        || (name_outcome && distinct(row.claims.iter().map(asymptotic)).len() > 1);
    let mut texts = Vec::new();
    for claim in &row.claims {
        let describe = |one: &Measurement| {
            let bound = name_bound.then(|| Text::from(" from ") + asymptotic(claim));
            let outcome = name_outcome.then(|| format!("; {}", one.outcome.words()));
            slopes(one, subjects) + bound.unwrap_or_default() + outcome.unwrap_or_default()
        };
        let worst = (row.worst_first().into_iter()).find(|it| it.0.claim == claim.claim);
        match (worst, claim.series.len()) {
            (Some((_, worst)), all) if all > MOST_SHOWN => texts
                .push(Text::from(format!("Least favourable of {all} series: ")) + describe(worst)),
            _ => texts.extend(claim.series.iter().map(describe)),
        }
    }
    texts.extend(beyond_thresholds(row));
    Cell(distinct(texts))
}

fn slopes(one: &Measurement, subjects: &[Subject]) -> Text {
    let line = line(subjects, one);
    let growth = &line.found.growth;
    let (Some(range), Some(drift), Some(exponent)) = (one.range, one.fit.drift, growth.exponent)
    else {
        return line.on_graphs() + ": no fit";
    };
    line.on_graphs()
        + ", "
        + Text::sizes(range.from, range.to)
        + ": exponent "
        + estimate(exponent, growth.exponent_interval)
        + ", drift "
        + estimate(drift, one.fit.drift_interval)
}

/// Each kind of threshold, for each claim of the row that names it.
fn beyond_thresholds(row: &ClaimRow) -> impl Iterator<Item = Text> {
    let describe = |total: &ThresholdTotal| {
        let constant = total
            .kind
            .title()
            .split_once(", ")
            .map(|parts| format!(" with {}", parts.1));
        let beyond = distinct([total.beyond, total.beyond + total.unknown].map(counted)).join("–");
        format!(
            "Beyond the explicit threshold{}: {beyond} of {} trials",
            constant.unwrap_or_default(),
            counted(total.trials)
        )
        .into()
    };
    row.claims
        .iter()
        .flat_map(|claim| &claim.thresholds)
        .map(describe)
}

/// With the counts behind it, unless they all agree.
fn outcome(row: &ClaimRow) -> Cell {
    let words = row.outcome.words();
    let counts = row
        .summary
        .strip_prefix(words)
        .map(str::trim)
        .filter(|counts| counts.contains(','));
    Cell([words].into_iter().chain(counts).map(Text::from).collect())
}

fn resolution(resolution: Resolution) -> String {
    let excess = resolution
        .excess
        .map_or("none".to_owned(), |excess| fixed(excess, 2));
    excess + if resolution.log_factor { "*" } else { "" }
}

pub(in crate::report) fn by_series(analysis: &Analysis, subjects: &[Subject]) -> Option<Table> {
    let group = |name: &str, claim: &ClaimAnalysis| {
        let row = |one: &Measurement| {
            vec![
                Cell::of(Text::from(name) + ": " + asymptotic(claim)),
                Cell::of(line(subjects, one).on_graphs()),
                range(one.range),
                measured(one.fit.constant, one.fit.constant_interval),
                measured(one.fit.drift, one.fit.drift_interval),
                Cell::of(one.outcome.words()),
                Cell::maybe(one.resolution.map(resolution)),
            ]
        };
        claim.series.iter().map(row).collect()
    };
    let groups = analysis
        .claims
        .iter()
        .flat_map(|row| row.claims.iter().map(|claim| group(&row.name, claim)));
    let columns = [
        Column::words("Claim"),
        Column::words("Series"),
        size_column("Fitted "),
        Column::numbers("Constant"),
        Column::numbers("Drift"),
        Column::words("Outcome"),
        Column::numbers("Resolution"),
    ];
    let caption = format!(
        "Each claim on each of its series, with 95% intervals. {DRIFT} {RESOLUTION} {CAVEAT}"
    );
    Table::new(
        "claims-by-series".to_owned(),
        caption,
        columns,
        groups.collect(),
    )
}
