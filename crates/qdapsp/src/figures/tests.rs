use super::chart::{Curve, Form, Heat, Scale};
use super::fixture::{four_series, results, series};
use super::style::Style;
use super::*;
use crate::analysis::analyse;
use crate::analysis::tests::design;
use crate::results::{HeatMap, Series};
use crate::settings::{Claim, ClaimKind};

pub(super) fn figures(settings: &str, series: Vec<Series>) -> Vec<Figure> {
    let results = results("trial", settings, series);
    of(&Subject::all(&results, &analyse(&results))[0])
}

fn only(kind: &str, series: Vec<Series>) -> Figure {
    figures(&format!("kinds = ['{kind}']"), series).remove(0)
}

fn curve<'a>(figure: &'a Figure, label: &str) -> &'a Curve {
    let mut curves = figure.chart.curves.iter();
    curves
        .find(|curve| curve.label.plain().replace('\u{a0}', " ") == label)
        .expect(label)
}

fn heights(curve: &Curve) -> Vec<f64> {
    curve.points.iter().map(|point| point.y).collect()
}

#[test]
fn all_kinds_are_made_unless_the_suite_names_some() {
    let kinds = |settings| {
        let names = figures(settings, four_series(&[8, 16, 32]))
            .into_iter()
            .map(|it| it.name);
        distinct(names.map(|name| name.split(' ').next().unwrap().to_owned())).join(" ")
    };
    assert_eq!(
        kinds(""),
        "scaling ratio exponent distribution sweep best progress phases archive"
    );
    assert_eq!(kinds("kinds = ['sweep', 'ratio']"), "ratio sweep");
}

#[test]
fn only_a_named_kind_has_a_heat_map_for_every_series() {
    let maps = |settings| {
        let all = figures(settings, four_series(&[8])).into_iter();
        Vec::from_iter(all.filter_map(|it| Some(it.name.strip_prefix("archive ")?.to_owned())))
    };
    assert_eq!(maps(""), ["qd-ea", "qd-ga, p_c=0.5", "fast, p_c=0.5"]);
    assert_eq!(maps("kinds = ['archive']").len(), 4);
}

#[test]
fn a_known_law_shows_as_its_means_its_constant_and_its_exponent() {
    let law = || vec![series("qd-ea", &[10, 20, 40], |n| 2.0 * n.powi(4))];
    let scaling = only("scaling", law());
    assert_eq!(heights(curve(&scaling, "QD-EA")), [2e4, 3.2e5, 5.12e6]);
    assert_eq!(curve(&scaling, "2.0 n^4").form, Form::Guide);
    for (kind, expected) in [("ratio", 2.0), ("exponent", 4.0)] {
        let heights = heights(curve(&only(kind, law()), "QD-EA"));
        assert!(heights.len() >= 2 && heights.iter().all(|y| (y - expected).abs() < 1e-9));
    }
}

#[test]
fn censored_trials_are_shown_and_never_count_as_solved() {
    let mut censored = series("qd-ea", &[10], |_| 1000.0);
    for trial in &mut censored.sizes[0].trials {
        (trial.solved, trial.iterations) = (trial.iterations <= 1060, trial.iterations.min(1060));
    }
    let distribution = only("distribution", vec![censored.clone()]);
    let end = *curve(&distribution, "QD-EA").points.last().unwrap();
    assert_eq!((end.x, end.y), (1060.0, 0.75));
    let scaling = only("scaling", vec![censored]);
    assert!(curve(&scaling, "QD-EA").points.is_empty());
    assert!(curve(&scaling, "censored: at least").style.marker.is_some());
}

#[test]
fn zero_times_are_drawn_or_named() {
    let zeros = only("scaling", vec![series("qd-ea", &[2, 3], |_| 0.0)]);
    assert_eq!(zeros.chart.y.scale, Scale::Linear);
    let some = only(
        "scaling",
        vec![series("qd-ea", &[2, 3], |n| 100.0 * (n - 2.0))],
    );
    assert_eq!(heights(curve(&some, "QD-EA")), [100.0]);
    assert!(some.caption.plain().contains("Zeros"));
}

#[test]
fn an_algorithm_keeps_its_style_and_series_differ_in_grey() {
    let alone = only("distribution", vec![series("fast", &[8], |n| n * n)]);
    let among = only("distribution", four_series(&[8]));
    assert_eq!(
        curve(&alone, "Fast QD-APSP").style,
        curve(&among, "Fast QD-APSP, p_c = 0.5").style
    );
    assert_eq!(
        distinct((0..12).map(|number| Style::numbered(number).marker)).len(),
        12
    );
}

/// Three algorithms, two of them at eight crossover probabilities.
pub(super) fn seventeen_series() -> Vec<Series> {
    let sizes = [8, 16, 32];
    let swept = |algorithm| {
        (1..=8).rev().map(move |step| Series {
            design: design(algorithm, f64::from(step) / 10.0),
            ..series(algorithm, &sizes, |n| n.powi(3))
        })
    };
    let plain = series("qd-ea", &sizes, |n| n.powi(4));
    [plain]
        .into_iter()
        .chain(swept("qd-ga"))
        .chain(swept("fast"))
        .collect()
}

fn titles(figure: &Figure) -> Vec<String> {
    let titles = figure.chart.panels.iter().map(|panel| panel.title.plain());
    titles.map(|title| title.replace('\u{a0}', " ")).collect()
}

#[test]
fn many_series_get_panels_and_a_colour_scale_that_darkens_with_the_number() {
    for kind in ["scaling", "exponent", "distribution", "progress", "phases"] {
        let figure = only(kind, seventeen_series());
        assert_eq!(titles(&figure), ["QD-EA", "QD-GA", "Fast QD-APSP"]);
        assert!(
            figure.chart.legend().iter().all(|curve| curve.is_aid()),
            "{kind}"
        );
        assert_eq!(figure.chart.colour_bar.unwrap().axis.names.len(), 8);
    }
    let figure = only("distribution", seventeen_series());
    let greys = figure.chart.bottom_up(2).into_iter().map(|(_, curve)| {
        let style::Colour(red, green, blue) = curve.style.colour;
        0.3 * f64::from(red) + 0.59 * f64::from(green) + 0.11 * f64::from(blue)
    });
    let greys = Vec::from_iter(greys);
    assert!(
        greys.len() == 8 && greys.is_sorted_by(|a, b| a + 5.0 < *b),
        "{greys:?}"
    );
}

#[test]
fn each_axis_of_a_ratio_has_one_bound() {
    let figure = only("ratio", four_series(&[8, 16, 32, 64]));
    let titles = titles(&figure);
    for (label, title) in [("QD-EA", "n^4"), ("Fast QD-APSP, p_c = 0.5", "(n^3 log n)")] {
        assert_eq!(
            titles[curve(&figure, label).style.panel],
            format!("Mean time / {title}")
        );
    }
    assert!(figure.chart.panels.iter().all(|panel| panel.y.is_some()));
}

#[test]
fn a_claimed_bound_lies_on_its_side_of_the_means_unless_they_go_against_it() {
    let sides = |bound: &str, kind| {
        let law = series("qd-ea", &[8, 16, 32, 64, 128, 256], |n| 50.0 * n.powi(3));
        let mut results = results("kn", "kinds = ['scaling']", vec![law]);
        results.experiments[0].fit.bounds = Some(vec![bound.parse().unwrap()]);
        let claim =
            serde_json::json!({"name": "", "series": [[0, 0]], "bound": bound, "kind": kind});
        results.claims = vec![serde_json::from_value::<Claim>(claim).unwrap()];
        let figure = of(&Subject::all(&results, &analyse(&results))[0]).remove(0);
        let range = &curve(&figure, "fit range").points;
        assert_eq!((range[0].x, range[1].x), (64.0, 256.0));
        let guide = figure.chart.curves.iter().find(|it| it.form == Form::Guide);
        let pairs = heights(guide.unwrap())
            .into_iter()
            .zip(heights(curve(&figure, "QD-EA")));
        String::from_iter(pairs.map(|(bound, mean)| if bound > 0.999 * mean { '+' } else { '-' }))
    };
    assert_eq!(sides("n^4", ClaimKind::Upper), "++++++");
    assert_eq!(sides("n^2.1", ClaimKind::Lower), "------");
    assert_eq!(sides("n^2", ClaimKind::Upper), "++++--");
}

#[test]
fn a_loose_bound_lies_above_the_means_without_a_claim_too() {
    let square = series("qd-ea", &[10, 20, 40], |n| 200.0 * n * n);
    let mut results = results("kn", "kinds = ['scaling']", vec![square]);
    results.experiments[0].fit.bounds = Some(vec!["n^4".parse().unwrap()]);
    let figure = of(&Subject::all(&results, &analyse(&results))[0]).remove(0);
    let guide = figure.chart.curves.iter().find(|it| it.form == Form::Guide);
    let first = heights(guide.unwrap())[0];
    assert!((19_999.0..21_001.0).contains(&first), "{first}");
}

/// The one figure of scaling, with an upper bound claimed of all series and none listed.
fn scaling_under(bound: &str, mut series: Vec<Series>) -> Figure {
    // A claim would count equal samples once.
    for (place, one) in (0..).zip(&mut series) {
        one.sizes[0].trials[0].iterations += place;
    }
    let all = Vec::from_iter((0..series.len()).map(|place| (0, place)));
    let mut results = results("kn", "kinds = ['scaling']", series);
    let claim = serde_json::json!({"name": "", "series": all, "bound": bound, "kind": "upper"});
    results.claims = vec![serde_json::from_value::<Claim>(claim).unwrap()];
    of(&Subject::all(&results, &analyse(&results))[0]).remove(0)
}

#[test]
fn a_claimed_upper_bound_clears_all_its_series_in_every_panel() {
    let sizes = [8, 16, 32, 64, 128, 256];
    let slower_at_first = vec![
        series("qd-ea", &sizes, |n| n.powi(4)),
        series("qd-ga", &sizes, |n| 90.0 * n.powi(3)),
    ];
    for (bound, series) in [("n^4", slower_at_first), ("n^4.5", seventeen_series())] {
        let chart = scaling_under(bound, series).chart;
        for panel in 0..chart.panels.len().max(1) {
            let curves = || chart.bottom_up(panel).into_iter().map(|it| it.1);
            let limit = curves().find(|curve| curve.label.plain().starts_with('≤'));
            let limit = heights(limit.unwrap());
            for means in curves().filter(|curve| !curve.is_aid()).map(heights) {
                assert!(means.iter().zip(&limit).all(|(mean, top)| mean <= top));
            }
        }
    }
}

#[test]
fn a_swept_parameter_may_start_with_any_letter() {
    let with = |value: f64| {
        let mut one = series("qd-ea", &[8], |n| n * n);
        one.design.graph_parameters = [("λ_max".to_owned(), value.into())].into();
        one
    };
    let figure = only("sweep", vec![with(1.0), with(2.0)]);
    assert_eq!(figure.chart.x.label.plain(), "λ max");
}

#[test]
fn no_line_crosses_a_length_that_never_finished() {
    let mut cut_short = series("qd-ea", &[8], |_| 1000.0);
    cut_short.sizes[0].trace.as_mut().unwrap().phases[1].optimal = 2;
    let figure = only("phases", vec![cut_short]);
    let arcs = |curve: &Curve| Vec::from_iter(curve.points.iter().map(|point| point.x));
    let drawn = figure.chart.bottom_up(0).into_iter();
    let drawn = Vec::from_iter(drawn.map(|(_, curve)| (arcs(curve), curve.style.line.is_some())));
    assert_eq!(
        drawn,
        [
            (vec![1.0], true),
            (vec![3.0, 4.0], true),
            (vec![2.0], false)
        ]
    );
}

#[test]
fn the_archive_shows_the_last_times_or_else_an_older_trace_s_means() {
    let map = |last_levels| {
        let mut one = series("fast", &[8], |_| 1000.0);
        let levels = Vec::from_iter(20..36);
        one.sizes[0].trace.as_mut().unwrap().heat_map = HeatMap {
            side: 4,
            levels,
            last_levels,
        };
        only("archive", vec![one])
    };
    let older = map(Vec::new());
    let blocks = &older.chart.heat.as_ref().unwrap().blocks;
    assert!(blocks[0] < 2 && blocks[15] > Heat::STEPS - 3);
    assert!(older.caption.plain().contains("the mean of") && older.chart.curves.is_empty());
    let mut last_levels = vec![40; 16];
    last_levels[6] = HeatMap::LAST_LEVEL;
    let newer = map(last_levels);
    let ring = curve(&newer, "the last to finish").points[0];
    assert_eq!((ring.x, ring.y), (4.5, 2.5));
}

#[test]
fn only_typeset_labels_have_formulas() {
    let settings = "kinds = ['scaling']\nx_label.scaling = '$n^2$'\ntypeset.y_label.scaling = '$n^2$'\n\
                    typeset.labels.fast = '$p_c$'";
    let figure = figures(settings, vec![series("fast", &[8], |n| n)]).remove(0);
    assert_eq!(figure.chart.x.label.html(), "$n^2$");
    assert_eq!(figure.chart.y.label.html(), "<i>n</i><sup>2</sup>");
    assert_eq!(
        figure.chart.curves[0].label.html(),
        "<i>p</i><sub><i>c</i></sub>"
    );
}

#[test]
fn the_best_value_is_drawn_at_each_size() {
    let with = |p_c, law| Series {
        design: crate::analysis::tests::design("fast", p_c),
        ..series("fast", &[10, 20, 40], law)
    };
    let crossing = vec![with(0.25, |n| 50.0 * n * n), with(0.75, |n| 1001.0 * n)];
    let figure = only("best", crossing);
    let best = curve(&figure, "Fast QD-APSP");
    assert_eq!(heights(best), [0.25, 0.25, 0.75]);
    let ranges = Vec::from_iter(best.points.iter().map(|point| point.range));
    assert_eq!(ranges, [None, Some((0.25, 0.75)), None]);
}
