//! Telling a file's format: by its content where that is plain, and else by its extension.

use super::neighbour_lists::{adjacency_list, metis_header};
use crate::foreign::{Foreign, JsonKind, PajekKind};
use crate::options::extension;
use crate::text::number::is_number;
use crate::text::{Text, column_key};
use crate::{Format, ReadError};

/// A table counts as an edge list here, whether it is one or a matrix.
pub(in crate::read) fn format(text: &Text) -> Result<Format, ReadError> {
    let (line, first) = text.lines().next().unwrap_or_default();
    let first = first[..first.floor_char_boundary(200)].to_lowercase();
    let (extension, _) = extension(text.path());
    // Other tables have these extensions too, such as TNTP's flows.
    let by_extension =
        Format::named(&extension).filter(|format| !matches!(format, Format::Matrix | Format::Tntp));
    let content = || text.lines().map(|(_, line)| line).take(10_000);
    let opens = |starts: &[&str]| starts.iter().any(|start| first.starts_with(start));
    let start = &text.as_str()[..text.as_str().floor_char_boundary(2000)];

    if first
        .trim_start_matches('%')
        .trim_start()
        .starts_with("matrixmarket")
    {
        Ok(Format::MatrixMarket)
    } else if opens(&["<?xml", "<gexf", "<!"]) && start.contains("<gexf") {
        Err(Foreign::Gexf.refusal(text.path(), Some(line)))
    } else if opens(&["<?xml", "<graphml", "<!", "<html"]) {
        Ok(Format::GraphMl)
    } else if content().take(50).any(is_tntp_entry) {
        Ok(Format::Tntp)
    } else if opens(&["33d32945"]) || content().take(50).any(is_graph_section) {
        Ok(Format::SteinLib)
    } else if content()
        .find(|line| !is_comment(line))
        .is_some_and(is_problem_line)
    {
        Ok(Format::Dimacs)
    } else if content()
        .take(50)
        .filter(|line| is_tsplib_entry(line))
        .count()
        >= 2
    {
        Ok(Format::Tsplib)
    } else if let Some(format) = by_extension {
        Ok(format)
    } else if extension == "toml" {
        let remedy = "give a graph file, or set --format (in a suite, format = \"…\")";
        Err(text.error(line, "this looks like a suite, and no graph", remedy))
    } else {
        foreign(text, &extension).map_or(Ok(Format::EdgeList), |kind| {
            Err(kind.refusal(text.path(), Some(line)))
        })
    }
}

fn is_tntp_entry(line: &str) -> bool {
    let key = line.split_once('>').unwrap_or_default().0;
    ["<NUMBER OF NODES", "<NUMBER OF ZONES", "<END OF METADATA"]
        .iter()
        .any(|known| known.eq_ignore_ascii_case(key))
}

fn is_graph_section(line: &str) -> bool {
    let mut words = line.split_whitespace();
    ["SECTION", "Graph"].iter().all(|known| {
        words
            .next()
            .is_some_and(|word| word.eq_ignore_ascii_case(known))
    }) && words.next().is_none()
}

fn is_comment(line: &str) -> bool {
    line.starts_with(['c', 'C', '#', '%'])
}

fn is_problem_line(line: &str) -> bool {
    let words = Vec::from_iter(line.split_whitespace().take(5));
    matches!(words[..], ["p" | "P", kind, nodes, _] | ["p", kind @ "ocr", nodes, _, _] if kind.len() > 1
        && kind.bytes().all(|byte| byte.is_ascii_alphabetic())
        && nodes.bytes().all(|byte| byte.is_ascii_digit()))
}

fn is_tsplib_entry(line: &str) -> bool {
    let keyword = line.split([':', ' ', '\t']).next().unwrap_or("");
    let telling = [
        "DIMENSION",
        "EDGE_WEIGHT_TYPE",
        "EDGE_WEIGHT_SECTION",
        "NODE_COORD_SECTION",
        "EDGE_DATA_SECTION",
    ];
    telling
        .iter()
        .any(|known| known.eq_ignore_ascii_case(keyword))
}

/// Other graph formats, which could pass for a wrong edge list.
fn foreign(text: &Text, extension: &str) -> Option<Foreign> {
    let is_preface = |line: &str| {
        ["#", "%", "//", "/*", "Creator", "Version"]
            .iter()
            .any(|start| line.starts_with(start))
    };
    let lines = text.lines().map(|(_, line)| line).take(100);
    let mut lines = lines.skip_while(|line| is_preface(line));
    let first = lines.next().unwrap_or("");
    let first = first[..first.floor_char_boundary(200)].to_lowercase();
    let word = first.split([' ', '\t', '{', '[']).next().unwrap_or("");
    let next = lines.next().unwrap_or("");
    let opens =
        |bracket| first.contains(bracket) && !first.contains("{'") || next.starts_with(bracket);
    Some(match (extension, word) {
        ("dot" | "gv", _) => Foreign::Dot,
        (_, "digraph" | "graph" | "strict") if opens('{') => Foreign::Dot,
        ("gml", _) => Foreign::Gml,
        (_, "graph") if opens('[') => Foreign::Gml,
        (_, "*vertices" | "*network") => Foreign::Pajek(pajek_kind(text)),
        ("adjlist", _) => adjacency_list(text).unwrap_or(Foreign::AdjacencyList),
        ("lgl", _) => Foreign::Lgl,
        ("sif", _) => Foreign::Sif,
        ("graph" | "metis", _) => metis_header(text).map_or(
            Foreign::Metis {
                node_values: 0,
                weighted: false,
            },
            |(kind, _)| kind,
        ),
        ("json" | "geojson" | "cyjs", _) => Foreign::Json(json_kind(text.as_str())),
        _ if text.as_str().trim_start().starts_with(['{', '[']) => {
            Foreign::Json(json_kind(text.as_str()))
        }
        _ => return None,
    })
}

fn json_kind(json: &str) -> JsonKind {
    let mut marks = json.chars().filter(|c| !c.is_whitespace());
    // pandas writes an object for each column, with the rows' numbers as keys.
    let first_key = json.split_once("\":{\"0\":").map(|parts| parts.0);
    let first_key = first_key.and_then(|start| start.strip_prefix("{\""));
    let by_column = first_key.is_some_and(|key| !key.contains('"') && !is_number(key));
    match [marks.next(), marks.next()] {
        [Some('['), Some('[')] => JsonKind::Rows,
        [Some('['), _] => JsonKind::Records,
        _ if by_column => JsonKind::Records,
        _ if json.contains("\"elements\"") => JsonKind::Cytoscape,
        _ if json.contains("\"adjacency\"") => JsonKind::Adjacency,
        _ if json.contains("\"nodes\"") => JsonKind::NodeLink,
        _ => JsonKind::Neighbours,
    }
}

fn pajek_kind(text: &Text) -> PajekKind {
    let lines = || {
        text.lines()
            .map(|(_, line)| line)
            .filter(|line| !line.starts_with('%'))
    };
    let section = |line: &str| {
        line.strip_prefix('*')
            .map(|rest| column_key(rest.split(' ').next().unwrap_or("")))
    };
    let mut from_vertices =
        lines().skip_while(|line| section(line).is_none_or(|name| name != "vertices"));
    if lines()
        .filter_map(section)
        .any(|name| name.ends_with("list"))
    {
        PajekKind::Lists
    } else if from_vertices
        .nth(1)
        .is_some_and(|line| line.starts_with('*'))
    {
        PajekKind::Unlisted
    } else {
        PajekKind::Listed
    }
}
