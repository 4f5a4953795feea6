//! The estimates against real trials.
//!
//! `cargo bench -p qdapsp-core --bench estimates -- [time] [memory]` prints Markdown tables, and
//! fails if an estimate misses its target. `ROUND=1`, `ROUND=2` and so on pair graphs and engines
//! with other settings. `TRIAL_SECONDS=60` lets the trials of `memory` come further.

mod case;
mod graphs;

use case::{Case, Cost, SETTINGS};
use qdapsp_core::{Engine, Estimate, Pilot};
use std::ops::RangeInclusive;
use std::process::ExitCode;

struct Table {
    name: &'static str,
    /// A case that is estimated to be large enough for the target.
    sized: fn(Case<'_>) -> Case<'_>,
    /// Whether it really is.
    is_large: fn(Cost) -> bool,
    /// The estimate over the measurement.
    ratio: fn(Case<'_>, Cost) -> f64,
    target: RangeInclusive<f64>,
}

const TABLES: [Table; 2] = [
    Table {
        name: "time",
        sized: long_case,
        is_large: |real| real.seconds > 1.0,
        ratio: |case, real| cost(estimate_with_pilot(case)).seconds / real.seconds,
        target: 1.0 / 3.0..=3.0,
    },
    Table {
        name: "memory",
        sized: large_case,
        is_large: |real| real.bytes > 1e8 || real.bytes.is_nan(),
        ratio: |case, real| cost(estimate(case)).bytes / real.bytes,
        target: 1.0..=2.0,
    },
];

fn main() -> ExitCode {
    let arguments = Vec::from_iter(std::env::args().skip(1));
    let asked = |name: &str| arguments.iter().any(|argument| argument == name);
    let mut misses = 0;
    if let Some(case) = Case::of_arguments(&arguments) {
        case.run_and_print();
    } else if asked("--bench") {
        // `cargo test --all-targets` runs this too, without the flag.
        let all = !TABLES.iter().any(|table| asked(table.name));
        let tables = TABLES.iter().filter(|table| all || asked(table.name));
        misses = tables.map(Table::print).sum();
    }
    ExitCode::from(u8::from(misses > 0))
}

impl Table {
    fn measured<'a>(&self, first: Case<'a>) -> (Case<'a>, Cost) {
        let mut case = (self.sized)(first);
        loop {
            let real = case.measure();
            if (self.is_large)(real) {
                return (case, real);
            }
            case.size += case.size / 4;
        }
    }

    /// Returns the number of misses.
    fn print(&self) -> usize {
        let round = variable("ROUND").unwrap_or(0);
        println!("\n## {}\n", self.name);
        println!("| graph | `{}` |", Engine::NAMES.join("` | `"));
        println!("|---|{}", "--:|".repeat(Engine::NAMES.len()));
        let mut ratios = Vec::new();
        for (row, graph) in graphs::NAMES.into_iter().enumerate() {
            print!("| `{graph}` |");
            for (column, engine) in Engine::NAMES.iter().enumerate() {
                let engine = engine.parse().expect("a known engine");
                let turn = row + 2 * column + 5 * round;
                let (case, real) = self.measured(first_case(graph, engine, turn));
                let ratio = (self.ratio)(case, real);
                eprintln!(
                    "{case}: {real}, estimated at {ratio:.2} times the {}",
                    self.name
                );
                print!(" {ratio:.2} |");
                ratios.push(ratio);
            }
            println!();
        }
        ratios.sort_by(f64::total_cmp);
        let misses = ratios.iter().filter(|ratio| !self.target.contains(ratio));
        let (misses, all) = (misses.count(), ratios.len());
        let [least, most] = [ratios[0], ratios[all - 1]];
        println!("\nFrom {least:.2} to {most:.2}. {misses} of {all} miss the target.");
        misses
    }
}

/// The settings take turns, as far as the engine can run them.
fn first_case(graph: &str, engine: Engine, turn: usize) -> Case<'_> {
    let mut settings = SETTINGS.into_iter().cycle().skip(turn);
    let setting = settings.find(|setting| case::algorithm(setting).check_engine(engine).is_ok());
    Case {
        graph,
        size: 16,
        setting: setting.expect("a setting that every engine runs"),
        engine,
        budget: u64::MAX,
    }
}

fn long_case(mut case: Case<'_>) -> Case<'_> {
    loop {
        match cost(estimate(case)).seconds {
            1.5.. => return case,
            0.1.. => case.size += case.size / 10,
            _ => case.size += case.size / 2,
        }
    }
}

/// Many whole trials of over 100 MB would take hours, and so get a budget.
fn large_case(mut case: Case<'_>) -> Case<'_> {
    let seconds = variable("TRIAL_SECONDS").unwrap_or(1) as f64;
    case.size = 700;
    loop {
        let (outline, algorithm) = (graphs::outline(case.graph, case.size), case.algorithm());
        let estimate = |budget| Estimate::of(&outline, &algorithm, case.engine, Some(budget));
        let mut budgets = (0..64).map(|halvings| u64::MAX >> halvings);
        case.budget = (budgets.find(|&budget| estimate(budget).seconds <= seconds)).unwrap_or(1);
        let bytes = cost(estimate(case.budget)).bytes;
        if bytes > 15e7 {
            return case;
        }
        case.size = (case.size as f64 * (16e7 / bytes).sqrt()) as usize;
    }
}

fn variable(name: &str) -> Option<usize> {
    Some(std::env::var(name).ok()?.parse().expect("a whole number"))
}

fn cost(estimate: Estimate) -> Cost {
    Cost {
        seconds: estimate.seconds + estimate.shared_seconds,
        bytes: (estimate.shared_bytes + estimate.trial_bytes) as f64,
    }
}

fn estimate(case: Case<'_>) -> Estimate {
    let outline = graphs::outline(case.graph, case.size);
    Estimate::of(&outline, &case.algorithm(), case.engine, Some(case.budget))
}

/// As `run --dry-run` makes it.
fn estimate_with_pilot(case: Case<'_>) -> Estimate {
    let whole = std::cell::LazyCell::new(|| graphs::build(case.graph, case.size));
    let small = |nodes| match graphs::family(case.graph) {
        Some(_) => Some(graphs::build(case.graph, nodes)),
        None => Some(whole.miniature(nodes)),
    };
    let (algorithm, start) = (case.algorithm(), cpu_time::ThreadTime::now());
    let clock = || start.elapsed().as_secs_f64();
    let outline = graphs::outline(case.graph, case.size);
    match Pilot::run(small, &algorithm, case.engine, clock) {
        Some(pilot) => pilot.estimate(&outline, &algorithm, case.engine, Some(case.budget)),
        None => estimate(case),
    }
}
