//! Which nodes the labels above and beside a matrix stand for.

use std::collections::HashSet;

use super::values::counts_from;
use crate::text::column_key;
use crate::text::number::is_number;

/// How a matrix's nodes are told.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Margins {
    /// By their places alone.
    Absent,
    /// By one margin. The other is absent, or only counts.
    One,
    /// Both margins name the same nodes.
    Matching,
    /// They share some nodes, as in a pivot table or a matrix that is cut short.
    Overlapping,
    Disjoint,
}

/// Whether these are the labels that pandas, R or Julia give: 0, 1, … or V1, V2, ….
pub(super) fn only_count(labels: &[String]) -> bool {
    let numbers = labels.iter().map(|label| {
        let stem = ["V", "X", "x", "Column"]
            .iter()
            .find_map(|stem| label.strip_prefix(stem));
        stem.unwrap_or(label)
    });
    counts_from(&Vec::from_iter(numbers)).is_some_and(|first| first <= 1)
}

pub(super) fn are_words(labels: &[String]) -> bool {
    labels.iter().any(|label| !is_number(label))
}

/// The nodes of `height` rows and `width` columns, or `None` if these labels cannot be a matrix's.
pub(super) fn nodes(
    rows: Option<Vec<String>>,
    columns: Option<Vec<String>>,
    [height, width]: [usize; 2],
) -> Option<(Margins, [Vec<String>; 2])> {
    let sound = |labels: &Vec<String>| {
        HashSet::<_>::from_iter(labels.iter().filter(|label| !label.is_empty())).len()
            == labels.len()
    };
    if !rows.iter().chain(&columns).all(sound) {
        return None;
    }
    let by_place = |margins, labels: Vec<String>| {
        (height == width).then(|| (margins, [labels.clone(), labels]))
    };
    let (rows, columns) = match (rows, columns) {
        (Some(rows), Some(columns)) => (rows, columns),
        (Some(labels), None) | (None, Some(labels)) => return by_place(Margins::One, labels),
        (None, None) => {
            return by_place(
                Margins::Absent,
                (1..=width).map(|n| n.to_string()).collect(),
            );
        }
    };
    let above = HashSet::<_>::from_iter(&columns);
    let shared = rows.iter().filter(|label| above.contains(label)).count();
    // R turns the column `Bad Ems` into `Bad.Ems`, and `7` into `X7`.
    let respelled = |(row, column): (&String, &String)| {
        let (row, column) = (column_key(row), column_key(column));
        column == row || column.strip_prefix('x') == Some(&row)
    };
    let square = height == width;
    match shared {
        _ if square && shared == width => Some((Margins::Matching, [rows, columns])),
        _ if square && rows.iter().zip(&columns).all(respelled) => {
            by_place(Margins::Matching, rows)
        }
        0 if square && only_count(&columns) => by_place(Margins::One, rows),
        0 if square && only_count(&rows) => by_place(Margins::One, columns),
        0 => Some((Margins::Disjoint, [rows, columns])),
        _ => Some((Margins::Overlapping, [rows, columns])),
    }
}
