//! The short table that ends a run.

use super::notes::{DETAILS, Notes};
use super::page::Page;
use super::sweeps;
use crate::analysis::wording::{decimals, digits, estimate, percent, with_interval};
use crate::analysis::{
    Analysis, ClaimOutcome, ClaimRow, GraphNote, SeriesAnalysis, SizeRange, Verdict, share_text,
};
use crate::results::{Experiment, Results};

const MOST_LOCAL_DRIFTS: usize = 4;
/// Series that are explained under one claim.
const MOST_EXPLAINED: usize = 2;
const MOST_GRAPH_NOTES: usize = 4;

pub(crate) fn console(results: &Results, analysis: &Analysis) -> String {
    let mut page = Page::default();
    let (finished, planned) = (analysis.finished_trials, analysis.planned_trials);
    if finished < planned {
        page.heading(&format!(
            "Unfinished: this covers {finished} of {planned} trials."
        ));
    }
    let notes = Notes::of(analysis);
    for (experiment, found) in results.experiments.iter().zip(&analysis.experiments) {
        page.heading(&heading(experiment, &found.series));
        if found.series.iter().all(|series| series.sizes.len() == 1) {
            times(&mut page, &found.series, &notes);
        } else {
            fits(&mut page, &found.series, &notes);
        }
        optimal_shares(&mut page, &found.series);
        sweeps::print(&mut page, found);
        found.notes.iter().for_each(|note| page.paragraph(2, note));
    }
    notes.print(&mut page);
    graph_notes(&mut page, &analysis.graph_notes);
    if !analysis.claims.is_empty() {
        page.heading("Claims (finite sizes neither prove nor refute an asymptotic claim)");
    }
    for row in &analysis.claims {
        claim(&mut page, row, results, analysis);
    }
    if !analysis.controls.is_empty() {
        page.heading("Controls (false bounds, which should be rejected)");
    }
    for row in &analysis.controls {
        claim(&mut page, row, results, analysis);
    }
    page.finish()
}

/// A run said these at its start too, but that may be hours ago.
fn graph_notes(page: &mut Page, notes: &[GraphNote]) {
    if !notes.is_empty() {
        page.heading("Noted on reading the graph files");
    }
    let notes = notes
        .iter()
        .map(|GraphNote { file, note }| format!("{file}: {note}."));
    first_few(page, 2, &Vec::from_iter(notes), MOST_GRAPH_NOTES);
}

fn first_few(page: &mut Page, indent: usize, items: &[String], most: usize) {
    for item in items.iter().take(most) {
        page.paragraph(indent, &format!("- {item}"));
    }
    if let more @ 1.. = items.len().saturating_sub(most) {
        page.paragraph(indent, &format!("- {more} more: see {DETAILS}."));
    }
}

/// The experiment's name, and the graphs if its series share them.
fn heading(experiment: &Experiment, all: &[SeriesAnalysis]) -> String {
    let (name, design) = (experiment.name.as_str(), &experiment.series[0].design);
    let graphs = all.first().map(|first| &first.graphs);
    match graphs.filter(|graphs| all.iter().all(|series| series.graphs == **graphs)) {
        Some(graphs) if design.family.as_deref() == Some(name) && design.graph_name.is_none() => {
            graphs.to_string()
        }
        Some(graphs) if graphs.to_string() == name => name.to_owned(),
        Some(graphs) => format!("{name}, on {graphs}"),
        None => name.to_owned(),
    }
}

/// At a single size nothing grows, and the times themselves are the result.
fn times(page: &mut Page, all: &[SeriesAnalysis], notes: &Notes) {
    let row = |series: &SeriesAnalysis| {
        let size = &series.sizes[0];
        let mean = size.mean.map(|mean| estimate(mean, digits));
        [
            series.label.to_string(),
            size.n.to_string(),
            format!("{}/{}", size.solved, size.trials),
            mean.unwrap_or_else(|| "-".to_owned()),
            with_interval(size.median, None, digits),
            notes.numbers(&series.growth.warnings),
        ]
    };
    let header = ["series", "n", "solved", "mean [95%]", "median", "notes"];
    page.table(header, &Vec::from_iter(all.iter().map(row)));
}

/// How far the series came, at the largest size at which some ran out of budget.
fn optimal_shares(page: &mut Page, all: &[SeriesAnalysis]) {
    let sizes = all.iter().flat_map(|series| &series.sizes);
    let ran_out = sizes.filter(|size| size.solved < size.trials && size.optimal_share.is_some());
    let Some(n) = ran_out.map(|size| size.n).max() else {
        return;
    };
    let row = |series: &SeriesAnalysis| {
        let share = series
            .sizes
            .iter()
            .find(|size| size.n == n)?
            .optimal_share?;
        Some([series.label.to_string(), estimate(share.mean, share_text)])
    };
    let header = format!("optimal cells at the budget, n = {n} [95%]");
    page.table(
        ["series", &header],
        &Vec::from_iter(all.iter().filter_map(row)),
    );
}

fn fits(page: &mut Page, all: &[SeriesAnalysis], notes: &Notes) {
    let header = [
        "series",
        "fitted n",
        "exponent [95%]",
        "closest bound",
        "verdict",
        "notes",
    ];
    let rows = Vec::from_iter(all.iter().map(|series| fit_row(series, notes)));
    page.table(header, &rows);
    for series in all {
        faster_growth(page, series);
    }
}

fn fit_row(series: &SeriesAnalysis, notes: &Notes) -> [String; 6] {
    let growth = &series.growth;
    let closest = growth.closest_fit();
    [
        series.label.to_string(),
        (growth.range).map_or("-".to_owned(), |r| format!("{}-{}", r.from, r.to)),
        with_interval(growth.exponent, growth.exponent_interval, decimals),
        closest.map_or("-".to_owned(), |fit| fit.bound.to_string()),
        (closest.map_or("undecided", |fit| fit.verdict.name())).to_owned(),
        notes.numbers(&growth.warnings),
    ]
}

/// `grows-faster` is easily misread as a refutation, so it never stands alone.
fn faster_growth(page: &mut Page, series: &SeriesAnalysis) {
    let closest = series.growth.closest_fit();
    let Some(fit) = closest.filter(|fit| fit.verdict == Verdict::GrowsFaster) else {
        return;
    };
    let last = &fit.local_drifts[fit.local_drifts.len().saturating_sub(MOST_LOCAL_DRIFTS)..];
    let drifts = Vec::from_iter(last.iter().map(|local| decimals(local.slope.value)));
    let mut text = format!("{}: local drifts {}", series.label, drifts.join(", "));
    if let Some(lower) = fit.lower_order {
        let (a, b) = (digits(lower.a.value), digits(lower.b.value));
        let error = percent(lower.largest_error);
        text += &format!("; bound * ({a} + {b}/ln n) is within {error}").replace("+ -", "- ");
    }
    page.paragraph(4, &text);
}

/// The row's outcome, and the reasons for the worst of what is not plainly consistent.
fn claim(page: &mut Page, row: &ClaimRow, results: &Results, analysis: &Analysis) {
    let measurements = || row.claims.iter().flat_map(|claim| &claim.series);
    let ranges = || measurements().filter_map(|one| one.range);
    let from = ranges().map(|range| range.from).min();
    let span = from.zip(ranges().map(|range| range.to).max());
    let span = span.map(|(from, to)| format!(", for {}", SizeRange { from, to }));
    let span = span.unwrap_or_default();
    let rejection = row.rejection().map(|words| format!("{words}; "));
    let rejection = rejection.unwrap_or_default();
    page.paragraph(
        2,
        &format!("{}: {rejection}{}{span}", row.name, row.summary),
    );
    let stated = row.claims.iter().map(|claim| &results.claims[claim.claim]);
    for note in stated.filter_map(|claim| claim.note.as_deref()) {
        page.paragraph(4, &format!("- Note from the suite: {note}"));
    }
    if let Some(resolution) = row.resolution() {
        let several = measurements().nth(1).map_or("", |_| "At the coarsest: ");
        page.paragraph(4, &format!("- {several}{resolution}"));
    }

    let name = |experiment: usize, series: usize| {
        let label = &analysis.experiments[experiment].series[series].label;
        format!("{}, {label}", results.experiments[experiment].name)
    };
    let all = row.worst_first().into_iter().map(|it| it.1);
    let explained = all.filter(|one| !one.explanations.is_empty()).map(|one| {
        let (name, points) = (name(one.experiment, one.series), one.main_points());
        format!("{name}: {} {}", one.headline(), points.join(" "))
    });
    let left_out = row.claims.iter().flat_map(|claim| &claim.left_out);
    let left_out =
        left_out.map(|one| format!("{}: {}.", name(one.experiment, one.series), one.finding));
    first_few(page, 4, &Vec::from_iter(explained), MOST_EXPLAINED);
    first_few(page, 4, &Vec::from_iter(left_out), MOST_EXPLAINED);
    let thresholds = row.claims.iter().flat_map(|claim| &claim.thresholds);
    for total in thresholds.filter(|total| total.outcome > ClaimOutcome::Consistent) {
        page.paragraph(4, &format!("- {}: {}.", total.kind.title(), total.finding));
    }
}
