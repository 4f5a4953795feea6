//! Logarithmic statistics over the sizes, and the lines through them.

use super::bootstrap::{Statistic, weighted_sum};
use super::regression::{intercept_weights, partial_slope_weights, slope, slope_weights};
use super::{Estimated, LocalSlope, SizeRange};

/// By ascending n.
#[derive(Clone, Debug, Default)]
pub(super) struct Curve<'a> {
    pub sizes: Vec<usize>,
    pub values: Vec<&'a Statistic>,
}

impl<'a> FromIterator<(usize, &'a Statistic)> for Curve<'a> {
    fn from_iter<I: IntoIterator<Item = (usize, &'a Statistic)>>(points: I) -> Self {
        let (sizes, values) = points.into_iter().unzip();
        Self { sizes, values }
    }
}

impl<'a> Curve<'a> {
    pub(super) fn points(&self) -> impl Iterator<Item = (usize, &'a Statistic)> {
        self.sizes.iter().copied().zip(self.values.iter().copied())
    }

    pub(super) fn within(&self, from: usize, to: usize) -> Self {
        let inside = |(n, _): &(usize, _)| (from..=to).contains(n);
        self.points().filter(inside).collect()
    }

    pub(super) fn range(&self) -> Option<SizeRange> {
        Some(SizeRange {
            from: *self.sizes.first()?,
            to: *self.sizes.last()?,
        })
    }

    pub(super) fn log_sizes(&self) -> Vec<f64> {
        self.sizes.iter().map(|&n| libm::log(n as f64)).collect()
    }

    /// The slope that a factor log n has over these sizes, of which n = 1 has no log log n.
    pub(super) fn log_drift(&self) -> Option<f64> {
        let logs = self.within(2, usize::MAX).log_sizes();
        slope(&logs, &Vec::from_iter(logs.iter().copied().map(libm::log)))
    }

    pub(super) fn slope(&self) -> Option<Estimated> {
        self.weighted(slope_weights(&self.log_sizes()))
    }

    pub(super) fn intercept(&self) -> Option<Estimated> {
        self.weighted(intercept_weights(&self.log_sizes()))
    }

    pub(super) fn level(&self) -> Option<Estimated> {
        let count = self.sizes.len();
        self.weighted((count > 0).then(|| vec![1.0 / count as f64; count]))
    }

    /// The d and c of a fit to a constant + d ln n + c ln ln n.
    pub(super) fn power_and_log_power(&self) -> Option<(Estimated, Estimated)> {
        if self.sizes.len() < 3 {
            return None;
        }
        let logs = self.log_sizes();
        let log_logs = Vec::from_iter(logs.iter().copied().map(libm::log));
        let power = self.weighted(partial_slope_weights(&logs, &log_logs))?;
        let log_power = self.weighted(partial_slope_weights(&log_logs, &logs))?;
        Some((power, log_power))
    }

    pub(super) fn local_slopes(&self) -> Vec<LocalSlope> {
        let between = |(sizes, values): (&[usize], &[&Statistic])| {
            let neighbours = Curve {
                sizes: sizes.to_vec(),
                values: values.to_vec(),
            };
            Some(LocalSlope {
                from: sizes[0],
                to: sizes[1],
                slope: neighbours.slope()?,
            })
        };
        let neighbours = self.sizes.windows(2).zip(self.values.windows(2));
        neighbours.filter_map(between).collect()
    }

    /// How many sizes make a half: at least two, and an odd one in the middle is in both halves.
    pub(super) fn half(&self) -> usize {
        self.sizes.len().div_ceil(2).max(2)
    }

    /// Over the larger half of the sizes.
    pub(super) fn late_slope(&self) -> Option<LocalSlope> {
        let early = self.sizes.len().checked_sub(self.half())?;
        let late = Self::from_iter(self.points().skip(early));
        let SizeRange { from, to } = late.range()?;
        let slope = late.slope()?;
        Some(LocalSlope { from, to, slope })
    }

    pub(super) fn weighted(&self, weights: Option<Vec<f64>>) -> Option<Estimated> {
        Some(weighted_sum(&weights?, &self.values)).filter(|sum| sum.value.is_finite())
    }
}
