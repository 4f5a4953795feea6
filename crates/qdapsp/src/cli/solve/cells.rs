//! A table of when each cell was filled and became optimal.

use std::io::{self, Write};
use std::path::Path;

use polars::prelude::Column;
use qdapsp_core::{Improvement, Operator, Problem};
use qdapsp_graphs::{NamedGraph, Node};

use super::paths::cell;
use crate::error::{Error, Result};
use crate::files::{TableFormat, columns};

/// What happened to a cell. A time counts only once the stage says that it has come.
#[derive(Clone, Copy, Default)]
struct Fate {
    filled_at: u64,
    optimal_at: u64,
    stage: Stage,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Stage {
    #[default]
    Empty,
    Filled,
    /// By no operator, for an arc of the first archive.
    Optimal(Option<Operator>),
}

pub(super) struct CellLog {
    nodes: usize,
    fates: Vec<Fate>,
}

/// By the file's extension. A name without one, such as /dev/stdout, gets CSV.
pub(super) fn format_of(path: &Path) -> Result<TableFormat> {
    let Some(extension) = path.extension() else {
        return Ok(TableFormat::Csv);
    };
    let mut formats = TableFormat::ALL.into_iter();
    let found = formats.find(|format| extension.eq_ignore_ascii_case(format.extension()));
    found.ok_or_else(|| {
        Error::refused(format!(
            "cannot tell a format from the name {}; give --cells a file that ends in .csv or \
             .parquet",
            path.display()
        ))
    })
}

impl CellLog {
    pub(super) fn bytes(nodes: usize) -> u64 {
        (nodes * nodes * size_of::<Fate>()) as u64
    }

    pub(super) fn new(nodes: usize) -> Self {
        let fates = vec![Fate::default(); nodes * nodes];
        Self { nodes, fates }
    }

    pub(super) fn note(&mut self, improvement: &Improvement) {
        let place = improvement.source.index() * self.nodes + improvement.target.index();
        let fate = &mut self.fates[place];
        if improvement.was_empty {
            (fate.filled_at, fate.stage) = (improvement.iteration, Stage::Filled);
        }
        if improvement.optimal {
            fate.optimal_at = improvement.iteration;
            fate.stage = Stage::Optimal(improvement.operator);
        }
    }

    /// A row for each reachable pair. A graph from a file has its own names and unit.
    pub(super) fn write(
        &self,
        to: &mut dyn Write,
        format: TableFormat,
        problem: &Problem,
        file: Option<&NamedGraph>,
    ) -> io::Result<()> {
        let nodes = || problem.graph().nodes();
        let pairs = nodes().flat_map(|source| nodes().map(move |target| [source, target]));
        let rows = pairs
            .zip(&self.fates)
            .filter_map(|(ends, fate)| Some((ends, problem.distance(ends[0], ends[1])?, fate)));
        format.write(to, rows, |rows| {
            let end = |name, side: usize| {
                node_column(name, rows.iter().map(|row| row.0[side]), format, file)
            };
            let distances = distance_column(rows.iter().map(|row| row.1), format, file);
            let mut table = vec![end("source", 0), end("target", 1), distances];
            table.extend(columns![rows, (ends, _, fate),
                "arcs" => problem.shortest_arcs(ends[0], ends[1]).map(|arcs| arcs as u32),
                "filled_at" => (fate.stage != Stage::Empty).then_some(fate.filled_at),
                "optimal_at" => fate.operator().and(Some(fate.optimal_at)),
                "operator" => fate.operator(),
            ]);
            table
        })
    }
}

impl Fate {
    /// What made the cell optimal, if anything has.
    fn operator(&self) -> Option<&'static str> {
        match self.stage {
            Stage::Optimal(operator) => Some(operator.map_or("initial", Operator::name)),
            _ => None,
        }
    }
}

fn node_column(
    name: &str,
    nodes: impl Iterator<Item = Node>,
    format: TableFormat,
    file: Option<&NamedGraph>,
) -> Column {
    let Some(file) = file else {
        let numbers = Vec::from_iter(nodes.map(|node| node.index() as u32));
        return Column::new(name.into(), numbers);
    };
    let names = nodes.map(|node| match format {
        TableFormat::Csv => cell(file.name(node)).into_owned(),
        TableFormat::Parquet => file.name(node).to_owned(),
    });
    Column::new(name.into(), Vec::from_iter(names))
}

/// Decimals are exact in CSV, and the nearest floats in Parquet.
fn distance_column(
    distances: impl Iterator<Item = u64>,
    format: TableFormat,
    file: Option<&NamedGraph>,
) -> Column {
    let name = "distance".into();
    let Some(file) = file.filter(|file| file.weight_text(1) != "1") else {
        return Column::new(name, Vec::from_iter(distances));
    };
    let texts = distances.map(|distance| file.weight_text(distance.into()));
    match format {
        TableFormat::Csv => Column::new(name, Vec::from_iter(texts)),
        TableFormat::Parquet => {
            Column::new(name, Vec::from_iter(texts.map(|it| it.parse::<f64>().ok())))
        }
    }
}
