use super::growth::following;
use super::*;
use crate::settings::{Claim, ClaimKind};

#[test]
fn fifty_series_with_different_troubles_take_little_more_than_a_line_each() {
    let mut noise = Noise::new(7);
    let troubled = (0..50).map(|place| {
        let mut series = noise.series(3 + place % 5..=10, 5, 0.2, |n| n.powi(3));
        series.design.graph_parameters = [("arity".to_owned(), f64::from(place).into())].into();
        censor(&mut series.sizes[place as usize % 4], 1);
        series
    });
    let mut results = results(troubled.collect(), FitSettings::default());
    results.claims.push(Claim {
        series: (0..50).map(|place| (0, place)).collect(),
        ..claims::claim("n^3", ClaimKind::Upper)
    });
    let text = console(&results, &analyse(&results));
    assert!(text.lines().count() <= 75, "{text}");
    assert!(text.lines().all(|line| line.len() <= 80), "{text}");
    for part in ["left out of the fit", "higher budget", "48 more"] {
        assert!(text.contains(part), "{text}");
    }
}

#[test]
fn faster_growth_comes_with_its_local_drifts_and_lower_order_fit() {
    let series = following(|n| n.powi(3) * (5.0 - 16.0 / n.ln()));
    let results = results(vec![series], bounds(&["n^3"]));
    let text = console(&results, &analyse(&results));
    for part in ["grows-faster", "local drifts", "(5.00 - 16.0/ln n)"] {
        assert!(text.contains(part), "{text}");
    }
}

#[test]
fn a_single_size_shows_its_times() {
    let results = results(vec![series([size(8, [10, 20, 60])])], bounds(&[]));
    let text = console(&results, &analyse(&results));
    for part in ["3/3", "30.0 [", "20.0", "Only one size"] {
        assert!(text.contains(part), "{text}");
    }
}
