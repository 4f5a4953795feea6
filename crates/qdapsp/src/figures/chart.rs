//! What a figure shows, whichever format draws it.

use super::style::{Colour, Style};
use super::text::Text;

#[derive(Clone, Debug, Default)]
pub(crate) struct Chart {
    pub title: Text,
    pub x: Axis,
    pub y: Axis,
    /// In the order of the legend. Markers are drawn over all lines.
    pub curves: Vec<Curve>,
    /// Plots that share the axes' labels and the legend. A curve's style names its panel. Without
    /// any there is one plot.
    pub panels: Vec<Panel>,
    pub heat: Option<Heat>,
    pub colour_bar: Option<ColourBar>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Panel {
    pub title: Text,
    /// Axes that span this panel's curves alone, in place of those that all panels share.
    pub x: Option<Axis>,
    pub y: Option<Axis>,
}

impl Panel {
    pub(crate) fn titled(title: Text) -> Self {
        Self {
            title,
            ..Self::default()
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Axis {
    pub label: Text,
    pub scale: Scale,
    /// The least that the axis spans, as a factor if logarithmic, so that noise looks like noise.
    pub least_span: f64,
    /// Values that are not on the axis unless whole, such as counts of nodes.
    pub whole: bool,
    /// The axis spans these values, and labels them if they fit.
    pub preferred_ticks: Vec<f64>,
    /// What the ticks at 0, 1, 2 and so on are called, in place of numbers.
    pub names: Vec<Text>,
}

impl Axis {
    pub(crate) fn new(label: impl Into<Text>, scale: Scale) -> Self {
        Self {
            label: label.into(),
            scale,
            ..Self::default()
        }
    }

    pub(crate) fn ticked_at(mut self, values: impl Iterator<Item = f64>) -> Self {
        self.preferred_ticks.extend(values);
        self.preferred_ticks.sort_by(f64::total_cmp);
        self.preferred_ticks.dedup();
        self
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Scale {
    #[default]
    Linear,
    Log,
    /// Linear, from 0 to 1.
    Share,
    /// Linear, over the whole numbers below this one, each in the middle of its cell. Like the rows
    /// of a matrix, they run downwards.
    Cells(usize),
}

#[derive(Clone, Debug)]
pub(crate) struct Curve {
    /// Empty for a curve that the legend leaves out.
    pub label: Text,
    pub style: Style,
    /// None at all for an entry of the legend alone.
    pub points: Vec<Point>,
    pub form: Form,
}

impl Curve {
    pub(crate) fn new(label: impl Into<Text>, style: Style, points: Vec<Point>) -> Self {
        Self {
            label: label.into(),
            style,
            points,
            form: Form::Measured,
        }
    }

    /// It may reach beyond the axis, which does not grow for an infinite end.
    pub(crate) fn stripe(label: impl Into<Text>, style: Style, from: f64, to: f64) -> Self {
        let ends = [from, to].map(|x| Point::at(x, 1.0));
        Self::new(label, style, ends.into()).formed(Form::Stripe)
    }

    /// An entry of the legend for an area of this colour.
    pub(crate) fn swatch(label: impl Into<Text>, colour: Colour) -> Self {
        Self::new(label, Style::area(colour), Vec::new()).formed(Form::Stripe)
    }

    /// The edge of the area that the points' ranges cover.
    pub(crate) fn band(&self) -> Vec<(f64, f64)> {
        let ends = |point: &Point| (point.x, point.range.unwrap_or((point.y, point.y)));
        let ends = self.points.iter().map(ends);
        let lower = ends.clone().map(|(x, (low, _))| (x, low));
        lower
            .chain(ends.rev().map(|(x, (_, high))| (x, high)))
            .collect()
    }

    /// Whether it only helps to read the measurements.
    pub(crate) fn is_aid(&self) -> bool {
        matches!(self.form, Form::Guide | Form::Stripe)
    }

    pub(crate) fn formed(self, form: Form) -> Self {
        Self { form, ..self }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    /// A marker and an error bar at each point.
    Measured,
    /// Too many points to mark each.
    Dense,
    /// Dense, with the points' ranges as a shaded band.
    Banded,
    /// No measurement: it lies under the others, and may have a legend of its own.
    Guide,
    /// Measured, with the points' ranges along x.
    Sideways,
    /// A stripe of colour under everything else, from the first point's x to the second's.
    Stripe,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Point {
    pub x: f64,
    pub y: f64,
    /// The least and the greatest y, or x on a sideways curve.
    pub range: Option<(f64, f64)>,
}

impl Point {
    pub(crate) fn at(x: f64, y: f64) -> Self {
        Self { x, y, range: None }
    }
}

/// A rectangle of coloured blocks that fills a plot.
#[derive(Clone, Debug)]
pub(crate) struct Heat {
    pub columns: usize,
    /// Places in `Heat::palette`, by rows from the top.
    pub blocks: Vec<u8>,
}

impl Heat {
    /// The steps of the ordered scale come first in the palette.
    pub(crate) const STEPS: u8 = 32;
    pub(crate) const FROM_THE_START: u8 = Self::STEPS;
    pub(crate) const UNFINISHED: u8 = Self::STEPS + 1;
    pub(crate) const EMPTY: u8 = Self::STEPS + 2;

    pub(crate) fn palette() -> Vec<Colour> {
        let step = |step: u8| Colour::ordered((f64::from(step) + 0.5) / f64::from(Self::STEPS));
        let special = [Colour(236, 236, 236), Colour::BLACK, Colour::WHITE];
        (0..Self::STEPS).map(step).chain(special).collect()
    }

    pub(crate) fn rows(&self) -> usize {
        self.blocks.len() / self.columns
    }
}

/// What the colours stand for: a row of blocks along an axis.
#[derive(Clone, Debug)]
pub(crate) struct ColourBar {
    pub blocks: Heat,
    pub axis: Axis,
    /// The values at the bar's two ends.
    pub span: (f64, f64),
}

impl Chart {
    /// Makes the data fit the scales, and tells whether points at zero had to go. A logarithmic
    /// axis with nothing but zeros becomes linear instead.
    pub(crate) fn drop_zeros(&mut self) -> bool {
        let mut dropped = false;
        let coordinates: [fn(&Point) -> f64; 2] = [|point| point.x, |point| point.y];
        for (axis, of) in [&mut self.x, &mut self.y].into_iter().zip(coordinates) {
            let curves = self.curves.iter().filter(|it| it.form != Form::Stripe);
            let mut points = curves.flat_map(|curve| &curve.points);
            if axis.scale == Scale::Log && !points.any(|point| of(point) > 0.0) {
                (axis.scale, axis.least_span) = (Scale::Linear, 0.0);
            }
            for curve in &mut self.curves {
                let before = curve.points.len();
                curve
                    .points
                    .retain(|point| axis.scale != Scale::Log || of(point) > 0.0);
                dropped |= curve.points.len() < before;
            }
        }
        dropped
    }

    /// A panel's curves with their places in the chart, in the order of drawing.
    pub(crate) fn bottom_up(&self, panel: usize) -> Vec<(usize, &Curve)> {
        let all = self.curves.iter().enumerate();
        let drawn = |curve: &Curve| {
            (self.panels.is_empty() || curve.style.panel == panel) && !curve.points.is_empty()
        };
        let mut curves = Vec::from_iter(all.filter(|(_, curve)| drawn(curve)));
        curves.sort_by_key(|(_, curve)| (curve.form != Form::Stripe, !curve.is_aid()));
        curves
    }

    /// The curves that the legend shows. Those that differ in their panel alone share an entry.
    pub(crate) fn legend(&self) -> Vec<&Curve> {
        let mut shown: Vec<&Curve> = Vec::new();
        for curve in self.curves.iter().filter(|curve| !curve.label.is_empty()) {
            let is_like = |other: &&Curve| {
                other.label == curve.label && other.style.in_panel(0) == curve.style.in_panel(0)
            };
            if !shown.iter().any(is_like) {
                shown.push(curve);
            }
        }
        shown
    }

    pub(crate) fn has_data(&self) -> bool {
        let is_data = |curve: &Curve| !curve.is_aid() && !curve.points.is_empty();
        self.heat.is_some() || self.curves.iter().any(is_data)
    }
}
