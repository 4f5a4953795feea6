//! Correcting a plan's times by short trials on this machine.

use std::collections::HashMap;

use cpu_time::ThreadTime;
use qdapsp_core::Pilot;
use rayon::iter::{IntoParallelIterator, ParallelIterator};

use super::{Batch, Plan};

/// Shorter work is not worth a pilot, unless nothing is known of its operators.
const LEAST_SECONDS: f64 = 0.3;

impl Plan {
    /// Runs one pilot for all sizes of a setting and a family. The times then differ between
    /// machines, so they are only for people to read.
    pub(crate) fn correct_by_pilots(&mut self) {
        let kind = |batch: &Batch| (batch.setting.to_string(), batch.source.kind());
        let is_worth_it = |batch: &&Batch| {
            batch.seconds() >= LEAST_SECONDS || batch.setting.fingerprint.is_some()
        };
        let worthy = self.batches.iter().filter(is_worth_it);
        let kinds = HashMap::<_, _>::from_iter(worthy.map(|batch| (kind(batch), batch)));
        let pilots = (kinds.into_par_iter()).filter_map(|(kind, one)| Some((kind, pilot(one)?)));
        let pilots: HashMap<_, _> = pilots.collect();
        for batch in &mut self.batches {
            if let Some(pilot) = pilots.get(&kind(batch)) {
                let (setting, outline) = (&batch.setting, batch.source.outline());
                batch.estimate =
                    pilot.estimate(outline, &setting.algorithm, setting.engine, batch.budget);
            }
        }
    }
}

fn pilot(
    Batch {
        setting, source, ..
    }: &Batch,
) -> Option<Pilot> {
    let start = ThreadTime::try_now().ok()?;
    let clock = || start.elapsed().as_secs_f64();
    Pilot::run(
        source.miniatures(),
        &setting.algorithm,
        setting.engine,
        clock,
    )
}
