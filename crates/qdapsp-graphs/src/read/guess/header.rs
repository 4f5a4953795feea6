//! Whether an edge list's first line is a header or an arc.

use super::columns::{ColumnRoles, WeightSource};
use super::words::{is_measure, is_plainly_an_end};
use super::{Evidence, Reading};
use crate::note::Remark;
use crate::read::intake::Intake;
use crate::text::number::is_number;
use crate::text::{Delimiter, Heading, Table};
use crate::{Node, ReadError};

/// Checks the table's guess against the whole file: a header's words are not nodes, while an
/// arc's nodes nearly always recur.
pub(in crate::read) fn review_header(
    table: &Table,
    columns: &ColumnRoles,
    intake: &mut Intake,
    rows: usize,
) -> Result<(), ReadError> {
    let line = table.first_line();
    let header = || Reading::new("a header", &[("header", "true")]);
    let arc = || Reading::new("an arc", &[("header", "false")]);
    if table.heading() != Heading::Absent {
        let names = columns.ends.map(|column| table.column_name(column));
        // `u,v` and `start,end` are familiar names of columns, but also of nodes.
        Evidence::default()
            .rules_out(table.heading() == Heading::Certain || table.column_names().any(is_measure))
            .rules_out(names.into_iter().all(is_plainly_an_end))
            .suggests(
                names.iter().any(|name| intake.find_node(name).is_some()),
                "it names a node",
            )
            .weigh((intake.text, line), "this line", || [header(), arc()])?;
        if table.heading() == Heading::Guessed {
            intake.note(Remark::HeaderGuessed(line));
        }
        return Ok(());
    }

    let [first, second] = [0, 1].map(|row| table.sample(columns.ends[0]).nth(row));
    let numbered = [first, second].map(|name| name.is_some_and(is_number));
    let plainly_data = match columns.weights {
        WeightSource::Unit => numbered == [true, true],
        // pandas heads columns without names by 0, 1, 2.
        _ => numbered != [true, false],
    };
    let alone = !plainly_data && rows >= 2 && first_arc_stands_alone(intake);
    let names = &intake.listing.names;
    Evidence::default()
        .suggests(
            alone && table.delimiter() != Delimiter::Spaces,
            "its nodes never recur",
        )
        .suggests(
            alone && are_a_pair_of_headings(names),
            "its nodes are named unlike the others",
        )
        .suggests(
            has_default_headings(table),
            "pandas heads columns so, and only its weight is whole",
        )
        .weigh((intake.text, line), "this line", || [arc(), header()])?;
    if alone {
        intake.note(Remark::HeaderDoubted(line));
    }
    Ok(())
}

/// Whether the first two names are like `V1` and `V2`, or `gene_a` and `gene_b`, and no other is.
fn are_a_pair_of_headings(names: &[String]) -> bool {
    [["1", "2"], ["a", "b"], ["A", "B"]]
        .into_iter()
        .any(|[one, other]| {
            let stem = names[0]
                .strip_suffix(one)
                .filter(|&stem| names[1].strip_suffix(other) == Some(stem));
            stem.is_some_and(|stem| !names[2..].iter().any(|name| name.starts_with(stem)))
        })
}

/// `0,1,2` above weights that are all written as floats.
fn has_default_headings(table: &Table) -> bool {
    let rows = table.first_rows();
    rows.len() > 3
        && rows[0].filled().eq(["0", "1", "2"])
        && rows[1..].iter().all(|row| row.cell(2).contains('.'))
        && rows[1..].iter().any(|row| row.cell(2).ends_with(".0"))
}

/// The first row's nodes are the first two that were named.
fn first_arc_stands_alone(intake: &Intake) -> bool {
    let touches = |ends: &[Node; 2]| ends.iter().any(|node| node.index() < 2);
    let arcs = intake.listing.arcs.iter().map(|arc| arc.ends());
    let own = if intake.options.undirected == Some(true) {
        2
    } else {
        1
    };
    intake.listing.names.len() > 3 && arcs.filter(touches).count() <= own
}
