use super::*;
use crate::figures::fixture::{four_series, series};
use crate::figures::tests::{figures, seventeen_series};
use crate::results::Series;

/// The usual case, one point, a narrow range, zero times, twelve series and seventeen.
fn cases() -> [Vec<Series>; 6] {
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
        seventeen_series(),
    ]
}

#[test]
fn plots_and_legends_stay_on_the_page_and_cover_no_point() {
    for settings in [
        "",
        "width = '5cm'\nheight = '4cm'",
        "width = '17cm'\nfont_size = 11\nfont = 'serif'",
    ] {
        let parsed = toml::from_str(settings).unwrap();
        for figure in cases().into_iter().flat_map(|case| figures(settings, case)) {
            let layout = Layout::new(&figure.chart, &parsed);
            let legends = Vec::from_iter(layout.legends.iter().map(|legend| legend.frame));
            let page = layout.page.grown(0.1);
            for frame in layout
                .plots
                .iter()
                .map(|plot| plot.frame)
                .chain(legends.clone())
            {
                let corners = [(0.0, 0.0), (1.0, 1.0)].map(|corner| frame.at(corner));
                assert!(
                    corners.iter().all(|at| page.meets([*at; 2])),
                    "{}: {settings}",
                    figure.name
                );
            }
            for plot in &layout.plots {
                let curves = plot.stripes_and_curves().1.iter();
                for point in curves.flat_map(|(_, curve)| &curve.points) {
                    let at = [plot.place(point.x, point.y); 2];
                    let covered = legends.iter().any(|legend| legend.meets(at));
                    assert!(page.meets(at) && !covered, "{}: {settings}", figure.name);
                }
            }
        }
    }
}

#[test]
fn a_pdf_whose_fonts_never_come_in_order_is_taken_as_it_is() {
    let disordered = b"/BaseFont /B\n/BaseFont /A\n";
    let pdf = convert::with_ordered_fonts(|| Ok(disordered.to_vec()));
    assert_eq!(pdf.unwrap(), disordered);
}

#[test]
fn a_serif_figure_embeds_its_font_and_gives_the_same_bytes_each_time() {
    let settings =
        "kinds = ['scaling']\nformats = ['pdf']\nfont = 'serif'\ntypeset.title.scaling = '$\\ell$'";
    let figure = figures(settings, four_series(&[8, 16])).remove(0);
    let pdf = || {
        figure
            .draw(&toml::from_str(settings).unwrap())
            .unwrap()
            .files
            .remove(0)
            .1
    };
    let first = pdf();
    assert!(String::from_utf8_lossy(&first).contains("DejaVuSerifCondensed-Italic"));
    assert!((0..4).all(|_| pdf() == first));
}

#[test]
fn a_heat_map_s_strokes_paint_exactly_its_blocks() {
    for number in 0..4_u32.pow(6) {
        let row = Vec::from_iter((0..6).map(|place| (number >> (2 * place)) as u8 % 4));
        let mut painted = vec![u8::MAX; row.len()];
        for (colour, stretches) in elements::layers(&row) {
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
    let (typeface, size) = (Default::default(), 8.0);
    let lines = font::Font { typeface, size }.wrap(&label, 60.0);
    assert!(lines.len() == 3 && lines[2].plain().ends_with("…(×10^5)"));
    assert!(lines.iter().all(|line| text_width(line, 8.0) <= 60.0));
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
