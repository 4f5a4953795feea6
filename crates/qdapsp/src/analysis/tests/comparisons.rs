use super::*;
use crate::analysis::ranks::{holm, mann_whitney, wilcoxon};

fn compared(sizes: [Size; 2], paired: bool) -> SizeComparison {
    let with_size = |size| Series {
        fresh_graphs: paired,
        ..series([size])
    };
    let mut both = sizes.map(with_size);
    both[1].design = design("fast", 0.5);
    let analysis = analyse(&results(both.into(), bounds(&[])));
    analysis.experiments[0].comparisons[0].sizes[0]
}

#[test]
fn engines_share_their_seeds_and_one_sample_is_not_tested_against_itself() {
    let on = |(engine, factor): (&str, u64)| {
        let mut series = series([size(8, (1..=20).map(|trial| trial * factor))]);
        series.design.settings.set("engine", engine);
        series
    };
    let all = [("auto", 1000), ("skip", 1000), ("direct", 1010)].map(on);
    let analysis = analyse(&results(all.into(), bounds(&[])));
    let [same, other, _] = [0, 1, 2].map(|pair| analysis.experiments[0].comparisons[pair].sizes[0]);
    assert!(same.shared_seeds && other.shared_seeds);
    assert_eq!(
        (same.test, other.test),
        (RankTest::SameSample, RankTest::Wilcoxon)
    );
    assert_eq!([same.statistic, same.p_value, same.holm_p_value], [None; 3]);
    assert_eq!(
        same.ratio.map(|it| (it.value, it.interval)),
        Some((1.0, None))
    );
    // Holm's correction counts the two tests that were made.
    assert_eq!(other.holm_p_value, other.p_value.map(|p| 2.0 * p));
}

#[test]
fn small_samples_get_exact_p_values() {
    // Of the 35 ways to place three among seven, U is 0 in one and 1 in one.
    let tested = mann_whitney(&[1.0, 2.0, 4.0], &[3.0, 5.0, 6.0, 7.0]);
    assert_eq!((tested.statistic, tested.p_value), (1.0, 4.0 / 35.0));
    // Of the 32 sets of five ranks, three sum to at most 2.
    let tested = wilcoxon(&[1.0, -2.0, 3.0, 4.0, 5.0]);
    assert_eq!((tested.statistic, tested.p_value), (13.0, 6.0 / 32.0));
    assert_eq!(mann_whitney(&[1.0; 5], &[1.0; 6]).p_value, 1.0);
    assert_eq!(wilcoxon(&[0.0; 5]).p_value, 1.0);
}

#[test]
fn holms_correction_keeps_the_order() {
    let mut p_values = [0.125, 0.03125, 0.15625, 0.75];
    holm(p_values.iter_mut().collect());
    assert_eq!(p_values, [0.375, 0.125, 0.375, 0.75]);
}

#[test]
fn pairing_finds_a_small_steady_difference() {
    let sizes = || [1010, 1000].map(|factor| size(8, (1..=20).map(|graph| graph * factor + 7)));
    let [unpaired, paired] = [false, true].map(|paired| compared(sizes(), paired));
    assert_eq!(
        (unpaired.test, paired.test),
        (RankTest::MannWhitney, RankTest::Wilcoxon)
    );
    assert!(unpaired.p_value.unwrap() > 0.5 && paired.p_value.unwrap() < 1e-5);
    assert!(unpaired.ratio.unwrap().interval.unwrap().low < 0.9);
    assert!(paired.ratio.unwrap().interval.unwrap().low > 1.009);
    assert_eq!(paired.effect_size, 210.0 / 400.0);
}

#[test]
fn pairs_are_matched_by_their_number() {
    let mut sizes = [size(8, [20, 40, 60, 80]), size(8, [10, 20, 30, 40])];
    sizes[0].trials.remove(0);
    sizes[1].trials.remove(2);
    let found = compared(sizes, true);
    assert_eq!((found.first_trials, found.statistic), (2, Some(3.0)));
    assert_close(found.ratio.unwrap().value, 2.0, 1e-12);
}

#[test]
fn equal_samples_still_have_an_uncertain_ratio() {
    let found = compared([size(8, 1..=30), size(8, 1..=30)], false);
    // The logarithm's standard error is 0.147.
    assert_close(found.ratio.unwrap().interval.unwrap().high.ln(), 0.29, 0.03);
}

#[test]
fn censoring_leaves_ranks_but_no_ratio() {
    let mut sizes = [size(8, [10, 50, 90]), size(8, [20, 70, 80])];
    censor(&mut sizes[0], 50);
    let found = compared(sizes, false);
    assert_eq!((found.censored, found.ratio), (true, None));
    // 50 and the censored trial beat 20, and the censored trial ties with 70 and 80.
    assert_eq!(found.statistic, Some(3.0));
}

#[test]
fn labels_show_what_differs() {
    let with = |algorithm: &str, p_c, arity: f64, engine: &str| {
        let mut design = design(algorithm, p_c);
        design.graph_parameters = [("arity".to_owned(), arity.into())].into();
        design.settings.set("engine", engine);
        Series {
            design,
            ..series([])
        }
    };
    let labels = |all: &[Series]| Vec::from_iter(labels(all).iter().map(ToString::to_string));
    let plain = [
        with("qd-ea", 0.0, 2.0, "skip"),
        with("fast", 0.5, 2.0, "direct"),
    ];
    assert_eq!(labels(&plain), ["qd-ea", "fast"]);
    let mut varied = [
        with("qd-ea", 0.0, 2.0, "skip"),
        with("qd-ea", 0.0, 2.0, "direct"),
        with("fast", 1.0, 3.0, "skip"),
    ];
    varied[2].design.settings.set("ties", "keep");
    let expected = [
        "qd-ea, ties=replace, arity=2, engine=skip",
        "qd-ea, ties=replace, arity=2, engine=direct",
        "fast, p_c=1, ties=keep, arity=3",
    ];
    assert_eq!(labels(&varied), expected);
    let compared = analyse(&results(varied.into(), bounds(&[])));
    assert!(compared.experiments[0].comparisons.is_empty());
}
