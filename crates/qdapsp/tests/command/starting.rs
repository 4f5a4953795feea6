//! `init`, the help and the completions.

use std::fs;
use std::path::Path;

use crate::support::Sandbox;

#[test]
fn the_starter_suite_runs_and_is_never_overwritten() {
    let sandbox = Sandbox::new();
    assert!(
        sandbox
            .succeeds("init")
            .stdout
            .contains("qdapsp run starter.toml")
    );
    sandbox.edit("starter.toml", "trials = 100", "trials = 2");
    sandbox.refuses("init", &["starter.toml exists"]);
    sandbox.succeeds("run starter.toml --no-report");
    let rows = sandbox.rows("results/starter/trials.csv");
    assert_eq!(rows.len(), 42);
    assert!(rows.iter().all(|row| row["engine"] == "auto-2"));

    sandbox.succeeds("init v1.2");
    for key in ["mutation_mean", "ties", "parents", "budget"] {
        sandbox.edit("v1.2.toml", &format!("# {key} ="), &format!("{key} ="));
    }
    sandbox.succeeds("run v1.2.toml --dry-run");
}

#[test]
fn init_paper_writes_the_suite_in_experiments() {
    let sandbox = Sandbox::new();
    sandbox.succeeds("init paper");
    sandbox.succeeds("run paper.toml --dry-run");
    let original = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../experiments/paper.toml");
    assert!(
        sandbox.read("paper.toml") == fs::read_to_string(original).unwrap(),
        "copy experiments/paper.toml to crates/qdapsp/suites/"
    );
}

#[test]
fn the_example_suites_are_accepted_and_name_the_fastest_engine() {
    let sandbox = Sandbox::new();
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../experiments");
    let paths = fs::read_dir(folder).unwrap().map(|one| one.unwrap().path());
    let suites = Vec::from_iter(paths.filter(|path| path.is_file()));
    assert!(suites.len() > 5);
    for suite in suites {
        let suite = shlex::try_quote(suite.to_str().unwrap()).unwrap();
        let preview = sandbox.json(&format!("run {suite} --dry-run --json --memory 64G"));
        for row in preview["series"].as_array().unwrap() {
            assert!(row["series"].to_string().contains("engine=auto-2"), "{row}");
        }
    }
}

#[test]
fn every_command_has_an_example_and_is_completed() {
    let sandbox = Sandbox::new();
    let script = sandbox.succeeds("completions bash").stdout;
    for command in [
        "init",
        "run",
        "report",
        "solve",
        "graph",
        "fit",
        "submit",
        "export",
        "merge",
        "completions",
    ] {
        let help = sandbox.succeeds(&format!("{command} --help")).stdout;
        let (_, examples) = help.split_once("Example").unwrap();
        assert!(examples.contains(&format!("qdapsp {command}")), "{help}");
        assert!(script.contains(command));
    }
    sandbox.refuses("solv", &["'solve'"]);
}
