//! The command line. Each command returns what goes to standard output.

mod export;
mod fit;
mod fit_flags;
mod graph;
mod graph_argument;
mod init;
mod merge;
mod output;
mod report;
mod run;
mod solve;
mod submit;
mod values;

use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use crate::catalog::Catalog;
use crate::error::Result;
use crate::{interrupt, terminal};

const EXAMPLES: &str = "\
Examples:
  qdapsp init && qdapsp run starter.toml    a first experiment, in seconds
  qdapsp solve kn:256 --algorithm qd-ga     one trial
  qdapsp graph roads.csv                    how a file is read

Exit status: 0 done, 1 the work failed, 2 the input was refused, 130 interrupted.";

/// Run MAP-Elites algorithms on all-pairs shortest paths, fit their growth and draw the figures
#[derive(Debug, Parser)]
#[command(name = "qdapsp", version, after_help = EXAMPLES)]
enum Command {
    /// Write a suite to start from
    Init(init::Arguments),
    /// Run a suite's trials, or the rest of them, and report
    Run(run::Arguments),
    /// Analyse a results folder again, without running a trial
    Report(report::Arguments),
    /// Run one trial
    Solve(solve::Arguments),
    /// Describe a graph, or write it in another format
    Graph(graph::Arguments),
    /// Fit the growth of the running times in any program's table
    #[command(after_help = "Example:\n  qdapsp fit times.csv --bound 'n^3 * log(n)' --from 64")]
    Fit(fit::Arguments),
    /// Join the results of shards, and report
    Merge(merge::Arguments),
    /// Write a results folder in another program's format
    Export(export::Arguments),
    /// Send a suite to Slurm as a job array, with a job that merges and reports
    Submit(submit::Arguments),
    /// Print a script that completes these commands in a shell
    #[command(after_help = "Example:\n  source <(qdapsp completions bash)")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

pub(crate) fn main(catalog: &Catalog) -> ExitCode {
    let command = match Command::try_parse() {
        Ok(command) => command,
        Err(usage) => {
            // Help and the version come this way too, perhaps into a closed pipe.
            let _ = usage.print();
            return ExitCode::from(if usage.use_stderr() { 2 } else { 0 });
        }
    };
    interrupt::watch();
    match perform(command, catalog).and_then(|output| terminal::print(&output)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => terminal::announce(&error).into(),
    }
}

fn perform(command: Command, catalog: &Catalog) -> Result<String> {
    match command {
        Command::Init(arguments) => init::run(arguments),
        Command::Run(arguments) => run::run(arguments, catalog),
        Command::Report(arguments) => report::run(arguments),
        Command::Solve(arguments) => solve::run(arguments, catalog),
        Command::Graph(arguments) => graph::run(arguments, catalog),
        Command::Fit(arguments) => fit::run(arguments),
        Command::Merge(arguments) => merge::run(arguments),
        Command::Export(arguments) => export::run(arguments),
        Command::Submit(arguments) => submit::run(arguments, catalog),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Command::command(), "qdapsp", &mut script);
            Ok(String::from_utf8_lossy(&script).into_owned())
        }
    }
}
