//! What a reader must know before quoting a number.

use super::document::{Block, Item};
use crate::analysis::{GraphNote, Warning};
use crate::figures::text::Text;
use crate::figures::{Subject, distinct};

/// Grouped by kind, so that each remedy stands once.
pub(super) fn blocks(graph_notes: &[GraphNote], subjects: &[Subject]) -> Vec<Block> {
    let mut all: Vec<(Text, &Warning)> = Vec::new();
    for subject in subjects {
        let warnings = subject
            .lines
            .iter()
            .flat_map(|line| &line.found.growth.warnings);
        for warning in distinct(warnings) {
            let lines = subject
                .lines
                .iter()
                .filter(|line| line.found.growth.warnings.contains(warning));
            let labels = Vec::from_iter(lines.map(|line| line.label.clone()));
            let topic = match labels.len() == subject.lines.len() {
                true => subject.name(),
                false => subject.name() + ", " + Text::join(labels, "; "),
            };
            all.push((topic, warning));
        }
    }
    let mut blocks = Vec::new();
    for (kind, remedy) in distinct(all.iter().map(|(_, it)| (it.kind(), it.remedy()))) {
        let of_kind = all.iter().filter(|(_, warning)| warning.kind() == kind);
        let items =
            of_kind.map(|(topic, warning)| Item::new(topic.clone(), warning.problem() + "."));
        blocks.push(Block::Heading(kind.into()));
        blocks.extend(Block::list(items));
        blocks.push(Block::paragraph(format!("{remedy}.")));
    }
    if let Some(list) = Block::list(subjects.iter().filter_map(unfitted_guides)) {
        blocks.extend([Block::Heading("unfitted-guide".into()), list]);
        blocks.push(Block::paragraph(
            "Add each guide to the experiment's bounds.",
        ));
    }
    let notes = (graph_notes.iter()).map(|it| Item::new(it.file.as_str(), format!("{}.", it.note)));
    if let Some(list) = Block::list(distinct(notes)) {
        let remedy = "This was noted on reading. Check that each graph is the one that was meant.";
        blocks.extend([
            Block::Heading("graph-file".into()),
            list,
            Block::paragraph(remedy),
        ]);
    }
    if blocks.is_empty() {
        blocks.push(Block::paragraph("There are none."));
    }
    blocks
}

fn unfitted_guides(subject: &Subject) -> Option<Item> {
    let guides = Text::join(subject.unfitted_guides().into_iter().map(Text::bound), "; ");
    let text =
        Text::from("The figures leave out guides that are not fitted: ") + guides.clone() + ".";
    (!guides.is_empty()).then(|| Item::new(subject.name(), text))
}
