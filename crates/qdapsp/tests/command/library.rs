//! The harness with operators and families of a program's own.

use std::collections::{BTreeMap, BTreeSet};
use std::error::Error;

use qdapsp::rand::{Rng, RngExt};
use qdapsp::{
    Algorithm, Archive, Findings, Graph, GraphFamily, Harness, Mutation, Path, Selection,
};

use crate::support::Sandbox;

const SUITE: &str = r#"trials = 4
figures = { kinds = [] }
[[experiment]]
name = "own"
graph = { family = "ring", extra = [1, 2] }
sizes = [5, 7]
algorithm = ["qd-ea", "newest"]
"#;

/// The later filled of so many uniform parents.
struct Newest(usize);

impl Selection for Newest {
    fn select<'a>(&self, archive: &'a Archive, rng: &mut dyn Rng) -> Option<&'a Path> {
        let draws = (0..self.0).map(|_| rng.random_range(0..archive.paths().len()));
        archive.paths().get(draws.max()?)
    }
}

/// A one-way ring with one more arc, whose head is drawn.
struct Ring;

impl GraphFamily for Ring {
    fn parameters(&self) -> &[(&str, f64)] {
        &[("extra", 1.0)]
    }

    fn build(
        &self,
        n: usize,
        parameters: &BTreeMap<String, f64>,
        rng: &mut dyn Rng,
    ) -> Result<Graph, Box<dyn Error>> {
        if n < 3 {
            return Err("a ring needs three nodes".into());
        }
        let extra = (0, rng.random_range(2..n), parameters["extra"] as u64);
        Ok(Graph::new(
            n,
            (0..n).map(|i| (i, (i + 1) % n, 1)).chain([extra]),
        )?)
    }
}

fn harness(draws: usize) -> Harness {
    let newest = Algorithm::qd_ea().with_selection(Newest(draws));
    let harness = Harness::new().algorithm("newest", newest).unwrap();
    harness.family("ring", Ring).unwrap()
}

#[track_caller]
fn refusal(harness: &Harness, suite: &str, sandbox: &Sandbox) -> String {
    let error = harness.run_text(suite, sandbox.path("out")).unwrap_err();
    assert!(error.is_refusal(), "{error}");
    error.to_string()
}

#[test]
fn own_code_is_run_extended_and_reported_like_the_rest() {
    let sandbox = Sandbox::with_suite(SUITE);
    harness(2)
        .run_text(
            &SUITE.replace("trials = 4", "trials = 2"),
            sandbox.path("out"),
        )
        .unwrap();
    let [findings, _] = ["out", "fresh"].map(|out| {
        harness(2)
            .run(sandbox.path("s.toml"), sandbox.path(out))
            .unwrap()
    });
    assert_eq!(
        sandbox.read("out/trials.csv"),
        sandbox.read("fresh/trials.csv")
    );
    let rows = sandbox.rows("out/trials.csv");
    let graphs = BTreeSet::from_iter(
        rows.iter()
            .map(|row| row["seed"].split_once('-').unwrap().1),
    );
    assert_eq!((rows.len(), graphs.len()), (32, 16));
    // The plain command knows neither name, and needs neither.
    assert_eq!(sandbox.succeeds("report out --no-figures").stdout, findings);
}

#[test]
fn trials_from_before_an_edit_of_the_operator_are_not_mixed_in() {
    let sandbox = Sandbox::new();
    harness(2).run_text(SUITE, sandbox.path("out")).unwrap();
    let message = refusal(&harness(3), SUITE, &sandbox);
    assert!(message.contains("16 finished trials"), "{message}");
    assert!(
        message.contains("the code of `newest` has changed"),
        "{message}"
    );
}

#[test]
fn what_own_code_cannot_do_is_refused_with_its_line() {
    let sandbox = Sandbox::new();
    for (suite, pieces) in [
        (
            format!("{SUITE}engine = 'skip'"),
            ["suite.toml:8: ", "`newest`", "`skip`", "`literal`"],
        ),
        (
            SUITE.replace("[5, 7]", "[2]"),
            ["suite.toml:6: ", "ring:2", "three", "nodes"],
        ),
        (
            SUITE.replace("extra", "extar"),
            ["suite.toml:5: ", "`extar`", "mean", "`extra`"],
        ),
    ] {
        let message = refusal(&harness(2), &suite, &sandbox);
        assert!(
            pieces.iter().all(|piece| message.contains(piece)),
            "{message}"
        );
    }
    assert!(harness(2).family("Ring", Ring).is_err());
    assert!(harness(2).family("a:b", Ring).is_err());
}

#[test]
fn a_panic_in_an_operator_fails_the_run_and_names_the_trial() {
    struct Faulty;

    impl Mutation for Faulty {
        fn mutate(&self, _: &Path, graph: &Graph, _: &mut dyn Rng) -> Option<Path> {
            assert_ne!(graph.node_count(), 7);
            None
        }
    }

    let faulty = Algorithm::qd_ea().with_mutation(Faulty);
    let harness = harness(2).algorithm("faulty", faulty).unwrap();
    let suite = SUITE.replace("newest", "faulty") + "budget = 100";
    let error = harness
        .run_text(&suite, Sandbox::new().path("out"))
        .unwrap_err();
    assert!(!error.is_refusal());
    assert!(
        error.to_string().contains("`faulty p_c=0` on ring:7"),
        "{error}"
    );
}

#[test]
fn findings_are_the_values_of_the_folders_files() {
    let sandbox = Sandbox::new();
    let suite = SUITE.replace("[1, 2]", "'n - 3'");
    harness(2).run_text(&suite, sandbox.path("out")).unwrap();
    let findings = Findings::read(sandbox.path("out")).unwrap();

    let trials = findings.series.iter().flat_map(|series| &series.trials);
    let trials = trials.map(|one| {
        [
            one.graph.clone(),
            one.seed.clone(),
            one.iterations.to_string(),
        ]
    });
    let rows = sandbox.rows("out/trials.csv").into_iter();
    let rows = rows.map(|row| ["graph", "seed", "iterations"].map(|column| row[column].clone()));
    assert_eq!(Vec::from_iter(trials), Vec::from_iter(rows));

    let fits: serde_json::Value = serde_json::from_str(&sandbox.read("out/fits.json")).unwrap();
    let (own, stored) = (&findings.series[1], &fits["experiments"][0]["series"][1]);
    assert_eq!(stored["exponent"], own.exponent.unwrap().value);
    assert_eq!(
        stored["bounds"][2]["drift"],
        own.bounds[2].drift.unwrap().value
    );
    assert_eq!(own.sizes[1].number("graph.extra"), Some(4.0));
    assert_eq!(own.sizes[1].choice("ties"), Some("replace"));
}

/// A program needs no other crate to name what the public functions take and return.
#[test]
fn the_types_in_public_signatures_are_exported() {
    let refusal: Result<(), qdapsp::SettingError> =
        (Algorithm::qd_ea().with_selection(Newest(1))).check_engine(qdapsp::Engine::Skip);
    assert!(refusal.is_err());
    let graph: Result<Graph, qdapsp::GraphError> = Graph::new(2, [(0, 1, 1)]);
    let graph = graph.unwrap();
    let arcs: qdapsp::Neighbours = graph.outgoing(qdapsp::Node::new(0));
    assert_eq!(arcs.len(), 1);
}
