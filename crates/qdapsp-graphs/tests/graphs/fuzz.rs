//! Seeded damage to clean files. A reader may refuse the result but not panic, and whatever it
//! accepts must survive writing. `QDAPSP_FUZZ_CASES` sets the length of the run.

use std::panic::catch_unwind;

use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64Mcg;

use crate::round_trip::assert_survives_writing;
use crate::saved_variants::CLEAN;
use crate::support::file;

const PIECES: &str = "\n~\r~ ~\t~,~;~|~\"~'~#~%~{~}~(~)~<~>~/>~&~&#0;~:~-~.~0~1~-1~1e400~1e-400~nan~inf~END\n~é~\
    \u{feff}~\u{a0}~\u{1}~18446744073709551615~0.00000000000000000001~sep=;\n~source~weight~EOF\n~\
    \nc qdapsp decimal-places 399\n~\nc qdapsp name 1 %C3\n~\nc qdapsp name 2 1\n~<graph>~<![CDATA[";

const OPTIONS: [(&str, &str); 18] = [
    ("weight", "none"),
    ("weight", "3"),
    ("weight", "weight"),
    ("source", "2"),
    ("target", "1"),
    ("header", "true"),
    ("header", "false"),
    ("undirected", "true"),
    ("undirected", "false"),
    ("decimal", ","),
    ("format", "edge-list"),
    ("format", "matrix"),
    ("format", "tntp"),
    ("no_arc", "0"),
    ("comments", "true"),
    ("comments", "false"),
    ("names", "name"),
    ("encoding", "utf-16le"),
];

fn below(bound: usize, rng: &mut Pcg64Mcg) -> usize {
    (rng.next_u64() % bound as u64) as usize
}

fn damage(bytes: &mut Vec<u8>, rng: &mut Pcg64Mcg) {
    let pieces = Vec::from_iter(PIECES.split('~'));
    let start = below(bytes.len() + 1, rng);
    let end = bytes
        .len()
        .min(start + [0, 0, 1, 1, 3, 12, 1000][below(7, rng)]);
    let donor = CLEAN[below(CLEAN.len(), rng)].1.as_bytes();
    let replacement = match below(8, rng) {
        0 => Vec::new(),
        1 => vec![rng.next_u64() as u8],
        2 => bytes[start..end].repeat(2),
        3 => donor
            .iter()
            .skip(below(donor.len(), rng))
            .take(30)
            .copied()
            .collect(),
        _ => pieces[below(pieces.len(), rng)].into(),
    };
    bytes.splice(start..end, replacement);
}

#[test]
fn damaged_files_are_read_or_refused() {
    let cases = std::env::var("QDAPSP_FUZZ_CASES").map_or(4000, |cases| cases.parse().unwrap());
    let mut accepted = 0;
    for seed in 0..cases {
        let rng = &mut Pcg64Mcg::seed_from_u64(seed);
        let (name, text) = CLEAN[below(CLEAN.len(), rng)];
        let mut bytes = Vec::from(text);
        (0..=below(4, rng)).for_each(|_| damage(&mut bytes, rng));
        let options =
            Vec::from_iter((0..below(3, rng)).map(|_| OPTIONS[below(OPTIONS.len(), rng)]));
        let case = options
            .iter()
            .fold(file(name, &bytes), |case, (k, v)| case.with(k, v));
        let outcome = catch_unwind(|| match case.try_read() {
            // A copy orders its nodes by the new names.
            Ok(_) if options.contains(&("names", "name")) => 1,
            Ok(graph) => {
                assert_survives_writing(&graph);
                1
            }
            Err(error) => {
                assert!(!error.to_string().contains(char::is_control), "{error:?}");
                0
            }
        });
        let shown = String::from_utf8_lossy(&bytes);
        accepted += outcome.unwrap_or_else(|_| panic!("seed {seed}, {options:?}: {shown:?}"));
    }
    assert!(
        (cases / 10..cases * 9 / 10).contains(&accepted),
        "{accepted} accepted"
    );
}
