//! Where everything goes. plotters cannot size a margin by its labels, and pgfplots must agree
//! with it, so both are given the same places.

use super::TICK;
use super::axes::Plot;
use super::font::Font;
use super::frame::{Frame, Place};
use super::legend::Legend;
use super::ruler::{Room, Ruler};
use crate::figures::chart::{Axis, Chart, Curve, Form, Panel, Scale};
use crate::figures::text::Text;
use crate::settings::FigureSettings;

/// 84 mm: a column of most two-column journals.
const COLUMN: f64 = 238.0;
const EDGE: f64 = 1.5;
const GAP: f64 = 5.0;
const BAR_HEIGHT: f64 = 6.0;

pub(super) struct Title {
    pub lines: Vec<Text>,
    pub font: Font,
    /// The bottom of the text, at its middle or else at its left end.
    pub at: Place,
    pub centred: bool,
}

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
        let mut layout = Self::fitted(chart, settings, 0.0);
        let labelled = chart.legend();
        if labelled.is_empty() {
            return layout;
        }
        let plot = &layout.plots[0];
        if chart.panels.len() <= 1 && chart.heat.is_none() {
            let inside = Legend::inside(&labelled, layout.small, plot.frame, &plot.strokes());
            if let Some(legends) = inside {
                return Self { legends, ..layout };
            }
        }
        let mut legend = Legend::across(&labelled, layout.small, layout.page.width);
        layout = Self::fitted(chart, settings, legend.frame.height);
        let middle = layout.plots[chart.panels.len().max(1)]
            .frame
            .at((0.5, 0.0))
            .0;
        let spare = layout.page.width - legend.frame.width;
        legend.frame.left = (middle - legend.frame.width / 2.0).min(spare).max(0.0);
        legend.frame.top = layout.page.height - legend.frame.height;
        layout.legends.push(legend);
        layout
    }

    /// Leaves `footer` free at the bottom. Margins depend on the ticks, and ticks on the room that
    /// the margins leave, so it takes a few rounds.
    fn fitted(chart: &'a Chart, settings: &FigureSettings, footer: f64) -> Self {
        let width = settings.width.as_ref().map_or(COLUMN, |it| it.points);
        let typeface = settings.font.unwrap_or_default();
        let size = settings.font_size.unwrap_or(8.0);
        let [font, small] = [size, (size * 0.875).round()].map(|size| Font { typeface, size });
        let mut grid = Grid::new(chart, width, font, small);
        for _ in 0..3 {
            let (layout, panel_width) = grid.layout(footer);
            grid.panel.0 = panel_width;
            if let Some(height) = &settings.height {
                let spare = (height.points - layout.page.height) / grid.rows() as f64;
                grid.panel.1 = (grid.panel.1 + spare).max(5.0 * size);
            }
            if chart.heat.is_some() {
                let tallest = settings.height.as_ref().map_or(300.0, |_| grid.panel.1);
                grid.panel = (panel_width.min(tallest), panel_width.min(tallest));
            }
        }
        let mut layout = grid.layout(footer).0;
        let wish = settings.height.as_ref().map_or(0.0, |it| it.points);
        // What rounding adds is no reason to grow.
        if layout.page.height < wish + 0.01 {
            layout.page.height = wish;
        }
        layout
    }
}

/// The panels in rows and columns.
struct Grid<'a> {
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
    fn new(chart: &'a Chart, page_width: f64, font: Font, small: Font) -> Self {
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
            panel: (width, shared.min(alone).min(1.7 * width)),
            page_width,
            font,
            small,
        }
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

    /// The layout for the panels' present size, and the width at which they would fill the page.
    fn layout(&self, footer: f64) -> (Layout<'a>, f64) {
        let (chart, font, small, (width, height)) = (self.chart, self.font, self.small, self.panel);
        let mut rulers = Vec::from_iter((0..self.panels.len()).map(|place| self.rulers(place)));
        let (own_x, own_y) = (self.panels[0].x.is_some(), self.panels[0].y.is_some());
        let is_list = list_length(&self.panels[0]).is_some();
        let widest = |of: &dyn Fn(&[Ruler; 2]) -> f64| rulers.iter().map(of).fold(0.0, f64::max);
        let beside = 2.0 * TICK + widest(&|[_, y]| y.widest_tick(small));
        let below = 2.0 * TICK + small.size;
        let overhang = widest(&|[x, _]| x.overhang(small, width)).max(1.0);
        let between = GAP + if own_y { beside } else { overhang };

        let x_label = rulers[0][0].scaled(&chart.x.label);
        let y_label = rulers[0][1].scaled(&chart.y.label);
        let y_label = font.wrap(&y_label, height * self.rows() as f64);
        let left = EDGE + font.height(y_label.len()) + beside + 1.0;
        let gaps = (self.columns - 1) as f64 * between;
        let free = self.page_width - left - gaps - overhang - EDGE;
        let full_width = (free / self.columns as f64).max(3.0 * font.size);
        let mut sheet = Frame {
            left: left + (free - width * self.columns as f64).max(0.0) / 2.0,
            width: width * self.columns as f64 + gaps,
            ..Frame::default()
        };

        let lines = font.wrap(&chart.title, self.page_width - 2.0 * EDGE);
        let mut down = EDGE + font.height(lines.len());
        let middle =
            (sheet.at((0.5, 0.0)).0).min(self.page_width - EDGE - font.room_for(&lines) / 2.0);
        let mut titles = vec![Title {
            lines,
            font,
            at: (middle, down),
            centred: true,
        }];
        let (mut plots, count) = (Vec::<Plot>::new(), rulers.len());
        for (row, panels) in self.panels.chunks(self.columns).enumerate() {
            let room = if is_list {
                self.page_width - 2.0 * EDGE
            } else {
                width
            };
            let headings = Vec::from_iter(panels.iter().map(|it| small.wrap(&it.title, room)));
            down += 3.0 + small.height(headings.iter().map(Vec::len).max().unwrap_or(0));
            for (column, lines) in headings.into_iter().enumerate() {
                let (place, [mut x, mut y]) = (row * self.columns + column, rulers.remove(0));
                let frame = Frame {
                    left: sheet.left + column as f64 * (width + between),
                    top: down,
                    width,
                    height: list_length(&panels[column])
                        .map_or(height, |rows| y.list_height(rows, small)),
                };
                if !own_x && place + self.columns < count {
                    x.hide_labels();
                }
                if !own_y && column > 0 {
                    y.hide_labels();
                }
                let at = (
                    if is_list {
                        EDGE
                    } else {
                        frame.at((0.5, 0.0)).0
                    },
                    down - 1.5,
                );
                titles.push(Title {
                    lines,
                    font: small,
                    at,
                    centred: !is_list,
                });
                plots.push(Plot {
                    x,
                    y,
                    curves: chart.bottom_up(place),
                    heat: chart.heat.as_ref(),
                    ..Plot::blank(frame, (beside, below), font)
                });
            }
            down = plots[row * self.columns].frame.bottom();
            sheet.top = plots[0].frame.top;
            sheet.height = down - sheet.top;
            down += if own_x { below } else { TICK };
        }

        let x_label = font.wrap(&x_label, sheet.width);
        let margins = (left - EDGE, below + 1.0 + font.height(x_label.len()));
        down = sheet.bottom() + margins.1;
        plots.push(Plot {
            x_label,
            y_label,
            ..Plot::blank(sheet, margins, font)
        });
        if let Some(bar) = &chart.colour_bar {
            let frame = Frame {
                top: down + GAP,
                height: BAR_HEIGHT,
                ..sheet
            };
            let x = Ruler::between(&bar.axis, bar.span, self.room(frame.width, true));
            let x_label = small.wrap(&x.scaled(&bar.axis.label), frame.width);
            let margins = (0.0, below + 1.0 + small.height(x_label.len()));
            down = frame.bottom() + margins.1;
            plots.push(Plot {
                x,
                x_label,
                heat: Some(&bar.blocks),
                ..Plot::blank(frame, margins, small)
            });
        }
        titles.retain(|title| !title.lines.is_empty());
        let page = Frame {
            width: self.page_width,
            height: down + footer + EDGE,
            ..Frame::default()
        };
        let legends = Vec::new();
        (
            Layout {
                page,
                font,
                small,
                plots,
                titles,
                legends,
            },
            full_width,
        )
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
