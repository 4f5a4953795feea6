//! `run` into a new folder.

use std::collections::BTreeSet;
use std::fs;

use polars::prelude::{CsvWriter, ParquetReader, SerReader, SerWriter};

use crate::support::{Output, SUITE, Sandbox};

#[test]
fn a_run_writes_a_whole_folder_and_prints_its_findings() {
    let sandbox = Sandbox::with_suite(&format!("figures = {{ kinds = [\"scaling\"] }}\n{SUITE}"));
    let output = sandbox.succeeds("run s.toml");
    assert!(output.stdout.contains("complete") && output.stdout.contains("exponent"));
    assert!(!output.stderr.contains(['\r', '\x1b']), "{output:?}");
    for name in [
        "trials.parquet",
        "summary.csv",
        "fits.json",
        "figures",
        "tables",
        "report.html",
        "report.md",
    ] {
        assert!(sandbox.path("results/s").join(name).exists(), "{name}");
    }
    assert_eq!(sandbox.read("results/s/suite.toml"), sandbox.read("s.toml"));
    let table = sandbox.read("results/s/trials.csv");
    assert_eq!(table.lines().count(), 1 + 72);
    assert_eq!(
        table.lines().next().unwrap(),
        "experiment,algorithm,crossover_probability,n,trial,seed,iterations,solved,graph,family,\
         graph_parameters,engine,mutation_mean,ties,parents,arcs,max_degree,ell,budget,series,\
         graph_name,cells,filled,optimal,optimal_by_mutation,optimal_by_crossover,mutation_power"
    );
}

#[test]
fn parquet_holds_the_same_table_as_csv() {
    let sandbox = Sandbox::with_suite(SUITE);
    let table = sandbox.trials("out");
    let file = fs::File::open(sandbox.path("out/trials.parquet")).unwrap();
    let (mut frame, mut bytes) = (ParquetReader::new(file).finish().unwrap(), Vec::new());
    CsvWriter::new(&mut bytes).finish(&mut frame).unwrap();
    assert_eq!(String::from_utf8(bytes).unwrap(), table);
}

#[test]
fn threads_memory_and_tracing_change_no_byte() {
    let sandbox = Sandbox::with_suite(SUITE);
    sandbox.succeeds("run s.toml --no-report --out one --threads 1");
    for (out, flags) in [("two", "2"), ("tight", "4 --memory 100K")] {
        sandbox.succeeds(&format!(
            "run s.toml --no-report --out {out} --threads {flags}"
        ));
        for name in ["trials.csv", "journal.txt", "manifest.json"] {
            let [one, other] = ["one", out].map(|out| sandbox.read(&format!("{out}/{name}")));
            assert_eq!(one, other, "{name}");
        }
    }
    sandbox.write("s.toml", format!("trace = false\n{SUITE}"));
    assert_eq!(sandbox.trials("plain"), sandbox.read("one/trials.csv"));
    let traces = |out| sandbox.read(out).matches(" trace ").count();
    assert_eq!(
        [traces("one/journal.txt"), traces("plain/journal.txt")],
        [4, 0]
    );
}

#[test]
fn seeds_follow_from_what_a_trial_is() {
    let sandbox = Sandbox::with_suite(SUITE);
    sandbox.trials("first");
    let seeds = |out: &str| {
        let rows = sandbox.rows(&format!("{out}/trials.csv"));
        BTreeSet::from_iter(rows.into_iter().map(|row| row["seed"].clone()))
    };
    assert_eq!(seeds("first").len(), 72);

    let (top, experiments) = SUITE.split_once("[[experiment]]").unwrap();
    let (one, other) = experiments.split_once("[[experiment]]").unwrap();
    let moved =
        format!("engine = 'direct'\nbudget = 5\n{top}[[experiment]]{other}[[experiment]]{one}");
    sandbox.write("s.toml", moved.replace("complete", "renamed"));
    sandbox.trials("moved");
    assert_eq!(seeds("moved"), seeds("first"));

    sandbox.edit("s.toml", "seed = 7", "seed = 8");
    sandbox.trials("other");
    assert!(seeds("other").is_disjoint(&seeds("first")));
}

/// Worked out with Python's hashlib, from the rule in docs/results-format.md.
#[test]
fn the_derivation_of_seeds_never_changes() {
    let sandbox = Sandbox::with_suite(
        r#"seed = 7
        trials = 3
        experiment = [
          { name = "a", graph = { family = "kn" }, sizes = 6, algorithm = "qd-ea" },
          { name = "b", graph = { family = "random" }, sizes = 6, algorithm = "fast", crossover_probability = 0.25, mutation_mean = 0, ties = "keep", parents = "all" },
          { name = "c", graph = { file = "g.gr" }, algorithm = "qd-ga" },
        ]"#,
    );
    sandbox.write("g.gr", "p sp 3 2\na 1 2 5\na 2 3 7\n");
    sandbox.trials("out");
    let rows = sandbox.rows("out/trials.csv");
    assert_eq!(
        [0, 5, 7].map(|row| &*rows[row]["seed"]),
        [
            "sec176b044ff6b618",
            "s5a47ae5321262db8-ge10f89160b26d2e0",
            "sbbef55ce5c2ef03d"
        ]
    );
}

#[test]
fn all_algorithms_meet_the_same_random_graphs() {
    let sandbox = Sandbox::with_suite(SUITE);
    sandbox.trials("out");
    let rows = sandbox.rows("out/trials.csv");
    let graphs = |algorithm: &str| {
        let rows = rows.iter().filter(|row| row["family"] == "random");
        let rows = rows.filter(|row| row["algorithm"] == algorithm);
        Vec::from_iter(rows.map(|row| (&row["seed"][18..], &row["arcs"], &row["ell"])))
    };
    assert_eq!(graphs("qd-ga"), graphs("fast"));
    assert_eq!(BTreeSet::from_iter(graphs("fast")).len(), 18);
}

#[test]
fn a_dry_run_lists_the_work_and_writes_nothing() {
    let sandbox = Sandbox::with_suite(SUITE);
    let listing = sandbox.succeeds("run s.toml --dry-run").stdout;
    for piece in [
        "qd-ga p_c=0.5 on kn",
        "6 to 12",
        "4 series, 72 trials",
        "25 MiB",
    ] {
        assert!(listing.contains(piece), "{listing}");
    }
    assert!(!sandbox.path("results").exists());
}

#[test]
fn a_file_is_estimated_like_the_same_graph_from_a_family() {
    let arcs = (1..2500).map(|node| format!("a {node} {0} 1\na {0} {node} 1\n", node + 1));
    let graphs = ["{ file = 'g.gr' }", "{ family = 'path' }\nsizes = 2500"];
    let file = format!("p sp 2500 4998\n{}", String::from_iter(arcs));
    let [of_file, of_family] = graphs.map(|graph| {
        let suite = format!("[[experiment]]\nname = 'e'\nalgorithm = 'fast'\ngraph = {graph}");
        let sandbox = Sandbox::with_suite(&suite);
        sandbox.write("g.gr", &file);
        let preview = sandbox.json("run s.toml --dry-run --json --memory 1G");
        preview["memory_bytes"].as_f64().unwrap()
    });
    assert!((of_file / of_family - 1.0).abs() < 0.02);
}

#[test]
fn a_trial_beyond_the_memory_is_refused_at_once() {
    let sandbox = Sandbox::with_suite(&SUITE.replace("[6, 8, 12]", "[6, 8192]"));
    sandbox.refuses(
        "run s.toml --memory 1G",
        &["kn:8192 needs about", "GiB", "--memory"],
    );
    assert!(!sandbox.path("results").exists());
    sandbox.refuses("solve kn:8192 --memory 1G", &["kn:8192 needs about"]);
}

#[test]
fn names_stay_text_and_the_folder_names_no_machine() {
    let sandbox = Sandbox::with_suite(&SUITE.replace("complete", "=1+1 <u>a_b</u>, & 5%"));
    let [suite, out] = ["s.toml", "out"].map(|name| sandbox.path(name));
    let mut command = sandbox.command("run --no-report --threads 1 --out");
    let output = Output::of(command.args([&out, &suite]).spawn().unwrap());
    assert_eq!(output.status, Some(0));
    assert_eq!(
        sandbox.rows("out/trials.csv")[0]["experiment"],
        "'=1+1 <u>a_b</u>, & 5%"
    );

    let runs: serde_json::Value = serde_json::from_str(&sandbox.read("out/runs.json")).unwrap();
    assert_eq!(runs[0]["command"], "qdapsp run s.toml --threads 1");
    assert_eq!(runs[0]["trials"], 72);
    assert!(runs[0]["hardware"]["cores"].as_u64() >= Some(1));
    let here = out.parent().unwrap().file_name().unwrap().to_str().unwrap();
    for entry in fs::read_dir(&out).unwrap() {
        let bytes = fs::read(entry.unwrap().path()).unwrap();
        assert!(!String::from_utf8_lossy(&bytes).contains(here));
    }
}

#[test]
fn a_closed_pipe_is_no_failure() {
    let sandbox = Sandbox::with_suite(SUITE);
    for arguments in [
        "--help",
        "completions zsh",
        "solve kn:8",
        "run s.toml --no-report",
    ] {
        let (_, writer) = std::io::pipe().unwrap();
        let mut command = sandbox.command(arguments);
        command.stdout(writer.try_clone().unwrap()).stderr(writer);
        assert_eq!(command.status().unwrap().code(), Some(0), "{arguments}");
    }
}
