//! A section for each claim: what it says, the figure that bears on it, and the reasons for its
//! outcome.

use std::cmp::Reverse;

use super::document::{Block, Item, Picture, Section};
use super::tables::{capitalised, claims};
use crate::analysis::{Analysis, ClaimRow, Measurement, Outcome};
use crate::figures::text::Text;
use crate::figures::text::numbers::estimate;
use crate::figures::{Subject, distinct};
use crate::results::Results;

/// So many of a claim's series that are not consistent stand outside the fold.
const MOST_UNFOLDED: usize = 3;

/// No figure's name, which is its anchor, has an underscore.
pub(super) fn anchor(place: usize) -> String {
    format!("claim_{}", place + 1)
}

pub(super) fn control_anchor(place: usize) -> String {
    format!("control_{}", place + 1)
}

/// The false bounds that the suite keeps on purpose. None without any.
pub(super) fn controls(
    results: &Results,
    analysis: &Analysis,
    subjects: &[Subject],
    pictures: Vec<Vec<Picture>>,
) -> Option<Section> {
    let part = |(place, (row, pictures)): (usize, (&ClaimRow, _))| {
        let blocks = blocks(row, results, subjects, pictures);
        Section::new(row.name.as_str(), control_anchor(place), blocks)
    };
    let parts = Vec::from_iter(analysis.controls.iter().zip(pictures).enumerate().map(part));
    let purpose = "A control is a false bound, kept on purpose. If it is not rejected, these sizes \
                   and trials could miss as large an error in a claim.";
    (!parts.is_empty()).then(|| Section {
        parts,
        ..Section::new("Controls", "all_controls", [Block::paragraph(purpose)])
    })
}

/// `pictures` has those of each row. None without claims.
pub(super) fn section(
    results: &Results,
    analysis: &Analysis,
    subjects: &[Subject],
    pictures: Vec<Vec<Picture>>,
) -> Option<Section> {
    let part = |(place, (row, pictures)): (usize, (&ClaimRow, _))| {
        Section::new(
            row.name.as_str(),
            anchor(place),
            blocks(row, results, subjects, pictures),
        )
    };
    let parts = Vec::from_iter(analysis.claims.iter().zip(pictures).enumerate().map(part));
    let tables = [
        claims::overview(results, analysis, subjects),
        claims::by_series(analysis, subjects),
    ];
    let tables = Block::folded(
        "Tables of all claims",
        tables.into_iter().flatten().map(Block::Table),
    );
    (!parts.is_empty()).then(|| Section {
        parts,
        ..Section::new("Claims", "all_claims", tables)
    })
}

fn blocks(
    row: &ClaimRow,
    results: &Results,
    subjects: &[Subject],
    pictures: Vec<Picture>,
) -> Vec<Block> {
    let (mut said, mut all) = (Vec::new(), Vec::new());
    let several = distinct(row.claims.iter().map(|claim| (claim.kind, &claim.bound))).len() > 1;
    for claim in &row.claims {
        let (stated, bound) = (
            &results.claims[claim.claim],
            Text::asymptotic(claim.kind, &claim.bound),
        );
        let words = stated
            .statement
            .as_deref()
            .map(|words| Text::from(words.trim_end_matches('.')));
        said.push(Item::new(
            "Claim",
            Text::join(words.into_iter().chain([bound.clone()]), ": ") + ".",
        ));
        said.extend(
            stated
                .note
                .as_deref()
                .map(|note| Item::new("Note from the suite", note)),
        );
        said.extend(claim.thresholds.iter().map(|total| {
            let text = format!(
                "{}. {}.",
                total.outcome.words(),
                capitalised(&total.finding)
            );
            Item::new(
                Text::from("Explicit threshold of ") + total.kind.title(),
                text,
            )
        }));
        let bound = if several {
            Text::from(", against ") + bound
        } else {
            Text::default()
        };
        said.extend(claim.left_out.iter().map(|one| {
            let line = &subjects[one.experiment].lines[one.series];
            let name = subjects[one.experiment].name() + ", " + line.label.clone();
            Item::new(name + bound.clone(), format!("{}.", one.finding))
        }));
        all.extend(
            claim
                .series
                .iter()
                .map(|one| (one.outcome, measurement(one, &bound, subjects))),
        );
    }
    let rejection = row.rejection().map(|words| format!("{words}; "));
    let outcome = format!("{}{}.", rejection.unwrap_or_default(), row.summary);
    said.push(Item::new("Outcome", outcome));
    let coarsest = row.resolution().filter(|_| all.len() > 1);
    said.extend(coarsest.map(|it| Item::new("Resolution, at its coarsest", it.to_string())));
    all.sort_by_key(|it| Reverse(it.0));
    let troubled = all.iter().filter(|it| it.0 > Outcome::Consistent).count();
    let shown = if all.len() <= MOST_UNFOLDED {
        all.len()
    } else {
        troubled.min(MOST_UNFOLDED)
    };
    let summary = match shown {
        0 => format!("All {} series", all.len()),
        _ => format!("The other {} series", all.len() - shown),
    };
    let mut items = all.into_iter().map(|it| it.1);
    let mut blocks = Vec::from_iter(Block::list(distinct(said)));
    blocks.extend(Block::pictures(pictures));
    blocks.extend(Block::list(items.by_ref().take(shown)));
    blocks.extend(Block::folded(summary, Block::list(items)));
    blocks
}

fn measurement(one: &Measurement, bound: &Text, subjects: &[Subject]) -> Item {
    let drift = one
        .fit
        .drift
        .map(|drift| estimate(drift, one.fit.drift_interval));
    let drift = drift.map(|drift| Text::from(", with a drift of ") + drift);
    let sentences = [Text::from(one.finding.as_str()) + drift.unwrap_or_default() + "."];
    let sentences = sentences
        .into_iter()
        .chain(one.explanations.iter().cloned().map(Text::from))
        .chain(one.resolution.map(|it| it.to_string().into()))
        .chain(one.would_decide.as_ref().map(|it| it.to_string().into()));
    Item::new(
        claims::line(subjects, one).on_graphs() + bound.clone(),
        Text::join(sentences, " "),
    )
}
