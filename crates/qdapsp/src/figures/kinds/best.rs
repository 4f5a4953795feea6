//! The best value of a swept parameter against n.

use super::sweep::parameter_axis;
use super::*;
use crate::analysis::{BestValue, Sweep};
use crate::settings::Parameter;

pub(super) fn figures(subject: &Subject) -> Vec<Figure> {
    let wanted = |sweep: &&Sweep| {
        let of_algorithm = matches!(sweep.parameter, Parameter::OfAlgorithm(_));
        sweep.sizes.len() > 1 && (of_algorithm || subject.wants_every_figure())
    };
    let sweeps = Vec::from_iter(subject.found.sweeps.iter().filter(wanted));
    let of_parameter = sweeps.chunk_by(|a, b| a.parameter == b.parameter);
    of_parameter.map(|all| best(subject, all)).collect()
}

fn best(subject: &Subject, sweeps: &[&Sweep]) -> Figure {
    let parameter = &sweeps[0].parameter;
    let series = |place: &usize| subject.lines[*place].series;
    let firsts = Vec::from_iter(sweeps.iter().map(|sweep| series(&sweep.series[0])));
    let labels = Vec::from_iter(sweeps.iter().map(|sweep| sweep.label.clone()));
    let (facets, looks) = subject.looks(&firsts, &labels);
    let curves = sweeps.iter().zip(looks).map(|(sweep, look)| {
        Curve::new(
            look.key,
            look.style,
            sweep.sizes.iter().map(point).collect(),
        )
    });
    let all = sweeps.iter().flat_map(|sweep| &sweep.series).map(series);
    let tried = all.flat_map(|series| {
        (series.sizes.iter()).filter_map(|size| series.at(size).get(parameter)?.number())
    });
    let y = Axis {
        label: Text::from("Best ") + Text::parameter(parameter),
        ..parameter_axis(parameter, &Vec::from_iter(tried))
    };
    let caption = Text::from("The value of ")
        + Text::parameter(parameter)
        + " with the lowest mean time"
        + on(subject, None)
        + ". A bar spans the values that the data cannot tell from it, and the axis spans all \
           that were tried.";
    let axes = [size_axis(subject), y];
    let mut figure = figure(format!("best {parameter}"), caption, axes, curves.collect());
    facets.apply(&mut figure.chart);
    figure
}

fn point(size: &BestValue) -> Point {
    let best = size.best.value;
    let ends = (size.indistinguishable.first()).zip(size.indistinguishable.last());
    Point {
        range: ends.map(|(least, most)| (least.value.min(best), most.value.max(best))),
        ..Point::at(size.n as f64, best)
    }
}
