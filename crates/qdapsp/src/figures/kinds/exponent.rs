//! The local exponent against n, with the bounds' own.

use super::*;
use crate::analysis::{BoundFit, LocalSlope};

pub(super) fn figures(subject: &Subject) -> Vec<Figure> {
    let point = |local: &LocalSlope| estimated(between(local.from, local.to), local.slope);
    let curve = |line: &Line| {
        let points = line.found.growth.local_exponents.iter().map(point);
        Curve::new(line.key.clone(), line.style, points.collect())
    };
    let mut curves = Vec::from_iter(
        subject
            .lines
            .iter()
            .map(curve)
            .filter(|it| !it.points.is_empty()),
    );
    if curves.is_empty() {
        return Vec::new();
    }
    let panels = distinct(curves.iter().map(|curve| curve.style.panel));
    let bounds = subject.bounds().into_iter().enumerate();
    for ((number, bound), panel) in
        bounds.flat_map(|it| panels.iter().map(move |panel| (it, *panel)))
    {
        // A bound in m, Δ or ℓ has one line for each kind of graph.
        let mut slopes = Vec::from_iter(
            subject
                .lines
                .iter()
                .filter(|line| line.style.panel == panel)
                .filter_map(|line| line.fit(bound))
                .map(own_slopes),
        );
        slopes.sort_by_key(|points| std::cmp::Reverse(points.len()));
        let mut drawn: Vec<Point> = Vec::new();
        for points in slopes {
            let is_drawn = |new: &Point| {
                drawn
                    .iter()
                    .any(|it| it.x == new.x && (it.y - new.y).abs() < 1e-6)
            };
            if !points.iter().all(is_drawn) {
                let label = if drawn.is_empty() {
                    Text::bound(bound)
                } else {
                    Text::default()
                };
                drawn.extend(&points);
                curves.push(
                    Curve::new(label, Style::guide(number).in_panel(panel), widened(points))
                        .formed(Form::Guide),
                );
            }
        }
    }
    let caption = Text::from("The slope of log mean time against log ")
        + Text::variable('n')
        + " between neighbouring sizes"
        + on(subject, None)
        + ", with 95% intervals. Grey lines are the same slopes of the bounds."
        + censored_sizes(subject);
    let y = Axis {
        least_span: 0.5,
        ..Axis::new("Local exponent", Scale::Linear)
    };
    vec![by_series(
        subject,
        "exponent",
        caption,
        [size_axis(subject), y],
        curves,
    )]
}

fn between(from: usize, to: usize) -> f64 {
    (from as f64 * to as f64).sqrt()
}

fn own_slopes(fit: &BoundFit) -> Vec<Point> {
    let known = Vec::from_iter(
        fit.points
            .iter()
            .filter_map(|point| Some((point.n, point.value?))),
    );
    let slope = |&[(from, low), (to, high)]: &[(usize, f64); 2]| {
        Point::at(
            between(from, to),
            libm::log(high / low) / libm::log(to as f64 / from as f64),
        )
    };
    known.array_windows().map(slope).collect()
}

/// A line needs two ends.
fn widened(points: Vec<Point>) -> Vec<Point> {
    match points[..] {
        [only] => vec![
            Point::at(only.x / 1.1, only.y),
            Point::at(only.x * 1.1, only.y),
        ],
        _ => points,
    }
}
