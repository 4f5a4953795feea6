//! Edge lists: CSV and TSV, SNAP's and KONECT's text files, and what networkx writes.

use super::comments::Comments;
use super::dictionary;
use super::guess::{self, ColumnRoles, FirstRow, Way, WeightCandidate, WeightSource};
use super::intake::{IGNORE_WEIGHTS, Intake};
use crate::decimal::Decimal;
use crate::limits::MAX_COLUMNS;
use crate::names::{decimal_id, is_shortened_id, unguarded};
use crate::note::{Remark, Sightings};
use crate::read_error::quoted;
use crate::text::number::{is_missing, is_number};
use crate::text::{Table, is_failed_formula};
use crate::{Node, ReadError};

pub(super) fn read<'a>(
    intake: &mut Intake<'a>,
    table: Table<'a>,
    comments: &Comments,
) -> Result<(), ReadError> {
    let options = intake.options;
    let (mut table, first_row) = without_counts(intake, table)?;
    if !table.clone().next_row()? {
        return Err(table.header_error("the edge list is empty", "list at least one arc"));
    }
    let columns = ColumnRoles::of(&table, comments, intake)?;
    let key = match columns.weights {
        WeightSource::Dictionary(column) => weight_key(intake, table.clone(), column)?,
        WeightSource::Column(column) => check_has_weights(&table, column).map(|()| None)?,
        WeightSource::Unit => None,
    };
    let declared = options.undirected.or(comments.undirected);
    let (mut rows, mut lone, mut unweighted) = (0, Sightings::default(), Sightings::default());

    while table.next_row()? {
        intake.line = table.line();
        let Some([source, target]) = ends(&table, &columns, comments.bipartite, intake)? else {
            lone.add(table.line());
            continue;
        };
        let weight = match (&columns.weights, &key) {
            (&WeightSource::Column(column), _) => {
                intake.plain_weight(&table.number_text(column)?)?
            }
            (&WeightSource::Dictionary(column), Some(key)) => {
                let value = attributes(&table, column)?
                    .into_iter()
                    .find(|(name, _)| name == key);
                if value.is_none() {
                    unweighted.add(table.line());
                }
                value.map_or(Ok(Decimal::ONE), |(_, value)| intake.weight(value))?
            }
            _ => Decimal::ONE,
        };
        let way = match columns
            .directions
            .as_ref()
            .map(|directions| directions.of_row(&table))
        {
            Some(Err(_)) if options.undirected.is_some() => None,
            way => way.transpose()?.flatten(),
        };
        let both_ways = options
            .undirected
            .or(way.map(|way| way == Way::Both))
            .or(declared);
        let ends = if way == Some(Way::Backward) {
            [target, source]
        } else {
            [source, target]
        };
        intake.add(ends, weight, both_ways == Some(true))?;
        rows += 1;
    }

    guess::check_no_node_starts_a_comment(&table, intake)?;
    intake.listing.notes.extend(table.notes());
    if options.header.is_none() && !matches!(first_row, FirstRow::Counts(_)) {
        guess::review_header(&table, &columns, intake, rows)?;
    }
    let obeyed = columns
        .directions
        .as_ref()
        .filter(|_| options.undirected.is_none());
    if obeyed.is_some_and(|directions| directions.may_only_describe()) {
        intake.listing.prefer_listed_reverses();
    }
    let remarks = [
        matches!(first_row, FirstRow::ArcLikeCounts)
            .then(|| Remark::CountsDoubted(table.first_line())),
        obeyed.map(|directions| Remark::DirectionColumn(table.column_label(directions.column))),
        lone.any()
            .map(|(count, line)| Remark::LoneNodes { count, line }),
        unweighted
            .any()
            .map(|(count, line)| Remark::WeightsMissing { count, line }),
        comments.bipartite.then_some(Remark::Bipartite),
        (options.undirected.is_none() && declared == Some(true))
            .then_some(Remark::DeclaredUndirected),
    ];
    remarks
        .into_iter()
        .flatten()
        .for_each(|remark| intake.note(remark));
    if declared.is_none() && columns.directions.is_none() {
        intake.listing.if_one_way = Some(Remark::AssumedDirected);
    }
    let nodes = match first_row {
        FirstRow::Counts(nodes) => nodes,
        _ => comments.nodes,
    };
    for (what, promised, found) in [
        ("nodes", nodes, intake.listing.names.len()),
        ("edges", comments.edges, rows),
    ] {
        intake.check_count(what, promised.unwrap_or(found as u64), found);
    }
    make_ids_whole(intake);
    Ok(())
}

/// The table below its counts, which take one line, or two such as `Nodes 5` and `Edges 6`.
fn without_counts<'a>(
    intake: &mut Intake,
    mut table: Table<'a>,
) -> Result<(Table<'a>, FirstRow), ReadError> {
    let mut found = guess::first_row(&table, intake)?;
    let FirstRow::Counts(nodes) = found else {
        return Ok((table, found));
    };
    let is_labelled = |table: &Table| !table.sample(0).next().is_some_and(is_number);
    let labelled = is_labelled(&table);
    intake.note(Remark::CountsSkipped(table.first_line()));
    table = table.without_first_row(intake.options.decimal);
    if labelled
        && is_labelled(&table)
        && let FirstRow::Counts(second) = guess::first_row(&table, intake)?
    {
        table = table.without_first_row(intake.options.decimal);
        found = FirstRow::Counts(nodes.or(second));
    }
    Ok((table, found))
}

/// Refuses a column of weights in which R or a spreadsheet has saved none.
fn check_has_weights(table: &Table, column: usize) -> Result<(), ReadError> {
    let (mut arcs, mut missing) = (0, true);
    table.scan(|row| {
        arcs += usize::from(row.filled().count() > 1);
        missing = is_missing(row.cell(column));
        missing
    });
    if missing && arcs > 1 {
        let cause = format!(
            "column {} has no value in any row",
            table.column_label(column)
        );
        return Err(table.header_error(cause, format!("fill in the weights, or {IGNORE_WEIGHTS}")));
    }
    Ok(())
}

/// The row's source and target, or `None` for a row such as `Bonn,,` that only names a node.
fn ends(
    table: &Table,
    columns: &ColumnRoles,
    bipartite: bool,
    intake: &mut Intake,
) -> Result<Option<[Node; 2]>, ReadError> {
    let mut node = |column: usize| {
        let name = unguarded(table.cell(column));
        if bipartite {
            let side = if column == columns.ends[0] { 'L' } else { 'R' };
            return intake.named_node(&format!("{side}{name}"));
        } else if let Some(node) = intake.find_node(name) {
            return Ok(node);
        } else if is_shortened_id(name) {
            let cause = format!("the node {} has lost digits in a spreadsheet", quoted(name));
            return Err(table.error(cause, "format the ids as text and export them again"));
        } else if is_failed_formula(name) {
            let cause = format!("the node {} is a spreadsheet's error", quoted(name));
            return Err(table.error(cause, "mend the formula, or remove the row"));
        }
        intake.named_node(name)
    };
    let [source, target] = columns.ends;
    let has_weight =
        || matches!(columns.weights, WeightSource::Column(c) if !table.cell(c).is_empty());
    match columns.ends.map(|column| table.cell(column).is_empty()) {
        [false, false] => Ok(Some([node(source)?, node(target)?])),
        [false, true] if table.reaches(target) && !has_weight() => node(source).map(|_| None),
        [no_source, _] => Err(table.error(
            format!(
                "the row has no {}",
                if no_source { "source" } else { "target" }
            ),
            "complete the row, or remove it",
        )),
    }
}

fn attributes<'t>(table: &'t Table, column: usize) -> Result<Vec<(&'t str, &'t str)>, ReadError> {
    dictionary::entries(table.cell(column)).ok_or_else(|| {
        let cause = format!(
            "{} is not a dictionary of attributes",
            quoted(table.cell(column))
        );
        table.error(cause, "write it as {'weight': 2.5}, or as {} for none")
    })
}

/// The attribute that holds the weights. Any row may be the first to have it.
fn weight_key(
    intake: &mut Intake,
    mut table: Table,
    column: usize,
) -> Result<Option<String>, ReadError> {
    let mut keys = std::collections::BTreeMap::new();
    let wanted = intake.options.weight.as_deref().unwrap_or("weight");
    while !keys.contains_key(wanted) && table.next_row()? {
        for (name, value) in attributes(&table, column)? {
            if !keys.contains_key(name) {
                if keys.len() == MAX_COLUMNS {
                    let cause =
                        format!("there are more than the limit of {MAX_COLUMNS} attributes");
                    return Err(table.error(cause, "write only the weights"));
                }
                keys.insert(name.to_owned(), WeightCandidate::named(name));
            }
            if let Some(key) = keys.get_mut(name) {
                key.numeric = key.numeric || is_number(value);
                key.observe(value);
            }
        }
    }
    let mut keys = Vec::from_iter(keys.into_values());
    Ok(guess::choose_weight(intake, &keys)?.map(|place| keys.swap_remove(place).name))
}

/// Reads `3.0` as the node `3`, if every node is a whole number.
fn make_ids_whole(intake: &mut Intake) {
    let names = &mut intake.listing.names;
    let whole = |name: &String| name.parse::<u64>().is_ok() || decimal_id(name).is_some();
    if names.iter().all(whole)
        && let Some(example) = names.iter().find(|name| decimal_id(name).is_some())
    {
        let example = quoted(example);
        for name in names {
            if let Some(id) = decimal_id(name) {
                *name = id.to_string();
            }
        }
        intake.note(Remark::DecimalIds(example));
    }
}
