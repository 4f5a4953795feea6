//! Files to read and graphs to compare.

use std::io::Write;

use flate2::Compression;
use flate2::write::GzEncoder;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use qdapsp_graphs::{Graph, NamedGraph, ReadError, ReadOptions, Weight};

/// A file that is yet to be saved and read.
#[derive(Clone)]
pub(crate) struct File {
    name: String,
    bytes: Vec<u8>,
    options: ReadOptions,
}

pub(crate) fn file(name: &str, content: impl AsRef<[u8]>) -> File {
    File {
        name: name.to_owned(),
        bytes: content.as_ref().to_owned(),
        options: ReadOptions::default(),
    }
}

impl File {
    /// Sets an option by its key in a suite.
    pub(crate) fn with(mut self, key: &str, value: &str) -> Self {
        let options = &mut self.options;
        match key {
            "format" => options.format = Some(value.parse().unwrap()),
            "weight" => options.weight = Some(value.to_owned()),
            "source" => options.source = Some(value.to_owned()),
            "target" => options.target = Some(value.to_owned()),
            "encoding" => options.encoding = Some(value.to_owned()),
            "undirected" => options.undirected = Some(value.parse().unwrap()),
            "header" => options.header = Some(value.parse().unwrap()),
            "decimal" => options.decimal = Some(value.parse().unwrap()),
            "comments" => options.comments = Some(value.parse().unwrap()),
            "no_arc" => options.no_arc = Some(value.to_owned()),
            "names" => options.names = Some(value.to_owned()),
            _ => panic!("no option is called {key}"),
        }
        self
    }

    pub(crate) fn try_read(&self) -> Result<NamedGraph, ReadError> {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join(&self.name);
        std::fs::write(&path, &self.bytes).unwrap();
        NamedGraph::read(path, &self.options)
    }

    #[track_caller]
    pub(crate) fn read(&self) -> NamedGraph {
        match self.try_read() {
            Ok(graph) => graph,
            Err(error) => panic!("{error}\n{}", self.start()),
        }
    }

    /// Asserts the arcs, as [`arcs`] spells them.
    #[track_caller]
    pub(crate) fn gives(self, expected: &str) -> Self {
        assert_eq!(arcs(&self.read()), expected, "\n{}", self.start());
        self
    }

    #[track_caller]
    pub(crate) fn notes(self, part: &str) -> Self {
        let notes = notes(&self.read());
        assert!(notes.contains(part), "no `{part}` in: {notes}");
        self
    }

    #[track_caller]
    pub(crate) fn has_no_notes(self) {
        assert_eq!(notes(&self.read()), "");
    }

    /// Asserts a refusal that names the file and the line, and holds `part`.
    #[track_caller]
    pub(crate) fn gets_refused(self, line: impl Into<Option<usize>>, part: &str) -> Self {
        let error = match self.try_read() {
            Ok(graph) => panic!("read as {}\n{}", arcs(&graph), self.start()),
            Err(error) => error,
        };
        let message = error.to_string();
        assert!(message.contains(part), "no `{part}` in: {message}");
        assert!(message.contains(&self.name), "{message}");
        assert_eq!(error.line(), line.into(), "{message}");
        self
    }

    fn start(&self) -> String {
        String::from_utf8_lossy(&self.bytes[..self.bytes.len().min(600)]).into_owned()
    }
}

/// Such as `a>b=1.5 b>a=2`.
pub(crate) fn arcs(named: &NamedGraph) -> String {
    let spelled = named.graph().arcs().map(|(from, to, weight)| {
        let weight = named.weight_text(weight.into());
        format!("{}>{}={weight}", named.name(from), named.name(to))
    });
    Vec::from_iter(spelled).join(" ")
}

pub(crate) fn names(named: &NamedGraph) -> Vec<&str> {
    named.graph().nodes().map(|node| named.name(node)).collect()
}

pub(crate) fn notes(named: &NamedGraph) -> String {
    Vec::from_iter(named.notes().iter().map(ToString::to_string)).join("\n")
}

pub(crate) fn listed(graph: &Graph) -> Vec<(usize, usize, Weight)> {
    let arcs = graph.arcs();
    arcs.map(|(from, to, w)| (from.index(), to.index(), w))
        .collect()
}

pub(crate) fn gzipped(bytes: impl AsRef<[u8]>) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(bytes.as_ref()).unwrap();
    encoder.finish().unwrap()
}

pub(crate) fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

/// Graphs of any density, from empty to nearly complete.
pub(crate) fn graphs(
    most_nodes: usize,
    weight: impl Strategy<Value = Weight> + Clone,
) -> impl Strategy<Value = Graph> {
    (1..=most_nodes, 0.05..0.99).prop_flat_map(move |(n, density)| {
        let cell = proptest::option::weighted(density, weight.clone());
        proptest::collection::vec(cell, n * n).prop_map(move |cells| {
            let arcs = (0..)
                .zip(cells)
                .filter_map(|(i, w)| Some((i / n, i % n, w?)));
            Graph::new(n, arcs.filter(|(from, to, _)| from != to)).unwrap()
        })
    })
}
