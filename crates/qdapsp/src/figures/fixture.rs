//! Made-up results for the tests of figures and reports.

use crate::analysis::tests::design;
use crate::results::{Experiment, HeatMap, Phase, Results, Series, Size, Trace, Trial};
use crate::settings::FigureSettings;

/// Twelve trials at each size, spread evenly around the mean `law`.
pub(crate) fn series(algorithm: &str, sizes: &[usize], law: fn(f64) -> f64) -> Series {
    let size = |&n: &usize| {
        let trial = |number: u32| Trial {
            number,
            iterations: (law(n as f64) * (0.89 + 0.02 * f64::from(number))).round() as u64,
            solved: true,
            arcs: (n * (n - 1)) as u32,
            max_degree: n as u32 - 1,
            ell: Some(n as u32 - 1),
            ..Trial::default()
        };
        let trace = Some(trace(trial(0).iterations));
        Size {
            n,
            planned: 12,
            trials: (0..12).map(trial).collect(),
            trace,
            ..Size::default()
        }
    };
    Series {
        design: design(algorithm, if algorithm == "qd-ea" { 0.0 } else { 0.5 }),
        sizes: sizes.iter().map(size).collect(),
        ..Series::default()
    }
}

fn trace(iterations: u64) -> Trace {
    let phase = |arcs: u32| {
        let last = iterations * u64::from(arcs) / 4;
        Phase {
            min_arcs: arcs,
            max_arcs: arcs,
            cells: 3,
            optimal: 3,
            first: last / 2,
            mean: last * 3 / 4,
            last,
        }
    };
    Trace {
        iterations,
        cells: 12,
        progress: (0..=4)
            .map(|step| (iterations * step / 4, 12, 3 * step))
            .collect(),
        phases: (1..=4).map(phase).collect(),
        heat_map: HeatMap {
            side: 2,
            levels: vec![HeatMap::NO_CELLS, 100, 0, HeatMap::LAST_LEVEL],
            last_levels: Vec::new(),
        },
    }
}

/// The paper's algorithms, with `fast` at two crossover probabilities.
pub(crate) fn four_series(sizes: &[usize]) -> Vec<Series> {
    let fast = series("fast", sizes, |n| n.powi(3) * n.ln());
    let rarer = series("fast", sizes, |n| 3.0 * n.powi(3) * n.ln());
    vec![
        series("qd-ea", sizes, |n| 2.0 * n.powi(4)),
        series("qd-ga", sizes, |n| 9.0 * n.powf(3.25)),
        Series {
            design: design("fast", 0.25),
            ..rarer
        },
        fast,
    ]
}

/// One experiment, with the settings of its figures as TOML.
pub(crate) fn results(name: &str, figures: &str, series: Vec<Series>) -> Results {
    let figures: FigureSettings = toml::from_str(figures).unwrap();
    let experiment = Experiment {
        name: name.to_owned(),
        figures,
        series,
        ..Experiment::default()
    };
    Results {
        experiments: vec![experiment],
        ..Results::default()
    }
}
