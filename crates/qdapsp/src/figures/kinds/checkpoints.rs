//! The progress figure of an experiment that has checkpoints: all trials, in place of the first.

use super::*;
use crate::analysis::quantile;
use crate::results::{Checkpoint, Trial};

/// With more points than this, a curve has no markers.
const MOST_MARKED: usize = 12;

/// Those that every finished trial has. The others would show only the quickest trials.
fn known(size: &Size) -> impl Iterator<Item = &Checkpoint> {
    let is_known = |one: &&Checkpoint| one.states.len() == size.trials.len();
    (size.checkpoints.iter().filter(is_known)).filter(|one| !one.states.is_empty())
}

pub(super) fn figure(subject: &Subject) -> Option<Figure> {
    let usable = |size: &Size| known(size).next().is_some();
    let n = subject.one_size(|size| usable(size).into())?;
    let (mut curves, mut upper) = (Vec::new(), Vec::new());
    for line in &subject.lines {
        let Some((size, label)) = line.near(n, usable) else {
            continue;
        };
        let optimal = spread(size, Trial::optimal_share);
        let filled = spread(size, Trial::filled_share).into_iter();
        let filled = Vec::from_iter(filled.map(|point| Point::at(point.x, point.y)));
        if let [_] = optimal[..] {
            // One point makes no line and no band.
            let colour = line.style.pale().colour;
            curves.push(Curve::new(
                "",
                Style {
                    colour,
                    ..line.style
                },
                filled,
            ));
            upper.push(Curve::new(label, line.style, optimal));
            continue;
        }
        curves.push(Curve::new("", line.style.pale(), filled).formed(Form::Dense));
        let medians = Vec::from_iter(optimal.iter().map(|point| Point::at(point.x, point.y)));
        upper.push(Curve::new(label, line.style, optimal).formed(Form::Banded));
        if medians.len() <= MOST_MARKED {
            upper.push(Curve::new("", line.style.markers_only(), medians));
        }
    }
    curves.extend(upper);
    let iterations = curves.iter().flat_map(|curve| &curve.points);
    let scale = match Vec::from_iter(iterations.map(|point| point.x).filter(|x| *x > 0.0)) {
        positive if is_evenly_spaced(&positive) => Scale::Linear,
        positive => scale_for(positive, 20.0),
    };
    let caption = Text::from(
        "The median shares of the archive's cells that hold a shortest path (thin lines) and any path (pale lines), at the checkpoints of all trials",
    ) + on(subject, Some(n))
        + ". The middle 90% of the trials' optimal shares is marked around the median.";
    Some(progress::chart(subject, caption, scale, curves))
}

/// As from a range with a `step`, which a logarithmic axis would crowd at one end.
fn is_evenly_spaced(iterations: &[f64]) -> bool {
    matches!(iterations, [a, b, c, ..] if b > a && ((c - b) - (b - a)).abs() <= 1.0)
}

/// At each checkpoint, the median over the trials with the 5% and 95% quantiles.
fn spread(size: &Size, share: fn(&Trial) -> Option<f64>) -> Vec<Point> {
    let point = |checkpoint: &Checkpoint| {
        let mut shares = Vec::from_iter(checkpoint.states.iter().filter_map(share));
        shares.sort_unstable_by(f64::total_cmp);
        let at = |percent| quantile(&shares, shares.len(), percent);
        Some(Point {
            x: checkpoint.iteration as f64,
            y: at(50)?,
            range: at(5).zip(at(95)),
        })
    };
    known(size).filter_map(point).collect()
}
