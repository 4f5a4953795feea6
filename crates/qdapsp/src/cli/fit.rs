//! `qdapsp fit`: the growth of running times from any program.

use std::path::PathBuf;

use super::fit_flags::{ClaimFlags, FitFlags};
use crate::analysis::{Condition, TableOptions, fit_table, table_console};
use crate::error::{Error, Result};
use crate::settings::FitSettings;
use crate::terminal::note;

#[derive(Debug, clap::Args)]
pub(super) struct Arguments {
    /// A CSV or Parquet file with a row for each trial: its size, its time and perhaps its outcome
    table: PathBuf,
    #[command(flatten)]
    fit: FitFlags,
    #[command(flatten)]
    claims: ClaimFlags,
    /// The column of the sizes [default: n]
    #[arg(long, value_name = "COLUMN")]
    n: Option<String>,
    /// The column of the times [default: iterations]
    #[arg(long, value_name = "COLUMN")]
    time: Option<String>,
    /// A trial is solved if this column is true, or has this value; may be repeated [default: told
    /// from a column such as solved, success, censored, timeout or status]
    #[arg(long, value_name = "COLUMN[=VALUE]")]
    solved: Vec<String>,
    /// A trial is unfinished if this column is true, or has this value; may be repeated
    #[arg(long, value_name = "COLUMN[=VALUE]")]
    censored: Vec<String>,
    /// Fit each value of this column as a series; may be repeated
    #[arg(long, value_name = "COLUMN")]
    by: Vec<String>,
    /// Use only the rows with this value; may be repeated
    #[arg(long = "where", value_name = "COLUMN=VALUE")]
    conditions: Vec<Condition>,
    /// Fit all rows as one series, even if a column splits them
    #[arg(long)]
    pool: bool,
    /// The decimal mark, . or , [default: told from the table]
    #[arg(long, value_name = "MARK")]
    decimal: Option<char>,
    /// The table's encoding, such as windows-1250 [default: told from the file]
    #[arg(long, value_name = "LABEL")]
    encoding: Option<String>,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

pub(super) fn run(arguments: Arguments) -> Result<String> {
    let settings = FitSettings::from(arguments.fit);
    settings.check().map_err(Error::refused)?;
    let mut options = TableOptions {
        n: arguments.n,
        time: arguments.time,
        solved: arguments.solved,
        censored: arguments.censored,
        by: arguments.by,
        conditions: arguments.conditions,
        pool: arguments.pool,
        ..TableOptions::default()
    };
    options.text.decimal = arguments.decimal;
    options.text.encoding = arguments.encoding;
    let fit = fit_table(&arguments.table, &options, &settings, &arguments.claims.0)?;
    fit.notes.iter().for_each(note);
    if arguments.json {
        Ok(serde_json::to_string_pretty(&fit).map_err(Error::failed)? + "\n")
    } else {
        Ok(table_console(&fit))
    }
}
