//! The journal: a line with a checksum for each finished trial, appended as they come and sorted
//! when the run is complete. Each line starts with the CRC-32 of the text after its first space.
//!
//! ```text
//! CRC KEY solved|censored TRIAL ITERATIONS ARCS MAX_DEGREE ELL [CELLS [COUNTS [score=QD_SCORE]]]
//! CRC KEY milestone GROUP solved|censored TRIAL ITERATIONS ARCS MAX_DEGREE ELL CELLS COUNTS [mean=MEAN]
//! CRC KEY trace JSON
//! ```
//!
//! - `KEY` is the `key` of a size in the manifest. It covers the seed, the graph, the setting, the
//!   engine and its stream version.
//! - `ELL` is `-` if unknown, and `COUNTS` is `FILLED OPTIMAL BY_MUTATION BY_CROSSOVER`.
//! - `GROUP` is a milestone's cells as JSON, as in the size's `milestones` in the manifest.
//!
//! Of several lines for one trial, the one that went furthest counts, and the others give the
//! counts on the way: a checkpoint is a `censored` line with a score.

use std::fs::File;
use std::io::{self, BufRead, BufReader, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use super::records::Goal;
use super::{Records, Trace, Trial};
use crate::error::{Error, Result};
use crate::files::{is_at, path_of, stream_atomically, sync};
use crate::plan::Key;
use crate::trials::{Counts, Detail, Finished};

/// A killed process loses nothing that it wrote. A power cut loses at most so much.
const SYNC_EVERY: Duration = Duration::from_secs(5);
/// Far more than the longest record, which is a trace.
const LONGEST_LINE: u64 = 1 << 20;

pub(crate) struct Journal {
    path: PathBuf,
    file: File,
    /// Some file systems give a file no lasting identity, and there a move cannot be told.
    recognisable: bool,
    unsynced: bool,
    synced_at: Instant,
}

impl Journal {
    pub(super) fn open(path: PathBuf) -> Result<Self> {
        let opened = File::options().create(true).append(true).open(&path);
        // Ends whatever torn record the file stops with.
        let opened = opened.and_then(|mut file| file.write_all(b"\n").map(|()| file));
        let file = opened.map_err(|cause| Error::cannot_write(&path, cause))?;
        Ok(Self {
            recognisable: is_at(&file, &path),
            file,
            path,
            unsynced: false,
            synced_at: Instant::now(),
        })
    }

    /// Whether the file is still where it was opened.
    pub(crate) fn is_in_place(&self) -> bool {
        match self.recognisable {
            true => is_at(&self.file, &self.path),
            false => self.path.exists(),
        }
    }

    pub(super) fn present_path(&self) -> Option<PathBuf> {
        path_of(&self.file)
    }

    pub(crate) fn append(&mut self, finished: &[Finished]) -> Result<()> {
        let mut attempt = || {
            let mut lines = Vec::new();
            for one in finished {
                if let Some(trace) = &one.trace {
                    write_trace(&mut lines, one.batch.key, trace)?;
                }
                for (group, trial) in &one.records {
                    write_trial(&mut lines, (one.batch.key, *group), trial)?;
                }
            }
            self.file.write_all(&lines)?;
            self.unsynced |= !lines.is_empty();
            if self.unsynced && self.synced_at.elapsed() >= SYNC_EVERY {
                sync(&self.file)?;
                (self.unsynced, self.synced_at) = (false, Instant::now());
            }
            io::Result::Ok(())
        };
        attempt().map_err(|cause| Error::cannot_write(&self.path, cause))
    }
}

/// Replaces the journal by these records, each once and in a fixed order.
pub(super) fn rewrite(path: &Path, records: &Records) -> Result<()> {
    stream_atomically(path, |to| {
        for (&goal, history) in &records.histories {
            (history.runs()).try_for_each(|trial| write_trial(to, goal, &trial))?;
        }
        let mut traces = records.traces.iter();
        traces.try_for_each(|(&(key, _), trace)| write_trace(to, key, trace))
    })
}

/// The first release reads a line up to `ell`, so whatever it lacks comes after that.
fn write_trial(to: &mut impl Write, (key, group): Goal, trial: &Trial) -> io::Result<()> {
    let Trial {
        number,
        iterations,
        arcs,
        max_degree,
        ..
    } = trial;
    let mut record = key.to_string();
    if let Some(group) = group {
        record += &format!(" milestone {}", serde_json::to_string(&group)?);
    }
    let kind = if trial.solved { "solved" } else { "censored" };
    let ell = trial.ell.map_or("-".to_owned(), |ell| ell.to_string());
    record += &format!(" {kind} {number} {iterations} {arcs} {max_degree} {ell}");
    record.extend(trial.cells.map(|cells| format!(" {cells}")));
    if let Some(counts) = trial.counts {
        let [filled, optimal, by_mutation, by_crossover] = counts.numbers();
        record += &format!(" {filled} {optimal} {by_mutation} {by_crossover}");
        record.extend(counts.detail.map(|detail| match detail {
            Detail::Score(score) => format!(" score={score}"),
            Detail::MeanTime(time) => format!(" mean={time}"),
        }));
    }
    write_line(to, &record)
}

fn write_trace(to: &mut impl Write, key: Key, trace: &Trace) -> io::Result<()> {
    write_line(
        to,
        &format!("{key} trace {}", serde_json::to_string(trace)?),
    )
}

fn write_line(to: &mut impl Write, record: &str) -> io::Result<()> {
    writeln!(to, "{:08x} {record}", crc32fast::hash(record.as_bytes()))
}

/// The sound records, and the number of damaged ones.
pub(super) fn read(path: &Path) -> Result<(Records, u64)> {
    match File::open(path).and_then(|file| parse(BufReader::new(file))) {
        Err(cause) if cause.kind() == ErrorKind::NotFound => Ok(Default::default()),
        read => read.map_err(|cause| {
            let path = path.display();
            Error::refused(format!(
                "cannot read {path}: {cause}; check its permissions"
            ))
        }),
    }
}

fn parse(mut from: impl BufRead) -> io::Result<(Records, u64)> {
    let (mut records, mut damaged, mut line) = (Records::default(), 0, Vec::new());
    while from
        .by_ref()
        .take(LONGEST_LINE)
        .read_until(b'\n', &mut line)?
        > 0
    {
        // A crash can leave NUL bytes in place of any block, line ends included.
        for piece in line.split(|&byte| byte == 0).map(<[u8]>::trim_ascii) {
            if !piece.is_empty() && take_record(piece, &mut records).is_none() {
                damaged += 1;
            }
        }
        line.clear();
    }
    Ok((records, damaged))
}

fn take_record(line: &[u8], records: &mut Records) -> Option<()> {
    let line = str::from_utf8(line).ok()?.trim_start_matches('\u{feff}');
    let (checksum, record) = line.split_once(' ')?;
    if u32::from_str_radix(checksum, 16).ok()? != crc32fast::hash(record.as_bytes()) {
        return None;
    }
    let mut parts = record.splitn(3, ' ');
    let (key, kind, rest) = (parts.next()?.parse().ok()?, parts.next()?, parts.next()?);
    match kind {
        "trace" => {
            let trace: Trace = serde_json::from_str(rest).ok()?;
            let map = &trace.heat_map;
            let whole = map.side.checked_pow(2) == Some(map.levels.len());
            whole.then(|| records.add_trace(key, trace))
        }
        "milestone" => {
            let mut parts = rest.splitn(3, ' ');
            let group = serde_json::from_str(parts.next()?).ok()?;
            let trial = parse_trial(parts.next()?, parts.next()?);
            trial.map(|trial| records.add((key, Some(group)), trial))
        }
        _ => parse_trial(kind, rest).map(|trial| records.add((key, None), trial)),
    }
}

fn parse_trial(kind: &str, fields: &str) -> Option<Trial> {
    let mut fields = fields.split(' ');
    let trial = Trial {
        solved: kind == "solved",
        number: fields.next()?.parse().ok()?,
        iterations: fields.next()?.parse().ok()?,
        arcs: fields.next()?.parse().ok()?,
        max_degree: fields.next()?.parse().ok()?,
        ell: fields.next()?.parse().ok(),
        cells: fields.next().and_then(|cells| cells.parse().ok()),
        counts: parse_counts(fields),
    };
    (trial.solved || kind == "censored").then_some(trial)
}

fn parse_counts<'a>(mut fields: impl Iterator<Item = &'a str>) -> Option<Counts> {
    let detail = |field: &str| match field.split_once('=')? {
        ("score", score) => score.parse().ok().map(Detail::Score),
        ("mean", time) => time.parse().ok().map(Detail::MeanTime),
        _ => None,
    };
    Some(Counts {
        filled: fields.next()?.parse().ok()?,
        optimal: fields.next()?.parse().ok()?,
        by_mutation: fields.next()?.parse().ok()?,
        by_crossover: fields.next()?.parse().ok()?,
        detail: fields.next().and_then(detail),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn journal() -> (Vec<Trial>, Vec<u8>) {
        let trials = Vec::from_iter((0..3).map(|number| Trial {
            number,
            iterations: u64::MAX - u64::from(number),
            solved: number != 1,
            arcs: 56,
            max_degree: 7,
            ell: (number != 2).then_some(17),
            cells: (number != 0).then_some(72),
            counts: (number != 0).then_some(Counts {
                filled: 70,
                optimal: 60,
                by_mutation: 3,
                by_crossover: 1,
                detail: (number == 1).then_some(Detail::Score(0.1 + 0.2)),
            }),
        }));
        let mut bytes = Vec::new();
        for trial in &trials {
            write_trial(&mut bytes, Goal::default(), trial).unwrap();
        }
        (trials, bytes)
    }

    fn read_back(bytes: &[u8]) -> Vec<Trial> {
        let all = parse(bytes).unwrap().0.histories;
        all.values().flat_map(|history| history.runs()).collect()
    }

    #[test]
    fn a_journal_cut_anywhere_gives_its_whole_records() {
        let (trials, bytes) = journal();
        for cut in 0..bytes.len() {
            let whole = bytes[..=cut].iter().filter(|&&byte| byte == b'\n').count();
            for padding in [0, 4096] {
                let torn = [&bytes[..cut], &vec![0; padding]].concat();
                assert_eq!(read_back(&torn), trials[..whole], "cut at {cut}");
                assert_eq!(read_back(&[&torn, &b"\n"[..], &bytes].concat()), trials);
            }
        }
    }

    #[test]
    fn a_flipped_bit_never_gives_a_wrong_trial() {
        let (trials, bytes) = journal();
        for bit in 0..bytes.len() * 8 {
            let mut flipped = bytes.clone();
            flipped[bit / 8] ^= 1 << (bit % 8);
            let found = read_back(&flipped);
            assert!(!found.is_empty() && found.iter().all(|one| trials.contains(one)));
        }
    }

    #[test]
    fn windows_line_ends_do_no_harm() {
        let (trials, bytes) = journal();
        let text = String::from_utf8(bytes).unwrap().replace('\n', "\r\n");
        assert_eq!(read_back(text.as_bytes()), trials);
    }
}
