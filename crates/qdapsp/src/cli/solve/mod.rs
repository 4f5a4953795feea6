//! `qdapsp solve`.

mod cells;
mod paths;
mod setting_flags;
mod watcher;

use std::path::PathBuf;

use qdapsp_core::Problem;
use qdapsp_graphs::Outline;

use super::graph_argument::{Chosen, GraphArgument};
use super::output::{Fields, OutputFile};
use super::values;
use crate::catalog::Catalog;
use crate::error::{Error, Result};
use crate::plan::{Seed, advise_on_trial};
use crate::settings::DECLARED;
use crate::trials::Memory;
use cells::CellLog;
use setting_flags::SettingFlags;
use watcher::Watcher;

const EXAMPLES: &str = "\
Examples:
  qdapsp solve kn:1024 --engine auto-2 --algorithm qd-ga --crossover-probability 0.25
  qdapsp solve roads.gr --paths paths.csv
  qdapsp solve tree:40,arity=3 --algorithm qd-ea --seed s5f0c2e9a41d7b386    replays a row";

#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES, allow_negative_numbers = true)]
pub(super) struct Arguments {
    /// qd-ea, qd-ga or fast
    #[arg(long, value_name = "A", default_value = "fast")]
    algorithm: String,
    #[command(flatten)]
    settings: SettingFlags,
    /// A number, or a row's `seed` in trials.csv to replay that trial
    #[arg(long, value_name = "S", default_value = "1")]
    seed: Seed,
    /// Stop after so many iterations, such as 1e12 or '10 * n^3'
    #[arg(long, value_name = "B", value_parser = values::budget)]
    budget: Option<values::Budget>,
    /// The memory that the trial may take, such as 8G [default: the machine's]
    #[arg(long, value_name = "SIZE", value_parser = values::memory)]
    memory: Option<u64>,
    /// Write the final archive, with the columns source, target, weight and path
    #[arg(long, value_name = "FILE.csv")]
    paths: Option<PathBuf>,
    /// Write when each cell was filled and became optimal, and by which operator
    #[arg(long, value_name = "FILE.csv|FILE.parquet")]
    cells: Option<PathBuf>,
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    graph: GraphArgument,
}

pub(super) fn run(arguments: Arguments, catalog: &Catalog) -> Result<String> {
    let seed = arguments.seed;
    let setting = catalog
        .setting(&arguments.algorithm)
        .map_err(Error::refused)?;
    let (name, chosen) = arguments.graph.resolve(catalog)?;
    let format = arguments
        .cells
        .as_deref()
        .map(cells::format_of)
        .transpose()?;
    let [paths, cells] = [&arguments.paths, &arguments.cells]
        .map(|path| (path.as_ref()).map(|path| OutputFile::new(path, &arguments.graph.graph)));
    let (paths, cells) = (paths.transpose()?, cells.transpose()?);
    if (paths.as_ref().zip(cells.as_ref())).is_some_and(|(one, other)| one.replaces(other)) {
        return Err(Error::refused(
            "--paths and --cells name the same file; give each its own",
        ));
    }

    let outline = match &chosen {
        Chosen::File(named) => Outline::of(named.graph()),
        Chosen::Member(source) => *source.outline(),
    };
    let setting = arguments.settings.apply(setting, outline.nodes)?;
    let budget = arguments.budget.as_ref().map(|one| one.at(outline.nodes));
    let budget = budget.transpose().map_err(Error::refused)?;
    let estimate = setting.estimate(&outline, budget);
    let log_bytes = format.map_or(0, |_| CellLog::bytes(outline.nodes));
    Memory::new(arguments.memory).check(
        &format!("a trial on {name}"),
        estimate.shared_bytes + estimate.trial_bytes + log_bytes,
    )?;
    let (graph, names) = match &chosen {
        Chosen::File(named) => (named.graph().clone(), Some(named)),
        Chosen::Member(source) => {
            let graph = source.build(&mut seed.graph_generator());
            (graph.map_err(Error::refused)?, None)
        }
    };
    if budget.is_none() && setting.algorithm.may_never_finish(&graph) {
        return Err(Error::refused(format!(
            "`{setting}` may never finish on {name}, which has a cycle of zero weight; give it a \
             budget, as in --budget 1e9"
        )));
    }

    advise_on_trial(&setting, &outline, budget);
    let mut watcher = Watcher::new(format.map(|_| CellLog::new(outline.nodes)));
    let problem = Problem::new(graph);
    let trial = setting.trial(&problem, budget).observer(&mut watcher);
    let outcome = trial
        .run(&mut seed.search_generator())
        .map_err(Error::refused)?;
    let end = outcome.progress();
    if let Some(((file, format), log)) = cells.zip(format).zip(watcher.finish()) {
        file.write(|to| log.write(to, format, &problem, names))?;
    }
    if let Some(file) = paths {
        file.write(|to| paths::write(to, problem.graph(), names, &outcome))?;
    }
    let settings = setting.settings();
    let fields = Fields::default()
        .with("graph", name)
        .with("nodes", outline.nodes)
        .with("algorithm", &*setting.name);
    let fields = DECLARED.iter().fold(fields, |fields, declared| {
        fields.with(declared.key, serde_json::json!(settings.get(declared.key)))
    });
    let fields = fields
        .with("seed", seed.to_string())
        .with("budget", budget)
        .with("reachable_pairs", problem.facts().reachable_pairs)
        .with("filled_pairs", end.filled)
        .with("optimal_pairs", end.optimal)
        .with("optimal_by_mutation", end.optimal_by_mutation)
        .with("optimal_by_crossover", end.optimal_by_crossover)
        .with("iterations", outcome.iterations())
        .with("solved", outcome.solved());
    Ok(fields.text(arguments.json))
}
