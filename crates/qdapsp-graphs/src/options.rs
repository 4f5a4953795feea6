//! What a user can say about a file.

use std::fmt;
use std::path::Path;
use std::str::FromStr;

use crate::read_error::quoted;

/// Settles what a file leaves open. `None` leaves the choice to the reader.
///
/// ```
/// use qdapsp_graphs::{NamedGraph, ReadOptions};
///
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("roads.csv");
/// std::fs::write(&path, "from,to,km,minutes\nBonn,Köln,27,35\n")?;
/// let mut options = ReadOptions::default();
/// assert!(NamedGraph::read(&path, &options).is_err());
///
/// options.weight = Some("minutes".to_owned());
/// options.undirected = Some(true);
/// let roads = NamedGraph::read(&path, &options)?.into_graph();
/// assert_eq!(Vec::from_iter(roads.arcs().map(|arc| arc.2)), [35, 35]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The format, whatever the file's content and extension suggest.
    pub format: Option<Format>,
    /// The weights' column (a name, or a number from 1) or attribute, or `none` for unit weights.
    pub weight: Option<String>,
    /// The column in which arcs start, by name or number.
    pub source: Option<String>,
    /// The column in which arcs end, by name or number.
    pub target: Option<String>,
    /// Whether each listed arc also goes the other way.
    pub undirected: Option<bool>,
    /// Whether a table's first row names its columns.
    pub header: Option<bool>,
    /// The text encoding, by a WHATWG label such as `latin2`. A byte-order mark overrides it.
    pub encoding: Option<String>,
    /// The decimal mark, `.` or `,`. The other one may then group thousands.
    pub decimal: Option<char>,
    /// Whether a table's line that starts with `#` or `%` directly before a word is a comment.
    pub comments: Option<bool>,
    /// The entry that means no arc in a [matrix](Format::Matrix), besides blank, `inf` and `NA`.
    /// Unless it is 0, a 0 is then an arc of weight 0.
    pub no_arc: Option<String>,
    /// The GraphML attribute that names the nodes. They keep the order of their ids.
    pub names: Option<String>,
}

impl ReadOptions {
    pub(crate) fn unit_weights(&self) -> bool {
        let weight = self.weight.as_deref();
        weight.is_some_and(|weight| weight.trim().eq_ignore_ascii_case("none"))
    }
}

/// A format that can be read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// The DIMACS challenges' `p` line with `a` or `e` lines, or PACE's with bare edges.
    Dimacs,
    /// Matrix Market, in the coordinate or array layout.
    MatrixMarket,
    /// TSPLIB, with an explicit matrix or coordinates.
    Tsplib,
    /// GraphML.
    GraphMl,
    /// A row for each arc: CSV, TSV, SNAP, KONECT or networkx.
    EdgeList,
    /// A table with a row and a column for each node, with or without their names.
    Matrix,
    /// SteinLib, and PACE's Steiner instances.
    SteinLib,
    /// A network of the Transportation Networks for Research collection.
    Tntp,
}

impl Format {
    pub(crate) fn named(name: &str) -> Option<Self> {
        Some(
            match name.to_lowercase().replace(['-', '_', ' '], "").as_str() {
                "dimacs" | "pace" | "gr" | "col" | "clq" => Self::Dimacs,
                "matrixmarket" | "mtx" | "mm" => Self::MatrixMarket,
                "tsplib" | "tsp" | "atsp" | "hcp" | "vrp" => Self::Tsplib,
                "graphml" => Self::GraphMl,
                "edgelist" | "edges" | "csv" | "tsv" | "snap" | "konect" => Self::EdgeList,
                "matrix" => Self::Matrix,
                "steinlib" | "stp" => Self::SteinLib,
                "tntp" => Self::Tntp,
                _ => return None,
            },
        )
    }
}

impl fmt::Display for Format {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::Dimacs => "dimacs",
            Self::MatrixMarket => "matrix-market",
            Self::Tsplib => "tsplib",
            Self::GraphMl => "graphml",
            Self::EdgeList => "edge-list",
            Self::Matrix => "matrix",
            Self::SteinLib => "steinlib",
            Self::Tntp => "tntp",
        })
    }
}

impl FromStr for Format {
    type Err = UnknownFormat;

    fn from_str(name: &str) -> Result<Self, UnknownFormat> {
        Self::named(name).ok_or_else(|| UnknownFormat(quoted(name)))
    }
}

/// A name that is no [`Format`]'s.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "{0} is not a format; choose dimacs, matrix-market, tsplib, graphml, edge-list, matrix, steinlib or tntp"
)]
pub struct UnknownFormat(String);

/// A path's extension in lower case, looking past `.gz`, and whether there was a `.gz`.
pub(crate) fn extension(path: &Path) -> (String, bool) {
    let name = path.file_name().unwrap_or_default();
    let name = name.to_string_lossy().to_lowercase();
    let unpacked = name.strip_suffix(".gz");
    let split = unpacked.unwrap_or(&name).rsplit_once('.');
    (split.unwrap_or_default().1.to_owned(), unpacked.is_some())
}
