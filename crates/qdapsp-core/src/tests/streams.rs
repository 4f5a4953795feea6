//! What a seed gives.

use super::ENGINES;
use super::graphs::{generator, named};
use crate::{Algorithm, Engine, Observer, Problem, Trial};
use qdapsp_graphs::Graph;

fn time(problem: &Problem, name: &str, engine: Engine) -> u64 {
    let algorithm = Algorithm::named(name, None).unwrap();
    let outcome = Trial::new(problem, &algorithm)
        .engine(engine)
        .run(&mut generator(7));
    outcome.unwrap().iterations()
}

/// If one of these must change, so must `Engine::stream_version`.
#[test]
fn seeded_times_are_pinned() {
    let times = |graph, engine| {
        let problem = Problem::new(named(graph));
        ["qd-ea", "qd-ga", "fast"].map(|name| time(&problem, name, engine))
    };
    let found = [
        times("kn:12", Engine::Literal),
        times("grid:16", Engine::Direct),
        times("kn:100", Engine::Skip),
        times("random:40", Engine::Skip),
        times("doerr-theile:100", Engine::Auto),
        times("bipartite:51", Engine::Auto),
        times("tree:100", Engine::Auto),
        times("random:100", Engine::Auto),
    ];
    let pinned = [
        [54230, 37552, 8422],
        [6737, 26481, 13290],
        [295177805, 78923856, 10892500],
        [277254, 361993, 209618],
        [58022828, 66339068, 7437080],
        [534839, 852200, 477619],
        [755371, 1249591, 735423],
        [1547111, 3893469, 1893024],
    ];
    assert_eq!(found, pinned);
    assert_eq!(ENGINES.map(Engine::stream_version), [1; 6]);
}

struct Silent;

impl Observer for Silent {}

#[test]
fn a_budget_or_an_observer_leaves_the_stream_alone() {
    let algorithm = Algorithm::qd_ga(0.5).unwrap();
    for problem in ["kn:16", "bipartite:16", "tree:20"].map(|name| Problem::new(named(name))) {
        for engine in ENGINES {
            let whole = time(&problem, "qd-ga", engine);
            for (budget, expected) in [(whole + 1, whole), (whole, whole), (whole - 1, whole - 1)] {
                let mut silent = Silent;
                let trial = Trial::new(&problem, &algorithm)
                    .engine(engine)
                    .budget(budget);
                let outcome = trial.observer(&mut silent).run(&mut generator(7)).unwrap();
                assert_eq!(
                    (outcome.iterations(), outcome.solved()),
                    (expected, budget >= whole)
                );
            }
        }
    }
}

#[test]
fn scaling_the_weights_changes_nothing() {
    let plain = Problem::new(named("kn:40"));
    let arcs = plain
        .graph()
        .arcs()
        .map(|(from, to, weight)| (from.index(), to.index(), 37 * weight));
    let scaled = Problem::new(Graph::new(40, arcs).unwrap());
    for name in Algorithm::NAMES {
        assert_eq!(
            time(&plain, name, Engine::Auto),
            time(&scaled, name, Engine::Auto)
        );
    }
}
