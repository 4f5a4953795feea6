//! Labels that say what tells the series of an experiment apart.

use super::Series;
use crate::settings::{Declaration, Label, Parameter, Part, Role};

/// What files are called unless the suite names them.
const FILES: &str = "graph files";

/// The algorithm, whatever departs from the paper, and whatever varies within the experiment.
pub(crate) fn labels(all: &[Series]) -> Vec<Label> {
    let several_kinds = all.iter().any(|one| graphs(one) != graphs(&all[0]));
    let label = |series: &Series| {
        let mut parts = algorithm(series, |declared| {
            let mut rivals = all.iter().filter(|rival| has_use_for(rival, declared));
            rivals.any(|rival| rival.design.settings.departs(declared))
        });
        parts.extend(several_kinds.then(|| graphs(series)));
        parts.extend(family_parameters(series, Some(all)));
        Label(parts)
    };
    with_engines(Vec::from_iter(all.iter().map(|one| (label(one), one))))
}

/// The algorithm with all its settings, and nothing about the graphs.
pub(crate) fn setting_labels(all: &[&Series]) -> Vec<Label> {
    let label = |series: &Series| {
        Label(algorithm(series, |declared| {
            declared.role == Role::Crossover || series.design.settings.departs(declared)
        }))
    };
    with_engines(Vec::from_iter(all.iter().map(|&one| (label(one), one))))
}

/// As in `tree, arity=3`. A name from the suite stands for the parameters that do not vary.
pub(crate) fn graphs_label(series: &Series, all: &[Series]) -> Label {
    let rivals = series.design.graph_name.as_ref().map(|_| all);
    Label([vec![graphs(series)], family_parameters(series, rivals)].concat())
}

/// The family with all its parameters, whatever the suite calls it. None for files.
pub(crate) fn family_label(series: &Series) -> Option<Label> {
    let family = family(series.design.family.as_ref()?);
    Some(Label(
        [vec![family], family_parameters(series, None)].concat(),
    ))
}

fn has_use_for(series: &Series, declared: &Declaration) -> bool {
    declared.role != Role::Crossover || series.design.algorithm != "qd-ea"
}

fn algorithm(series: &Series, shown: impl Fn(&Declaration) -> bool) -> Vec<Part> {
    let settings = settings(series, |declared| {
        declared.role != Role::Simulation && has_use_for(series, declared) && shown(declared)
    });
    [
        vec![Part::Algorithm(series.design.algorithm.clone())],
        settings,
    ]
    .concat()
}

fn settings(series: &Series, shown: impl Fn(&Declaration) -> bool) -> Vec<Part> {
    let all = series.design.settings.iter();
    all.filter(|(declared, _)| shown(declared))
        .map(|(declared, value)| Part::Value(Parameter::OfAlgorithm(declared), value.clone()))
        .collect()
}

/// Adds the engine where nothing else tells two series apart.
fn with_engines(plain: Vec<(Label, &Series)>) -> Vec<Label> {
    let engine = |series| settings(series, |declared| declared.role == Role::Simulation);
    let distinct = |(label, series): &(Label, _)| {
        let (own, mut label) = (engine(*series), label.clone());
        if (plain.iter()).any(|(other, rival)| *other == label && engine(rival) != own) {
            label.0.extend(own);
        }
        label
    };
    plain.iter().map(distinct).collect()
}

fn graphs(series: &Series) -> Part {
    let design = &series.design;
    match (&design.graph_name, &design.family, &series.sizes[..]) {
        (Some(name), ..) => Part::Graphs(name.clone()),
        (_, Some(name), _) => family(name),
        (.., [only]) if !series.fresh_graphs => Part::Graphs(only.graph.clone()),
        _ => Part::Graphs(FILES.to_owned()),
    }
}

fn family(name: &str) -> Part {
    Part::Graphs(match name {
        "doerr-theile" => format!("{name} (a reconstruction)"),
        _ => name.to_owned(),
    })
}

/// Given `rivals`, only those in which one on the same kind of graph differs.
fn family_parameters(series: &Series, rivals: Option<&[Series]>) -> Vec<Part> {
    let design = &series.design;
    let parameters = design.graph_parameters.iter().filter(|&(key, value)| {
        rivals.is_none_or(|rivals| {
            rivals.iter().map(|rival| &rival.design).any(|rival| {
                (&rival.family, &rival.graph_name) == (&design.family, &design.graph_name)
                    && rival.graph_parameters.get(key) != Some(value)
            })
        })
    });
    parameters
        .map(|(key, value)| Part::Value(Parameter::OfFamily(key.clone()), value.clone()))
        .collect()
}
