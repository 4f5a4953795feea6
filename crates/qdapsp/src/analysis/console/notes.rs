//! The warnings of all series as a few numbered notes.

use super::page::Page;
use crate::analysis::{Analysis, Warning};

pub(super) const DETAILS: &str = "fits.json or the report";
/// More different warnings of one kind than this share one note.
const MOST_OF_A_KIND: usize = 2;

/// The different warnings that each note stands for. Notes of one kind are neighbours.
pub(super) struct Notes<'a>(Vec<Vec<&'a Warning>>);

impl<'a> Notes<'a> {
    pub(super) fn of(analysis: &'a Analysis) -> Self {
        let mut kinds: Vec<Vec<&Warning>> = Vec::new();
        let series = analysis.experiments.iter().flat_map(|found| &found.series);
        for warning in series.flat_map(|series| &series.growth.warnings) {
            match (kinds.iter_mut()).find(|kind| kind[0].kind() == warning.kind()) {
                Some(kind) if kind.contains(&warning) => {}
                Some(kind) => kind.push(warning),
                None => kinds.push(vec![warning]),
            }
        }
        let notes = kinds.iter().flat_map(|kind| match kind.len() {
            ..=MOST_OF_A_KIND => kind.chunks(1),
            all => kind.chunks(all),
        });
        Self(notes.map(<[_]>::to_vec).collect())
    }

    /// As in `1,3`.
    pub(super) fn numbers(&self, warnings: &[Warning]) -> String {
        let numbered = (1_usize..).zip(&self.0);
        let own = numbered.filter(|(_, note)| warnings.iter().any(|w| note.contains(&w)));
        Vec::from_iter(own.map(|(number, _)| number.to_string())).join(",")
    }

    pub(super) fn print(&self, page: &mut Page) {
        if !self.0.is_empty() {
            page.heading("Notes");
        }
        for (number, note) in (1..).zip(&self.0) {
            let problem = match note[..] {
                [only] => only.problem(),
                _ => format!("{} (see {DETAILS})", in_general(note[0])),
            };
            page.paragraph(2, &format!("{number}. {problem}. {}.", note[0].remedy()));
        }
    }
}

/// The problem without its sizes or bounds.
fn in_general(warning: &Warning) -> &'static str {
    match warning {
        Warning::Unfinished { .. } => "Trials are missing, and they may be the longer ones",
        Warning::Censored(_) => "Sizes with censored trials are left out of the fit",
        Warning::Capped(_) => "The largest time repeats, as a budget would",
        Warning::ZeroTimes(_) => "Sizes at which all times are zero are left out of the fit",
        Warning::OneTrial(_) => "Sizes with a single trial give no interval",
        Warning::NoSpread(_) => "Sizes at which all times are equal give no interval",
        Warning::FewTrials(_) => "The fit range has too few trials for a verdict",
        Warning::FewSizes(_) => "Too few sizes can be fitted for a verdict",
        Warning::NarrowRange => "The fit range is narrow",
        Warning::UndefinedBounds(_) => "Some bounds have no value in the fit range",
        Warning::WideInterval => "The drift's interval is wide",
        Warning::SeveralMatch(_) => "Several bounds match, and these sizes cannot tell them apart",
        Warning::ShrinkingDrift(_) => {
            "A drift shrinks as n grows, so lower-order terms may hide the true growth"
        }
        Warning::NoBoundNear(_) => "No listed bound comes near, and another is suggested",
        Warning::UnmetPremises(_) => {
            "The paper's thresholds are not tested where its assumptions fail"
        }
        Warning::UnrecordedPremises => "The paper's assumptions could not be checked",
    }
}
