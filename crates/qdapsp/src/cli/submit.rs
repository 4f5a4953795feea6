//! `qdapsp submit`.

use std::path::PathBuf;

use super::values;
use crate::catalog::Catalog;
use crate::error::Result;
use crate::pipeline::default_folder;
use crate::plan::Shard;
use crate::slurm::{Request, SbatchOptions, Submission};
use crate::suite::Suite;

const EXAMPLES: &str = "\
Examples:
  qdapsp submit paper.toml --shards 16 --dry-run    the scripts, and what they need
  qdapsp submit paper.toml --shards 16 -- --time=4:00:00 --cpus-per-task=8 --mem=16G

The same command submits whatever is still missing.";

#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    /// The suite, a TOML file
    suite: PathBuf,
    /// The number of parts, each a task of the job array
    #[arg(long, value_name = "N")]
    #[arg(value_parser = values::whole(1..=Shard::MAX_COUNT))]
    shards: u32,
    /// The results folder, which the nodes must share [default: results/NAME for NAME.toml]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// The memory that a task's trials may take together, such as 8G [default: from the job's --mem]
    #[arg(long, value_name = "SIZE", value_parser = values::memory)]
    memory: Option<u64>,
    /// Print the scripts and the sbatch commands, and neither write nor submit anything
    #[arg(long)]
    dry_run: bool,
    /// Stop the merging job after trials.csv and trials.parquet
    #[arg(long)]
    no_report: bool,
    /// Options for sbatch, after `--`
    #[arg(last = true, value_name = "SBATCH_OPTION")]
    sbatch: Vec<String>,
}

pub(super) fn run(arguments: Arguments, catalog: &Catalog) -> Result<String> {
    let request = Request {
        options: SbatchOptions::parse(arguments.sbatch)?,
        out: arguments
            .out
            .unwrap_or_else(|| default_folder(&arguments.suite)),
        suite: arguments.suite,
        shards: arguments.shards,
        memory: arguments.memory,
        report: !arguments.no_report,
    };
    let suite = Suite::read(&request.suite, catalog)?;
    let submission = Submission::prepare(&suite, request)?;
    match arguments.dry_run {
        true => Ok(submission.as_shell_script()),
        false => submission.send(&suite),
    }
}
