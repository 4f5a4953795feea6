//! Files with the same number of nodes, as instances of one size.
//!
//! Each file has its own seeds and its own place in the manifest, so adding a file to a set keeps
//! the finished trials. Only the analysis and the report see them as one.

use std::borrow::Cow;

use super::{Results, Series, Size, Trial};

impl Series {
    pub(super) fn has_instances(&self) -> bool {
        !self.sizes.is_sorted_by(|a, b| a.n < b.n)
    }
}

impl Results {
    /// These results with one size for each n of a series.
    pub(crate) fn pooled(&self) -> Cow<'_, Self> {
        let mut all = self.experiments.iter().flat_map(|one| &one.series);
        if !all.any(Series::has_instances) {
            return Cow::Borrowed(self);
        }
        let mut results = self.clone();
        let all = (results.experiments.iter_mut()).flat_map(|one| &mut one.series);
        for series in all.filter(|series| series.has_instances()) {
            // As with a random family, trials of one number then share their graph across series.
            series.fresh_graphs = true;
            series.sizes.dedup_by(|next, first| {
                let same = next.n == first.n;
                if same {
                    first.absorb(std::mem::take(next));
                }
                same
            });
        }
        Cow::Owned(results)
    }
}

impl Size {
    fn absorb(&mut self, other: Self) {
        let renumbered = |trial: Trial| Trial {
            number: trial.number + self.planned,
            ..trial
        };
        self.trials.extend(other.trials.into_iter().map(renumbered));
        for (own, other) in self.checkpoints.iter_mut().zip(other.checkpoints) {
            own.states.extend(other.states.into_iter().map(renumbered));
        }
        if let Some(unmet) = &mut self.unmet_premises {
            unmet.extend(other.unmet_premises.into_iter().flatten());
        }
        self.planned += other.planned;
        self.graph += &format!("; {}", other.graph);
        self.graph_identity += &other.graph_identity;
    }
}
