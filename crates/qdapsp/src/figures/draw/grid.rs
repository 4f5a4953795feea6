//! A chart's panels in rows and columns, with their margins, titles and colour bar.

use super::TICK;
use super::axes::Plot;
use super::font::Font;
use super::frame::{Frame, Place};
use super::ruler::{Room, Ruler};
use crate::figures::chart::{Axis, Chart, ColourBar, Curve, Form, Panel, Scale};
use crate::figures::text::Text;

pub(super) const EDGE: f64 = 1.5;
const GAP: f64 = 5.0;
const BAR_HEIGHT: f64 = 6.0;

pub(super) struct Title {
    pub lines: Vec<Text>,
    pub font: Font,
    /// The bottom of the text, at its middle or else at its left end.
    pub at: Place,
    pub centred: bool,
}

/// Everything but the legend.
#[derive(Default)]
pub(super) struct Placed<'a> {
    pub plots: Vec<Plot<'a>>,
    pub titles: Vec<Title>,
    pub height: f64,
    /// Halfway across the panels.
    pub middle: f64,
    /// The width at which the panels would fill the page.
    full_width: f64,
}

#[derive(Clone)]
pub(super) struct Grid<'a> {
    chart: &'a Chart,
    panels: Vec<Panel>,
    columns: usize,
    /// The width and height of each.
    panel: (f64, f64),
    page_width: f64,
    font: Font,
    small: Font,
}

impl<'a> Grid<'a> {
    pub(super) fn new(chart: &'a Chart, page_width: f64, font: Font, small: Font) -> Self {
        let mut panels = chart.panels.clone();
        panels.resize(panels.len().max(1), Panel::default());
        let least_width = font.size * if panels[0].y.is_some() { 12.0 } else { 7.5 };
        let most = ((page_width - 4.0 * font.size) / least_width).max(1.0) as usize;
        let columns = match panels.len() {
            _ if list_length(&panels[0]).is_some() => 1,
            count @ ..=3 if count > most => 1,
            count => count.div_ceil(count.div_ceil(most)),
        };
        let (width, rows) = (
            0.8 * page_width / columns as f64,
            panels.len().div_ceil(columns),
        );
        let alone = (0.64 * page_width).min(220.0);
        let shared = (1.2 * alone / rows as f64).max(7.5 * font.size);
        Self {
            chart,
            panels,
            columns,
            panel: (width, shared.min(alone).min(1.3 * width)),
            page_width,
            font,
            small,
        }
    }

    /// Margins depend on the ticks, and ticks on the room that the margins leave, so it takes a few
    /// rounds.
    pub(super) fn fitted(&self, height: Option<f64>) -> Placed<'a> {
        let mut grid = self.clone();
        for _ in 0..3 {
            let placed = grid.placed();
            let spare = height.map_or(0.0, |height| height - placed.height) / self.rows() as f64;
            grid.panel = (
                placed.full_width,
                (grid.panel.1 + spare).max(5.0 * self.font.size),
            );
            if self.chart.heat.is_some() {
                let side = grid.panel.0.min(height.map_or(300.0, |_| grid.panel.1));
                grid.panel = (side, side);
            }
        }
        grid.placed()
    }

    fn rows(&self) -> usize {
        self.panels.len().div_ceil(self.columns)
    }

    /// A panel's own axis spans its curves, and a shared one those of all panels.
    fn rulers(&self, place: usize) -> [Ruler; 2] {
        let (chart, panel) = (self.chart, &self.panels[place]);
        let ruler = |own: &Option<Axis>, shared: &Axis, horizontal, length| {
            let curves = chart.curves.iter();
            let curves = curves.filter(|curve| own.is_none() || curve.style.panel == place);
            let axis = own.as_ref().unwrap_or(shared);
            // An interval that reaches zero runs off a logarithmic axis.
            let values = curves.flat_map(|curve| extent(curve, horizontal));
            let values =
                values.filter(|it| it.is_finite() && (axis.scale != Scale::Log || *it > 0.0));
            let values = Vec::from_iter(values.chain(axis.preferred_ticks.iter().copied()));
            let mut ruler = Ruler::around(axis, &values, self.room(length, horizontal));
            if own.is_some() {
                ruler.spell_out_scale();
            }
            ruler
        };
        [
            ruler(&panel.x, &chart.x, true, self.panel.0),
            ruler(&panel.y, &chart.y, false, self.panel.1),
        ]
    }

    fn room(&self, length: f64, horizontal: bool) -> Room {
        Room {
            length,
            horizontal,
            font: self.small,
            name_width: 0.52 * self.page_width,
        }
    }

    /// With the panels at their present size.
    fn placed(&self) -> Placed<'a> {
        let (chart, font, small, (width, height)) = (self.chart, self.font, self.small, self.panel);
        let rulers = Vec::from_iter((0..self.panels.len()).map(|place| self.rulers(place)));
        let widest = |of: &dyn Fn(&[Ruler; 2]) -> f64| rulers.iter().map(of).fold(0.0, f64::max);
        let beside = 2.0 * TICK + widest(&|[_, y]| y.widest_tick(small));
        let below = 2.0 * TICK + small.size;
        let overhang = widest(&|[x, _]| x.overhang(small, width)).max(1.0);
        let between = GAP
            + if self.panels[0].y.is_some() {
                beside
            } else {
                overhang
            };

        let x_label = rulers[0][0].scaled(&chart.x.label);
        let y_label = rulers[0][1].scaled(&chart.y.label);
        let y_label = font.wrap(&y_label, height * self.rows() as f64);
        let left = EDGE + font.height(y_label.len()) + beside + 1.0;
        let gaps = (self.columns - 1) as f64 * between;
        let free = self.page_width - left - gaps - overhang - EDGE;
        let mut sheet = Frame {
            left: left + (free - width * self.columns as f64).max(0.0) / 2.0,
            width: width * self.columns as f64 + gaps,
            ..Frame::default()
        };

        let lines = font.wrap(&chart.title, self.page_width - 2.0 * EDGE);
        let mut placed = Placed {
            height: EDGE + font.height(lines.len()),
            middle: sheet.at((0.5, 0.0)).0,
            full_width: (free / self.columns as f64).max(3.0 * font.size),
            ..Placed::default()
        };
        let furthest = self.page_width - EDGE - font.room_for(&lines) / 2.0;
        let (at, centred) = ((placed.middle.min(furthest), placed.height), true);
        placed.titles.push(Title {
            lines,
            font,
            at,
            centred,
        });
        for row in rulers.chunks(self.columns) {
            self.add_row(&mut placed, row, (sheet.left, between), (beside, below));
        }
        placed.titles.retain(|title| !title.lines.is_empty());

        sheet.top = placed.plots[0].frame.top;
        sheet.height = placed.plots[rulers.len() - 1].frame.bottom() - sheet.top;
        let x_label = font.wrap(&x_label, sheet.width);
        let margins = (left - EDGE, below + 1.0 + font.height(x_label.len()));
        let mut last = Plot {
            x_label,
            y_label,
            ..Plot::blank(sheet, margins, font)
        };
        if let Some(bar) = &chart.colour_bar {
            let bar = self.bar_under(&last, bar, below);
            placed.plots.push(std::mem::replace(&mut last, bar));
        }
        placed.height = last.frame.bottom() + last.margins.1 + EDGE;
        placed.plots.push(last);
        placed
    }

    /// Of the axes that the panels share, only the outer ones keep their ticks' labels.
    fn add_row(
        &self,
        placed: &mut Placed<'a>,
        rulers: &[[Ruler; 2]],
        (left, between): (f64, f64),
        margins: (f64, f64),
    ) {
        let (first, font, width) = (placed.plots.len(), self.small, self.panel.0);
        let panels = &self.panels[first..first + rulers.len()];
        // A list's title starts above its rows' names.
        let centred = list_length(&panels[0]).is_none();
        let room = if centred {
            width
        } else {
            self.page_width - 2.0 * EDGE
        };
        let titles = Vec::from_iter(panels.iter().map(|panel| font.wrap(&panel.title, room)));
        let top = placed.height + 3.0 + font.height(titles.iter().map(Vec::len).max().unwrap_or(0));
        for (column, lines) in titles.into_iter().enumerate() {
            let (panel, [mut x, mut y]) = (&panels[column], rulers[column].clone());
            let left = left + column as f64 * (width + between);
            let height = list_length(panel).map_or(self.panel.1, |rows| y.list_height(rows, font));
            if panel.x.is_none() && first + column + self.columns < self.panels.len() {
                x.hide_labels();
            }
            if panel.y.is_none() && column > 0 {
                y.hide_labels();
            }
            let at = (if centred { left + width / 2.0 } else { EDGE }, top - 1.5);
            placed.titles.push(Title {
                lines,
                font,
                at,
                centred,
            });
            placed.plots.push(Plot {
                x,
                y,
                curves: self.chart.bottom_up(first + column),
                heat: self.chart.heat.as_ref(),
                ..Plot::blank(
                    Frame {
                        left,
                        top,
                        width,
                        height,
                    },
                    margins,
                    font,
                )
            });
            placed.height = top + height + TICK + panel.x.as_ref().map_or(0.0, |_| margins.1);
        }
    }

    fn bar_under(&self, sheet: &Plot, bar: &'a ColourBar, ticks: f64) -> Plot<'a> {
        let (top, height) = (sheet.frame.bottom() + sheet.margins.1 + GAP, BAR_HEIGHT);
        let frame = Frame {
            top,
            height,
            ..sheet.frame
        };
        let x = Ruler::between(&bar.axis, bar.span, self.room(frame.width, true));
        let x_label = self.small.wrap(&x.scaled(&bar.axis.label), frame.width);
        let margins = (0.0, ticks + 1.0 + self.small.height(x_label.len()));
        Plot {
            x,
            x_label,
            heat: Some(&bar.blocks),
            ..Plot::blank(frame, margins, self.small)
        }
    }
}

/// The number of rows of a panel that lists things one below the other.
fn list_length(panel: &Panel) -> Option<usize> {
    match panel.y.as_ref()?.scale {
        Scale::Cells(rows) => Some(rows),
        _ => None,
    }
}

/// What one axis must hold of a curve.
fn extent(curve: &Curve, horizontal: bool) -> Vec<f64> {
    let has_ranges = horizontal == (curve.form == Form::Sideways);
    let points = curve
        .points
        .iter()
        .filter(|_| horizontal || curve.form != Form::Stripe);
    let ends = points
        .clone()
        .filter_map(|point| point.range.filter(|_| has_ranges));
    let middles = points.map(|point| if horizontal { point.x } else { point.y });
    middles.chain(ends.flat_map(<[f64; 2]>::from)).collect()
}
