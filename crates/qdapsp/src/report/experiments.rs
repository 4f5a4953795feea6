//! A section for each experiment: its findings and first figures, with the rest folded away.

use super::document::{Block, Item, Picture, Section};
use super::names::Names;
use super::{findings, tables};
use crate::figures::Subject;
use crate::results::Results;

/// As many as stand side by side.
const UNFOLDED_FIGURES: usize = 2;

/// `pictures` has those of each experiment.
pub(super) fn section(
    results: &Results,
    subjects: &[Subject],
    pictures: Vec<Vec<Picture>>,
) -> Section {
    let mut names = Names::default();
    let part = |(place, (subject, mut pictures)): (usize, (&Subject, Vec<Picture>))| {
        let more = pictures.split_off(pictures.len().min(UNFOLDED_FIGURES));
        let tables = tables::of_experiment(results, subject, place, &mut names);
        let notes = subject.found.notes.iter();
        let blocks = [
            Block::pictures(pictures),
            Block::list(findings::of(subject)),
            Block::list(notes.map(|note| Item::new("Comparisons", note.as_str()))),
            Block::folded(
                format!("More figures ({})", more.len()),
                Block::pictures(more),
            ),
            Block::folded(
                format!("Tables ({})", tables.len()),
                tables.into_iter().map(Block::Table),
            ),
        ];
        let anchor = format!("experiment_{}", place + 1);
        Section::new(subject.name(), anchor, blocks.into_iter().flatten())
    };
    let parts = subjects
        .iter()
        .zip(pictures)
        .enumerate()
        .map(part)
        .collect();
    // A report without claims opens with this table.
    let growth = tables::growth::overview(subjects)
        .filter(|_| results.claims.iter().any(|claim| !claim.control));
    let growth = Block::folded("The growth of every series", growth.map(Block::Table));
    Section {
        parts,
        ..Section::new("Experiments", "experiments", growth)
    }
}
