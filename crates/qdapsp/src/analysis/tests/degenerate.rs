//! Too little data gets an explanation, and no invented number.

use super::growth::following;
use super::*;
use crate::settings::{Claim, ClaimKind, Explicit};

fn each_size(times: &[u64]) -> Series {
    series([8, 16, 32].map(|n| size(n, times.iter().map(|time| time * n as u64))))
}

/// Runs every output, with a claim and a second series to compare with.
fn checked(series: Series) -> SeriesAnalysis {
    let mut results = results(vec![series.clone(), series], FitSettings::default());
    results.claims.push(Claim {
        milestone: None,
        name: "Claim".to_owned(),
        statement: None,
        series: vec![(0, 0), (0, 1)],
        bound: "n^2 * ell".parse().unwrap(),
        kind: ClaimKind::Upper,
        explicit: Some(Explicit::Theorem1),
        note: None,
        control: false,
        assumes: Vec::new(),
    });
    let mut analysis = analyse(&results);
    let everything = format!("{analysis:?}");
    for word in [": NaN", "(NaN", ": inf", "(inf", "-inf"] {
        assert!(!everything.contains(word), "{everything}");
    }
    let text = console(&results, &analysis);
    assert!(
        text.lines().all(|line| line.chars().count() <= 100),
        "{text}"
    );
    write(&results, &analysis, tempfile::tempdir().unwrap().path()).unwrap();
    analysis.experiments.remove(0).series.remove(0)
}

#[test]
fn too_little_data_is_explained() {
    let mut censored = each_size(&[5, 6, 7]);
    censored.sizes.iter_mut().for_each(|size| censor(size, 1));
    let mut unstarted = each_size(&[]);
    unstarted.sizes[0].planned = 5;
    let two_sizes = series([size(8, 100..120), size(16, 800..820)]);
    for (series, warnings, exponent, interval) in [
        (series([]), &["few-sizes"][..], false, false),
        (series([size(8, 1..30)]), &["few-sizes"], false, false),
        (two_sizes, &["few-sizes"], true, true),
        (each_size(&[5]), &["one-trial", "few-trials"], true, false),
        (
            each_size(&[5, 6]),
            &["few-trials", "no-bound-near"],
            true,
            true,
        ),
        (
            each_size(&[0; 12]),
            &["zero-times", "few-sizes"],
            false,
            false,
        ),
        (each_size(&[7; 12]), &["no-spread"], true, false),
        (censored, &["censored", "few-sizes"], false, false),
        (unstarted, &["unfinished", "few-sizes"], false, false),
    ] {
        let growth = checked(series).growth;
        assert_eq!(kinds(&growth), warnings);
        assert_eq!(growth.exponent.is_some(), exponent, "{warnings:?}");
        assert_eq!(growth.exponent_interval.is_some(), interval, "{warnings:?}");
        assert!(
            growth
                .bounds
                .iter()
                .all(|f| f.verdict == Verdict::Undecided)
        );
    }
}

#[test]
fn one_trial_has_no_spread_and_equal_times_have_none_to_resample() {
    let [one, equal] = [&[5][..], &[5, 5]].map(|times| checked(each_size(times)).sizes.remove(0));
    assert_eq!(
        (one.standard_deviation, equal.standard_deviation),
        (None, Some(0.0))
    );
    assert!(
        [one, equal]
            .iter()
            .all(|size| size.mean.unwrap().interval.is_none())
    );
}

#[test]
fn extreme_times_leave_every_number_finite() {
    let mut noise = Noise::new(4);
    let values = [0, 0, 0, 1, 1, 2, 1 << 40, (1 << 40) + 1, u64::MAX];
    for round in 0..24 {
        let sizes = [1, 2, 3, 60_000].map(|n| {
            let mut pick = |_| values[(noise.uniform() * f64::from(4 + round % 6)) as usize];
            size(n, (0..2 + round / 2).map(&mut pick))
        });
        let mut series = series(sizes);
        series.fresh_graphs = round % 2 == 0;
        checked(series);
    }
}

#[test]
fn a_censored_size_keeps_what_is_known_and_leaves_the_fit() {
    let mut series = following(|n| n.powi(3));
    series.sizes[5] = size(1024, (1..=9).map(|time| 10 * time));
    censor(&mut series.sizes[5], 50);
    let found = checked(series);
    let last = &found.sizes[5];
    assert_eq!((last.trials, last.solved, last.fitted), (9, 5, false));
    assert_eq!((last.mean, last.standard_deviation), (None, None));
    assert_eq!(
        (last.q25, last.median, last.q75),
        (Some(30.0), Some(50.0), None)
    );
    assert_eq!(last.expected_running_time, Some(350.0 / 5.0));
    assert_eq!(found.growth.range, Some(SizeRange { from: 128, to: 512 }));
    assert_eq!(found.growth.warnings[0], Warning::Censored(vec![1024]));
}

#[test]
fn a_bound_without_a_value_is_not_fitted() {
    let mut series = following(|n| n.powi(3));
    series.sizes[4].trials[7].ell = None;
    let growth = analysed(series, bounds(&["n^3 * ell", "n^2"])).growth;
    assert_eq!(growth.bounds[0].drift, None);
    let expected = ["undefined-bound", "no-bound-near", "unmet-assumptions"];
    assert_eq!(kinds(&growth), expected);
    assert_eq!(growth.closest.unwrap().to_string(), "n^2");
}
