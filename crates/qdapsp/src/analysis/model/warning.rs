//! What a reader must know before quoting a fit, and what to do about it.

use std::fmt;

use serde::Serializer;
use serde::ser::SerializeMap;

/// A verdict needs this many trials at every size of the fit range.
pub(crate) const FEWEST_TRIALS: usize = 10;
/// A verdict needs this many sizes in the fit range.
pub(crate) const FEWEST_SIZES: usize = 3;

/// It prints as its problem and its remedy. Lists hold sizes, or bounds as they were typed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Warning {
    Unfinished {
        missing: usize,
        sizes: Vec<usize>,
    },
    Censored(Vec<usize>),
    Capped(Vec<usize>),
    ZeroTimes(Vec<usize>),
    OneTrial(Vec<usize>),
    NoSpread(Vec<usize>),
    FewTrials(Vec<usize>),
    FewSizes(usize),
    NarrowRange,
    UndefinedBounds(Vec<String>),
    WideInterval,
    SeveralMatch(Vec<String>),
    ShrinkingDrift(Vec<String>),
    /// With a bound that does come near.
    NoBoundNear(String),
    /// With a phrase on what fails, and where.
    UnmetPremises(String),
    UnrecordedPremises,
}

impl Warning {
    /// A short, stable name, which is the same for all warnings of one variant.
    pub(crate) fn kind(&self) -> &'static str {
        match self {
            Self::Unfinished { .. } => "unfinished",
            Self::Censored(_) => "censored",
            Self::Capped(_) => "capped",
            Self::ZeroTimes(_) => "zero-times",
            Self::OneTrial(_) => "one-trial",
            Self::NoSpread(_) => "no-spread",
            Self::FewTrials(_) => "few-trials",
            Self::FewSizes(_) => "few-sizes",
            Self::NarrowRange => "narrow-range",
            Self::UndefinedBounds(_) => "undefined-bound",
            Self::WideInterval => "wide-interval",
            Self::SeveralMatch(_) => "several-match",
            Self::ShrinkingDrift(_) => "shrinking-drift",
            Self::NoBoundNear(_) => "no-bound-near",
            Self::UnmetPremises(_) => "unmet-assumptions",
            Self::UnrecordedPremises => "unchecked-assumptions",
        }
    }

    /// A sentence without its full stop.
    pub(crate) fn problem(&self) -> String {
        match self {
            Self::Unfinished { missing, sizes } => format!(
                "Trials are missing at {} ({missing} in all), and the finished ones may be the \
                 shorter ones",
                at(sizes)
            ),
            Self::Censored(sizes) => format!(
                "Trials are censored at {}, so the mean there is unknown and left out of the fits",
                at(sizes)
            ),
            Self::Capped(sizes) => format!(
                "The largest time repeats at {} as a budget would, yet those trials count as solved",
                at(sizes)
            ),
            Self::ZeroTimes(sizes) => format!(
                "All times are zero at {}, which a logarithmic fit must leave out",
                at(sizes)
            ),
            Self::OneTrial(sizes) => format!(
                "A single trial at {} gives no spread and no interval",
                at(sizes)
            ),
            Self::NoSpread(sizes) => format!(
                "All times are equal at {}, so the mean there has no interval",
                at(sizes)
            ),
            Self::FewTrials(sizes) => format!(
                "With fewer than {FEWEST_TRIALS} trials at {}, every verdict is undecided",
                at(sizes)
            ),
            Self::FewSizes(0) => "No size can be fitted, so there is no exponent".to_owned(),
            Self::FewSizes(1) => "Only one size can be fitted, so there is no exponent".to_owned(),
            Self::FewSizes(_) => {
                "Only two sizes can be fitted, so every verdict is undecided".to_owned()
            }
            Self::NarrowRange => "The fit range spans less than a factor of 2 in n".to_owned(),
            Self::UndefinedBounds(bounds) => format!(
                "There is no fit for {}: a value is unknown, not positive or extreme in the fit \
                 range",
                listed(bounds)
            ),
            Self::WideInterval => "The drift's interval crosses the margin".to_owned(),
            Self::SeveralMatch(bounds) => format!(
                "These sizes cannot tell {} apart: each matches",
                listed(bounds)
            ),
            Self::ShrinkingDrift(bounds) => format!(
                "The drift against {} shrinks as n grows, so lower-order terms may hide the true \
                 growth",
                listed(bounds)
            ),
            Self::NoBoundNear(bound) => format!(
                "No listed bound comes near these times, so the closest means little; {bound} does"
            ),
            Self::UnmetPremises(failures) => format!(
                "The paper's thresholds are not tested where its assumptions fail: {failures}"
            ),
            Self::UnrecordedPremises => "The paper's thresholds assume strongly connected graphs \
                with positive weights, and this folder does not record whether these are"
                .to_owned(),
        }
    }

    /// A sentence without its full stop, which is the same for all warnings of one kind.
    pub(crate) fn remedy(&self) -> &'static str {
        match self {
            Self::Unfinished { .. } => "Run the suite again, or merge its other shards, to finish",
            Self::Censored(_) => "Set a higher budget",
            Self::Capped(_) => {
                "If they are unfinished, mark them with --censored COLUMN=VALUE, such as the \
                 column of the times and the budget"
            }
            Self::ZeroTimes(_) => "Use larger sizes, or graphs that are not solved from the start",
            Self::OneTrial(_) | Self::FewTrials(_) => "Run at least 10 trials at each size",
            Self::NoSpread(_) => "Check that the trials have different seeds, or use larger sizes",
            Self::FewSizes(_) => {
                "To fit growth, give the range at least three sizes with all trials solved"
            }
            Self::NarrowRange | Self::SeveralMatch(_) => "Add larger sizes",
            Self::UndefinedBounds(_) => {
                "Change the bound or the range, or use graphs with a known ell"
            }
            Self::WideInterval => "Run more trials, or add larger sizes",
            Self::ShrinkingDrift(_) => {
                "Add larger sizes, and read the local drifts and the lower-order fit"
            }
            Self::NoBoundNear(_) => "Add the suggested bound to `bounds`, or give it with --bound",
            Self::UnmetPremises(_) => {
                "To test them, use strongly connected graphs, positive weights and a constant p_c"
            }
            Self::UnrecordedPremises => "Run the suite again, which repeats no finished trial",
        }
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, to: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(to, "{}. {}.", self.problem(), self.remedy())
    }
}

/// Sentences for people, and beside them names for scripts.
pub(super) fn serialize<S: Serializer>(warnings: &[Warning], to: S) -> Result<S::Ok, S::Error> {
    let mut fields = to.serialize_map(Some(2))?;
    let sentences = Vec::from_iter(warnings.iter().map(Warning::to_string));
    fields.serialize_entry("warnings", &sentences)?;
    let kinds = Vec::from_iter(warnings.iter().map(Warning::kind));
    fields.serialize_entry("warning_kinds", &kinds)?;
    fields.end()
}

/// As in "n = 8, 16 and 32".
pub(crate) fn at(sizes: &[usize]) -> String {
    match sizes {
        [first, _, _, _, _, _, _, .., last] => {
            format!("{} sizes from n = {first} to {last}", sizes.len())
        }
        _ => format!("n = {}", listed(sizes)),
    }
}

fn listed(items: &[impl ToString]) -> String {
    let mut items = Vec::from_iter(items.iter().map(ToString::to_string));
    let last = items.pop().unwrap_or_default();
    if items.is_empty() {
        last
    } else {
        format!("{} and {last}", items.join(", "))
    }
}
