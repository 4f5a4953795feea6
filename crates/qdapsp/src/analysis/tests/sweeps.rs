use super::*;
use crate::settings::Abscissa;

/// `fast` with p_c = 0.1, 0.2, …, each at one size.
fn swept(sizes: impl IntoIterator<Item = Size>, fresh_graphs: bool) -> Results {
    let one = |(tenths, size): (u32, Size)| Series {
        milestone: None,
        baseline: false,
        design: design("fast", f64::from(tenths) / 10.0),
        fresh_graphs,
        sizes: vec![size],
    };
    results((1..).zip(sizes).map(one).collect(), bounds(&[]))
}

/// The best value, and then those that cannot be told from it.
fn kept(results: &Results) -> Vec<f64> {
    let analysis = analyse(results);
    let size = &analysis.experiments[0].sweeps[0].sizes[0];
    let all = [&size.best].into_iter().chain(&size.indistinguishable);
    all.map(|one| one.value).collect()
}

#[test]
fn the_best_value_comes_with_those_that_are_as_good() {
    let around = |mean: u64| size(8, (0..20).map(|step| mean - 95 + 10 * step));
    let results = swept([2000, 1010, 1000, 1100, 1020].map(around), false);
    assert_eq!(kept(&results), [0.3, 0.2, 0.5]);
    assert!(analyse(&results).experiments[0].sweeps[0].sizes[0].at_the_edge);
}

#[test]
fn shared_graphs_tell_close_values_apart() {
    let sizes = || [1010, 1000].map(|factor| size(8, (1..=20).map(|graph| graph * factor)));
    assert_eq!(kept(&swept(sizes(), false)), [0.2, 0.1]);
    assert_eq!(kept(&swept(sizes(), true)), [0.2]);
}

#[test]
fn a_censored_value_is_never_the_best_and_goes_only_if_its_budget_shows_it_slower() {
    let mut sizes = [100, 5000, 5000].map(|least| size(8, least..least + 20));
    censor(&mut sizes[1], 50);
    censor(&mut sizes[2], 1000);
    assert_eq!(kept(&swept(sizes, false)), [0.1, 0.2]);
}

/// With all means equal, the stated 5% gives at most 20 of 400 on average, and more than 35 with
/// a probability below 0.1%.
#[test]
fn the_truly_best_value_is_seldom_ruled_out() {
    let mut noise = Noise::new(13);
    let mut lost = 0;
    for _ in 0..400 {
        let mut sample = |_| size(8, [(); 4].map(|()| (1e6 * noise.log_normal(0.3)) as u64));
        let sizes = Vec::from_iter((0..8).map(&mut sample));
        lost += usize::from(!kept(&swept(sizes, false)).contains(&0.1));
    }
    assert!((1..=35).contains(&lost), "{lost}");
}

#[test]
fn growth_against_ell_finds_its_power_and_judges_the_bounds_that_have_ell() {
    let with_ell = |ell: u32| {
        // Below ℓ = 8 the time no longer falls, which the fit range leaves out.
        let mean = u64::from(ell.max(8).pow(2));
        let mut one = series([size(64, (0..20).map(|step| mean * (990 + step)))]);
        one.design.graph_parameters = [("chain".to_owned(), f64::from(ell).into())].into();
        (one.sizes[0].trials.iter_mut()).for_each(|trial| trial.ell = Some(ell));
        one
    };
    let fit = FitSettings {
        against: vec![Abscissa::Ell, Abscissa::MaxDegree],
        ..bounds(&["n^3", "n * ell", "n * ell^2"])
    };
    let analysis = analyse(&results([32, 2, 4, 8, 16].map(with_ell).into(), fit));
    let [ell, degree] = &analysis.experiments[0].against[..] else {
        panic!("one fit for each abscissa");
    };
    assert_eq!(ell.range, Some([8.0, 32.0]));
    assert_close(ell.exponent.unwrap().value, 2.0, 1e-9);
    assert_close(ell.coefficient.unwrap(), 999.5, 1e-6);
    let verdicts = Vec::from_iter(ell.bounds.iter().map(|fit| fit.verdict));
    assert_eq!(verdicts, [Verdict::GrowsFaster, Verdict::Matches]);
    assert_eq!((degree.exponent, degree.range), (None, None));
}
