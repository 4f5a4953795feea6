//! One pair of axes on the page, and where its data come to lie.

use super::font::Font;
use super::frame::{Frame, Place};
use super::ruler::Ruler;
use crate::figures::chart::{Curve, Form, Heat, Point};
use crate::figures::text::Text;

/// Curves with their places in the chart.
type Curves<'a> = [(usize, &'a Curve)];

/// A panel, the colour bar, or the sheet: blank axes around all panels, which carry their labels.
pub(super) struct Plot<'a> {
    pub frame: Frame,
    /// The room for ticks and labels, to the left and below.
    pub margins: (f64, f64),
    pub x: Ruler,
    pub y: Ruler,
    pub x_label: Vec<Text>,
    pub y_label: Vec<Text>,
    pub label_font: Font,
    /// In the order of drawing.
    pub curves: Vec<(usize, &'a Curve)>,
    pub heat: Option<&'a Heat>,
}

impl<'a> Plot<'a> {
    pub(super) fn blank(frame: Frame, margins: (f64, f64), label_font: Font) -> Self {
        Self {
            frame,
            margins,
            x: Ruler::blank(),
            y: Ruler::blank(),
            x_label: Vec::new(),
            y_label: Vec::new(),
            label_font,
            curves: Vec::new(),
            heat: None,
        }
    }

    pub(super) fn is_sheet(&self) -> bool {
        self.x.ticks.is_empty() && self.y.ticks.is_empty() && self.heat.is_none()
    }

    /// The stripes lie under the grid.
    pub(super) fn stripes_and_curves(&self) -> (&Curves<'a>, &Curves<'a>) {
        let stripes = self.curves.partition_point(|it| it.1.form == Form::Stripe);
        self.curves.split_at(stripes)
    }

    pub(super) fn place(&self, x: f64, y: f64) -> Place {
        self.frame.at((self.x.share(x), 1.0 - self.y.share(y)))
    }

    /// The places of a curve's points that get a marker. On a dense curve they are spread along
    /// its length, and staggered against those of the other curves.
    pub(super) fn marked(&self, curve: &Curve, number: usize) -> Vec<usize> {
        const SPACING: f64 = 30.0;
        if matches!(curve.form, Form::Measured | Form::Sideways) || curve.points.len() <= 8 {
            return (0..curve.points.len()).collect();
        }
        let places = Vec::from_iter(curve.points.iter().map(|it| self.place(it.x, it.y)));
        let mut until_next = SPACING * (0.2 + number as f64 * 0.382).fract();
        let due = |index: &usize| {
            let (from, to) = (places[index - 1], places[*index]);
            until_next -= libm::hypot(to.0 - from.0, to.1 - from.1);
            let due = until_next <= 0.0;
            if due {
                until_next = SPACING;
            }
            due
        };
        (1..places.len()).filter(due).collect()
    }

    /// The ends of a point's error bar, unless its marker would hide them.
    pub(super) fn error_bar(&self, curve: &Curve, point: &Point) -> Option<(f64, f64)> {
        let (low, high) = point.range?;
        let (ruler, length) = match curve.form {
            Form::Sideways => (&self.x, self.frame.width),
            _ if curve.form == Form::Measured || curve.points.len() == 1 => {
                (&self.y, self.frame.height)
            }
            _ => return None,
        };
        let shows = (ruler.share(high) - ruler.share(low)) * length > 2.0;
        shows.then_some((low.max(ruler.min), high))
    }

    /// Everything that the data put on the page, as straight strokes.
    pub(super) fn strokes(&self) -> Vec<[Place; 2]> {
        let ends = |point: &Point| {
            let (low, high) = point.range.unwrap_or((point.y, point.y));
            [low, point.y, high].map(|y| self.place(point.x, y))
        };
        let mut strokes = Vec::new();
        for (_, curve) in self.stripes_and_curves().1 {
            let points = Vec::from_iter(curve.points.iter().map(ends));
            strokes.extend(points.iter().map(|[low, _, high]| [*low, *high]));
            let joined = if curve.form == Form::Banded {
                0..3
            } else {
                1..2
            };
            for pair in points.windows(2) {
                strokes.extend(joined.clone().map(|end| [pair[0][end], pair[1][end]]));
            }
        }
        strokes
    }
}
