//! The keys `sizes` and `trials`.

use qdapsp_graphs::MAX_NODES;

use super::MAX_TRIALS;
use super::document::Value;
use super::numbers::Spacing;
use crate::error::Result;

const DEFAULT_TRIALS: u32 = 100;

/// The sizes in ascending order, each with the place that asks for it.
pub(super) fn sizes(value: Value) -> Result<Vec<(usize, Value)>> {
    let mut sizes = Vec::new();
    for item in value.each()? {
        match item.is_table() {
            true => sizes.extend(range(item)?.into_iter().map(|size| (size, item))),
            false => sizes.push((size(item)?, item)),
        }
        if sizes.len() > MAX_NODES {
            sizes = ascending(sizes);
        }
    }
    Ok(ascending(sizes))
}

fn ascending(mut sizes: Vec<(usize, Value)>) -> Vec<(usize, Value)> {
    sizes.sort_by_key(|&(size, _)| size);
    sizes.dedup_by_key(|&mut (size, _)| size);
    sizes
}

/// The family refuses a size that is too large, since it can say what that size would need.
pub(super) fn size(value: Value) -> Result<usize> {
    let size = value.whole(1..=u32::MAX.into());
    size.map(|size| size as usize)
        .map_err(|_| value.must_be(format!("a whole number of nodes from 2 to {MAX_NODES}")))
}

fn range(value: Value) -> Result<Vec<usize>> {
    let (table, spacing) = value.range_table()?;
    let from = size(table.require("from", "16")?)?;
    let to = size(table.require("to", "1024")?)?;
    if to < from {
        return Err(value.refuse(format!(
            "there is no size from {from} to {to}; make `to` at least `from`"
        )));
    }
    let (factor, step) = match spacing {
        Some(Spacing::Step(step)) => {
            let wanted = || step.must_be("a whole number of nodes from 1, such as 10");
            (1.0, size(step).map_err(|_| wanted())? as f64)
        }
        None => (2.0, 0.0),
        Some(Spacing::Factor(factor)) => match factor.number()? {
            number @ 1.01.. => (number, 0.0),
            _ => return Err(factor.must_be("at least 1.01; use `step` for even spacing")),
        },
    };
    let exact = std::iter::successors(Some(from as f64), |size| Some(size * factor + step));
    let rounded = exact.map(|size| size.round() as usize);
    // One size beyond the limit is enough to be refused.
    let within = rounded.take_while(|&size| size <= to).take(MAX_NODES + 1);
    Ok(within.collect())
}

/// The number of trials from each size on.
#[derive(Default)]
pub(super) struct TrialCounts(Vec<(usize, u32)>);

impl TrialCounts {
    /// These counts, overridden by a `trials` key from its first size on.
    pub(super) fn with(&self, value: Option<Value>) -> Result<Self> {
        let count = |value: Value| {
            let wanted = format!(
                "a whole number from 1 to {MAX_TRIALS}, which is the limit for a whole suite, or a \
                 table such as {{ 16 = 200, 1024 = 40 }}"
            );
            let value = Value {
                key: "trials",
                ..value
            };
            let count = value.whole(1..=MAX_TRIALS);
            count.map(|c| c as u32).map_err(|_| value.must_be(wanted))
        };
        let mut steps = Vec::new();
        match value {
            Some(value) if value.is_table() => {
                for (size, value) in value.table()?.entries {
                    let remedy = "the keys of `trials` are sizes, as in { 16 = 200, 1024 = 40 }";
                    let size = size.parse().map_err(|_| value.refuse(remedy))?;
                    steps.push((size, count(value)?));
                }
            }
            Some(value) => steps.push((0, count(value)?)),
            None => {}
        }
        steps.sort_unstable();
        let first = steps.first().map_or(usize::MAX, |&(size, _)| size);
        let inherited = self.0.iter().copied().filter(|&(size, _)| size < first);
        Ok(Self(inherited.chain(steps).collect()))
    }

    /// The first count also holds below its size.
    pub(super) fn at(&self, size: usize) -> u32 {
        let reached = self.0.partition_point(|&(from, _)| from <= size);
        let step = self.0.get(reached.saturating_sub(1));
        step.map_or(DEFAULT_TRIALS, |&(_, trials)| trials)
    }
}
