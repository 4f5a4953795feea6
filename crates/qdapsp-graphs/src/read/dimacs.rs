//! DIMACS: `p sp n m` with `a from to weight`, or `p edge n m` with undirected `e from to`.
//! PACE has `p tw n m` and the like, and leaves the `e` out.

use std::collections::HashSet;

use super::intake::Intake;
use super::numbered_arcs::NumberedArcs;
use crate::ReadError;
use crate::limits::MAX_PLACES;
use crate::names::percent_decoded;
use crate::read_error::quoted;

const PROBLEM_LINE: &str = "start the graph with `p sp NODES ARCS`";

/// PACE's problems on undirected graphs, and DIMACS's.
const UNDIRECTED_PROBLEMS: [&str; 10] = [
    "tw", "td", "tdp", "cep", "tww", "ocr", "ds", "vc", "edge", "col",
];

pub(super) fn read(intake: &mut Intake) -> Result<(), ReadError> {
    let mut reader = DimacsReader {
        promised: None,
        arcs: NumberedArcs::new("a FROM TO WEIGHT"),
        bare_edges: false,
        ordering: 0,
    };
    let edges_go_both_ways = intake.options.undirected != Some(false);
    for (number, line) in intake.text.lines() {
        intake.line = number;
        let mut words = line.split_ascii_whitespace();
        match words.next().unwrap_or("") {
            "a" | "A" => reader.arc(intake, words, false)?,
            "e" | "E" => reader.arc(intake, words, edges_go_both_ways)?,
            "p" | "P" => reader.problem(intake, words)?,
            "c" if reader.promised.is_some() => reader.comment(intake, words)?,
            // Sources, sinks, node weights, geometry and a generator's parameters are not arcs.
            "n" | "N" | "s" | "S" | "v" | "V" | "d" | "D" | "x" | "X" => {}
            word if word.starts_with(['c', 'C', '#', '%']) => {}
            word if reader.bare_edges && word.starts_with(|c: char| c.is_ascii_digit()) => {
                if reader.ordering > 0 && words.next().is_none() {
                    reader.ordering -= 1;
                    continue;
                }
                reader.arcs.form = "FROM TO";
                reader.arc(intake, line.split_ascii_whitespace(), edges_go_both_ways)?;
            }
            _ => {
                let cause = format!("{} is not a DIMACS line", quoted(line));
                let remedy =
                    "start it with c, p, a or e, or set --format (in a suite, format = \"…\")";
                return Err(intake.error(cause, remedy));
            }
        }
    }
    let missing = || intake.error("the file has no problem line", PROBLEM_LINE);
    let promised = reader.promised.ok_or_else(missing)?;
    intake.check_count("arcs", promised, reader.arcs.count);
    let mut seen = HashSet::new();
    if let Some(name) = intake.listing.names.iter().find(|&name| !seen.insert(name)) {
        let cause = format!("the comments give two nodes the name {}", quoted(name));
        return Err(intake
            .text
            .error(None, cause, "correct or remove the `c qdapsp name` lines"));
    }
    Ok(())
}

struct DimacsReader {
    /// The number of arcs on the problem line, once that is read.
    promised: Option<u64>,
    arcs: NumberedArcs,
    /// Whether edges may come without a letter in front, as in PACE.
    bare_edges: bool,
    /// How many lines of a single node are still to come before PACE's edges.
    ordering: usize,
}

impl DimacsReader {
    fn problem<'a>(
        &mut self,
        intake: &mut Intake,
        words: impl Iterator<Item = &'a str>,
    ) -> Result<(), ReadError> {
        if self.promised.is_some() {
            return Err(intake.error("this is a second problem line", "keep one graph in a file"));
        }
        let words = Vec::from_iter(words.take(6).map(str::to_lowercase));
        let arcs = match Vec::from_iter(words.iter().map(String::as_str))[..] {
            // PACE's crossing minimisation counts each side, and may give a cutwidth and its order.
            ["ocr", fixed, free, arcs, ref cutwidth @ ..] if cutwidth.len() < 2 => {
                let nodes = intake
                    .count(fixed, "nodes")?
                    .saturating_add(intake.count(free, "nodes")?);
                self.ordering = intake.number_nodes(&nodes.to_string())? * cutwidth.len();
                arcs
            }
            [kind, nodes, arcs] if !["hs", "htd", "cnf", "wcnf"].contains(&kind) => {
                intake.number_nodes(nodes)?;
                arcs
            }
            _ => return Err(intake.error("the problem line is not that of a graph", PROBLEM_LINE)),
        };
        self.promised = Some(intake.count(arcs, "arcs")?);
        self.arcs.weighted = (words[0] == "sp").then_some(true);
        self.bare_edges = UNDIRECTED_PROBLEMS.contains(&&*words[0]);
        Ok(())
    }

    #[inline]
    fn arc<'a>(
        &mut self,
        intake: &mut Intake,
        words: impl Iterator<Item = &'a str>,
        both_ways: bool,
    ) -> Result<(), ReadError> {
        if self.promised.is_none() {
            return Err(intake.error("an arc comes before the problem line", PROBLEM_LINE));
        }
        self.arcs.read(intake, words, both_ways)
    }

    /// Reads the comments in which the writer keeps what DIMACS has no place for.
    fn comment<'a>(
        &mut self,
        intake: &mut Intake,
        words: impl Iterator<Item = &'a str>,
    ) -> Result<(), ReadError> {
        let damaged = |intake: &Intake| intake.error("this comment is damaged", "remove it");
        match Vec::from_iter(words.take(5))[..] {
            ["qdapsp", "decimal-places", places] if !intake.options.unit_weights() => {
                let places = places.parse().ok().filter(|&places| places <= MAX_PLACES);
                self.arcs.places = places
                    .filter(|_| self.arcs.count == 0)
                    .ok_or_else(|| damaged(intake))?;
            }
            ["qdapsp", "name", node, name] => {
                let node = intake.numbered_node(node)?;
                let name = percent_decoded(name).ok_or_else(|| damaged(intake))?;
                intake.check_name(&name)?;
                intake.listing.names[node.index()] = name;
            }
            _ => {}
        }
        Ok(())
    }
}
