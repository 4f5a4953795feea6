//! Figures. `kinds` decides what each shows, as a `chart`, and `draw` puts that into each format.

mod chart;
mod draw;
mod facets;
#[cfg(test)]
pub(crate) mod fixture;
mod kinds;
mod style;
mod subject;
pub(crate) mod text;

use draw::Drawing;
pub(crate) use draw::text_width;
pub(crate) use subject::{Line, Subject, distinct};

use crate::analysis::ClaimRow;
use crate::error::Result;
use crate::results::Results;
use crate::settings::{FigureKind, FigureSettings};
use chart::Chart;
use text::Text;

pub(crate) struct Figure {
    /// Tells it from the experiment's other figures, as in `archive qd-ea`.
    pub name: String,
    pub caption: Text,
    chart: Chart,
}

impl Figure {
    pub(crate) fn draw(&self, settings: &FigureSettings) -> Result<Drawing> {
        draw::draw(&self.chart, &self.caption, settings)
    }
}

/// The figures that an experiment wants and has the data for.
pub(crate) fn of(subject: &Subject) -> Vec<Figure> {
    let wanted = kinds::ALL
        .iter()
        .filter(|(kind, _)| subject.settings().wants_kind(*kind));
    let of_kind = |(kind, make): &(FigureKind, kinds::Maker)| {
        let figures = make(subject).into_iter();
        Vec::from_iter(figures.filter_map(|figure| finished(figure, *kind, subject)))
    };
    wanted.flat_map(of_kind).collect()
}

/// The settings for the figures of the claims: those of the first experiment that has a claim and
/// wants them.
pub(crate) fn claims_settings(results: &Results) -> Option<&FigureSettings> {
    let series = || results.claims.iter().flat_map(|claim| &claim.series);
    let experiments = results.experiments.iter().enumerate();
    let claimed = experiments.filter(|(place, _)| series().any(|it| it.0 == *place));
    let mut settings = claimed.map(|(_, experiment)| &experiment.figures);
    settings.find(|settings| settings.wants_kind(FigureKind::Claims))
}

/// Every series' drift from every claimed bound. None if no series has one.
pub(crate) fn of_all_claims(
    rows: &[ClaimRow],
    subjects: &[Subject],
    settings: &FigureSettings,
) -> Option<Figure> {
    let mut figure = kinds::claims::drifts(rows, subjects);
    take_own_labels(&mut figure.chart, FigureKind::Claims, settings);
    figure.chart.has_data().then_some(figure)
}

/// One for each of the row's bounds that has data.
pub(crate) fn of_claim(row: &ClaimRow, subjects: &[Subject]) -> Vec<Figure> {
    let figures = row
        .claims
        .iter()
        .map(|claim| kinds::claims::ratios(&row.name, claim, subjects));
    figures.filter(|figure| figure.chart.has_data()).collect()
}

fn take_own_labels(chart: &mut Chart, kind: FigureKind, settings: &FigureSettings) {
    for (text, typeset, plain) in [
        (&mut chart.title, &settings.typeset.title, &settings.title),
        (
            &mut chart.x.label,
            &settings.typeset.x_label,
            &settings.x_label,
        ),
        (
            &mut chart.y.label,
            &settings.typeset.y_label,
            &settings.y_label,
        ),
    ] {
        if let Some(own) = Text::own(typeset.get(&kind), plain.get(&kind)) {
            *text = own;
        }
    }
}

fn finished(mut figure: Figure, kind: FigureKind, subject: &Subject) -> Option<Figure> {
    let chart = &mut figure.chart;
    take_own_labels(chart, kind, subject.settings());
    if chart.drop_zeros() {
        figure.caption =
            figure.caption + " Zeros have no place on the logarithmic axis and are left out.";
    }
    figure.caption = figure.caption + subject.milestone_sentence();
    if !subject.is_finished() {
        figure.caption = figure.caption + " The experiment is unfinished.";
    }
    figure.chart.has_data().then_some(figure)
}

#[cfg(test)]
mod tests;
