//! Milestones as experiments, so that the later stages treat them as any other time.

use std::borrow::Cow;

use super::{Experiment, Results, Series, Size};
use crate::catalog::plain_key;
use crate::settings::Milestone;

impl Results {
    /// These results with a further experiment for each milestone, after the suite's own. Its
    /// trials end when the milestone is reached, and the claims on the milestone point to it.
    pub(crate) fn with_milestones(&self) -> Cow<'_, Self> {
        if self.experiments.iter().all(|one| one.milestones.is_empty()) {
            return Cow::Borrowed(self);
        }
        let mut results = self.clone();
        for (owner, experiment) in self.experiments.iter().enumerate() {
            for (place, milestone) in experiment.milestones.iter().enumerate() {
                for (claim, stated) in results.claims.iter_mut().zip(&self.claims) {
                    let wanted = stated.milestone.as_deref().map(plain_key);
                    let is_about = wanted == Some(plain_key(&milestone.name));
                    for (series, _) in &mut claim.series {
                        if is_about && *series == owner {
                            *series = results.experiments.len();
                        }
                    }
                }
                (results.experiments).push(experiment.until(place, milestone));
            }
        }
        Cow::Owned(results)
    }
}

impl Experiment {
    fn until(&self, place: usize, milestone: &Milestone) -> Self {
        let size = |size: &Size| Size {
            trials: size.milestones[place].trials.clone(),
            checkpoints: Vec::new(),
            milestones: Vec::new(),
            trace: None,
            graph: size.graph.clone(),
            graph_identity: size.graph_identity.clone(),
            formula_values: size.formula_values.clone(),
            unmet_premises: size.unmet_premises.clone(),
            ..*size
        };
        let series = |series: &Series| Series {
            design: series.design.clone(),
            milestone: Some(milestone.clone()),
            sizes: series.sizes.iter().map(size).collect(),
            ..*series
        };
        // The suite's own titles and labels of the time are about the whole trial.
        let mut figures = self.figures.clone();
        figures.title.clear();
        figures.y_label.clear();
        figures.typeset.title.clear();
        figures.typeset.y_label.clear();
        Self {
            name: milestone.experiment_name(&self.name),
            fit: self.fit.clone(),
            figures,
            milestones: Vec::new(),
            series: self.series.iter().map(series).collect(),
        }
    }

    /// The milestone that its trials are timed until, if it stands for one.
    pub(crate) fn milestone(&self) -> Option<&Milestone> {
        self.series.first()?.milestone.as_ref()
    }
}
