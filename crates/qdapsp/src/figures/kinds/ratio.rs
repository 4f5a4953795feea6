//! The mean over a bound against n, where a flat line means that the bound fits.

use super::*;
use crate::analysis::BoundFit;
use crate::figures::chart::Panel;
use crate::figures::text::numbers::two_digits;
use crate::settings::Bound;

const READING: &str = ", with 95% intervals. A flat line means that the bound fits.";

/// One of the closest bounds. A single series gets another with all its bounds. With several, a
/// suite that names its kinds gets one for each series or for each bound, whichever are fewer.
pub(super) fn figures(subject: &Subject) -> Vec<Figure> {
    if !subject.has_several_sizes() && !subject.wants_every_figure() {
        return Vec::new();
    }
    let bounds = subject.bounds();
    let mut figures = vec![closest(subject, &bounds)];
    let fitted = Vec::from_iter(
        subject
            .lines
            .iter()
            .filter(|line| line.closest(&bounds).is_some()),
    );
    if bounds.len() < 2 || (subject.lines.len() > 1 && !subject.wants_every_figure()) {
        return figures;
    }
    if fitted.len() <= bounds.len() {
        figures.extend(fitted.iter().map(|line| of_series(subject, line, &bounds)));
    } else {
        figures.extend(bounds.iter().map(|bound| of_bound(subject, bound)));
    }
    figures
}

pub(super) fn points(fit: &BoundFit, divisor: f64) -> Vec<Point> {
    let ratios = fit
        .points
        .iter()
        .filter_map(|point| Some(estimated(point.n as f64, point.ratio?)));
    let divided = |point: Point| Point {
        y: point.y / divisor,
        range: point
            .range
            .map(|(low, high)| (low / divisor, high / divisor)),
        ..point
    };
    ratios.map(divided).collect()
}

/// It spans a factor of two at least, so that noise does not look like a trend.
pub(super) fn ratio_axis(label: Text) -> Axis {
    Axis {
        least_span: 2.0,
        ..Axis::new(label, Scale::Log)
    }
}

/// Each curve comes with the series that it is about.
fn framed(
    subject: &Subject,
    name: String,
    about: Text,
    y_label: Text,
    mut curves: Vec<(&Line, Curve)>,
) -> Figure {
    curves.retain(|(_, curve)| !curve.points.is_empty());
    let range = |(line, curve): &(&Line, Curve)| (curve.style.panel, line.found.growth.range);
    let ranges = Vec::from_iter(curves.iter().map(range));
    let mut figure = figure(
        name,
        about + READING + censored_sizes(subject),
        [size_axis(subject), ratio_axis(y_label)],
        curves.into_iter().map(|it| it.1).collect(),
    );
    mark_fit_ranges(&mut figure, &ranges);
    figure
}

/// Ratios to different bounds cannot be compared, so each bound gets a panel. Where the series have
/// panels already, each takes the bound that is closest to most of its series.
fn closest(subject: &Subject, bounds: &[&Bound]) -> Figure {
    let closest = |line: &Line| {
        let fit = line.closest(bounds).or_else(|| line.fit(bounds.first()?))?;
        let place = bounds.iter().position(|bound| **bound == fit.bound);
        place.filter(|_| !points(fit, 1.0).is_empty())
    };
    let titles = &subject.facets.titles;
    let home = |line: &Line| {
        let facet = line.style.panel;
        let neighbours = subject
            .lines
            .iter()
            .filter(|other| other.style.panel == facet);
        let votes = Vec::from_iter(neighbours.filter_map(closest));
        let commonest = votes
            .iter()
            .max_by_key(|one| votes.iter().filter(|it| it == one).count());
        Some((
            facet,
            if titles.is_empty() {
                closest(line)?
            } else {
                *commonest?
            },
        ))
    };
    let homes = distinct(subject.lines.iter().filter_map(home));
    if let [only] = distinct(homes.iter().map(|home| home.1))[..] {
        return Figure {
            name: "ratio".to_owned(),
            ..of_bound(subject, bounds[only])
        };
    }
    let curves = subject.lines.iter().filter_map(|line| {
        let own = home(line)?;
        let style = line
            .style
            .in_panel(homes.iter().position(|home| *home == own)?);
        Some((
            line,
            Curve::new(
                line.key.clone(),
                style,
                points(line.fit(bounds[own.1])?, 1.0),
            ),
        ))
    });
    let about =
        Text::from("Mean time over the closest bound, which each panel names,") + on(subject, None);
    let y_label = "Mean time / bound".into();
    let mut figure = framed(
        subject,
        "ratio".to_owned(),
        about,
        y_label,
        curves.collect(),
    );
    let panel = |&(facet, bound): &(usize, usize)| Panel {
        y: Some(ratio_axis("".into())),
        ..Panel::titled(match titles.get(facet) {
            Some(title) => title.clone() + ": bound " + Text::bound(bounds[bound]),
            None => Text::from("Mean time").over(bounds[bound]),
        })
    };
    figure.chart.panels = homes.iter().map(panel).collect();
    figure
        .chart
        .colour_bar
        .clone_from(&subject.facets.colour_bar);
    figure
}

fn of_bound(subject: &Subject, bound: &Bound) -> Figure {
    let curves = subject.lines.iter().filter_map(|line| {
        Some((
            line,
            Curve::new(line.key.clone(), line.style, points(line.fit(bound)?, 1.0)),
        ))
    });
    let about = Text::from("Mean time over ") + Text::bound(bound) + on(subject, None);
    let (name, y_label) = (
        format!("ratio {bound}"),
        Text::from("Mean time").over(bound),
    );
    let mut figure = framed(subject, name, about, y_label, curves.collect());
    subject.facets.apply(&mut figure.chart);
    figure
}

/// One series in a panel for each bound. Each ratio is over the fitted constant too, so the panels
/// share their scale, and their slopes can be compared.
fn of_series(subject: &Subject, line: &Line, bounds: &[&Bound]) -> Figure {
    let fits = bounds.iter().filter_map(|bound| line.fit(bound));
    let fits = Vec::from_iter(fits.filter_map(|fit| Some((fit, fit.constant?))));
    let curves = fits.iter().enumerate().map(|(panel, (fit, constant))| {
        (
            line,
            Curve::new("", line.style.in_panel(panel), points(fit, *constant)),
        )
    });
    let about = Text::from("Mean time of ") + line.on_graphs() + " over each fitted bound";
    let (name, y_label) = (
        format!("ratio {}", line.found.label),
        "Mean time / fitted bound".into(),
    );
    let mut figure = framed(subject, name, about, y_label, curves.collect());
    let title =
        |(fit, constant): &(&BoundFit, f64)| Text::multiple(two_digits(*constant), &fit.bound);
    figure.chart.panels = fits.iter().map(title).map(Panel::titled).collect();
    figure.chart.title = line.label.clone();
    figure
}
