//! Does a plan for an undecided claim decide it, once it is carried out?

use std::collections::BTreeMap;

use super::*;
use crate::analysis::outcome::judgement;
use crate::settings::ClaimKind::{self, Lower, Tight, Upper};

/// Against n³, with these trials at each size.
fn judged(kind: ClaimKind, law: Rate, deviation: f64, design: &[(usize, usize)]) -> Judgement {
    let mut noise = Noise::new(7);
    let sample = |&(n, trials): &(usize, usize)| {
        let mean = (n as f64).powi(3) * law(n as f64);
        let time = |_| (mean * noise.log_normal(deviation)) as u64;
        Sample::of(&size(n, (0..trials).map(time)))
    };
    let samples = Vec::from_iter(design.iter().map(sample));
    let settings = FitSettings::default();
    judgement(
        kind,
        &"n^3".parse().unwrap(),
        &Fitter::new(&samples, &settings),
    )
}

/// The plan for sizes 2^power, and the outcome of following it.
fn followed(
    (kind, law, deviation): (ClaimKind, Rate, f64),
    powers: RangeInclusive<u32>,
    trials: usize,
) -> (Extension, ClaimOutcome) {
    let mut design = BTreeMap::from_iter(powers.map(|power| (1 << power, trials)));
    let judge =
        |design: &BTreeMap<_, _>| judged(kind, law, deviation, &Vec::from_iter(design.clone()));
    let before = judge(&design);
    assert_eq!(before.outcome, ClaimOutcome::Undecided);
    let plan = before.would_decide.unwrap();
    design.extend(plan.sizes.iter().map(|&n| (n, plan.trials)));
    let after = judge(&design);
    assert!(after.would_decide.is_none());
    (plan, after.outcome)
}

/// Each plan here and below fails with a probability of about 0.05 or less.
#[test]
fn a_wide_interval_needs_more_trials() {
    let (plan, outcome) = followed((Tight, |_| 1.0, 0.5), 4..=10, 10);
    assert!(plan.trials > 10 && plan.time_over_spent > 1.0);
    assert_eq!(outcome, ClaimOutcome::Consistent);
}

#[test]
fn a_steady_drift_below_that_of_a_logarithm_needs_larger_sizes() {
    let (plan, outcome) = followed((Upper, |n| n.powf(0.17), 0.005), 4..=9, 20);
    assert_eq!(plan.assumption, Assumption::SameDrift);
    assert!(plan.sizes.contains(&1024));
    assert_eq!(outcome, ClaimOutcome::Against);
}

#[test]
fn a_lower_order_term_needs_sizes_at_which_it_has_faded() {
    let (plan, outcome) = followed((Lower, |n| 1.0 / (1.0 - 3.0 / n.ln()), 0.005), 5..=10, 20);
    assert_eq!(plan.assumption, Assumption::LowerOrder);
    assert_eq!(outcome, ClaimOutcome::Consistent);
}

#[test]
fn too_few_sizes_and_trials_are_made_up() {
    let (plan, outcome) = followed((Upper, |n| n, 0.01), 5..=6, 4);
    assert_eq!((plan.trials, &plan.sizes[..]), (10, &[32, 64, 128][..]));
    let further = 6.0 * 32_f64.powi(4) + 6.0 * 64_f64.powi(4) + 10.0 * 128_f64.powi(4);
    assert_close(plan.time / further, 1.0, 0.05);
    assert_eq!(outcome, ClaimOutcome::Against);
}
