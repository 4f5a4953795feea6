//! One trial, and its measurement in a process of its own.

use crate::graphs;
use qdapsp_core::{Algorithm, Engine, Parents, Problem, Ties, Trial};
use rand::SeedableRng;
use rand_pcg::Pcg64Mcg;
use std::fmt;
use std::process::Command;

pub(crate) const SETTINGS: [&str; 13] = [
    "qd-ea",
    "fast",
    "qd-ga",
    "qd-ea mean=0",
    "fast p=1",
    "qd-ea power=1.5",
    "qd-ga keep",
    "fast p=0.05",
    "qd-ea mean=4",
    "qd-ga p=0.95",
    "qd-ea all",
    "fast power=3",
    "fast keep all",
];

pub(crate) fn algorithm(setting: &str) -> Algorithm {
    let mut words = setting.split(' ');
    let plain = Algorithm::named(words.next().unwrap_or_default(), None).expect("a known name");
    let varied = words.try_fold(plain, |algorithm, word| {
        let (key, value) = word.split_once('=').unwrap_or((word, "0"));
        let value = value.parse().expect("a number");
        match key {
            "p" => algorithm.with_crossover_probability(value),
            "mean" => algorithm.with_mutation_mean(value),
            "power" => algorithm.with_mutation_power(value),
            "keep" => Ok(algorithm.with_ties(Ties::Keep)),
            "all" => Ok(algorithm.with_parents(Parents::All)),
            _ => panic!("there is no setting `{word}`"),
        }
    });
    varied.expect("a valid setting")
}

#[derive(Clone, Copy)]
pub(crate) struct Case<'a> {
    pub graph: &'a str,
    pub size: usize,
    pub setting: &'a str,
    pub engine: Engine,
    pub budget: u64,
}

/// What a trial costs, with the building of its graph and distances.
#[derive(Clone, Copy)]
pub(crate) struct Cost {
    pub seconds: f64,
    pub bytes: f64,
}

pub(crate) const CHILD_FLAG: &str = "--trial";

impl fmt::Display for Case<'_> {
    fn fmt(&self, to: &mut fmt::Formatter) -> fmt::Result {
        write!(
            to,
            "{} on {}, n = {}, {}",
            self.setting, self.graph, self.size, self.engine
        )?;
        match self.budget {
            u64::MAX => Ok(()),
            budget => write!(to, ", budget {:.0e}", budget as f64),
        }
    }
}

impl fmt::Display for Cost {
    fn fmt(&self, to: &mut fmt::Formatter) -> fmt::Result {
        write!(to, "{:.1} s and {:.0} MB", self.seconds, self.bytes / 1e6)
    }
}

impl<'a> Case<'a> {
    pub(crate) fn algorithm(self) -> Algorithm {
        algorithm(self.setting)
    }

    /// Only a fresh process shows one trial's peak memory.
    pub(crate) fn measure(self) -> Cost {
        let mut child = Command::new(std::env::current_exe().expect("a path to this program"));
        child.args([CHILD_FLAG, self.graph, self.setting, self.engine.name()]);
        child.args([self.size as u64, self.budget].map(|number| number.to_string()));
        let output = child.output().expect("a child process").stdout;
        let output = String::from_utf8_lossy(&output);
        let mut numbers = output.split_whitespace().flat_map(str::parse);
        let [seconds, bytes] = [(); 2].map(|()| numbers.next().expect("the child's figures"));
        Cost { seconds, bytes }
    }

    /// The child's side of [`measure`](Self::measure).
    pub(crate) fn of_arguments(arguments: &'a [String]) -> Option<Self> {
        let [flag, graph, setting, engine, size, budget] = arguments else {
            return None;
        };
        (flag == CHILD_FLAG).then_some(Self {
            graph,
            setting,
            engine: engine.parse().ok()?,
            size: size.parse().ok()?,
            budget: budget.parse().ok()?,
        })
    }

    pub(crate) fn run_and_print(self) {
        let (before, start) = (peak_bytes(), cpu_time::ProcessTime::now());
        let problem = Problem::new(graphs::build(self.graph, self.size));
        let algorithm = self.algorithm();
        let trial = Trial::new(&problem, &algorithm).engine(self.engine);
        let outcome = trial
            .budget(self.budget)
            .run(&mut Pcg64Mcg::seed_from_u64(2));
        drop(outcome.expect("a valid setting"));
        let seconds = start.elapsed().as_secs_f64();
        println!("{seconds} {}", peak_bytes() - before);
    }
}

/// Not a number on systems other than Linux.
pub(crate) fn peak_bytes() -> f64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"));
    let kilobytes = line.and_then(|line| line.split_whitespace().next()?.parse().ok());
    1024.0 * kilobytes.unwrap_or(f64::NAN)
}
