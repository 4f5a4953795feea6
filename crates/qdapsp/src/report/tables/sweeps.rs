//! What an experiment's sweeps show: the best values, and the growth against other things than n.

use super::*;
use crate::analysis::{BestValue, Contender, GrowthAgainst, Sweep};
use crate::settings::{Parameter, SettingValue};

/// A table for each swept parameter, and one for each abscissa. `stem` names their files.
pub(super) fn tables(subject: &Subject, mut stem: impl FnMut(&str) -> String) -> Vec<Table> {
    let (found, mut tables) = (subject.found, Vec::new());
    for sweeps in found.sweeps.chunk_by(|a, b| a.parameter == b.parameter) {
        let stem = stem(&format!("best {}", sweeps[0].parameter));
        tables.extend(best(stem, subject, sweeps));
    }
    for growths in found.against.chunk_by(|a, b| a.against == b.against) {
        let stem = stem(&format!("against {}", growths[0].against));
        tables.extend(against(stem, subject, growths));
    }
    tables
}

/// With at most four significant digits, unless it is whole.
fn short(value: f64) -> String {
    let rounded = format!("{value:.3e}").parse().unwrap_or(value);
    if value.fract() == 0.0 { value } else { rounded }.to_string()
}

/// A formula comes with what it gives at this size.
fn value(subject: &Subject, parameter: &Parameter, one: &Contender) -> Text {
    match subject.lines[one.series].series.design.get(parameter) {
        Some(formula @ SettingValue::Formula(_)) => {
            Text::value(formula) + format!("\u{a0}=\u{a0}{}", short(one.value))
        }
        _ => short(one.value).into(),
    }
}

fn best(stem: String, subject: &Subject, sweeps: &[Sweep]) -> Option<Table> {
    let parameter = &sweeps[0].parameter;
    let row = |sweep: &Sweep, size: &BestValue| {
        let others = size.indistinguishable.iter();
        let others = Text::join(others.map(|one| value(subject, parameter, one)), ", ");
        vec![
            Cell::of(subject.series_name(&sweep.label)),
            Cell::of(size.n.to_string()),
            Cell::of(value(subject, parameter, &size.best)),
            estimated(Some(size.mean)),
            Cell::of(if others.is_empty() {
                "none".into()
            } else {
                others
            }),
            Cell::maybe(size.at_the_edge.then_some("yes")),
        ]
    };
    let group = |sweep: &Sweep| sweep.sizes.iter().map(|size| row(sweep, size)).collect();
    let columns = [
        Column::words("Series"),
        size_column(""),
        Column::numbers(Text::from("Best ") + Text::parameter(parameter)),
        Column::numbers("Mean"),
        Column::words("Cannot be told from it"),
        Column::words("Edge"),
    ];
    let mut caption = Text::from("The value of ")
        + Text::parameter(parameter)
        + " with the lowest mean time on "
        + subject.graphs()
        + ", and the values that are not significantly slower. With 95% confidence, these hold \
           the best of all that were tried.";
    if (sweeps.iter().flat_map(|sweep| &sweep.sizes)).any(|size| size.at_the_edge) {
        caption = caption + " At an edge they include the least or the greatest value tried.";
    }
    Table::new(stem, caption, columns, sweeps.iter().map(group).collect())
}

fn against(stem: String, subject: &Subject, growths: &[GrowthAgainst]) -> Option<Table> {
    let rows = |growth: &GrowthAgainst| {
        let range = growth.range.map(|ends| ends.map(short).join("–"));
        let start = vec![
            Cell::of(subject.series_name(&growth.label)),
            Cell::of(growth.n.to_string()),
            Cell::of(range.unwrap_or_else(|| "too few values".to_owned())),
            estimated(growth.exponent),
        ];
        let mut ends = Vec::from_iter(growth.bounds.iter().map(|fit| {
            vec![
                Cell::of(Text::bound(&fit.bound)),
                estimated(Some(fit.drift)),
                Cell::of(fit.verdict.name()),
            ]
        }));
        if ends.is_empty() {
            ends.push(vec![Cell::default(); 3]);
        }
        ends.into_iter()
            .map(move |end| [start.clone(), end].concat())
    };
    let abscissa = Text::abscissa(&growths[0].against);
    let columns = [
        Column::words("Series"),
        size_column(""),
        Column::numbers(Text::from("Fitted ") + abscissa.clone()),
        Column::numbers("Exponent"),
        Column::words("Bound"),
        Column::numbers("Drift"),
        Column::words("Verdict"),
    ];
    let mut caption = Text::from("The slope of log mean time against log ")
        + abscissa
        + " at a fixed size, on "
        + subject.graphs()
        + ", with its 95% interval.";
    if growths.iter().any(|growth| !growth.bounds.is_empty()) {
        caption = caption + " The drift is the same slope of log(mean / bound).";
    }
    let groups = growths.chunk_by(|a, b| a.label == b.label);
    let groups = groups.map(|group| group.iter().flat_map(rows).collect());
    Table::new(stem, caption, columns, groups.collect())
}
