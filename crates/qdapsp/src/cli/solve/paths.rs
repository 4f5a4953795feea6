//! The final archive as CSV.

use std::borrow::Cow;
use std::io::{self, Write};

use qdapsp_core::Outcome;
use qdapsp_graphs::{Graph, NamedGraph, Node};

use crate::files::spreadsheet_text;

/// A row for each occupied cell. A graph from a file has its own names and unit.
pub(super) fn write(
    to: &mut dyn Write,
    graph: &Graph,
    file: Option<&NamedGraph>,
    outcome: &Outcome,
) -> io::Result<()> {
    let name = |node: Node| file.map_or(node.to_string(), |file| file.name(node).to_owned());
    let names = Vec::from_iter(graph.nodes().map(name));
    let words = Vec::from_iter(names.iter().map(|name| word(name)));
    let mut table = csv::Writer::from_writer(to);
    let mut row = |cells: [&str; 4]| {
        let cells = cells.map(cell);
        let written = table.write_record(cells.iter().map(|cell| cell.as_bytes()));
        // Keeps the kind of error, by which a closed pipe is known.
        written.map_err(|error| match error.into_kind() {
            csv::ErrorKind::Io(cause) => cause,
            other => io::Error::other(format!("{other:?}")),
        })
    };
    row(["source", "target", "weight", "path"])?;
    for source in graph.nodes() {
        for target in graph.nodes() {
            let held = outcome
                .weight(source, target)
                .zip(outcome.path(source, target));
            let Some((weight, path)) = held else { continue };
            let weight = file.map_or(weight.to_string(), |file| file.weight_text(weight.into()));
            let path = Vec::from_iter(path.iter().map(|node| &*words[node.index()])).join(" ");
            row([
                &names[source.index()],
                &names[target.index()],
                &weight,
                &path,
            ])?;
        }
    }
    table.flush()
}

/// Quotes a name that would otherwise read as several nodes of a path.
fn word(name: &str) -> Cow<'_, str> {
    match name.contains(char::is_whitespace) || name.starts_with('"') {
        true => format!("\"{}\"", name.replace('"', "\"\"")).into(),
        false => name.into(),
    }
}

/// A negative id is no formula, and stays as it is.
pub(super) fn cell(text: &str) -> Cow<'_, str> {
    match text.parse::<i128>().is_ok() {
        true => text.into(),
        false => spreadsheet_text(text),
    }
}
