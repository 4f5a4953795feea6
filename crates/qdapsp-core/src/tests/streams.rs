//! What a seed gives.

use super::ENGINES;
use super::graphs::{generator, named};
use crate::{Algorithm, Engine, Improvement, Observer, Problem, Trial};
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
        times("tree:100", Engine::Walk),
        times("grid:49", Engine::Walk),
        times("kn:30", Engine::Walk),
        times("random:100", Engine::Auto2),
        times("bipartite:81", Engine::Walk),
        times("kn:300", Engine::Auto2),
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
        [582449, 1387869, 740566],
        [189744, 301406, 186950],
        [2153832, 1242740, 183967],
        [1933234, 3212857, 2278473],
        [1523954, 3163764, 2883835],
        [26356365518, 3458175553, 364600261],
    ];
    assert_eq!(found, pinned);
    assert_eq!(ENGINES.map(Engine::stream_version), [1; 6]);
}

/// The iteration of each improvement.
struct Times(Vec<u64>);

impl Observer for Times {
    fn improved(&mut self, improvement: &Improvement) {
        self.0.push(improvement.iteration);
    }
}

#[test]
fn a_budget_or_an_observer_leaves_the_stream_alone() {
    let algorithm = Algorithm::qd_ga(0.5).unwrap();
    for problem in ["kn:16", "bipartite:16", "tree:40"].map(|name| Problem::new(named(name))) {
        for engine in ENGINES {
            let run = |budget, watcher: Option<&mut Times>| {
                let mut trial = Trial::new(&problem, &algorithm)
                    .engine(engine)
                    .budget(budget);
                if let Some(watcher) = watcher {
                    trial = trial.observer(watcher);
                }
                trial.run(&mut generator(7)).unwrap()
            };
            let (whole, mut seen) = (time(&problem, "qd-ga", engine), Times(Vec::new()));
            run(u64::MAX, Some(&mut seen));
            assert_eq!(seen.0.last(), Some(&whole));
            let late = seen.0[seen.0.len() - 20];
            for budget in [whole + 1, whole, whole - 1, late, late - 1, whole / 20] {
                let (outcome, mut cut) = (run(budget, None), Times(Vec::new()));
                assert_eq!(
                    (outcome.iterations(), outcome.solved()),
                    (budget.min(whole), budget >= whole)
                );
                assert_eq!(run(budget, Some(&mut cut)).progress(), outcome.progress());
                assert_eq!(
                    cut.0,
                    seen.0[..seen.0.partition_point(|&time| time <= budget)]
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
        for engine in [Engine::Auto, Engine::Walk, Engine::Auto2] {
            assert_eq!(time(&plain, name, engine), time(&scaled, name, engine));
        }
    }
}
