use super::*;
use crate::figures::fixture::{four_series, series};
use crate::figures::tests::figures;
use crate::results::Series;

/// The usual case, one point, a narrow range, zero times and twelve series.
fn cases() -> [Vec<Series>; 5] {
    let swept = |step: u32| Series {
        design: crate::analysis::tests::design("fast", f64::from(step) / 16.0),
        ..series("fast", &[8, 16, 32], |n| n.powi(3))
    };
    [
        four_series(&[8, 16, 32, 64]),
        four_series(&[8]),
        four_series(&[100, 101, 102]),
        vec![series("qd-ea", &[2, 3], |_| 0.0)],
        (1..=12).map(swept).collect(),
    ]
}

#[test]
fn legends_stay_on_the_page_and_cover_no_point() {
    for settings in [
        "",
        "width = '5cm'\nheight = '4cm'",
        "width = '17cm'\nfont_size = 11",
    ] {
        let parsed = toml::from_str(settings).unwrap();
        for figure in cases().into_iter().flat_map(|case| figures(settings, case)) {
            let layout = Layout::new(&figure.chart, &parsed);
            for frame in layout.legends.iter().map(|legend| legend.frame) {
                assert!(
                    frame.left >= 0.0 && frame.right() <= layout.width,
                    "{}",
                    figure.name
                );
                assert!(
                    frame.top >= 0.0 && frame.bottom() <= layout.height,
                    "{}",
                    figure.name
                );
                for point in figure.chart.curves.iter().flat_map(|curve| &curve.points) {
                    let (x, y) = layout.place(point.x, point.y);
                    let covered = (frame.left..frame.right()).contains(&x)
                        && (frame.top..frame.bottom()).contains(&y);
                    assert!(
                        x.is_finite() && y.is_finite() && !covered,
                        "{}",
                        figure.name
                    );
                }
            }
        }
    }
}

#[test]
fn a_heat_map_s_strokes_paint_exactly_its_blocks() {
    for number in 0..4_u32.pow(6) {
        let row = Vec::from_iter((0..6).map(|place| (number >> (2 * place)) as u8 % 4));
        let mut painted = vec![u8::MAX; row.len()];
        for (colour, stretches) in svg::layers(&row) {
            stretches
                .into_iter()
                .for_each(|stretch| painted[stretch].fill(colour));
        }
        assert_eq!(painted, row);
    }
}

#[test]
fn a_label_that_is_cut_off_keeps_its_scale() {
    let label = Text::from("word ".repeat(20) + "(×10").raised("5") + ")";
    let lines = font::wrap(&label, 8.0, 60.0);
    assert!(lines.len() == 3 && lines[2].plain().ends_with("…(×10^5)"));
    assert!(lines.iter().all(|line| font::width(line, 8.0) <= 60.0));
}

#[test]
fn files_have_the_size_that_the_suite_sets() {
    let settings = "kinds = ['scaling']\nwidth = '4in'\nheight = '3in'\ndpi = 100";
    let figure = figures(settings, four_series(&[8, 16, 32])).remove(0);
    let drawing = figure.draw(&toml::from_str(settings).unwrap()).unwrap();
    assert!(
        drawing
            .svg
            .contains(r#"width="288.00pt" height="216.00pt""#)
    );
    let file = |wanted| {
        &drawing
            .files
            .iter()
            .find(|file| file.0 == wanted)
            .unwrap()
            .1[..]
    };
    assert_eq!(
        png::Decoder::new(file("png"))
            .read_info()
            .unwrap()
            .info()
            .size(),
        (400, 300)
    );
    let pdf = String::from_utf8_lossy(file("pdf"));
    assert!(
        ["/MediaBox [0 0 288 216]", "/FontFile2", "/ToUnicode"]
            .iter()
            .all(|it| pdf.contains(it))
    );
}
