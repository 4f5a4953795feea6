//! The figures of the claims, which cut across the experiments.

use super::ratio::{self, ratio_axis};
use super::*;
use crate::analysis::{ClaimAnalysis, ClaimOutcome, ClaimRow, Measurement};
use crate::figures::chart::Panel;
use crate::figures::style::{Colour, Marker, Shape};
use crate::settings::{ClaimKind, Part};

/// With more rows than this, their names would take more than a page.
const MOST_NAMED_ROWS: usize = 70;
const EXCLUDED: Colour = Colour(253, 236, 226);

fn line<'a>(subjects: &'a [Subject<'a>], one: &Measurement) -> &'a Line<'a> {
    &subjects[one.experiment].lines[one.series]
}

/// The drift of every series from every claimed bound, in a panel for each claim.
pub(in crate::figures) fn drifts(rows: &[ClaimRow], subjects: &[Subject]) -> Figure {
    let claims = rows
        .iter()
        .flat_map(|row| row.claims.iter().map(move |it| (row, it)));
    let claims = claims.filter(|(_, claim)| !claim.series.is_empty());
    let is_named = claims.clone().map(|it| it.1.series.len()).sum::<usize>() <= MOST_NAMED_ROWS;
    let (mut panels, mut marks, mut aids) = (Vec::new(), Vec::new(), Vec::new());
    for (panel, (row, claim)) in claims.enumerate() {
        for (place, one) in claim.series.iter().enumerate() {
            marks.extend(mark(one, place, panel).map(|curve| (one.outcome, curve)));
        }
        let margins = claim
            .series
            .iter()
            .map(|one| line(subjects, one).found.growth.margin);
        aids.extend(zones(claim, distinct(margins), panel));
        let name = |one: &Measurement| match is_named {
            true => row_name(one, subjects),
            false => Text::default(),
        };
        let y = Axis {
            names: claim.series.iter().map(name).collect(),
            ..Axis::new("", Scale::Cells(claim.series.len()))
        };
        let title =
            Text::from(row.name.as_str()) + ": " + Text::asymptotic(claim.kind, &claim.bound);
        panels.push(Panel {
            y: Some(y),
            ..Panel::titled(title)
        });
    }
    marks.sort_by_key(|mark| mark.0);
    let mut caption = Text::from(
        "Each series' drift from the claimed bound, with its 95% interval: the slope of log(mean / bound) against log ",
    ) + Text::variable('n')
        + " over the fit range. It is zero where the bound fits. A drift on the excluded side counts against a claim only if it lasts.";
    if !is_named {
        caption = caption + " The rows are those of the table of claims by series.";
    }
    let axes = [
        Axis::new("Drift from the bound", Scale::Linear),
        Axis::default(),
    ];
    let curves = marks.into_iter().map(|mark| mark.1).chain(aids).collect();
    let mut figure = figure("", caption, axes, curves);
    figure.chart.panels = panels;
    figure
}

/// The experiment and the series, of which the algorithm is enough if it is the only one.
fn row_name(one: &Measurement, subjects: &[Subject]) -> Text {
    let (subject, label) = (&subjects[one.experiment], &line(subjects, one).found.label);
    let label =
        label.filtered(|part| subject.lines.len() > 1 || matches!(part, Part::Algorithm(_)));
    subject.name() + ", " + subject.series_name(&label) + one.fit.drift.map_or(" (no fit)", |_| "")
}

fn mark(one: &Measurement, row: usize, panel: usize) -> Option<Curve> {
    let (colour, shape, hollow) = match one.outcome {
        ClaimOutcome::Loose => (Colour::BLUE, Shape::Circle, true),
        ClaimOutcome::Consistent => (Colour::BLUE, Shape::Circle, false),
        ClaimOutcome::Undecided => (Colour::BLACK, Shape::Diamond, true),
        ClaimOutcome::Against => (Colour::VERMILION, Shape::Square, false),
    };
    let style = Style {
        marker: Some(Marker { shape, hollow }),
        ..Style::area(colour)
    };
    let point = Point {
        range: one.fit.drift_interval.map(|ends| (ends.low, ends.high)),
        ..Point::at(one.fit.drift?, row as f64)
    };
    Some(Curve::new(one.outcome.words(), style.in_panel(panel), vec![point]).formed(Form::Sideways))
}

/// The margins, the widest first, on the sides that the claim excludes.
fn zones(claim: &ClaimAnalysis, mut margins: Vec<f64>, panel: usize) -> Vec<Curve> {
    let stripe = |label: String, colour, from, to| {
        Curve::stripe(label, Style::area(colour).in_panel(panel), from, to)
    };
    let (from, to) = match claim.kind {
        ClaimKind::Upper => (0.0, f64::INFINITY),
        ClaimKind::Lower => (f64::NEG_INFINITY, 0.0),
        ClaimKind::Tight => (f64::NEG_INFINITY, f64::INFINITY),
    };
    let mut zones = vec![stripe("excluded side".to_owned(), EXCLUDED, from, to)];
    margins.sort_by(|a, b| b.total_cmp(a));
    for (place, margin) in margins.into_iter().enumerate() {
        let grey = Colour::WHITE.towards(Colour::BLACK, (0.16 + 0.1 * place as f64).min(0.5));
        zones.push(stripe(format!("margin ±{margin}"), grey, -margin, margin));
    }
    let zero = [-0.5, claim.series.len() as f64 - 0.5].map(|y| Point::at(0.0, y));
    let thin = Style {
        line: Some(&[]),
        width: 0.3,
        ..Style::guide(0)
    };
    zones.push(Curve::new("", thin.in_panel(panel), zero.into()).formed(Form::Guide));
    zones
}

/// The mean times of one claim's series over its bound, in a panel for each experiment.
pub(in crate::figures) fn ratios(
    name: &str,
    claim: &ClaimAnalysis,
    subjects: &[Subject],
) -> Figure {
    let home = |one: &Measurement| (one.experiment, line(subjects, one).style.panel);
    let homes = distinct(claim.series.iter().map(home));
    let bars = homes
        .iter()
        .filter_map(|home| subjects[home.0].facets.colour_bar.as_ref());
    let bars = Vec::from_iter(bars);
    let same_bars = bars.iter().all(|bar| {
        (&bar.axis.label, &bar.axis.names) == (&bars[0].axis.label, &bars[0].axis.names)
    });
    let (mut panels, mut curves, mut ranges) = (Vec::new(), Vec::new(), Vec::new());
    for (experiment, facet) in homes {
        let has_ratios = |one: &&Measurement| !ratio::points(&one.fit, 1.0).is_empty();
        let members = claim
            .series
            .iter()
            .filter(|one| home(one) == (experiment, facet));
        let members = Vec::from_iter(members.filter(has_ratios));
        let (subject, panel) = (&subjects[experiment], panels.len());
        let about = match members[..] {
            [] => continue,
            [only] => Some(line(subjects, only).label.clone()),
            _ => subject.facets.titles.get(facet).cloned(),
        };
        for one in &members {
            let line = line(subjects, one);
            let key = match members.len() {
                1 => Text::default(),
                _ if same_bars => line.key.clone(),
                _ => line.label.clone(),
            };
            curves.push(Curve::new(
                key,
                line.style.in_panel(panel),
                ratio::points(&one.fit, 1.0),
            ));
            ranges.push((panel, one.range));
        }
        let sizes = members.iter().flat_map(|one| &one.fit.points);
        panels.push(Panel {
            title: Text::join([subject.name()].into_iter().chain(about), ", "),
            x: Some(size_axis_at(sizes.map(|point| point.n))),
            y: Some(ratio_axis("".into())),
        });
    }
    let reading = match claim.kind {
        ClaimKind::Upper => "no curve may rise without limit",
        ClaimKind::Lower => "no curve may fall towards zero",
        ClaimKind::Tight => "every curve must stay between two positive constants",
    };
    let caption = Text::from("Mean time over ")
        + Text::bound(&claim.bound)
        + format!(", with 95% intervals. For {name} to hold, {reading}.");
    let axes = [
        size_axis_at([]),
        ratio_axis(Text::from("Mean time").over(&claim.bound)),
    ];
    let mut figure = figure(name, caption, axes, curves);
    figure.chart.panels = panels;
    figure.chart.colour_bar = bars.first().filter(|_| same_bars).map(|bar| (*bar).clone());
    mark_fit_ranges(&mut figure, &ranges);
    figure
}
