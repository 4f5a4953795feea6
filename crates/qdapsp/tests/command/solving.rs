//! `solve`.

use std::io::{BufRead, BufReader};

use crate::support::Sandbox;

#[test]
fn every_kind_of_row_replays() {
    let sandbox = Sandbox::with_suite(
        r#"trials = 2
        sizes = [12]
        algorithm = ["qd-ea", "fast"]
        experiment = [
          { name = "engines", graph = { family = "kn" }, engine = ["literal", "direct", "skip", "auto", "walk", "auto-2"] },
          { name = "drawn", graph = { family = "random", density = 0.3, max_weight = 4 }, crossover_probability = 0.1 },
          { name = "pinned", graph = { family = "random", instance = 5 } },
          { name = "variants", graph = { family = "bipartite" }, mutation_mean = 0.5, ties = "keep", parents = "all" },
          { name = "heavy", graph = { family = "kn" }, mutation_power = ["none", "1 + 6/n"], engine = "auto-2" },
          { name = "censored", graph = { family = "tree", arity = 3 }, budget = 50 },
          { name = "file", graph = { file = "my graph.gr" } },
        ]"#,
    );
    sandbox.succeeds("graph grid:9 --write 'my graph.gr'");
    sandbox.trials("out");
    let rows = sandbox.rows("out/trials.csv");
    assert_eq!(rows.len(), 52);
    rows.iter().for_each(|row| sandbox.replays(row));

    let drawn = rows
        .iter()
        .find(|row| row["experiment"] == "drawn")
        .unwrap();
    let facts = sandbox.json(&format!(
        "graph {} --seed {} --json",
        drawn["graph"], drawn["seed"]
    ));
    assert_eq!(facts["arcs"].to_string(), drawn["arcs"]);
}

#[test]
fn a_mutation_power_excludes_the_mean_and_some_engines() {
    let sandbox = Sandbox::with_suite(
        r#"mutation_power = 1.5
        experiment = [{ name = "e", graph = { family = "kn" }, sizes = 8, algorithm = "fast" }]"#,
    );
    let able = "`auto-2`, `walk` or `literal`";
    sandbox.refuses("run s.toml", &["s.toml:2", able, "`engine`"]);
    sandbox.edit("s.toml", "1.5", "1.5\nmutation_mean = 2");
    sandbox.refuses("run s.toml", &["s.toml:1", "place of `mutation_mean`"]);

    let solve = "solve kn:8 --json --mutation-power";
    sandbox.refuses(&format!("{solve} 2"), &[able, "--engine"]);
    sandbox.refuses(&format!("{solve} 1 --engine walk"), &["above 1"]);
    sandbox.refuses(&format!("{solve} 2 --mutation-mean 2"), &["cannot be used"]);
    let trial = sandbox.json(&format!("{solve} 2 --engine walk"));
    assert_eq!(trial["mutation_power"], 2.0);
    assert!(trial["mutation_mean"].is_null());
}

#[test]
fn a_long_wait_on_the_default_engine_gets_one_note() {
    let sandbox = Sandbox::with_suite(
        r#"algorithm = ["qd-ea", "fast"]
        experiment = [{ name = "e", graph = { family = "tree" }, sizes = [1023, 2047] }]"#,
    );
    let notes = || {
        let output = sandbox.succeeds("run s.toml --dry-run --memory 64G --threads 2");
        output.stderr.matches("engine = \"auto-2\"").count()
    };
    assert_eq!(notes(), 1);
    sandbox.edit("s.toml", "algorithm", "engine = \"auto\"\nalgorithm");
    assert_eq!(notes(), 0);
    assert_eq!(sandbox.succeeds("solve tree:15").stderr, "");

    // The note comes before the trial, whose end is not awaited.
    let mut trial = sandbox.command("solve tree:2047").spawn().unwrap();
    let first_line = BufReader::new(trial.stderr.take().unwrap()).lines().next();
    trial.kill().unwrap();
    trial.wait().unwrap();
    let first_line = first_line.unwrap().unwrap();
    assert!(first_line.ends_with("add --engine auto-2"), "{first_line}");
}

#[test]
fn the_printed_seed_gives_the_same_trial() {
    let sandbox = Sandbox::new();
    let first = sandbox.json("solve random:20 --seed 5 --json");
    let again = sandbox.json(&format!("solve random:20 --json --seed {}", first["seed"]));
    assert_eq!(first, again);
    assert_ne!(
        first["iterations"],
        sandbox.json("solve random:20 --seed 6 --json")["iterations"]
    );
}

#[test]
fn paths_have_the_names_and_the_unit_of_the_file() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "roads.csv",
        "from;to;km\n=A;Bad Ems;1,5\nBad Ems;Köln;2,25\n=A;Köln;9\n",
    );
    sandbox.succeeds("solve roads.csv --directed --paths paths.csv");
    let mut lines = Vec::from_iter(sandbox.read("paths.csv").lines().map(str::to_owned));
    lines[1..].sort();
    assert_eq!(
        lines,
        [
            "source,target,weight,path",
            r#"'=A,Bad Ems,1.5,"'=A ""Bad Ems""""#,
            r#"'=A,Köln,3.75,"'=A ""Bad Ems"" Köln""#,
            r#"Bad Ems,Köln,2.25,"""Bad Ems"" Köln""#,
        ]
    );
    sandbox.refuses(
        "solve roads.csv --directed --paths ./roads.csv",
        &["being read"],
    );
    sandbox.refuses("solve kn:4 --paths roads.csv/paths.csv", &["cannot write"]);
}

#[test]
fn faulty_arguments_are_refused_with_a_remedy() {
    let sandbox = Sandbox::new();
    for (arguments, remedy) in [
        ("kn", "kn:64"),
        ("kn:x", "whole number"),
        ("gird:9", "did you mean `grid`?"),
        ("tree:9,arity", "name=number"),
        ("kn:99999", "beyond the limit"),
        ("absent.gr", "absent.gr"),
        ("kn:8 --undirected", "drop the options"),
        ("kn:8 --algorithm fats", "did you mean `fast`?"),
        ("kn:8 --crossover-probability -0.5", "from 0 to 1"),
        ("kn:8 --seed s12", "trials.csv"),
        ("kn:8 --budget 0", "1e12"),
    ] {
        sandbox.refuses(&format!("solve {arguments}"), &[remedy]);
    }
}
