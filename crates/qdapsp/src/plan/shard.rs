//! Splitting a plan among machines.

use std::fmt;
use std::str::FromStr;

use super::{Deal, Plan};

/// One of several parts of a plan that are about equal in expected cost.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shard {
    pub index: u32,
    pub count: u32,
}

impl Shard {
    pub(crate) const MAX_COUNT: u32 = 100_000;

    /// Keeps this shard's trials. The plan must be whole, or shards would disagree.
    pub(crate) fn narrow(self, plan: &mut Plan) {
        let deal = Deal::of(plan, self.count);
        plan.retain(|batch, number| deal.shard_of(batch, number) == self.index);
    }
}

impl FromStr for Shard {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let number = |text: &str| text.trim().parse::<u32>().ok();
        let numbers = text.split_once('/');
        match numbers.and_then(|(index, count)| number(index).zip(number(count))) {
            Some((index, count @ 1..=Self::MAX_COUNT)) if index < count => {
                Ok(Self { index, count })
            }
            _ => Err(format!(
                "write I/N with I from 0 to N-1 and N up to {}: four shards are 0/4 to 3/4",
                Self::MAX_COUNT
            )),
        }
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, to: &mut fmt::Formatter) -> fmt::Result {
        write!(to, "{}/{}", self.index, self.count)
    }
}
