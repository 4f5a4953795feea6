//! Whether a table is an edge list or a matrix.

use std::collections::HashSet;

use super::entries::{EntryKind, EntrySurvey};
use super::frame::Frame;
use super::margins::{Margins, are_words, only_count};
use super::words::{among, is_end, is_plainly_an_end};
use super::{Evidence, Reading};
use crate::read::comments::Comments;
use crate::read::intake::Intake;
use crate::read_error::quoted;
use crate::text::number::{is_missing, is_number};
use crate::text::{Heading, Table, column_key};
use crate::{Format, ReadError};

/// From this size, a square of numbers is no coincidence.
const SURELY_SQUARE: usize = 10;

/// The matrix in a table, or `None` for an edge list.
pub(in crate::read) fn matrix(
    table: &Table,
    comments: &Comments,
    intake: &Intake,
) -> Result<Option<(Frame, EntrySurvey)>, ReadError> {
    let options = intake.options;
    let asked = options.format == Some(Format::Matrix);
    let given_ends = options.source.is_some() || options.target.is_some();
    let starts_with_ends = (0..2).all(|column| is_plainly_an_end(table.column_name(column)));
    if !asked && (given_ends || starts_with_ends || comments.describe_a_list()) {
        return Ok(None);
    }
    let mut fallback = None;
    for frame in Frame::all(table) {
        // A row of numbers without a gap above the labels is a row of entries.
        let corner = frame.header.as_ref().map_or("", |header| &header.corner);
        let numbered_corner =
            is_number(corner) && !corner.eq_ignore_ascii_case("nan") && options.header.is_none();
        if numbered_corner
            || options
                .header
                .is_some_and(|headed| headed != frame.header.is_some())
        {
            continue;
        }
        let entries = EntrySurvey::of(table, &frame)?;
        if frame.has_empty_rows && entries.diagonal.absent < entries.diagonal.all
            || !margins_are_labels(&frame, &entries, intake)?
        {
            continue;
        }
        let evidence = evidence(table, &frame, &entries, intake);
        let place = (intake.text, frame.line());
        if asked {
            if evidence.settled || evidence.hint.is_some() {
                return Ok(Some((frame, entries)));
            }
            let rank = |(frame, entries): &(Frame, EntrySurvey)| {
                (entries.words > 0, frame.margins == Margins::Disjoint)
            };
            fallback = fallback
                .into_iter()
                .chain([(frame, entries)])
                .min_by_key(rank);
        } else if evidence.weigh(place, "this table", || readings(&frame))? {
            check_has_no_totals(&frame, &entries, intake)?;
            return Ok(Some((frame, entries)));
        }
    }
    if asked && fallback.is_none() {
        // An open quote or too many columns explain more.
        table.scan_grid(|_| Ok(true))?;
        return Err(table.header_error(
            "the table is no square matrix",
            "give each node a row and a column of full length, and a name of its own or none",
        ));
    }
    Ok(fallback)
}

fn readings(frame: &Frame) -> [Reading; 2] {
    let list = match frame.margins {
        Margins::Matching => Reading::new(
            "an edge list",
            &[("source", "COLUMN"), ("target", "COLUMN")],
        ),
        _ => Reading::new("an edge list", &[("format", "edge-list")]),
    };
    let [rows, columns] = frame.nodes.each_ref().map(HashSet::<_>::from_iter);
    let mut all = frame.nodes.iter().flatten();
    let matrix = match all.find(|node| !rows.contains(node) || !columns.contains(node)) {
        Some(node) => format!("a matrix in which {} lacks a row or a column", quoted(node)),
        None => "a matrix".to_owned(),
    };
    [list, Reading::new(matrix, &[("format", "matrix")])]
}

/// Refuses the sums that pivot tables put in a last row and column.
fn check_has_no_totals(
    frame: &Frame,
    entries: &EntrySurvey,
    intake: &Intake,
) -> Result<(), ReadError> {
    let last = frame.nodes[0].last().map_or("", String::as_str);
    if among(
        &column_key(last),
        "all total totals grandtotal sum summe gesamt gesamtergebnis",
    ) && !entries.has_idle_diagonal()
    {
        return Err(intake.text.error(
            frame.line(),
            format!("{} could be a node, or the totals of the others", quoted(last)),
            "for a node set --format matrix (in a suite, format = \"matrix\"), and else remove its row and column",
        ));
    }
    Ok(())
}

/// With a blank diagonal, the first row and column of a symmetric matrix match as labels do.
fn margins_are_labels(
    frame: &Frame,
    entries: &EntrySurvey,
    intake: &Intake,
) -> Result<bool, ReadError> {
    let Some(header) = frame.header.as_ref().filter(|_| frame.labelled) else {
        return Ok(true);
    };
    let blank_diagonal = entries.diagonal.absent == entries.diagonal.all
        && (is_missing(&header.corner)
            || is_number(&header.corner)
            || header.corner.eq_ignore_ascii_case("inf"));
    let mut labels = header.labels.iter().chain(&frame.nodes[0]);
    let numbers = labels.all(|label| EntryKind::of(label) != EntryKind::Word);
    let fractions = header
        .labels
        .iter()
        .any(|label| label.parse::<u64>().is_err());
    if intake.options.header.is_some() || !numbers || only_count(&header.labels) {
        return Ok(true);
    } else if frame.margins != Margins::Matching {
        return Ok(!blank_diagonal
            || !fractions && frame.nodes[0].len() != frame.nodes[1].len()
            || frame.margins == Margins::Overlapping
                && entries.halves.iter().any(|half| half.absent > 0));
    }
    let are_entries = Evidence::default()
        .rules_out(!blank_diagonal)
        .settles(fractions)
        .suggests(
            true,
            "the diagonal is blank and the first column repeats it",
        )
        .weigh((intake.text, header.line), "this line", || {
            [
                Reading::new("the nodes' names", &[("header", "true")]),
                Reading::new("a row of the matrix", &[("header", "false")]),
            ]
        })?;
    Ok(!are_entries)
}

/// For and against a matrix in this frame.
fn evidence(table: &Table, frame: &Frame, entries: &EntrySurvey, intake: &Intake) -> Evidence {
    let options = intake.options;
    let size = frame.nodes[1].len();
    let above = frame.header.as_ref().map(|header| &header.labels[..]);
    let blank_corner = frame
        .header
        .as_ref()
        .is_some_and(|header| header.corner.is_empty());
    let counted_rows = frame.labelled && only_count(&frame.nodes[0]);
    let named_ends = table
        .column_names()
        .filter(|name| is_plainly_an_end(name))
        .count()
        > 1;
    let says_list = named_ends
        || options.format == Some(Format::EdgeList)
        || options.weight.is_some() && !options.unit_weights() && options.format.is_none();
    let idle = entries.has_idle_diagonal();
    let evidence = Evidence::default();
    match frame.margins {
        Margins::Matching => {
            // pandas gives an edge list of three rows the same labels.
            let indexed_list = counted_rows && size <= 3 && !idle;
            return evidence
                .rules_out(
                    size == 2
                        && !blank_corner
                        && (!idle || above.is_some_and(|labels| !are_words(labels))),
                )
                .settles(options.format != Some(Format::EdgeList) && !indexed_list)
                .suggests(true, "its rows and columns have the same labels");
        }
        Margins::Overlapping => {
            let data_frame = counted_rows
                && above.is_some_and(only_count)
                && frame.nodes[0].len() != size
                && size <= 4;
            let titled_corner = frame
                .header
                .as_ref()
                .is_some_and(|header| is_end(&header.corner));
            return evidence
                .rules_out(says_list || data_frame || entries.words > 0)
                .suggests(
                    size > 2 || blank_corner || titled_corner || above.is_some_and(are_words),
                    "its rows and columns share labels",
                );
        }
        Margins::Disjoint => return evidence,
        Margins::Absent | Margins::One => {}
    }

    let numbers_above = above.is_some_and(|labels| !are_words(labels));
    let odd_numbers_above = numbers_above && !above.is_some_and(only_count);
    let familiar = above
        .is_some_and(|labels| labels.iter().filter(|label| is_end(label)).count() >= 2)
        || above.is_none() && table.heading() == Heading::Certain;
    let columns_as_list = size + usize::from(frame.labelled && above.is_none());
    let is_no_list = columns_as_list > 3 || entries.first_columns_are_no_nodes || frame.triangular;
    let mostly_idle = size > 4 && 2 * (entries.diagonal.absent + entries.diagonal.zeros) > size;
    let binary = size > 2 && !entries.weighted;
    let telling = idle || binary || mostly_idle || size >= SURELY_SQUARE && !familiar;
    // `0 1`, `1 0` is the same graph either way, and `0 1`, `2 0` a coincidence.
    let tiny_list = size == 2 && !is_no_list && (entries.largest[0] <= 2.0 || numbers_above);
    evidence
        .rules_out(says_list || entries.words > 0 || tiny_list)
        .rules_out(frame.starts_with_row_numbers && !idle)
        .rules_out(familiar && size <= 3 || odd_numbers_above && (size == 2 || !idle))
        .settles(telling && is_no_list && !familiar && !odd_numbers_above)
        .suggests(idle, "it is square and has nothing on its diagonal")
        .suggests(binary, "it is a square of zeros and ones")
}
