//! Where everything goes. plotters cannot size a margin by its labels, and pgfplots must agree
//! with it, so both are given the same places.

use super::axes::Plot;
use super::font::Font;
use super::frame::Frame;
use super::grid::{EDGE, Grid, Title};
use super::legend::Legend;
use crate::figures::chart::Chart;
use crate::settings::FigureSettings;

/// 84 mm: a column of most two-column journals.
const COLUMN: f64 = 238.0;

pub(super) struct Layout<'a> {
    pub page: Frame,
    pub font: Font,
    /// Of the ticks and the legend.
    pub small: Font,
    /// The panels come first.
    pub plots: Vec<Plot<'a>>,
    pub titles: Vec<Title>,
    pub legends: Vec<Legend<'a>>,
}

impl<'a> Layout<'a> {
    pub(super) fn new(chart: &'a Chart, settings: &FigureSettings) -> Self {
        let width = settings.width.as_ref().map_or(COLUMN, |it| it.points);
        let wish = settings.height.as_ref().map(|it| it.points);
        let typeface = settings.font.unwrap_or_default();
        let size = settings.font_size.unwrap_or(8.0);
        let [font, small] = [size, (size * 0.875).round()].map(|size| Font { typeface, size });
        let grid = Grid::new(chart, width, font, small);
        let mut placed = grid.fitted(wish);

        let (labelled, first) = (chart.legend(), &placed.plots[0]);
        let has_corners = chart.panels.len() <= 1 && !first.y.downwards;
        let inside =
            has_corners.then(|| Legend::inside(&labelled, small, first.frame, &first.strokes()));
        let legends = match inside.flatten() {
            _ if labelled.is_empty() => Vec::new(),
            Some(legends) => legends,
            None => {
                let mut legend = Legend::across(&labelled, small, width);
                let frame = &mut legend.frame;
                placed = grid.fitted(wish.map(|height| height - frame.height));
                frame.left = (placed.middle - frame.width / 2.0)
                    .min(width - frame.width)
                    .max(0.0);
                frame.top = placed.height - EDGE;
                placed.height += frame.height;
                vec![legend]
            }
        };
        // What rounding adds is no reason to grow.
        let height = wish
            .filter(|wish| placed.height < wish + 0.01)
            .unwrap_or(placed.height);
        Self {
            page: Frame {
                width,
                height,
                ..Frame::default()
            },
            font,
            small,
            plots: placed.plots,
            titles: placed.titles,
            legends,
        }
    }
}
