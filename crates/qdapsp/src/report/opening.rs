//! The report's first screen: what came out, in a sentence and a short table.

use super::claims::{anchor, control_anchor};
use super::document::{Block, Cell, Column, Table};
use super::tables::growth;
use crate::analysis::{Analysis, ClaimOutcome, ClaimRow};
use crate::figures::text::Text;
use crate::figures::text::numbers::{count, fixed};
use crate::figures::{Line, Subject, distinct};

/// The sentence names so many claims of one outcome, and only counts more.
const MOST_NAMED: usize = 4;

/// Without claims, the series' growth is the outcome.
pub(super) fn blocks(analysis: &Analysis, subjects: &[Subject]) -> Vec<Block> {
    let (finished, planned) = (analysis.finished_trials, analysis.planned_trials);
    let unfinished = (finished < planned).then(|| {
        let (finished, planned) = (count(finished), count(planned));
        format!("The run is unfinished: this report covers {finished} of {planned} trials. ")
    });
    let (sentence, table) = match &analysis.claims[..] {
        [] => (growth_sentence(subjects), growth::overview(subjects)),
        rows => (sentence(rows).into(), outcomes(rows)),
    };
    let trials = match finished {
        _ if finished < planned => String::new(),
        1 => "This report covers one trial. ".to_owned(),
        _ => format!("This report covers {} trials. ", count(finished)),
    };
    let units =
        "Times are iterations, brackets hold 95% intervals, and log is the natural logarithm.";
    let mut blocks = vec![Block::Lead(
        Text::from(unfinished.unwrap_or_default()) + sentence,
    )];
    blocks.extend(table.map(Block::Table));
    blocks.extend(controls(&analysis.controls).map(Block::Table));
    blocks.push(Block::paragraph(trials + units));
    blocks
}

fn sentence(rows: &[ClaimRow]) -> String {
    let names = |wanted: &[ClaimOutcome]| {
        let with_it = rows.iter().filter(|row| wanted.contains(&row.outcome));
        Vec::from_iter(with_it.map(|row| row.name.as_str()))
    };
    let (against, undecided) = (
        names(&[ClaimOutcome::Against]),
        names(&[ClaimOutcome::Undecided]),
    );
    if let [only] = rows {
        return match only.outcome {
            ClaimOutcome::Against => format!("The measurements go against {}.", only.name),
            ClaimOutcome::Undecided => format!("The measurements leave {} undecided.", only.name),
            _ => format!("The measurements are consistent with {}.", only.name),
        };
    }
    let number = |count: usize| {
        if count == 0 {
            "none".to_owned()
        } else {
            count.to_string()
        }
    };
    let listed = |names: &[&str]| match names.len() {
        1..=MOST_NAMED => format!(" ({})", names.join(", ")),
        _ => String::new(),
    };
    format!(
        "Of the {} claims, the measurements are consistent with {}, leave {} undecided{} and go against {}{}.",
        rows.len(),
        number(rows.len() - against.len() - undecided.len()),
        number(undecided.len()),
        listed(&undecided),
        number(against.len()),
        listed(&against),
    )
}

fn growth_sentence(subjects: &[Subject]) -> Text {
    let lines = subjects.iter().flat_map(|subject| &subject.lines);
    let fitted = lines.filter_map(|line| Some((line.found.growth.exponent?, line)));
    let mut fitted = Vec::from_iter(fitted);
    fitted.sort_by(|a, b| a.0.total_cmp(&b.0));
    let power = |(exponent, line): &(f64, &Line)| {
        Text::variable('n').raised(fixed(*exponent, 2)) + " for " + line.on_graphs()
    };
    match &fitted[..] {
        [] => "No series has the sizes for a fit of its growth.".into(),
        [only] => {
            Text::from("Over the fitted sizes, the mean time grows like ") + power(only) + "."
        }
        [slowest, .., fastest] => {
            let start = Text::from("Over the fitted sizes, the mean times' growth ranges from ");
            start + power(slowest) + " to " + power(fastest) + "."
        }
    }
}

/// A short row for each claim, which leads to its section.
fn outcomes(rows: &[ClaimRow]) -> Option<Table> {
    let row = |row: &ClaimRow| {
        let all = || row.claims.iter().flat_map(|claim| &claim.series);
        let consistent = all().filter(|one| one.outcome <= ClaimOutcome::Consistent);
        vec![vec![
            Cell::of(row.name.as_str()),
            bounds(row),
            Cell::of(row.outcome.words()),
            Cell::of(format!(
                "{}\u{a0}of\u{a0}{}",
                consistent.count(),
                all().count()
            )),
        ]]
    };
    let columns = [
        Column::words("Claim"),
        Column::words("Bound"),
        Column::words("Outcome"),
        Column::numbers("Series consistent"),
    ];
    let caption = "Each claim has the outcome of its least favourable series. Finite sizes neither prove nor refute an asymptotic claim.";
    let groups = rows.iter().map(row).collect();
    Some(Table {
        links: (0..rows.len()).map(anchor).collect(),
        ..Table::new("outcomes".to_owned(), caption, columns, groups)?
    })
}

fn bounds(row: &ClaimRow) -> Cell {
    let bounds = row.claims.iter();
    Cell(distinct(
        bounds.map(|claim| Text::asymptotic(claim.kind, &claim.bound)),
    ))
}

fn controls(rows: &[ClaimRow]) -> Option<Table> {
    let row = |row: &ClaimRow| {
        let result = Cell::maybe(row.rejection());
        vec![vec![Cell::of(row.name.as_str()), bounds(row), result]]
    };
    let columns = ["Control", "False bound", "Result"].map(Column::words);
    let caption =
        "Controls are false bounds, kept on purpose to see whether the rule rejects them.";
    Some(Table {
        links: (0..rows.len()).map(control_anchor).collect(),
        ..Table::new(
            "controls".to_owned(),
            caption,
            columns,
            rows.iter().map(row).collect(),
        )?
    })
}
