//! TSPLIB: `KEYWORD: value` lines, then sections with a matrix, coordinates or edges.

use std::collections::HashMap;

use super::dense::{self, MatrixPart};
use super::intake::Intake;
use super::metric::{Coordinates, METRICS, Metric};
use crate::decimal::Decimal;
use crate::read_error::quoted;
use crate::text::Text;
use crate::{Node, ReadError};

const DIMENSION: &str = "DIMENSION";
const WEIGHT_TYPE: &str = "EDGE_WEIGHT_TYPE";
const WEIGHT_FORMAT: &str = "EDGE_WEIGHT_FORMAT";
const EDGE_FORMAT: &str = "EDGE_DATA_FORMAT";
const WEIGHTS: &str = "EDGE_WEIGHT_SECTION";
const POINTS: &str = "NODE_COORD_SECTION";
const EDGES: &str = "EDGE_DATA_SECTION";
const USED: [&str; 8] = [
    "TYPE",
    DIMENSION,
    WEIGHT_TYPE,
    WEIGHT_FORMAT,
    EDGE_FORMAT,
    WEIGHTS,
    POINTS,
    EDGES,
];

pub(super) fn read(intake: &mut Intake) -> Result<(), ReadError> {
    let file = KeywordIndex::of(intake.text)?;
    if file.has("TYPE") && file.value(intake, "TYPE")? == "SOP" {
        let cause = "the matrix of a sequential ordering problem has precedences among its weights";
        return Err(intake.error(cause, "use an instance of type TSP, ATSP, CVRP or HCP"));
    }
    let dimension = file.value(intake, DIMENSION)?;
    let nodes = intake.number_nodes(&dimension)?;
    if !file.has(EDGES) {
        intake.check_arcs((nodes * (nodes - 1)) as u64)?;
    } else if !file.has(WEIGHT_TYPE) {
        return edges(
            intake,
            &file,
            |d, id| d.numbered_node(id),
            |_, _| Ok(Decimal::ONE),
        );
    }
    let kind = file.value(intake, WEIGHT_TYPE)?;
    match Metric::named(&kind) {
        Some(metric) => geometric(intake, &file, metric),
        None if kind != "EXPLICIT" => {
            let cause = format!("the edge weight type {} is not read", quoted(&kind));
            Err(intake.error(cause, format!("use EXPLICIT, {METRICS}")))
        }
        None if file.has(EDGES) => {
            let cause = "a matrix of weights is not read together with a list of edges";
            Err(intake.error(cause, "save the graph as an edge list"))
        }
        None => matrix(intake, &file),
    }
}

/// Where the keywords that matter stand.
struct KeywordIndex<'a> {
    text: &'a Text,
    entries: HashMap<&'static str, (usize, &'a str)>,
    ends_with_eof: bool,
}

/// A line's keyword and what follows it, unless the line is data.
fn keyword(line: &str) -> Option<(&str, &str)> {
    if !line.starts_with(|c: char| c.is_ascii_alphabetic()) {
        return None;
    }
    let (word, rest) = line.split_once([':', ' ', '\t']).unwrap_or((line, ""));
    let known = word.contains('_')
        || line.contains(':')
        || word.eq_ignore_ascii_case("EOF")
        || USED.iter().any(|used| used.eq_ignore_ascii_case(word));
    known.then(|| (word, rest.trim_start_matches([':', ' ', '\t'])))
}

impl<'a> KeywordIndex<'a> {
    fn of(text: &'a Text) -> Result<Self, ReadError> {
        let mut file = Self {
            text,
            entries: HashMap::new(),
            ends_with_eof: false,
        };
        for (number, (word, rest)) in text
            .lines()
            .filter_map(|(n, line)| Some((n, keyword(line)?)))
        {
            if word.eq_ignore_ascii_case("EOF") {
                file.ends_with_eof = true;
                break;
            } else if let Some(used) = USED.iter().find(|used| used.eq_ignore_ascii_case(word))
                && file.entries.insert(used, (number, rest)).is_some()
            {
                return Err(text.error(number, format!("{used} comes twice"), "keep one of them"));
            }
        }
        Ok(file)
    }

    fn has(&self, name: &str) -> bool {
        self.entries.contains_key(name)
    }

    /// Moves the intake to a keyword's line, and returns the rest of that line.
    fn seek(&self, intake: &mut Intake, name: &str) -> Result<&'a str, ReadError> {
        let &(line, rest) = self.entries.get(name).ok_or_else(|| {
            intake.error(
                format!("the file has no {name}"),
                "add it, or copy the whole file again",
            )
        })?;
        intake.line = line;
        Ok(rest)
    }

    fn value(&self, intake: &mut Intake, name: &str) -> Result<String, ReadError> {
        let word = self.seek(intake, name)?.split_whitespace().next();
        Ok(word.unwrap_or("").to_ascii_uppercase())
    }

    fn section(
        &self,
        intake: &mut Intake,
        name: &str,
    ) -> Result<impl Iterator<Item = (usize, &'a str)> + use<'a>, ReadError> {
        let rest = self.seek(intake, name)?;
        let start = intake.line;
        let below = self
            .text
            .lines()
            .skip_while(move |&(number, _)| number <= start);
        let data = below.filter(|(_, line)| !line.starts_with(['#', '%']));
        let data = data.take_while(|(_, line)| keyword(line).is_none());
        Ok((!rest.is_empty())
            .then_some((start, rest))
            .into_iter()
            .chain(data))
    }
}

fn matrix(intake: &mut Intake, file: &KeywordIndex) -> Result<(), ReadError> {
    // In a symmetric matrix, one triangle by columns is the other by rows.
    let part = match &*file.value(intake, WEIGHT_FORMAT)? {
        "FULL_MATRIX" => MatrixPart::Full,
        "UPPER_ROW" | "LOWER_COL" => MatrixPart::Upper { diagonal: false },
        "LOWER_ROW" | "UPPER_COL" => MatrixPart::Lower { diagonal: false },
        "UPPER_DIAG_ROW" | "LOWER_DIAG_COL" => MatrixPart::Upper { diagonal: true },
        "LOWER_DIAG_ROW" | "UPPER_DIAG_COL" => MatrixPart::Lower { diagonal: true },
        other => {
            let cause = format!("{} is not a matrix layout", quoted(other));
            let remedy = "use FULL_MATRIX, or a triangle such as UPPER_ROW or LOWER_DIAG_COL";
            return Err(intake.error(cause, remedy));
        }
    };
    if part != MatrixPart::Full {
        intake.always_undirected();
    }
    let entries = dense::words(file.section(intake, WEIGHTS)?);
    dense::read(intake, part, entries, |intake, [from, to], entry| {
        // The diagonal is a filler: 0, or whatever keeps a tour from using it.
        match intake.weight(entry) {
            Ok(weight) if from != to || weight.digits > 0 => {
                intake.add([from, to], weight, part != MatrixPart::Full)
            }
            Err(error) if from != to => Err(error),
            _ => Ok(()),
        }
    })
}

fn geometric(intake: &mut Intake, file: &KeywordIndex, metric: Metric) -> Result<(), ReadError> {
    let points = points(intake, file, metric)?;
    let weight = |intake: &mut Intake, [from, to]: [Node; 2]| {
        let ((_, one), (line, other)) = (points[from.index()], points[to.index()]);
        intake.line = line;
        match (metric.distance)(one, other) {
            _ if intake.options.unit_weights() => Ok(Decimal::ONE),
            // The shortest decimal that gives this float back.
            distance if distance.fract() > 0.0 => intake.plain_weight(&distance.to_string()),
            distance if distance < u64::MAX as f64 => Ok(Decimal::whole(distance as u64)),
            _ => Err(intake.error("a distance would make sums overflow", "use a larger unit")),
        }
    };
    if file.has(EDGES) {
        return edges(intake, file, placed_node, weight);
    }
    intake.always_undirected();
    intake.check_arcs((points.len() * (points.len() - 1)) as u64)?;
    for ends in (MatrixPart::Upper { diagonal: false }).cells(points.len()) {
        let weight = weight(intake, ends)?;
        intake.add(ends, weight, true)?;
    }
    Ok(())
}

/// Each node's line and coordinates. The section's own ids replace the numbers 1 to n.
fn points(
    intake: &mut Intake,
    file: &KeywordIndex,
    metric: Metric,
) -> Result<Vec<(usize, Coordinates)>, ReadError> {
    let promised = std::mem::take(&mut intake.listing.names).len();
    let mut points = Vec::new();
    for (number, line) in file.section(intake, POINTS)? {
        intake.line = number;
        let words = Vec::from_iter(line.split_whitespace().take(5));
        let coordinate = |word: &&str| {
            intake
                .pointed(word)
                .parse()
                .ok()
                .filter(|x: &f64| x.is_finite())
        };
        let coordinates: Option<Vec<f64>> = words.iter().skip(1).map(coordinate).collect();
        let Some(coordinates) = coordinates.filter(|found| found.len() == metric.dimensions) else {
            let cause = format!(
                "{} is not a node with {} finite coordinates",
                quoted(line),
                metric.dimensions
            );
            return Err(intake.error(cause, "write a line such as `7 12.5 30` for each node"));
        };
        let id = node_id(words[0]);
        if intake.named_node(id)?.index() < points.len() {
            return Err(intake.error(
                format!("node {} comes twice", quoted(id)),
                "renumber one of them",
            ));
        }
        points.push((
            number,
            std::array::from_fn(|axis| *coordinates.get(axis).unwrap_or(&0.0)),
        ));
    }
    if points.is_empty() || points.len() < promised && !file.ends_with_eof {
        let cause = format!(
            "the coordinates are cut short after {} of {promised} nodes",
            points.len()
        );
        return Err(intake.error(cause, "copy the whole file again, or correct DIMENSION"));
    }
    intake.check_count("nodes", promised as u64, points.len());
    Ok(points)
}

/// Some instances pad their ids with zeros.
fn node_id(word: &str) -> &str {
    Some(word.trim_start_matches('0'))
        .filter(|id| !id.is_empty())
        .unwrap_or("0")
}

fn placed_node(intake: &Intake, word: &str) -> Result<Node, ReadError> {
    intake.find_node(node_id(word)).ok_or_else(|| {
        let cause = format!("node {} has no coordinates", quoted(word));
        intake.error(cause, format!("correct it, or add it to the {POINTS}"))
    })
}

/// The undirected edges of an incomplete graph: pairs, or lists that each end with -1.
fn edges(
    intake: &mut Intake,
    file: &KeywordIndex,
    node: fn(&Intake, &str) -> Result<Node, ReadError>,
    weight: impl Fn(&mut Intake, [Node; 2]) -> Result<Decimal, ReadError>,
) -> Result<(), ReadError> {
    let in_lists = file.has(EDGE_FORMAT) && file.value(intake, EDGE_FORMAT)? == "ADJ_LIST";
    intake.always_undirected();
    let (mut first, mut closed) = (None, false);
    for (line, word) in dense::words(file.section(intake, EDGES)?) {
        intake.line = line;
        // One -1 ends a list, and another the section.
        closed = word == "-1" && first.is_none();
        if closed || word == "-1" && in_lists {
            first = None;
            continue;
        }
        let node = node(intake, word)?;
        match first {
            None => first = Some(node),
            Some(from) => {
                let weight = weight(intake, [from, node])?;
                intake.add([from, node], weight, true)?;
                first = first.filter(|_| in_lists);
            }
        }
    }
    if !closed && (first.is_some() || !file.ends_with_eof) {
        return Err(intake.error(
            "the edges are cut short",
            "copy the whole file again, or end them with -1",
        ));
    }
    Ok(())
}
