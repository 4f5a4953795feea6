//! The settings of an algorithm, each declared once. A suite's keys, `solve`'s flags, the filters
//! of claims, seeds, the manifest, the tables' columns, sweeps and labels all follow from the list.

use qdapsp_core::{Algorithm, Engine, Parents, SettingError, Ties};

use super::SettingValue;

/// Seeds spell the settings in this order, so a new one may go anywhere, but none may move.
pub(crate) static DECLARED: &[Declaration] = &[
    Declaration {
        key: "crossover_probability",
        symbol: Some(['p', 'c']),
        placeholder: "P",
        help: "The chance that an iteration is a crossover, which qd-ea ignores",
        domain: Domain::Number {
            allowed: "from 0 to 1",
            default: Some(0.5),
            read: |algorithm| Some(algorithm.crossover_probability()),
            apply: Algorithm::with_crossover_probability,
        },
        role: Role::Crossover,
        excludes: None,
    },
    Declaration {
        key: "mutation_mean",
        symbol: None,
        placeholder: "M",
        help: "A mutation applies 1 + Poisson(M) operations",
        domain: Domain::Number {
            allowed: "from 0 to 100",
            default: Some(1.0),
            read: |algorithm| Some(algorithm.mutation_mean()),
            apply: Algorithm::with_mutation_mean,
        },
        role: Role::Variant,
        excludes: None,
    },
    Declaration {
        key: "mutation_power",
        symbol: None,
        placeholder: "B",
        help: "A mutation applies k < n operations, with probability proportional to k^-B",
        domain: Domain::Number {
            allowed: "above 1",
            default: None,
            read: Algorithm::mutation_power,
            apply: Algorithm::with_mutation_power,
        },
        role: Role::Variant,
        excludes: Some("mutation_mean"),
    },
    Declaration {
        key: "ties",
        symbol: None,
        placeholder: "RULE",
        help: "What a tie does to the holder",
        domain: Domain::Name {
            names: Ties::NAMES,
            default: "replace",
            read: |algorithm, _| algorithm.ties().name(),
            apply: |algorithm, engine, name| Ok((algorithm.with_ties(name.parse()?), engine)),
        },
        role: Role::Variant,
        excludes: None,
    },
    Declaration {
        key: "parents",
        symbol: None,
        placeholder: "CELLS",
        help: "The cells that parents are drawn from",
        domain: Domain::Name {
            names: Parents::NAMES,
            default: "occupied",
            read: |algorithm, _| algorithm.parents().name(),
            apply: |algorithm, engine, name| Ok((algorithm.with_parents(name.parse()?), engine)),
        },
        role: Role::Variant,
        excludes: None,
    },
    Declaration {
        key: "engine",
        symbol: None,
        placeholder: "E",
        help: "How the trial is simulated, fastest by auto-2",
        domain: Domain::Name {
            names: Engine::NAMES,
            default: "auto",
            read: |_, engine| engine.name(),
            apply: |algorithm, _, name| Ok((algorithm, name.parse()?)),
        },
        role: Role::Simulation,
        excludes: None,
    },
];

#[derive(Debug)]
pub(crate) struct Declaration {
    /// In suites, columns and JSON, and with hyphens as a flag.
    pub key: &'static str,
    /// A letter and its subscript, which stand for the key in labels and seeds.
    pub symbol: Option<[char; 2]>,
    /// The value's name in `help`.
    pub placeholder: &'static str,
    pub help: &'static str,
    pub domain: Domain,
    pub role: Role,
    /// The key of a setting that this one takes the place of.
    pub excludes: Option<&'static str>,
}

type Applied<T> = Result<T, SettingError>;

/// The values that a setting takes, and how they get into and out of the core, which refuses the
/// others. A default is the paper's choice.
#[derive(Debug)]
pub(crate) enum Domain {
    Number {
        allowed: &'static str,
        /// None for a setting that is off unless it is given.
        default: Option<f64>,
        read: fn(&Algorithm) -> Option<f64>,
        apply: fn(Algorithm, f64) -> Applied<Algorithm>,
    },
    Name {
        names: &'static [&'static str],
        default: &'static str,
        read: fn(&Algorithm, Engine) -> &'static str,
        apply: fn(Algorithm, Engine, &str) -> Applied<(Algorithm, Engine)>,
    },
}

/// A setting's part in seeds and labels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// In every seed. An algorithm without crossover checks the value and stays as it is.
    Crossover,
    /// In a seed only where it departs from the paper, so that declaring one changes no seed.
    Variant,
    /// In no seed, and in a label only where nothing else tells two series apart.
    Simulation,
}

impl Declaration {
    pub(crate) fn of(key: &str) -> Option<&'static Self> {
        DECLARED.iter().find(|declared| declared.key == key)
    }

    /// As in labels and seeds.
    pub(crate) fn short_name(&self) -> String {
        let symbol = self
            .symbol
            .map(|[letter, index]| format!("{letter}_{index}"));
        symbol.unwrap_or_else(|| self.key.to_owned())
    }

    pub(crate) fn is_number(&self) -> bool {
        matches!(self.domain, Domain::Number { .. })
    }

    pub(crate) fn default(&self) -> Option<SettingValue> {
        match self.domain {
            Domain::Number { default, .. } => default.map(Into::into),
            Domain::Name { default, .. } => Some(default.into()),
        }
    }

    /// As in "a number from 0 to 1".
    pub(crate) fn allowed(&self) -> String {
        match self.domain {
            Domain::Number { allowed, .. } => format!("a number {allowed}"),
            Domain::Name { names, .. } => format!("one of {}", names.join(", ")),
        }
    }

    pub(crate) fn is_ignored_by(&self, algorithm: &Algorithm) -> bool {
        self.role == Role::Crossover && algorithm.crossover_probability() == 0.0
    }

    pub(super) fn read(&self, algorithm: &Algorithm, engine: Engine) -> Option<SettingValue> {
        match self.domain {
            Domain::Number { read, .. } => read(algorithm).map(Into::into),
            Domain::Name { read, .. } => Some(read(algorithm, engine).into()),
        }
    }

    /// The algorithm and the engine with this value, which must not be a formula.
    pub(crate) fn apply(
        &self,
        algorithm: Algorithm,
        engine: Engine,
        value: &SettingValue,
    ) -> Applied<(Algorithm, Engine)> {
        let unchanged = self.is_ignored_by(&algorithm).then(|| algorithm.clone());
        let (changed, engine) = match self.domain {
            Domain::Number { apply, .. } => {
                let number = value.number().unwrap_or(f64::NAN);
                (apply(algorithm, number)?, engine)
            }
            Domain::Name { apply, .. } => apply(algorithm, engine, &value.to_string())?,
        };
        Ok((unchanged.unwrap_or(changed), engine))
    }
}

impl PartialEq for Declaration {
    fn eq(&self, other: &Self) -> bool {
        self.key == other.key
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_declared_defaults_are_the_cores() {
        let algorithm = Algorithm::named("qd-ga", None).unwrap();
        for declared in DECLARED {
            let value = declared.read(&algorithm, Engine::default());
            assert_eq!(value, declared.default(), "{}", declared.key);
        }
    }

    #[test]
    fn a_refusal_states_the_declared_range() {
        for declared in DECLARED {
            let (wrong, allowed): (SettingValue, _) = match declared.domain {
                Domain::Number { allowed, .. } => ((-1.0).into(), allowed.to_owned()),
                Domain::Name { names, .. } => ("other".into(), names.join(", ")),
            };
            let refusal = declared.apply(Algorithm::qd_ea(), Engine::default(), &wrong);
            let message = refusal.unwrap_err().to_string();
            assert!(message.contains(&allowed), "{message}");
        }
    }
}
