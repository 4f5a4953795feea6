use std::path::Path;
use std::thread;

use qdapsp_core::{Algorithm, Improvement, Observer, Problem};
use qdapsp_graphs::{Family, Graph};
use rand_pcg::Pcg64Mcg;

use super::queue::Queue;
use super::{HeatMap, Recorder, Trace};
use crate::catalog::Catalog;
use crate::plan::Plan;
use crate::suite::Suite;

fn plan(family: &str) -> Plan {
    let text = format!(
        "[[experiment]]\nname = 'e'\ngraph = {{ family = '{family}' }}\nsizes = [8, 64]\n\
         algorithm = ['qd-ga', 'fast']\ntrials = 3"
    );
    Plan::of(&Suite::parse(Path::new("s"), &text, &Catalog::default()).unwrap())
}

#[test]
fn the_longest_trials_come_first_and_share_their_problem() {
    let jobs = Vec::from_iter(Queue::new(plan("kn"), u64::MAX / 2));
    assert!(jobs.is_sorted_by_key(|job| -job.batch.estimate.seconds));
    let problems = |jobs: &[super::Job]| {
        let mut all = Vec::from_iter(
            jobs.iter()
                .map(|job| job.problem().unwrap() as *const Problem),
        );
        all.dedup();
        all.len()
    };
    assert_eq!((jobs.len(), problems(&jobs)), (12, 2));
    assert_eq!(
        problems(&Vec::from_iter(Queue::new(plan("random"), u64::MAX / 2))),
        12
    );
}

#[test]
fn a_trial_waits_until_its_memory_is_free() {
    use std::sync::atomic::{AtomicBool, Ordering::SeqCst};

    let plan = plan("kn");
    let room_for_two = plan.batches[0].bytes() + plan.batches[0].estimate.trial_bytes;
    let mut queue = Queue::new(plan, room_for_two);
    let (first, second, ended) = (queue.next(), queue.next(), AtomicBool::new(false));
    thread::scope(|scope| {
        let third = scope.spawn(|| queue.next().map(|_| ended.load(SeqCst)));
        // Gives a gate that does not hold the chance to show it.
        thread::sleep(std::time::Duration::from_millis(50));
        ended.store(true, SeqCst);
        drop(first);
        assert_eq!(third.join().unwrap(), Some(true));
    });
    drop(second);
    // The rest would wait for ever if a problem outlived its trials.
    assert_eq!(queue.count(), 9);
}

/// A trial's trace, and all that happened in the same trial.
fn traced(graph: Graph, budget: u64) -> (Trace, Vec<Improvement>) {
    struct Log(Vec<Improvement>);

    impl Observer for Log {
        fn improved(&mut self, improvement: &Improvement) {
            self.0.push(*improvement);
        }
    }

    let (problem, algorithm) = (Problem::new(graph), Algorithm::fast(0.5).unwrap());
    let run = |observer: &mut dyn Observer| {
        let trial = qdapsp_core::Trial::new(&problem, &algorithm).budget(budget);
        trial
            .observer(observer)
            .run(&mut Pcg64Mcg::new(1))
            .unwrap()
            .iterations()
    };
    let (mut recorder, mut log) = (Recorder::new(&problem), Log(Vec::new()));
    let iterations = run(&mut recorder);
    assert_eq!(run(&mut log), iterations);
    (recorder.finish(iterations), log.0)
}

#[test]
fn a_trace_is_bounded_and_true_to_its_trial() {
    let (trace, log) = traced(
        Family::Cycle.build(200, &mut Pcg64Mcg::new(1)).unwrap(),
        u64::MAX,
    );
    assert!((100..=256).contains(&trace.progress.len()));
    assert_eq!(trace.progress[0], (0, 200, 200));
    assert_eq!(
        trace.progress.last(),
        Some(&(trace.iterations, 39_800, 39_800))
    );
    for &(iteration, filled, optimal) in &trace.progress {
        let so_far = &log[..log.partition_point(|one| one.iteration <= iteration)];
        assert_eq!(
            so_far.iter().filter(|one| one.was_empty).count() as u64,
            filled
        );
        assert_eq!(
            so_far.iter().filter(|one| one.optimal).count() as u64,
            optimal
        );
    }

    assert_eq!(trace.phases.len(), 64);
    for phase in &trace.phases {
        let lengths = phase.min_arcs as usize..=phase.max_arcs as usize;
        let members = log
            .iter()
            .filter(|one| lengths.contains(&one.shortest_arcs));
        let times = Vec::from_iter(members.map(|one| one.iteration));
        let count = times.len() as u64;
        assert_eq!([phase.cells, phase.optimal], [count; 2]);
        assert_eq!(
            [phase.first, phase.mean, phase.last],
            [
                times[0],
                times.iter().sum::<u64>() / count,
                times[times.len() - 1]
            ]
        );
    }

    // Block (1, 3) is the cells from nodes 2 and 3 to nodes 5 and 6.
    let block = log
        .iter()
        .filter(|one| matches!((one.source.index(), one.target.index()), (2 | 3, 5 | 6)));
    let times = Vec::from_iter(block.map(|one| one.iteration as f64));
    let level = |time: f64| (time / trace.iterations as f64 * 253.0).ceil() as u8;
    let map = &trace.heat_map;
    assert_eq!(
        (map.side, map.levels[128 + 3], map.last_levels[128 + 3]),
        (128, level(times.iter().sum::<f64>() / 4.0), level(times[3]))
    );
    assert!(map.last_levels.contains(&HeatMap::LAST_LEVEL));
}

#[test]
fn a_censored_trace_tells_unfinished_cells_from_unreachable_ones() {
    let (trace, _) = traced(Graph::new(3, [(0, 1, 1), (1, 2, 1)]).unwrap(), 0);
    let [none, start] = [HeatMap::NO_CELLS, HeatMap::FROM_THE_START];
    let rows = [
        [none, start, HeatMap::UNFINISHED],
        [none, none, start],
        [none; 3],
    ];
    assert_eq!(trace.heat_map.levels, rows.concat());
    assert_eq!(trace.heat_map.last_levels, rows.concat());
    assert_eq!((trace.cells, &trace.progress[..]), (3, &[(0, 2, 2)][..]));
    let phases = trace
        .phases
        .iter()
        .map(|one| (one.min_arcs, one.cells, one.optimal));
    assert_eq!(Vec::from_iter(phases), [(1, 2, 2), (2, 1, 0)]);
}

#[test]
fn a_graph_without_arcs_has_an_empty_trace() {
    let (trace, _) = traced(Graph::new(2, []).unwrap(), 10);
    assert_eq!(
        (trace.cells, trace.phases.len(), trace.progress.len()),
        (0, 0, 1)
    );
}

#[test]
fn phases_cover_every_length_and_keep_the_short_ones_apart() {
    for longest in [0, 1, 5, 64, 65, 200, 4095, 16_383] {
        let ranges: Vec<_> = super::recorder::phase_ranges(longest).collect();
        assert!(ranges.len() <= 64);
        assert!(ranges.iter().cloned().flatten().eq(1..=longest));
        let single = ranges
            .iter()
            .take_while(|range| range.start() == range.end())
            .count();
        assert!(single >= longest.min(12) && (longest > 64 || single == longest));
    }
}
