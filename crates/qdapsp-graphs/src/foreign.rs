//! Formats that are not read, each with a line of Python that converts it.

use std::path::Path;

use crate::ReadError;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Foreign {
    AdjacencyList,
    /// networkx's, with a line for each node and one for each of its neighbours.
    MultilineAdjacencyList,
    Dot,
    Gexf,
    Gml,
    Json(JsonKind),
    Lgl,
    /// A node's line starts with `node_values` numbers that are no neighbours.
    Metis {
        node_values: usize,
        weighted: bool,
    },
    NumPy,
    Pajek(PajekKind),
    Parquet,
    Sif,
    Workbook,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum JsonKind {
    /// networkx's and D3's `nodes` with `links` or `edges`.
    NodeLink,
    Cytoscape,
    /// networkx's `nodes` with `adjacency`.
    Adjacency,
    /// An object for each arc, in an array; or one for each column.
    Records,
    /// An array of arrays.
    Rows,
    /// An object that maps each node to its neighbours.
    Neighbours,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PajekKind {
    /// With a line for each node.
    Listed,
    /// With the number of nodes alone.
    Unlisted,
    /// With `*Edgeslist` or `*Arcslist`, which networkx misreads.
    Lists,
}

/// What a conversion makes of the file `f`.
enum Recipe {
    /// Statements that leave a networkx graph in `g`.
    Graph(String),
    /// An expression for a pandas data frame, and whether its columns have names.
    Frame(&'static str, bool),
}

/// GraphML cannot hold nested attributes, such as a drawing's.
const FLATTEN: &str = "g.graph.clear(); [d.pop(k) for *_, d in [*g.nodes.data(), *g.edges.data()] \
    for k in list(d) if not isinstance(d[k], (int, float, str))]";

impl Foreign {
    /// The binary format that these bytes are in, by its signature.
    pub(crate) fn binary(bytes: &[u8]) -> Option<Self> {
        // A zip archive ends with the names of its members.
        let end = &bytes[bytes.len().saturating_sub(1 << 16)..];
        let lists = |name: &[u8]| end.windows(name.len()).any(|window| window == name);
        let zipped_sheets = || lists(b"xl/workbook") || lists(b"content.xml");
        match bytes {
            [b'P', b'K', 3, 4, ..] if zipped_sheets() => Some(Self::Workbook),
            [0xd0, 0xcf, 0x11, 0xe0, ..] => Some(Self::Workbook),
            [b'P', b'A', b'R', b'1', 0x15, ..] => Some(Self::Parquet),
            [0x93, b'N', b'U', b'M', b'P', b'Y', ..] => Some(Self::NumPy),
            _ => None,
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::AdjacencyList | Self::MultilineAdjacencyList => "an adjacency list",
            Self::Dot => "DOT",
            Self::Gexf => "GEXF",
            Self::Gml => "GML",
            Self::Json(_) => "JSON",
            Self::Lgl => "LGL",
            Self::Metis { .. } => "METIS",
            Self::NumPy => "a NumPy array",
            Self::Pajek(_) => "Pajek",
            Self::Parquet => "a Parquet file",
            Self::Sif => "SIF",
            Self::Workbook => "a workbook",
        }
    }

    /// The code goes between a shell's double quotes, so it has no `"`, `$`, `!` or backtick.
    fn recipe(self) -> Recipe {
        let flat = |reading: &str| format!("{reading}; {FLATTEN}");
        let json = |graph: &str| flat(&format!("import json; j = json.load(open(f)); g = {graph}"));
        Recipe::Graph(match self {
            Self::AdjacencyList => "import re; g = nx.parse_adjlist((re.sub('[:,]', ' ', s) for s in \
                open(f) if s.split('#')[0].strip()), create_using=nx.DiGraph)".into(),
            Self::MultilineAdjacencyList => {
                "g = nx.read_multiline_adjlist(f, create_using=nx.DiGraph)".into()
            }
            Self::Dot => flat("g = nx.nx_pydot.read_dot(f); \
                [d.update({k: d[k].strip(chr(34)) for k in d}) for *_, d in g.edges.data()]"),
            Self::Gexf => flat("g = nx.read_gexf(f)"),
            Self::Gml => flat("g = nx.read_gml(f, label='id')"),
            Self::Json(JsonKind::NodeLink) => {
                json("nx.node_link_graph(j, edges='links' if 'links' in j else 'edges')")
            }
            Self::Json(JsonKind::Cytoscape) => json("nx.MultiDiGraph() if j.get('directed', True) else \
                nx.MultiGraph(); e = j['elements']; g.add_nodes_from((v['data']['id'], v['data']) for v in \
                e['nodes']); g.add_edges_from((a['data'].pop('source'), a['data'].pop('target'), a['data']) \
                for a in e['edges'])"),
            Self::Json(JsonKind::Adjacency) => json("nx.adjacency_graph(j)"),
            Self::Json(JsonKind::Neighbours) => json("nx.DiGraph({u: {str(v): {} if type(a) is list else \
                a[v] if type(a[v]) is dict else {'weight': a[v]} for v in a} for u, a in j.items()})"),
            Self::Json(JsonKind::Records) => return Recipe::Frame("pd.read_json(f, convert_dates=False)", true),
            Self::Json(JsonKind::Rows) => return Recipe::Frame("pd.read_json(f)", false),
            Self::Lgl => "import re; g = nx.Graph(); [(g.add_node(u), g.add_weighted_edges_from((u, \
                *[*r.split(), '1'][:2]) for r in rows if r.strip())) for b in re.split('(?m)^# *', \
                open(f).read())[1:] for u, *rows in [b.strip().splitlines()]]".into(),
            Self::Metis { node_values, weighted } => {
                let arcs = match weighted {
                    true => format!("zip(r[{node_values}::2], r[{}::2])", node_values + 1),
                    false => format!("zip(r[{node_values}:], [1] * len(r))"),
                };
                format!(
                    "h, *rows = [[*map(int, s.split())] for s in open(f) if not s.startswith('%')]; \
                     g = nx.empty_graph(range(1, h[0] + 1), nx.DiGraph); g.add_weighted_edges_from((u, v, w) \
                     for u, r in enumerate(rows, 1) for v, w in {arcs})"
                )
            }
            Self::NumPy => return Recipe::Frame("pd.DataFrame(__import__('numpy').load(f))", false),
            Self::Pajek(PajekKind::Lists) => {
                flat("import igraph; g = igraph.read(f, 'pajek').to_networkx()")
            }
            // networkx gives all of a file's sections the direction of the first.
            Self::Pajek(kind) => flat(&format!(
                "import re; head, *parts = re.split('(?im)^(?=[*](?:arcs|edges|matrix))', open(f).read()); {}\
                 g = nx.MultiDiGraph(); [g.update(h.edges.data(), h) for p in parts \
                 for h in [nx.parse_pajek(head + p.strip()).to_directed()]]",
                match kind {
                    PajekKind::Unlisted => "head = head.strip() + ''.join(f'\\n{v} {v}' for v in \
                        range(1, int(head.split()[-1]) + 1)) + '\\n'; ",
                    _ => "",
                }
            )),
            Self::Parquet => return Recipe::Frame("pd.read_parquet(f).pipe(lambda t: t.reset_index(\
                drop=t.index.dtype.kind == 'i'))", true),
            Self::Sif => "t = open(f).read(); g = nx.DiGraph(); [nx.add_star(g, r[:1] + r[2:]) for s in \
                t.splitlines() if s.strip() for r in [s.strip().split(chr(9) if chr(9) in t else None)]]".into(),
            Self::Workbook => return Recipe::Frame("pd.read_excel(f, header=None, dtype=object, \
                keep_default_na=False)", false),
        })
    }

    pub(crate) fn refusal(self, path: &Path, line: Option<usize>) -> ReadError {
        let (target, code) = match self.recipe() {
            Recipe::Graph(reading) => (
                "GraphML",
                format!(
                    "networkx as nx; f = sys.argv[1]; {reading}; nx.write_graphml(g, f + '.graphml')"
                ),
            ),
            Recipe::Frame(frame, header) => (
                "CSV",
                format!(
                    "pandas as pd; f = sys.argv[1]; {frame}.to_csv(f + '.csv', index=False{})",
                    if header { "" } else { ", header=False" }
                ),
            ),
        };
        let otherwise = match line {
            Some(_) => "if it is not, set --format (in a suite, format = \"…\"), or else ",
            None => "",
        };
        let what = match self {
            Self::Workbook => "its first sheet",
            _ => "it",
        };
        let direction = match self {
            Self::AdjacencyList
            | Self::MultilineAdjacencyList
            | Self::Sif
            | Self::Json(JsonKind::Neighbours) => " (which is directed unless --undirected is set)",
            _ => "",
        };
        let file = path.to_string_lossy();
        let file = shlex::try_quote(&file).unwrap_or("FILE".into());
        ReadError::new(
            path,
            line,
            format!("this looks like {}, which is not read", self.name()),
            format!(
                "{otherwise}save {what} as {target}{direction} with: python3 -c \"import sys, {code}\" {file}"
            ),
        )
    }
}
