//! The `GRAPH` of `solve` and `graph`, with the options for reading a file.

use std::path::PathBuf;

use qdapsp_graphs::{Format, NamedGraph, ReadOptions};

use crate::catalog::{Catalog, Source, plain_name};
use crate::error::{Error, Result};
use crate::terminal::note;

const READING: &str = "Reading a file";

#[derive(Debug, clap::Args)]
pub(super) struct GraphArgument {
    /// A file, or a family as in kn:64 or tree:40,arity=3
    pub graph: PathBuf,
    /// dimacs, matrix-market, tsplib, graphml, edge-list, matrix, steinlib or tntp [default: told
    /// from the file]
    #[arg(long, help_heading = READING)]
    format: Option<Format>,
    /// The weights' column (a name, or a number from 1) or attribute; `none` for unit weights
    #[arg(long, value_name = "COLUMN", help_heading = READING)]
    weight: Option<String>,
    /// The column in which arcs start
    #[arg(long, value_name = "COLUMN", help_heading = READING)]
    source: Option<String>,
    /// The column in which arcs end
    #[arg(long, value_name = "COLUMN", help_heading = READING)]
    target: Option<String>,
    /// Each listed arc also goes the other way
    #[arg(long, help_heading = READING)]
    undirected: bool,
    /// Each listed arc goes one way
    #[arg(long, conflicts_with = "undirected", help_heading = READING)]
    directed: bool,
    /// The first row names the columns, or counts the nodes and arcs
    #[arg(long, help_heading = READING)]
    header: bool,
    /// The first row is an arc
    #[arg(long, conflicts_with = "header", help_heading = READING)]
    no_header: bool,
    /// A line such as `#rust,go,3` is a comment
    #[arg(long, help_heading = READING)]
    comments: bool,
    /// Such a line is a row, whose first name starts with # or %
    #[arg(long, conflicts_with = "comments", help_heading = READING)]
    no_comments: bool,
    /// The entry of a matrix that means no arc, such as 0, -1 or inf
    #[arg(long, value_name = "ENTRY", allow_negative_numbers = true, help_heading = READING)]
    no_arc: Option<String>,
    /// The GraphML attribute with the nodes' names, to print in place of their ids
    #[arg(long, value_name = "ATTRIBUTE", help_heading = READING)]
    names: Option<String>,
    /// The text encoding, such as windows-1250
    #[arg(long, value_name = "LABEL", help_heading = READING)]
    encoding: Option<String>,
    /// The decimal mark, . or ,
    #[arg(long, value_name = "MARK", help_heading = READING)]
    decimal: Option<char>,
}

pub(super) enum Chosen {
    File(NamedGraph),
    /// Not built yet, so that its memory can be checked first.
    Member(Source),
}

impl GraphArgument {
    /// The graph, and its name for the output. A file that exists wins over a family.
    pub(super) fn resolve(&self, catalog: &Catalog) -> Result<(String, Chosen)> {
        let (text, options) = (self.graph.display().to_string(), self.options());
        let names_a_family = match text.split_once(':') {
            // One letter is a drive.
            Some((name, _)) => name.len() > 1 && !name.contains(['/', '\\']),
            None => {
                (catalog.family_names().iter()).any(|name| plain_name(name) == plain_name(&text))
            }
        };
        if !names_a_family || (self.graph.exists() && !self.graph.is_dir()) {
            let graph = NamedGraph::read(&self.graph, &options).map_err(Error::refused)?;
            for remark in graph.notes() {
                note(format_args!("{text}: {remark}"));
            }
            return Ok((text, Chosen::File(graph)));
        }
        let refuse = |cause: &str| Error::refused(format!("{text}: {cause}"));
        if options != ReadOptions::default() {
            return Err(refuse(
                "a family is not read from a file; drop the options for reading",
            ));
        }
        let (size, source) = catalog.member(&text).map_err(|cause| refuse(&cause))?;
        if source.nodes() != size {
            note(format_args!(
                "{text}: the family has no graph of size {size}, which is rounded to {} nodes",
                source.nodes()
            ));
        }
        Ok((source.text().to_owned(), Chosen::Member(source)))
    }

    fn options(&self) -> ReadOptions {
        let either = |yes: bool, no: bool| (yes || no).then_some(yes);
        let mut options = ReadOptions::default();
        options.format = self.format;
        options.weight = self.weight.clone();
        options.source = self.source.clone();
        options.target = self.target.clone();
        options.undirected = either(self.undirected, self.directed);
        options.header = either(self.header, self.no_header);
        options.comments = either(self.comments, self.no_comments);
        options.no_arc = self.no_arc.clone();
        options.names = self.names.clone();
        options.encoding = self.encoding.clone();
        options.decimal = self.decimal;
        options
    }
}
