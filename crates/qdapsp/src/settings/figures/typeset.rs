//! Labels with formulas between dollar signs, in the part of TeX that every format can print.

use serde::{Deserialize, Serialize};

const LONGEST: usize = 500;
const FUNCTIONS: [&str; 6] = ["log", "ln", "exp", "min", "max", "Pr"];
const SYMBOLS: &str = "alpha:α beta:β gamma:γ delta:δ epsilon:ε varepsilon:ε zeta:ζ eta:η theta:θ \
    iota:ι kappa:κ lambda:λ mu:μ nu:ν xi:ξ pi:π rho:ρ sigma:σ tau:τ upsilon:υ phi:φ varphi:φ chi:χ \
    psi:ψ omega:ω Gamma:Γ Delta:Δ Theta:Θ Lambda:Λ Xi:Ξ Pi:Π Sigma:Σ Phi:Φ Psi:Ψ Omega:Ω ell:ℓ \
    cdot:· times:× pm:± le:≤ leq:≤ ge:≥ geq:≥ ne:≠ neq:≠ approx:≈ infty:∞ to:→ dots:… {:{ }:} \
    %:% $:$ #:# &:& _:_ ,:\u{a0}";

/// It is stored as it was typed.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub(crate) struct Typeset {
    text: String,
    pub pieces: Vec<Piece>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Piece {
    Upright(String),
    Italic(char),
    Raised(Vec<Piece>),
    Lowered(Vec<Piece>),
    Root(Vec<Piece>),
}

impl From<Typeset> for String {
    fn from(label: Typeset) -> Self {
        label.text
    }
}

impl TryFrom<String> for Typeset {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let mut reader = Reader(&text);
        match reader.label() {
            Ok(pieces) => Ok(Self { text, pieces }),
            Err(problem) => {
                let position = text[..text.len() - reader.0.len()].chars().count();
                Err(format!(
                    "this label has a fault at position {position}: {problem}"
                ))
            }
        }
    }
}

/// What is left to read.
struct Reader<'a>(&'a str);

type Read = Result<Vec<Piece>, String>;

impl Reader<'_> {
    fn next(&mut self) -> Option<char> {
        let next = self.0.chars().next()?;
        self.0 = &self.0[next.len_utf8()..];
        Some(next)
    }

    fn take(&mut self, wanted: char) -> bool {
        self.0.starts_with(wanted) && self.next().is_some()
    }

    fn label(&mut self) -> Read {
        if self.0.chars().count() > LONGEST {
            return Err(format!("it has more than {LONGEST} characters; shorten it"));
        }
        let mut pieces = Vec::new();
        while let Some(next) = self.next() {
            match next {
                '\\' if self.take('$') => pieces.push(upright('$')),
                '$' => pieces.extend(self.formula('$')?),
                _ => pieces.push(upright(next)),
            }
        }
        Ok(pieces)
    }

    /// Unlike TeX it keeps the spaces as typed, since the figures' fonts add none around signs.
    fn formula(&mut self, end: char) -> Read {
        let mut pieces = Vec::new();
        while !self.take(end) {
            if self.0.is_empty() || self.0.starts_with('$') {
                return Err(format!(
                    "a closing `{end}` is missing; a dollar sign itself is `\\$`"
                ));
            }
            let more = self.item()?;
            if let (Some(Piece::Raised(_)), [Piece::Raised(_)])
            | (Some(Piece::Lowered(_)), [Piece::Lowered(_)])
            | (Some(Piece::Root(_)), [Piece::Raised(_)]) = (pieces.last(), &more[..])
            {
                return Err(
                    "this script is ambiguous; put brackets around what is before it".into(),
                );
            }
            pieces.extend(more);
        }
        Ok(pieces)
    }

    fn item(&mut self) -> Read {
        Ok(vec![match self.next() {
            Some('{') => return self.formula('}'),
            Some('\\') => return self.command(),
            Some('^') => Piece::Raised(self.argument()?),
            Some('_') => Piece::Lowered(self.argument()?),
            Some('}') => return Err("this `}` closes nothing; remove it or add a `{`".into()),
            Some('-') => upright('−'),
            Some(' ' | '~') => upright('\u{a0}'),
            // In double quotes, TOML reads the start of \times or \beta as a tab or a backspace.
            Some(c) if c.is_control() => {
                return Err("put a label with `\\` in single quotes".into());
            }
            Some(c) => letter(c),
            None => return Err("it ends too early; finish the formula".into()),
        }])
    }

    fn argument(&mut self) -> Read {
        self.0 = self.0.trim_start_matches(' ');
        match self.0.starts_with(['$', '^', '_', '[']) {
            true => Err("a value in braces is missing, as in n^{3.5} or \\sqrt{n}".into()),
            false => self.item(),
        }
    }

    fn command(&mut self) -> Read {
        let start = self.0;
        self.0 = self.0.trim_start_matches(|c: char| c.is_ascii_alphabetic());
        if self.0.len() == start.len() {
            self.next();
        }
        let name = &start[..start.len() - self.0.len()];
        let mut symbols = SYMBOLS.split(' ').filter_map(|entry| entry.split_once(':'));
        if let Some((_, symbol)) = symbols.find(|entry| entry.0 == name) {
            return Ok(symbol.chars().map(letter).collect());
        }
        match name {
            "sqrt" => Ok(vec![Piece::Root(self.argument()?)]),
            "mathrm" | "text" => Ok(self.argument()?.into_iter().map(straightened).collect()),
            _ if FUNCTIONS.contains(&name) => Ok(vec![Piece::Upright(name.to_owned())]),
            _ => Err(format!(
                "`\\{}` is not known; a formula has ^, _, braces, \\sqrt, \\text, \\log, \\min, \
                 \\max, Greek letters and signs such as \\cdot and \\le. Write a fraction as a/b",
                name.escape_debug()
            )),
        }
    }
}

fn upright(c: char) -> Piece {
    Piece::Upright(c.to_string())
}

/// As in TeX, Latin and small Greek letters are italic.
fn letter(c: char) -> Piece {
    match c {
        'a'..='z' | 'A'..='Z' | 'α'..='ω' | 'ℓ' => Piece::Italic(c),
        _ => upright(c),
    }
}

fn straightened(piece: Piece) -> Piece {
    match piece {
        Piece::Italic(c) => upright(c),
        Piece::Upright(minus) if minus == "−" => upright('-'),
        other => other,
    }
}
