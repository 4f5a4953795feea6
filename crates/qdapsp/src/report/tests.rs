use std::fs;

use super::*;
use crate::analysis::analyse;
use crate::figures::fixture::{four_series, results, series};
use crate::settings::{Claim, ClaimKind};

const NAME: &str = "=1+1 <u>a_b</u> & 5%";

fn text(files: &Files, name: &str) -> String {
    String::from_utf8_lossy(&files[name]).replace('\u{a0}', " ")
}

fn made(results: &Results) -> Files {
    files(results, &analyse(results), &[]).unwrap()
}

fn claim(name: &str, series: &[usize], bound: &str, kind: ClaimKind) -> Claim {
    let series = series.iter().map(|place| (0, *place)).collect();
    let (name, bound) = (name.to_owned(), bound.parse().unwrap());
    Claim {
        name,
        statement: None,
        milestone: None,
        series,
        bound,
        kind,
        explicit: None,
        note: None,
        control: false,
        assumes: Vec::new(),
    }
}

#[test]
fn the_report_opens_with_one_computed_row_for_each_claim() {
    let mut results = results(
        "kn",
        "kinds = ['claims']\nformats = ['svg']",
        four_series(&[16, 32, 64, 128, 256, 512]),
    );
    results.claims = vec![
        claim("Theorem 1", &[0, 1, 2, 3], "n^4.5", ClaimKind::Upper),
        claim("Theorem 2", &[0], "n^4", ClaimKind::Tight),
        claim("Too low", &[0], "n^2", ClaimKind::Upper),
    ];
    let files = made(&results);
    let report = text(&files, "report.md");
    let first_screen = report.split("## Contents").next().unwrap();
    for part in [
        "**Of the 3 claims, the measurements are consistent with 2, leave none undecided and go against 1 (Too low).**",
        "| [Theorem 1](#claim_1) | O(n<sup>4.5</sup>) | consistent but loose | 4 of 4 |",
        "| [Too low](#claim_3) | O(n<sup>2</sup>) | against the claim | 0 of 1 |",
        "![claims](figures/claims.svg)",
    ] {
        assert!(first_screen.contains(part), "{first_screen}");
    }
    let section = report.split("### ").find(|it| it.starts_with("Too low"));
    assert!(section.unwrap().contains("(figures/claims-too-low.svg)"));
    let table = text(&files, "tables/claims.md");
    let rows = Vec::from_iter(table.lines().skip(2));
    let expected = [
        [
            "| Theorem 1 | O(n<sup>4.5</sup>) |",
            "of 4 series: QD-EA on kn, n = 128–512: exponent 4.0",
            "| consistent but loose |",
        ],
        [
            "| Theorem 2 | Θ(n<sup>4</sup>) | kn: n = 16–512 |",
            "n = 128–512: exponent 4.0",
            "| consistent |",
        ],
        ["| Too low |", "drift 2.0", "| against the claim |"],
    ];
    for (row, parts) in rows.iter().zip(expected) {
        assert!(parts.iter().all(|part| row.contains(part)), "{row}");
    }
    let headings = Vec::from_iter(report.lines().filter_map(|line| line.strip_prefix("## ")));
    assert_eq!(
        headings,
        [
            "Contents",
            "Claims",
            "Experiments",
            "Warnings",
            "How to rerun"
        ]
    );
}

#[test]
fn a_control_has_its_figure_even_without_a_claim() {
    let quartic = series("qd-ea", &[16, 32, 64], |n| n.powi(4));
    let mut results = results("kn", "kinds = ['claims']\nformats = ['svg']", vec![quartic]);
    results.claims = vec![Claim {
        control: true,
        ..claim("Square", &[0], "n^2", ClaimKind::Upper)
    }];
    let report = text(&made(&results), "report.md");
    for part in ["| rejected |", "(figures/claims-square.svg)"] {
        assert!(report.contains(part), "{report}");
    }
}

#[test]
fn the_same_results_give_the_same_bytes() {
    let results = results(
        "kn",
        "dpi = 72",
        vec![series("qd-ea", &[8, 16, 32], |n| n.powi(4))],
    );
    let files = made(&results);
    assert!(files.contains_key("figures/kn-archive-qd-ea.pdf"));
    for _ in 0..3 {
        for (name, bytes) in made(&results) {
            assert!(bytes == files[&name], "{name}");
        }
    }
}

#[test]
fn names_stay_text_and_make_plain_file_names() {
    let mut results = results(
        NAME,
        "formats = ['svg', 'tex']",
        vec![series(NAME, &[8, 16, 32], |n| n * n)],
    );
    results.experiments[0].series[0].design.family = Some("../x".to_owned());
    results.claims = vec![Claim {
        statement: Some(NAME.to_owned()),
        note: Some(NAME.to_owned()),
        ..claim(NAME, &[0], "n", ClaimKind::Lower)
    }];
    let files = made(&results);
    for name in files.keys() {
        let file = name
            .trim_start_matches("figures/")
            .trim_start_matches("tables/");
        assert!(
            file.chars()
                .all(|c| c.is_ascii_alphanumeric() || "-.".contains(c)),
            "{name}"
        );
        assert!(!text(&files, name).contains("<u>"), "{name}");
    }
    assert!(text(&files, "report.html").contains("\">=1+1 &lt;u&gt;a_b&lt;/u&gt; &amp; 5%</h3>"));
}

#[test]
fn names_that_would_meet_get_numbers() {
    let mut names = Names::default();
    let stems = [("a", "ratio n^2"), ("a", "ratio n*2"), ("a-ratio", "n 2")]
        .map(|it| names.stem(it.0, it.1));
    assert_eq!(stems, ["a-ratio-n-2", "a-ratio-n-2-2", "a-ratio-n-2-3"]);
}

#[test]
fn an_unfinished_run_says_so_first() {
    let mut results = results("kn", "formats = ['svg']", four_series(&[8, 16]));
    for series in &mut results.experiments[0].series {
        for size in &mut series.sizes {
            (size.trials, size.trace) = (Vec::new(), None);
        }
    }
    let report = text(&made(&results), "report.md");
    assert!(report.contains("\n\n**The run is unfinished: this report covers 0 of 96"));
}

#[test]
fn shards_on_like_machines_share_their_command_and_hardware() {
    let shard = |number: u32| {
        let hardware =
            serde_json::json!({"processor": "P", "cores": 4, "memory": "8 GiB", "system": "S"});
        Run {
            command: format!("qdapsp run s.toml --shard {number}/2"),
            program: "1.0".to_owned(),
            shard: Some(format!("{number}/2")),
            threads: 1,
            hardware: serde_json::from_value(hardware).unwrap(),
            trials: 6,
            seconds: 20.0,
        }
    };
    let results = results("kn", "kinds = []", vec![series("qd-ea", &[8], |n| n * n)]);
    let files = files(&results, &analyse(&results), &[0, 1].map(shard)).unwrap();
    let end = "- **Command:** qdapsp run s.toml --shard I/2 (12 trials in 40 s)\n\
               - **Hardware:** P, 4 cores, 8 GiB of memory, S, qdapsp 1.0 on 1 thread\n";
    assert!(text(&files, "report.md").ends_with(end));
}

#[test]
fn a_new_report_removes_only_its_own_unchanged_files() {
    let root = tempfile::tempdir().unwrap();
    let folder = root.path().join("results");
    let report = |name| {
        let results = results(
            name,
            "formats = ['svg', 'tex']",
            vec![series("qd-ea", &[8], |n| n * n)],
        );
        write(&results, &analyse(&results), &folder).unwrap();
    };
    report("old");
    let kept = [
        "figures/mine.svg",
        "figures/old-scaling.tex",
        "../outside",
        "trials.csv",
    ];
    let mut ledger = fs::read_to_string(folder.join(".report-files")).unwrap();
    for name in kept {
        fs::write(folder.join(name), "").unwrap();
    }
    ledger += "../outside 00000000\nfigures/../trials.csv 00000000\ntrials.csv 00000000\n";
    fs::write(folder.join(".report-files"), ledger).unwrap();
    report("new");
    let exists = |name: &&str| folder.join(name).exists();
    assert!(
        kept.iter()
            .chain(&["figures/new-scaling.svg", "tables/new-times.tex"])
            .all(exists)
    );
    assert!(
        !["figures/old-scaling.svg", "tables/old-times.tex"]
            .iter()
            .any(exists)
    );
}
