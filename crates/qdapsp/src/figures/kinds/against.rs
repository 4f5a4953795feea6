//! Mean time against a swept parameter, m, Δ or ℓ at one size, with the fitted power.

use super::*;
use crate::analysis::GrowthAgainst;
use crate::figures::text::numbers::fixed;
use crate::settings::Abscissa;

/// More would crowd the legend. The table has them all.
const MOST_SLOPES: usize = 6;

pub(super) fn figures(subject: &Subject) -> Vec<Figure> {
    let all = subject.experiment.fit.against.iter();
    all.filter_map(|one| against(subject, one)).collect()
}

fn against(subject: &Subject, abscissa: &Abscissa) -> Option<Figure> {
    let all = || (subject.found.against.iter()).filter(|growth| growth.against == *abscissa);
    let usable = |size: &Size| !size.trials.is_empty() && all().any(|one| one.n == size.n);
    let n = subject.one_size(|size| usable(size).into())?;
    let growths = Vec::from_iter(all().filter(|growth| growth.n == n));
    let first = |growth: &&GrowthAgainst| subject.lines[growth.points[0].series].series;
    let labels = Vec::from_iter(growths.iter().map(|growth| growth.label.clone()));
    let (facets, looks) = subject.looks(&Vec::from_iter(growths.iter().map(first)), &labels);
    let (mut curves, mut lines) = (Vec::new(), Vec::new());
    for (growth, look) in growths.iter().zip(looks) {
        let means = Means::of(growth.points.iter().filter_map(|point| {
            let line = &subject.lines[point.series];
            let mut sizes = line.series.sizes.iter().zip(&line.found.sizes);
            let (size, summary) = sizes.find(|it| it.0.n == n)?;
            Some((point.value, size, summary))
        }));
        curves.extend(means.curves(look.key, look.style.markers_only()));
        lines.extend(fitted_line(
            growth,
            look.style,
            growths.len() <= MOST_SLOPES,
        ));
    }
    let values = growths.iter().flat_map(|growth| &growth.points);
    let values = Vec::from_iter(values.map(|point| point.value).filter(|x| *x > 0.0));
    let x = Axis::new(Text::abscissa_title(abscissa), Scale::Log);
    // Means over random graphs would make odd ticks.
    let exact =
        matches!(abscissa, Abscissa::Parameter(_)) || values.iter().all(|x| x.fract() == 0.0);
    let x = x.ticked_at(values.into_iter().filter(|_| exact));
    let y = Axis {
        least_span: 2.0,
        ..Axis::new(MEAN_TIME, Scale::Log)
    };
    let caption = Text::from("Mean ")
        + subject.time_name()
        + " against "
        + Text::abscissa(abscissa)
        + on(subject, Some(n))
        + ", with 95% intervals where they are larger than the markers. A line is the fitted \
           power, over its fit range.";
    let mut figure = figure(format!("against {abscissa}"), caption, [x, y], curves);
    facets.apply(&mut figure.chart);
    explain_crosses(&mut figure, "censored: at least", Means::CROSSES);
    figure.chart.curves.extend(lines);
    Some(figure)
}

fn fitted_line(growth: &GrowthAgainst, style: Style, labelled: bool) -> Option<Curve> {
    let (exponent, coefficient) = (growth.exponent?.value, growth.coefficient?);
    let ends = (growth.range?).map(|x| Point::at(x, coefficient * libm::pow(x, exponent)));
    let label = labelled.then(|| format!("slope {}", fixed(exponent, 2)));
    Some(Curve::new(label.unwrap_or_default(), style.line_only(), ends.into()).formed(Form::Guide))
}
