//! A section for each claim: what it says, the figure that bears on it, and the reasons for its
//! outcome.

use super::document::{Block, Item, Picture, Section};
use super::tables::{capitalised, claims};
use crate::analysis::{Analysis, ClaimAnalysis, ClaimOutcome, ClaimRow, Judgement, Measurement};
use crate::figures::text::Text;
use crate::figures::text::numbers::estimate;
use crate::figures::{Subject, distinct};
use crate::results::Results;

/// So many of a claim's series stand outside the fold, with their main points.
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
    let all = row.worst_first();
    let troubled = all
        .iter()
        .filter(|it| it.1.outcome > ClaimOutcome::Consistent);
    let shown = match all.len() {
        few @ ..=MOST_UNFOLDED => few,
        _ => troubled.count().min(MOST_UNFOLDED),
    };
    let items = |count: usize, points: fn(&Judgement) -> Vec<String>| {
        let item = |&(claim, one): &(&ClaimAnalysis, &Measurement)| {
            let name = claims::line(subjects, one).on_graphs() + which_bound(row, claim);
            let points = points(one).into_iter().map(Text::from);
            let sentences = [headline(one)].into_iter().chain(points);
            Item::new(name, Text::join(sentences, " "))
        };
        Block::list(all.iter().take(count).map(item))
    };
    let has_more = all.len() > 1 || all.iter().any(|it| it.1.explanations.len() > 1);
    let summary = format!("{} series in full", all.len());
    let blocks = [
        Block::list(distinct(overview(row, results, subjects))),
        Block::pictures(pictures),
        items(shown, Judgement::main_points),
        Block::folded(summary, items(all.len(), Judgement::all_points)).filter(|_| has_more),
    ];
    blocks.into_iter().flatten().collect()
}

/// What is claimed, what came out and how sharply, and what was not counted.
fn overview(row: &ClaimRow, results: &Results, subjects: &[Subject]) -> Vec<Item> {
    let mut items = Vec::new();
    for claim in &row.claims {
        let stated = &results.claims[claim.claim];
        let words = stated.statement.as_deref();
        let words = words.map(|words| Text::from(words.trim_end_matches('.')));
        let bound = Text::asymptotic(claim.kind, &claim.bound);
        let statement = Text::join(words.into_iter().chain([bound]), ": ");
        items.push(Item::new("Claim", statement + "."));
        let note = stated.note.as_deref();
        items.extend(note.map(|note| Item::new("Note from the suite", note)));
    }
    let rejection = row.rejection().map(|words| format!("{words}; "));
    let outcome = format!("{}{}.", rejection.unwrap_or_default(), row.summary);
    items.push(Item::new("Outcome", outcome));
    let topic = match row.worst_first().len() {
        1 => "Resolution",
        _ => "Resolution, at its coarsest",
    };
    items.extend(row.resolution().map(|it| Item::new(topic, it.to_string())));
    for claim in &row.claims {
        items.extend(claim.thresholds.iter().map(|total| {
            let (outcome, finding) = (total.outcome.words(), capitalised(&total.finding));
            let topic = Text::from("Explicit threshold of ") + total.kind.title();
            Item::new(topic, format!("{outcome}. {finding}."))
        }));
        items.extend(claim.left_out.iter().map(|one| {
            let subject = &subjects[one.experiment];
            let name = subject.name() + ", " + subject.lines[one.series].label.clone();
            Item::new(name + which_bound(row, claim), format!("{}.", one.finding))
        }));
    }
    items
}

/// Nothing if the row has only one.
fn which_bound(row: &ClaimRow, claim: &ClaimAnalysis) -> Text {
    let is_alike = |other: &ClaimAnalysis| (other.kind, &other.bound) == (claim.kind, &claim.bound);
    match row.claims.iter().all(is_alike) {
        true => Text::default(),
        false => Text::from(", for ") + Text::asymptotic(claim.kind, &claim.bound),
    }
}

fn headline(one: &Measurement) -> Text {
    let drift = (one.fit.drift).map(|drift| estimate(drift, one.fit.drift_interval));
    let drift = drift.map(|drift| Text::from(", with a drift of ") + drift);
    Text::from(one.finding.as_str()) + drift.unwrap_or_default() + "."
}
