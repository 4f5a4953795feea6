//! How long further trials of a series would take, by the estimate that plans a run.

use crate::analysis::Extension;
use crate::catalog::Catalog;
use crate::results::Series;
use crate::settings::{SettingValue, round_down};

/// On one core. None for graph files, a program's own code, and sizes that cannot be run.
pub(in crate::analysis) fn seconds(extension: &Extension, series: &Series) -> Option<f64> {
    let at_size = |&n: &usize| {
        let own = series.sizes.iter().find(|size| size.n == n);
        // Censored trials would run again, with a higher budget.
        let finished = own.map_or(0, |size| size.trials.iter().filter(|it| it.solved).count());
        Some(extension.trials.saturating_sub(finished) as f64 * of_one_trial(series, n)?)
    };
    extension.sizes.iter().map(at_size).sum()
}

fn of_one_trial(series: &Series, n: usize) -> Option<f64> {
    let (catalog, design) = (Catalog::default(), &series.design);
    let at_n = |value: &SettingValue| match value {
        SettingValue::Formula(formula) => formula.at(n).into(),
        other => other.clone(),
    };
    let mut setting = catalog.setting(&design.algorithm).ok()?;
    for (declared, value) in design.settings.iter() {
        setting = setting.with(declared, &at_n(value)).ok()?;
    }
    let name = design.family.as_ref()?;
    let family = catalog.family(name, &[]).ok()?;
    let mut parameters = Vec::new();
    for (key, value) in &design.graph_parameters {
        let number = at_n(value).number()?;
        let whole = family.takes_whole(key).then(|| round_down(number));
        parameters.push((key.as_str(), whole.unwrap_or(number)));
    }
    let source = catalog.family(name, &parameters).ok()?.member(n).ok()?;
    Some(setting.estimate(source.outline(), None).seconds)
}
