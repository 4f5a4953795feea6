//! A results folder's trials and fits as values, for programs.

use std::path::Path;

use crate::analysis::{self, BoundFit, ClaimRow, Estimated, Interval, SeriesAnalysis, SizeSummary};
use crate::error::Error;
use crate::results::{self, Series, Size};
use crate::settings::{Design, SettingValue};

/// What a run found. The fields mean what those of `trials.csv` and `fits.json` do.
///
/// ```
/// use qdapsp::{Findings, Harness};
///
/// let suite = r#"
///     [[experiment]]
///     name = "rare-crossover"
///     graph = { family = "kn" }
///     sizes = [8, 16, 32]
///     algorithm = "qd-ga"
///     crossover_probability = "1/n"
///     trials = 20
///     figures = { kinds = [] }
/// "#;
/// let folder = tempfile::tempdir()?;
/// Harness::new().run_text(suite, &folder)?;
///
/// let series = &Findings::read(&folder)?.series[0];
/// assert_eq!(series.trials.len(), 60);
/// assert_eq!(series.sizes[1].number("crossover_probability"), Some(0.0625));
/// assert!(series.exponent.is_some_and(|exponent| exponent.value > 3.0));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Findings {
    /// Of all experiments, in the suite's order, and then of their milestones.
    pub series: Vec<SeriesFindings>,
    /// One for each name of a claim.
    pub claims: Vec<ClaimFindings>,
    /// The same for the claims with `expect = "against"`.
    pub controls: Vec<ClaimFindings>,
}

/// One setting of an algorithm on one kind of graph, over the sizes.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct SeriesFindings {
    /// The experiment's name.
    pub experiment: String,
    /// The milestone that its trials are timed until, if not until all cells are optimal.
    pub milestone: Option<String>,
    /// Tells the series from the others of its experiment, as in `qd-ga, p_c=0.25`.
    pub label: String,
    /// The algorithm's name.
    pub algorithm: String,
    /// None for graphs from files.
    pub family: Option<String>,
    /// The finished trials, in the order of `trials.csv`.
    pub trials: Vec<FinishedTrial>,
    /// In ascending order of n.
    pub sizes: Vec<SizeFindings>,
    /// The slope of log mean time against log n. None with fewer than two sizes to fit.
    pub exponent: Option<Measured>,
    /// The fit against each of the experiment's bounds.
    pub bounds: Vec<BoundFindings>,
    /// What a reader must know before quoting the fits, as sentences.
    pub warnings: Vec<String>,
}

/// A row of `trials.csv`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FinishedTrial {
    /// The number of nodes.
    pub n: usize,
    /// As `solve` takes it.
    pub graph: String,
    /// Counts from 0 on each `graph`.
    pub number: u32,
    /// As `solve --seed` takes it.
    pub seed: String,
    /// The optimisation time, or the budget if the trial is censored.
    pub iterations: u64,
    /// False if the trial is censored.
    pub solved: bool,
    /// m.
    pub arcs: usize,
    /// Δ.
    pub max_degree: usize,
    /// ℓ. None if a cycle has zero weight.
    pub ell: Option<usize>,
    /// The reachable pairs. This and the counts below are None where they were not recorded.
    pub cells: Option<usize>,
    /// The cells that hold a path at the trial's end.
    pub filled: Option<usize>,
    /// Those that hold a shortest one.
    pub optimal: Option<usize>,
    /// The cells that a mutation made optimal.
    pub optimal_by_mutation: Option<usize>,
    /// The cells that a crossover made optimal.
    pub optimal_by_crossover: Option<usize>,
}

/// A series at one size.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct SizeFindings {
    /// The number of nodes.
    pub n: usize,
    /// In iterations.
    pub budget: Option<u64>,
    /// The mean time. None without trials, or if any is censored.
    pub mean: Option<Measured>,
    /// None where censoring hides it.
    pub median: Option<f64>,
    /// Whether the exponent and the drifts rest on this size.
    pub fitted: bool,
    design: Design,
}

/// A series against one bound.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct BoundFindings {
    /// As the suite gives it.
    pub bound: String,
    /// The c of the fitted curve c · bound.
    pub constant: Option<Measured>,
    /// The slope of log(mean time / bound) against log n.
    pub drift: Option<Measured>,
    /// `matches`, `grows-slower`, `grows-faster` or `undecided`.
    pub verdict: &'static str,
}

/// All claims of one name.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ClaimFindings {
    /// As the suite gives it.
    pub name: String,
    /// `consistent`, `consistent-but-loose`, `undecided` or `against`.
    pub outcome: String,
}

/// An estimate with its uncertainty.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Measured {
    /// The estimate.
    pub value: f64,
    /// The ends of its 95% interval. None where the trials show no spread.
    pub interval: Option<(f64, f64)>,
}

impl Findings {
    /// Analyses a results folder, finished or not, and writes nothing.
    ///
    /// # Errors
    /// If the folder is missing, damaged, or from a newer release.
    pub fn read(folder: impl AsRef<Path>) -> Result<Self, Error> {
        let results = results::load(folder.as_ref())?;
        let results = results.with_milestones();
        let analysis = analysis::analyse(&results.pooled());
        let mut series = Vec::new();
        for (experiment, found) in results.experiments.iter().zip(&analysis.experiments) {
            let pairs = experiment.series.iter().zip(&found.series);
            series.extend(pairs.map(|pair| SeriesFindings::of(&experiment.name, pair.0, pair.1)));
        }
        let found = |row: ClaimRow| ClaimFindings {
            name: row.name,
            outcome: (serde_json::json!(row.outcome).as_str().unwrap_or_default()).to_owned(),
        };
        Ok(Self {
            series,
            claims: analysis.claims.into_iter().map(found).collect(),
            controls: analysis.controls.into_iter().map(found).collect(),
        })
    }
}

impl SeriesFindings {
    fn of(experiment: &str, series: &Series, found: &SeriesAnalysis) -> Self {
        let growth = &found.growth;
        let sizes = series.sizes.chunk_by(|a, b| a.n == b.n).zip(&found.sizes);
        Self {
            experiment: experiment.to_owned(),
            milestone: series.milestone.as_ref().map(|one| one.name.clone()),
            label: found.label.to_string(),
            algorithm: series.design.algorithm.clone(),
            family: series.design.family.clone(),
            trials: series.sizes.iter().flat_map(FinishedTrial::all).collect(),
            sizes: Vec::from_iter(
                sizes.map(|(one, found)| SizeFindings::of(series, &one[0], found)),
            ),
            exponent: Measured::of(growth.exponent, growth.exponent_interval),
            bounds: growth.bounds.iter().map(BoundFindings::of).collect(),
            warnings: growth.warnings.iter().map(ToString::to_string).collect(),
        }
    }
}

impl FinishedTrial {
    fn all(size: &Size) -> impl Iterator<Item = Self> {
        size.trials.iter().map(|trial| Self {
            n: size.n,
            graph: size.graph.clone(),
            number: trial.number,
            seed: size.root_seed.of_trial(trial.number).to_string(),
            iterations: trial.iterations,
            solved: trial.solved,
            arcs: trial.arcs as usize,
            max_degree: trial.max_degree as usize,
            ell: trial.ell.map(|ell| ell as usize),
            cells: trial.cells.map(|cells| cells as usize),
            filled: trial.counts.map(|counts| counts.filled as usize),
            optimal: trial.counts.map(|counts| counts.optimal as usize),
            optimal_by_mutation: trial.counts.map(|counts| counts.by_mutation as usize),
            optimal_by_crossover: trial.counts.map(|counts| counts.by_crossover as usize),
        })
    }
}

impl SizeFindings {
    fn of(series: &Series, size: &Size, summary: &SizeSummary) -> Self {
        let measured = |mean: Estimated| Measured::of(Some(mean.value), mean.interval);
        Self {
            n: size.n,
            budget: size.budget,
            mean: summary.mean.and_then(measured),
            median: summary.median,
            fitted: summary.fitted,
            design: series.at(size),
        }
    }

    /// A number by its key in a suite, such as `crossover_probability` or `graph.degree`. A
    /// formula gives its value at this size.
    pub fn number(&self, key: &str) -> Option<f64> {
        self.value(key)?.number()
    }

    /// The choice for a key such as `ties` or `engine`.
    pub fn choice(&self, key: &str) -> Option<&str> {
        self.value(key)?.name()
    }

    fn value(&self, key: &str) -> Option<&SettingValue> {
        let mut values = self.design.values();
        values.find_map(|(parameter, value)| (parameter.path() == key).then_some(value))
    }
}

impl BoundFindings {
    fn of(fit: &BoundFit) -> Self {
        Self {
            bound: fit.bound.to_string(),
            constant: Measured::of(fit.constant, fit.constant_interval),
            drift: Measured::of(fit.drift, fit.drift_interval),
            verdict: fit.verdict.name(),
        }
    }
}

impl Measured {
    fn of(value: Option<f64>, interval: Option<Interval>) -> Option<Self> {
        Some(Self {
            value: value?,
            interval: interval.map(|ends| (ends.low, ends.high)),
        })
    }
}
