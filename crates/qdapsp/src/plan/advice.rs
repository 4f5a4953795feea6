//! Telling of the fastest engine. It cannot be the default, which would change published trials.

use qdapsp_core::{Engine, Estimate};
use qdapsp_graphs::Outline;

use super::Plan;
use crate::catalog::Setting;
use crate::terminal::note;
use crate::words::duration;

const FASTEST: Engine = Engine::Auto2;
const LONG_WAIT: f64 = 10.0;

/// The estimate with the fastest engine in place of the default. An engine that was named stays.
fn if_advised(setting: &Setting, outline: &Outline, budget: Option<u64>) -> Estimate {
    let engine = match setting.engine_is_named {
        true => setting.engine,
        false => FASTEST,
    };
    Estimate::of(outline, &setting.algorithm, engine, budget)
}

/// Speaks only if the advice saves over half of a long wait.
fn advice(wait: f64, advised_wait: f64) -> Option<String> {
    (wait > LONG_WAIT && 2.0 * advised_wait < wait).then(|| {
        format!(
            "the engine {FASTEST} would take roughly {} in place of {}, and gives the same \
             distribution but another sample",
            duration(advised_wait),
            duration(wait)
        )
    })
}

pub(crate) fn advise_on_trial(setting: &Setting, outline: &Outline, budget: Option<u64>) {
    let wait = |estimate: Estimate| estimate.seconds + estimate.shared_seconds;
    let advised = if_advised(setting, outline, budget);
    if let Some(advice) = advice(wait(setting.estimate(outline, budget)), wait(advised)) {
        note(format_args!("{advice}; add --engine {FASTEST}"));
    }
}

impl Plan {
    pub(crate) fn advise(&self, threads: usize) {
        let mut batches = self.batches.clone();
        for one in &mut batches {
            one.estimate = if_advised(&one.setting, one.source.outline(), one.budget);
        }
        let advised = Self { batches };
        if let Some(advice) = advice(self.seconds_on(threads), advised.seconds_on(threads)) {
            note(format_args!(
                "{advice}; add the line engine = \"{FASTEST}\" at the top of the suite, and \
                 choose a new folder with --out if this one has trials"
            ));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn advice_must_save_over_half_of_a_long_wait() {
        assert!(advice(11.0, 5.0).unwrap().contains("5 s in place of 11 s"));
        assert_eq!(advice(9.0, 0.1), None);
        assert_eq!(advice(1000.0, 510.0), None);
    }
}
