//! What a user should know about a file that was read or written all the same.

use std::fmt;

/// Something that was dropped, rounded or assumed. It displays as a sentence without the file's
/// name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note(pub(crate) Remark);

impl fmt::Display for Note {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

/// Text from a file is already quoted in these fields.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Remark {
    #[error(
        "the file is not UTF-8 and was read as Windows-1252; if names look wrong, set --encoding \
         (in a suite, encoding = \"…\")"
    )]
    Windows1252,
    #[error(
        "the file mixes UTF-8 with other bytes, which were read as Windows-1252; if names look \
         wrong, save it as UTF-8"
    )]
    MixedEncodings,
    #[error("skipped {} above the table", counted(*.0, "line"))]
    Title(usize),
    #[error(
        "line {0} was taken as the header; if it is data, set --no-header (in a suite, \
         header = false)"
    )]
    HeaderGuessed(usize),
    #[error(
        "line {0} was taken as an arc, though its nodes never recur; if it is a header, set \
         --header (in a suite, header = true)"
    )]
    HeaderDoubted(usize),
    #[error("line {0} was taken as the numbers of nodes and arcs")]
    CountsSkipped(usize),
    #[error(
        "line {0} was taken as an arc; if it holds the numbers of nodes and arcs, set --header (in \
         a suite, header = true)"
    )]
    CountsDoubted(usize),
    #[error("skipped {} of the header", counted(*.0, "repeat"))]
    HeaderRepeated(usize),
    #[error(
        "skipped {} that could be data, the first on line {line}; put a name that starts with # \
         or % in double quotes", counted(*.count, "comment")
    )]
    CommentedRows { count: usize, line: usize },
    #[error(
        "arcs were read from column {0} to column {1}; to change that, set --source and --target \
         (in a suite, source = \"…\", target = \"…\")"
    )]
    EndsGuessed(String, String),
    #[error(
        "the weights are taken from {0}; to change that, set --weight (in a suite, weight = \"…\")"
    )]
    WeightGuessed(String),
    #[error(
        "every arc weighs 1; to take the weights from one of {0}, set --weight (in a suite, \
         weight = \"…\")"
    )]
    Unweighted(String),
    #[error("gave the weight 1 to {} without one, the first on line {line}", counted(*.count, "edge"))]
    WeightsMissing { count: usize, line: usize },
    #[error(
        "each row was read as one arc, and none has a reverse; if the edges go both ways, set \
         --undirected (in a suite, undirected = true)"
    )]
    AssumedDirected,
    #[error(
        "no arc of the matrix has a reverse; if the edges go both ways, set --undirected (in a \
         suite, undirected = true)"
    )]
    OneWayMatrix,
    #[error(
        "the file calls itself undirected, so each edge goes both ways; to change that, set \
         --directed (in a suite, undirected = false)"
    )]
    DeclaredUndirected,
    #[error("took {} without a target to name a node alone, the first on line {line}", counted(*.count, "row"))]
    LoneNodes { count: usize, line: usize },
    #[error("node ids written as decimals, such as {0}, were read as whole numbers")]
    DecimalIds(String),
    #[error("{0} and {1} are different nodes; if they are one, spell them alike")]
    SimilarNames(String, String),
    #[error(
        "{0} and {1} are different nodes, which differ only in Unicode normalisation; if they \
         are one, spell them alike"
    )]
    UnnormalisedNames(String, String),
    #[error(
        "the nodes have names in the attribute {0}; to print those in place of their ids, set \
         --names {1} (in a suite, names = \"…\")"
    )]
    NamesInAttribute(String, String),
    #[error("kept the id of {} whose name is missing or shared, as in {example}", counted(*.count, "node"))]
    NamesNotUnique { count: usize, example: String },
    #[error(
        "column {0} gives each row's direction; to change that, set --directed or --undirected (in \
         a suite, undirected = false or true)"
    )]
    DirectionColumn(String),
    #[error("column {0} numbers the rows, and was not taken for nodes")]
    RowNumbers(String),
    #[error("the graph is bipartite, so its sides' nodes are called L1, L2, … and R1, R2, …")]
    Bipartite,
    #[error("paths may pass through the zones below node {0}, which traffic assignment forbids")]
    ThroughZones(u64),
    #[error("read a matrix of {} with arcs from rows to columns; {absent}", counted(*.nodes, "node"))]
    Matrix { nodes: usize, absent: String },
    #[error("added {} that only edges mention, such as {example}", counted(*.count, "node"))]
    UndeclaredNodes { count: usize, example: String },
    #[error("the option `{0}` has no effect on this file")]
    IdleOption(&'static str),
    #[error("dropped {}", counted(*.0, "loop"))]
    Loops(usize),
    #[error("dropped {}, keeping the lightest of each set", counted(*.0, "parallel arc"))]
    Parallel(usize),
    #[error("some pairs are unreachable: there is no path from {0} to {1}, for one")]
    Unreachable(String, String),
    #[error(
        "the header's count of {what} is {promised}, but the file has {found}; check that the file \
         is complete"
    )]
    WrongCount {
        what: &'static str,
        promised: u64,
        found: usize,
    },
    #[error(
        "took {} in the dense matrix to mean no arc; for arcs of weight 0, use the coordinate \
         layout", counted(*.0, "zero")
    )]
    DenseZeros(usize),
    #[error(
        "rounded {} to {}, halves up, so that sums stay exact{}",
        counted(*.count, "weight"),
        counted(usize::from(*.places), "decimal place"),
        if *.zeroed > 0 { format!("; {zeroed} became 0") } else { String::new() }
    )]
    Rounded {
        count: usize,
        places: u16,
        zeroed: usize,
    },
    #[error("DIMACS counts nodes from 1, so each node's number is one higher in the file")]
    CountedFromOne,
    #[error(
        "DIMACS numbers its nodes; their names are kept in comments, which other programs skip"
    )]
    NamesInComments,
    #[error(
        "DIMACS has whole weights, so they were multiplied by 10^{0}; a comment records this, \
         which other programs skip"
    )]
    ScaledInComment(u16),
    #[error("wrote {} without arcs as a row with no target", counted(*.0, "node"))]
    LoneRows(usize),
    #[error("put an apostrophe before {} that a spreadsheet would run as a formula", counted(*.0, "name"))]
    Guarded(usize),
    #[error("the format cannot hold every name exactly, such as {0}; DIMACS can")]
    NamesAltered(String),
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// How often something happened in a file, and on which line it first did.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Sightings {
    count: usize,
    first_line: usize,
}

impl Sightings {
    pub(crate) fn add(&mut self, line: usize) {
        if self.count == 0 {
            self.first_line = line;
        }
        self.count += 1;
    }

    /// The count and the first line, if it happened at all.
    pub(crate) fn any(self) -> Option<(usize, usize)> {
        (self.count > 0).then_some((self.count, self.first_line))
    }
}
