//! What a results folder holds. `manifest.json` is this tree without the trials and traces, which
//! come from the journal.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::plan::{Key, Seed};
use crate::settings::{CellGroup, Claim, Design, FigureSettings, FitSettings, Milestone, Premise};
use crate::suite::InputGraph;
use crate::trials::{Trace, Trial};

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Results {
    /// The version of the folder's format.
    pub format: u32,
    /// The version of the random stream of each engine in use.
    pub streams: BTreeMap<String, u32>,
    /// The version of the program that planned the trials.
    pub program: String,
    pub seed: u64,
    /// The suite's file name. The folder keeps its text as `suite.toml`.
    pub suite_file: String,
    pub input_graphs: Vec<InputGraph>,
    /// Checksums of what a program's own algorithms and families do.
    pub own_code: BTreeMap<String, String>,
    pub experiments: Vec<Experiment>,
    pub claims: Vec<Claim>,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Experiment {
    pub name: String,
    pub fit: FitSettings,
    pub figures: FigureSettings,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub milestones: Vec<Milestone>,
    pub series: Vec<Series>,
}

/// One algorithm setting on one kind of graph, over the sizes.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Series {
    #[serde(flatten)]
    pub design: Design,
    /// Whether each trial has its own graph. Trials of one number then share it across the
    /// series that have the same family and parameters.
    pub fresh_graphs: bool,
    /// If an experiment has baselines, only pairs with one of them are compared.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub baseline: bool,
    /// What its trials are timed until, if `with_milestones` made it.
    #[serde(skip)]
    pub milestone: Option<Milestone>,
    /// In ascending order of `n`. Only files share one, and only until they are `pooled`.
    pub sizes: Vec<Size>,
}

impl Series {
    /// The design at one of its sizes, with a number in the place of each formula.
    pub(crate) fn at(&self, size: &Size) -> Design {
        let mut design = self.design.clone();
        for (parameter, _) in self.design.values() {
            if let Some(&number) = size.formula_values.get(&parameter.path()) {
                design.set(&parameter, number.into());
            }
        }
        design
    }
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Size {
    pub n: usize,
    /// The graph as `solve` takes it: `tree:40,arity=3`, or a file.
    pub graph: String,
    /// What the graph is, wherever it came from. Seeds derive from it.
    pub graph_identity: String,
    /// Names these trials in the journal.
    pub key: Key,
    /// Each trial's seed derives from this and its number.
    pub root_seed: Seed,
    /// Whether trial 0 is to be recorded from inside.
    pub traced: bool,
    /// The trials that the suite asks for.
    pub planned: u32,
    pub budget: Option<u64>,
    /// What the design's formulas give here, by each parameter's `path`.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub formula_values: BTreeMap<String, f64>,
    /// What the graph lacks of the theorems' premises. None for a built-in family, and in folders
    /// of the first release.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub unmet_premises: Option<Vec<Premise>>,
    /// Ascending.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub checkpoints: Vec<Checkpoint>,
    /// One for each of the experiment's milestones.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub milestones: Vec<GroupTimes>,
    /// The finished trials, by number. Fewer than `planned` in an unfinished folder.
    #[serde(skip)]
    pub trials: Vec<Trial>,
    /// The record from inside trial 0, if it is finished and was recorded.
    #[serde(skip)]
    pub trace: Option<Trace>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(transparent)]
pub(crate) struct Checkpoint {
    pub iteration: u64,
    /// The finished trials as they were then, by number, where that is known.
    #[serde(skip)]
    pub states: Vec<Trial>,
}

/// A milestone at one size.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(transparent)]
pub(crate) struct GroupTimes {
    pub group: CellGroup,
    /// The finished trials as if only these cells counted, by number, where that is known.
    #[serde(skip)]
    pub trials: Vec<Trial>,
}

/// Among trials in the order of their numbers.
pub(super) fn find_trial(trials: &[Trial], number: u32) -> Option<&Trial> {
    let place = trials.binary_search_by_key(&number, |one| one.number);
    trials.get(place.ok()?)
}

impl Size {
    pub(crate) fn trial(&self, number: u32) -> Option<&Trial> {
        find_trial(&self.trials, number)
    }

    /// Whether some finished trial ran before a checkpoint or milestone was asked for.
    pub(crate) fn lacks_probes(&self) -> bool {
        let within_budget = |one: &&Checkpoint| self.budget.is_none_or(|end| one.iteration <= end);
        let states = self.checkpoints.iter().filter(within_budget);
        let mut known =
            (states.map(|one| &one.states)).chain(self.milestones.iter().map(|one| &one.trials));
        known.any(|known| known.len() < self.trials.len())
    }

    /// The mean of m, Δ or ℓ over the trials' graphs. None without trials, or if one lacks it.
    pub(crate) fn mean_of(&self, quantity: fn(&Trial) -> Option<u32>) -> Option<f64> {
        let values = self
            .trials
            .iter()
            .map(|trial| quantity(trial).map(f64::from));
        let sum = values.sum::<Option<f64>>()?;
        (!self.trials.is_empty()).then(|| sum / self.trials.len() as f64)
    }
}

impl Results {
    /// Every size of every series, in the order of `trials.csv`.
    pub(crate) fn sizes(&self) -> impl Iterator<Item = (&Experiment, &Series, &Size)> {
        self.experiments.iter().flat_map(|experiment| {
            let all = experiment.series.iter();
            all.flat_map(move |series| {
                series
                    .sizes
                    .iter()
                    .map(move |size| (experiment, series, size))
            })
        })
    }
}
