//! Text as LaTeX in plain ASCII, which needs no package and no particular font encoding.

use unicode_normalization::UnicodeNormalization;

use super::{Span, Text, code_point};

impl Text {
    pub(crate) fn latex(&self) -> String {
        let mut out = String::new();
        for span in &self.0 {
            match span {
                Span::Plain(plain) => push_plain(&mut out, plain),
                _ => push_math(&mut out, &math(span)),
            }
        }
        out
    }
}

fn math(span: &Span) -> String {
    let inner = |text: &Text| {
        // A script needs its empty base only where nothing stands before it.
        let mut parts = text.0.iter().map(math);
        let first = parts.next().unwrap_or_default();
        parts.fold(first, |all, part| {
            all + part.strip_prefix("{}").unwrap_or(&part)
        })
    };
    let of_char = |c: char| match (c, symbol(c)) {
        ('−', _) => "-".to_owned(),
        (' ' | '\u{a0}', _) => r"\,".to_owned(),
        (_, Some(name)) => format!("{{{name}}}"),
        _ if c.is_ascii_alphanumeric() || "+=/().,!".contains(c) => c.to_string(),
        _ => format!(r"\mbox{{{}}}", Text::from(c.to_string()).latex()),
    };
    match span {
        Span::Plain(plain) => format!(
            r"\mathrm{{{}}}",
            String::from_iter(plain.chars().map(of_char))
        ),
        Span::Variable(letter) => of_char(*letter),
        Span::Superscript(text) => format!("{{}}^{{{}}}", inner(text)),
        Span::Subscript(text) => format!("{{}}_{{{}}}", inner(text)),
        Span::Root(text) => format!(r"\sqrt{{{}}}", inner(text)),
    }
}

/// Continues a formula that has just ended. The braces keep operators from adding space.
fn push_math(out: &mut String, math: &str) {
    match (out.strip_suffix('$'), math.strip_prefix("{}")) {
        (Some(open), Some(script)) => *out = format!("{open}{script}$"),
        (Some(open), None) => *out = format!("{open}{{{math}}}$"),
        (None, Some(_)) => *out += &format!("${math}$"),
        (None, None) => *out += &format!("${{{math}}}$"),
    }
}

fn push_plain(out: &mut String, plain: &str) {
    for c in plain.nfc() {
        match c {
            '&' | '%' | '#' => out.extend(['\\', c]),
            // The first two would continue a preceding \\; the others would form ligatures.
            '[' | '*' | ']' => out.extend(['{', c, '}']),
            '-' | '`' | '\'' | ',' if out.ends_with([c, '!', '?']) => out.extend(['{', '}', c]),
            _ => match (symbol(c), command(c)) {
                (Some(name), _) => push_math(out, name),
                (_, Some(command)) => *out += command,
                _ if c.is_ascii() => out.push(c),
                _ => *out += &accented(c).unwrap_or_else(|| format!("{{{}}}", code_point(c))),
            },
        }
    }
}

fn accented(c: char) -> Option<String> {
    let mut parts = std::iter::once(c).nfd();
    let letter = match parts.next().filter(char::is_ascii_alphabetic)? {
        'i' => r"\i".to_owned(),
        other => other.to_string(),
    };
    parts.try_fold(letter, |inner, mark| {
        const MARKS: &str = "\u{300}\u{301}\u{302}\u{303}\u{304}\u{306}\u{307}\u{308}\u{30a}\u{30b}\u{30c}\u{323}\u{327}";
        let (_, accent) = MARKS.chars().zip("`'^~=u.\"rHvdc".chars()).find(|pair| pair.0 == mark)?;
        Some(format!(r"{{\{accent}{{{inner}}}}}"))
    })
}

fn command(c: char) -> Option<&'static str> {
    Some(match c {
        '_' => r"\_",
        '^' => r"\^{}",
        '"' => r"\texttt{\char34}",
        '\u{a0}' => "~",
        '–' => "{--}",
        '—' => "{---}",
        '‘' => "{`}",
        '’' => "{'}",
        '“' => "{``}",
        '”' => "{''}",
        '…' => r"\dots{}",
        'ß' => r"{\ss}",
        'æ' => r"{\ae}",
        'Æ' => r"{\AE}",
        'œ' => r"{\oe}",
        'Œ' => r"{\OE}",
        'ø' => r"{\o}",
        'Ø' => r"{\O}",
        'ł' => r"{\l}",
        'Ł' => r"{\L}",
        'ı' => r"{\i}",
        _ => return None,
    })
}

/// Characters that only the mathematical fonts have.
fn symbol(c: char) -> Option<&'static str> {
    const SYMBOLS: &str = r"<< >> || \\backslash {\lbrace }\rbrace $\mathdollar ~\sim −- ×\times
        ·\cdot ±\pm ≤\leq ≥\geq ≠\neq ≈\approx ∞\infty →\rightarrow √\surd †\dagger ℓ\ell °{^\circ}
        ²{^2} ³{^3} ⁴{^4} ½{\frac12} ¼{\frac14} Γ\Gamma Δ\Delta Θ\Theta Λ\Lambda Ξ\Xi Π\Pi Σ\Sigma
        Φ\Phi Ψ\Psi Ω\Omega α\alpha β\beta γ\gamma δ\delta ε\varepsilon ζ\zeta η\eta θ\theta ι\iota
        κ\kappa λ\lambda μ\mu µ\mu ν\nu ξ\xi π\pi ρ\rho σ\sigma τ\tau υ\upsilon φ\varphi χ\chi ψ\psi
        ω\omega";
    if c.is_ascii_alphanumeric() {
        return None;
    }
    SYMBOLS
        .split_whitespace()
        .find_map(|entry| entry.strip_prefix(c))
}
