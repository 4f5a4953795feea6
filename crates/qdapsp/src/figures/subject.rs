//! An experiment as figures and tables see it: each series with its findings, name and style.

use super::facets::{Facets, Look};
use super::style::Style;
use super::text::Text;
use crate::analysis::{Analysis, BoundFit, ExperimentAnalysis, Measurement, SeriesAnalysis};
use crate::results::{Experiment, Results, Series, Size};
use crate::settings::{Bound, ClaimKind, DECLARED, FigureSettings, Label, Milestone, Part, Role};

/// In the order of their styles.
const PAPER_NAMES: [(&str, &str); 3] = [
    ("qd-ea", "QD-EA"),
    ("qd-ga", "QD-GA"),
    ("fast", "Fast QD-APSP"),
];

pub(crate) struct Subject<'a> {
    pub experiment: &'a Experiment,
    pub found: &'a ExperimentAnalysis,
    pub lines: Vec<Line<'a>>,
    pub(super) facets: Facets,
    /// Every algorithm of the folder, after the paper's.
    algorithms: Vec<&'a str>,
}

pub(crate) struct Line<'a> {
    pub series: &'a Series,
    pub found: &'a SeriesAnalysis,
    pub label: Text,
    /// The label without what it says about the graphs.
    setting: Text,
    pub(super) style: Style,
    /// What a legend calls it beside its experiment's panels and colour bar. It may be empty.
    pub(super) key: Text,
    /// Whether it is the series of its algorithm that is nearest to the paper's settings.
    pub(super) is_main: bool,
    pub(super) claims: Vec<(ClaimKind, &'a Measurement)>,
}

impl<'a> Subject<'a> {
    pub(crate) fn all(results: &'a Results, analysis: &'a Analysis) -> Vec<Self> {
        let mut algorithms = Vec::from(PAPER_NAMES.map(|names| names.0));
        for series in results.experiments.iter().flat_map(|one| &one.series) {
            if !algorithms.contains(&series.design.algorithm.as_str()) {
                algorithms.push(&series.design.algorithm);
            }
        }
        let subject = |(experiment, found): (&'a Experiment, &'a ExperimentAnalysis)| {
            let mut subject = Self {
                experiment,
                found,
                lines: Vec::new(),
                facets: Facets::default(),
                algorithms: algorithms.clone(),
            };
            let all = Vec::from_iter(&experiment.series);
            let labels = Vec::from_iter(found.series.iter().map(|one| one.label.clone()));
            let (facets, looks) = subject.looks(&all, &labels);
            let line = |(place, Look { style, key }): (usize, Look)| Line {
                series: all[place],
                found: &found.series[place],
                label: subject.series_name(&labels[place]),
                setting: subject.series_name(&labels[place].without_graphs()),
                style,
                key,
                is_main: is_main(&all, place),
                claims: Vec::new(),
            };
            subject.lines = looks.into_iter().enumerate().map(line).collect();
            Self { facets, ..subject }
        };
        let experiments = results.experiments.iter().zip(&analysis.experiments);
        let mut subjects = Vec::from_iter(experiments.map(subject));
        for claim in analysis.claims.iter().flat_map(|row| &row.claims) {
            for one in &claim.series {
                subjects[one.experiment].lines[one.series]
                    .claims
                    .push((claim.kind, one));
            }
        }
        subjects
    }

    pub(crate) fn name(&self) -> Text {
        self.experiment.name.as_str().into()
    }

    pub(crate) fn settings(&self) -> &'a FigureSettings {
        &self.experiment.figures
    }

    /// A suite that names its kinds gets their figures however many they are.
    pub(super) fn wants_every_figure(&self) -> bool {
        self.settings().kinds.is_some()
    }

    pub(crate) fn is_finished(&self) -> bool {
        let mut sizes = self.lines.iter().flat_map(|line| &line.found.sizes);
        sizes.all(|size| size.trials >= size.planned)
    }

    /// The graphs, as in "tree, arity=2; path". A parameter that varies is left to the legend.
    pub(crate) fn graphs(&self) -> Text {
        let all = distinct(self.lines.iter().map(|line| &line.found.graphs));
        let constant = |graphs: &&Label| {
            let relatives = || all.iter().filter(|other| other.0[0] == graphs.0[0]);
            graphs.filtered(|part| relatives().all(|other| other.0.contains(part)))
        };
        let names = distinct(all.iter().map(constant));
        Text::join(names.iter().map(Text::label), "; ")
    }

    /// What the trials' times are, as in "Mean optimisation time".
    pub(crate) fn time_name(&self) -> &'static str {
        match self.experiment.milestone() {
            Some(_) => "milestone time",
            None => "optimisation time",
        }
    }

    /// A caption's sentence on the milestone that the times are of, if they are.
    pub(crate) fn milestone_sentence(&self) -> String {
        let sentence = |Milestone { name, cells }: &Milestone| {
            format!(" Times are until the milestone {name}, when {cells} are all optimal.")
        };
        self.experiment.milestone().map_or(String::new(), sentence)
    }

    /// Whether there is any growth to draw.
    pub(super) fn has_several_sizes(&self) -> bool {
        self.lines.iter().any(|line| line.series.sizes.len() > 1)
    }

    /// A series' label, or a part of it, with the names that the suite or the paper has for it.
    pub(crate) fn series_name(&self, label: &Label) -> Text {
        let FigureSettings {
            labels, typeset, ..
        } = self.settings();
        let own = |plain: &str| Text::own(typeset.labels.get(plain), labels.get(plain));
        let part = |part: &Part| match part {
            Part::Algorithm(name) => {
                let in_paper = PAPER_NAMES.iter().find(|names| names.0 == name);
                own(name).unwrap_or(in_paper.map_or(name.as_str(), |names| names.1).into())
            }
            _ => Text::part(part),
        };
        let whole = own(&label.to_string());
        whole.unwrap_or_else(|| Text::join(label.0.iter().map(part), ", "))
    }

    /// How some series with these labels are told apart in one figure. Among few, each algorithm's
    /// own style goes to its main series. The others get spare styles, in the algorithm's colour if
    /// that tells algorithms apart.
    pub(super) fn looks(&self, all: &[&Series], labels: &[Label]) -> (Facets, Vec<Look>) {
        let several = (all.iter()).any(|one| one.design.algorithm != all[0].design.algorithm);
        let mut spare = self.algorithms.len();
        let styles = |(place, series): (usize, &&Series)| {
            let number = self
                .algorithms
                .iter()
                .position(|name| *name == series.design.algorithm);
            let own = Style::numbered(number.unwrap_or(0));
            if is_main(all, place) {
                return [own, own];
            }
            let style = Style::numbered(spare);
            spare += 1;
            let colour = if several { own.colour } else { style.colour };
            [Style { colour, ..style }, own]
        };
        let styled = Vec::from_iter(labels.iter().zip(all.iter().enumerate().map(styles)));
        Facets::of(&styled, |label| self.series_name(label))
    }

    /// The fitted bounds to draw.
    pub(super) fn bounds(&self) -> Vec<&'a Bound> {
        let fits = self.lines.iter().flat_map(|line| &line.found.growth.bounds);
        let wanted = |bound: &&Bound| {
            let guides = self.settings().guides.as_ref();
            guides.is_none_or(|all| {
                all.iter()
                    .any(|guide| guide.expression() == bound.expression())
            })
        };
        distinct(fits.map(|fit| &fit.bound).filter(wanted))
    }

    /// Those of `bounds`, and the claimed ones too if the suite leaves the choice to us.
    pub(super) fn bounds_with_claimed(&self) -> Vec<&'a Bound> {
        let mut bounds = self.bounds();
        if self.experiment.fit.bounds.is_none() && self.settings().guides.is_none() {
            for (_, one) in self.lines.iter().flat_map(|line| &line.claims) {
                let claimed = &one.judgement.fit.bound;
                if (bounds.iter()).all(|it| it.expression() != claimed.expression()) {
                    bounds.push(claimed);
                }
            }
        }
        bounds
    }

    /// Guides that the settings ask for but the experiment does not fit.
    pub(crate) fn unfitted_guides(&self) -> Vec<&'a Bound> {
        let fitted = self.bounds();
        let guides = self.settings().guides.iter().flatten();
        guides
            .filter(|guide| {
                fitted
                    .iter()
                    .all(|it| it.expression() != guide.expression())
            })
            .collect()
    }

    /// The size for a figure of one size: the nearest to the settings' wish, or else the one that
    /// most series have, with the greatest `worth` and then the most nodes. Sizes of no worth
    /// do not count.
    pub(super) fn one_size(&self, worth: impl Fn(&Size) -> usize) -> Option<usize> {
        let all = self.lines.iter().flat_map(|line| &line.series.sizes);
        let usable = Vec::from_iter(all.map(|size| (size.n, worth(size))).filter(|it| it.1 > 0));
        let merit = |n: &usize| {
            let worths = || usable.iter().filter(|it| it.0 == *n).map(|it| it.1);
            let miss = self
                .settings()
                .n
                .map(|wish| std::cmp::Reverse(wish.abs_diff(*n)));
            (miss, worths().count(), worths().min(), *n)
        };
        usable.iter().map(|it| it.0).max_by_key(merit)
    }
}

impl<'a> Line<'a> {
    /// As in "QD-GA on tree, arity = 3", which needs no experiment around it.
    pub(crate) fn on_graphs(&self) -> Text {
        let until =
            (self.series.milestone.as_ref()).map(|one| format!(" (milestone {})", one.name));
        self.setting.clone() + " on " + Text::label(&self.found.graphs) + until.unwrap_or_default()
    }

    /// Against one of the experiment's bounds, or one that is claimed.
    pub(super) fn fit(&self, bound: &Bound) -> Option<&'a BoundFit> {
        let claimed = self.claims.iter().map(|it| &it.1.judgement.fit);
        let mut fits = self.found.growth.bounds.iter().chain(claimed);
        fits.find(|fit| fit.bound == *bound)
    }

    /// The fit with the smallest absolute drift among these bounds.
    pub(super) fn closest(&self, bounds: &[&Bound]) -> Option<&'a BoundFit> {
        let fits = bounds.iter().filter_map(|bound| self.fit(bound));
        let drifts = fits.filter_map(|fit| Some((fit.drift?.abs(), fit)));
        drifts
            .min_by(|a, b| a.0.total_cmp(&b.0))
            .map(|closest| closest.1)
    }

    /// The usable size that is nearest to n, and a key that names it if it is another.
    pub(super) fn near(
        &self,
        n: usize,
        usable: impl Fn(&Size) -> bool,
    ) -> Option<(&'a Size, Text)> {
        let sizes = self.series.sizes.iter().filter(|size| usable(size));
        let size = sizes.min_by_key(|size| size.n.abs_diff(n))?;
        let key = match size.n == n {
            true => self.key.clone(),
            false => self.label.clone() + ", " + Text::size(size.n),
        };
        Some((size, key))
    }
}

/// Whether no series of the same algorithm is nearer to the paper's settings.
fn is_main(all: &[&Series], place: usize) -> bool {
    let departures = |other: &usize| {
        let of_model = DECLARED.iter().filter(|one| one.role != Role::Simulation);
        (of_model.filter(|one| all[*other].design.settings.departs(one))).count()
    };
    let is_relative = |other: &usize| all[*other].design.algorithm == all[place].design.algorithm;
    (0..all.len()).filter(is_relative).min_by_key(departures) == Some(place)
}

/// In the order of their first appearance.
pub(crate) fn distinct<T: PartialEq>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut kept = Vec::new();
    for item in items {
        if !kept.contains(&item) {
            kept.push(item);
        }
    }
    kept
}
