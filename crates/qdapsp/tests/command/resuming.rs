//! Runs that are cut short.

use std::fs;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use rand::RngExt;

use crate::support::{Output, PROGRAM, SUITE, Sandbox, wait_until};

const RUN: &str = "run s.toml --no-report --out out";
/// A trial that would take days.
const ENDLESS: &str = "[[experiment]]\nname = 'endless'\ngraph = { family = 'kn' }\nsizes = [500]\n\
                       algorithm = 'qd-ea'\nengine = 'literal'\ntrials = 1\n";

fn finished(sandbox: &Sandbox) -> usize {
    let journal = fs::read(sandbox.path("out/journal.txt")).unwrap_or_default();
    String::from_utf8_lossy(&journal)
        .matches(" solved ")
        .count()
}

/// Killed when dropped, so that a failed test leaves no process.
struct Running(Option<Child>);

impl Running {
    /// A run that has finished the quick trials, and is inside the endless one.
    fn endlessly(sandbox: &Sandbox) -> Self {
        sandbox.write("s.toml", format!("{SUITE}{ENDLESS}"));
        let running = Self(sandbox.command(&format!("{RUN} --threads 2")).spawn().ok());
        wait_until(|| finished(sandbox) == 72);
        running
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        if let Some(mut child) = self.0.take() {
            child.kill().unwrap();
            child.wait().unwrap();
        }
    }
}

#[test]
fn fifty_kills_change_no_byte() {
    let sandbox = Sandbox::with_suite(&SUITE.replace("trials = 6", "trials = 300"));
    sandbox.trials("calm");
    let compare = || {
        for name in ["trials.csv", "journal.txt"] {
            let [out, calm] = ["out", "calm"].map(|out| sandbox.read(&format!("{out}/{name}")));
            assert!(out == calm, "{name} differs");
        }
        assert_eq!(sandbox.trials_on_record("out"), 3600);
    };
    let (mut rng, mut kills) = (rand_pcg::Pcg64Mcg::new(1), 0);
    while kills < 50 {
        let before = finished(&sandbox);
        let mut child = sandbox.command(RUN).spawn().unwrap();
        // On any machine, some kills fall into the start-up and some after a new record.
        if rng.random() {
            wait_until(|| finished(&sandbox) > before || child.try_wait().unwrap().is_some());
        }
        std::thread::sleep(Duration::from_micros(rng.random_range(0..20_000)));
        child.kill().unwrap();
        let output = Output::of(child);
        assert!(!output.stderr.contains("error"), "{output:?}");
        if output.status == Some(0) {
            // It got to the end, so the remaining kills go to a new run.
            compare();
            fs::remove_dir_all(sandbox.path("out")).unwrap();
        } else {
            kills += 1;
        }
    }
    sandbox.succeeds(RUN);
    compare();
}

#[test]
fn a_damaged_journal_costs_only_the_damaged_trials() {
    let sandbox = Sandbox::with_suite(&format!("trace = false\n{SUITE}"));
    let table = sandbox.trials("out");
    let whole = sandbox.read("out/journal.txt");
    let torn = &whole[..whole.len() - 9];
    for damaged in [
        torn.to_owned(),
        format!("{torn}{}", "\0".repeat(5000)),
        whole.replacen(" solved ", " solved 1", 1),
    ] {
        sandbox.write("out/journal.txt", damaged);
        sandbox
            .succeeds(RUN)
            .says(&["1 damaged record", "Running 1 trial "]);
        assert_eq!(sandbox.read("out/trials.csv"), table);
        assert_eq!(sandbox.read("out/journal.txt"), whole);
    }
    fs::remove_file(sandbox.path("out/manifest.json")).unwrap();
    sandbox.succeeds(RUN).says(&["Nothing to run"]);
}

#[test]
fn a_dry_run_in_json_counts_what_is_left() {
    let sandbox = Sandbox::with_suite(SUITE);
    let preview = || sandbox.json("run s.toml --out out --dry-run --json");
    let whole = preview();
    let of_series = |key| {
        (0..4)
            .map(|place| &whole["series"][place])
            .map(move |row| row[key].as_f64().unwrap())
    };
    let seconds = whole["seconds"].as_f64().unwrap();
    assert!(seconds > 0.0 && (of_series("seconds").sum::<f64>() / seconds - 1.0).abs() < 1e-9);
    assert_eq!(
        of_series("memory_bytes").reduce(f64::max),
        whole["memory_bytes"].as_f64()
    );
    sandbox.trials("out");
    let rest = preview();
    let left = ["trials", "finished_trials", "seconds", "memory_bytes"];
    assert_eq!(
        left.map(|key| rest[key].as_f64().unwrap()),
        [0.0, 72.0, 0.0, 0.0]
    );
    sandbox.refuses("run s.toml --json", &["--dry-run"]);
}

#[test]
fn a_lost_trace_is_recorded_again() {
    let sandbox = Sandbox::with_suite(SUITE);
    sandbox.trials("out");
    let whole = sandbox.read("out/journal.txt");
    sandbox.write("out/journal.txt", &whole[..whole.len() - 100]);
    sandbox.succeeds(RUN).says(&["Running 1 trial "]);
    assert_eq!(sandbox.read("out/journal.txt"), whole);
}

#[test]
#[cfg(unix)]
fn a_full_disk_fails_the_run_and_the_next_one_carries_on() {
    let sandbox = Sandbox::with_suite(&SUITE.replace("trials = 6", "trials = 100"));
    let limited = format!("ulimit -f 40 && exec \"$0\" {RUN}");
    let mut shell = Command::new("sh");
    shell
        .args(["-c", &limited, PROGRAM])
        .current_dir(sandbox.path(""));
    let output = shell.output().unwrap();
    let message = String::from_utf8_lossy(&output.stderr);
    assert_eq!(output.status.code(), Some(1), "{message}");
    assert!(
        message.contains("journal.txt") && message.contains("free space"),
        "{message}"
    );
    sandbox.succeeds(RUN).says(&["finished before"]);
    assert_eq!(sandbox.trials_on_record("out"), 1200);
    assert_eq!(sandbox.read("out/trials.csv"), sandbox.trials("calm"));
}

#[test]
#[cfg(unix)]
fn a_signal_stops_a_long_trial_and_keeps_the_finished_ones() {
    for signal in ["INT", "TERM"] {
        let sandbox = Sandbox::new();
        let mut running = Running::endlessly(&sandbox);
        let child = running.0.as_mut().unwrap();
        let kill = format!("kill -{signal} {}", child.id());
        assert!(
            Command::new("sh")
                .args(["-c", &kill])
                .status()
                .unwrap()
                .success()
        );
        wait_until(|| child.try_wait().unwrap().is_some());
        let output = Output::of(running.0.take().unwrap());
        assert_eq!(output.status, Some(130));
        output.says(&["1 trial to go", "same command again"]);

        let report = sandbox.succeeds("report out --no-figures");
        report.says(&["1 trial missing", "kn:500 in `endless`"]);
        assert_eq!(sandbox.rows("out/trials.csv").len(), 72);
    }
}

#[test]
fn a_killed_run_is_in_the_reports_record() {
    let sandbox = Sandbox::new();
    drop(Running::endlessly(&sandbox));
    sandbox.write("s.toml", format!("figures = {{ kinds = [] }}\n{SUITE}"));
    sandbox.succeeds("run s.toml --out out");
    let report = sandbox.read("out/report.md");
    assert!(report.contains("--threads 2 (72 trials in "), "{report}");
}

#[test]
#[cfg(target_os = "linux")]
fn a_run_follows_its_folder_or_saves_its_trials_anew() {
    for (is_moved, new) in [(true, "moved"), (false, "out-rescued")] {
        let sandbox = Sandbox::new();
        let mut running = Running::endlessly(&sandbox);
        fs::rename(sandbox.path("out"), sandbox.path("moved")).unwrap();
        if !is_moved {
            fs::remove_dir_all(sandbox.path("moved")).unwrap();
        }
        let mut child = running.0.take().unwrap();
        let kill = format!("kill {}", child.id());
        Command::new("sh").args(["-c", &kill]).status().unwrap();
        wait_until(|| child.try_wait().unwrap().is_some());
        Output::of(child).says(&["out was moved", new, "all its trials"]);
        assert!(!sandbox.path("out").exists());

        sandbox.write("s.toml", SUITE);
        let again = sandbox.succeeds(&format!("run s.toml --no-report --out {new}"));
        again.says(&["Nothing to run: 72 trials"]);
        assert_eq!(sandbox.trials_on_record(new), 72);
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_ulimit_refuses_a_large_trial_and_thins_out_the_threads() {
    let sandbox = Sandbox::with_suite(SUITE);
    let table = sandbox.trials("calm");
    for (flag, kibibytes) in [("-v", 800_000), ("-d", 600_000)] {
        let limited = |arguments: &str| {
            let line = format!("ulimit {flag} {kibibytes} && exec \"$0\" {arguments}");
            let mut shell = Command::new("sh");
            shell
                .args(["-c", &line, PROGRAM])
                .current_dir(sandbox.path(""));
            let shell = shell.env("POLARS_MAX_THREADS", "64").stdout(Stdio::piped());
            Output::of(shell.stderr(Stdio::piped()).spawn().unwrap())
        };
        limited("solve kn:6000").says(&[&format!("ulimit {flag} allows")]);
        let output = limited(&format!("{RUN}{flag} --threads 1000"));
        assert_eq!(output.status, Some(0), "{output:?}");
        output.says(&[&format!("ulimit {flag} leaves room for")]);
        assert_eq!(sandbox.read(&format!("out{flag}/trials.csv")), table);
    }
}

#[test]
fn a_folder_has_one_writer_and_a_dead_one_leaves_no_lock() {
    let sandbox = Sandbox::new();
    let running = Running::endlessly(&sandbox);
    for second in [RUN, "report out", "merge out --out out"] {
        sandbox.refuses(second, &["another qdapsp is writing to out"]);
    }
    drop(running);
    sandbox.write("s.toml", SUITE);
    sandbox.succeeds(RUN).says(&["Nothing to run"]);
}

impl Sandbox {
    /// The trials of all commands in a folder's `runs.json`.
    pub(crate) fn trials_on_record(&self, folder: &str) -> u64 {
        let runs: Vec<serde_json::Value> =
            serde_json::from_str(&self.read(&format!("{folder}/runs.json"))).unwrap();
        runs.iter().map(|run| run["trials"].as_u64().unwrap()).sum()
    }
}
