//! A suite's `[[experiment]]` tables.

use std::collections::BTreeMap;

use super::document::{Table, Value};
use super::graphs::Graphs;
use super::numbers::Amount;
use super::probes::Probing;
use super::sizes::TrialCounts;
use super::variants::Variant;
use super::{Case, Experiment, Loader, Series, presentation, selection};
use crate::error::Result;
use crate::settings::{
    DECLARED, Design, FigureKind, FigureSettings, Milestone, Parameter, Probes, SettingValue,
};

/// The keys that tell an experiment's series on one graph apart. A claim picks series by them.
pub(super) fn swept_keys() -> Vec<&'static str> {
    let declared = DECLARED.iter().map(|declared| declared.key);
    ["algorithm"].into_iter().chain(declared).collect()
}

/// The keys that the top of a suite may set for all its experiments, after a table's `own`.
pub(super) fn keys_after(own: &[&'static str]) -> Vec<&'static str> {
    let rest = ["budget", "baseline", "bounds", "fit", "figures", "trace"];
    let (first, probes) = (["graph", "sizes", "trials"], ["checkpoints", "milestones"]);
    [own, &first, &swept_keys(), &rest, &probes].concat()
}

impl Loader<'_> {
    pub(super) fn experiment(
        &mut self,
        value: Value,
        top: &Table,
        earlier: &[Experiment],
    ) -> Result<Experiment> {
        let own = value.table()?;
        if let Some(seed) = own.get("seed") {
            return Err(seed.refuse("a suite has one `seed`; move it above the first experiment"));
        }
        let own = own.only("an experiment", &keys_after(&["name"]))?;
        let named = own.require("name", "\"crossover-on-kn\"")?;
        let name = super::name(named)?;
        let table = Table {
            place: own.place,
            entries: [&own.entries[..], &top.entries].concat(),
        };

        let probing = Probing::read(&table)?;
        let milestones = probing.milestones()?;
        let taken = earlier
            .iter()
            .flat_map(|one| names(&one.name, &one.milestones));
        let own_names = names(&name, &milestones);
        if let Some(name) = taken.into_iter().find(|other| own_names.contains(other)) {
            return Err(named.refuse(format!("two experiments are named `{name}`; rename one")));
        }

        let variants = self.variants(&table)?;
        let counts = TrialCounts::default().with(top.get("trials"))?;
        let common = Common {
            table: &table,
            budget: table.read("budget", budget)?,
            counts: counts.with(own.get("trials"))?,
        };
        let all_graphs = self.graphs(&own, &table)?;
        Self::check_series(value, variants.len() * all_graphs.len())?;

        let mut series = Vec::new();
        for graphs in &all_graphs {
            for variant in &variants {
                let mut one = common.series(variant, graphs)?;
                self.count_in(table.get("trials").unwrap_or(value), &one)?;
                for case in &mut one.cases {
                    case.probes = probing.on(&case.source)?;
                    let place = table.get("checkpoints").unwrap_or(value);
                    self.count_probes(place, &case.probes, case.trials)?;
                }
                series.push(one);
            }
        }
        for place in table
            .read("baseline", |value| selection::baseline(value, &series))?
            .unwrap_or_default()
        {
            series[place].baseline = true;
        }
        let figures = |table: &Table| table.read("figures", presentation::figures);
        let inherited = figures(top)?.unwrap_or_default();
        let figures = figures(&own)?.unwrap_or_default().or(&inherited);
        let trace = table.read("trace", Value::flag)?;
        if trace.unwrap_or_else(|| draws_traces(&figures)) {
            series.iter_mut().for_each(|one| mark_trace(one, &figures));
        }
        Ok(Experiment {
            name,
            fit: presentation::fit(&table, &series)?,
            figures,
            milestones,
            series,
        })
    }
}

/// The analysis lists each milestone as a further experiment, whose name is then taken too.
fn names(experiment: &str, milestones: &[Milestone]) -> Vec<String> {
    let further = milestones.iter().map(|one| one.experiment_name(experiment));
    further.chain([experiment.to_owned()]).collect()
}

fn budget(value: Value) -> Result<Amount> {
    value.amount("one whole number of iterations, such as 1e12")
}

/// What all series of an experiment have.
struct Common<'a> {
    table: &'a Table<'a>,
    budget: Option<Amount<'a>>,
    counts: TrialCounts,
}

impl Common<'_> {
    fn series(&self, variant: &Variant, graphs: &Graphs) -> Result<Series> {
        let design = Design {
            algorithm: variant.base.name.clone(),
            settings: variant.settings.clone(),
            family: graphs.family.clone(),
            graph_parameters: graphs.parameters.clone(),
            graph_name: graphs.name.clone(),
        };
        let (place, mut cases) = (self.table.place, Vec::new());
        for (size, source) in &graphs.members {
            let n = source.nodes();
            let setting = variant.at(n, self.table.get("engine").unwrap_or(place))?;
            let budget = self.budget.as_ref();
            let budget = budget.map(|one| one.count_at(n, 1..=u64::MAX));
            if budget.is_none() && source.needs_budget(&setting.algorithm) {
                return Err(place.refuse(format!(
                    "`{setting}` may never finish on {}, which has a cycle of zero weight; give \
                     the experiment a budget, as in budget = 1e9",
                    source.text()
                )));
            }
            let formula_value = |(parameter, value): (Parameter, &SettingValue)| {
                let number = match (value, &parameter) {
                    (SettingValue::Formula(_), Parameter::OfAlgorithm(declared)) => {
                        setting.settings().number(declared.key)
                    }
                    (SettingValue::Formula(_), Parameter::OfFamily(key)) => source.parameter(key),
                    _ => None,
                };
                Some((parameter.path(), number?))
            };
            cases.push(Case {
                formula_values: BTreeMap::from_iter(design.values().filter_map(formula_value)),
                setting,
                source: source.clone(),
                budget: budget.transpose()?,
                trials: self.counts.at(*size),
                traced: false,
                probes: Probes::default(),
            });
        }
        Ok(Series {
            design,
            baseline: false,
            cases,
        })
    }
}

/// One trial of a series is recorded from inside, at the size which the figures show.
fn mark_trace(series: &mut Series, figures: &FigureSettings) {
    let wanted = figures.n.unwrap_or(usize::MAX);
    let cases = series.cases.iter_mut();
    if let Some(nearest) = cases.min_by_key(|case| case.source.nodes().abs_diff(wanted)) {
        nearest.traced = true;
    }
}

fn draws_traces(figures: &FigureSettings) -> bool {
    let kinds = [
        FigureKind::Progress,
        FigureKind::Phases,
        FigureKind::Archive,
    ];
    kinds.into_iter().any(|kind| figures.wants_kind(kind))
}
