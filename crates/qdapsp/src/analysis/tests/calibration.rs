//! Do the intervals cover the truth as often as they say, and is the right bound named?

mod plans;
mod rule;

use rayon::prelude::*;

use super::*;
use crate::analysis::bootstrap::Statistic;
use crate::analysis::curve::Curve;

const REPETITIONS: u32 = 1000;
const SIZES: [usize; 3] = [256, 512, 1024];

type Law = fn(&mut Noise) -> f64;

/// In how many repetitions the interval covers the truth: of a mean, the exponent, a local
/// exponent and a paired ratio.
fn coverage(law: Law, trials: usize) -> [usize; 4] {
    let repetition = |seed: u32| {
        let mut noise = Noise::new(seed.into());
        let mut times = |mean: f64| Vec::from_iter((0..trials).map(|_| mean * law(&mut noise)));
        let means = SIZES.map(|n| Statistic::log_mean(&times(n.pow(3) as f64)).unwrap());
        let curve = Curve::from_iter(SIZES.into_iter().zip(&means));
        let [first, second] = [2.0, 1.0].map(times);
        let pairs = first.into_iter().zip(second).map(|(first, second)| {
            let shared = noise.log_normal(0.3);
            (first * shared, second * shared)
        });
        let ratio = Statistic::log_ratio(&Vec::from_iter(pairs)).unwrap();
        [
            (means[0].estimate().exp(), SIZES[0].pow(3) as f64),
            (curve.slope().unwrap(), 3.0),
            (curve.local_slopes()[1].slope, 3.0),
            (ratio.estimate().exp(), 2.0),
        ]
        .map(|(found, truth)| (found.interval).is_some_and(|i| (i.low..=i.high).contains(&truth)))
    };
    let all: Vec<_> = (0..REPETITIONS).into_par_iter().map(repetition).collect();
    std::array::from_fn(|place| all.iter().filter(|covered| covered[place]).count())
}

fn check_coverage(trials: usize, accepted: RangeInclusive<usize>) {
    let laws: [(&str, Law); 2] = [
        ("log-normal", |noise| noise.log_normal(0.3)),
        ("exponential", Noise::exponential),
    ];
    let found = laws.map(|(name, law)| (name, coverage(law, trials)));
    println!("{trials} trials (mean, exponent, local exponent, paired ratio): {found:?}");
    let mut counts = found.iter().flat_map(|(_, counts)| counts);
    assert!(counts.all(|count| accepted.contains(count)));
}

/// An interval that covers exactly 95% fails each of the eight counts with probability 0.003.
#[test]
fn intervals_cover_93_to_97_percent_at_40_trials() {
    check_coverage(40, 930..=970);
}

/// An interval that covers only 93% fails each count with probability 0.0002.
#[test]
fn intervals_cover_over_90_percent_at_10_trials() {
    check_coverage(10, 900..=970);
}

/// These come from Student's t, which may be too wide but must not be much too narrow.
#[test]
fn intervals_cover_over_85_percent_at_3_trials() {
    check_coverage(3, 850..=1000);
}

type Rate = fn(f64) -> f64;

const RATES: [(&str, Rate); 4] = [
    ("n^4", |n| n.powi(4)),
    ("n^3.5 * sqrt(log(n))", |n| n.powf(3.5) * n.ln().sqrt()),
    ("n^3.25", |n| n.powf(3.25)),
    ("n^3 * log(n)", |n| n.powi(3) * n.ln()),
];

/// The nearest rival is 0.04 away in slope. A wrong choice needs an error of 3.9 standard
/// deviations, which has probability 0.00005.
#[test]
fn each_rate_is_the_closest_default_bound_of_its_own_data() {
    let mut noise = Noise::new(1);
    for (text, law) in RATES {
        let growth = analysed(noise.series(5..=10, 400, 0.1, law), FitSettings::default()).growth;
        let closest = growth.closest_fit().unwrap();
        assert_eq!(
            (&*closest.bound.to_string(), closest.verdict),
            (text, Verdict::Matches)
        );
    }
}

/// Here the nearest rival is 0.09 away, and a wrong choice has probability 0.002.
#[test]
fn the_four_rates_are_told_apart_under_more_noise() {
    let mut noise = Noise::new(2);
    for (text, law) in RATES {
        let found = analysed(
            noise.series(5..=10, 400, 0.3, law),
            bounds(&RATES.map(|r| r.0)),
        );
        assert_eq!(found.growth.closest.unwrap().to_string(), text);
    }
}

#[test]
fn few_trials_or_a_narrow_range_are_undecided() {
    let mut noise = Noise::new(3);
    for (text, law) in RATES {
        let few = analysed(noise.series(5..=10, 9, 0.01, law), FitSettings::default()).growth;
        assert!(
            few.bounds
                .iter()
                .all(|fit| fit.verdict == Verdict::Undecided)
        );
        assert!(kinds(&few).contains(&"few-trials"));

        // The interval is about ±0.9, and misses the margin with probability 0.03.
        let narrow = [1000, 1024, 1048].map(|n| {
            let time = |_| (law(n as f64) * noise.log_normal(0.3)) as u64;
            size(n, (0..400).map(time))
        });
        let narrow = analysed(series(narrow), bounds(&[text])).growth;
        assert_eq!(narrow.bounds[0].verdict, Verdict::Undecided);
        assert_eq!(kinds(&narrow)[..2], ["narrow-range", "wide-interval"]);
    }
}
