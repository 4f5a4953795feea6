//! Typeset text. Whatever a user wrote enters as a plain span, which every format escapes.

mod formula;
mod latex;
mod markup;
pub(crate) mod numbers;
mod typeset;

use std::ops::Add;

pub(crate) use markup::escape_xml;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Text(pub Vec<Span>);

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Span {
    Plain(String),
    /// An italic letter.
    Variable(char),
    Superscript(Text),
    Subscript(Text),
    /// A square root. Only LaTeX draws its sign; the other formats raise to the power 1/2.
    Root(Text),
}

impl Text {
    pub(crate) fn variable(letter: char) -> Self {
        Self(vec![Span::Variable(letter)])
    }

    pub(crate) fn raised(mut self, exponent: impl Into<Self>) -> Self {
        self.0.push(Span::Superscript(exponent.into()));
        self
    }

    pub(crate) fn lowered(mut self, index: impl Into<Self>) -> Self {
        self.0.push(Span::Subscript(index.into()));
        self
    }

    pub(crate) fn bracketed(self) -> Self {
        Self::from("(") + self + ")"
    }

    pub(crate) fn join(parts: impl IntoIterator<Item = Self>, separator: &str) -> Self {
        let joined = parts.into_iter().reduce(|all, part| all + separator + part);
        joined.unwrap_or_default()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// What stands for the square root of this text where no root sign can be drawn.
    pub(crate) fn to_the_half(&self) -> Self {
        match self.0[..] {
            [Span::Variable(_)] => self.clone().raised("1/2"),
            _ => self.clone().bracketed().raised("1/2"),
        }
    }

    /// The pieces between which a line may break. Each keeps the space that follows it.
    pub(crate) fn words(&self) -> Vec<Self> {
        let mut words = Vec::new();
        let mut word = Self::default();
        for span in &self.0 {
            let Span::Plain(plain) = span else {
                word.0.push(span.clone());
                continue;
            };
            for piece in plain.split_inclusive(' ') {
                word = word + piece;
                if piece.ends_with(' ') {
                    words.push(std::mem::take(&mut word));
                }
            }
        }
        words.extend((!word.is_empty()).then_some(word));
        words
    }

    /// The smallest pieces: characters, and the scripts and roots as they are.
    pub(crate) fn atoms(&self) -> Vec<Self> {
        let of_span = |span: &Span| match span {
            Span::Plain(plain) => plain.chars().map(|c| c.to_string().into()).collect(),
            _ => vec![Self(vec![span.clone()])],
        };
        self.0.iter().flat_map(of_span).collect()
    }

    pub(crate) fn trim_end(mut self) -> Self {
        if let Some(Span::Plain(plain)) = self.0.last_mut() {
            plain.truncate(plain.trim_end_matches(' ').len());
        }
        self
    }
}

impl From<&str> for Text {
    /// Control characters, which no format can show, become spaces.
    fn from(plain: &str) -> Self {
        let unprintable = |c: char| {
            c.is_control()
                || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
                || matches!(c, '\u{fffe}' | '\u{ffff}')
        };
        let span = (!plain.is_empty()).then(|| Span::Plain(plain.replace(unprintable, " ")));
        Self(Vec::from_iter(span))
    }
}

impl From<String> for Text {
    fn from(plain: String) -> Self {
        plain.as_str().into()
    }
}

impl<T: Into<Text>> Add<T> for Text {
    type Output = Self;

    fn add(mut self, more: T) -> Self {
        for span in more.into().0 {
            match (self.0.last_mut(), span) {
                (Some(Span::Plain(last)), Span::Plain(next)) => last.push_str(&next),
                (_, span) => self.0.push(span),
            }
        }
        self
    }
}

/// How a character is spelt where the font lacks it.
pub(crate) fn code_point(c: char) -> String {
    format!("[U+{:04X}]", u32::from(c))
}

#[cfg(test)]
mod tests;
#[cfg(test)]
mod values;
