//! A chart as pgfplots source with its data inline.

mod curves;
mod heat;

use super::axes::Plot;
use super::font::Font;
use super::frame::{Frame, Place};
use super::layout::Layout;
use super::legend::{AFTER_SAMPLE, BETWEEN_COLUMNS, Legend, PADDING, SAMPLE, SWATCH};
use super::ruler::Ruler;
use super::{FRAME_WIDTH, GRID_WIDTH, TICK};
use crate::figures::chart::{Curve, Form};
use crate::figures::distinct;
use crate::figures::style::Colour;
use crate::figures::text::Text;
use crate::figures::text::numbers::magnitude;
use curves::{options, plots, stripe};
use heat::{blocks, heat_macros};

/// pgfplots ignores the limits of an axis without a plot.
const NOTHING: &str = r"\addplot[draw=none, forget plot] coordinates {(0,0)};";

pub(super) fn draw(layout: &Layout, caption: &Text) -> String {
    let mut out = vec![
        r"% Needs \usepackage{pgfplots}. Use it with \input.".to_owned(),
        format!(r"% \caption{{{}}}", caption.latex()),
        r"\begin{tikzpicture}[x=1bp, y=1bp]".to_owned(),
        r"\pgfplotsset{compat=1.16}".to_owned(),
    ];
    let drawn = layout
        .plots
        .iter()
        .flat_map(|plot| &plot.curves)
        .map(|it| it.1);
    let columns = layout.legends.iter().flat_map(|legend| &legend.columns);
    let listed = columns
        .flat_map(|column| &column.rows)
        .filter_map(|row| row.0);
    let colours = drawn.chain(listed).map(|curve| curve.style.colour);
    let colours = distinct(colours.chain([Colour::GRID, Colour::FINE_GRID, Colour::GREY]));
    let define = |colour: &Colour| format!(r"\definecolor{{c{0}}}{{HTML}}{{{0}}}", colour.hex());
    out.extend(colours.iter().map(define));
    if layout.plots.iter().any(|plot| plot.heat.is_some()) {
        out.extend(heat_macros());
    }
    for plot in &layout.plots {
        out.extend(plot.heat.map(|heat| blocks(heat, plot.frame)));
        let (stripes, curves) = plot.stripes_and_curves();
        out.extend(stripes.iter().map(|(_, curve)| stripe(curve, plot)));
        if !plot.is_sheet() {
            let body = curves
                .iter()
                .flat_map(|(number, curve)| plots(curve, *number, plot));
            out.push(axis(
                plot.frame,
                axis_options(plot, layout.small),
                body.collect(),
            ));
        }
        let ((x, y), (beside, below)) = (plot.frame.at((0.5, 0.5)), plot.margins);
        let (left, bottom) = (plot.frame.left - beside, plot.frame.bottom() + below);
        out.extend(node(
            &plot.x_label,
            plot.label_font,
            (x, bottom),
            "anchor=south",
        ));
        out.extend(node(
            &plot.y_label,
            plot.label_font,
            (left, y),
            "anchor=north, rotate=90",
        ));
    }
    out.extend(layout.legends.iter().map(|one| legend(one, layout.small)));
    for title in &layout.titles {
        let side = if title.centred {
            "anchor=south"
        } else {
            "anchor=south west, align=left"
        };
        out.extend(node(&title.lines, title.font, title.at, side));
    }
    out.push(format!(
        r"\pgfresetboundingbox\path {};",
        rectangle(layout.page)
    ));
    out.push("\\end{tikzpicture}%\n".to_owned());
    out.join("\n")
}

fn axis(frame: Frame, options: Vec<String>, body: Vec<String>) -> String {
    let body = if body.is_empty() {
        NOTHING.to_owned()
    } else {
        body.join("\n")
    };
    let (at, options) = (place(frame.at((0.0, 1.0))), options.join(",\n  "));
    format!(
        "\\begin{{axis}}[\n  at={{{at}}}, scale only axis, width={:.2}bp, height={:.2}bp, \
         clip=false,\n  {options}]\n{body}\n\\end{{axis}}",
        frame.width, frame.height
    )
}

fn font(font: Font) -> String {
    format!(
        r"\fontsize{{{}}}{{{}}}\selectfont",
        font.size,
        font.height(1)
    )
}

/// A strut gives every line the same height, whatever its letters.
fn lines(lines: &[Text]) -> String {
    Vec::from_iter(lines.iter().map(|line| format!(r"\strut {}", line.latex()))).join(r"\\")
}

fn node(text: &[Text], size: Font, at: Place, anchor: &str) -> Option<String> {
    let (size, at, lines) = (font(size), place(at), lines(text));
    (!text.is_empty()).then(|| {
        format!(r"\node[align=center, inner sep=0pt, font={size}, {anchor}] at {at} {{{lines}}};")
    })
}

fn place((x, y): Place) -> String {
    format!("({x:.2}bp,{:.2}bp)", -y)
}

fn rectangle(frame: Frame) -> String {
    [(0.0, 0.0), (1.0, 1.0)]
        .map(|corner| place(frame.at(corner)))
        .join(" rectangle ")
}

/// To seven digits.
fn number(value: f64) -> String {
    let rounded: f64 = format!("{value:.6e}").parse().unwrap_or(value);
    match magnitude(rounded) {
        -4..7 => rounded.to_string(),
        _ => format!("{rounded:e}"),
    }
}

fn ruler_options(name: char, ruler: &Ruler) -> [String; 3] {
    let list = |items: Vec<String>| match items.is_empty() {
        true => r"\empty".to_owned(),
        false => format!("{{{}}}", items.join(",")),
    };
    let mode = if ruler.log { "log" } else { "normal" };
    let direction = if ruler.downwards { "reverse" } else { "normal" };
    let (min, max) = (number(ruler.min), number(ruler.max));
    let ticks = list(ruler.ticks.iter().map(|tick| number(tick.0)).collect());
    let labels = ruler
        .ticks
        .iter()
        .map(|tick| format!("{{{}}}", lines(&tick.1)));
    // A lone label would lose its braces, and be split at its commas.
    let labels = String::from_iter(labels.map(|label| label + ","));
    let minor = match ruler.minor_ticks.is_empty() {
        true => format!("{name}minorgrids=false"),
        false => format!(
            "minor {name}tick={}",
            list(ruler.minor_ticks.iter().copied().map(number).collect())
        ),
    };
    [
        format!("{name}mode={mode}, {name} dir={direction}, {name}min={min}, {name}max={max}"),
        format!("{name}tick={ticks}, {name}ticklabels={{{labels}}}"),
        minor,
    ]
}

fn axis_options(plot: &Plot, small: Font) -> Vec<String> {
    let grid = if plot.heat.is_some() { "none" } else { "both" };
    let (bold, fine, size) = (Colour::GRID.hex(), Colour::FINE_GRID.hex(), font(small));
    let mut options = vec![
        format!("axis line style={{line width={FRAME_WIDTH}bp}}, scaled ticks=false"),
        format!(
            "tick style={{black, line width={FRAME_WIDTH}bp}}, tick pos=left, tick align=outside"
        ),
        format!("major tick length={TICK}bp, minor tick length=0bp"),
        format!(
            "tick label style={{font={size}, inner xsep={TICK}bp, inner ysep=0.5bp, align=right}}"
        ),
        format!(
            "grid={grid}, grid style={{c{bold}, line width={GRID_WIDTH}bp}}, minor grid style={{c{fine}}}"
        ),
    ];
    options.extend(ruler_options('x', &plot.x));
    options.extend(ruler_options('y', &plot.y));
    options
}

/// An axis has only one legend, so each gets an invisible axis of its own.
fn legend(legend: &Legend, size: Font) -> String {
    let (across, down) = legend.anchor;
    let vertical = ["north", "south"][down as usize];
    let horizontal = [" west", "", " east"][(across * 2.0) as usize];
    let edge = match legend.boxed {
        true => format!("c{}, line width={FRAME_WIDTH}bp", Colour::GRID.hex()),
        false => "none".to_owned(),
    };
    let style = vec![
        "hide axis, xmin=0, xmax=1, ymin=0, ymax=1".to_owned(),
        format!(
            "legend columns={}, legend cell align=left",
            legend.columns.len()
        ),
        format!(
            "legend style={{at={{({across},{})}}, anchor={vertical}{horizontal}, draw={edge}, \
             inner sep={PADDING}bp, row sep=0pt,\n    font={}, nodes={{inner sep=0pt}}, \
             /tikz/every odd column/.append style={{column sep={AFTER_SAMPLE}bp}},\n    \
             /tikz/every even column/.append style={{column sep={BETWEEN_COLUMNS}bp}}}}",
            1.0 - down,
            font(size)
        ),
    ];
    let entry = |row: Option<&(Option<&Curve>, Text)>| {
        let sample = match row.and_then(|row| row.0) {
            None => String::new(),
            Some(curve) if curve.form == Form::Stripe => format!(
                r"\draw[c{}, line width={GRID_WIDTH}bp, fill=c{}] {};",
                Colour::GREY.hex(),
                curve.style.colour.hex(),
                SWATCH.map(place).join(" rectangle ")
            ),
            Some(curve) => format!(
                r"\draw[{}, mark indices={{2}}] plot coordinates {{(0bp,0bp) ({}bp,0bp) ({SAMPLE}bp,0bp)}};",
                options(curve.style),
                SAMPLE / 2.0
            ),
        };
        format!(
            "\\addlegendimage{{legend image code/.code={{\\path[draw=none] (0bp,0bp) -- ({SAMPLE}bp,0bp);\n  \
             {sample}}}}}\n\\addlegendentry{{{}}}",
            lines(&[row.map(|row| row.1.clone()).unwrap_or_default()])
        )
    };
    let rows = legend.columns.iter().map(|column| column.rows.len()).max();
    let of_row = |row| {
        legend
            .columns
            .iter()
            .map(move |column| entry(column.rows.get(row)))
    };
    let entries = (0..rows.unwrap_or(0))
        .flat_map(of_row)
        .chain([NOTHING.to_owned()]);
    axis(legend.frame, style, entries.collect())
}
