//! Whether a first row of numbers counts the nodes and arcs, or is an arc.

use std::collections::HashMap;

use super::words::among;
use super::{Evidence, Reading};
use crate::read::intake::Intake;
use crate::text::number::is_number;
use crate::text::{Heading, Table, column_key, newlines};
use crate::{MAX_NODES, ReadError};

#[derive(Clone, Copy)]
pub(in crate::read) enum FirstRow {
    Arc,
    /// An arc, though its numbers are about those of the nodes and arcs.
    ArcLikeCounts,
    /// With the number of nodes, if the row has that.
    Counts(Option<u64>),
}

/// The rows below the first.
#[derive(Default)]
struct LaterRows {
    count: u64,
    /// How many of them each node is in.
    degrees: HashMap<String, u64>,
    /// Whether some row has a source above its target.
    descends: bool,
    /// Whether some row has a source below that of the row before.
    unsorted: bool,
}

impl LaterRows {
    fn of(table: &Table) -> Self {
        let (mut rows, mut first, mut previous) = (Self::default(), true, None);
        table.scan(|row| {
            if std::mem::take(&mut first) {
                return true;
            }
            rows.count += 1;
            let ends = [row.cell(0), row.cell(1)];
            for name in ends {
                if let Some(degree) = rows.degrees.get_mut(name) {
                    *degree += 1;
                } else if rows.degrees.len() <= MAX_NODES {
                    rows.degrees.insert(name.to_owned(), 1);
                }
            }
            let [source, target] = ends.map(|name| name.parse::<u64>().ok());
            rows.descends |= source >= target;
            rows.unsorted |= source < std::mem::replace(&mut previous, source);
            true
        });
        rows
    }

    fn has(&self, node: u64) -> bool {
        self.degrees.contains_key(&node.to_string())
    }
}

pub(in crate::read) fn first_row(table: &Table, intake: &Intake) -> Result<FirstRow, ReadError> {
    let (Heading::Absent, None | Some(false), [first, second, ..]) =
        (table.heading(), intake.options.header, table.first_rows())
    else {
        return Ok(FirstRow::Arc);
    };
    let insists = intake.options.header == Some(false);
    if let (2, Ok(count)) = (first.width(), first.cell(1).parse())
        && !insists
    {
        // As in `Nodes 5`, above nodes that are numbers.
        let word = column_key(first.cell(0));
        let mut sources = table.sample(0).skip(2).peekable();
        let numbered = sources.peek().is_some() && sources.all(is_number);
        if numbered
            && among(&word, "n nodes vertices m edges arcs links")
            && table.sample(1).all(is_number)
        {
            return Ok(FirstRow::Counts(
                among(&word, "n nodes vertices").then_some(count),
            ));
        }
    }
    let numbers: Option<Vec<u64>> = first.cells[..first.width()]
        .iter()
        .map(|cell| cell.parse().ok())
        .collect();
    let (nodes, arcs) = match numbers.as_deref() {
        // Matrix Market's size line.
        Some(&[rows, columns, entries]) if rows == columns && entries > 0 => {
            (rows, [entries, columns])
        }
        Some(&[nodes, arcs, ..]) => (nodes, [arcs; 2]),
        _ => return Ok(FirstRow::Arc),
    };
    // Most files are settled without a pass over all their rows.
    let other_width = first.width() != table.width();
    let lines = newlines(intake.text.as_str().as_bytes()) as u64;
    let counts_rows = |number: &u64| lines < 1000 || (lines / 4..=lines).contains(number);
    let mut later_nodes = table.first_rows()[1..]
        .iter()
        .flat_map(|row| [row.cell(0), row.cell(1)]);
    let above_all = later_nodes.all(|node| {
        node.parse()
            .is_ok_and(|node: u64| node <= nodes && node < arcs[1])
    });
    if !above_all && ![nodes, arcs[0], arcs[1]].iter().any(counts_rows) {
        return Ok(FirstRow::Arc);
    }

    let later = LaterRows::of(table);
    let arcs = if arcs[0] == later.count {
        arcs[0]
    } else {
        arcs[1]
    };
    let is_loop = first.cell(0) == first.cell(1);
    let found = later.degrees.len() as u64;
    let largest: u64 = later
        .degrees
        .keys()
        .filter_map(|name| name.parse().ok())
        .max()
        .unwrap_or(0);
    let numbered_to =
        |count: u64| found <= count && (largest..=largest.saturating_add(1)).contains(&count);
    let strangers = !later.has(nodes) && !later.has(arcs);
    let nodes_fit = numbered_to(nodes) || found == nodes && strangers;
    let arcs_fit = later.count == arcs;
    let beyond = arcs > largest;
    // The cycle `5 4`, `4 3`, … and the path `4 3`, `3 2`, … start with their counts by nature.
    let degree = |name: &str| {
        later.degrees.get(name).unwrap_or(&0) + u64::from(first.cells[..2].contains(&name.into()))
    };
    let continues = [first.cell(0), first.cell(1)].contains(&second.cell(0)) && later.descends
        || later.degrees.keys().all(|name| degree(name) == 2);
    let out_of_order =
        later.count >= 3 && (!later.descends || !later.unsorted) || later.count >= 10;
    let halved =
        [later.count.saturating_mul(2), later.count / 2].contains(&arcs) && later.count >= 4;

    let is_counts = Evidence::default()
        .rules_out(insists && !other_width)
        .settles(arcs_fit && other_width && (first.width() < table.width() || found <= nodes))
        .settles(arcs_fit && nodes_fit && (beyond || is_loop))
        .settles(halved && nodes_fit && other_width)
        .suggests(
            arcs_fit
                && (nodes_fit && out_of_order && !continues
                    || nodes > largest && found < nodes && strangers),
            "its numbers fit the rows below",
        )
        .suggests(
            !other_width
                && nodes_fit
                && (halved && beyond || arcs > largest.saturating_add(1) && later.count >= 10),
            "its first number counts the nodes and its second is none of them",
        )
        .suggests(
            later.count == nodes
                && numbered_to(arcs)
                && (nodes > largest.saturating_add(1)
                    || nodes > largest && out_of_order && !continues),
            "its numbers fit the rows below",
        )
        .weigh((intake.text, first.line), "this line", || {
            [
                Reading::new("an arc", &[("header", "false")]),
                Reading::new("the numbers of nodes and arcs", &[("header", "true")]),
            ]
        })?;
    Ok(match is_counts {
        true => FirstRow::Counts(Some(nodes)),
        false if arcs_fit && !insists && (found..=found + 2).contains(&nodes) => {
            FirstRow::ArcLikeCounts
        }
        false => FirstRow::Arc,
    })
}

/// The nodes and entries of a Matrix Market file that has them in its last opening comment, as
/// `% ENTRIES ROWS COLUMNS` or in the usual order. They must count the lines that follow.
pub(in crate::read) fn size_in_comment<'a>(
    lines: impl Iterator<Item = &'a str> + Clone,
) -> Option<[&'a str; 2]> {
    let is_comment = |line: &&str| line.starts_with(['%', '#']);
    let words =
        |line: &'a str| <[_; 3]>::try_from(Vec::from_iter(line.split_whitespace().take(4))).ok();
    let comment = lines.clone().take_while(is_comment).last()?;
    let [first, second, third] = words(comment.trim_start_matches(['%', '#']))?;
    let mut entries = lines.filter(|line| !is_comment(line));
    let size_line = entries.next().map(words)?;
    let rest = entries.count();
    if size_line.is_some_and(|[rows, columns, count]| rows == columns && count.parse() == Ok(rest))
    {
        return None;
    }
    let orders = [[second, third, first], [first, second, third]];
    let fits =
        |[rows, columns, count]: &[&str; 3]| rows == columns && count.parse() == Ok(rest + 1);
    orders
        .into_iter()
        .find(fits)
        .map(|[rows, _, count]| [rows, count])
}
