//! The readers. Each lists a file's nodes and arcs in an [`Intake`], which becomes the graph.
//! They leave every choice between readings to [`guess`].

mod assemble;
mod comments;
mod dense;
mod dictionary;
mod dimacs;
mod edge_list;
mod graphml;
mod graphml_keys;
mod graphml_names;
mod guess;
mod intake;
mod matrix;
mod matrix_market;
mod metric;
mod numbered_arcs;
mod steinlib;
mod tntp;
mod tsplib;
mod xml;

use crate::limits::MAX_LINES;
use crate::note::Remark;
use crate::text::{Text, newlines};
use crate::{Format, NamedGraph, ReadError, ReadOptions};
use comments::Comments;
use intake::Intake;

const TAKE_A_PART: &str = "take a smaller part of the graph";
const NO_MEMORY: &str = "there is not enough memory for the arcs";

pub(crate) fn graph(text: Text, options: &ReadOptions) -> Result<NamedGraph, ReadError> {
    text.check_not_empty()?;
    text.checked_mark(options.decimal)?;
    if newlines(text.as_str().as_bytes()) > MAX_LINES {
        let cause = format!("the file has more than the limit of {MAX_LINES} lines");
        return Err(text.error(None, cause, TAKE_A_PART));
    }
    let mut format = options.format.map_or_else(|| guess::format(&text), Ok)?;
    let mut intake = Intake::new(&text, options);
    match format {
        Format::Dimacs => dimacs::read(&mut intake)?,
        Format::EdgeList | Format::Matrix => format = table(&mut intake)?,
        Format::GraphMl => graphml::read(&mut intake)?,
        Format::MatrixMarket => matrix_market::read(&mut intake)?,
        Format::SteinLib => steinlib::read(&mut intake)?,
        Format::Tntp => tntp::read(&mut intake)?,
        Format::Tsplib => tsplib::read(&mut intake)?,
    }
    idle_options(format, options).for_each(|name| intake.note(Remark::IdleOption(name)));
    let (listing, path) = (intake.into_listing(), text.path().to_owned());
    // The text and the graph are each large, and need not be in memory together.
    drop(text);
    listing.assemble(&path)
}

/// Reads an edge list or a matrix, and says which it was.
fn table(intake: &mut Intake) -> Result<Format, ReadError> {
    let (options, comments) = (intake.options, Comments::of(intake.text));
    if options.format.is_none() && options.source.is_none() && !comments.describe_a_list() {
        guess::check_rows_are_arcs(intake.text)?;
    }
    let table = guess::table(intake, &comments)?;
    match guess::matrix(&table, &comments, intake)? {
        Some((frame, entries)) => {
            matrix::read(intake, &table, &frame, &entries).map(|()| Format::Matrix)
        }
        None => edge_list::read(intake, table, &comments).map(|()| Format::EdgeList),
    }
}

fn idle_options(format: Format, options: &ReadOptions) -> impl Iterator<Item = &'static str> {
    let (list, matrix) = (format == Format::EdgeList, format == Format::Matrix);
    let named_weights = list || matches!(format, Format::GraphMl | Format::Tntp);
    let idle = [
        ("source", options.source.is_some() && !list),
        ("target", options.target.is_some() && !list),
        ("header", options.header.is_some() && !list && !matrix),
        ("comments", options.comments.is_some() && !list && !matrix),
        (
            "weight",
            options.weight.is_some() && !named_weights && !options.unit_weights(),
        ),
        ("no-arc", options.no_arc.is_some() && !matrix),
        (
            "names",
            options.names.is_some() && format != Format::GraphMl,
        ),
    ];
    idle.into_iter()
        .filter_map(|(name, idle)| idle.then_some(name))
}
