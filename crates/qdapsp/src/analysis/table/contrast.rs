//! Whether a column's values go with clearly different times.

use std::collections::{BTreeMap, HashMap};

use super::factor::Factor;
use crate::analysis::distributions::f_tail;
use crate::analysis::sample::Observation;

/// Times differ clearly if chance explains it this rarely…
const SIGNIFICANCE: f64 = 1e-4;
/// …and two values' geometric means differ by this factor at some size.
const CLEAR_RATIO: f64 = 1.2;
/// Where there is no spread to test against, only this factor is clear.
const GROSS_RATIO: f64 = 2.0;

/// The logarithms of some times.
#[derive(Clone, Copy, Default)]
struct LogTimes {
    count: usize,
    mean: f64,
    /// The sum of squared deviations, by Welford's method.
    squares: f64,
}

impl LogTimes {
    fn add(&mut self, value: f64) {
        self.count += 1;
        let step = value - self.mean;
        self.mean += step / self.count as f64;
        self.squares += step * (value - self.mean);
    }
}

/// For each level that could be a series, its times at each size.
pub(super) struct TimesByLevel {
    levels: BTreeMap<u16, BTreeMap<usize, LogTimes>>,
    numeric: bool,
}

impl TimesByLevel {
    pub(super) fn of(factor: &Factor, trials: &[Observation], chosen: &[usize]) -> Option<Self> {
        let positive = chosen
            .iter()
            .map(|&row| trials[row].time)
            .filter(|&time| time > 0.0);
        let floor = positive.min_by(f64::total_cmp)? / 2.0;
        let mut levels = BTreeMap::<u16, BTreeMap<usize, LogTimes>>::new();
        let mut outcomes = HashMap::new();
        for &row in chosen {
            let (trial, code) = (&trials[row], factor.codes[row]);
            let times = levels
                .entry(code)
                .or_default()
                .entry(trial.graph.n as usize);
            times.or_default().add(libm::log(trial.time.max(floor)));
            outcomes.entry(code).or_insert([false; 2])[usize::from(trial.solved)] = true;
        }
        // A column that only repeats whether a trial was solved is a result.
        if outcomes
            .values()
            .all(|[censored, solved]| censored != solved)
            && outcomes.values().any(|seen| seen[0])
        {
            return None;
        }
        let numeric = factor.is_numeric();
        if numeric {
            // A parameter has about as many trials at each size, unlike a count of restarts.
            let is_planned = |sizes: &BTreeMap<usize, LogTimes>| {
                let mut counts = Vec::from_iter(sizes.values().map(|times| times.count));
                counts.sort_unstable();
                let usual = counts[counts.len() / 2];
                let near = counts
                    .iter()
                    .filter(|count| 4 * count.abs_diff(usual) <= usual)
                    .count();
                counts.len() > 1 && 3 * near > 2 * counts.len()
            };
            let is_balanced = |sizes: &BTreeMap<usize, LogTimes>| {
                let alike = |(n, own): (&usize, &LogTimes)| {
                    let mut others = levels.values().filter_map(|sizes| sizes.get(n));
                    others.all(|other| {
                        3 * other.count.abs_diff(own.count) <= other.count.max(own.count)
                    })
                };
                levels.len() <= 100 && sizes.len() > 1 && sizes.iter().all(alike)
            };
            let kept = levels
                .iter()
                .filter(|(_, sizes)| is_planned(sizes) || is_balanced(sizes));
            let kept = BTreeMap::from_iter(kept.map(|(code, sizes)| (*code, sizes.clone())));
            let rows = kept
                .values()
                .flat_map(BTreeMap::values)
                .map(|times| times.count);
            if 5 * rows.sum::<usize>() < 4 * chosen.len() {
                return None;
            }
            levels = kept;
        }
        // Values that each belong to one size are instances.
        levels
            .values()
            .any(|sizes| sizes.len() > 1)
            .then_some(Self { levels, numeric })
    }

    /// Two levels whose times clearly differ.
    pub(super) fn clearly_apart(&self) -> Option<[u16; 2]> {
        let mut sizes = BTreeMap::<usize, Vec<(u16, LogTimes)>>::new();
        for (&code, times) in &self.levels {
            times
                .iter()
                .for_each(|(&n, &times)| sizes.entry(n).or_default().push((code, times)));
        }
        sizes.retain(|_, levels| levels.len() > 1);
        if sizes.is_empty() {
            return self.off_each_others_line().filter(|_| !self.numeric);
        }
        // Fisher's analysis of variance, with the levels nested in the sizes.
        let (mut between, mut within, mut freedom) = (0.0, 0.0, [0, 0]);
        let mut extremes = Vec::new();
        for levels in sizes.values_mut() {
            let count: usize = levels.iter().map(|(_, times)| times.count).sum();
            let weighted = levels
                .iter()
                .map(|(_, times)| times.count as f64 * times.mean);
            let mean = weighted.sum::<f64>() / count as f64;
            for (_, times) in &*levels {
                between += times.count as f64 * (times.mean - mean) * (times.mean - mean);
                within += times.squares;
            }
            freedom = [
                freedom[0] + levels.len() - 1,
                freedom[1] + count - levels.len(),
            ];
            levels.sort_by(|a, b| a.1.mean.total_cmp(&b.1.mean));
            let (fast, slow) = (levels[0], levels[levels.len() - 1]);
            extremes.push(([fast.0, slow.0], libm::exp(slow.1.mean - fast.1.mean)));
        }
        let &(pair, widest) = extremes.iter().max_by(|a, b| a.1.total_cmp(&b.1))?;
        let significant = freedom[1] > 0 && f_tail([between, within], freedom) < SIGNIFICANCE;
        let always = |&(same, ratio): &([u16; 2], f64)| same == pair && ratio >= CLEAR_RATIO;
        let gross = freedom[1] < freedom[0]
            && extremes.len() > 2
            && widest >= GROSS_RATIO
            && extremes.iter().all(always);
        (significant && widest >= CLEAR_RATIO || gross).then_some(pair)
    }

    /// Two levels without a common size, each far from where the other's power law leads.
    fn off_each_others_line(&self) -> Option<[u16; 2]> {
        let curve = |sizes: &BTreeMap<usize, LogTimes>| {
            Vec::from_iter(
                sizes
                    .iter()
                    .map(|(&n, times)| (libm::log(n as f64), times.mean)),
            )
        };
        let curves = self.levels.iter().filter(|(_, sizes)| sizes.len() > 1);
        let mut curves = Vec::from_iter(curves.map(|(&code, sizes)| (code, curve(sizes))));
        curves.sort_by(|a, b| a.1[0].0.total_cmp(&b.1[0].0));
        let above = |curve: &[(f64, f64)], (x, y): (f64, f64)| {
            let right = curve
                .partition_point(|point| point.0 < x)
                .clamp(1, curve.len() - 1);
            let ((x0, y0), (x1, y1)) = (curve[right - 1], curve[right]);
            y - (y0 + (y1 - y0) * (x - x0) / (x1 - x0))
        };
        curves
            .array_windows()
            .find_map(|[(low, lower), (high, higher)]| {
                let gaps = [
                    above(lower, higher[0]),
                    -above(higher, lower[lower.len() - 1]),
                ];
                let far = gaps.iter().all(|gap| gap.abs() >= libm::log(GROSS_RATIO));
                (far && gaps[0] * gaps[1] > 0.0).then_some([*low, *high])
            })
    }
}
