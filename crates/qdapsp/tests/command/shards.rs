//! `run --shard` and `merge`.

use crate::support::{SUITE, Sandbox};

fn three_shards() -> Sandbox {
    let sandbox = Sandbox::with_suite(SUITE);
    for index in 0..3 {
        sandbox.succeeds(&format!("run s.toml --shard {index}/3 --out p{index}"));
    }
    sandbox
}

#[test]
fn merged_shards_equal_one_run_and_a_duplicate_counts_once() {
    let sandbox = three_shards();
    let rows = [0, 1, 2].map(|index| sandbox.rows(&format!("p{index}/trials.csv")).len());
    assert_eq!(rows.iter().sum::<usize>(), 72);
    assert!(rows.iter().all(|rows| (20..=28).contains(rows)), "{rows:?}");

    sandbox.trials("whole");
    sandbox.succeeds("run s.toml --shard 1/2 --out overlap");
    sandbox.succeeds("merge p2 p0 overlap p1 p0 --out all --no-report");
    for name in ["trials.csv", "journal.txt", "manifest.json", "suite.toml"] {
        let [all, whole] = ["all", "whole"].map(|out| sandbox.read(&format!("{out}/{name}")));
        assert_eq!(all, whole, "{name}");
    }
}

#[test]
fn shards_are_even_in_cost_and_not_in_number() {
    let sandbox = Sandbox::with_suite(
        "[[experiment]]\nname = 'e'\ngraph = { family = 'kn' }\nsizes = [4, 64]\n\
         algorithm = 'fast'\ntrials = { 4 = 10, 64 = 1 }",
    );
    for (index, trials) in [(0, "1 trial,"), (1, "10 trials,")] {
        let listing = sandbox
            .succeeds(&format!("run s.toml --shard {index}/2 --dry-run"))
            .stdout;
        assert!(
            listing.contains(&format!("shard {index}/2: {trials}")),
            "{listing}"
        );
    }
    sandbox.succeeds("run s.toml --shard 19/20 --out empty");
    assert!(sandbox.rows("empty/trials.csv").is_empty());
    sandbox.refuses("run s.toml --shard 2/2", &["0/4 to 3/4"]);
}

/// The checksum is of what the first release puts into this shard.
#[test]
fn the_deal_never_changes() {
    let mut suite = "seed = 5\ntrials = 2\n".to_owned();
    let families = qdapsp_graphs::Family::NAMES.iter();
    let families = families.map(|name| format!("{{ family = '{name}' }}\nsizes = [11, 16]"));
    for (place, graph) in families.chain(["{ file = 'g.gr' }".to_owned()]).enumerate() {
        suite += &format!(
            "[[experiment]]\nname = 'e{place}'\nalgorithm = ['qd-ea', 'qd-ga', 'fast']\n\
             engine = ['literal', 'direct', 'skip', 'auto']\ngraph = {graph}\n"
        );
    }
    let sandbox = Sandbox::with_suite(&suite);
    sandbox.write("g.gr", "p sp 4 4\na 1 2 5\na 2 3 7\na 3 4 1\na 1 4 99\n");
    sandbox.succeeds("run s.toml --shard 3/7 --out out");
    let rows = sandbox.rows("out/trials.csv").into_iter();
    let trials = String::from_iter(rows.map(|row| row["seed"].clone() + &row["engine"]));
    assert_eq!(crc32fast::hash(trials.as_bytes()), 955_546_352);
}

#[test]
fn merge_names_what_is_missing_and_takes_it_later() {
    let sandbox = three_shards();
    let missing = sandbox.rows("p1/trials.csv").len();
    let output = sandbox.run("merge p0 p2 --out all --no-report");
    assert_eq!(output.status, Some(1));
    output.says(&[&format!("{missing} trials missing"), "Shard 1/3", "kn:12"]);
    sandbox.succeeds("merge p1 --out all --no-report");
    assert_eq!(sandbox.read("all/trials.csv"), sandbox.trials("whole"));
}

#[test]
fn merge_refuses_what_conflicts() {
    let sandbox = three_shards();
    sandbox.refuses("merge p0 nowhere --out all", &["no folder nowhere"]);
    sandbox.edit("s.toml", "seed = 7", "seed = 8");
    sandbox.trials("other");
    sandbox.refuses(
        "merge p0 other --out all",
        &["p0", "other", "the seed was 7 and is now 8"],
    );

    let journal = sandbox.read("p0/journal.txt");
    let mut fields = Vec::from_iter(journal.lines().next().unwrap().split(' ').skip(1));
    fields[3] = "123456789";
    let record = fields.join(" ");
    let line = format!("{:08x} {record}\n", crc32fast::hash(record.as_bytes()));
    sandbox.write("p1/journal.txt", sandbox.read("p1/journal.txt") + &line);
    sandbox.refuses(
        "merge p0 p1 p2 --out all",
        &["p1 brings conflicting", "solved at 123456789"],
    );
    assert!(!sandbox.path("all/trials.csv").exists());
}

#[test]
fn shards_inside_a_folder_are_found_and_extend_it() {
    let sandbox = Sandbox::with_suite(SUITE);
    let finished = || {
        let runs: Vec<serde_json::Value> =
            serde_json::from_str(&sandbox.read("results/s/runs.json")).unwrap();
        runs.iter()
            .map(|run| run["trials"].as_u64().unwrap())
            .sum::<u64>()
    };
    for (trials, total) in [("trials = 6", 72), ("trials = 9", 108)] {
        sandbox.edit("s.toml", "trials = 6", trials);
        sandbox.succeeds("run s.toml --shard 0/2");
        sandbox.succeeds("run s.toml --shard 1/2");
        sandbox.succeeds("merge results/s --out results/s --no-report");
        assert_eq!(finished(), total);
    }
    assert_eq!(
        sandbox.read("results/s/trials.csv"),
        sandbox.trials("whole")
    );
}

#[test]
fn of_equally_large_suites_the_one_that_ran_last_is_kept() {
    let sandbox = three_shards();
    sandbox.edit("s.toml", "seed = 7", "seed = 7\nbounds = 'n^2.75'");
    sandbox.succeeds("run s.toml --shard 1/3 --out p1");
    // Some file systems keep times to the second.
    for old in ["p0/manifest.json", "p2/manifest.json"] {
        let file = std::fs::File::options().write(true).open(sandbox.path(old));
        file.unwrap().set_modified(std::time::UNIX_EPOCH).unwrap();
    }
    sandbox.succeeds("merge p0 p1 p2 --out all --no-report");
    assert_eq!(sandbox.read("all/suite.toml"), sandbox.read("s.toml"));
}
