//! Which two columns of an edge list hold the nodes.

use std::collections::HashSet;

use super::values::{are_timestamps, counts_from, numbers};
use super::words::{among, end_rank, is_coordinate, is_measure, is_no_node, may_number_rows};
use super::{Evidence, Reading};
use crate::foreign::Foreign;
use crate::note::Remark;
use crate::read::intake::Intake;
use crate::text::number::is_number;
use crate::text::{Heading, Table, column_key};
use crate::{MAX_NODES, ReadError};

const SET_ENDS: &str = "name the columns with --source and --target (in a suite, \
    source = \"…\", target = \"…\")";

/// The kinds of link in Cytoscape's manual, and the commonest others.
const LINK_KINDS: &str = "pp pd pr rc cr gl pm mp interacts interactswith activates inhibits binds";

/// Fills in the ends that have familiar names.
pub(super) fn find_named(
    table: &Table,
    free: &[usize],
    ends: &mut [Option<usize>; 2],
) -> Result<(), ReadError> {
    for side in [0, 1] {
        let rank = |&column: &usize| Some((end_rank(table.column_name(column), side)?, column));
        let unused = free.iter().filter(|&&column| !ends.contains(&Some(column)));
        let mut named = Vec::from_iter(unused.filter_map(rank));
        // Of `from_id` and `from_name`, take the same kind on both sides, wherever they stand.
        named.sort_by_key(|&(rank, column)| (rank, column_key(table.column_name(column))));
        if let (None, Some(&(_, column))) = (ends[side], named.first()) {
            table.column(table.column_name(column))?;
            ends[side] = Some(column);
        }
    }
    Ok(())
}

/// Takes the ends that are not `known` from the `free` columns, and removes them there.
pub(super) fn complete(
    table: &Table,
    intake: &mut Intake,
    known: [Option<usize>; 2],
    free: &mut Vec<usize>,
) -> Result<[usize; 2], ReadError> {
    let name = |column: usize| table.column_name(column);
    let mut others = free.clone();
    others.sort_by_key(|&column| (is_measure(name(column)), is_no_node(name(column))));
    if let (&[first, second, third, ..], [None, None]) = (&others[..], known) {
        let columns = [first, second, third];
        let has_a_fourth =
            others.len() > 3 || intake.options.weight.is_some() && !intake.options.unit_weights();
        if first_numbers_the_rows(table, intake, columns, has_a_fourth)? {
            intake.note(Remark::RowNumbers(table.column_label(others.remove(0))));
            free.retain(|&column| column != first);
        } else {
            check_second_is_a_node(table, intake, columns)?;
        }
    }
    let mut others = others.into_iter();
    let [Some(source), Some(target)] = known.map(|end| end.or_else(|| others.next())) else {
        return Err(intake.error(
            "an edge list needs two columns of nodes",
            "separate them by commas, semicolons, tabs or spaces, or set --format (in a suite, \
             format = \"…\")",
        ));
    };
    if source == target {
        return Err(intake.error("the source and the target are one column", SET_ENDS));
    }
    free.retain(|&column| column != source && column != target);
    if known.contains(&None) && table.heading() != Heading::Absent {
        let numeric = |column| table.sample(column).all(is_number);
        let unlike = numeric(source) != numeric(target) && !free.is_empty();
        let places = is_coordinate(name(target)) && !is_coordinate(name(source));
        if unlike || places || is_measure(name(source)) || is_measure(name(target)) {
            return Err(intake.error("it is unclear which columns hold the nodes", SET_ENDS));
        }
        let [source, target] = [source, target].map(|column| table.column_label(column));
        intake.note(Remark::EndsGuessed(source, target));
    }
    Ok([source, target])
}

fn is_unique(table: &Table, column: usize) -> bool {
    let mut seen = HashSet::new();
    table.sample(column).all(|cell| seen.insert(cell))
}

/// Two columns, seen as arcs.
struct ArcSample<'c> {
    sources: HashSet<&'c str>,
    targets: HashSet<&'c str>,
    loops: usize,
    repeats: usize,
}

impl<'c> ArcSample<'c> {
    fn of<T: AsRef<str>>(sources: &'c [T], targets: &'c [T]) -> Self {
        let arcs = sources.iter().zip(targets);
        let arcs = arcs.map(|(source, target)| (source.as_ref(), target.as_ref()));
        Self {
            sources: sources.iter().map(AsRef::as_ref).collect(),
            targets: targets.iter().map(AsRef::as_ref).collect(),
            loops: arcs
                .clone()
                .filter(|(source, target)| source == target)
                .count(),
            repeats: arcs.len() - HashSet::<_>::from_iter(arcs).len(),
        }
    }

    /// The number of nodes that are both a source and a target.
    fn shared(&self) -> usize {
        self.sources.intersection(&self.targets).count()
    }

    /// Whether the nodes are all the numbers from 0 or 1 to the largest, or nearly all.
    fn is_compact(&self) -> bool {
        let nodes = Vec::from_iter(self.sources.union(&self.targets));
        let numbers: Option<Vec<usize>> = nodes.iter().map(|node| node.parse().ok()).collect();
        let largest = numbers.and_then(|numbers| numbers.into_iter().max());
        largest.is_some_and(|largest| largest <= nodes.len() + nodes.len() / 10)
    }
}

fn readings(usual: [usize; 2], rival: [usize; 2], rival_is: &str) -> [Reading; 2] {
    [("a column of nodes", usual), (rival_is, rival)].map(|(what, ends)| {
        let [source, target] = ends.map(|column| (column + 1).to_string());
        Reading::new(what, &[("source", &source), ("target", &target)])
    })
}

/// Whether the first of three columns has an id, a time or a tag for each row, and the others the nodes.
/// The sources of a path, a cycle or a list of parents count up too, but make no loops.
fn first_numbers_the_rows(
    table: &Table,
    intake: &Intake,
    columns: [usize; 3],
    has_a_fourth: bool,
) -> Result<bool, ReadError> {
    let first_cells = Vec::from_iter(table.sample(columns[0]));
    let times = are_timestamps(&numbers(&first_cells).unwrap_or_default());
    // As in `e 1 2`, cut from a DIMACS file.
    let tags = first_cells.len() > 2
        && first_cells
            .iter()
            .all(|&cell| cell == first_cells[0] && !is_number(cell));
    if !times && !tags && !is_unique(table, columns[0]) || is_measure(table.column_name(columns[2]))
    {
        return Ok(false);
    }
    // With more rows than this, a column without repeats would pass the limit on nodes.
    let mut cells: [Vec<String>; 3] = Default::default();
    table.scan(|row| {
        for (cells, column) in cells.iter_mut().zip(columns) {
            cells.push(row.cell(column).to_owned());
        }
        cells[0].len() <= MAX_NODES
    });
    let [first, second, third] = &cells;
    let (usual, rival) = (ArcSample::of(first, second), ArcSample::of(second, third));
    let rows = first.len();
    let counts = counts_from(first).is_some_and(|_| rows >= 3);
    let worded = |cells: &[String]| !cells.iter().any(|cell| is_number(cell));
    let alike = worded(second) == worded(third);
    let simple = 10 * (rival.loops + rival.repeats) <= rows;
    let connected =
        rival.shared() >= 2 && 2 * rival.shared() >= rival.sources.len().min(rival.targets.len());
    let unique = usual.sources.len() == rows && rows >= 3;
    let number = |cell: &String| cell.parse::<u64>().ok();
    let rise =
        |low: &[String], high: &[String]| low.iter().zip(high).all(|(l, h)| number(l) < number(h));
    // In a list of parents, small weights look like nodes by chance for longer.
    let fewest_rows = if rise(second, first) && !rise(second, third) {
        12
    } else {
        6
    };
    let no_path = has_a_fourth || usual.targets.len() < rows && rows >= fewest_rows;
    let named = may_number_rows(table.column_name(columns[0]));
    Evidence::default()
        .rules_out(!alike || third.iter().any(String::is_empty))
        .settles(counts && named && connected && simple)
        .settles(counts && worded(second) && rival.shared() > 0)
        .suggests(
            tags && !worded(second) && connected && simple,
            "it is the same in every row",
        )
        .suggests(
            times && !are_timestamps(&numbers(second).unwrap_or_default()),
            "all its values are plausible timestamps",
        )
        .suggests(
            unique && simple && rival.shared() > 0 && usual.loops > 0 && (counts || connected),
            "it never repeats, and only the next two columns make arcs without loops",
        )
        .suggests(
            unique
                && simple
                && connected
                && (usual.shared() == 0 || counts && no_path && rival.is_compact()),
            "it never repeats, and the next two columns share their values",
        )
        .weigh(
            intake.place(),
            &format!("column {}", table.column_label(columns[0])),
            || {
                readings(
                    [columns[0], columns[1]],
                    [columns[1], columns[2]],
                    "a label of the rows",
                )
            },
        )
}

/// Refuses `a likes b`, in which the middle column is the kind of link.
fn check_second_is_a_node(
    table: &Table,
    intake: &Intake,
    columns: [usize; 3],
) -> Result<(), ReadError> {
    let [first, second, third] = columns.map(|column| Vec::from_iter(table.sample(column)));
    let (usual, rival) = (
        ArcSample::of(&first, &second),
        ArcSample::of(&first, &third),
    );
    let worded = |cells: &[&str]| {
        !cells
            .iter()
            .any(|cell| is_number(cell) || cell.starts_with('{'))
    };
    let apart = usual.shared() == 0 && worded(&second) && worded(&first) == worded(&third);
    let known = second
        .iter()
        .all(|cell| among(&column_key(cell), LINK_KINDS));
    let kinds = rival.shared() > 0
        && (worded(&third) || 4 * usual.repeats >= first.len() && rival.repeats == 0);
    let is_sif = known || kinds && table.heading() == Heading::Absent;
    let is_sif = Evidence::default()
        .rules_out(!apart || third.len() < first.len())
        .settles(is_sif && table.heading() == Heading::Absent && intake.options.format.is_none())
        .suggests(
            known || kinds,
            "it shares no value with its neighbours, which share theirs",
        )
        .weigh(
            intake.place(),
            &format!("column {}", table.column_label(columns[1])),
            || {
                readings(
                    [columns[0], columns[1]],
                    [columns[0], columns[2]],
                    "the kind of link",
                )
            },
        )?;
    match is_sif {
        true => Err(Foreign::Sif.refusal(intake.text.path(), Some(intake.line))),
        false => Ok(()),
    }
}
