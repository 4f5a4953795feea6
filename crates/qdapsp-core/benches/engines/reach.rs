//! The largest n at which `auto-2` finishes a trial in a minute.

use crate::measure::{Case, Total, algorithms, graph};
use qdapsp_core::{Algorithm, Engine, Problem};
use qdapsp_graphs::{Family, MAX_NODES};

const MINUTE: f64 = 60.0;

pub(crate) fn print() {
    // Trials of a whole minute would make this table take over an hour.
    let longest =
        std::env::var("REACH_SECONDS").map_or(3.0, |text| text.parse().expect("a number"));
    println!("| family | `qd-ea` | `qd-ga` | `fast` |\n|---|--:|--:|--:|");
    for family in Family::NAMES {
        print!("| `{family}` |");
        for (_, algorithm) in algorithms() {
            let (reach, nodes, seconds) = reach(family, &algorithm, longest);
            print!(" {reach:.0} ({nodes} in {seconds:.1} s) |");
        }
        println!();
    }
}

/// Raises n by factors of √2 until a trial takes `longest` seconds, and extends the growth over
/// the last doubling to a minute. Returns that n, and the last measurement.
fn reach(family: &str, algorithm: &Algorithm, longest: f64) -> (f64, f64, f64) {
    let mut points: Vec<(f64, f64)> = Vec::new();
    for size in (0..).map(|step| (64.0 * 2_f64.powf(f64::from(step) / 2.0)).round() as usize) {
        if size > MAX_NODES || (points.len() > 2 && points[points.len() - 1].1 >= longest) {
            break;
        }
        let (problem, mut total) = (Problem::new(graph(family, size)), Total::default());
        Case::new(&problem, algorithm, Engine::Auto2).add_trial(&mut total);
        points.push((problem.graph().node_count() as f64, total.seconds));
    }
    let ((half, earlier), (nodes, seconds)) = (points[points.len() - 3], points[points.len() - 1]);
    let exponent = (seconds / earlier).ln() / (nodes / half).ln();
    let reach = nodes * (MINUTE / seconds).powf(1.0 / exponent);
    (reach.min(MAX_NODES as f64), nodes, seconds)
}
