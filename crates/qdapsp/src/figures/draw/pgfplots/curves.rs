//! Curves as pgfplots' plots.

use super::{number, place};
use crate::figures::chart::{Curve, Form, Point};
use crate::figures::draw::axes::Plot;
use crate::figures::draw::{BAND_OPACITY, CAP};
use crate::figures::style::{Shape, Style};

pub(super) fn stripe(curve: &Curve, plot: &Plot) -> String {
    let corner = |end: usize, y| place(plot.place(curve.points[end].x, y));
    let corners = [corner(0, plot.y.min), corner(1, plot.y.max)].join(" rectangle ");
    format!(r"\fill[c{}] {corners};", curve.style.colour.hex())
}

pub(super) fn options(style: Style) -> String {
    let colour = format!("c{}", style.colour.hex());
    let line = match style.line {
        None => "only marks".to_owned(),
        Some([]) => format!("line width={}bp", style.width),
        Some(dash) => {
            let pairs = dash
                .chunks(2)
                .map(|pair| format!("on {}bp off {}bp", pair[0], pair[1]));
            format!(
                "line width={}bp, dash pattern={}",
                style.width,
                Vec::from_iter(pairs).join(" ")
            )
        }
    };
    let Some(marker) = style.marker else {
        return format!("{colour}, {line}, line join=round, mark=none");
    };
    let (name, more) = match marker.shape {
        Shape::Dot | Shape::Circle => ("*", ""),
        Shape::Square => ("square*", ""),
        Shape::Triangle => ("triangle*", ""),
        Shape::Wedge => ("triangle*", ", rotate=180"),
        Shape::Diamond => ("diamond*", ""),
        Shape::Pentagon => ("pentagon*", ""),
        Shape::Ring => ("o", ", line width=0.9bp"),
        Shape::Cross => ("x", ", line width=0.9bp"),
    };
    let (size, fill) = (
        marker.shape.radius(),
        if marker.hollow { "white" } else { &colour },
    );
    format!(
        "{colour}, {line}, line join=round, mark={name}, mark size={size}bp, \
         mark options={{solid, line width=0.6bp, draw={colour}, fill={fill}{more}}}"
    )
}

fn add_plot(options: &str, rows: impl Iterator<Item = String>) -> String {
    let rows = Vec::from_iter(rows).join("\n  ");
    format!("\\addplot[forget plot, {options}] coordinates {{\n  {rows}}};")
}

pub(super) fn plots(curve: &Curve, number_in_chart: usize, plot: &Plot) -> Vec<String> {
    let pair = |(x, y): (f64, f64)| format!("({},{})", number(x), number(y.max(plot.y.min)));
    let (mut out, colour) = (Vec::new(), curve.style.colour.hex());
    if curve.form == Form::Banded {
        let fill = format!("draw=none, fill=c{colour}, fill opacity={BAND_OPACITY}");
        out.push(add_plot(&fill, curve.band().into_iter().map(pair)));
    }
    if curve.style == Style::ring() {
        let edge = format!(
            "{}, mark options={{white, line width=1.9bp}}",
            options(curve.style)
        );
        out.push(add_plot(
            &edge,
            curve.points.iter().map(|it| pair((it.x, it.y))),
        ));
    }
    let mut style = options(curve.style);
    let marked = plot.marked(curve, number_in_chart);
    if marked.is_empty() {
        style += ", mark=none";
    } else if marked.len() < curve.points.len() && curve.style.marker.is_some() {
        let indices = Vec::from_iter(marked.iter().map(|index| (index + 1).to_string()));
        style += &format!(", mark indices={{{}}}", indices.join(","));
    }
    let sideways = curve.form == Form::Sideways;
    if (curve.points.iter()).any(|point| plot.error_bar(curve, point).is_some()) {
        let pen = format!("solid, draw=c{colour}, line width=0.5bp");
        let axis = if sideways { 'x' } else { 'y' };
        style += &format!(
            ",\n  error bars/.cd, {axis} dir=both, {axis} explicit, error bar style={{{pen}}}, \
             error mark options={{{pen}, rotate=90, mark size={CAP}bp}}"
        );
    }
    let row = |point: &Point| {
        let at = pair((point.x, point.y));
        let Some((low, high)) = plot.error_bar(curve, point) else {
            return at;
        };
        match sideways {
            true => format!(
                "{at} += ({},0) -= ({},0)",
                number(high - point.x),
                number(point.x - low)
            ),
            false => format!(
                "{at} += (0,{}) -= (0,{})",
                number(high - point.y),
                number(point.y - low)
            ),
        }
    };
    out.push(add_plot(&style, curve.points.iter().map(row)));
    out
}
