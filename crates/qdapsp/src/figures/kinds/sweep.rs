//! Mean time against a parameter that the experiment varies.

use super::*;
use crate::settings::{Label, Parameter, Role};

pub(super) fn figures(subject: &Subject) -> Vec<Figure> {
    let designs = subject.lines.iter().map(|line| &line.series.design);
    let parameters = distinct(designs.flat_map(|design| design.quantities()));
    let figures = parameters.iter().map(|one| against(subject, one));
    figures.flatten().collect()
}

fn against(subject: &Subject, parameter: &Parameter) -> Option<Figure> {
    let n = subject.one_size(|size| (!size.trials.is_empty()).into())?;
    // A formula has its place on the axis by its value at this size.
    let valued = Vec::from_iter(subject.lines.iter().filter_map(|line| {
        let mut sizes = line.series.sizes.iter().zip(&line.found.sizes);
        let (size, summary) = sizes.find(|it| it.0.n == n)?;
        let value = line.series.at(size).get(parameter)?.number()?;
        Some((line, (value, size, summary)))
    }));
    let name = |line: &Line| line.found.label.without(parameter);
    let names = distinct(valued.iter().map(|(line, _)| name(line)));
    let group = |common: &Label| {
        let mut members = Vec::from_iter(valued.iter().filter(|(line, _)| name(line) == *common));
        members.sort_by(|a, b| a.1.0.total_cmp(&b.1.0));
        members
    };
    let groups = Vec::from_iter(names.iter().map(group));
    if (groups.iter()).all(|members| members.iter().all(|it| it.1.0 == members[0].1.0)) {
        return None;
    }
    let firsts = Vec::from_iter(groups.iter().map(|members| members[0].0.series));
    let (facets, looks) = subject.looks(&firsts, &names);
    let mut curves = Vec::new();
    for (members, look) in groups.iter().zip(looks) {
        let means = Means::of(members.iter().map(|member| member.1));
        curves.extend(means.curves(look.key, look.style));
    }
    let times = curves.iter().flat_map(|curve| &curve.points);
    let axes = [
        parameter_axis(parameter, &Vec::from_iter(valued.iter().map(|it| it.1.0))),
        Axis::new(MEAN_TIME, scale_for(times.map(|point| point.y), 8.0)),
    ];
    let caption = Text::from("Mean ")
        + subject.time_name()
        + " against "
        + Text::parameter(parameter)
        + on(subject, Some(n))
        + ", with 95% intervals.";
    let mut figure = figure(format!("sweep {parameter}"), caption, axes, curves);
    facets.apply(&mut figure.chart);
    explain_crosses(&mut figure, "censored: at least", Means::CROSSES);
    Some(figure)
}

/// Labelled at these values where they fit.
pub(super) fn parameter_axis(parameter: &Parameter, values: &[f64]) -> Axis {
    let values = || values.iter().copied();
    let is_probability =
        matches!(parameter, Parameter::OfAlgorithm(declared) if declared.role == Role::Crossover);
    let scale = scale_for(values(), if is_probability { 100.0 } else { 16.0 });
    let axis = Axis {
        whole: values().all(|value| value.fract() == 0.0),
        ..Axis::new(Text::parameter_title(parameter), scale)
    };
    axis.ticked_at(values())
}
