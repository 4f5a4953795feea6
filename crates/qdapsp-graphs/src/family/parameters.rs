//! Families by name, and their parameters as numbers.

use super::{Family, FamilyError};

const DEFAULT_ARITY: u64 = 2;
const DEFAULT_DEGREE: f64 = 4.0;
const DEFAULT_MAX_WEIGHT: u64 = 100;
/// Beyond 2⁵³, a number no longer says which whole number was meant.
const LARGEST_WHOLE: f64 = 9e15;

impl Family {
    /// The parameters that take only whole numbers, in whichever family has them.
    pub const WHOLE_PARAMETERS: &[&str] = &["chain", "arity", "max_weight", "instance"];

    /// The family of this name. Parameters that are not given take their defaults: `arity` 2,
    /// `degree` 4 and `max_weight` 100.
    ///
    /// ```
    /// use qdapsp_graphs::Family;
    ///
    /// let family = Family::named("tree", &[("arity", 3.0)])?;
    /// assert_eq!(family.parameters(), [("arity", 3.0)]);
    /// assert!(Family::named("tree", &[("density", 0.5)]).is_err());
    /// # Ok::<(), qdapsp_graphs::FamilyError>(())
    /// ```
    pub fn named(name: &str, parameters: &[(&str, f64)]) -> Result<Self, FamilyError> {
        let given = Given(parameters);
        let (family, known): (Self, &[&str]) = match name.to_lowercase().replace('_', "-").as_str()
        {
            "kn" => (Self::Kn, &[]),
            "bipartite" => (Self::Bipartite, &[]),
            "path" => (Self::Path, &[]),
            "cycle" => (Self::Cycle, &[]),
            "grid" => (Self::Grid, &[]),
            "doerr-theile" => {
                let chain = given.whole("chain", 1)?.map(|chain| chain as usize);
                (Self::DoerrTheile { chain }, &["chain"])
            }
            "tree" => {
                let arity = given.whole("arity", 1)?.unwrap_or(DEFAULT_ARITY) as usize;
                (Self::Tree { arity }, &["arity"])
            }
            "random" => (
                given.random()?,
                &["density", "degree", "max_weight", "instance"],
            ),
            _ => return Err(unknown("family", name, Self::NAMES)),
        };
        for (place, (key, _)) in parameters.iter().enumerate() {
            if !known.contains(key) {
                return Err(unknown(&format!("parameter of `{name}`"), key, known));
            } else if parameters[..place].iter().any(|(other, _)| other == key) {
                return Err(FamilyError(format!("`{key}` is given twice; keep one")));
            }
        }
        Ok(family)
    }

    /// The parameters in force, such that [`Family::named`] gives this family again.
    pub fn parameters(&self) -> Vec<(&'static str, f64)> {
        match *self {
            Self::DoerrTheile { chain: Some(chain) } => vec![("chain", chain as f64)],
            Self::Tree { arity } => vec![("arity", arity as f64)],
            Self::Random {
                density,
                degree,
                max_weight,
                instance,
            } => {
                let arcs = density.map_or(("degree", degree), |density| ("density", density));
                let mut parameters = vec![arcs, ("max_weight", max_weight as f64)];
                parameters.extend(instance.map(|instance| ("instance", instance as f64)));
                parameters
            }
            _ => Vec::new(),
        }
    }
}

struct Given<'a>(&'a [(&'a str, f64)]);

impl Given<'_> {
    fn number(
        &self,
        key: &str,
        wanted: &str,
        valid: impl Fn(f64) -> bool,
    ) -> Result<Option<f64>, FamilyError> {
        match self.0.iter().find(|(name, _)| *name == key) {
            Some(&(_, value)) if !valid(value) => Err(FamilyError(format!(
                "`{key}` must be {wanted}, not {value}"
            ))),
            found => Ok(found.map(|&(_, value)| value)),
        }
    }

    fn whole(&self, key: &str, least: u32) -> Result<Option<u64>, FamilyError> {
        debug_assert!(Family::WHOLE_PARAMETERS.contains(&key));
        let wanted = format!("a whole number from {least} to {LARGEST_WHOLE:e}");
        let valid = |x: f64| x.fract() == 0.0 && (least.into()..=LARGEST_WHOLE).contains(&x);
        Ok(self.number(key, &wanted, valid)?.map(|value| value as u64))
    }

    fn random(&self) -> Result<Family, FamilyError> {
        let density = self.number("density", "from 0 to 1", |x| (0.0..=1.0).contains(&x))?;
        let degree = self.number("degree", "at least 1", |x| x >= 1.0 && x.is_finite())?;
        if density.is_some() && degree.is_some() {
            return Err(FamilyError(
                "`density` and `degree` set the same thing; keep one".to_owned(),
            ));
        }
        Ok(Family::Random {
            density,
            degree: degree.unwrap_or(DEFAULT_DEGREE),
            max_weight: self.whole("max_weight", 1)?.unwrap_or(DEFAULT_MAX_WEIGHT),
            instance: self.whole("instance", 0)?,
        })
    }
}

fn unknown(what: &str, name: &str, known: &[&str]) -> FamilyError {
    let nearest = known
        .iter()
        .find(|candidate| strsim::jaro_winkler(name, candidate) > 0.85);
    let remedy = match nearest {
        Some(nearest) => format!("did you mean `{nearest}`?"),
        None if known.is_empty() => "it has none".to_owned(),
        None => format!("choose from {}", known.join(", ")),
    };
    FamilyError(format!("`{name}` is not a {what}; {remedy}"))
}
