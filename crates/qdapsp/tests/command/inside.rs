//! Looking inside trials: the counts, checkpoints, milestones and `solve --cells`.

use std::collections::BTreeMap;

use polars::prelude::{ParquetReader, SerReader};
use qdapsp::{Findings, Graph, GraphFamily, Harness};

use crate::folders::stored;
use crate::support::{Row, Sandbox};

const RUN: &str = "run s.toml --no-report --out out";
const TABLES: [&str; 3] = ["trials.csv", "checkpoints.csv", "milestones.csv"];
const COUNTS: [&str; 4] = [
    "filled",
    "optimal",
    "optimal_by_mutation",
    "optimal_by_crossover",
];

const PLAIN: &str = "trace = false
trials = 4
[[experiment]]
name = 'e'
graph = { family = 'bipartite' }
sizes = [11, 16]
algorithm = ['qd-ea', 'fast']
";
const PROBES: &str = "checkpoints = [0, 300, 'n^3', 1e9]
milestones.short = { max_arcs = 'log(n)' }
milestones.proof = { from = 'u', to = 'v', same_index = true }
milestones.sides = { from = 'U', to = 'a' }
milestones.near = { to = 'hub', max_arcs = 2 }
";

fn number(row: &Row, column: &str) -> u64 {
    (row[column].parse()).unwrap_or_else(|_| panic!("{column} in {row:?}"))
}

/// Runs a row's trial again with `solve`, and reads the table that `flags` write to `t.csv`.
fn solved_again(sandbox: &Sandbox, row: &Row, flags: &str) -> Vec<Row> {
    let [graph, algorithm, engine, seed] =
        ["graph", "algorithm", "engine", "seed"].map(|c| &row[c]);
    sandbox.succeeds(&format!(
        "solve {graph} --algorithm {algorithm} --engine {engine} --seed {seed} {flags} t.csv"
    ));
    sandbox.rows("t.csv")
}

/// What the columns in `COUNTS` should be for these cells, after some iteration.
fn counts_at(cells: &[&Row], iteration: u64) -> [u64; 4] {
    let by = |column: &'static str| {
        (cells.iter()).filter(move |cell| cell[column].parse().is_ok_and(|t: u64| t <= iteration))
    };
    let made_by = |operator| {
        by("optimal_at")
            .filter(|c| c["operator"] == operator)
            .count()
    };
    let [filled, optimal] = ["filled_at", "optimal_at"].map(|column| by(column).count());
    [filled, optimal, made_by("mutation"), made_by("crossover")].map(|count| count as u64)
}

fn is_in_milestone(name: &str, n: u64, cell: &Row) -> bool {
    let ([source, target, arcs], k) =
        (["source", "target", "arcs"].map(|c| number(cell, c)), n / 5);
    let from_u = (1..=k).contains(&source);
    match name {
        "short" => arcs <= (n as f64).ln() as u64,
        "proof" => from_u && target == source + 2 * k,
        "sides" => from_u && (3 * k + 1..=4 * k).contains(&target),
        _ => target == 0 && arcs <= 2,
    }
}

fn of_trial<'a>(rows: &'a [Row], trial: &'a Row) -> Vec<&'a Row> {
    let same = |row: &&Row| ["series", "n", "seed"].iter().all(|c| row[*c] == trial[*c]);
    rows.iter().filter(same).collect()
}

#[test]
fn on_every_engine_the_tables_agree_with_the_cells_of_the_same_trial() {
    let engines = "engine = ['literal', 'direct', 'skip', 'walk', 'auto', 'auto-2']\n";
    let plain = PLAIN.replace("trials = 4", "trials = 1") + engines + "budget = 7000\n";
    let sandbox = Sandbox::with_suite(&plain);
    let unwatched = sandbox.trials("plain");
    sandbox.write("s.toml", plain + PROBES);
    assert_eq!(sandbox.trials("out"), unwatched);

    let [trials, checkpoints, milestones] = TABLES.map(|name| sandbox.rows(&format!("out/{name}")));
    assert_eq!(
        [&trials, &checkpoints, &milestones].map(Vec::len),
        [24, 96, 96]
    );
    for rows in [&trials, &milestones] {
        assert!(
            ["true", "false"]
                .iter()
                .all(|is| rows.iter().any(|row| row["solved"] == *is))
        );
    }
    let counts = |row| COUNTS.map(|column| number(row, column));
    for trial in &trials {
        let cells = solved_again(&sandbox, trial, "--budget 7000 --cells");
        let (all, n) = (Vec::from_iter(&cells), number(trial, "n"));
        assert_eq!([number(trial, "cells"), all.len() as u64], [n * (n - 1); 2]);
        assert_eq!(counts(trial), counts_at(&all, 7000));
        let [_, optimal, by_mutation, by_crossover] = counts(trial);
        assert_eq!(optimal - by_mutation - by_crossover, number(trial, "arcs"));
        assert_eq!(by_crossover == 0, trial["algorithm"] == "qd-ea");

        let own = of_trial(&checkpoints, trial);
        for (row, iteration) in own.into_iter().zip([0, 300, n.pow(3), 1_000_000_000]) {
            assert_eq!(number(row, "iteration"), iteration);
            match iteration <= 7000 || trial["solved"] == "true" {
                true => assert_eq!(counts(row), counts_at(&all, iteration)),
                false => assert_eq!([&row["filled"], &row["optimal"], &row["qd_score"]], [""; 3]),
            }
        }
        for row in of_trial(&milestones, trial) {
            let group = cells
                .iter()
                .filter(|cell| is_in_milestone(&row["milestone"], n, cell));
            let group = Vec::from_iter(group);
            let times = group.iter().map(|cell| cell["optimal_at"].parse().ok());
            let times: Option<Vec<u64>> = times.collect();
            let last = times
                .as_ref()
                .map_or(7000, |all| *all.iter().max().unwrap());
            assert_eq!(number(row, "cells"), group.len() as u64);
            assert_eq!(number(row, "iterations"), last);
            assert_eq!(row["solved"], times.is_some().to_string());
            assert_eq!(counts(row), counts_at(&group, last));
            let mean = times.map(|all| all.iter().sum::<u64>() as f64 / all.len() as f64);
            assert_eq!(row["mean_optimal_at"].parse().ok(), mean);
        }
    }
}

#[test]
fn the_score_is_the_mean_of_distance_over_weight_and_never_falls() {
    let sandbox = Sandbox::with_suite(
        "[[experiment]]\nname = 'e'\ngraph = { family = 'random' }\nsizes = 12\ntrials = 1\n\
         algorithm = 'qd-ga'\nengine = ['literal', 'direct', 'skip', 'walk']\n\
         checkpoints = { from = 'n', to = 'n^6', factor = 1.2 }",
    );
    sandbox.trials("out");
    let all = sandbox.rows("out/checkpoints.csv");
    for trial in &sandbox.rows("out/trials.csv") {
        let rows = of_trial(&all, trial);
        let scores = Vec::from_iter(
            rows.iter()
                .map(|row| row["qd_score"].parse::<f64>().unwrap()),
        );
        assert!(scores.is_sorted() && scores[0] < 0.5 && scores.last() == Some(&1.0));
        for (row, score) in rows.iter().zip(&scores) {
            assert_eq!(*score == 1.0, row["optimal"] == "132");
        }
        let by_ends = |rows: Vec<Row>, column| {
            let entry = |row: &Row| {
                (
                    (row["source"].clone(), row["target"].clone()),
                    number(row, column),
                )
            };
            BTreeMap::from_iter(rows.iter().map(entry))
        };
        let distances = by_ends(solved_again(&sandbox, trial, "--cells"), "distance");
        let flags = format!("--budget {} --paths", rows[22]["iteration"]);
        let weights = by_ends(solved_again(&sandbox, trial, &flags), "weight");
        assert!(
            weights
                .iter()
                .any(|(ends, weight)| *weight > distances[ends])
        );
        let shares = (weights.iter()).map(|(ends, weight)| distances[ends] as f64 / *weight as f64);
        assert!((shares.sum::<f64>() / 132.0 - scores[22]).abs() < 1e-9);
    }
}

fn tables(sandbox: &Sandbox, out: &str) -> [String; 3] {
    TABLES.map(|name| sandbox.read(&format!("{out}/{name}")))
}

#[test]
fn only_new_checkpoints_and_milestones_rerun_finished_trials() {
    let sandbox = Sandbox::with_suite(PLAIN);
    let trials = sandbox.trials("out");
    assert!(sandbox.read("out/manifest.json").contains("\"format\": 1"));
    sandbox.write("out/milestones.csv", "mine");
    sandbox.succeeds(RUN);
    assert_eq!(sandbox.read("out/milestones.csv"), "mine");

    sandbox.write("s.toml", PLAIN.to_owned() + PROBES);
    sandbox.refuses(RUN, &["milestones.csv is not qdapsp's"]);
    std::fs::remove_file(sandbox.path("out/milestones.csv")).unwrap();
    sandbox.succeeds(RUN).says(&["Running 16 trials"]);
    assert!(sandbox.read("out/manifest.json").contains("\"format\": 2"));
    for (from, to, message) in [
        ("300,", "300, 301,", "Running 16 trials"),
        ("1e9", "1e9, 1e10", "Nothing to run"),
        ("[0, ", "[", "Nothing to run"),
        ("milestones.sides", "milestones.renamed", "Nothing to run"),
        ("to = 'a'", "to = 'b'", "Running 16 trials"),
    ] {
        sandbox.edit("s.toml", from, to);
        sandbox.succeeds(RUN).says(&[message]);
    }
    assert_eq!(sandbox.trials("fresh"), trials);
    assert_eq!(tables(&sandbox, "out"), tables(&sandbox, "fresh"));

    sandbox.write("s.toml", PLAIN);
    sandbox.succeeds(RUN).says(&["Nothing to run"]);
    for name in [
        "checkpoints.csv",
        "checkpoints.parquet",
        "milestones.parquet",
    ] {
        assert!(sandbox.path("fresh").join(name).exists());
        assert!(!sandbox.path("out").join(name).exists());
    }
}

#[test]
fn a_lowered_budget_runs_nothing_and_leaves_unknown_counts_empty() {
    let sandbox = Sandbox::with_suite(&format!("budget = 1e9\n{PLAIN}{PROBES}"));
    sandbox.trials("out");
    for (from, to, known) in [("1e9\n", "299\n", false), ("299\n", "300\n", true)] {
        sandbox.edit("s.toml", from, to);
        sandbox.succeeds(RUN).says(&["Nothing to run"]);
        sandbox.trials(to.trim());
        for name in TABLES {
            let [cut, fresh] = ["out", to.trim()].map(|out| sandbox.rows(&format!("{out}/{name}")));
            assert_eq!(cut.len(), fresh.len());
            for (cut, mut fresh) in cut.into_iter().zip(fresh) {
                // A checkpoint at the budget has the counts of all cells, but not of a group.
                let censored = fresh.get("solved").is_some_and(|solved| solved == "false");
                if censored && !(known && name == "trials.csv") {
                    fresh.extend(COUNTS.map(|column| (column.to_owned(), String::new())));
                }
                assert_eq!(cut, fresh);
            }
        }
    }
}

#[test]
fn shards_give_the_same_tables_where_two_budgets_share_their_trials() {
    let second = PLAIN[PLAIN.find("[[").unwrap()..].replace("'e'", "'brief'\nbudget = 1000");
    let sandbox = Sandbox::with_suite(&format!("{PROBES}{PLAIN}{second}"));
    sandbox.trials("whole");
    for shard in 0..3 {
        sandbox.succeeds(&format!(
            "run s.toml --out out/shards/{shard} --shard {shard}/3"
        ));
    }
    sandbox.succeeds("merge out --out out --no-report");
    assert_eq!(tables(&sandbox, "out"), tables(&sandbox, "whole"));
    assert!((sandbox.rows("out/trials.csv").iter()).all(|row| !row["optimal"].is_empty()));
}

#[test]
fn a_folder_of_the_first_release_extends_and_merges_with_empty_cells() {
    let sandbox = stored("format-1-replayed");
    sandbox.write("towns.csv", sandbox.read("old/towns.csv"));
    let suite = sandbox.read("old/suite.toml");
    let recorded = |table: &str, column: &str| {
        let rows = sandbox.rows(table);
        let known = rows.iter().filter(|row| !row[column].is_empty());
        (known.count(), rows.len())
    };
    sandbox.succeeds("merge old --out extended --no-report");
    assert_eq!(recorded("extended/trials.csv", "cells"), (0, 72));
    sandbox.write("s.toml", suite.replace("trials = 2", "trials = 3"));
    sandbox.trials("extended");
    assert_eq!(recorded("extended/trials.csv", "optimal"), (36, 108));

    sandbox.write(
        "s.toml",
        format!("checkpoints = 9\nmilestones.two.max_arcs = 2\n{suite}"),
    );
    sandbox.succeeds("run s.toml --out parts --shard 0/2");
    let half = sandbox.rows("parts/trials.csv").len();
    let merged = sandbox.succeeds("merge old parts --out out --no-report");
    merged.says(&["ran before the suite had its checkpoints"]);
    assert_eq!(recorded("out/trials.csv", "filled"), (half, 72));
    assert_eq!(recorded("out/checkpoints.csv", "qd_score"), (half, 72));
    assert_eq!(recorded("out/milestones.csv", "iterations"), (half, 72));
    sandbox
        .succeeds(RUN)
        .says(&[&format!("Running {} trial", 72 - half)]);
    sandbox.trials("fresh");
    assert_eq!(tables(&sandbox, "out"), tables(&sandbox, "fresh"));
}

#[test]
fn a_milestone_of_all_cells_is_fitted_and_judged_as_the_optimisation_time_is() {
    let claim = |name, more| {
        format!(
            "[[claim]]\nname = '{name}'\nexperiment = 'e'\nbound = 'n^4'\nkind = 'tight'\n{more}\n"
        )
    };
    let claims = claim("whole", "")
        + &claim("all", "milestone = 'All'")
        + &claim("two", "milestone = 'two'");
    let sandbox = Sandbox::with_suite(&format!(
        "[[experiment]]\nname = 'e'\ngraph = {{ family = 'kn' }}\nsizes = [8, 16, 32]\ntrials = 30\n\
         algorithm = 'qd-ea'\nfigures = {{ kinds = ['scaling', 'progress'], formats = ['svg'] }}\n\
         checkpoints = {{ from = 1e3, to = 1e7, factor = 10 }}\n\
         milestones = {{ all.max_arcs = 'n', two.max_arcs = 2 }}\n{claims}"
    ));
    let output = sandbox.succeeds("run s.toml --out out");
    assert!(output.stdout.contains("e-milestone-two"));
    let fits: serde_json::Value = serde_json::from_str(&sandbox.read("out/fits.json")).unwrap();
    assert_eq!(fits["finished_trials"], 90);
    let [whole, all, two] = [0, 1, 2].map(|place| &fits["experiments"][place]);
    assert_eq!([&all["milestone"], &two["milestone"]], ["all", "two"]);
    for field in ["sizes", "exponent", "bounds"] {
        assert_eq!(whole["series"][0][field], all["series"][0][field]);
    }
    let judged = |place: usize| &fits["claims"][place]["claims"][0]["series"][0];
    assert_eq!(
        [0, 1, 2].map(|place| &judged(place)["experiment"]),
        [0, 1, 2]
    );
    assert_eq!(fits["claims"][0]["outcome"], fits["claims"][1]["outcome"]);
    let exponent = |experiment: &serde_json::Value| experiment["series"][0]["exponent"].as_f64();
    assert!(exponent(two) < exponent(whole));
    assert!(
        (judged(2)["fit"]["drift"].as_f64().unwrap() + 4.0 - exponent(two).unwrap()).abs() < 1e-9
    );
    let fit = sandbox.json("fit out/milestones.parquet --where milestone=two --json");
    assert_eq!(fit["exponent"], two["series"][0]["exponent"]);

    assert!(
        sandbox
            .path("out/figures/e-milestone-two-scaling.svg")
            .exists()
    );
    let report = sandbox.read("out/report.md");
    assert!(report.contains("at most 2 arcs") && report.contains("checkpoints of all trials"));
}

#[test]
fn series_that_both_ran_out_are_ranked_by_their_optimal_shares() {
    let sandbox = Sandbox::with_suite(
        "[[experiment]]\nname = 'e'\ngraph = { family = 'kn' }\nsizes = 32\ntrials = 10\n\
         algorithm = ['qd-ea', 'fast']\nbudget = 1e5\nfigures.kinds = []",
    );
    let output = sandbox.succeeds("run s.toml --out out");
    assert!(output.stdout.contains("optimal cells at the budget"));
    let (trials, summary) = (
        sandbox.rows("out/trials.csv"),
        sandbox.rows("out/summary.csv"),
    );
    let pair = &sandbox.rows("out/comparisons.csv")[0];
    let value = |row: &Row, column: &str| row[column].parse::<f64>().unwrap();
    for ((trials, row), side) in trials.chunks(10).zip(&summary).zip(["first", "second"]) {
        let optimal: u64 = trials.iter().map(|trial| number(trial, "optimal")).sum();
        let mean = optimal as f64 / (10.0 * 32.0 * 31.0);
        assert_eq!(row["solved"], "0");
        assert!((value(row, "optimal_share") - mean).abs() < 1e-12);
        assert!((value(pair, &format!("{side}_optimal_share")) - mean).abs() < 1e-12);
        assert!(
            (value(row, "optimal_share_low")..value(row, "optimal_share_high")).contains(&mean)
        );
    }
    assert_eq!(
        [value(pair, "effect_size"), value(pair, "p_value")],
        [0.5, 1.0]
    );
    assert_eq!(value(pair, "optimal_share_effect_size"), 0.0);
    assert!(value(pair, "optimal_share_holm_p_value") < 0.001);
}

#[test]
fn bad_checkpoints_and_milestones_are_refused_with_their_line() {
    let claim =
        "[[claim]]\nname = 'c'\nexperiment = 'e'\nbound = 'n'\nkind = 'upper'\nmilestone = 'shrot'";
    for (text, piece) in [
        ("checkpoints = [1.5]", "a whole number"),
        ("checkpoints = '12 - n'", "at n = 16"),
        (
            "checkpoints = { from = 'n', to = 12, step = 1 }",
            "at n = 16",
        ),
        (
            "checkpoints = { from = 1, to = 1e9, step = 1 }",
            "limit of 10000",
        ),
        ("milestones = ['short']", "as in milestones.short"),
        ("milestones.max_arcs = 2", "as in milestones.short"),
        ("milestones.m = {}", "`max_arcs`, or with the roles"),
        ("milestones.m = { max_arc = 2 }", "did you mean `max_arcs`?"),
        ("milestones.m = { max_arcs = 'n / 12' }", "at n = 11"),
        ("milestones.m = { from = 'w' }", "hub, u, c, v, a, b"),
        (
            "milestones.m = { from = 'u', same_index = true }",
            "both `from` and `to`",
        ),
        (
            "milestones.m = { from = 'hub', to = 'hub' }",
            "has no cells",
        ),
        (
            "milestones.m = { from = 'hub', to = 'v', same_index = true }",
            "equally many",
        ),
        ("milestones.'' = { max_arcs = 2 }", "one line"),
    ] {
        Sandbox::with_suite(&format!("{PLAIN}{text}")).refuses(RUN, &["s.toml:8:", piece]);
    }
    for (text, piece) in [
        (PLAIN.replace("bipartite", "kn") + PROBES, "have no roles"),
        (format!("{PLAIN}{claim}"), "has no milestones"),
        (format!("{PLAIN}{PROBES}{claim}"), "did you mean `short`?"),
        (
            PLAIN.replace("trials = 4", "trials = 1e6") + PROBES,
            "10,000,000 rows",
        ),
    ] {
        Sandbox::with_suite(&text).refuses(RUN, &[piece]);
    }
}

#[test]
fn cells_have_a_files_names_and_unit_in_both_formats() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "g.csv",
        "source,target,weight\n=a,b,0.5\nb,c,0.25\n=a,c,2\n",
    );
    let fields = sandbox.json("solve g.csv --algorithm qd-ea --cells c.csv --json");
    let expected = format!(
        "source,target,distance,arcs,filled_at,optimal_at,operator\n'=a,b,0.5,1,0,0,initial\n\
         '=a,c,0.75,2,0,{},mutation\nb,c,0.25,1,0,0,initial\n",
        fields["iterations"]
    );
    assert_eq!(sandbox.read("c.csv"), expected);
    assert_eq!(fields["optimal_by_mutation"], 1);

    sandbox.succeeds("solve g.csv --cells c.PARQUET");
    let file = std::fs::File::open(sandbox.path("c.PARQUET")).unwrap();
    let table = ParquetReader::new(file).finish().unwrap();
    assert_eq!(table["source"].str().unwrap().get(1), Some("=a"));
    assert_eq!(table["distance"].f64().unwrap().get(1), Some(0.75));

    sandbox.refuses("solve g.csv --cells c.xlsx", &[".csv or .parquet"]);
    sandbox.refuses(
        "solve g.csv --cells g.csv",
        &["the graph that is being read"],
    );
    sandbox.refuses(
        "solve g.csv --cells n.csv --paths ./n.csv",
        &["the same file"],
    );
}

/// A one-way path, whose role `beyond` is wrong on purpose.
struct Line;

impl GraphFamily for Line {
    fn build(
        &self,
        n: usize,
        _: &BTreeMap<String, f64>,
        _: &mut dyn qdapsp::rand::Rng,
    ) -> Result<Graph, Box<dyn std::error::Error>> {
        Ok(Graph::new(n, (1..n).map(|i| (i - 1, i, 1)))?)
    }

    fn roles(&self, n: usize, _: &BTreeMap<String, f64>) -> Vec<(&str, std::ops::Range<usize>)> {
        vec![("first", 0..1), ("last", n - 1..n), ("beyond", n..n + 1)]
    }
}

#[test]
fn a_programs_own_family_names_its_roles() {
    let (sandbox, harness) = (Sandbox::new(), Harness::new().family("line", Line).unwrap());
    let suite = "[[experiment]]\nname = 'e'\ngraph = { family = 'line' }\nsizes = 6\ntrials = 3\n\
                 algorithm = 'fast'\nfigures.kinds = []\n\
                 milestones = { onward.from = 'first', back.from = 'last' }";
    harness.run_text(suite, sandbox.path("out")).unwrap();
    let found = Findings::read(sandbox.path("out")).unwrap();
    let all = found.series.iter();
    let all = all.map(|one| (one.milestone.as_deref(), one.trials[0].optimal));
    let expected = [(None, 15), (Some("onward"), 5), (Some("back"), 0)];
    assert!(all.eq(expected.map(|(name, cells)| (name, Some(cells)))));
    assert_eq!(found.series[2].trials[0].iterations, 0);

    let refusal = harness.run_text(&suite.replace("'last'", "'beyond'"), sandbox.path("bad"));
    assert!(refusal.unwrap_err().to_string().contains("the nodes 6..7"));
}

#[test]
fn files_of_one_size_pool_their_milestones_and_checkpoints() {
    let sandbox = Sandbox::with_suite(
        "[[experiment]]\nname = 'e'\ngraph = { files = '*.gr' }\nalgorithm = 'fast'\ntrials = 3\n\
         figures = { kinds = ['progress'], formats = ['svg'] }\ntrace = false\n\
         checkpoints = [0, 5]\nmilestones.two.max_arcs = 2",
    );
    sandbox.write("a.gr", "p sp 3 2\na 1 2 5\na 2 3 0\n");
    sandbox.write("b.gr", "p sp 3 3\na 1 2 0\na 2 3 0\na 1 3 4\n");
    sandbox.succeeds("run s.toml --out out");
    let summary = sandbox.rows("out/summary.csv");
    assert_eq!(
        [&summary[1]["milestone"], &summary[1]["trials"]],
        ["two", "6"]
    );
    assert_eq!(summary[0]["mean"], summary[1]["mean"]);
    assert!(sandbox.path("out/figures/e-progress.svg").exists());
    // The third cell is empty on one graph, and on the other too heavy for a distance of zero.
    let rows = sandbox.rows("out/checkpoints.csv");
    let mut first = rows.iter().filter(|row| row["iteration"] == "0");
    assert!(first.all(|row| row["qd_score"].parse() == Ok(2.0 / 3.0)));
}
