//! A user's label with formulas.

use super::{Span, Text};
use crate::settings::{Piece, Typeset};

impl From<&Typeset> for Text {
    fn from(label: &Typeset) -> Self {
        joined(&label.pieces)
    }
}

impl Text {
    /// The label that a suite gives, if it gives one in either way.
    pub(crate) fn own(typeset: Option<&Typeset>, plain: Option<&String>) -> Option<Self> {
        typeset.map(Self::from).or(plain.cloned().map(Self::from))
    }
}

fn joined(pieces: &[Piece]) -> Text {
    pieces
        .iter()
        .fold(Text::default(), |text, piece| match piece {
            Piece::Upright(plain) => text + plain.as_str(),
            Piece::Italic(letter) => text + Text::variable(*letter),
            Piece::Raised(inner) => text.raised(joined(inner)),
            Piece::Lowered(inner) => text.lowered(joined(inner)),
            Piece::Root(inner) => text + Text(vec![Span::Root(joined(inner))]),
        })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn typeset(typed: &str) -> Result<Text, String> {
        Typeset::try_from(typed.to_owned()).map(|label| Text::from(&label))
    }

    #[test]
    fn formulas_are_typeset_in_every_format_and_words_stay_text() {
        let label = typeset(r"<5\$ at $\lambda_{\text{a%}}^2\sqrt n$").unwrap();
        assert_eq!(
            label.html(),
            "&lt;5$ at <i>λ</i><sub>a%</sub><sup>2</sup><i>n</i><sup>1/2</sup>"
        );
        assert_eq!(
            label.latex(),
            r"${<}$5${\mathdollar}$ at ${{\lambda}}_{\mathrm{a\mbox{\%}}}^{\mathrm{2}}{\sqrt{n}}$"
        );
    }

    #[test]
    fn a_faulty_formula_is_refused_with_its_position_and_a_remedy() {
        for (typed, message) in [
            ("a $n^2", "position 6: a closing `$` is missing"),
            ("$n^{2$", "a closing `}` is missing"),
            (r"$\input{x}$", r"position 7: `\input` is not known"),
            ("$n^$", "as in n^{3.5}"),
            ("$n^2^3$", "ambiguous"),
            ("$n}$", "closes nothing"),
            ("$2\times$", "single quotes"),
            ("$\\", "not known"),
        ] {
            let error = typeset(typed).unwrap_err();
            assert!(error.contains(message), "{typed}: {error}");
        }
    }
}
