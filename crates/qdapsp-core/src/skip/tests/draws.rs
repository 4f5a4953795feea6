//! The draws that small archives never reach, each against its law and with a planted fault.

use crate::chance::Chance;
use crate::compact::CompactArchive;
use crate::engine::FastEngine;
use crate::fault::{Fault, PLANTED};
use crate::skip::Skip;
use crate::skip::lookahead::{DrawnParents, Lookahead};
use crate::skip::urn::Urn;
use crate::tests::graphs::{generator, named};
use crate::tests::sample::{SIGNIFICANCE, fit_to_law};
use crate::tests::unwatched;
use crate::{Algorithm, Problem};
use statrs::distribution::{ContinuousCDF, Gamma};

fn holds_unless(fault: Fault, p_value: impl Fn() -> f64) {
    let sound = p_value();
    assert!(sound > SIGNIFICANCE, "p = {sound}");
    PLANTED.set(Some(fault));
    assert!(p_value() < SIGNIFICANCE, "{fault:?} went unnoticed");
}

/// A uniform index, blurred within its place, is uniform from 0 to 1 whatever its range.
fn blurred(index: usize, range: usize, chance: &mut impl Chance) -> f64 {
    (index as f64 + chance.below(1 << 20) as f64 / f64::from(1 << 20)) / range as f64
}

#[test]
fn parents_that_are_drawn_ahead_are_uniform() {
    holds_unless(Fault::DrawAheadFromHalf, || {
        let (rng, drawn) = (&mut generator(1), &mut DrawnParents::default());
        let (chance, mut fetches) = (&mut Lookahead::<false> { rng, drawn }, 0);
        let draws = (0..100_000).map(|turn| {
            let range = 20_000 + 500 * (turn / 100);
            blurred(chance.below_ahead(range, |_| fetches += 1), range, chance)
        });
        let p_value = fit_to_law(draws, |share| share);
        assert!(fetches > 1000);
        p_value
    });
}

#[test]
fn an_urn_with_foresight_is_fair_while_it_grows_and_shrinks() {
    holds_unless(Fault::OutgrowEarlyIndex, || {
        let (rng, drawn) = (&mut generator(2), &mut DrawnParents::default());
        let chance = &mut Lookahead::<true> { rng, drawn };
        let (mut urn, mut items, mut shares) = (Urn::new(), Vec::new(), Vec::new());
        for turn in 0..60_000 {
            let added = if turn % 200 == 0 { 60 } else { 0 };
            for id in (0..added + usize::from(items.is_empty())).map(|k| 100 * turn + k) {
                items.push((id, 1 << (id % 3)));
                urn.insert(id, 1 << (id % 3));
            }
            let (ticket, id) = urn.draw(chance, |_| ());
            let place = items.iter().position(|item| item.0 == id).unwrap();
            let before: usize = items[..place].iter().map(|item| item.1).sum();
            shares.push(blurred(before + ticket.number, urn.tickets(), chance));
            if chance.occurs(0.4) {
                urn.update(ticket, id, 0);
                items.remove(place);
            }
        }
        fit_to_law(shares.into_iter(), |share| share)
    });
}

/// In a solved archive q stays put, so each call waits for 64 candidates. At so small a q their sum
/// is a gamma variable.
#[test]
fn waits_have_their_law_at_a_tiny_probability() {
    let (problem, plain) = (Problem::new(named("kn:20")), Algorithm::qd_ea());
    holds_unless(Fault::ShortenTinyWaits, || {
        let rng = &mut generator(3);
        let mut archive = CompactArchive::new(&problem, plain.rules, &mut unwatched());
        let mut skip = Skip::new(&archive, plain.rules);
        while archive.open_cells() > 0 {
            skip.advance(&mut archive, &mut unwatched(), rng);
        }
        let p_values = [1e-4, 1e-9].map(|mean| {
            let rules = plain.clone().with_mutation_mean(mean).unwrap().rules;
            let mut skip = Skip::new(&archive, rules);
            let q = skip.candidate_probability();
            assert!(q > 0.0 && q < 1e-6);
            let waits = (0..6000).map(|_| {
                let tracker = &mut unwatched();
                skip.advance(&mut archive, tracker, rng);
                tracker.progress.iterations as f64 * q
            });
            fit_to_law(waits, |wait| Gamma::new(64.0, 1.0).unwrap().cdf(wait))
        });
        2.0 * p_values[0].min(p_values[1])
    });
}
