//! The rule for claims on laws whose truth is known. `docs/statistics.md` has the printed table.

use super::*;
use crate::analysis::growth::left_out;
use crate::analysis::outcome::forecast::resolution;
use crate::analysis::outcome::rule::{judge, persistence};
use crate::analysis::regression::slope;
use crate::settings::ClaimKind;

const MARGIN: f64 = 0.1;
const TRIALS: usize = 20;
/// The sizes are 2^power.
const POWERS: RangeInclusive<usize> = 4..=12;

/// Times of mean 1 at some sizes, which any law can then scale without new resampling.
struct Repetition {
    sizes: Vec<usize>,
    log_means: Vec<Statistic>,
    drift: Interval,
}

impl Repetition {
    fn new(sizes: &[usize], log_means: &[Statistic]) -> Self {
        let curve = Curve::from_iter(sizes.iter().copied().zip(log_means));
        Self {
            sizes: sizes.to_vec(),
            log_means: log_means.to_vec(),
            drift: curve.slope().unwrap().interval.unwrap(),
        }
    }

    /// The outcomes of these kinds of claim if mean/f follows `law`.
    fn outcomes(&self, kinds: [ClaimKind; 2], law: impl Fn(f64) -> f64) -> [ClaimOutcome; 2] {
        let logs = Vec::from_iter(self.sizes.iter().map(|&n| libm::log(law(n as f64))));
        let scaled = (self.log_means.iter().zip(&logs)).map(|(mean, log)| mean.plus(*log));
        let scaled = Vec::from_iter(scaled);
        let curve = Curve::from_iter(self.sizes.iter().copied().zip(&scaled));
        let shift = slope(&curve.log_sizes(), &logs).unwrap();
        let drift = Interval {
            low: self.drift.low + shift,
            high: self.drift.high + shift,
        };
        let persistence = persistence(&curve, drift, MARGIN);
        kinds.map(|kind| judge(kind, drift, persistence, MARGIN))
    }
}

/// The default fit range of all sizes, that of the sizes from 128, and all sizes from 128.
#[derive(Clone, Copy)]
enum Sizes {
    All,
    From128,
    FittedFrom128,
}

/// Each mean has this relative standard error.
fn repetitions(error: f64) -> Vec<[Repetition; 3]> {
    let sizes = Vec::from_iter(POWERS.map(|power| 1_usize << power).filter(|n| *n >= 128));
    let fitted = |count| count - left_out(count, &FitSettings::default());
    let counts = [fitted(POWERS.count()), fitted(sizes.len()), sizes.len()];
    let repetition = |seed: u32| {
        let mut noise = Noise::new(seed.into());
        let deviation = error * (TRIALS as f64).sqrt();
        let mut times = || Vec::from_iter((0..TRIALS).map(|_| noise.log_normal(deviation)));
        let means = Vec::from_iter(sizes.iter().map(|_| Statistic::log_mean(&times()).unwrap()));
        let firsts = counts.map(|count| sizes.len() - count);
        firsts.map(|first| Repetition::new(&sizes[first..], &means[first..]))
    };
    (0..REPETITIONS).into_par_iter().map(repetition).collect()
}

/// The least and the greatest count of consistent outcomes, and of those against the claim.
#[derive(Debug)]
struct Counts {
    consistent: (usize, usize),
    against: (usize, usize),
}

/// Over the laws and transients, for upper and tight claims, and mirrored for lower and tight ones.
fn counts(all: &[[Repetition; 3]], ranges: &[Sizes], laws: &[Rate]) -> Counts {
    use ClaimKind::{Lower, Tight, Upper};
    let (mut consistent, mut against) = (Vec::new(), Vec::new());
    let cases = laws
        .iter()
        .flat_map(|law| [-4.0, 0.0, 4.0].map(|c| (law, c)));
    for ((law, c), &range) in cases.flat_map(|case| ranges.iter().map(move |it| (case, it))) {
        for (kinds, power) in [([Upper, Tight], 1), ([Lower, Tight], -1)] {
            let truth = |n: f64| law(n).powi(power) * (1.0 + c / n);
            let outcomes = |one: &[Repetition; 3]| one[range as usize].outcomes(kinds, truth);
            let outcomes: Vec<_> = all.par_iter().map(outcomes).collect();
            for kind in 0..kinds.len() {
                let count = |holds: fn(ClaimOutcome) -> bool| {
                    outcomes.iter().filter(|pair| holds(pair[kind])).count()
                };
                consistent.push(count(|outcome| outcome <= ClaimOutcome::Consistent));
                against.push(count(|outcome| outcome == ClaimOutcome::Against));
            }
        }
    }
    let ends = |all: Vec<usize>| (*all.iter().min().unwrap(), *all.iter().max().unwrap());
    Counts {
        consistent: ends(consistent),
        against: ends(against),
    }
}

/// The counts for a steeper power, a factor log n, the bound itself, and lower-order terms.
fn table(error: f64) -> [Counts; 4] {
    let all = repetitions(error);
    let powers: [Rate; 3] = [|n| n.powf(0.2), |n| n.sqrt(), |n| n * n];
    let lower_order: [Rate; 7] = [
        |n| 1.0 - 2.0 / n.ln(),
        |n| 1.0 - 3.5 / n.ln(),
        |n| 1.0 - 4.0 / n.ln(),
        |n| 1.0 - 5.0 / n.sqrt(),
        |n| 1.0 - 10.0 / n.sqrt(),
        // Mirrored, these add the term in place of dividing by it.
        |n| 1.0 / (1.0 + 4.0 / n.ln()),
        |n| 1.0 / (1.0 + 10.0 / n.sqrt()),
    ];
    let rows = [
        counts(&all, &[Sizes::All], &powers),
        counts(&all, &[Sizes::All], &[f64::ln]),
        counts(&all, &[Sizes::All], &[|_| 1.0]),
        counts(&all, &[Sizes::From128, Sizes::FittedFrom128], &lower_order),
    ];
    println!("means known to {error} (a power, log n, 1, lower-order terms): {rows:?}");
    rows
}

/// A rule that is right 98 times in 100 misses a count of 950 with probability below 10⁻⁸. One
/// that errs 3 times in 1,000 exceeds 10 with probability 0.0003.
#[test]
fn the_rule_tells_known_laws_apart_when_means_are_known_to_1_percent() {
    let [power, logarithm, exact, lower_order] = table(0.01);
    assert!(power.against.0 >= 950);
    assert!(logarithm.consistent.1 <= 50);
    assert!(exact.consistent.0 >= 950);
    assert!(lower_order.against.1 <= 10);
}

#[test]
fn the_rule_is_no_more_often_wrong_when_means_are_known_to_10_percent() {
    let [power, logarithm, exact, lower_order] = table(0.1);
    assert!(power.consistent.1 <= 50 && logarithm.consistent.1 <= 50);
    assert!(exact.against.1 <= 10 && lower_order.against.1 <= 10);
}

/// The limit of 95% is the promise itself. At the measured rates it fails with probability 10⁻⁶.
#[test]
fn an_excess_as_large_as_the_resolution_is_rejected_and_half_of_it_is_not() {
    for error in [0.01, 0.1] {
        let all = repetitions(error);
        let stated = |one: &Repetition| {
            let curve = Curve::from_iter(one.sizes.iter().copied().zip(&one.log_means));
            resolution(&curve, MARGIN)
        };
        let found = Vec::from_iter(all.iter().take(101).map(|one| stated(&one[0])));
        assert!(found.iter().all(|one| one.log_factor == (error == 0.01)));
        let mut excesses = Vec::from_iter(found.iter().map(|one| one.excess.unwrap()));
        excesses.sort_by(f64::total_cmp);
        let rejections = |excess: f64| {
            let outcome =
                |one: &Repetition| one.outcomes([ClaimKind::Upper; 2], |n| n.powf(excess));
            let outcomes = all.iter().map(|one| outcome(&one[0])[0]);
            outcomes.filter(|it| *it == ClaimOutcome::Against).count()
        };
        let median = excesses[50];
        let [whole, half] = [median, median / 2.0].map(rejections);
        println!("means known to {error}: resolution {median}, rejected {whole}, at half {half}");
        assert!(whole >= 950 && half < 500);
    }
}
