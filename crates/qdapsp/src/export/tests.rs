use std::fs;
use std::path::{Path, PathBuf};

use serde_json::Value;

use super::grouping::Problem;
use super::ioh::function_ids;
use super::*;
use crate::results::{Experiment, Results, Series, Size, Trial};

fn series(n: usize, trials: &[(u64, bool)]) -> Series {
    let trial = |(number, &(iterations, solved))| Trial {
        number,
        iterations,
        solved,
        ..Trial::default()
    };
    let size = Size {
        n,
        planned: trials.len() as u32,
        trials: (0..).zip(trials).map(trial).collect(),
        ..Size::default()
    };
    crate::analysis::tests::series([size])
}

/// Each series is an experiment of its own.
fn results(series: impl IntoIterator<Item = Series>) -> Results {
    let experiment = |series| Experiment {
        series: vec![series],
        ..Experiment::default()
    };
    Results {
        experiments: series.into_iter().map(experiment).collect(),
        ..Results::default()
    }
}

fn entries(folder: &Path) -> Vec<PathBuf> {
    let mut paths = Vec::from_iter(fs::read_dir(folder).unwrap().map(|e| e.unwrap().path()));
    paths.sort();
    paths
}

/// Each JSON file with the table of its first scenario, and the notes.
fn exported(series: impl IntoIterator<Item = Series>) -> (Vec<(Value, String)>, Vec<String>) {
    let folder = tempfile::tempdir().unwrap();
    let notes = export_ioh(&results(series), folder.path()).unwrap().notes;
    let paths = entries(folder.path());
    let paths = paths.iter().flat_map(|algorithm| entries(algorithm));
    let files = paths.filter(|path| path.is_file()).map(|path| {
        let text = fs::read_to_string(&path).unwrap();
        assert!(text.is_ascii() && path.extension().unwrap() == "json");
        let index: Value = serde_json::from_str(&text).unwrap();
        let table = path.with_file_name(index["scenarios"][0]["path"].as_str().unwrap());
        (index, fs::read_to_string(table).unwrap())
    });
    (files.collect(), notes)
}

fn of_runs(index: &Value, key: &str) -> Vec<u64> {
    let runs = index["scenarios"][0]["runs"].as_array().unwrap();
    runs.iter().map(|run| run[key].as_u64().unwrap()).collect()
}

#[test]
fn every_kind_of_trial_is_a_run_of_two_rows() {
    let trials = [(0, true), (1, true), (90, false), (u64::MAX, true)];
    let (files, notes) = exported([series(8, &trials)]);
    let (index, table) = &files[0];
    assert_eq!(of_runs(index, "evals"), trials.map(|trial| trial.0));
    let ends = ["2 1", "2 1", "90 2", "18446744073709551615 1"];
    let runs = ends.map(|end| format!("evaluations raw_y\n1 3\n{end}\n"));
    assert_eq!(*table, runs.concat());
    assert!(matches!(&notes[..], [note, _] if note.contains("0 or 1") && note.ends_with(": 2")));
}

#[test]
fn times_that_iohanalyzer_loses_are_counted() {
    let limit = 1 << 31;
    assert!(exported([series(8, &[(limit - 1, true)])]).1.is_empty());
    let (_, notes) = exported([series(8, &[(limit, true), (limit, false), (5, true)])]);
    assert!(matches!(&notes[..], [note] if note.contains("IOHanalyzer") && note.ends_with(": 2")));
}

#[test]
fn a_trial_of_two_experiments_counts_once_with_its_furthest_result() {
    let short = series(8, &[(50, false), (20, true), (50, false)]);
    let long = series(8, &[(70, true), (20, true)]);
    for both in [[short.clone(), long.clone()], [long, short]] {
        let (files, notes) = exported(both);
        assert_eq!(files.len(), 1);
        assert_eq!(of_runs(&files[0].0, "evals"), [70, 20, 50]);
        assert!(notes[0].contains("repeat") && notes[0].ends_with(": 2"));
    }
}

#[test]
fn different_settings_are_different_algorithms() {
    let with = |change: fn(&mut Series)| {
        let mut series = series(8, &[(5, true)]);
        series.design = crate::analysis::tests::design("fast", 0.5);
        change(&mut series);
        series
    };
    let (files, _) = exported([
        with(|_| ()),
        with(|series| series.design.settings.set("engine", "literal")),
        with(|series| series.design.settings.set("crossover_probability", 1.0)),
        with(|series| series.design.settings.set("ties", "keep")),
    ]);
    let names = files.iter().map(|(index, _)| &index["algorithm"]["name"]);
    let mut names = Vec::from_iter(names.map(|name| name.as_str().unwrap()));
    names.sort_unstable();
    let expected = [
        "fast, p_c=0.5, engine=auto",
        "fast, p_c=0.5, engine=literal",
        "fast, p_c=0.5, ties=keep",
        "fast, p_c=1",
    ];
    assert_eq!(names, expected);
}

#[test]
fn names_stay_text_and_out_of_paths_and_attributes() {
    const NAME: &str = "../__import__('os') \"Köln\"\n🙂.dat";
    let mut odd = series(8, &[(5, true)]);
    (odd.design.algorithm, odd.design.family) = (NAME.to_owned(), None);
    odd.sizes[0].graph = NAME.to_owned();
    let index = exported([odd]).0.remove(0).0;
    assert_eq!(index["function_name"], NAME);
    assert_eq!(index["algorithm"]["name"], format!("{NAME}, p_c=0"));
    let attributes = r#"[{"crossover_probability":"0.0"},{"mutation_mean":"1.0"}]"#;
    assert_eq!(index["experiment_attributes"].to_string(), attributes);
}

#[test]
fn instances_fit_in_16_bits() {
    let mut fresh = series(8, &[(5, true); 3]);
    fresh.fresh_graphs = true;
    fresh.sizes[0].trials[1].number = 65_534;
    fresh.sizes[0].trials[2].number = 65_535;
    let (files, notes) = exported([fresh]);
    assert_eq!(of_runs(&files[0].0, "instance"), [1, 65_535, 1]);
    assert!(notes[0].contains("65535"));
}

#[test]
fn function_ids_are_distinct_and_do_not_depend_on_company() {
    let problem = |number: u32| Problem {
        identity: number.to_string(),
        name: String::new(),
    };
    let problems = Vec::from_iter((0..5000).map(problem));
    let ids = function_ids(problems.iter().collect()).unwrap();
    let distinct = std::collections::BTreeSet::from_iter(ids.values());
    assert_eq!(distinct.len(), problems.len());
    let id = |company: usize| function_ids(problems[company..5].iter().collect()).unwrap();
    assert_eq!(id(0)[&problems[4]], id(4)[&problems[4]]);
}

#[test]
fn nothing_is_replaced() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("mine.json");
    fs::write(&file, "mine").unwrap();
    for taken in [folder.path(), &file] {
        let error = export_ioh(&results([series(8, &[(5, true)])]), taken).unwrap_err();
        assert!(error.is_refusal() && error.to_string().contains("--out"));
    }
    assert_eq!(fs::read_to_string(&file).unwrap(), "mine");
    assert_eq!(entries(folder.path()), [file]);
}

#[test]
fn an_export_that_stops_leaves_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let too_large = results([8, 65_536].map(|n| series(n, &[(5, true)])));
    for (results, cause) in [
        (too_large, "n = 65536"),
        (results([series(8, &[])]), "no finished trial"),
    ] {
        let error = export_ioh(&results, &folder.path().join("new/ioh")).unwrap_err();
        assert!(error.is_refusal() && error.to_string().contains(cause));
        assert!(entries(folder.path()).is_empty());
    }
}
