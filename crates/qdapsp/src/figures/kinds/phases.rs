//! When cells become optimal, by the number of arcs on their shortest path.

use super::*;
use crate::results::Phase;

/// More bands than this would hide each other.
const MOST_BANDS: usize = 4;

pub(super) fn figures(subject: &Subject) -> Vec<Figure> {
    let Some((n, records)) = recorded(subject) else {
        return Vec::new();
    };
    let in_panel = |panel| {
        records
            .iter()
            .filter(|it| it.line.style.panel == panel)
            .count()
    };
    let banded = (records.iter()).all(|it| in_panel(it.line.style.panel) <= MOST_BANDS);
    let form = if banded { Form::Banded } else { Form::Dense };
    let point = |phase: &Phase| Point {
        x: f64::from(phase.min_arcs).midpoint(phase.max_arcs.into()),
        y: phase.mean as f64,
        range: banded.then_some((phase.first as f64, phase.last as f64)),
    };
    let mut curves = Vec::new();
    for Recorded {
        line, label, trace, ..
    } in &records
    {
        // The mean of only the cells that made it would look too early, and a line across the gap
        // would say that they all did.
        let is_finished = |phase: &Phase| phase.optimal == phase.cells;
        let stretches = trace.phases.split(|phase| !is_finished(phase));
        let curve = |phases: &[Phase]| {
            Curve::new(
                label.clone(),
                line.style,
                phases.iter().map(point).collect(),
            )
            .formed(form)
        };
        curves.extend(stretches.map(curve));
        let unfinished = trace.phases.iter().filter(|phase| !is_finished(phase));
        let at_budget = |phase| Point::at(point(phase).x, trace.iterations as f64);
        let crosses = Vec::from_iter(unfinished.map(at_budget));
        curves
            .extend((!crosses.is_empty()).then(|| Curve::new("", line.style.censored(), crosses)));
    }
    let caption = Text::from("When cells became optimal in the first trial")
        + on(subject, Some(n))
        + if banded {
            ": the mean, in a band from the first cell to the last."
        } else {
            ": the mean over the cells."
        };
    let y_scale = scale_for(
        records.iter().map(|record| record.trace.iterations as f64),
        5.0,
    );
    let arcs = curves
        .iter()
        .flat_map(|curve| &curve.points)
        .map(|point| point.x);
    let x_scale = if y_scale == Scale::Log {
        scale_for(arcs, 20.0)
    } else {
        Scale::Linear
    };
    let x = Axis {
        whole: true,
        ..Axis::new("Arcs on the shortest path", x_scale)
    };
    let y = Axis {
        whole: true,
        ..Axis::new("Optimal from iteration", y_scale)
    };
    let mut figure = by_series(subject, "phases", caption, [x, y], curves);
    let crosses = " A cross at the budget marks a length with cells that never became optimal.";
    explain_crosses(&mut figure, "unfinished", crosses);
    vec![figure]
}
