use super::growth::{exact, following};
use super::*;
use crate::settings::ClaimKind::{self, Lower, Tight, Upper};
use crate::settings::{Claim, Explicit};
use ClaimOutcome::{Against, Consistent, Loose, Undecided};

pub(super) fn claim(bound: &str, kind: ClaimKind) -> Claim {
    Claim {
        name: "Theorem".to_owned(),
        statement: None,
        milestone: None,
        series: vec![(0, 0)],
        bound: bound.parse().unwrap(),
        kind,
        explicit: None,
        note: None,
        control: false,
        assumes: Vec::new(),
    }
}

fn row(series: &Series, claims: &[Claim]) -> ClaimRow {
    let mut results = results(vec![series.clone()], bounds(&[]));
    results.claims = claims.to_vec();
    let mut rows = analyse(&results).claims;
    assert_eq!(rows.len(), 1);
    rows.remove(0)
}

#[test]
fn outcomes_follow_the_side_of_the_bound() {
    let cubic = following(|n| n.powi(3));
    for (bound, expected) in [
        ("n^3", [Consistent, Consistent, Consistent]),
        ("n^4", [Loose, Against, Against]),
        ("n^2", [Against, Loose, Against]),
        // The drift's interval crosses one end of the margin.
        ("n^3.1", [Consistent, Undecided, Undecided]),
        ("n^2.9", [Undecided, Consistent, Undecided]),
    ] {
        let found = [Upper, Lower, Tight].map(|kind| row(&cubic, &[claim(bound, kind)]).outcome);
        assert_eq!(found, expected, "{bound}");
    }
}

#[test]
fn a_row_takes_its_worst_claim() {
    let cubic = following(|n| n.powi(3));
    let of = |bounds: [&str; 2]| row(&cubic, &bounds.map(|bound| claim(bound, Upper)));
    assert_eq!(of(["n^4", "n^5"]).outcome, Loose);
    assert_eq!(of(["n^4", "n^3"]).outcome, Consistent);
    assert_eq!(of(["n^2.9", "n^3"]).outcome, Undecided);
    assert_eq!(of(["n^2.9", "n^2"]).outcome, Against);
    let finding = &of(["n^4", "n^3"]).claims[0].series[0].finding;
    let expected = "consistent with the upper bound but loose, for n from 256 to 1024";
    assert_eq!(finding, expected);
}

#[test]
fn faster_growth_that_shrinks_does_not_contradict_an_upper_bound() {
    let ratios = [(15, 28), (31, 45), (63, 66), (127, 91), (255, 120)];
    let trees = exact(ratios.map(|(n, ratio)| (n, (ratio * n * n) as f64)));
    let row = row(&trees, &[claim("n^2 * log(n)", Upper)]);
    let found = &row.claims[0].series[0];
    assert_eq!(
        (found.fit.verdict, row.outcome),
        (Verdict::GrowsFaster, Undecided)
    );
    let text = found.explanations.concat();
    for part in ["the drift shrinks", "The local drift goes", "(a + b/ln n)"] {
        assert!(text.contains(part), "{text}");
    }
}

#[test]
fn a_lower_order_term_does_not_make_a_tight_bound_loose() {
    for (kind, b, verdict) in [
        (Lower, -3.3, Verdict::GrowsFaster),
        (Upper, 30.0, Verdict::GrowsSlower),
    ] {
        let series = following(|n| n.powi(3) * (1.0 + b / n.ln()));
        let row = row(&series, &[claim("n^3", kind)]);
        let found = &row.claims[0].series[0];
        assert_eq!((found.fit.verdict, row.outcome), (verdict, Consistent));
        assert!(found.explanations[0].contains(", but "));
    }
}

#[test]
fn a_shrinking_drift_does_not_excuse_a_whole_power() {
    let quartic = following(|n| n.powi(4) * (1.0 - 10.0 / n));
    assert_eq!(row(&quartic, &[claim("n^3", Upper)]).outcome, Against);
}

#[test]
fn a_step_that_has_ended_does_not_contradict_an_upper_bound() {
    let stepped = following(|n| n.powi(3) * if n > 256.0 { 2.0 } else { 1.0 });
    let row = row(&stepped, &[claim("n^3", Upper)]);
    let found = &row.claims[0].series[0];
    assert_eq!(found.fit.verdict, Verdict::GrowsFaster);
    assert_eq!(row.outcome, Undecided);
    assert!(found.explanations[0].contains("largest sizes alone"));
}

/// The count of `Against` in 100 samples of 10 trials at each of 32, 64, …, 1024.
fn times_against(bound: &str, kind: ClaimKind, law: fn(f64) -> f64) -> usize {
    let mut noise = Noise::new(6);
    let mut outcome = || row(&noise.series(5..=10, 10, 0.1, law), &[claim(bound, kind)]).outcome;
    (0..100).filter(|_| outcome() == Against).count()
}

/// At a true rate of 2%, more than 7 in 100 has probability 0.001. So has fewer than 93 at 98%.
#[test]
fn noise_seldom_turns_against_a_true_claim_or_saves_a_false_one() {
    let rising = |n: f64| n.powi(3) * (1.0 - 3.3 / n.ln());
    let falling = |n: f64| n.powi(3) * (1.0 + 10.0 / n.ln());
    assert!(times_against("n^3", Upper, rising) <= 7);
    assert!(times_against("n^3", Lower, falling) <= 7);
    assert!(times_against("n^3", Upper, |n| n.powi(4)) >= 93);
    assert!(times_against("n^4", Lower, |n| n.powi(3)) >= 93);
}

#[test]
fn few_trials_decide_no_claim() {
    let series = Noise::new(5).series(5..=8, 9, 0.01, |n| n.powi(3));
    let row = row(&series, &[claim("n^4", Upper)]);
    assert_eq!(row.outcome, Undecided);
    assert!(row.claims[0].series[0].explanations[0].contains("fewer than 10 trials"));
}

#[test]
fn a_plan_beyond_the_largest_graph_says_so() {
    let slightly_steeper = Noise::new(5).series(6..=8, 20, 0.001, |n| n.powf(3.11));
    let row = row(&slightly_steeper, &[claim("n^3", Upper)]);
    let plan = row.claims[0].series[0].would_decide.as_ref().unwrap();
    assert!(plan.too_large && plan.seconds.is_none());
    assert!(plan.to_string().ends_with("the limit of 16,384 nodes."));
}

fn fast_on_bipartite(size: Size) -> Series {
    Series {
        design: Design {
            family: Some("bipartite".to_owned()),
            ..design("fast", 0.5)
        },
        ..series([size])
    }
}

#[test]
fn thresholds_are_the_papers() {
    // At n = 16, with Δ = 2 and p_c = ½: 12 · 256 · 2 · 20 · 2, and 674 · ln 3 / 5.
    let series = fast_on_bipartite(size(16, [100, 245_759, 245_760, 491_520]));
    let checks = analysed(series, bounds(&[])).thresholds;
    assert_eq!(Vec::from_iter(checks.iter().map(|c| c.beyond)), [2, 1, 3]);
    assert_eq!(
        [checks[0].threshold, checks[1].threshold],
        [245_760.0, 491_520.0]
    );
    assert_close(checks[0].stated_probability, 0.629_960_5, 1e-7);
    assert_close(checks[2].threshold, 148.092_94, 1e-5);
    assert_close(checks[2].stated_probability, 0.992_324, 1e-5);
    assert_close(checks[0].least_share.interval.low, 0.067_585_99, 1e-8);
}

#[test]
fn thresholds_apply_only_to_the_papers_settings() {
    let count = |change: fn(&mut Series)| {
        let mut series = fast_on_bipartite(size(16, [500]));
        change(&mut series);
        analysed(series, bounds(&[])).thresholds.len()
    };
    assert_eq!(
        count(|series| series.design.settings.set("crossover_probability", 1.0)),
        0
    );
    assert_eq!(
        count(|series| series.design.settings.set("ties", "keep")),
        0
    );
    assert_eq!(
        count(|series| series.design.algorithm = "mine".to_owned()),
        0
    );
    assert_eq!(
        count(|series| series.design.algorithm = "qd-ga".to_owned()),
        2
    );
    // Only a cycle of zero weight leaves ℓ unknown.
    assert_eq!(count(|series| series.sizes[0].trials[0].ell = None), 0);
}

#[test]
fn a_trial_censored_below_the_threshold_is_unknown() {
    let mut size = size(16, [1000; 20]);
    censor(&mut size, 200);
    let checks = analysed(fast_on_bipartite(size), bounds(&[])).thresholds;
    let shares = [checks[0].least_share, checks[0].greatest_share];
    assert_eq!(shares.map(|share| share.value), [0.0, 1.0]);
    assert_eq!((checks[0].unknown, checks[0].outcome), (20, Undecided));
    assert_eq!((checks[2].beyond, checks[2].outcome), (20, Consistent));
}

#[test]
fn a_threshold_holds_only_if_the_share_is_on_its_side() {
    // The stated probability is below 0.63, and the threshold is 245,760.
    let outcome = |within: usize, beyond: usize| {
        let times = [vec![1000; within], vec![300_000; beyond]].concat();
        analysed(fast_on_bipartite(size(16, times)), bounds(&[])).thresholds[0].outcome
    };
    assert_eq!(outcome(5, 5), Consistent);
    assert_eq!(outcome(0, 3), Undecided);
    assert_eq!(outcome(0, 10), Against);
}

#[test]
fn a_broken_threshold_counts_against_its_claim() {
    let slow = following(|n| 1e5 * n.powi(2));
    let mut claims = [claim("n^2", Upper)];
    assert_eq!(row(&slow, &claims).outcome, Consistent);
    claims[0].explicit = Some(Explicit::Theorem1);
    assert_eq!(row(&slow, &claims).outcome, Against);
    assert_eq!(
        row(&following(|n| 50.0 * n.powf(1.5)), &claims).outcome,
        Loose
    );
}
