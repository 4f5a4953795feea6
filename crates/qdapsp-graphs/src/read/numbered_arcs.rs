//! The lines `from to [weight]` of DIMACS, PACE and SteinLib, with nodes from 1.

use super::intake::Intake;
use crate::ReadError;
use crate::decimal::Decimal;
use crate::limits::MAX_PLACES;

pub(super) struct NumberedArcs {
    /// A whole line as the format has it, for messages.
    pub(super) form: &'static str,
    pub(super) count: usize,
    /// The weights in the file count units of 10^−`places`.
    pub(super) places: u16,
    /// Whether the arcs have weights, as the header or the first one shows.
    pub(super) weighted: Option<bool>,
}

impl NumberedArcs {
    pub(super) fn new(form: &'static str) -> Self {
        Self {
            form,
            count: 0,
            places: 0,
            weighted: None,
        }
    }

    #[inline]
    pub(super) fn read<'a>(
        &mut self,
        intake: &mut Intake,
        mut words: impl Iterator<Item = &'a str>,
        both_ways: bool,
    ) -> Result<(), ReadError> {
        let [from, to, weight, surplus] = std::array::from_fn(|_| words.next());
        let weighted = *self.weighted.get_or_insert(weight.is_some());
        let complete = (weight.is_some() == weighted || intake.options.unit_weights())
            && surplus.is_none_or(|word| word == "c" || word.starts_with(['#', '%']));
        let (Some(from), Some(to), true) = (from, to, complete) else {
            let cause = match weighted {
                true => "the arc does not have just two nodes and a weight",
                false => "the arc does not have just two nodes, as those before it do",
            };
            return Err(intake.error(cause, format!("write every arc as `{}`", self.form)));
        };
        let ends = [intake.numbered_node(from)?, intake.numbered_node(to)?];
        let mut weight = weight.map_or(Ok(Decimal::ONE), |word| intake.weight(word))?;
        weight.places += self.places;
        if weight.places > MAX_PLACES {
            let cause =
                format!("the weight has more than the limit of {MAX_PLACES} decimal places");
            return Err(intake.error(cause, "round it"));
        }
        self.count += 1;
        intake.add(ends, weight, both_ways)
    }
}
