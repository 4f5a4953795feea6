//! The ways to give a number: as it is, by a formula in n, or as one of a range.

use std::fmt::Display;
use std::ops::RangeInclusive;

use super::document::{Table, Value};
use crate::error::Result;
use crate::settings::{Formula, SettingValue, round_down};

const MOST_IN_A_RANGE: usize = 10_000;

/// A number for each size, with the place that gives it.
#[derive(Clone)]
pub(super) struct Amount<'a> {
    pub place: Value<'a>,
    origin: Origin,
    /// Whether it is rounded down, unless it was typed: a typed fraction is a mistake.
    whole: bool,
}

#[derive(Clone)]
enum Origin {
    Typed(f64),
    /// By a range, or by a formula without n.
    Computed(f64),
    Formula(Formula),
}

impl<'a> Value<'a> {
    /// A number or a formula. `wanted` is what the key takes, as in "a number from 0 to 1".
    pub(super) fn amount(self, wanted: &str) -> Result<Amount<'a>> {
        let origin = match (self.number(), self.text()) {
            (Ok(number), _) => Origin::Typed(number),
            (_, Ok(text)) => {
                let formula: Formula = self.blame(text.parse())?;
                (formula.constant()).map_or(Origin::Formula(formula), Origin::Computed)
            }
            _ => return Err(self.must_be(format!("{wanted}, or a formula in n in quotes"))),
        };
        Ok(Amount::new(self, origin))
    }

    /// A number, a formula, a range, or a list of those.
    pub(super) fn amounts(self, wanted: &str) -> Result<Vec<Amount<'a>>> {
        self.amounts_at(wanted, None)
    }

    /// The same for one size, if that is given, so that a range too may depend on n.
    pub(super) fn amounts_at(self, wanted: &str, n: Option<usize>) -> Result<Vec<Amount<'a>>> {
        let mut all = Vec::new();
        for item in self.each()? {
            if item.is_table() {
                let numbers = range(item, n)?.into_iter();
                all.extend(numbers.map(|number| Amount::new(item, Origin::Computed(number))));
            } else {
                all.push(item.amount(wanted)?);
            }
            if all.len() > MOST_IN_A_RANGE {
                return Err(too_many(self));
            }
        }
        Ok(all)
    }
}

impl<'a> Amount<'a> {
    fn new(place: Value<'a>, origin: Origin) -> Self {
        Self {
            place,
            origin,
            whole: false,
        }
    }

    pub(super) fn rounded_down_if(self, whole: bool) -> Self {
        Self { whole, ..self }
    }

    /// As a series holds it.
    pub(super) fn value(&self) -> SettingValue {
        match &self.origin {
            Origin::Formula(formula) => SettingValue::Formula(formula.clone()),
            _ => self.at(0).into(),
        }
    }

    pub(super) fn depends_on_n(&self) -> bool {
        matches!(self.origin, Origin::Formula(_))
    }

    pub(super) fn at(&self, n: usize) -> f64 {
        let computed = match &self.origin {
            Origin::Typed(number) => return *number,
            Origin::Computed(number) => *number,
            Origin::Formula(formula) => formula.at(n),
        };
        if self.whole {
            round_down(computed)
        } else {
            computed
        }
    }

    /// A count, such as of iterations. A typed one keeps all its 64 bits.
    pub(super) fn count_at(&self, n: usize, range: RangeInclusive<u64>) -> Result<u64> {
        if let Origin::Typed(_) = self.origin {
            return self.place.whole(range);
        }
        let number = round_down(self.at(n));
        let count = u64::try_from(number as i128).ok();
        let count = count.filter(|count| number.is_finite() && range.contains(count));
        let [least, most] = [*range.start(), *range.end()].map(indicatif::HumanCount);
        let key = self.place.key;
        let fault = || format!("`{key}` must be from {least} to {most}, not {number}");
        self.blame_at(n, count.ok_or_else(fault))
    }

    /// Gives the refusal of this amount's value its place, and the size if that matters.
    pub(super) fn blame_at<T>(
        &self,
        n: usize,
        checked: std::result::Result<T, impl Display>,
    ) -> Result<T> {
        self.place
            .blame(checked.map_err(|cause| match &self.origin {
            Origin::Formula(formula) => format!(
                "`{formula}` does not work at n = {n}: {cause}; change the formula, perhaps with \
                 min or max, or leave out that size"
            ),
            _ => cause.to_string(),
        }))
    }
}

/// How a range gets from one value to the next.
pub(super) enum Spacing<'a> {
    Step(Value<'a>),
    Factor(Value<'a>),
}

impl<'a> Value<'a> {
    /// The table of a range, with its spacing if it has one.
    pub(super) fn range_table(self) -> Result<(Table<'a>, Option<Spacing<'a>>)> {
        let table = (self.table()?).only("a range", &["from", "to", "factor", "step"])?;
        let spacing = match (table.get("factor"), table.get("step")) {
            (Some(_), Some(step)) => return Err(step.refuse("give `factor` or `step`, not both")),
            (factor, step) => factor.map(Spacing::Factor).or(step.map(Spacing::Step)),
        };
        Ok((table, spacing))
    }

    /// A part of a range, which has the same values at every size unless `n` picks one.
    fn constant(self, n: Option<usize>, wanted: &str, allowed: fn(f64) -> bool) -> Result<f64> {
        let amount = self.amount(wanted)?;
        match n.map(|n| amount.at(n)).or(amount.value().number()) {
            Some(number) if number.is_finite() && allowed(number) => Ok(number),
            Some(_) => Err(self.must_be(wanted)),
            None => Err(self.refuse(
                "a range cannot depend on n; list the formulas, as in [\"1/n\", \"2/n\", \"4/n\"]",
            )),
        }
    }
}

fn range(value: Value, n: Option<usize>) -> Result<Vec<f64>> {
    let (table, spacing) = value.range_table()?;
    let end =
        |key, example| (table.require(key, example)?).constant(n, "a finite number", |_| true);
    let (from, to) = (end("from", "0.1")?, end("to", "0.9")?);
    if to < from {
        let at = n.map_or(String::new(), |n| format!(" at n = {n}"));
        return Err(value.refuse(format!(
            "there is no value from {from} to {to}{at}; make `to` at least `from`"
        )));
    }
    let numbers = match spacing {
        Some(Spacing::Step(step)) => {
            let step = step.constant(n, "a number above 0, such as 0.1", |step| step > 0.0)?;
            let places = decimal_places(from).max(decimal_places(step));
            up_to(to, |i| format!("{:.places$}", from + f64::from(i) * step))
        }
        Some(Spacing::Factor(_)) if from <= 0.0 => {
            return Err(value.refuse(format!(
                "a `factor` never gets from {from} to {to}; start above 0, or use `step`"
            )));
        }
        Some(Spacing::Factor(factor)) => {
            let factor =
                factor.constant(n, "a number above 1, such as 2", |factor| factor > 1.0)?;
            up_to(to, |i| match from * libm::pow(factor, i.into()) {
                exact if i == 0 || factor == 2.0 || exact.fract() == 0.0 => exact.to_string(),
                close => format!("{close:.13e}"),
            })
        }
        None => {
            return Err(value.refuse("the range needs a spacing; add step = 0.1 or factor = 2"));
        }
    };
    match numbers.len() {
        ..=MOST_IN_A_RANGE => Ok(numbers),
        _ => Err(too_many(value)),
    }
}

/// Each value passes through its decimal text, which makes 0.1 + 2 · 0.1 the 0.3 that one types.
fn up_to(last: f64, decimal: impl Fn(u32) -> String) -> Vec<f64> {
    // Adding zero turns −0 into 0.
    let numbers = (0..).map(|i| decimal(i).parse().unwrap_or(f64::NAN) + 0.0);
    // A spacing such as 1/3 meets the end only to within its own rounding.
    let at_the_end = |number: f64| (number - last).abs() <= 1e-13 * last.abs();
    let numbers = numbers.map(|number| if at_the_end(number) { last } else { number });
    let within = numbers.take_while(|&number| number <= last);
    within.take(MOST_IN_A_RANGE + 1).collect()
}

fn decimal_places(number: f64) -> usize {
    let text = number.to_string();
    text.split_once('.').map_or(0, |parts| parts.1.len())
}

fn too_many(place: Value) -> crate::Error {
    place.refuse(format!(
        "`{}` has more than the limit of {MOST_IN_A_RANGE} values; use a larger `step` or `factor`",
        place.key
    ))
}
