//! The suites and the results that come with the repository.

use crate::support::Sandbox;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

const RUNS: [&str; 2] = ["paper-full", "paper-follow-up"];

fn in_repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("../..")
        .join(path)
}

#[test]
fn every_suite_is_accepted() {
    let (sandbox, mut suites) = (Sandbox::new(), 0);
    for entry in in_repository("experiments").read_dir().unwrap() {
        let path = entry.unwrap().path();
        if path.is_file() {
            let quoted = shlex::try_quote(path.to_str().unwrap()).unwrap();
            sandbox.succeeds(&format!("run {quoted} --dry-run --memory 8G"));
            suites += 1;
        }
    }
    assert!(suites >= 6);
}

#[test]
fn the_stored_trials_are_of_the_published_suites() {
    let read = |path: String| std::fs::read_to_string(in_repository(&path)).unwrap();
    for run in RUNS {
        assert_eq!(
            read(format!("results/{run}/suite.toml")),
            read(format!("experiments/{run}.toml"))
        );
    }
}

#[test]
fn the_published_outcomes_are_what_the_stored_trials_give() {
    for run in RUNS {
        let (sandbox, folder) = (Sandbox::new(), in_repository("results").join(run));
        let read = |name| std::fs::read_to_string(folder.join(name)).unwrap();
        for name in ["manifest.json", "journal.txt", "suite.toml"] {
            sandbox.write(name, read(name));
        }
        sandbox.succeeds("report . --no-figures");
        let outcomes = |text: String| {
            let fits: serde_json::Value = serde_json::from_str(&text).unwrap();
            let rows = fits["claims"].as_array().unwrap().iter();
            Vec::from_iter(rows.map(|row| [&row["name"], &row["summary"]].map(ToString::to_string)))
        };
        assert_eq!(
            outcomes(sandbox.read("fits.json")),
            outcomes(read("fits.json"))
        );
    }
}

#[test]
fn the_published_reports_have_their_pictures() {
    for run in RUNS {
        let folder = in_repository("results").join(run);
        let report = std::fs::read_to_string(folder.join("report.md")).unwrap();
        let images = report.lines().filter(|line| line.starts_with("!["));
        let paths = Vec::from_iter(images.map(|line| line.split(['(', ')']).nth(1).unwrap()));
        assert!(paths.contains(&"figures/claims.svg"));
        for path in paths {
            assert!(folder.join(path).is_file(), "{run}: {path}");
        }
    }
}

/// The times grow as n⁴, after a transient at the smallest sizes.
#[test]
fn a_bound_just_too_low_for_the_published_trials_is_rejected() {
    let table = in_repository("results/paper-full/trials.csv");
    let fit = Sandbox::new().json(&format!(
        "fit {} --where experiment=kn --where algorithm=qd-ea --upper n^3.8 --tight n^4 --json",
        shlex::try_quote(table.to_str().unwrap()).unwrap()
    ));
    let [too_low, own] = [0, 1].map(|place| &fit["claims"][place]);
    assert_eq!(too_low["outcome"], "against");
    assert_eq!(too_low["fit"]["trend"]["shrinking"], false);
    assert_eq!(own["outcome"], "consistent");
}

/// For each series, one trial of a small size and one of the largest that is quick.
#[test]
fn published_trials_come_out_the_same_from_their_seeds() {
    let sandbox = Sandbox::new();
    let rows = sandbox.rows(
        in_repository("results/paper-full/trials.csv")
            .to_str()
            .unwrap(),
    );
    assert!(rows.len() >= 10_000);
    let mut sample = BTreeMap::new();
    for row in &rows {
        let nodes: usize = row["n"].parse().unwrap();
        let quick = if ["kn", "doerr-theile"].contains(&row["family"].as_str()) {
            512
        } else {
            128
        };
        if nodes <= quick {
            sample.insert((&row["experiment"], &row["algorithm"], nodes > 32), row);
        }
    }
    assert!(sample.len() >= 30);
    sample.into_values().for_each(|row| sandbox.replays(row));
}

/// The same sample of the first release's results. They ran on `auto`, and the present ones do not.
#[test]
fn the_first_releases_trials_come_out_the_same_from_their_seeds() {
    let sandbox = Sandbox::new();
    let table = in_repository("crates/qdapsp/tests/stored/first-release-trials.csv");
    let rows = sandbox.rows(table.to_str().unwrap());
    assert_eq!(rows.len(), 38);
    rows.iter().for_each(|row| sandbox.replays(row));
}

#[test]
fn the_readme_repeats_the_computed_drifts_and_outcomes() {
    let theorems = |path| {
        let text = std::fs::read_to_string(in_repository(path)).unwrap();
        let rows = text.lines().filter(|line| line.starts_with("| Theorem"));
        Vec::from_iter(rows.map(|row| row.replace('\\', "").replace('\u{a0}', " ")))
    };
    let (digest, computed) = (
        theorems("README.md"),
        theorems("results/paper-full/tables/claims.md"),
    );
    assert_eq!((digest.len(), computed.len()), (7, 7));
    let outcome = |row: &str| {
        let cell = row.rsplit('|').nth(1).unwrap();
        cell.split(['(', '<']).next().unwrap().trim().to_owned()
    };
    for (short, full) in digest.iter().zip(&computed) {
        let drift = short.rsplit('|').nth(2).unwrap().trim();
        assert!(full.contains(&format!("drift {drift}")), "{short}");
        assert_eq!(outcome(short), outcome(full));
    }
}
