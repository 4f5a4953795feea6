//! Bounds and settings as typeset formulas.

use super::numbers::{magnitude, power_of_ten};
use super::{Span, Text};
use crate::settings::{
    Abscissa, Bound, ClaimKind, Expression, Function, Label, Operator, Parameter, Part,
    SettingValue, Variable,
};

/// Formulas break only after a comma.
const SPACE: &str = "\u{a0}";

/// How tightly a formula holds together, from the loosest.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Sum,
    Quotient,
    Product,
    /// As in "log n".
    Applied,
    Power,
    Atom,
}

impl Text {
    pub(crate) fn bound(bound: &Bound) -> Self {
        typeset(bound.expression()).0
    }

    /// As in "O(n^4)".
    pub(crate) fn asymptotic(kind: ClaimKind, bound: &Bound) -> Self {
        let symbol = match kind {
            ClaimKind::Upper => Self::variable('O'),
            ClaimKind::Lower => "Ω".into(),
            ClaimKind::Tight => "Θ".into(),
        };
        symbol + Self::bound(bound).bracketed()
    }

    /// As in "2.1 n^4".
    pub(crate) fn multiple(factor: Self, bound: &Bound) -> Self {
        factor + times(bound.expression()) + operand(bound.expression(), Binding::Quotient)
    }

    /// As in "T / n^4".
    pub(crate) fn over(self, bound: &Bound) -> Self {
        self + " / " + operand(bound.expression(), Binding::Power)
    }

    pub(crate) fn size(n: usize) -> Self {
        Self::variable('n') + format!("{SPACE}={SPACE}{n}")
    }

    pub(crate) fn sizes(from: usize, to: usize) -> Self {
        match from == to {
            true => Self::size(from),
            false => Self::size(from) + format!("–{to}"),
        }
    }

    /// As in "tree, p_c = 0.5, arity = 3".
    pub(crate) fn label(label: &Label) -> Self {
        Self::join(label.0.iter().map(Self::part), ", ")
    }

    pub(crate) fn part(part: &Part) -> Self {
        match part {
            Part::Algorithm(name) | Part::Graphs(name) => name.as_str().into(),
            Part::Value(parameter, value) => {
                Self::parameter(parameter) + format!("{SPACE}={SPACE}") + Self::value(value)
            }
        }
    }

    /// Its symbol, or else its key as words.
    pub(crate) fn parameter(parameter: &Parameter) -> Self {
        match parameter.symbol() {
            Some([letter, index]) => Self::variable(letter).lowered(Self::variable(index)),
            None => parameter.key().replace('_', " ").into(),
        }
    }

    /// For an axis or a column, as in "Crossover probability p_c".
    pub(crate) fn parameter_title(parameter: &Parameter) -> Self {
        let words = parameter.key().replace('_', " ");
        let mut letters = words.chars();
        let capital = letters.next().map(|first| first.to_ascii_uppercase());
        let title = Self::from(String::from_iter(capital.into_iter().chain(letters)));
        match parameter.symbol() {
            Some(_) => title + " " + Self::parameter(parameter),
            None => title,
        }
    }

    pub(crate) fn abscissa(abscissa: &Abscissa) -> Self {
        let variable = match abscissa {
            Abscissa::Arcs => Variable::M,
            Abscissa::MaxDegree => Variable::Delta,
            Abscissa::Ell => Variable::Ell,
            Abscissa::Parameter(parameter) => return Self::parameter(parameter),
        };
        typeset(&Expression::Variable(variable)).0
    }

    pub(crate) fn abscissa_title(abscissa: &Abscissa) -> Self {
        let words = match abscissa {
            Abscissa::Arcs => "Number of arcs ",
            Abscissa::MaxDegree => "Maximum degree ",
            Abscissa::Ell => "Most arcs on a shortest path ",
            Abscissa::Parameter(parameter) => return Self::parameter_title(parameter),
        };
        Self::from(words) + Self::abscissa(abscissa)
    }

    pub(crate) fn value(value: &SettingValue) -> Self {
        match value {
            SettingValue::Formula(formula) => Self::bound(formula.as_bound()),
            _ => value.to_string().into(),
        }
    }
}

fn operand(expression: &Expression, least: Binding) -> Text {
    match typeset(expression) {
        (text, binding) if binding < least => text.bracketed(),
        (text, _) => text,
    }
}

/// The sign before a factor: none, unless two numbers would run together.
fn times(factor: &Expression) -> &'static str {
    match factor {
        Expression::Number(_) => "\u{a0}·\u{a0}",
        Expression::Binary(_, first, _) => times(first),
        _ => SPACE,
    }
}

fn typeset(expression: &Expression) -> (Text, Binding) {
    match expression {
        Expression::Number(value) => match magnitude(*value) {
            -4..7 => (value.to_string().into(), Binding::Atom),
            power => {
                let scientific = format!("{value:e}");
                let digits = scientific.split('e').next().unwrap_or_default();
                (
                    Text::from(digits) + "×" + power_of_ten(power),
                    Binding::Product,
                )
            }
        },
        Expression::Variable(variable) => {
            let letter = match variable {
                Variable::N => Text::variable('n'),
                Variable::M => Text::variable('m'),
                Variable::Delta => "Δ".into(),
                Variable::Ell => Text::variable('ℓ'),
            };
            (letter, Binding::Atom)
        }
        Expression::Negated(inner) => (
            Text::from("−") + operand(inner, Binding::Quotient),
            Binding::Sum,
        ),
        Expression::Binary(operator, left, right) => binary(*operator, left, right),
        Expression::Call(function, arguments) => call(*function, arguments),
    }
}

fn binary(operator: Operator, left: &Expression, right: &Expression) -> (Text, Binding) {
    use Binding::*;
    match operator {
        Operator::Add => (operand(left, Sum) + " + " + operand(right, Quotient), Sum),
        Operator::Subtract => (operand(left, Sum) + " − " + operand(right, Quotient), Sum),
        Operator::Multiply => {
            // "log n m" would read as the logarithm of a product.
            let sign = if ends_applied(left) {
                "\u{a0}·\u{a0}"
            } else {
                times(right)
            };
            (
                operand(left, Product) + sign + operand(right, Product),
                Product,
            )
        }
        Operator::Divide => (
            // "log n/m" would read as the logarithm of a quotient.
            operand(left, if ends_applied(left) { Atom } else { Product })
                + "/"
                + operand(right, Applied),
            Quotient,
        ),
        Operator::Power => (operand(left, Atom).raised(exponent(right)), Power),
    }
}

/// Roots are fractions, like the square root's 1/2.
fn exponent(expression: &Expression) -> Text {
    match expression {
        Expression::Number(0.25) => "1/4".into(),
        Expression::Number(0.5) => "1/2".into(),
        _ => typeset(expression).0,
    }
}

fn ends_applied(expression: &Expression) -> bool {
    match expression {
        Expression::Binary(Operator::Multiply, _, last) => ends_applied(last),
        _ => matches!(
            expression,
            Expression::Call(Function::Log | Function::Log2, _)
        ),
    }
}

fn call(function: Function, arguments: &[Expression]) -> (Text, Binding) {
    let list = Text::join(arguments.iter().map(|one| typeset(one).0), ", ");
    let name = match function {
        Function::Sqrt => return (Text(vec![Span::Root(list)]), Binding::Power),
        Function::Min => return (Text::from("min") + list.bracketed(), Binding::Power),
        Function::Max => return (Text::from("max") + list.bracketed(), Binding::Power),
        Function::Log => Text::from("log"),
        Function::Log2 => Text::from("log").lowered("2"),
    };
    match arguments {
        [only] if typeset(only).1 == Binding::Atom => (name + SPACE + list, Binding::Applied),
        _ => (name + list.bracketed(), Binding::Applied),
    }
}
