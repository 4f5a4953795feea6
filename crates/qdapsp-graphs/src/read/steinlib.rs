//! SteinLib, which PACE's Steiner instances follow: `E from to weight` and `A from to weight` in a
//! `SECTION Graph`. Terminals and the other sections do not bear on shortest paths.

use super::intake::Intake;
use super::numbered_arcs::NumberedArcs;
use crate::ReadError;
use crate::read_error::quoted;

const COPY_AGAIN: &str = "copy the whole file again";

pub(super) fn read(intake: &mut Intake) -> Result<(), ReadError> {
    let starts_graph = |line: &str| {
        let words = line.split_whitespace().take(3).map(str::to_lowercase);
        words.eq(["section", "graph"])
    };
    let mut lines = intake.text.lines();
    let Some((start, _)) = lines.find(|(_, line)| starts_graph(line)) else {
        let remedy = format!("use an instance that lists its edges, or {COPY_AGAIN}");
        return Err(intake.error("the file has no `SECTION Graph`", remedy));
    };
    intake.line = start;
    let (mut arcs, mut promised) = (NumberedArcs::new("E FROM TO WEIGHT"), None);
    while let Some((number, line)) = lines.next() {
        intake.line = number;
        let mut words = line.split_ascii_whitespace();
        let keyword = words.next().unwrap_or("");
        let is = |known: &str| keyword.eq_ignore_ascii_case(known);
        let has_nodes = !intake.listing.names.is_empty();
        if (is("E") || is("A")) && has_nodes {
            arcs.read(
                intake,
                words,
                is("E") && intake.options.undirected != Some(false),
            )?;
        } else if is("Nodes") && !has_nodes {
            intake.number_nodes(words.next().unwrap_or(""))?;
        } else if is("Edges") || is("Arcs") {
            let count = intake.count(words.next().unwrap_or(""), "edges")?;
            promised = Some(count.saturating_add(promised.unwrap_or(0)));
        } else if is("END") {
            if let Some((line, _)) = lines.find(|(_, line)| starts_graph(line)) {
                return Err(intake.text.error(
                    line,
                    "the file holds a second graph",
                    "keep one graph in a file",
                ));
            }
            intake.check_count("edges", promised.unwrap_or(arcs.count as u64), arcs.count);
            return Ok(());
        } else if !(is("Obstacles") || is("HopLimit") || keyword.starts_with('#')) {
            let cause = format!("{} is out of place in the graph's section", quoted(line));
            return Err(intake.error(cause, "write `Nodes N` once, then E or A lines, then END"));
        }
    }
    Err(intake.error(
        "the graph's section is cut short before its END",
        COPY_AGAIN,
    ))
}
