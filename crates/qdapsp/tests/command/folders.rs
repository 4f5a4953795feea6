//! Folders from other releases, and folders that are no results at all.

use std::fs;
use std::path::Path;

use crate::support::{SUITE, Sandbox};

/// Written by an earlier release. It is never made again: a new format gets a folder beside it.
pub(crate) fn stored(name: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    let stored = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/stored");
    for file in fs::read_dir(stored.join(name)).unwrap().map(Result::unwrap) {
        let name = file.file_name().into_string().unwrap();
        sandbox.write(&format!("old/{name}"), fs::read(file.path()).unwrap());
    }
    sandbox
}

fn stored_folder() -> Sandbox {
    stored("format-1")
}

/// The first release ran these on each of its engines, so they pin those engines' streams.
#[test]
fn every_stored_trial_comes_out_the_same_from_its_seed_and_from_its_suite() {
    let sandbox = stored("format-1-replayed");
    sandbox.write("towns.csv", sandbox.read("old/towns.csv"));
    let stored = sandbox.rows("old/trials.csv");
    assert_eq!(stored.len(), 72);
    stored.iter().for_each(|row| sandbox.replays(row));

    let resumed = sandbox.succeeds("run old/suite.toml --out old --no-report");
    resumed.says(&["Nothing to run"]);
    sandbox.succeeds("run old/suite.toml --out new --no-report");
    for out in ["old", "new"] {
        let rows = sandbox.rows(&format!("{out}/trials.csv"));
        assert_eq!(rows.len(), stored.len());
        for (row, stored) in rows.iter().zip(&stored) {
            assert!(
                stored.iter().all(|(column, value)| row[column] == *value),
                "{row:?}"
            );
        }
    }
}

#[test]
fn the_stored_folder_opens_whole() {
    let sandbox = stored_folder();
    let stored = sandbox.rows("old/trials.csv");
    fs::remove_file(sandbox.path("old/trials.csv")).unwrap();
    let output = sandbox.succeeds("report old");
    assert!(!output.stderr.contains("missing") && !output.stderr.contains("damaged"));
    assert!(output.stdout.contains("Stored claim"));

    let rows = sandbox.rows("old/trials.csv");
    assert_eq!((rows.len(), stored.len()), (44, 44));
    for (row, stored) in rows.iter().zip(&stored) {
        assert!(
            stored.iter().all(|(column, value)| row[column] == *value),
            "{row:?}"
        );
    }
    let figures = fs::read_dir(sandbox.path("old/figures")).unwrap();
    let names =
        String::from_iter(figures.map(|file| file.unwrap().file_name().into_string().unwrap()));
    for kind in ["progress", "phases", "archive"] {
        assert!(names.contains(kind), "{names}");
    }

    // Nothing in the files is lost on the way through, whatever the report shows of it.
    sandbox.succeeds("merge old --out copy --no-report");
    for name in ["journal.txt", "suite.toml", "runs.json"] {
        let [old, copy] = ["old", "copy"].map(|out| sandbox.read(&format!("{out}/{name}")));
        assert!(old.lines().eq(copy.lines()), "{name}");
    }
}

#[test]
fn a_newer_or_damaged_folder_is_refused_and_left_alone() {
    let sandbox = stored_folder();
    sandbox.write("s.toml", SUITE);
    let (manifest, table) = (
        sandbox.read("old/manifest.json"),
        sandbox.read("old/trials.csv"),
    );
    for (text, pieces) in [
        (
            r#"{"format": 99, "program": "9.0.0"}"#,
            ["newer qdapsp (9.0.0)", "update"],
        ),
        (
            &manifest[..200],
            ["manifest.json is damaged", "run its suite again"],
        ),
    ] {
        sandbox.write("old/manifest.json", text);
        for command in ["report old", "run s.toml --out old", "merge old --out new"] {
            sandbox.refuses(command, &pieces);
        }
    }
    assert_eq!(sandbox.read("old/trials.csv"), table);
}

#[test]
fn a_manifest_that_contradicts_its_keys_is_refused() {
    let sandbox = stored_folder();
    let manifest = sandbox.read("old/manifest.json");
    for (from, to, flaw) in [
        ("18446744073709551615", "1", "`root_seed`"),
        (r#""n": 8"#, r#""n": 9"#, "`root_seed`"),
        (
            r#""algorithm": "qd-ga""#,
            r#""algorithm": "fast""#,
            "`root_seed`",
        ),
        (r#""ties": "keep""#, r#""ties": "replace""#, "`root_seed`"),
        (
            r#""fresh_graphs": true"#,
            r#""fresh_graphs": false"#,
            "`root_seed`",
        ),
        (r#""engine": "direct""#, r#""engine": "auto""#, "`key`"),
        (r#""direct": 1"#, r#""direct": 2"#, "`key`"),
        (r#""family": "kn""#, r#""family": "path""#, "the graph"),
        (r#""degree": 2.0"#, r#""degree": 3.0"#, "the graph"),
        (
            r#""graph": "towns.csv""#,
            r#""graph": "x.csv""#,
            "the graph",
        ),
    ] {
        sandbox.write("old/manifest.json", &manifest);
        sandbox.edit("old/manifest.json", from, to);
        sandbox.refuses("report old", &["manifest.json is damaged", flaw]);
    }
}

#[test]
fn a_checksum_covers_the_rest_of_a_manifest_but_not_its_layout() {
    let sandbox = Sandbox::with_suite(SUITE);
    let table = sandbox.trials("out");
    let plain: serde_json::Value =
        serde_json::from_str(&sandbox.read("out/manifest.json")).unwrap();
    sandbox.write("out/manifest.json", format!("\u{feff}{plain}\r\n"));
    sandbox.succeeds("merge out --out copy --no-report");

    sandbox.edit("out/manifest.json", r#""budget":null"#, r#""budget":9"#);
    for command in [
        "report out",
        "run s.toml --out out",
        "submit s.toml --out out --shards 1 --dry-run",
        "merge copy --out out",
        "export out --format ioh --out ioh",
    ] {
        sandbox.refuses(command, &["`checksum`", "delete this file"]);
    }
    fs::remove_file(sandbox.path("out/manifest.json")).unwrap();
    assert_eq!(sandbox.trials("out"), table);
}

#[test]
fn other_files_are_never_overwritten() {
    let sandbox = Sandbox::with_suite(SUITE);
    for name in [
        "trials.csv",
        "suite.toml",
        "journal.txt",
        "manifest.json",
        "report.md",
    ] {
        let path = format!("has-{name}/{name}");
        sandbox.write(&path, "mine\n");
        sandbox.refuses(&format!("run s.toml --out has-{name}"), &[name]);
        assert_eq!(sandbox.read(&path), "mine\n");
    }
    sandbox.refuses(
        "run s.toml --out s.toml/below",
        &["cannot write to the folder"],
    );
    sandbox.refuses("run s.toml --out s.toml", &["cannot write to the folder"]);
}

#[test]
fn a_suite_can_run_into_its_own_folder() {
    let sandbox = Sandbox::new();
    let saved = SUITE.replace('\n', "\r\n");
    sandbox.write("suite.toml", &saved);
    sandbox.succeeds("run suite.toml --out . --no-report");
    assert_eq!(sandbox.rows("trials.csv").len(), 72);
    assert_eq!(sandbox.read("suite.toml"), saved);
}
