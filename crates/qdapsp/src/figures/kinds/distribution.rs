//! The empirical distribution of the times at one size.

use super::*;

/// More steps than this are too small to see.
const MOST_STEPS: usize = 200;

pub(super) fn figures(subject: &Subject) -> Vec<Figure> {
    let Some(n) = subject.one_size(|size| size.trials.len()) else {
        return Vec::new();
    };
    let mut curves = Vec::new();
    for line in &subject.lines {
        let Some((size, label)) = line.near(n, |size| !size.trials.is_empty()) else {
            continue;
        };
        let mut points = staircase(size);
        let censored = size.trials.iter().filter(|trial| !trial.solved);
        let solved = points.last().map_or(0.0, |point| point.y);
        let end = censored
            .map(|trial| trial.iterations)
            .max()
            .map(|budget| Point::at(budget as f64, solved));
        points.extend(end);
        curves.push(Curve::new(label, line.style, points).formed(Form::Dense));
        curves.extend(end.map(|end| Curve::new("", line.style.censored(), vec![end])));
    }
    let times = curves
        .iter()
        .flat_map(|curve| &curve.points)
        .map(|point| point.x);
    let x = Axis {
        whole: true,
        ..Axis::new("Time (iterations)", scale_for(times, 10.0))
    };
    let y = Axis::new("Share of trials solved", Scale::Share);
    let caption = Text::from("The share of trials that are solved within a given time")
        + on(subject, Some(n))
        + ".";
    let mut figure = by_series(subject, "distribution", caption, [x, y], curves);
    let crosses = " A cross marks the budget, at which the remaining trials were censored.";
    explain_crosses(&mut figure, "the rest censored", crosses);
    vec![figure]
}

/// The shares are of all trials, so it ends below 1 if some are censored.
fn staircase(size: &Size) -> Vec<Point> {
    let solved = size.trials.iter().filter(|trial| trial.solved);
    let mut times = Vec::from_iter(solved.map(|trial| trial.iterations));
    times.sort_unstable();
    let stride = times.len().div_ceil(MOST_STEPS);
    let (mut points, mut shown, mut done) = (Vec::new(), 0, 0);
    for equal in times.chunk_by(|a, b| a == b) {
        done += equal.len();
        if shown == 0 || done - shown >= stride || done == times.len() {
            let at =
                |count: usize| Point::at(equal[0] as f64, count as f64 / size.trials.len() as f64);
            points.extend([at(shown), at(done)]);
            shown = done;
        }
    }
    points
}
