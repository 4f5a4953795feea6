//! What is simulated: the paper's three algorithms, their variants, and operators of your own.

use crate::count_law::CountLaw;
use crate::{Crossover, Engine, Mutation, Parents, Selection, Ties};
use qdapsp_graphs::Graph;
use std::{fmt, sync::Arc};

const MAX_MUTATION_MEAN: f64 = 100.0;

/// Why a setting was refused.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum SettingError {
    /// A name is not among the choices.
    #[error("there is no {setting} `{name}`; choose from {}", choices.join(", "))]
    #[non_exhaustive]
    Unknown {
        /// What was to be named.
        setting: &'static str,
        /// The name given.
        name: String,
        /// The names that exist.
        choices: &'static [&'static str],
    },
    /// The crossover probability is not from 0 to 1.
    #[error("the crossover probability must be from 0 to 1, not {0}")]
    CrossoverProbability(f64),
    /// The mutation's Poisson mean is out of range.
    #[error("the mutation mean must be from 0 to {MAX_MUTATION_MEAN}, not {0}")]
    MutationMean(f64),
    /// The engine cannot run operators of your own.
    #[error("the engine `{0}` knows only the paper's operators; use `auto` or `literal`")]
    OwnOperators(Engine),
    /// The power of the heavy-tailed mutation is not a finite number above 1.
    #[error("the mutation power must be above 1, not {0}")]
    MutationPower(f64),
    /// The engine cannot run the heavy-tailed mutation.
    #[error("the engine `{0}` cannot run a mutation power; use `auto-2`, `walk` or `literal`")]
    HeavyTail(Engine),
    /// The trial may never end, and has no budget.
    #[error("on a graph with a zero-weight cycle this setting may never finish; set a budget")]
    NeedsBudget,
}

impl SettingError {
    pub(crate) fn unknown(
        setting: &'static str,
        name: &str,
        choices: &'static [&'static str],
    ) -> Self {
        let name = name.to_owned();
        Self::Unknown {
            setting,
            name,
            choices,
        }
    }
}

/// The paper's two ways to pick the parents of a crossover.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Pairing {
    Uniform,
    Feasible,
}

/// The law of the number k of a mutation's elementary operations.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Operations {
    /// k − 1 is Poisson with this mean.
    Poisson(f64),
    /// 1 ≤ k < n, with probability proportional to k to the minus this power.
    PowerLaw(f64),
}

impl Operations {
    const PAPER: Self = Self::Poisson(1.0);

    /// The mean of k, to within a factor of two or so.
    pub(crate) fn rough_mean(self, nodes: usize) -> f64 {
        match self {
            Self::Poisson(mean) => 1.0 + mean,
            Self::PowerLaw(power) => 1.0 + 2.0 * libm::pow(nodes as f64, 2.0 - power),
        }
    }

    /// The law of k − 1.
    pub(crate) fn after_the_first(self, nodes: usize) -> CountLaw {
        match self {
            Self::Poisson(mean) => CountLaw::poisson(mean),
            Self::PowerLaw(power) => CountLaw::power(power, nodes - 1),
        }
    }
}

/// The numbers and choices that define an algorithm with the paper's operators.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Rules {
    pub pairing: Pairing,
    pub crossover_probability: f64,
    pub operations: Operations,
    pub ties: Ties,
    pub parents: Parents,
}

/// An algorithm with all its settings.
///
/// | constructor | in the paper | crossover |
/// |---|---|---|
/// | [`qd_ea`](Self::qd_ea) | QD-EA | none |
/// | [`qd_ga`](Self::qd_ga) | QD-GA | two uniform parents |
/// | [`fast`](Self::fast) | Fast QD-APSP | two cells that share an end |
///
/// ```
/// use qdapsp_core::{Algorithm, Ties};
///
/// let variant = Algorithm::fast(0.25)?.with_ties(Ties::Keep).with_mutation_mean(0.0)?;
/// assert_eq!(variant.crossover_probability(), 0.25);
/// assert!(Algorithm::qd_ga(1.5).is_err());
/// # Ok::<(), qdapsp_core::SettingError>(())
/// ```
#[derive(Clone)]
pub struct Algorithm {
    pub(crate) rules: Rules,
    selection: Option<Arc<dyn Selection>>,
    mutation: Option<Arc<dyn Mutation>>,
    pub(crate) crossover: Option<Arc<dyn Crossover>>,
}

impl Algorithm {
    /// The names that [`named`](Self::named) takes.
    pub const NAMES: &[&str] = &["qd-ea", "qd-ga", "fast"];

    /// QD-EA: mutation alone.
    pub fn qd_ea() -> Self {
        let rules = Rules {
            pairing: Pairing::Uniform,
            crossover_probability: 0.0,
            operations: Operations::PAPER,
            ties: Ties::default(),
            parents: Parents::default(),
        };
        Self {
            rules,
            selection: None,
            mutation: None,
            crossover: None,
        }
    }

    /// QD-GA: with the given probability, a crossover of two uniformly drawn parents.
    pub fn qd_ga(crossover_probability: f64) -> Result<Self, SettingError> {
        Self::qd_ea().with_crossover_probability(crossover_probability)
    }

    /// Fast QD-APSP: with the given probability, a crossover of two cells that share an end.
    pub fn fast(crossover_probability: f64) -> Result<Self, SettingError> {
        let mut algorithm = Self::qd_ga(crossover_probability)?;
        algorithm.rules.pairing = Pairing::Feasible;
        Ok(algorithm)
    }

    /// One of the paper's algorithms. The probability defaults to 0.5; `qd-ea` checks and
    /// ignores it.
    pub fn named(name: &str, crossover_probability: Option<f64>) -> Result<Self, SettingError> {
        let probability = crossover_probability.unwrap_or(0.5);
        match name.to_ascii_lowercase().as_str() {
            "qd-ea" => Self::qd_ga(probability).map(|_| Self::qd_ea()),
            "qd-ga" => Self::qd_ga(probability),
            "fast" => Self::fast(probability),
            _ => Err(SettingError::unknown("algorithm", name, Self::NAMES)),
        }
    }

    /// Sets p_c, from 0 to 1.
    pub fn with_crossover_probability(mut self, probability: f64) -> Result<Self, SettingError> {
        if !(0.0..=1.0).contains(&probability) {
            return Err(SettingError::CrossoverProbability(probability));
        }
        self.rules.crossover_probability = probability.abs(); // −0 is 0
        Ok(self)
    }

    /// Makes the paper's mutation apply 1 + Poisson(`mean`) operations, for a mean from 0 to 100.
    pub fn with_mutation_mean(mut self, mean: f64) -> Result<Self, SettingError> {
        if !(0.0..=MAX_MUTATION_MEAN).contains(&mean) {
            return Err(SettingError::MutationMean(mean));
        }
        self.rules.operations = Operations::Poisson(mean.abs());
        Ok(self)
    }

    /// Makes the mutation heavy-tailed: k operations, 1 ≤ k < n, with probability proportional to
    /// k^−`power`, for a power above 1. Of this and a mean, the one set last holds.
    pub fn with_mutation_power(mut self, power: f64) -> Result<Self, SettingError> {
        if !(power > 1.0 && power.is_finite()) {
            return Err(SettingError::MutationPower(power));
        }
        self.rules.operations = Operations::PowerLaw(power);
        Ok(self)
    }

    /// Sets the rule for ties.
    pub fn with_ties(mut self, ties: Ties) -> Self {
        self.rules.ties = ties;
        self
    }

    /// Sets where the paper's selection draws parents from.
    pub fn with_parents(mut self, parents: Parents) -> Self {
        self.rules.parents = parents;
        self
    }

    /// Replaces the paper's selection.
    pub fn with_selection(mut self, selection: impl Selection + 'static) -> Self {
        self.selection = Some(Arc::new(selection));
        self
    }

    /// Replaces the paper's mutation.
    pub fn with_mutation(mut self, mutation: impl Mutation + 'static) -> Self {
        self.mutation = Some(Arc::new(mutation));
        self
    }

    /// Replaces the paper's crossover.
    pub fn with_crossover(mut self, crossover: impl Crossover + 'static) -> Self {
        self.crossover = Some(Arc::new(crossover));
        self
    }

    /// p_c.
    pub fn crossover_probability(&self) -> f64 {
        self.rules.crossover_probability
    }

    /// Whether the algorithm was made by [`fast`](Self::fast). For the harness alone, and so no
    /// stable interface.
    #[doc(hidden)]
    pub fn has_feasible_crossover(&self) -> bool {
        self.rules.pairing == Pairing::Feasible
    }

    /// The Poisson mean of the mutation. With a power it is the default, and unused.
    pub fn mutation_mean(&self) -> f64 {
        match self.rules.operations {
            Operations::Poisson(mean) => mean,
            Operations::PowerLaw(_) => 1.0,
        }
    }

    /// The power of the mutation, if it is heavy-tailed.
    pub fn mutation_power(&self) -> Option<f64> {
        match self.rules.operations {
            Operations::Poisson(_) => None,
            Operations::PowerLaw(power) => Some(power),
        }
    }

    /// The rule for ties.
    pub fn ties(&self) -> Ties {
        self.rules.ties
    }

    /// Where parents are drawn from.
    pub fn parents(&self) -> Parents {
        self.rules.parents
    }

    /// Whether a trial on this graph may never end, and so needs a budget.
    ///
    /// Around a zero-weight cycle, the archive can reach a state in which every useful join or
    /// extension repeats a node. Mutation escapes by enough operations or by a tie. Operators
    /// of your own are not examined: give them a budget if in doubt.
    pub fn may_never_finish(&self, graph: &Graph) -> bool {
        let rules = &self.rules;
        let is_bounded = self.mutation_mean() == 0.0 || self.mutation_power().is_some();
        let no_escape =
            rules.crossover_probability == 1.0 || (is_bounded && rules.ties == Ties::Keep);
        no_escape && graph.has_zero_weight_cycle()
    }

    /// Refuses an engine that cannot run this algorithm.
    pub fn check_engine(&self, engine: Engine) -> Result<(), SettingError> {
        self.working_engine(engine).map(drop)
    }

    /// The engine that does the work when `wanted` is asked for. With operators of your own, the
    /// two automatic engines hand over to `literal`.
    pub fn working_engine(&self, wanted: Engine) -> Result<Engine, SettingError> {
        let own = self.selection.is_some() || self.mutation.is_some() || self.crossover.is_some();
        match wanted {
            Engine::Auto | Engine::Auto2 if own => Ok(Engine::Literal),
            Engine::Direct | Engine::Skip | Engine::Walk if own => {
                Err(SettingError::OwnOperators(wanted))
            }
            Engine::Direct | Engine::Skip | Engine::Auto if self.mutation_power().is_some() => {
                Err(SettingError::HeavyTail(wanted))
            }
            _ => Ok(wanted),
        }
    }

    /// The settings that differ from their defaults, but that an operator of your own ignores:
    /// some of `mutation_mean`, `mutation_power` and `parents`.
    pub fn ignored_settings(&self) -> Vec<&'static str> {
        let Rules {
            operations,
            parents,
            ..
        } = self.rules;
        let mut ignored = Vec::new();
        if operations != Operations::PAPER
            && self.mutation.is_some()
            && self.adapted_mutation().is_none()
        {
            ignored.push(match operations {
                Operations::Poisson(_) => "mutation_mean",
                Operations::PowerLaw(_) => "mutation_power",
            });
        }
        if parents != Parents::default()
            && self.selection.is_some()
            && self.adapted_selection().is_none()
        {
            ignored.push("parents");
        }
        ignored
    }

    /// The mutation that replaces the paper's, under the algorithm's settings if it takes them.
    pub(crate) fn own_mutation(&self) -> Option<Arc<dyn Mutation>> {
        self.adapted_mutation()
            .map(Arc::from)
            .or_else(|| self.mutation.clone())
    }

    /// Like [`own_mutation`](Self::own_mutation).
    pub(crate) fn own_selection(&self) -> Option<Arc<dyn Selection>> {
        self.adapted_selection()
            .map(Arc::from)
            .or_else(|| self.selection.clone())
    }

    fn adapted_mutation(&self) -> Option<Box<dyn Mutation>> {
        match self.rules.operations {
            Operations::Poisson(mean) => self.mutation.as_ref()?.with_mean(mean),
            Operations::PowerLaw(power) => self.mutation.as_ref()?.with_power(power),
        }
    }

    fn adapted_selection(&self) -> Option<Box<dyn Selection>> {
        self.selection.as_ref()?.with_parents(self.rules.parents)
    }
}

impl fmt::Debug for Algorithm {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = formatter.debug_struct("Algorithm");
        fields.field("rules", &self.rules).finish_non_exhaustive()
    }
}
