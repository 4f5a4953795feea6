//! What the number of a mutation's operations means on a graph.

use crate::algorithm::Rules;
use qdapsp_graphs::Outline;

#[derive(Clone, Copy, Default)]
pub(super) struct Mutations {
    /// The mean number of operations, and that of those up to the first invalid one.
    pub operations: f64,
    pub valid_operations: f64,
    /// The probability of one operation.
    pub one: f64,
    /// That of more, less the risk in each one after the second.
    pub more: f64,
    /// The chance that no operation after the first spoils a shortest path.
    pub stays_shortest: f64,
    /// The same with a weight for the arcs that the path may gain.
    pub gain: f64,
}

impl Mutations {
    pub(super) fn on(outline: &Outline, rules: Rules) -> Self {
        let pairs = &outline.pairs;
        // Each further operation makes a shortest path less likely by this factor.
        let survival = (1.3 * (pairs.mean_extensions + pairs.mean_removals)).clamp(1e-9, 1.0);
        let validity = survival.clamp(0.6, 1.0);
        let law = rules.operations.after_the_first(outline.nodes.max(2));
        let mut sums = Self {
            // With a large mean, 1 - P(more) rounds to 0.
            one: (1.0 - law.goes_on(0)).max(1e-30),
            ..Self::default()
        };
        let (mut at_least, mut survivors, mut valid, mut further) = (1.0, 1.0, 1.0, 0);
        while at_least > 1e-9 {
            let goes_on = law.goes_on(further);
            let chance = at_least * (1.0 - goes_on) * survivors;
            sums.operations += at_least;
            sums.valid_operations += at_least * valid;
            sums.more += if further > 0 { chance / survival } else { 0.0 };
            sums.stays_shortest += chance;
            sums.gain += chance * libm::pow(further as f64 + 1.0, 0.82);
            (at_least, further) = (at_least * goes_on, further + 1);
            (survivors, valid) = (survivors * survival, valid * validity);
        }
        sums.gain = sums.gain.max(sums.one);
        sums
    }
}
