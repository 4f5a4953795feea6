//! A crossover of one's own, compared with the paper's algorithms.
//!
//! With no arguments it runs the suite below into `results/bridging`. With arguments it is the
//! whole `qdapsp` command, which now knows `bridging`: try `solve kn:16 --algorithm bridging`.

use std::error::Error;
use std::process::ExitCode;

use qdapsp::rand::Rng;
use qdapsp::{Algorithm, Crossover, Graph, Harness, Path};

/// Joins two parents through an arc from the first one's end to the second one's start.
struct Bridge;

impl Crossover for Bridge {
    fn cross(&self, first: &Path, second: &Path, graph: &Graph, _: &mut dyn Rng) -> Option<Path> {
        // Most pairs have no such arc, so look before building anything.
        graph.weight(first.target(), second.source())?;
        // `None` if a node comes twice, which wastes the iteration.
        Path::new(graph, first.nodes().iter().chain(second.nodes()).copied())
    }
}

const SUITE: &str = r#"
seed = 1
engine = "auto-2"
trials = 40

[[experiment]]
name = "bridging-on-paths"
graph = { family = "path" }
sizes = [8, 12, 16, 24, 32, 48]
algorithm = ["qd-ea", "qd-ga", "fast", "bridging"]
bounds = ["n^3", "n^2.5", "n^2 * log(n)"]
"#;

fn main() -> Result<ExitCode, Box<dyn Error>> {
    let bridging = Algorithm::qd_ga(0.5)?.with_crossover(Bridge);
    let harness = Harness::new().algorithm("bridging", bridging)?;
    if std::env::args_os().len() > 1 {
        return Ok(harness.main());
    }
    print!("{}", harness.run_text(SUITE, "results/bridging")?);
    Ok(ExitCode::SUCCESS)
}
