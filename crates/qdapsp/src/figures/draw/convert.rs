//! From SVG to PDF and PNG.

use std::collections::BTreeMap;

use resvg::tiny_skia::{Pixmap, Transform};
use resvg::usvg::{Options, Tree};

use super::font;
use crate::error::{Error, Result};
use crate::figures::style::Colour;

fn cannot_draw(cause: impl std::fmt::Display) -> Error {
    Error::failed(format!(
        "cannot draw a figure: {cause}. Leave its kind or format out in the suite's [figures] table"
    ))
}

/// The tree's units are points.
pub(super) fn parse(svg: &str) -> Result<Tree> {
    let options = Options {
        dpi: 72.0,
        fontdb: font::DATABASE.clone(),
        ..Options::default()
    };
    Tree::from_str(svg, &options).map_err(cannot_draw)
}

pub(super) fn pdf(tree: &Tree) -> Result<Vec<u8>> {
    let convert = || svg2pdf::to_pdf(tree, Default::default(), Default::default());
    let pdf = with_ordered_fonts(|| convert().map_err(cannot_draw))?;
    Ok(with_sorted_resources(&pdf))
}

/// svg2pdf writes the fonts in the order of a hash map, which is random. Converting again until
/// they are in the order of their names gives the same bytes every time. With all four fonts one
/// attempt in 24 succeeds. If none does, the last is as good a PDF as any.
pub(super) fn with_ordered_fonts(mut convert: impl FnMut() -> Result<Vec<u8>>) -> Result<Vec<u8>> {
    const MOST_ATTEMPTS: usize = 500;
    for _ in 1..MOST_ATTEMPTS {
        let pdf = convert()?;
        let text = String::from_utf8_lossy(&pdf);
        let fonts = text.lines().filter(|line| line.contains("/BaseFont"));
        if fonts.is_sorted_by_key(|line| line.trim_end_matches("-Identity-H")) {
            return Ok(pdf);
        }
    }
    convert()
}

/// The entries of a resource dictionary, such as `/fo0 1 0 R`, come from a hash map too. Sorting
/// them moves no object.
fn with_sorted_resources(pdf: &[u8]) -> Vec<u8> {
    let is_entry = |line: &[u8]| line.starts_with(b"      /") && line.ends_with(b" 0 R\n");
    let mut lines = Vec::from_iter(pdf.split_inclusive(|byte| *byte == b'\n'));
    lines
        .chunk_by_mut(|a, b| is_entry(a) && is_entry(b))
        .for_each(<[_]>::sort);
    lines.concat()
}

pub(super) fn png(tree: &Tree, dpi: f64, most_colours: usize) -> Result<Vec<u8>> {
    const LONGEST_SIDE: f64 = 8000.0;
    let (width, height) = (
        f64::from(tree.size().width()),
        f64::from(tree.size().height()),
    );
    let scale = (dpi / 72.0).min(LONGEST_SIDE / width.max(height));
    // Rounded down, so that the page covers every pixel.
    let size = ((width * scale) as u32, (height * scale) as u32);
    let mut pixmap = Pixmap::new(size.0, size.1).ok_or_else(|| cannot_draw("it has no area"))?;
    pixmap.fill(resvg::tiny_skia::Color::WHITE);
    resvg::render(
        tree,
        Transform::from_scale(scale as f32, scale as f32),
        &mut pixmap.as_mut(),
    );
    let (palette, pixels) = quantised(pixmap.data().as_chunks().0, most_colours);
    Ok(indexed_png(size, &palette, &pixels, Some(scale * 72.0)))
}

/// Reduces a picture to a few colours, which makes its file a third as large. Only the blends along
/// edges change: the commonest colours stay, and then those that differ most from the ones chosen.
fn quantised(pixels: &[[u8; 4]], most: usize) -> (Vec<Colour>, Vec<u8>) {
    let runs = Vec::from_iter(
        pixels
            .chunk_by(|a, b| a == b)
            .map(|run| (u32::from_le_bytes(run[0]), run.len())),
    );
    let mut counts = BTreeMap::new();
    for (pixel, length) in &runs {
        *counts.entry(*pixel).or_insert(0) += length;
    }
    let mut colours = Vec::from_iter(counts);
    colours.sort_by_key(|(_, count)| std::cmp::Reverse(*count));
    let distance = |a: u32, b: u32| -> usize {
        let channels = a.to_le_bytes().into_iter().zip(b.to_le_bytes());
        channels
            .map(|(a, b)| usize::from(a.abs_diff(b)).pow(2))
            .sum()
    };
    let mut palette = Vec::new();
    let mut nearest = vec![(usize::MAX, 0); colours.len()];
    for entry in 0..colours.len().min(most) {
        let harm = |place: &usize| nearest[*place].0 * colours[*place].1.isqrt();
        let next = match entry < most / 4 {
            true => entry,
            false => (0..colours.len()).max_by_key(harm).unwrap_or(entry),
        };
        let chosen = colours[next].0;
        let [red, green, blue, _] = chosen.to_le_bytes();
        palette.push(Colour(red, green, blue));
        for (best, (colour, _)) in nearest.iter_mut().zip(&colours) {
            *best = (*best).min((distance(*colour, chosen), entry as u8));
        }
    }
    let entries = BTreeMap::from_iter(colours.iter().zip(nearest).map(|(it, best)| (it.0, best.1)));
    let mut indexed = Vec::with_capacity(pixels.len());
    for (pixel, length) in runs {
        indexed.resize(indexed.len() + length, entries[&pixel]);
    }
    (palette, indexed)
}

pub(super) fn indexed_png(
    size: (u32, u32),
    palette: &[Colour],
    pixels: &[u8],
    dpi: Option<f64>,
) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, size.0, size.1);
    encoder.set_color(png::ColorType::Indexed);
    encoder.set_palette(Vec::from_iter(
        palette.iter().flat_map(|it| [it.0, it.1, it.2]),
    ));
    encoder.set_compression(png::Compression::Best);
    encoder.set_filter(png::FilterType::NoFilter);
    encoder.set_pixel_dims(dpi.map(|dpi| {
        let per_metre = (dpi / 0.0254).round() as u32;
        png::PixelDimensions {
            xppu: per_metre,
            yppu: per_metre,
            unit: png::Unit::Meter,
        }
    }));
    let written = encoder
        .write_header()
        .and_then(|mut file| file.write_image_data(pixels));
    written.expect("the pixels fill the picture");
    bytes
}
