//! The backend that plotters draws on. Unlike plotters' own SVG backend, it has ten units to a
//! point, typesets formulas, knows the fonts' true widths and dashes lines evenly.

use std::convert::Infallible;

use plotters_backend::text_anchor::{HPos, VPos};
use plotters_backend::{
    BackendColor, BackendCoord, BackendStyle, BackendTextStyle, DrawingBackend, DrawingErrorKind,
    FontTransform,
};

use super::font::{self, Font};
use crate::figures::style::Dash;
use crate::figures::text::escape_xml;
use crate::settings::Typeface;

pub(super) type Drawn<T = ()> = Result<T, DrawingErrorKind<Infallible>>;

/// plotters rounds to whole units, which would make lines wobble if they were points.
pub(super) fn units(points: f64) -> i32 {
    (points * 10.0).round() as i32
}

pub(super) struct Svg {
    /// In points.
    size: (f64, f64),
    typeface: Typeface,
    /// Of the lines that are drawn next.
    pub dash: Dash,
    /// Attributes and outlines. Lines in a row with the same pen become one path, which takes a
    /// third of the bytes.
    open_path: Option<(String, String)>,
    elements: String,
}

impl Svg {
    pub(super) fn new(size: (f64, f64), typeface: Typeface) -> Self {
        Self {
            size,
            typeface,
            dash: &[],
            open_path: None,
            elements: String::new(),
        }
    }

    pub(super) fn document(&mut self) -> String {
        self.element("</svg>");
        let ((width, height), (across, down)) = (self.size, self.get_size());
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width:.2}pt\" \
             height=\"{height:.2}pt\" viewBox=\"0 0 {across} {down}\" font-family=\"{}\" \
             stroke-linejoin=\"round\">\n{}",
            font::families(self.typeface),
            self.elements
        )
    }

    pub(super) fn element(&mut self, source: &str) {
        if let Some((attributes, outline)) = self.open_path.take() {
            self.elements += &format!("<path{attributes} d=\"{outline}\"/>\n");
        }
        self.elements += source;
        self.elements += if source.is_empty() { "" } else { "\n" };
    }

    fn path(&mut self, attributes: String, corners: &[BackendCoord], end: &str) {
        let corners = Vec::from_iter(corners.iter().map(|(x, y)| format!("{x},{y}")));
        let outline = format!("M{}{end}", corners.join(" "));
        match &mut self.open_path {
            Some((open, all)) if *open == attributes && end.is_empty() => *all += &outline,
            _ => {
                self.element("");
                self.open_path = Some((attributes, outline));
            }
        }
    }

    /// A polygon with an edge, for which plotters has no call.
    pub(super) fn edged(
        &mut self,
        corners: &[BackendCoord],
        inside: BackendColor,
        edge: &impl BackendStyle,
    ) {
        self.path(paint("fill", inside) + &self.pen(edge), corners, "z");
    }

    fn pen(&self, style: &impl BackendStyle) -> String {
        let (colour, width) = (paint("stroke", style.color()), style.stroke_width());
        let lengths = Vec::from_iter(self.dash.iter().map(|length| units(*length).to_string()));
        match lengths.join(" ") {
            none if none.is_empty() => format!("{colour} stroke-width=\"{width}\""),
            dash => format!("{colour} stroke-width=\"{width}\" stroke-dasharray=\"{dash}\""),
        }
    }

    fn ink(&self, style: &impl BackendStyle, filled: bool) -> String {
        match filled {
            true => paint("fill", style.color()),
            false => format!(" fill=\"none\"{}", self.pen(style)),
        }
    }

    fn font(&self, style: &impl BackendTextStyle) -> Font {
        let (typeface, size) = (self.typeface, style.size());
        Font { typeface, size }
    }
}

fn paint(what: &str, BackendColor { alpha, rgb }: BackendColor) -> String {
    let colour = format!(" {what}=\"#{:02X}{:02X}{:02X}\"", rgb.0, rgb.1, rgb.2);
    match alpha < 1.0 {
        true => format!("{colour} {what}-opacity=\"{alpha}\""),
        false => colour,
    }
}

/// Scripts move by `dy`, since not every viewer knows `baseline-shift`. Given a `left` end, each
/// run has a place of its own.
fn spans(line: &str, font: Font, mut left: Option<f64>) -> String {
    let (mut out, mut rise) = (String::new(), 0.0);
    for (setting, characters) in font.runs(line) {
        let place = left.map(|left| format!(" x=\"{left:.0}\" text-anchor=\"start\""));
        left = left.map(|left| left + font.run_width(setting, &characters));
        let step = std::mem::replace(&mut rise, (setting.rise * font.size).round()) - rise;
        let (size, families) = (setting.size * font.size, font::families(setting.typeface));
        let attributes = [
            place,
            (step != 0.0).then(|| format!(" dy=\"{step}\"")),
            (setting.size < 1.0).then(|| format!(" font-size=\"{size:.1}\"")),
            setting.italic.then(|| " font-style=\"italic\"".to_owned()),
            (setting.typeface != font.typeface).then(|| format!(" font-family=\"{families}\"")),
        ];
        out += &match String::from_iter(attributes.into_iter().flatten()) {
            none if none.is_empty() => escape_xml(&characters),
            some => format!("<tspan{some}>{}</tspan>", escape_xml(&characters)),
        };
    }
    out
}

impl DrawingBackend for Svg {
    type ErrorType = Infallible;

    fn get_size(&self) -> (u32, u32) {
        (units(self.size.0) as u32, units(self.size.1) as u32)
    }

    fn ensure_prepared(&mut self) -> Drawn {
        Ok(())
    }

    fn present(&mut self) -> Drawn {
        Ok(())
    }

    fn draw_pixel(&mut self, (x, y): BackendCoord, colour: BackendColor) -> Drawn {
        self.draw_rect((x, y), (x + 1, y + 1), &colour, true)
    }

    fn draw_line<S: BackendStyle>(
        &mut self,
        from: BackendCoord,
        to: BackendCoord,
        style: &S,
    ) -> Drawn {
        self.draw_path([from, to], style)
    }

    fn draw_path<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        path: I,
        style: &S,
    ) -> Drawn {
        if style.color().alpha > 0.0 {
            self.path(self.ink(style, false), &Vec::from_iter(path), "");
        }
        Ok(())
    }

    fn draw_rect<S: BackendStyle>(
        &mut self,
        from: BackendCoord,
        to: BackendCoord,
        style: &S,
        filled: bool,
    ) -> Drawn {
        if style.color().alpha > 0.0 {
            let corners = [from, (to.0, from.1), to, (from.0, to.1)];
            self.path(self.ink(style, filled), &corners, "z");
        }
        Ok(())
    }

    fn fill_polygon<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        corners: I,
        style: &S,
    ) -> Drawn {
        self.path(self.ink(style, true), &Vec::from_iter(corners), "z");
        Ok(())
    }

    fn draw_circle<S: BackendStyle>(
        &mut self,
        (x, y): BackendCoord,
        radius: u32,
        style: &S,
        filled: bool,
    ) -> Drawn {
        let ink = self.ink(style, filled);
        self.element(&format!(
            "<circle cx=\"{x}\" cy=\"{y}\" r=\"{radius}\"{ink}/>"
        ));
        Ok(())
    }

    fn draw_text<S: BackendTextStyle>(
        &mut self,
        text: &str,
        style: &S,
        (x, y): BackendCoord,
    ) -> Drawn {
        // From the top of the first line's capitals to the bottom of the last line's descenders.
        const ASCENT: f64 = 0.76;
        let font = self.font(style);
        let height = f64::from(self.estimate_text_size(text, style)?.1);
        let top = match style.anchor().v_pos {
            VPos::Top => 0.0,
            // Digits have no descenders, and should be level with their tick.
            VPos::Center => 0.1 * font.size - height / 2.0,
            VPos::Bottom => -height,
        };
        let (anchor, share_before) = match style.anchor().h_pos {
            HPos::Left => ("", 0.0),
            HPos::Center => (" text-anchor=\"middle\"", 0.5),
            HPos::Right => (" text-anchor=\"end\"", 1.0),
        };
        let turn = match style.transform() {
            FontTransform::None => String::new(),
            turn => format!(" transform=\"rotate({} {x} {y})\"", 90 * turn as i32),
        };
        for (number, line) in text.lines().enumerate() {
            let y = f64::from(y) + top + ASCENT * font.size + font.height(number);
            // usvg would set the whole line in the typeface that one character is borrowed from.
            let borrows = font
                .runs(line)
                .iter()
                .any(|run| run.0.typeface != font.typeface);
            let left = borrows.then(|| f64::from(x) - share_before * font.marked_width(line));
            let (size, spans) = (font.size, spans(line, font, left));
            self.element(&format!(
                "<text x=\"{x}\" y=\"{y:.0}\" font-size=\"{size}\"{anchor}{turn}>{spans}</text>"
            ));
        }
        Ok(())
    }

    fn estimate_text_size<S: BackendTextStyle>(&self, text: &str, style: &S) -> Drawn<(u32, u32)> {
        let font = self.font(style);
        let height = font.size + font.height(text.lines().count().saturating_sub(1));
        Ok((font.marked_width(text).ceil() as u32, height as u32))
    }
}
