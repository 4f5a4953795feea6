//! A chart as plotters draws it.

use std::cell::RefCell;
use std::convert::Infallible;
use std::rc::Rc;

use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::axes::Plot;
use super::backend::{Svg, units};
use super::elements::{At, Blocks, paint, pen};
use super::font::{Font, marked_up};
use super::frame::Frame;
use super::layout::Layout;
use super::legend::{AFTER_SAMPLE, Legend, PADDING, SAMPLE, SWATCH};
use super::ruler::Ruler;
use super::{BAND_OPACITY, CAP, FRAME_WIDTH, GRID_WIDTH, TICK};
use crate::figures::chart::{Curve, Form};
use crate::figures::style::Colour;

type Area = DrawingArea<Svg, Shift>;
type Axes<'a> = ChartContext<'a, Svg, Cartesian2d<Ruler, Ruler>>;
type Drawn<T = ()> = Result<T, DrawingAreaErrorKind<Infallible>>;

pub(super) fn svg(layout: &Layout, blocks: Blocks) -> String {
    let size = (layout.page.width, layout.page.height);
    let backend = Rc::new(RefCell::new(Svg::new(size, layout.font.typeface)));
    draw(&DrawingArea::from(&backend), layout, blocks).expect("the backend cannot fail");
    backend.borrow_mut().document()
}

fn draw(page: &Area, layout: &Layout, blocks: Blocks) -> Drawn {
    page.fill(&WHITE)?;
    for plot in &layout.plots {
        let mut axes = axes(page, plot)?;
        let corners = vec![(plot.x.min, plot.y.min), (plot.x.max, plot.y.max)];
        axes.draw_series(plot.heat.map(|heat| At(corners.clone(), (heat, blocks))))?;
        let (stripes, curves) = plot.stripes_and_curves();
        axes.draw_series(stripes.iter().map(|(_, it)| {
            let ends = [(it.points[0].x, plot.y.min), (it.points[1].x, plot.y.max)];
            Rectangle::new(ends, paint(it.style.colour).filled())
        }))?;
        mesh(&mut axes, plot, layout)?;
        if !plot.is_sheet() {
            let edge = pen(Colour::BLACK, FRAME_WIDTH);
            axes.draw_series([Rectangle::new([corners[0], corners[1]], edge)])?;
        }
        for (_, curve) in curves {
            line(&mut axes, curve)?;
        }
        for (number, curve) in curves {
            markers(&mut axes, curve, plot, *number)?;
        }
    }
    for title in &layout.titles {
        let side = if title.centred {
            HPos::Center
        } else {
            HPos::Left
        };
        let style = text_style(title.font).pos(Pos::new(side, VPos::Bottom));
        let at = (units(title.at.0), units(title.at.1));
        page.draw(&Text::new(marked_up(&title.lines), at, style))?;
    }
    (layout.legends.iter()).try_for_each(|one| legend(page, one, layout.small))
}

fn text_style(font: Font) -> TextStyle<'static> {
    (FontFamily::SansSerif, f64::from(units(font.size))).into()
}

fn within(page: &Area, frame: Frame) -> Area {
    let [left, top, right, bottom] =
        [frame.left, frame.top, frame.right(), frame.bottom()].map(units);
    page.clone()
        .shrink((left, top), (right - left, bottom - top))
}

fn axes<'a>(page: &Area, plot: &Plot) -> Drawn<Axes<'a>> {
    let (frame, (beside, below)) = (plot.frame, plot.margins);
    let whole = Frame {
        left: frame.left - beside,
        width: frame.width + beside,
        height: frame.height + below,
        ..frame
    };
    ChartBuilder::on(&within(page, whole))
        .y_label_area_size(units(beside))
        .x_label_area_size(units(below))
        .build_cartesian_2d(plot.x.clone(), plot.y.clone())
}

fn mesh(axes: &mut Axes, plot: &Plot, layout: &Layout) -> Drawn {
    let mut mesh = axes.configure_mesh();
    if plot.heat.is_some() {
        mesh.disable_mesh();
    }
    if plot.is_sheet() {
        mesh.disable_axes();
    }
    mesh.bold_line_style(pen(Colour::GRID, GRID_WIDTH))
        .light_line_style(pen(Colour::FINE_GRID, GRID_WIDTH))
        .axis_style(pen(Colour::BLACK, FRAME_WIDTH))
        .set_all_tick_mark_size(units(TICK))
        .label_style(text_style(layout.small))
        .axis_desc_style(text_style(plot.label_font))
        .x_desc(marked_up(&plot.x_label))
        .y_desc(marked_up(&plot.y_label))
        .draw()
}

fn line(axes: &mut Axes, curve: &Curve) -> Drawn {
    if curve.form == Form::Banded {
        let colour = paint(curve.style.colour).mix(BAND_OPACITY);
        axes.draw_series([Polygon::new(curve.band(), colour)])?;
    }
    let (style, places) = (curve.style, curve.points.iter().map(|it| (it.x, it.y)));
    match style.line {
        Some([]) => axes.draw_series(LineSeries::new(places, pen(style.colour, style.width)))?,
        _ => axes.draw_series([At(places.collect(), style.line_only())])?,
    };
    Ok(())
}

fn markers(axes: &mut Axes, curve: &Curve, plot: &Plot, number: usize) -> Drawn {
    let marked = plot.marked(curve, number);
    let points = || marked.iter().map(|index| curve.points[*index]);
    let bars = points().filter_map(|point| Some((point, plot.error_bar(curve, &point)?)));
    // The dot in the middle of plotters' error bars is hidden by the marker if it is filled.
    let (pen, cap) = (
        pen(curve.style.colour, 0.5).filled(),
        units(2.0 * CAP) as u32,
    );
    match curve.form {
        Form::Sideways => axes.draw_series(
            bars.map(|(at, ends)| ErrorBar::new_horizontal(at.y, ends.0, at.x, ends.1, pen, cap)),
        )?,
        _ => axes.draw_series(
            bars.map(|(at, ends)| ErrorBar::new_vertical(at.x, ends.0, at.y, ends.1, pen, cap)),
        )?,
    };
    let places = points().map(|point| (point.x, point.y));
    axes.draw_series([At(places.collect(), curve.style.markers_only())])?;
    Ok(())
}

/// plotters' legend has one column, and sizes its box without asking the backend for the text's
/// width. So each column is a legend without a box.
fn legend(page: &Area, legend: &Legend, font: Font) -> Drawn {
    if legend.boxed {
        let area = within(page, legend.frame);
        area.fill(&WHITE)?;
        let corners = [(0, 0), (i32::MAX / 2, i32::MAX / 2)];
        area.draw(&Rectangle::new(corners, pen(Colour::GRID, FRAME_WIDTH)))?;
    }
    let mut frame = legend.frame.grown(-PADDING);
    frame.top += 0.2 * font.size;
    for column in &legend.columns {
        let area = within(
            page,
            Frame {
                width: column.width,
                ..frame
            },
        );
        let mut chart = ChartBuilder::on(&area).build_cartesian_2d(0..1, 0..1)?;
        for (curve, line) in &column.rows {
            let series = chart.draw_series(None::<Circle<_, i32>>)?;
            series.label(marked_up(std::slice::from_ref(line)));
            if let Some(curve) = curve {
                let (style, form) = (curve.style, curve.form);
                series.legend(move |(x, y)| {
                    let along = |share| (units(share * SAMPLE), 0);
                    let start = EmptyElement::at((x, y));
                    if form == Form::Stripe {
                        let corners = SWATCH.map(|(x, y)| (units(x), units(y)));
                        let inside = Rectangle::new(corners, paint(style.colour).filled());
                        let edge = Rectangle::new(corners, pen(Colour::GREY, GRID_WIDTH));
                        return (start + inside + edge).into_dyn();
                    }
                    let line = At(vec![along(0.0), along(1.0)], style.line_only());
                    (start + line + At(vec![along(0.5)], style.markers_only())).into_dyn()
                });
            }
        }
        chart
            .configure_series_labels()
            .position(SeriesLabelPosition::Coordinate(0, 0))
            .margin(0)
            .legend_area_size(units(SAMPLE + AFTER_SAMPLE))
            .label_font(text_style(font))
            .draw()?;
        frame.left += column.width;
    }
    Ok(())
}
