//! A heat map as TeX's rules, one letter each: as plots its blocks would exhaust TeX's memory.

use super::place;
use crate::figures::chart::Heat;
use crate::figures::draw::frame::Frame;
use crate::figures::style::Colour;

fn letter(block: u8) -> char {
    char::from(b"abcdefghijklmnopqrstuvwxyzABCDEFGHIJ"[usize::from(block)])
}

pub(super) fn heat_macros() -> impl Iterator<Item = String> {
    const ROW: &str = r"\def\heatrow#1{\ifx#1.\else\textcolor{heat#1}{\vrule width\heatwidth height\heatheight}\expandafter\heatrow\fi}";
    let define = |(block, colour): (u8, Colour)| {
        format!(
            r"\definecolor{{heat{}}}{{HTML}}{{{}}}",
            letter(block),
            colour.hex()
        )
    };
    (0..)
        .zip(Heat::palette())
        .map(define)
        .chain([ROW.to_owned()])
}

pub(super) fn blocks(heat: &Heat, frame: Frame) -> String {
    let row = |row: &[u8]| {
        let letters = String::from_iter(row.iter().copied().map(letter));
        format!("\\hbox{{\\heatrow {letters}.}}\n")
    };
    format!(
        "\\def\\heatwidth{{{:.5}bp}}\\def\\heatheight{{{:.5}bp}}\n\
         \\node[anchor=north west, inner sep=0pt, outer sep=0pt] at {} {{\\vbox{{\\offinterlineskip\n{}}}}};",
        frame.width / heat.columns as f64,
        frame.height / heat.rows() as f64,
        place(frame.at((0.0, 0.0))),
        String::from_iter(heat.blocks.chunks(heat.columns).map(row))
    )
}
