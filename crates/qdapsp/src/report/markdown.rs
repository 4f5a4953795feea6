//! The report and its tables as GitHub's Markdown.

use super::document::{Block, Cell, Document, Item, Picture, Section, Table};
use crate::figures::text::Text;

pub(super) fn page(document: &Document) -> String {
    let mut parts = vec![format!("# {}\n", document.title.markdown())];
    parts.extend(document.opening.iter().map(block));
    parts.extend(document.lead.iter().map(picture));
    parts.push(contents(&document.sections));
    for section in &document.sections {
        let levels = section.parts.iter().map(|part| ("###", part));
        for (
            level,
            Section {
                heading,
                anchor,
                blocks,
                ..
            },
        ) in [("##", section)].into_iter().chain(levels)
        {
            parts.push(format!(
                "<a name=\"{anchor}\"></a>\n\n{level} {}\n",
                heading.markdown()
            ));
            parts.extend(blocks.iter().map(block));
        }
    }
    parts.join("\n")
}

/// Square brackets in a user's text would end the link early.
fn link(text: &str, anchor: &str) -> String {
    format!(
        "[{}](#{anchor})",
        text.replace('[', r"\[").replace(']', r"\]")
    )
}

fn contents(sections: &[Section]) -> String {
    let to = |section: &Section| link(&section.heading.markdown(), &section.anchor);
    let line = |section: &Section| match Vec::from_iter(section.parts.iter().map(to)) {
        none if none.is_empty() => format!("- **{}**\n", to(section)),
        parts => format!("- **{}:** {}\n", to(section), parts.join(" · ")),
    };
    format!(
        "## Contents\n\n{}",
        String::from_iter(sections.iter().map(line))
    )
}

fn block(block: &Block) -> String {
    let item = |item: &Item| {
        format!(
            "- **{}:** {}\n",
            item.topic.markdown().trim_start(),
            item.text.markdown()
        )
    };
    match block {
        Block::Heading(text) => format!("### {}\n", text.markdown()),
        Block::Paragraph(text) => text.markdown() + "\n",
        Block::Lead(text) => format!("**{}**\n", text.markdown()),
        Block::Folded { summary, blocks } => format!(
            "<details>\n<summary>{summary}</summary>\n\n{}\n</details>\n",
            Vec::from_iter(blocks.iter().map(self::block)).join("\n")
        ),
        Block::List(items) => items.iter().map(item).collect(),
        Block::Commands(lines) => format!("```sh\n{}\n```\n", lines.join("\n")),
        Block::Table(one) => format!(
            "{}{}\n",
            linked_table(one, &one.links),
            files("tables", &one.stem, &["tex", "md"])
        ),
        Block::Pictures(pictures) => Vec::from_iter(pictures.iter().map(picture)).join("\n"),
    }
}

/// Named without links, so that a repository needs to hold only the pictures that the page shows.
fn files(folder: &str, stem: &str, formats: &[&str]) -> String {
    match formats {
        [] => String::new(),
        _ => format!("`{folder}/{stem}.{}`", formats.join("`, `.")),
    }
}

fn picture(picture: &Picture) -> String {
    let Picture {
        stem,
        formats,
        caption,
        ..
    } = picture;
    let shown = ["svg", "png"]
        .into_iter()
        .find(|format| formats.contains(format));
    let image = shown.map(|format| format!("![{stem}](figures/{stem}.{format})\n\n"));
    format!(
        "{}{}\n{}\n",
        image.unwrap_or_default(),
        caption.markdown(),
        files("figures", stem, formats)
    )
}

/// With its caption below, and without the links, which lead nowhere outside the report.
pub(super) fn table(table: &Table) -> String {
    linked_table(table, &[])
}

fn linked_table(table: &Table, anchors: &[String]) -> String {
    let line = |cells: Vec<String>| format!("| {} |\n", cells.join(" | "));
    let cell = |cell: &Cell| Vec::from_iter(cell.0.iter().map(Text::markdown)).join("<br>");
    let columns = || table.columns.iter();
    let mut out = line(columns().map(|column| column.heading.markdown()).collect());
    out += &line(
        columns()
            .map(|column| if column.numeric { "--:" } else { "---" }.to_owned())
            .collect(),
    );
    for (place, group) in table.groups.iter().enumerate() {
        let mut anchor = anchors.get(place);
        for row in group {
            let mut cells = Vec::from_iter(row.iter().map(cell));
            if let Some(anchor) = anchor.take() {
                cells[0] = link(&cells[0], anchor);
            }
            out += &line(cells);
        }
    }
    format!("{out}\n{}\n", table.caption.markdown())
}
