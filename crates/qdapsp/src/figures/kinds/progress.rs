//! The shares of cells that are filled and optimal over one trial, or over all at their checkpoints.

use super::*;

/// A smaller change of a share is not visible.
const VISIBLE: f64 = 0.004;

pub(super) fn figures(subject: &Subject) -> Vec<Figure> {
    if let Some(figure) = checkpoints::figure(subject) {
        return vec![figure];
    }
    let Some((n, records)) = recorded(subject) else {
        return Vec::new();
    };
    let lengths = Vec::from_iter(records.iter().map(|record| record.trace.iterations as f64));
    let scale = scale_for(lengths, 5.0);
    // A logarithmic axis starts shortly before anything visible happens.
    let start = records
        .iter()
        .filter_map(|record| last_quiet(record.trace))
        .min();
    let start = if scale == Scale::Log {
        start.unwrap_or(1).max(1)
    } else {
        0
    };
    let (mut pale, mut curves) = (Vec::new(), Vec::new());
    for Recorded {
        line, label, trace, ..
    } in records
    {
        let optimal = shares(trace, start, |step| step.2);
        let end = optimal.last().copied().filter(|end| end.y < 1.0);
        pale.push(
            Curve::new("", line.style.pale(), shares(trace, start, |step| step.1))
                .formed(Form::Dense),
        );
        curves.push(Curve::new(label, line.style, optimal).formed(Form::Dense));
        curves.extend(end.map(|end| Curve::new("", line.style.censored(), vec![end])));
    }
    pale.extend(curves);
    let caption = Text::from(
        "The shares of the archive's cells that hold a shortest path (thin lines) and any path (pale lines), over the first trial",
    ) + on(subject, Some(n))
        + ".";
    let mut figure = chart(subject, caption, scale, pale);
    explain_crosses(
        &mut figure,
        "censored",
        " A cross marks a trial that reached its budget.",
    );
    vec![figure]
}

pub(super) fn chart(subject: &Subject, caption: Text, x: Scale, mut curves: Vec<Curve>) -> Figure {
    let thin = Style {
        line: Some(&[]),
        width: 0.8,
        ..Style::guide(0)
    };
    let keys = [("optimal", thin), ("filled", thin.pale())];
    curves.extend(
        keys.map(|(label, style)| Curve::new(label, style, Vec::new()).formed(Form::Guide)),
    );
    let x = Axis {
        whole: true,
        ..Axis::new("Iteration", x)
    };
    let axes = [x, Axis::new("Share of cells", Scale::Share)];
    by_series(subject, "progress", caption, axes, curves)
}

/// The last recorded iteration at which the archive still looks as it did at the start.
fn last_quiet(trace: &Trace) -> Option<u64> {
    let first = trace.progress.first()?;
    let quiet = |step: &&(u64, u64, u64)| {
        (step.1.abs_diff(first.1).max(step.2.abs_diff(first.2)) as f64)
            < VISIBLE * trace.cells as f64
    };
    let last = trace
        .progress
        .iter()
        .take_while(quiet)
        .last()
        .filter(|step| step.0 > 0);
    last.or(trace.progress.get(1)).map(|step| step.0)
}

fn shares(trace: &Trace, start: u64, count: fn(&(u64, u64, u64)) -> u64) -> Vec<Point> {
    let skipped = trace
        .progress
        .partition_point(|step| step.0 <= start)
        .saturating_sub(1);
    let point = |step: &(u64, u64, u64)| {
        Point::at(
            step.0.max(start) as f64,
            count(step) as f64 / trace.cells as f64,
        )
    };
    let all = Vec::from_iter(trace.progress[skipped..].iter().map(point));
    let mut kept: Vec<Point> = Vec::new();
    for (place, point) in all.iter().enumerate() {
        // A level stretch keeps both its ends.
        let ahead = all.get(place + 1);
        if kept
            .last()
            .zip(ahead)
            .is_none_or(|(last, next)| (next.y - last.y).abs() >= VISIBLE)
        {
            kept.push(*point);
        }
    }
    kept
}
