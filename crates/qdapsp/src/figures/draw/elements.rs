//! Elements that plotters lacks: our markers and dashes, and a heat map that makes a small file.

use std::cmp::Reverse;
use std::ops::Range;

use base64::prelude::{BASE64_STANDARD, Engine};
use plotters::element::{Drawable, PointCollection};
use plotters::prelude::*;
use plotters_backend::BackendCoord;

use super::backend::{Drawn, Svg, units};
use super::convert::indexed_png;
use crate::figures::chart::Heat;
use crate::figures::distinct;
use crate::figures::style::{Colour, Marker, Shape, Style};

pub(super) fn paint(colour: Colour) -> RGBColor {
    RGBColor(colour.0, colour.1, colour.2)
}

pub(super) fn pen(colour: Colour, width: f64) -> ShapeStyle {
    paint(colour).stroke_width(units(width) as u32)
}

/// Something that is drawn at some places.
pub(super) struct At<Place, What>(pub Vec<Place>, pub What);

impl<'a, Place, What> PointCollection<'a, Place> for &'a At<Place, What> {
    type Point = &'a Place;
    type IntoIter = &'a [Place];

    fn point_iter(self) -> Self::IntoIter {
        &self.0
    }
}

/// The style's line through the places, and its marker at each, as far as it has them.
impl<Place> Drawable<Svg> for At<Place, Style> {
    fn draw<I: Iterator<Item = BackendCoord>>(
        &self,
        places: I,
        svg: &mut Svg,
        _: (u32, u32),
    ) -> Drawn {
        let (places, style) = (Vec::from_iter(places), self.1);
        if let (Some(dash), [_, _, ..]) = (style.line, &places[..]) {
            svg.dash = dash;
            svg.draw_path(places.clone(), &pen(style.colour, style.width))?;
            svg.dash = &[];
        }
        let mut marks = places
            .into_iter()
            .filter_map(|at| Some((at, style.marker?)));
        marks.try_for_each(|(at, marker)| mark(svg, at, marker, style.colour))
    }
}

/// The shapes and their sizes are those of pgfplots.
fn mark(svg: &mut Svg, at: BackendCoord, marker: Marker, colour: Colour) -> Drawn {
    const EDGE: f64 = 0.6;
    let radius = marker.shape.radius();
    let corner = |&(x, y): &(f64, f64)| (at.0 + units(x * radius), at.1 + units(y * radius));
    let inside = paint(if marker.hollow { Colour::WHITE } else { colour });
    let corners: &[(f64, f64)] = match marker.shape {
        Shape::Square => &[(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)],
        Shape::Triangle => &[(0.0, -1.0), (0.866, 0.5), (-0.866, 0.5)],
        Shape::Wedge => &[(0.0, 1.0), (0.866, -0.5), (-0.866, -0.5)],
        Shape::Diamond => &[(0.0, -1.0), (0.75, 0.0), (0.0, 1.0), (-0.75, 0.0)],
        Shape::Pentagon => &[
            (0.0, -1.0),
            (0.95, -0.31),
            (0.59, 0.81),
            (-0.59, 0.81),
            (-0.95, -0.31),
        ],
        Shape::Dot | Shape::Circle => {
            svg.draw_circle(at, units(radius + EDGE / 2.0) as u32, &paint(colour), true)?;
            return match marker.hollow {
                true => svg.draw_circle(at, units(radius - EDGE / 2.0) as u32, &inside, true),
                false => Ok(()),
            };
        }
        Shape::Ring => {
            // The white edge shows on dark blocks, and in grey.
            svg.draw_circle(at, units(radius) as u32, &pen(Colour::WHITE, 1.9), false)?;
            return svg.draw_circle(at, units(radius) as u32, &pen(colour, 0.9), false);
        }
        Shape::Cross => {
            let arms = Cross::new((), units(radius * 0.707), pen(colour, 0.9));
            return arms.draw([at].into_iter(), svg, (0, 0));
        }
    };
    let corners = Vec::from_iter(corners.iter().map(corner));
    svg.edged(&corners, inside.to_backend_color(), &pen(colour, EDGE));
    Ok(())
}

/// How a heat map's blocks get into an SVG file. A rectangle for each would take megabytes.
#[derive(Clone, Copy)]
pub(super) enum Blocks {
    /// Small, and without seams in any browser.
    Image,
    /// For the converters, which are built without images.
    Paths,
}

/// The blocks between a corner on the left and the opposite one.
impl<Place> Drawable<Svg> for At<Place, (&Heat, Blocks)> {
    fn draw<I: Iterator<Item = BackendCoord>>(
        &self,
        places: I,
        svg: &mut Svg,
        _: (u32, u32),
    ) -> Drawn {
        let (corners, (heat, blocks)) = (Vec::from_iter(places), self.1);
        let (x, y) = (corners[0].0, corners[0].1.min(corners[1].1));
        let (width, height) = (corners[1].0 - x, (corners[1].1 - corners[0].1).abs());
        let (columns, rows, palette) = (heat.columns, heat.rows(), Heat::palette());
        if let Blocks::Image = blocks {
            let png = indexed_png((columns as u32, rows as u32), &palette, &heat.blocks, None);
            svg.element(&format!(
                "<image x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" \
                 preserveAspectRatio=\"none\" image-rendering=\"optimizeSpeed\" \
                 style=\"image-rendering:pixelated\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" \
                 xlink:href=\"data:image/png;base64,{}\"/>",
                BASE64_STANDARD.encode(png)
            ));
            return Ok(());
        }
        svg.element(&format!(
            "<g transform=\"translate({x} {y}) scale({:.4} {:.4})\" shape-rendering=\"crispEdges\">",
            f64::from(width) / columns as f64,
            f64::from(height) / rows as f64
        ));
        for (row, blocks) in heat.blocks.chunks(columns).enumerate() {
            // Each row reaches under the one below, which leaves no seams between them.
            let height = if row + 1 < rows { 2 } else { 1 };
            let middle = row as f64 + f64::from(height) / 2.0;
            for (block, stretches) in layers(blocks) {
                let stroke = |it: &Range<usize>| format!("M{} {middle}h{}", it.start, it.len());
                svg.element(&format!(
                    "<path fill=\"none\" stroke=\"#{}\" stroke-width=\"{height}\" d=\"{}\"/>",
                    palette[usize::from(block)].hex(),
                    String::from_iter(stretches.iter().map(stroke))
                ));
            }
        }
        svg.element("</g>");
        Ok(())
    }
}

/// Strokes that paint a row, from the commonest colour on. They pass under the blocks that are
/// painted later, which takes far fewer strokes than the row has runs.
pub(super) fn layers(row: &[u8]) -> Vec<(u8, Vec<Range<usize>>)> {
    let mut colours = distinct(row.iter().copied());
    colours
        .sort_by_cached_key(|colour| Reverse(row.iter().filter(|block| *block == colour).count()));
    let blocks = Vec::from_iter(row.iter().copied().enumerate());
    let layer = |(done, &colour): (usize, &u8)| {
        let unpainted = blocks.split(|(_, block)| colours[..done].contains(block));
        let stretch = |part: &[(usize, u8)]| {
            let own = || part.iter().filter(|it| it.1 == colour).map(|it| it.0);
            Some(own().next()?..own().next_back()? + 1)
        };
        (colour, unpainted.filter_map(stretch).collect())
    };
    colours.iter().enumerate().map(layer).collect()
}
