//! Claims and comparisons, from the suite to the report.

use serde_json::{Value, json};

use crate::support::Sandbox;

const QUIET: &str = "figures = { kinds = [] }\n";

/// The console's text on one line, `fits.json`, and `report.md` without its escapes.
fn run(sandbox: &Sandbox, suite: &str) -> (String, Value, String) {
    sandbox.write("suite.toml", format!("{QUIET}{suite}"));
    let console = sandbox.succeeds("run suite.toml --out out").stdout;
    (
        Vec::from_iter(console.split_whitespace()).join(" "),
        serde_json::from_str(&sandbox.read("out/fits.json")).unwrap(),
        sandbox.read("out/report.md").replace('\\', ""),
    )
}

fn claim(name: &str, rest: &str) -> String {
    format!("[[claim]]\nname = \"{name}\"\nkind = \"upper\"\n{rest}\n")
}

fn on_kn(name: &str, rest: &str) -> String {
    format!("[[experiment]]\nname = \"{name}\"\ngraph = {{ family = \"kn\" }}\n{rest}\n")
}

#[track_caller]
fn assert_has(text: &str, pieces: &[&str]) {
    for piece in pieces {
        assert!(text.contains(piece), "no `{piece}` in {text}");
    }
}

#[test]
fn controls_stand_apart_and_outcomes_say_how_sharp_they_are() {
    let sandbox = Sandbox::new();
    let control = |bound| format!("experiment = \"e\"\nexpect = \"against\"\nbound = \"{bound}\"");
    let suite = [
        on_kn(
            "e",
            "algorithm = \"qd-ea\"\nsizes = [16, 32, 64]\ntrials = 100",
        ),
        claim("Square", &control("n^2")),
        claim("True", "experiment = \"e\"\nbound = \"n^4.2\""),
        claim("Near", &control("n^3.85")),
    ];
    let (console, fits, report) = run(&sandbox, &suite.concat());
    let row = |place: usize| ["name", "outcome", "rejected"].map(|it| &fits["claims"][place][it]);
    assert_eq!(json!(row(0)), json!(["True", "consistent", null]));
    assert_eq!(json!(row(1)), json!(["Square", "against", true]));
    assert_eq!(json!(row(2)), json!(["Near", "undecided", false]));
    let near = &fits["claims"][2]["claims"][0]["series"][0];
    assert!(near["would_decide"]["seconds"].as_f64().unwrap() > 0.0);
    for text in [&console, &report] {
        assert_has(text, &["Controls", "not rejected", "would reject a bound"]);
        assert_has(text, &["would decide it", "on one core"]);
    }
    assert_has(&report, &["The measurements are consistent with True."]);

    sandbox.edit("suite.toml", "\"against\"", "\"false\"");
    sandbox.refuses("run suite.toml --dry-run", &["`expect`", "against"]);
}

#[test]
fn a_claims_note_stands_beside_its_outcome() {
    let noted = "experiment = \"e\"\nbound = \"n^4\"\nnote = \"Needs larger sizes.\"";
    let suite = [
        on_kn("e", "algorithm = \"qd-ea\"\nsizes = [4, 5]\ntrials = 2"),
        claim("Small", noted),
    ];
    let (console, _, report) = run(&Sandbox::new(), &suite.concat());
    assert_has(&console, &["- Note from the suite: Needs larger sizes."]);
    assert_has(&report, &["Note from the suite:** Needs larger sizes."]);
}

#[test]
fn a_theorem_is_not_tested_where_its_assumptions_fail() {
    let sandbox = Sandbox::new();
    sandbox.write("ring.csv", "from,to,weight\na,b,1\nb,c,1\nc,a,1\n");
    sandbox.write("chain.csv", "from,to,weight\na,b,1\nb,c,1\nc,c,1\n");
    sandbox.write("free.csv", "from,to,weight\na,b,0\nb,c,1\nc,a,1\n");
    let on_file =
        |name| format!("[[experiment]]\nname = \"{name}\"\ngraph.file = \"{name}.csv\"\n");
    let all = "experiment = [\"ring\", \"chain\", \"free\", \"rare\"]\nbound = \"n^4\"";
    let suite = [
        "algorithm = \"qd-ga\"\ntrials = 10\n".to_owned(),
        ["ring", "chain", "free"].map(on_file).concat(),
        on_kn("rare", "sizes = [4, 5]\ncrossover_probability = \"1/n\""),
        claim("Theorem", &format!("{all}\nexplicit = \"theorem-1\"")),
        claim("Lemma", &format!("{all}\nassumes = \"connectivity\"")),
        claim("Guess", all),
    ];
    let (console, fits, report) = run(&sandbox, &suite.concat());
    let series = |place: usize| &fits["experiments"][place]["series"][0];
    let checks = [0, 1, 2, 3].map(|place| series(place)["thresholds"].as_array().unwrap().len());
    assert_eq!(checks, [2, 0, 0, 0]);
    let claim = |place: usize| &fits["claims"][place]["claims"][0];
    let tested = [0, 1, 2].map(|place| claim(place)["series"].as_array().unwrap().len());
    assert_eq!(tested, [1, 3, 4]);
    assert_eq!(claim(0)["thresholds"][0]["trials"], 10);
    assert_has(
        &report,
        &[
            "not tested, as a graph is not strongly connected at n = 3",
            "not tested, as an arc has weight zero at n = 3",
            "not tested, as p_c depends on n",
            "3 series not tested",
        ],
    );
    // What was noted on reading stays with the folder.
    let manifest: Value = serde_json::from_str(&sandbox.read("out/manifest.json")).unwrap();
    let notes = manifest["input_graphs"][1]["notes"].as_array().unwrap();
    assert!(
        notes
            .iter()
            .any(|note| note.as_str().unwrap().contains("loop"))
    );
    assert_has(&report, &["chain.csv", "loop"]);
    assert_has(&fits["graph_notes"].to_string(), &["chain.csv", "loop"]);
    assert_has(
        &console,
        &[
            "- chain.csv: ",
            "loop",
            "not tested, as a graph is not strongly",
        ],
    );
}

#[test]
fn a_claim_counts_shared_trials_once() {
    let suite = [
        "algorithm = \"qd-ea\"\ntrials = 10\n".to_owned(),
        on_kn("part", "sizes = [4, 6]\ntrials = 5\nbudget = 500"),
        on_kn("whole", "sizes = [4, 6, 8]"),
        on_kn("again", "sizes = [4, 6, 8]"),
        on_kn("further", "sizes = [8, 10]"),
        claim(
            "Theorem",
            "experiment = [\"part\", \"whole\", \"again\", \"further\"]",
        ),
        "bound = \"n^4\"\nexplicit = \"theorem-1\"".to_owned(),
    ];
    let (_, fits, report) = run(&Sandbox::new(), &suite.concat());
    let claim = &fits["claims"][0]["claims"][0];
    let all = |list: &str, field: &str| {
        Value::from_iter(
            claim[list]
                .as_array()
                .unwrap()
                .iter()
                .map(|it| it[field].clone()),
        )
    };
    assert_eq!(all("series", "experiment"), json!([1, 3]));
    assert_eq!(all("left_out", "repeats"), json!([[1, 0], [1, 0]]));
    assert_eq!(all("thresholds", "trials"), json!([40, 40]));
    assert_has(&report, &["its trials are among those of whole"]);
}

#[test]
fn engines_that_gave_one_sample_are_not_tested_against_each_other() {
    let sandbox = Sandbox::new();
    let rest = "algorithm = \"qd-ea\"\nsizes = [64]\ntrials = 10\nengine = [\"auto\", \"skip\"]";
    let (console, _, report) = run(&sandbox, &on_kn("e", rest));
    let row = &sandbox.rows("out/comparisons.csv")[0];
    assert_eq!([&row["test"], &row["p_value"]], ["same-sample", ""]);
    for text in [console, report] {
        assert_has(&text, &["share their seeds", "same sample"]);
    }
}

#[test]
fn many_pairs_suggest_a_baseline_that_can_be_pasted() {
    let sandbox = Sandbox::new();
    let sweep = "crossover_probability = { from = 0.01, to = 0.46, step = 0.01 }";
    let suite = on_kn(
        "e",
        &format!("algorithm = \"qd-ga\"\nsizes = [3]\ntrials = 2\n{sweep}"),
    );
    let pairs = |fits: &Value| {
        fits["experiments"][0]["comparisons"]
            .as_array()
            .unwrap()
            .clone()
    };
    let line = "baseline = { algorithm = \"qd-ga\", crossover_probability = 0.01 }";
    let (console, fits, _) = run(&sandbox, &suite);
    assert_eq!(pairs(&fits).len(), 1035);
    assert_has(&console, &["1,035 pairs", line]);

    let (console, fits, report) = run(&sandbox, &format!("{suite}{line}"));
    let marks = [0, 1].map(|place| &fits["experiments"][0]["series"][place]["baseline"]);
    assert_eq!(marks, [true, false]);
    for text in [&console, &report] {
        assert_has(text, &["only with the baseline: qd-ga, p_c=0.01."]);
    }
    assert_eq!(pairs(&fits).len(), 45);
    assert!(pairs(&fits).iter().all(|pair| pair["first"] == 0));
    assert!(!console.contains("pairs"));

    sandbox.edit("suite.toml", line, "baseline = \"qd-ea\"");
    sandbox.refuses(
        "run suite.toml --dry-run",
        &["suite.toml:9", "`qd-ea`", "qd-ga"],
    );
}
