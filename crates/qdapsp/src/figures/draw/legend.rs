//! The legend's columns, and a place for it that covers no data.

use super::font::Font;
use super::frame::{Frame, Place};
use crate::figures::chart::Curve;
use crate::figures::text::Text;

/// The length of a sample line, the space after it, between columns and inside the box.
pub(super) const SAMPLE: f64 = 15.0;
pub(super) const AFTER_SAMPLE: f64 = 3.0;
pub(super) const BETWEEN_COLUMNS: f64 = 7.0;
pub(super) const PADDING: f64 = 2.0;
/// The corners of an area's sample, from the left end of a line's.
pub(super) const SWATCH: [Place; 2] = [(3.0, -2.7), (12.0, 2.7)];

pub(super) struct LegendColumn<'a> {
    /// The lines of text, each with the curve whose label it starts.
    pub rows: Vec<(Option<&'a Curve>, Text)>,
    /// With the space after it.
    pub width: f64,
}

#[derive(Default)]
pub(super) struct Legend<'a> {
    pub columns: Vec<LegendColumn<'a>>,
    pub frame: Frame,
    /// The point of the frame that stays in place if the text is narrower, in shares of its width
    /// and height.
    pub anchor: (f64, f64),
    pub boxed: bool,
}

impl<'a> Legend<'a> {
    fn arranged(curves: &[&'a Curve], columns: usize, font: Font, room: f64) -> Self {
        let rows_of = |curve: &&'a Curve| {
            let lines = font.wrap(&curve.label, room - SAMPLE - AFTER_SAMPLE - 2.0 * PADDING);
            let mut sample = Some(*curve);
            lines.into_iter().map(move |line| (sample.take(), line))
        };
        let column = |curves: &[&'a Curve]| {
            let rows = Vec::from_iter(curves.iter().flat_map(rows_of));
            let text = font.room_for(&Vec::from_iter(rows.iter().map(|row| row.1.clone())));
            let width = SAMPLE + AFTER_SAMPLE + text + BETWEEN_COLUMNS;
            LegendColumn { rows, width }
        };
        let in_each = curves.len().div_ceil(columns).max(1);
        let columns = Vec::from_iter(curves.chunks(in_each).map(column));
        let rows = columns.iter().map(|column| column.rows.len()).max();
        let frame = Frame {
            width: columns.iter().map(|column| column.width).sum::<f64>() - BETWEEN_COLUMNS,
            height: font.height(rows.unwrap_or(0)),
            ..Frame::default()
        };
        Self {
            columns,
            frame: frame.grown(PADDING),
            anchor: (0.5, 0.0),
            boxed: false,
        }
    }

    /// The measurements and the aids each in a corner of the plot that none of the strokes comes
    /// near, or else all in one.
    pub(super) fn inside(
        curves: &[&'a Curve],
        font: Font,
        plot: Frame,
        strokes: &[[Place; 2]],
    ) -> Option<Vec<Self>> {
        const CORNERS: [(f64, f64); 4] = [(0.0, 0.0), (1.0, 1.0), (1.0, 0.0), (0.0, 1.0)];
        let area = plot.grown(-3.0);
        let in_corner = |curves: &[&'a Curve], columns, taken: Option<Frame>| {
            let mut legend = Self::arranged(curves, columns, font, area.width);
            let Frame { width, height, .. } = legend.frame;
            let spare = Frame {
                width: area.width - width,
                height: area.height - height,
                ..area
            };
            let free = CORNERS.into_iter().any(|corner| {
                (legend.anchor, legend.boxed) = (corner, true);
                (legend.frame.left, legend.frame.top) = spare.at(corner);
                let kept_clear = legend.frame.grown(3.0);
                !taken.is_some_and(|other| kept_clear.overlaps(other))
                    && !strokes.iter().any(|stroke| kept_clear.meets(*stroke))
            });
            (free && !curves.is_empty() && spare.width.min(spare.height) >= 0.0).then_some(legend)
        };
        let place =
            |curves: &[&'a Curve], taken| (1..=2).find_map(|it| in_corner(curves, it, taken));
        let (aids, measured): (Vec<_>, Vec<_>) = curves.iter().partition(|it| it.is_aid());
        let apart = || {
            let first = place(&measured, None)?;
            let second = place(&aids, Some(first.frame))?;
            Some(vec![first, second])
        };
        apart().or_else(|| Some(vec![place(curves, None)?]))
    }

    /// In as few rows as fit a width. It has yet to be placed.
    pub(super) fn across(curves: &[&'a Curve], font: Font, room: f64) -> Self {
        let arrangements = (1..=6).map(|columns| Self::arranged(curves, columns, font, room));
        let fitting = arrangements.filter(|it| it.columns.len() == 1 || it.frame.width <= room);
        fitting
            .min_by(|a, b| a.frame.height.total_cmp(&b.frame.height))
            .unwrap_or_default()
    }
}
