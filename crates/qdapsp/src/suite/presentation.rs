//! The keys that say how results are fitted and drawn: `bounds`, `fit` and `figures`.

use std::collections::HashSet;

use serde::Deserialize;
use toml::Spanned;
use toml::de::{DeValue, ValueDeserializer};

use super::document::{Table, Value};
use super::{Series, sizes};
use crate::catalog::{Source, plain_key};
use crate::error::Result;
use crate::settings::{Abscissa, Bound, FigureSettings, FitSettings};
use crate::words::unknown;

pub(super) fn fit(settings: &Table, series: &[Series]) -> Result<FitSettings> {
    let bounds = settings.read_each("bounds", |value| bound(value, series))?;
    let mut fit = FitSettings {
        bounds: Some(bounds).filter(|bounds| !bounds.is_empty()),
        ..FitSettings::default()
    };
    let mut against = None;
    // The suite's table first, and then the experiment's over it.
    for &(_, value) in settings
        .entries
        .iter()
        .rev()
        .filter(|(key, _)| key == "fit")
    {
        let table = value
            .table()?
            .only("`fit`", &["from", "to", "margin", "against"])?;
        fit.from = table.read("from", sizes::size)?.or(fit.from);
        fit.to = table.read("to", sizes::size)?.or(fit.to);
        fit.margin = table.read("margin", Value::number)?.or(fit.margin);
        against = table.get("against").or(against);
        value.blame(fit.check())?;
    }
    for value in against.map(Value::each).transpose()?.unwrap_or_default() {
        let abscissa = abscissa(value, series)?;
        if !fit.against.contains(&abscissa) {
            fit.against.push(abscissa);
        }
    }
    Ok(fit)
}

/// Refuses what the experiment does not vary.
fn abscissa(value: Value, series: &[Series]) -> Result<Abscissa> {
    let first = &series[0];
    let designs = || series.iter().map(|one| &one.design);
    let mut known = vec![Abscissa::Arcs, Abscissa::MaxDegree, Abscissa::Ell];
    for parameter in designs().flat_map(|design| design.quantities()) {
        let mut values = designs().filter_map(|design| design.get(&parameter));
        let swept = values
            .next()
            .is_some_and(|one| values.any(|other| other != one));
        let abscissa = Abscissa::Parameter(parameter);
        if swept && !known.contains(&abscissa) {
            known.push(abscissa);
        }
    }
    let name = |abscissa: &Abscissa| match abscissa {
        Abscissa::Parameter(parameter) => plain_key(parameter.key()),
        _ => abscissa.to_string(),
    };
    let (typed, names) = (
        plain_key(value.text()?),
        Vec::from_iter(known.iter().map(name)),
    );
    // A parameter of a program's own family wins over a variable of the same name.
    let Some(place) = names.iter().rposition(|name| *name == typed) else {
        let what = "a number that this experiment sweeps, or a property of its graphs";
        return Err(value.refuse(unknown(what, &typed, &names)));
    };
    let on_one_graph = series
        .iter()
        .all(|one| (one.sources().map(Source::identity)).eq(first.sources().map(Source::identity)));
    match known.swap_remove(place) {
        parameter @ Abscissa::Parameter(_) => Ok(parameter),
        _ if on_one_graph => Err(value.refuse(format!(
            "`{typed}` cannot vary, as all series have the same graphs; sweep a parameter of the \
             family, as in {{ family = \"doerr-theile\", chain = [4, 8, 16] }}"
        ))),
        of_graphs => Ok(of_graphs),
    }
}

/// A bound that has a value on all graphs of these series.
pub(super) fn bound<'s>(value: Value, on: impl IntoIterator<Item = &'s Series>) -> Result<Bound> {
    let bound: Bound = value.blame(value.text()?.parse())?;
    let mut checked = HashSet::new();
    let sources = on.into_iter().flat_map(Series::sources);
    for source in sources.filter(|source| checked.insert(source.identity())) {
        if bound.needs_ell() && source.has_zero_weight_cycle() {
            return Err(value.refuse(format!(
                "the bound `{bound}` needs ell, which is unknown because {} has a cycle of zero \
                 weight; use a bound without ell",
                source.text()
            )));
        }
        value.blame(bound.check_at(source.nodes(), source.outline().arcs))?;
    }
    Ok(bound)
}

pub(super) fn figures(value: Value) -> Result<FigureSettings> {
    let table = value.table()?;
    let plain = ValueDeserializer::from(in_lower_case(value.raw, "figures"));
    FigureSettings::deserialize(plain).map_err(|error| {
        let span = error.span().unwrap_or(value.raw.span());
        // serde quotes the stray name first, and then those that it knows.
        let names = Vec::from_iter(error.message().split('`').skip(1).step_by(2));
        match names.split_first() {
            Some((name, known)) if error.message().starts_with("unknown") => {
                let message = unknown("known in `figures`", name, known);
                value.document.refuse(span, message)
            }
            _ => {
                let mut entries = table.entries.iter().rev();
                let holder = entries.find(|(_, one)| one.raw.span().start <= span.start);
                let key = holder.map_or("figures", |(key, _)| key);
                (value.document).refuse(span, in_plain_words(key, error.message()))
            }
        }
    })
}

/// serde says what it expected in Rust's terms, as in "invalid type: string, expected usize".
fn in_plain_words(key: &str, message: &str) -> String {
    let Some((_, expected)) = message.rsplit_once(", expected ") else {
        return message.to_owned();
    };
    let wanted = match expected {
        "usize" | "u32" | "u64" => "a whole number from 0, without quotes",
        "f64" => "a number, without quotes",
        "a boolean" => "true or false, without quotes",
        "a string" => "text in quotes",
        "a sequence" => "a list, as in [\"a\", \"b\"]",
        "a map" => "a table, as in { key = \"text\" }",
        other => other,
    };
    format!("`{key}` needs {wanted}")
}

/// Lowers the keys and the names of choices, and leaves the user's own texts.
fn in_lower_case<'a>(raw: &Spanned<DeValue<'a>>, key: &str) -> Spanned<DeValue<'a>> {
    let lowered = match (raw.get_ref(), key) {
        (_, "labels") => return raw.clone(),
        (DeValue::String(text), "kinds" | "formats" | "font" | "width" | "height") => {
            DeValue::String(text.to_lowercase().into())
        }
        (DeValue::Array(items), _) => {
            DeValue::Array(items.iter().map(|item| in_lower_case(item, key)).collect())
        }
        (DeValue::Table(table), _) => {
            DeValue::Table(FromIterator::from_iter(table.iter().map(|(key, value)| {
                let plain = plain_key(key.get_ref());
                let value = in_lower_case(value, &plain);
                (Spanned::new(key.span(), plain.into()), value)
            })))
        }
        _ => return raw.clone(),
    };
    Spanned::new(raw.span(), lowered)
}
