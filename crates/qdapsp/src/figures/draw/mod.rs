//! Draws a chart in each format. `layout` finds the places. plotters then draws `plot` on our
//! `backend`, whose SVG `convert` turns into PDF and PNG; `pgfplots` writes the same as LaTeX.

mod axes;
mod backend;
mod convert;
mod elements;
mod font;
mod frame;
mod grid;
mod layout;
mod legend;
mod pgfplots;
mod plot;
mod ruler;

use super::chart::Chart;
use super::text::Text;
use crate::error::Result;
use crate::settings::{FigureFormat, FigureSettings};
use elements::Blocks;
pub(crate) use font::text_width;
use layout::Layout;

// Lengths in points.
const FRAME_WIDTH: f64 = 0.5;
const GRID_WIDTH: f64 = 0.3;
/// Its label is twice as far from the axis.
const TICK: f64 = 2.0;
/// Half the width of an error bar's cap.
const CAP: f64 = 1.3;
const BAND_OPACITY: f64 = 0.18;

pub(crate) struct Drawing {
    /// Made whether or not it is wanted as a file, since the report shows it.
    pub svg: String,
    /// The formats that the settings ask for, by their extensions.
    pub files: Vec<(&'static str, Vec<u8>)>,
}

pub(crate) fn draw(chart: &Chart, caption: &Text, settings: &FigureSettings) -> Result<Drawing> {
    let layout = Layout::new(chart, settings);
    let svg = plot::svg(&layout, Blocks::Image);
    let wants = |format| settings.wants_format(format);
    let mut files = Vec::new();
    if wants(FigureFormat::Svg) {
        files.push(("svg", svg.clone().into_bytes()));
    }
    if wants(FigureFormat::Pdf) || wants(FigureFormat::Png) {
        let tree = convert::parse(&plot::svg(&layout, Blocks::Paths))?;
        if wants(FigureFormat::Pdf) {
            files.push(("pdf", convert::pdf(&tree)?));
        }
        if wants(FigureFormat::Png) {
            let colours = if chart.colour_bar.is_some() { 256 } else { 48 };
            files.push((
                "png",
                convert::png(&tree, settings.dpi.unwrap_or(300.0), colours)?,
            ));
        }
    }
    if wants(FigureFormat::Tex) {
        files.push(("tex", pgfplots::draw(&layout, caption).into_bytes()));
    }
    Ok(Drawing { svg, files })
}

#[cfg(test)]
mod tests;
