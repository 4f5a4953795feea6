//! Formats that list each node's neighbours, which could pass for a wrong edge list.

use std::collections::HashSet;

use crate::ReadError;
use crate::foreign::Foreign;
use crate::text::Text;
use crate::text::number::is_number;

/// So many lines tell an adjacency list or LGL.
const LINES: usize = 400;

pub(in crate::read) fn check_rows_are_arcs(text: &Text) -> Result<(), ReadError> {
    let found = metis(text)
        .or_else(|| lgl(text))
        .or_else(|| adjacency_list(text));
    let line = text.lines().next().map(|(line, _)| line);
    found.map_or(Ok(()), |format| Err(format.refusal(text.path(), line)))
}

/// The kind of METIS file that a first line `n m [format [weights]]` announces, with n and m.
pub(super) fn metis_header(text: &Text) -> Option<(Foreign, [usize; 3])> {
    let (line, header) = text.lines().find(|(_, line)| !line.starts_with('%'))?;
    let numbers: Option<Vec<usize>> = header
        .split_whitespace()
        .take(5)
        .map(|word| word.parse().ok())
        .collect();
    let (nodes, edges, format, node_weights) = match numbers?[..] {
        [nodes, edges] => (nodes, edges, 0, 1),
        [nodes, edges, format] => (nodes, edges, format, 1),
        [nodes, edges, format, node_weights @ 0..1000] => (nodes, edges, format, node_weights),
        _ => return None,
    };
    let [sizes, has_node_weights, weighted] = [format / 100, format / 10 % 10, format % 10];
    let kind = Foreign::Metis {
        node_values: sizes + has_node_weights * node_weights,
        weighted: weighted == 1,
    };
    (sizes.max(has_node_weights).max(weighted) <= 1).then_some((kind, [line, nodes, edges]))
}

/// Line i lists the neighbours of node i. Each edge is there twice, except in PACE's directed
/// variant, whose lines differ in length as an edge list's do not.
fn metis(text: &Text) -> Option<Foreign> {
    let (
        kind @ Foreign::Metis {
            node_values,
            weighted,
        },
        [line, nodes, edges],
    ) = metis_header(text)?
    else {
        return None;
    };
    let lines = text
        .as_str()
        .split('\n')
        .skip(line)
        .filter(|line| !line.starts_with('%'));
    let (mut arcs, mut balance, mut lengths) = (0, 0u64, HashSet::new());
    for (node, line) in (1..).zip(lines) {
        let neighbours = line
            .split_whitespace()
            .skip(node_values)
            .step_by(1 + usize::from(weighted));
        let before = arcs;
        for neighbour in neighbours {
            let other = neighbour
                .parse()
                .ok()
                .filter(|&other| (1..=nodes).contains(&other) && other != node && node <= nodes)?;
            // An arc and its reverse cancel.
            let mixed = ((node.min(other) as u64) << 32 ^ node.max(other) as u64)
                .wrapping_mul(0x9e37_79b9_7f4a_7c15)
                .rotate_left(29)
                .wrapping_pow(3);
            balance = balance.wrapping_add(if node < other {
                mixed
            } else {
                mixed.wrapping_neg()
            });
            arcs += 1;
        }
        lengths.extend((arcs > before).then_some(arcs - before));
    }
    let symmetric = balance == 0 && arcs == edges.saturating_mul(2);
    (nodes > 2 && arcs > 0 && (symmetric || arcs == edges && lengths.len() > 1)).then_some(kind)
}

/// `# a` names a source, and the lines below it its targets, perhaps with weights.
fn lgl(text: &Text) -> Option<Foreign> {
    let (mut sources, mut targets, mut source) = (HashSet::new(), HashSet::new(), None);
    let (mut bare, mut worded) = (true, true);
    for (_, line) in text.lines().take(LINES) {
        let mut words = line.trim_start_matches('#').split_whitespace();
        match (line.starts_with('#'), [(); 3].map(|()| words.next())) {
            (true, [Some(name), None, _]) => source = sources.insert(name).then_some(name),
            (false, [Some(name), weight, None])
                if source? != name && weight.is_none_or(is_number) =>
            {
                targets.insert(name);
                bare &= weight.is_none() && !name.contains([',', ';', '|']);
                worded &= !is_number(name);
            }
            _ => return None,
        }
    }
    let linked = sources.len() > 1 && (worded || !sources.is_disjoint(&targets));
    let plain = !targets.iter().any(|name| name.contains([',', ';', '|']));
    (!targets.is_empty() && plain && (bare || linked)).then_some(Foreign::Lgl)
}

/// Each line has a node of its own and then that node's neighbours.
pub(super) fn adjacency_list(text: &Text) -> Option<Foreign> {
    let lines = || text.lines().map(|(_, line)| line).take(LINES);
    let data = || lines().filter(|line| !line.starts_with(['#', '%']));
    // networkx opens both of its kinds with the command, the time and the graph's name.
    if lines()
        .nth(1)
        .is_some_and(|line| line.starts_with("# GMT "))
    {
        return Some(match data().any(|line| line.ends_with('}')) {
            true => Foreign::MultilineAdjacencyList,
            false => Foreign::AdjacencyList,
        });
    }
    let rows =
        Vec::from_iter(data().map(|line| Vec::from_iter(line.split_whitespace().take(LINES))));
    let heads = HashSet::<_>::from_iter(rows.iter().filter_map(|row| row.first().copied()));
    let colons =
        heads.iter().all(|head| head.ends_with(':')) && rows.iter().any(|row| row.len() != 2);
    // A first line of counts may differ in length from an edge list's rows.
    let lengths = HashSet::<_>::from_iter(rows.iter().skip(1).map(Vec::len));
    let mut neighbours = rows.iter().flat_map(|row| row.iter().skip(1));
    let closed = match lines().count() < LINES {
        true => neighbours.all(|node| heads.contains(node)),
        false => neighbours.all(|node| node.parse::<u64>().is_ok()) && lengths.len() > 2,
    };
    let ragged = lengths.len() > 1 && rows.iter().any(|row| row.len() > 2);
    // A matrix's blank cells make its rows look ragged too.
    let has_blanks = data().any(|line| line.contains("\t\t")) || text.as_str().contains("\n\t");
    (rows.len() > 2 && heads.len() == rows.len() && (colons || ragged && closed && !has_blanks))
        .then_some(Foreign::AdjacencyList)
}
