//! Timing trials on a machine that may be busy with other work.

use qdapsp_core::{Algorithm, Engine, Problem, Trial};
use qdapsp_graphs::{Family, Graph};
use rand::SeedableRng;
use rand_pcg::Pcg64Mcg;

pub(crate) fn graph(family: &str, size: usize) -> Graph {
    graph_with(family, &[], size)
}

pub(crate) fn graph_with(family: &str, parameters: &[(&str, f64)], size: usize) -> Graph {
    let family = Family::named(family, parameters).expect("a known family");
    family
        .build(size, &mut Pcg64Mcg::seed_from_u64(1))
        .expect("a valid size")
}

pub(crate) fn algorithms() -> impl Iterator<Item = (&'static str, Algorithm)> {
    let with_name = |&name| {
        (
            name,
            Algorithm::named(name, None).expect("a known algorithm"),
        )
    };
    Algorithm::NAMES.iter().map(with_name)
}

/// The result, and the seconds of processor time that it took.
pub(crate) fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let start = cpu_time::ThreadTime::now();
    (work(), start.elapsed().as_secs_f64())
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Total {
    pub trials: u64,
    pub iterations: f64,
    pub seconds: f64,
}

impl Total {
    pub(crate) fn per_trial(self) -> f64 {
        self.seconds / self.trials as f64
    }

    pub(crate) fn per_iteration(self) -> f64 {
        self.seconds / self.iterations
    }
}

pub(crate) struct Case<'a> {
    pub problem: &'a Problem,
    pub algorithm: &'a Algorithm,
    pub engine: Engine,
    pub budget: u64,
}

impl<'a> Case<'a> {
    pub(crate) fn new(problem: &'a Problem, algorithm: &'a Algorithm, engine: Engine) -> Self {
        Self {
            problem,
            algorithm,
            engine,
            budget: u64::MAX,
        }
    }

    pub(crate) fn add_trial(&self, total: &mut Total) {
        let trial = Trial::new(self.problem, self.algorithm)
            .engine(self.engine)
            .budget(self.budget);
        let rng = &mut Pcg64Mcg::seed_from_u64(total.trials);
        let (iterations, seconds) = timed(|| trial.run(rng).expect("a valid setting").iterations());
        total.trials += 1;
        total.iterations += iterations as f64;
        total.seconds += seconds;
    }
}

/// Gives each case about this much time. They take turns, so that noise meets them alike.
pub(crate) fn compare<const N: usize>(cases: [Case<'_>; N], seconds: f64) -> [Total; N] {
    const TURNS: u32 = 8;
    let mut totals = [Total::default(); N];
    for turn in 1..=TURNS {
        for (case, total) in cases.iter().zip(&mut totals) {
            while total.seconds < seconds * f64::from(turn) / f64::from(TURNS) {
                case.add_trial(total);
            }
        }
    }
    totals
}
