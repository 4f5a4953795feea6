//! The kinds of figure. Each makes as many as its data allow, which may be none.

mod against;
mod archive;
mod best;
mod checkpoints;
pub(super) mod claims;
mod distribution;
mod exponent;
mod phases;
mod progress;
mod ratio;
mod scaling;
mod sweep;

use super::chart::{Axis, Chart, Curve, Form, Point, Scale};
use super::style::{Colour, Style};
use super::text::Text;
use super::{Figure, Line, Subject, distinct};
use crate::analysis::{Estimated, SizeRange, SizeSummary};
use crate::results::{Size, Trace};
use crate::settings::FigureKind;

pub(super) type Maker = fn(&Subject) -> Vec<Figure>;

pub(super) const ALL: [(FigureKind, Maker); 10] = [
    (FigureKind::Scaling, scaling::figures),
    (FigureKind::Ratio, ratio::figures),
    (FigureKind::Exponent, exponent::figures),
    (FigureKind::Distribution, distribution::figures),
    (FigureKind::Sweep, sweep::figures),
    (FigureKind::Best, best::figures),
    (FigureKind::Against, against::figures),
    (FigureKind::Progress, progress::figures),
    (FigureKind::Phases, phases::figures),
    (FigureKind::Archive, archive::figures),
];

const MEAN_TIME: &str = "Mean time (iterations)";

fn figure(name: impl Into<String>, caption: Text, [x, y]: [Axis; 2], curves: Vec<Curve>) -> Figure {
    Figure {
        name: name.into(),
        caption,
        chart: Chart {
            x,
            y,
            curves,
            ..Chart::default()
        },
    }
}

/// A figure whose curves have the styles and keys of the series, with their panels and colour bar.
fn by_series(
    subject: &Subject,
    name: impl Into<String>,
    caption: Text,
    axes: [Axis; 2],
    curves: Vec<Curve>,
) -> Figure {
    let mut figure = figure(name, caption, axes, curves);
    subject.facets.apply(&mut figure.chart);
    figure
}

/// A logarithmic axis that is labelled at the experiment's sizes where they fit.
fn size_axis(subject: &Subject) -> Axis {
    let sizes = subject.lines.iter().flat_map(|line| &line.series.sizes);
    size_axis_at(sizes.map(|size| size.n))
}

fn size_axis_at(sizes: impl IntoIterator<Item = usize>) -> Axis {
    let label = Text::from("Number of nodes ") + Text::variable('n');
    Axis {
        whole: true,
        ..Axis::new(label, Scale::Log)
    }
    .ticked_at(sizes.into_iter().map(|n| n as f64))
}

/// Shades the sizes that the fits rest on, given each series' panel and fit range.
fn mark_fit_ranges(figure: &mut Figure, ranges: &[(usize, Option<SizeRange>)]) {
    let (curves, mut marked) = (&mut figure.chart.curves, false);
    for panel in distinct(ranges.iter().map(|it| it.0)) {
        let own = ranges.iter().filter(|it| it.0 == panel);
        let own = own
            .filter_map(|it| it.1)
            .map(|range| (range.from, range.to));
        let of_any = own.clone().reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)));
        let of_all = own.reduce(|a, b| (a.0.max(b.0), a.1.min(b.1)));
        let stripes = [
            (
                "fit range of some",
                0.03,
                of_any.filter(|_| of_any != of_all),
            ),
            ("fit range", 0.065, of_all.filter(|(from, to)| from < to)),
        ];
        for (label, darkness, ends) in stripes {
            let style = Style::area(Colour::WHITE.towards(Colour::BLACK, darkness)).in_panel(panel);
            curves
                .extend(ends.map(|(from, to)| Curve::stripe(label, style, from as f64, to as f64)));
            marked |= ends.is_some();
        }
    }
    if marked {
        figure.caption = figure.caption.clone() + " The fits rest on the shaded sizes.";
    }
}

fn estimated(x: f64, estimate: Estimated) -> Point {
    Point {
        x,
        y: estimate.value,
        range: estimate.interval.map(|ends| (ends.low, ends.high)),
    }
}

/// The means of some sizes, each at its own x.
#[derive(Default)]
struct Means {
    known: Vec<Point>,
    /// Where trials are censored: the mean with each of those at its budget.
    at_least: Vec<Point>,
}

impl Means {
    const CROSSES: &str = " A cross marks censored trials: it counts them at their budget, so the true mean is higher.";

    fn of<'a>(sizes: impl IntoIterator<Item = (f64, &'a Size, &'a SizeSummary)>) -> Self {
        let mut means = Self::default();
        for (x, size, summary) in sizes {
            if let Some(mean) = summary.mean {
                means.known.push(estimated(x, mean));
            } else if !size.trials.is_empty() {
                let total: f64 = size
                    .trials
                    .iter()
                    .map(|trial| trial.iterations as f64)
                    .sum();
                means
                    .at_least
                    .push(Point::at(x, total / size.trials.len() as f64));
            }
        }
        means
    }

    fn curves(self, label: Text, style: Style) -> Vec<Curve> {
        match (self.known.is_empty(), self.at_least.is_empty()) {
            (true, true) => Vec::new(),
            (false, true) => vec![Curve::new(label, style, self.known)],
            (_, false) => vec![
                Curve::new(label, style, self.known),
                Curve::new("", style.censored(), self.at_least),
            ],
        }
    }
}

/// Explains the crosses, if there are any, in the legend and in the caption.
fn explain_crosses(figure: &mut Figure, entry: &str, sentence: &str) {
    let key = Style::guide(0).censored();
    let curves = &mut figure.chart.curves;
    if curves.iter().any(|curve| curve.style.marker == key.marker) {
        curves.push(Curve::new(entry, key, Vec::new()));
        figure.caption = figure.caption.clone() + sentence;
    }
}

/// A caption's sentence for figures that need the means.
fn censored_sizes(subject: &Subject) -> &'static str {
    let mut sizes = subject.lines.iter().flat_map(|line| &line.found.sizes);
    match sizes.any(|size| size.solved < size.trials) {
        true => " Sizes with censored trials are left out.",
        false => "",
    }
}

/// One series' record from inside a trial.
struct Recorded<'a> {
    line: &'a Line<'a>,
    label: Text,
    n: usize,
    trace: &'a Trace,
}

/// The size that the figures of one trial show, and each series' record nearest to it.
fn recorded<'a>(subject: &'a Subject) -> Option<(usize, Vec<Recorded<'a>>)> {
    let usable = |size: &Size| size.trace.as_ref().is_some_and(|trace| trace.cells > 0);
    let n = subject.one_size(|size| usable(size).into())?;
    let of_line = |line: &'a Line| {
        let (size, label) = line.near(n, usable)?;
        Some(Recorded {
            line,
            label,
            n: size.n,
            trace: size.trace.as_ref()?,
        })
    };
    Some((n, subject.lines.iter().filter_map(of_line).collect()))
}

/// As in " on kn, n = 64".
fn on(subject: &Subject, n: Option<usize>) -> Text {
    let size = n.map(|n| Text::from(", at ") + Text::size(n));
    Text::from(" on ") + subject.graphs() + size.unwrap_or_default()
}

/// Logarithmic if the values are positive and the largest is `factor` times the smallest or more.
fn scale_for(values: impl IntoIterator<Item = f64>, factor: f64) -> Scale {
    let span = |(least, most): (f64, f64), value: f64| (least.min(value), most.max(value));
    let (least, most) = values.into_iter().fold((f64::INFINITY, 0.0), span);
    if least > 0.0 && most >= factor * least {
        Scale::Log
    } else {
        Scale::Linear
    }
}
