//! `qdapsp run`.

use std::path::PathBuf;

use super::values;
use crate::catalog::Catalog;
use crate::error::Result;
use crate::pipeline::{self, Depth, RunOptions, default_folder};
use crate::plan::Shard;
use crate::results::shard_folder;
use crate::suite::Suite;

const EXAMPLES: &str = "\
Examples:
  qdapsp run paper.toml --dry-run      the series, with their trials, time and memory
  qdapsp run paper.toml                run; the same command resumes and extends
  qdapsp run paper.toml --shard 0/4    a quarter of the work, for `merge`";

#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    /// The suite, a TOML file
    suite: PathBuf,
    /// The results folder [default: results/NAME for NAME.toml, and shards/I in it for a shard]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// The most trials to run at once [default: one for each core]
    #[arg(long, value_name = "N", value_parser = values::whole(1..=4096_u16))]
    threads: Option<u16>,
    /// The memory that trials may take together, such as 8G [default: what is free]
    #[arg(long, value_name = "SIZE", value_parser = values::memory)]
    memory: Option<u64>,
    /// Run only part I of N, counting from 0
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    /// List what would run, and write nothing
    #[arg(long)]
    dry_run: bool,
    /// Print the dry run as JSON
    #[arg(long, requires = "dry_run")]
    json: bool,
    /// Stop after trials.csv and trials.parquet
    #[arg(long)]
    no_report: bool,
    /// Delete the folder's trials that the suite no longer asks for
    #[arg(long)]
    shrink: bool,
}

pub(super) fn run(arguments: Arguments, catalog: &Catalog) -> Result<String> {
    let suite = Suite::read(&arguments.suite, catalog)?;
    let whole = default_folder(&arguments.suite);
    let default = match arguments.shard {
        Some(shard) => shard_folder(&whole, shard.index),
        None => whole,
    };
    let options = RunOptions {
        out: arguments.out.unwrap_or(default),
        threads: arguments.threads.map(usize::from),
        memory: arguments.memory,
        shard: arguments.shard,
        shrink: arguments.shrink,
        depth: match arguments.no_report {
            true => Depth::Trials,
            false => Depth::Report,
        },
    };
    match arguments.dry_run {
        true => pipeline::preview(&suite, &options, arguments.json).map(|()| String::new()),
        false => pipeline::run(&suite, &options),
    }
}
