//! Reads printed formulas back as a mathematician would, to test that they keep their values.

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

use super::{Span, Text};
use crate::settings::{Bound, Quantities};

const AT: [(char, f64); 4] = [('n', 37.0), ('m', 211.0), ('Δ', 5.0), ('ℓ', 11.0)];

/// A string of characters, with scripts in ^{} and _{} and roots as the formats without a root
/// sign print them.
fn flat(text: &Text) -> String {
    let of_span = |span: &Span| match span {
        Span::Plain(plain) => plain.replace('\u{a0}', " "),
        Span::Variable(letter) => letter.to_string(),
        Span::Superscript(inner) => format!("^{{{}}}", flat(inner)),
        Span::Subscript(inner) => format!("_{{{}}}", flat(inner)),
        Span::Root(inner) => flat(&inner.to_the_half()),
    };
    text.0.iter().map(of_span).collect()
}

/// Where a formula could be read in two ways, it takes the one that reaches further: a/b c is
/// a/(b c), and log n/m is log(n/m).
struct Reader<'a>(&'a str);

impl Reader<'_> {
    fn take(&mut self, wanted: &str) -> bool {
        let rest = self.0.trim_start().strip_prefix(wanted);
        self.0 = rest.unwrap_or(self.0);
        rest.is_some()
    }

    fn until(&mut self, end: &str) -> f64 {
        let value = self.sum();
        assert!(self.take(end), "no {end} before {}", self.0);
        value
    }

    fn sum(&mut self) -> f64 {
        let mut value = if self.take("−") {
            -self.quotient(true)
        } else {
            self.quotient(true)
        };
        loop {
            if self.take("+") {
                value += self.quotient(true);
            } else if self.take("−") {
                value -= self.quotient(true);
            } else {
                return value;
            }
        }
    }

    /// A dot ends the argument of a logarithm.
    fn quotient(&mut self, over_dots: bool) -> f64 {
        let mut value = self.power();
        loop {
            let next = self.0.trim_start();
            if self.take("/") {
                value /= self.quotient(over_dots);
            } else if (over_dots && self.take("·"))
                || self.take("×")
                || next.starts_with(|c: char| c.is_alphabetic() || c == '(')
            {
                value *= self.power();
            } else {
                return value;
            }
        }
    }

    fn power(&mut self) -> f64 {
        let base = self.atom();
        match self.take("^{") {
            true => base.powf(self.until("}")),
            false => base,
        }
    }

    fn atom(&mut self) -> f64 {
        for (name, pick) in [
            ("min(", f64::min as fn(f64, f64) -> f64),
            ("max(", f64::max),
        ] {
            if self.take(name) {
                return pick(self.until(","), self.until(")"));
            }
        }
        if self.take("log") {
            let log = if self.take("_{2}") {
                f64::log2
            } else {
                f64::ln
            };
            let bracketed = self.0.starts_with('(');
            return log(if bracketed {
                self.atom()
            } else {
                self.quotient(false)
            });
        }
        if self.take("(") {
            return self.until(")");
        }
        if let Some((_, value)) = AT.iter().find(|it| self.take(&it.0.to_string())) {
            return *value;
        }
        let start = self.0.trim_start();
        self.0 = start.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
        start[..start.len() - self.0.len()].parse().expect(start)
    }
}

fn random_formula(random: &mut Pcg64, depth: u32) -> String {
    const LEAVES: [&str; 10] = [
        "n", "m", "delta", "ell", "2", "3.5", "0.5", "0.25", "2e7", "1e-5",
    ];
    const FORMS: [&str; 14] = [
        "(A+B)", "(A-B)", "(A*B)", "(A*B)", "(A/B)", "(A/B)", "(A^B)", "(-A)", "log(A)", "log(A)",
        "log2(A)", "sqrt(A)", "min(A,B)", "max(A,B)",
    ];
    if depth == 0 || random.random_ratio(1, 4) {
        return LEAVES[random.random_range(..LEAVES.len())].to_owned();
    }
    let form = FORMS[random.random_range(..FORMS.len())];
    let [a, b] = [(); 2].map(|()| random_formula(random, depth - 1));
    form.replace('A', &a).replace('B', &b)
}

#[test]
fn any_printed_formula_has_the_value_of_its_expression() {
    let [n, m, delta, ell] = AT.map(|it| it.1);
    let at = Quantities {
        n,
        m: Some(m),
        delta: Some(delta),
        ell: Some(ell),
    };
    let mut random = Pcg64::seed_from_u64(1);
    let typed = (0..20_000).map(|_| random_formula(&mut random, 3));
    let mut compared = 0;
    for typed in typed.chain(["n^5*log(n)/ell".to_owned()]) {
        let bound: Bound = typed.parse().unwrap();
        let Some(value) = bound.value(&at).filter(|it| (1e-100..1e100).contains(it)) else {
            continue;
        };
        for (text, expected) in [
            (Text::bound(&bound), value),
            (Text::multiple("3".into(), &bound), 3.0 * value),
            (Text::from("3").over(&bound), 3.0 / value),
        ] {
            let printed = flat(&text) + ";";
            let read = Reader(&printed).until(";");
            assert!(
                (read / expected - 1.0).abs() < 1e-3,
                "{typed} prints as {printed}"
            );
        }
        compared += 1;
    }
    assert!(compared > 10_000, "{compared}");
}
