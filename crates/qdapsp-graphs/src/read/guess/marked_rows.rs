//! Whether lines such as `#rust,python,3` are comments or rows.

use std::collections::HashSet;

use super::words::{is_end, is_measure};
use super::{Evidence, Reading};
use crate::read::comments::Comments;
use crate::read::intake::Intake;
use crate::text::number::is_number;
use crate::text::{
    Delimiter, Dialect, Heading, Table, TextRow, column_key, starts_with_marked_name,
};
use crate::{MAX_NODES, ReadError};

/// The file as a table, with those lines if they are rows.
pub(in crate::read) fn table<'a>(
    intake: &Intake<'a>,
    comments: &Comments,
) -> Result<Table<'a>, ReadError> {
    let (text, options) = (intake.text, intake.options);
    let given = [&options.source, &options.target, &options.weight];
    let given = Vec::from_iter(given.into_iter().flatten().map(|name| column_key(name)));
    let familiar =
        |name: &str| is_end(name) || is_measure(name) || given.contains(&column_key(name));
    let open = |marked_names| {
        let dialect = Dialect {
            marked_names,
            delimiter: comments.delimiter,
            ..options.into()
        };
        Table::with_familiar(text, &familiar, dialect, options.decimal)
    };
    let marks = || text.as_str().contains('#') || text.as_str().contains('%');
    if options.comments.is_some()
        || !marks()
        || !text.lines().any(|(_, line)| starts_with_marked_name(line))
    {
        return open(options.comments == Some(false));
    }
    let whole = open(true)?;
    let (evidence, line) = evidence(&whole);
    let are_rows = evidence.weigh((text, line), "this line", || {
        [
            Reading::new("a comment", &[("comments", "true")]),
            Reading::new("a row", &[("comments", "false")]),
        ]
    })?;
    if are_rows { Ok(whole) } else { open(false) }
}

/// Refuses a row that was skipped although it starts with a node's name, such as `# 7` or `##x`.
pub(in crate::read) fn check_no_node_starts_a_comment(
    table: &Table,
    intake: &Intake,
) -> Result<(), ReadError> {
    let is_hidden = |name: &str| {
        name.len() > 1 && name.starts_with(['#', '%']) && !starts_with_marked_name(name)
    };
    if intake.options.comments == Some(true)
        || !intake.listing.names.iter().any(|name| is_hidden(name))
    {
        return Ok(());
    }
    for (number, line) in intake.text.lines().filter(|(_, line)| is_hidden(line)) {
        let first = match table.delimiter() {
            Delimiter::Byte(byte) => line.split_once(char::from(byte)),
            Delimiter::Spaces => line.split_once([' ', '\t']),
        };
        if first.is_some_and(|(name, _)| is_hidden(name) && intake.find_node(name.trim()).is_some())
        {
            return Err(intake.text.error(
                number,
                "this line could be a comment or a row, as it starts with a node's name",
                "for the first set --comments (in a suite, comments = true), and for the second put the name in double quotes",
            ));
        }
    }
    Ok(())
}

/// Also gives the line of the first that is in doubt.
fn evidence(table: &Table) -> (Evidence, usize) {
    let pattern = |row: &TextRow| Vec::from_iter((1..row.width()).map(|c| is_number(row.cell(c))));
    let mut plain = None;
    table.scan(|row| {
        plain = (!row.marked).then(|| (pattern(row), is_number(row.cell(0))));
        plain.is_none()
    });
    // The marked lines that have the form of a row, with their first two cells.
    let mut suspects = Vec::new();
    table.scan(|row| {
        let fits = || {
            plain
                .as_ref()
                .map_or(row.width() > 1, |(plain, _)| *plain == pattern(row))
        };
        if row.marked && fits() {
            suspects.push((row.line, row.cell(0).to_owned(), row.cell(1).to_owned()));
        }
        suspects.len() < MAX_NODES
    });
    let Some((plain, numbered)) = plain else {
        let are_rows = table.heading() != Heading::Absent || suspects.len() > 1;
        return (
            Evidence::default().settles(are_rows && !suspects.is_empty()),
            1,
        );
    };

    let wanted = suspects
        .iter()
        .flat_map(|(_, first, second)| [first, &first[1..], second]);
    let wanted = HashSet::<&str>::from_iter(wanted);
    let (mut elsewhere, mut marked_targets) = (HashSet::<&str>::new(), false);
    if !suspects.is_empty() {
        table.scan(|row| {
            let is_row = !row.marked || pattern(row) == plain;
            // A suspect's own cells do not vouch for it, but a marked name in a later column does.
            let vouches = |&(column, cell): &(usize, &str)| {
                !row.marked || column > 0 && starts_with_marked_name(cell)
            };
            let cells = row.filled().enumerate().filter(|_| is_row).filter(vouches);
            elsewhere.extend(cells.filter_map(|(_, cell)| wanted.get(cell)));
            marked_targets |=
                !row.marked && starts_with_marked_name(row.cell(1)) && row.width() <= 3;
            true
        });
    }
    let known = |cell: &str| elsewhere.contains(cell);
    let tabular = table.delimiter() != Delimiter::Spaces
        && (plain.contains(&true) || table.heading() != Heading::Absent);
    let commented_out = |first: &str| known(&first[1..]) || numbered;
    let doubtful = suspects.iter().find(|(_, first, second)| {
        !commented_out(first) && (known(second) || tabular && !first.contains(' '))
    });
    let evidence = Evidence::default()
        .settles(suspects.iter().any(|(_, first, _)| known(first)))
        .settles(marked_targets && doubtful.is_some())
        .suggests(
            doubtful.is_some(),
            "it has the cells of a row, and a name that no other row has",
        );
    (evidence, doubtful.map_or(1, |suspect| suspect.0))
}
