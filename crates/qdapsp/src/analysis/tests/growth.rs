use super::*;
use crate::analysis::drift::verdict;

/// Forty times, spread evenly within 2% around each exact mean.
pub(super) fn exact(means: impl IntoIterator<Item = (usize, f64)>) -> Series {
    series(means.into_iter().map(|(n, mean)| {
        let time = |step: i32| (mean * (1.0 + (f64::from(step) - 19.5) / 1000.0)).round() as u64;
        size(n, (0..40).map(time))
    }))
}

pub(super) fn following(law: impl Fn(f64) -> f64) -> Series {
    exact((5..=10).map(|power| 1 << power).map(|n| (n, law(n as f64))))
}

#[test]
fn a_power_law_gives_its_exponent_constant_and_predictions() {
    let found = analysed(
        following(|n| 7.0 * n.powi(3)),
        bounds(&["n^4", "n^3", "n^2"]),
    );
    let growth = &found.growth;
    assert_close(growth.exponent.unwrap(), 3.0, 1e-9);
    assert_close(growth.coefficient.unwrap(), 7.0, 1e-6);
    assert_eq!(growth.local_exponents.len(), 5);
    assert_eq!(growth.closest.as_ref().unwrap().to_string(), "n^3");
    assert_eq!(growth.warnings, []);
    let [above, own, below] = &growth.bounds[..] else {
        panic!("three bounds");
    };
    let verdicts = [above, own, below].map(|fit| fit.verdict.name());
    assert_eq!(verdicts, ["grows-slower", "matches", "grows-faster"]);
    assert_close(own.constant.unwrap(), 7.0, 1e-6);
    assert_close(above.drift.unwrap(), -1.0, 1e-9);
    assert_close(above.bound_exponent.unwrap(), 4.0, 1e-9);

    // n⁴, fitted around n = 64, is 16 times too high at 1024.
    let [own, above] = [own, above].map(|fit| fit.prediction.as_ref().unwrap());
    assert_eq!(own.fitted_on, SizeRange { from: 32, to: 128 });
    assert!(own.sizes.iter().all(|size| size.overlap == Some(true)));
    assert_eq!(
        (above.sizes[2].n, above.sizes[2].overlap),
        (1024, Some(false))
    );
    assert_close(above.sizes[2].error, 15.0, 1e-4);
}

#[test]
fn the_range_is_the_larger_half_unless_it_is_set() {
    let range = |sizes: usize, from, to| {
        let series = exact((1..=sizes).map(|n| (n, 1e6 * n as f64)));
        let settings = FitSettings {
            from,
            to,
            ..bounds(&["n"])
        };
        let range = analysed(series, settings).growth.range;
        range.map(|range| (range.from, range.to))
    };
    assert_eq!(range(4, None, None), Some((2, 4)));
    assert_eq!(range(7, None, None), Some((4, 7)));
    assert_eq!(range(8, None, None), Some((5, 8)));
    assert_eq!(range(8, Some(1), None), Some((1, 8)));
    assert_eq!(range(8, Some(2), Some(7)), Some((2, 7)));
    assert_eq!(range(8, None, Some(5)), Some((3, 5)));
    assert_eq!(range(8, Some(8), None), None);
}

#[test]
fn verdicts_need_the_whole_interval() {
    let of = |low, high| verdict(Some(Interval { low, high }), 0.1);
    assert_eq!(of(-0.1, 0.1), Verdict::Matches);
    assert_eq!(of(-0.3, -0.11), Verdict::GrowsSlower);
    assert_eq!(of(0.11, 0.3), Verdict::GrowsFaster);
    for (low, high) in [(0.1, 0.3), (-0.3, 0.0), (-0.2, 0.2)] {
        assert_eq!(of(low, high), Verdict::Undecided);
    }
}

#[test]
fn a_lower_order_term_is_recovered_and_its_drift_shrinks() {
    let series = following(|n| n.powi(3) * (5.0 * n.ln() - 14.0));
    let growth = analysed(series, bounds(&["n^3 * log(n)"])).growth;
    let lower = growth.bounds[0].lower_order.unwrap();
    assert_close(lower.a.value, 5.0, 1e-6);
    assert_close(lower.b.value, -14.0, 1e-6);
    assert!(lower.fits_well);
    assert!(kinds(&growth).contains(&"shrinking-drift"));
}

#[test]
fn the_bipartite_means_name_the_wrong_bound_with_a_warning() {
    let ratios = [(11, 1.8), (21, 2.5), (41, 3.6), (81, 4.6), (161, 5.6)];
    let series = exact(ratios.map(|(n, ratio)| (n, ratio * (n as f64).powi(3))));
    let growth = analysed(series, FitSettings::default()).growth;
    assert_close(growth.exponent.unwrap(), 3.3, 0.05);
    let truth = &growth.bounds[4];
    assert_ne!(growth.closest.as_ref(), Some(&truth.bound));
    assert!(truth.lower_order.unwrap().fits_well);
    assert!(truth.trend.unwrap().shrinking);
}

#[test]
fn the_trend_separates_a_power_from_a_logarithm() {
    let series = following(|n| n.powf(3.5) * n.ln().powi(2));
    let trend = analysed(series, bounds(&["n^3"])).growth.bounds[0]
        .trend
        .unwrap();
    assert_close(trend.limit.value, 0.5, 1e-5);
    assert_close(trend.log_power.value, 2.0, 1e-5);
    assert!(!trend.shrinking);
}

#[test]
fn bounds_that_all_match_are_not_told_apart() {
    let growth = analysed(following(|n| n.powf(3.25)), FitSettings::default()).growth;
    let several = growth.warnings.iter().find(|w| w.kind() == "several-match");
    assert!(several.unwrap().problem().contains("cannot tell n^3.25, "));
}

#[test]
fn a_bound_is_suggested_only_if_no_listed_one_comes_near() {
    let suggested = |law: fn(f64) -> f64| {
        let growth = analysed(following(|n| 1e6 * law(n)), FitSettings::default()).growth;
        assert_eq!(
            kinds(&growth).contains(&"no-bound-near"),
            growth.suggested.is_some()
        );
        // Once it is listed, it is the closest and nothing is suggested.
        if let Some(text) = &growth.suggested {
            let listed = analysed(following(|n| 1e6 * law(n)), bounds(&["n^3.25", text])).growth;
            assert_eq!(
                (listed.closest.unwrap().to_string(), listed.suggested),
                (text.clone(), None)
            );
        }
        growth.suggested.unwrap_or_default()
    };
    // Here Δ = 2 and ℓ = 3.
    assert_eq!(
        suggested(|n| n * n * n.ln()),
        "n^2 * delta * max(ell, log(n))"
    );
    assert_eq!(suggested(|n| n), "n");
    assert_eq!(suggested(|n| n * n.ln()), "n * log(n)");
    assert_eq!(suggested(|n| n.powf(-0.52)), "n^-0.5");
    assert_eq!(suggested(|n| n.powi(3)), "");
}

#[test]
fn a_bound_follows_each_trials_own_graph() {
    let sizes = [8, 16, 32].map(|n| {
        let mut size = size(n, (1..=20).map(|ell| 1000 * ell * n as u64 + ell % 2));
        (size.trials.iter_mut()).for_each(|trial| trial.ell = Some(trial.number + 1));
        size
    });
    let found = analysed(series(sizes), bounds(&["n * ell", "n"])).growth;
    assert_eq!(found.bounds[0].points[0].value, Some(8.0 * 10.5));
    // The times vary only through ℓ, so that the bound with ℓ leaves almost no noise.
    assert_close(found.bounds[0].drift_interval.unwrap().high, 0.0, 1e-4);
    assert!(found.bounds[1].drift_interval.unwrap().high > 0.1);
}

/// Pins the resampling, so that a change to published intervals is a deliberate one.
#[test]
fn intervals_depend_on_the_times_alone() {
    let mean = |times: [u64; 7]| analysed(series([size(4, times)]), bounds(&[])).sizes[0].mean;
    let found = mean([3, 1, 4, 15, 9, 26, 5]);
    assert_eq!(found, mean([26, 15, 9, 5, 4, 3, 1]));
    let Interval { low, high } = found.unwrap().interval.unwrap();
    assert_eq!(
        (low, high),
        (3.910_051_699_990_101_6, 40.454_649_204_550_07)
    );
}
