//! `auto-2` against `auto`, over whole trials.

use crate::measure::{Case, Total, algorithms, compare, graph, graph_with};
use qdapsp_core::{Algorithm, Engine, Problem};
use qdapsp_graphs::Family;

fn both(problem: &Problem, algorithm: &Algorithm, seconds: f64) -> [Total; 2] {
    let case = |engine| Case::new(problem, algorithm, engine);
    compare([Engine::Auto, Engine::Auto2].map(case), seconds)
}

pub(crate) fn print_large() {
    let (all, two) = (Algorithm::NAMES, &["qd-ea", "fast"][..]);
    let dense = graph_with("random", &[("density", 0.25)], 256);
    println!(
        "| graph | algorithm | `auto` (s) | `auto-2` (s) | speed-up | per iteration | target |"
    );
    println!("|---|---|--:|--:|--:|--:|--:|");
    for (label, graph, names, target) in [
        ("tree:2047", graph("tree", 2047), all, 15.0),
        ("random:1024", graph("random", 1024), all, 8.0),
        ("path:768", graph("path", 768), &["qd-ea"], 4.0),
        ("grid:576", graph("grid", 576), two, 3.0),
        ("random:256,density=0.25", dense, two, 3.0),
        ("bipartite:401", graph("bipartite", 401), &["fast"], 2.0),
        ("kn:1024", graph("kn", 1024), all, 1.5),
    ] {
        let problem = Problem::new(graph);
        for (name, algorithm) in algorithms().filter(|(name, _)| names.contains(name)) {
            let [old, new] = both(&problem, &algorithm, 5.0);
            println!(
                "| `{label}` | `{name}` | {:.2} | {:.2} | {:.1} | {:.1} | {target} |",
                old.per_trial(),
                new.per_trial(),
                old.per_trial() / new.per_trial(),
                old.per_iteration() / new.per_iteration(),
            );
        }
    }
}

pub(crate) fn print_small() {
    println!("| family | n = 16 | n = 128 |\n|---|--:|--:|");
    for family in Family::NAMES {
        let speed_ups = [(16, 0.2), (128, 1.0)].map(|(size, seconds)| {
            let problem = Problem::new(graph(family, size));
            let speed_up = |(_, algorithm)| {
                let [old, new] = both(&problem, &algorithm, seconds);
                format!("{:.2}", old.per_trial() / new.per_trial())
            };
            algorithms().map(speed_up).collect::<Vec<_>>().join(", ")
        });
        println!("| `{family}` | {} |", speed_ups.join(" | "));
    }
}

/// The peak is that of the whole process, so this table wants a run of its own or the last place.
pub(crate) fn print_growth() {
    let algorithm = Algorithm::fast(0.5).expect("a valid probability");
    let [small, large] = [2047, 8191].map(|size| {
        let problem = Problem::new(graph("tree", size));
        let [total] = compare([Case::new(&problem, &algorithm, Engine::Auto2)], 10.0);
        total.per_trial()
    });
    let ratio = large / small;
    println!("`fast` on `tree:8191`: {large:.0} s, {ratio:.1} times `tree:2047`");
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    if let Some(peak) = status.lines().find_map(|line| line.strip_prefix("VmHWM:")) {
        println!("Peak memory: {}", peak.trim());
    }
}
