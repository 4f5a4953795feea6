//! An algorithm by name, with its variants and its engine.

use std::fmt;

use qdapsp_core::{
    Algorithm, Engine, Estimate, Improvement, Observer, Problem, SettingError, Trial,
};
use qdapsp_graphs::{Graph, Outline};
use rand_pcg::Pcg64Mcg;
use sha2::{Digest, Sha256};

use crate::settings::{Declaration, Role, SettingValue, Settings};
use crate::words::hexadecimal;

#[derive(Clone)]
pub(crate) struct Setting {
    pub name: String,
    pub algorithm: Algorithm,
    pub engine: Engine,
    /// Whether the user chose the engine, be it the default.
    pub engine_is_named: bool,
    /// For a program's own algorithm, a checksum that changes with what its code does.
    pub fingerprint: Option<String>,
}

impl Setting {
    pub(super) fn new(name: &str, algorithm: Algorithm) -> Self {
        Self {
            name: name.to_owned(),
            algorithm,
            engine: Engine::default(),
            engine_is_named: false,
            fingerprint: None,
        }
    }

    pub(super) fn own(name: &str, algorithm: &Algorithm) -> Result<Self, String> {
        let fingerprint = fingerprint(algorithm).map_err(|cause| cause.to_string())?;
        Ok(Self {
            fingerprint: Some(fingerprint),
            ..Self::new(name, algorithm.clone())
        })
    }

    pub(crate) fn with(
        mut self,
        declared: &Declaration,
        value: &SettingValue,
    ) -> Result<Self, SettingError> {
        (self.algorithm, self.engine) = declared.apply(self.algorithm, self.engine, value)?;
        self.engine_is_named |= declared.role == Role::Simulation;
        Ok(self)
    }

    pub(crate) fn settings(&self) -> Settings {
        Settings::of(&self.algorithm, self.engine)
    }

    pub(crate) fn check_engine(&self) -> Result<(), String> {
        let checked = self.algorithm.check_engine(self.engine);
        let remedy = "as the suite's `engine`, or with --engine";
        checked.map_err(|cause| format!("cannot run `{}`: {cause} {remedy}", self.name))
    }

    /// What is simulated, whatever the engine. Seeds derive from this.
    pub(crate) fn identity(&self) -> String {
        self.settings().identity(&self.name)
    }

    /// The engine whose random stream decides the results.
    pub(crate) fn working_engine(&self) -> Engine {
        let working = self.algorithm.working_engine(self.engine);
        working.unwrap_or(self.engine)
    }

    /// A warning for each setting that an operator of the program's own does not take.
    pub(crate) fn ignored_settings(&self) -> impl Iterator<Item = String> {
        self.algorithm.ignored_settings().into_iter().map(|key| {
            // The traits name their methods after the settings.
            let method = key.trim_start_matches("mutation_");
            format!(
                "`{}` has an operator of its own that ignores `{key}`, so only labels and seeds \
                 change with it; give the operator the method `with_{method}`, or drop the setting",
                self.name
            )
        })
    }

    pub(crate) fn estimate(&self, outline: &Outline, budget: Option<u64>) -> Estimate {
        Estimate::of(outline, &self.algorithm, self.engine, budget)
    }

    pub(crate) fn trial<'p>(&self, problem: &'p Problem, budget: Option<u64>) -> Trial<'p, '_> {
        let trial = Trial::new(problem, &self.algorithm).engine(self.engine);
        match budget {
            Some(budget) => trial.budget(budget),
            None => trial,
        }
    }
}

impl fmt::Display for Setting {
    fn fmt(&self, to: &mut fmt::Formatter) -> fmt::Result {
        to.write_str(&self.settings().text(&self.name))
    }
}

/// A checksum of one short trial. An edit to an operator is all but sure to change it, which keeps
/// the trials from before the edit apart from those after it.
fn fingerprint(algorithm: &Algorithm) -> Result<String, Box<dyn std::error::Error>> {
    struct Witness(Sha256);

    impl Observer for Witness {
        fn improved(&mut self, improvement: &Improvement) {
            let ends = [improvement.source, improvement.target].map(|node| node.index() as u64);
            for word in [improvement.iteration, improvement.weight, ends[0], ends[1]] {
                self.0.update(word.to_le_bytes());
            }
        }
    }

    const NODES: usize = 24;
    let arcs_of = |i| [1, 2, 7, NODES - 1].map(|k| (i, (i + k) % NODES, (i * k % 5 + 1) as u64));
    let problem = Problem::new(Graph::new(NODES, (0..NODES).flat_map(arcs_of))?);
    // Both operators get their turn, whatever p_c a suite will set.
    let probability = algorithm.crossover_probability().ceil() / 2.0;
    let algorithm = algorithm.clone().with_crossover_probability(probability)?;
    let mut witness = Witness(Sha256::new());
    let trial = Trial::new(&problem, &algorithm).engine(Engine::Literal);
    let trial = trial.budget(50_000).observer(&mut witness);
    trial.run(&mut Pcg64Mcg::new(1))?;
    Ok(hexadecimal(&witness.0.finalize()))
}

#[cfg(test)]
mod tests {
    use qdapsp_core::{Mutation, Path};
    use rand::Rng;

    use super::*;

    struct Idle {
        takes_mean: bool,
    }

    impl Mutation for Idle {
        fn mutate(&self, _: &Path, _: &Graph, _: &mut dyn Rng) -> Option<Path> {
            None
        }

        fn with_mean(&self, _: f64) -> Option<Box<dyn Mutation>> {
            let takes_mean = self.takes_mean;
            takes_mean.then(|| Box::new(Self { takes_mean }) as _)
        }
    }

    #[test]
    fn only_a_setting_that_an_operator_ignores_gets_a_warning() {
        let warnings = |takes_mean, mean: f64| {
            let own = Setting::new("own", Algorithm::qd_ea().with_mutation(Idle { takes_mean }));
            let own = own.with(Declaration::of("mutation_mean").unwrap(), &mean.into());
            String::from_iter(own.unwrap().ignored_settings())
        };
        let warning = warnings(false, 2.0);
        for piece in ["`own`", "`mutation_mean`", "`with_mean`"] {
            assert!(warning.contains(piece), "{warning}");
        }
        assert_eq!(warnings(true, 2.0) + &warnings(false, 1.0), "");
    }
}
