//! A scratch folder to run the command in.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

pub(crate) const PROGRAM: &str = env!("CARGO_BIN_EXE_qdapsp");

/// A suite of 72 quick trials, with a random family among them.
pub(crate) const SUITE: &str = r#"seed = 7
trials = 6

[[experiment]]
name = "complete"
graph = { family = "kn" }
sizes = [6, 8, 12]
algorithm = ["qd-ea", "qd-ga"]

[[experiment]]
name = "drawn"
graph = { family = "random", degree = 3 }
sizes = [6, 9, 12]
algorithm = ["qd-ga", "fast"]
"#;

/// A row of a CSV file, by column.
pub(crate) type Row = BTreeMap<String, String>;

pub(crate) struct Sandbox(tempfile::TempDir);

#[derive(Debug)]
pub(crate) struct Output {
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Sandbox {
    pub(crate) fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    /// With `text` as `s.toml`.
    pub(crate) fn with_suite(text: &str) -> Self {
        let sandbox = Self::new();
        sandbox.write("s.toml", text);
        sandbox
    }

    pub(crate) fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
    }

    pub(crate) fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap_or_else(|cause| panic!("{name}: {cause}"))
    }

    /// Replaces text that the file must hold.
    pub(crate) fn edit(&self, name: &str, from: &str, to: &str) {
        let text = self.read(name);
        assert!(text.contains(from), "{name} lacks {from}");
        self.write(name, text.replace(from, to));
    }

    pub(crate) fn rows(&self, name: &str) -> Vec<Row> {
        let mut reader = csv::Reader::from_path(self.path(name)).unwrap();
        reader.deserialize().map(Result::unwrap).collect()
    }

    /// The command with these arguments, which are split as a shell would.
    pub(crate) fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(PROGRAM);
        command.args(shlex::split(arguments).unwrap());
        command.current_dir(&self.0).stdin(Stdio::null());
        command.stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    pub(crate) fn run(&self, arguments: &str) -> Output {
        Output::of(self.command(arguments).spawn().unwrap())
    }

    #[track_caller]
    pub(crate) fn succeeds(&self, arguments: &str) -> Output {
        let output = self.run(arguments);
        assert_eq!(output.status, Some(0), "{arguments}: {output:?}");
        output
    }

    /// Expects exit status 2 and all these pieces in the message.
    #[track_caller]
    pub(crate) fn refuses(&self, arguments: &str, pieces: &[&str]) {
        let output = self.run(arguments);
        assert_eq!(output.status, Some(2), "{arguments}: {output:?}");
        assert_eq!(output.stdout, "");
        output.says(pieces);
    }

    #[track_caller]
    pub(crate) fn json(&self, arguments: &str) -> serde_json::Value {
        serde_json::from_str(&self.succeeds(arguments).stdout).unwrap()
    }

    /// Runs `s.toml` into `out` without a report, and returns `trials.csv`.
    #[track_caller]
    pub(crate) fn trials(&self, out: &str) -> String {
        self.succeeds(&format!("run s.toml --no-report --out {out}"));
        self.read(&format!("{out}/trials.csv"))
    }

    /// Asserts that `solve` gives a row of `trials.csv` again.
    pub(crate) fn replays(&self, row: &Row) {
        let mut command = format!("solve --json {}", shlex::try_quote(&row["graph"]).unwrap());
        for column in [
            "algorithm",
            "crossover_probability",
            "mutation_mean",
            "mutation_power",
            "ties",
            "parents",
            "engine",
            "seed",
            "budget",
        ] {
            if row.get(column).is_some_and(|cell| !cell.is_empty()) {
                command += &format!(" --{} {}", column.replace('_', "-"), row[column]);
            }
        }
        let replay = self.json(&command);
        for column in ["iterations", "solved"] {
            assert_eq!(replay[column].to_string(), row[column], "{command}");
        }
    }
}

impl Output {
    pub(crate) fn of(child: Child) -> Self {
        let output = child.wait_with_output().unwrap();
        Self {
            status: output.status.code(),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }

    /// Expects all these pieces on standard error.
    #[track_caller]
    pub(crate) fn says(&self, pieces: &[&str]) {
        for piece in pieces {
            assert!(
                self.stderr.contains(piece),
                "no `{piece}` in: {}",
                self.stderr
            );
        }
    }
}

/// Waits for what another process is about to do. The limit only keeps a failure from hanging.
#[track_caller]
pub(crate) fn wait_until(mut condition: impl FnMut() -> bool) {
    let start = Instant::now();
    while !condition() {
        assert!(
            start.elapsed() < Duration::from_secs(120),
            "it never happened"
        );
        std::thread::sleep(Duration::from_millis(2));
    }
}
