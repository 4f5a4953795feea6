//! Which of several columns or attributes holds the weights.

use super::values::{are_timestamps, are_years, counts_from, is_date, numbers};
use super::words::{
    is_amount, is_label, is_measure, may_be_a_moment, may_be_an_id, may_number_rows,
};
use super::{Evidence, Reading};
use crate::ReadError;
use crate::note::Remark;
use crate::read::intake::Intake;
use crate::read_error::{listed, quoted, shortened};
use crate::text::column_key;

pub(super) const SET_WEIGHT: &str = "choose one with --weight NAME, or --weight none for unit \
    weights (in a suite, weight = \"NAME\")";

const MOST_VALUES: usize = 200;

/// A column or an attribute.
#[derive(Default)]
pub(in crate::read) struct WeightCandidate {
    /// A column without a name has its number.
    pub(in crate::read) name: String,
    /// Whether it seems to hold numbers.
    pub(in crate::read) numeric: bool,
    /// Whether the first rows list many arcs again and again, as a log of contacts does.
    pub(super) repeated_arcs: bool,
    /// Whether the sources count up from row to row, as along a path.
    pub(super) along_a_path: bool,
    first_values: Vec<String>,
}

impl WeightCandidate {
    pub(in crate::read) fn named(name: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            ..Self::default()
        }
    }

    pub(in crate::read) fn observe(&mut self, value: &str) {
        if self.first_values.len() < MOST_VALUES {
            self.first_values.push(shortened(value, 40));
        }
    }

    /// Adds what is known of another key for the same attribute.
    pub(in crate::read) fn absorb(&mut self, other: &Self) {
        self.numeric |= other.numeric;
        other
            .first_values
            .iter()
            .for_each(|value| self.observe(value));
    }

    /// For and against its values being ids or times, and no weights.
    fn evidence(&self) -> Evidence {
        let (name, values) = (&self.name, &self.first_values);
        let numbers = numbers(values).unwrap_or_default();
        let (timestamps, moment) = (are_timestamps(&numbers), may_be_a_moment(name));
        let (first, rows) = (counts_from(values), values.len());
        // Small examples weigh their arcs 1, 2, 3, and so do scripts that write a path.
        let nameless = name.parse::<usize>().is_ok();
        let fewest_rows = match (first, nameless) {
            (Some(0..=20), true) if self.along_a_path => usize::MAX,
            (Some(1..=20), true) => 30,
            (Some(1..=20), false) if name.len() <= 2 => 12,
            _ => 5,
        };
        let numbering = first.is_some() && !is_measure(name) && !is_amount(name);
        let whole = !numbers.is_empty() && numbers.iter().all(|number| number.fract() == 0.0);
        let log = self.repeated_arcs && numbers.is_sorted() && numbers.first() != numbers.last();
        Evidence::default()
            .rules_out(is_measure(name) && !moment && !is_label(name))
            .settles(is_label(name) || rows > 0 && values.iter().all(|value| is_date(value)))
            .settles(moment && timestamps)
            .settles(numbering && rows >= 3 && may_number_rows(name))
            .suggests(timestamps, "all its values are plausible timestamps")
            .suggests(are_years(&numbers), "all its values are plausible years")
            .suggests(log, "it only rises while the same arcs come again")
            .suggests(numbering && rows >= fewest_rows, "it counts the rows")
            .suggests(
                may_be_an_id(name) && whole,
                "it has whole numbers under such a name",
            )
    }

    fn is_plainly_no_weight(&self) -> bool {
        let evidence = self.evidence();
        evidence.settled && !evidence.ruled_out
    }

    /// Whether it holds the weights, given that nothing else does.
    pub(super) fn is_weight(&self, intake: &Intake) -> Result<bool, ReadError> {
        let subject = match self.name.parse::<usize>() {
            Ok(number) => format!("column {number}"),
            Err(_) => quoted(&self.name),
        };
        let readings = || {
            [
                Reading::new("the weight", &[("weight", &shortened(&self.name, 40))]),
                Reading::new("an id or a time", &[("weight", "none")]),
            ]
        };
        Ok(!self.evidence().weigh(intake.place(), &subject, readings)?)
    }
}

/// The place of the user's choice; or else of `weight`; or else of the only measure; or else of
/// the only numbers. `None` stands for unit weights.
pub(in crate::read) fn choose_weight(
    intake: &mut Intake,
    all: &[WeightCandidate],
) -> Result<Option<usize>, ReadError> {
    let having = |test: &dyn Fn(&WeightCandidate) -> bool| {
        Vec::from_iter((0..all.len()).filter(|&place| test(&all[place])))
    };
    let names = |places: &[usize]| listed(places.iter().map(|&place| &all[place].name));
    let everything = names(&having(&|_| true));
    if intake.options.unit_weights() {
        return Ok(None);
    } else if let Some(wanted) = &intake.options.weight {
        let exact = having(&|candidate| candidate.name == *wanted);
        let loose = having(&|candidate| column_key(&candidate.name) == column_key(wanted));
        let cause = format!("the edges have no {}, only {everything}", quoted(wanted));
        let found = exact.first().or(loose.first()).copied();
        return found
            .map(Some)
            .ok_or_else(|| intake.error(cause, SET_WEIGHT));
    }

    let called_weight = having(&|candidate| column_key(&candidate.name) == "weight");
    if let [place] = called_weight[..] {
        return Ok(Some(place));
    }
    let possible = |test: &dyn Fn(&WeightCandidate) -> bool| {
        having(&|candidate| test(candidate) && !candidate.is_plainly_no_weight())
    };
    let measures = possible(&|candidate| candidate.numeric && is_measure(&candidate.name));
    let numeric = possible(&|candidate| candidate.numeric);
    let wordy_measures = possible(&|candidate| is_measure(&candidate.name));
    let tiers = [called_weight, measures, numeric, wordy_measures];
    match tiers
        .iter()
        .find(|tier| !tier.is_empty())
        .map(Vec::as_slice)
    {
        None if all.is_empty() => Ok(None),
        Some(&[place]) if all[place].is_weight(intake)? => {
            if all.len() > 1 || !is_measure(&all[place].name) {
                intake.note(Remark::WeightGuessed(quoted(&all[place].name)));
            }
            Ok(Some(place))
        }
        None | Some([_]) => {
            intake.note(Remark::Unweighted(everything));
            Ok(None)
        }
        Some(several) => {
            let cause = format!("the weight could be any of {}", names(several));
            Err(intake.error(cause, SET_WEIGHT))
        }
    }
}
