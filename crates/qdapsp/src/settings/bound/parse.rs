//! From a bound's text to its tree, or to the position of its first fault.

use winnow::Parser;
use winnow::ascii::{digit0, digit1};
use winnow::combinator::{alt, opt};
use winnow::error::EmptyError;
use winnow::token::{any, one_of, take_while};

use super::{Expression, Function, Operator, Variable};

const LONGEST: usize = 500;
const DEEPEST: usize = 32;

/// A formula is a setting's expression, which knows n but nothing else of the graph.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Dialect {
    Bound,
    Formula,
}

impl Dialect {
    fn noun(self) -> &'static str {
        match self {
            Self::Bound => "bound",
            Self::Formula => "formula",
        }
    }

    fn variables(self) -> &'static str {
        match self {
            Self::Bound => "n, m, delta, ell",
            Self::Formula => "n",
        }
    }
}

/// Why a bound is refused. The message names the position and the remedy.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub(crate) struct BoundError(String);

type Parsed<T> = Result<T, BoundError>;

pub(super) fn expression(text: &str, dialect: Dialect) -> Parsed<Expression> {
    if text.chars().count() > LONGEST {
        return Err(BoundError(format!(
            "a {} goes on past position {LONGEST}, which is the limit; shorten it",
            dialect.noun()
        )));
    }
    let mut reader = Reader {
        text,
        rest: text.trim_start(),
        depth: 0,
        dialect,
    };
    let expression = reader.sum()?;
    match reader.peek() {
        "" => Ok(expression),
        ")" => Err(reader.fault("this `)` closes nothing; remove it or add a `(`")),
        _ => Err(reader.missing_operator()),
    }
}

/// A number, a name, `**` or any one character.
fn token<'a>(input: &mut &'a str) -> Result<&'a str, EmptyError> {
    let digits = alt(((digit1, opt(('.', digit0))).void(), ('.', digit1).void()));
    let exponent = (one_of(['e', 'E']), opt(one_of(['+', '-'])), digit1);
    let name = take_while(1.., |c: char| c.is_ascii_alphanumeric() || c == '_');
    alt(((digits, opt(exponent)).take(), name, "**", any.take())).parse_next(input)
}

struct Reader<'a> {
    text: &'a str,
    /// Starts at the next token.
    rest: &'a str,
    depth: usize,
    dialect: Dialect,
}

impl<'a> Reader<'a> {
    /// The next token, which is empty at the end.
    fn peek(&self) -> &'a str {
        token(&mut { self.rest }).unwrap_or_default()
    }

    fn advance(&mut self) {
        self.rest = self.rest[self.peek().len()..].trim_start();
    }

    fn take(&mut self, wanted: &str) -> bool {
        let found = self.peek() == wanted;
        if found {
            self.advance();
        }
        found
    }

    fn fault(&self, problem: &str) -> BoundError {
        let before = &self.text[..self.text.len() - self.rest.len()];
        let position = before.chars().count() + 1;
        let shown = self.text.replace(char::is_control, " ");
        BoundError(format!(
            "the {} `{shown}` has a fault at position {position}: {problem}",
            self.dialect.noun()
        ))
    }

    fn missing_operator(&self) -> BoundError {
        let next = self.peek();
        if next == "," {
            self.fault("a comma only separates the arguments of min and max; write decimals as 3.5")
        } else if next.starts_with(|c: char| c.is_ascii_alphanumeric() || "(.".contains(c)) {
            self.fault(&format!(
                "an operator is missing before `{next}`; write products with `*`, as in \
                 n^3 * log(n)"
            ))
        } else {
            self.unknown()
        }
    }

    fn unknown(&self) -> BoundError {
        let shown = self.peek().escape_debug();
        let (noun, variables) = (self.dialect.noun(), self.dialect.variables());
        self.fault(&format!(
            "`{shown}` is not known; a {noun} is made of numbers, {variables}, + - * / ^, brackets, \
             log, log2, sqrt, min and max"
        ))
    }

    fn sum(&mut self) -> Parsed<Expression> {
        let operators = [("+", Operator::Add), ("-", Operator::Subtract)];
        self.chain(operators, Self::product)
    }

    fn product(&mut self) -> Parsed<Expression> {
        let operators = [("*", Operator::Multiply), ("/", Operator::Divide)];
        self.chain(operators, Self::signed_power)
    }

    fn chain(
        &mut self,
        operators: [(&str, Operator); 2],
        operand: fn(&mut Self) -> Parsed<Expression>,
    ) -> Parsed<Expression> {
        let mut left = operand(self)?;
        while let Some(&(_, operator)) = operators.iter().find(|(sign, _)| self.take(sign)) {
            left = Expression::Binary(operator, left.into(), operand(self)?.into());
        }
        Ok(left)
    }

    /// Every recursion passes through here, so this is where depth is counted.
    fn signed_power(&mut self) -> Parsed<Expression> {
        if self.depth == DEEPEST {
            return Err(self.fault(&format!("it nests more than {DEEPEST} deep; simplify it")));
        }
        self.depth += 1;
        let parsed = if self.take("-") {
            Expression::Negated(self.signed_power()?.into())
        } else {
            let base = self.atom()?;
            if self.take("^") || self.take("**") {
                Expression::Binary(Operator::Power, base.into(), self.signed_power()?.into())
            } else {
                base
            }
        };
        self.depth -= 1;
        Ok(parsed)
    }

    fn atom(&mut self) -> Parsed<Expression> {
        let atom = match self.peek() {
            "n" => Expression::Variable(Variable::N),
            "m" | "delta" | "ell" if self.dialect == Dialect::Formula => return Err(self.unknown()),
            "m" => Expression::Variable(Variable::M),
            "delta" => Expression::Variable(Variable::Delta),
            "ell" => Expression::Variable(Variable::Ell),
            "log" | "ln" => return self.call(Function::Log),
            "log2" => return self.call(Function::Log2),
            "sqrt" => return self.call(Function::Sqrt),
            "min" => return self.call(Function::Min),
            "max" => return self.call(Function::Max),
            "(" => {
                self.advance();
                let inner = self.sum()?;
                return self.close().map(|()| inner);
            }
            "" | ")" | "," | "+" | "*" | "**" | "/" | "^" => {
                return Err(self.fault("a value is missing; put a number, a variable or `(` here"));
            }
            "O" | "Theta" | "Omega" | "Θ" | "Ω" => {
                return Err(self.fault("write the function alone, as in n^3 * log(n)"));
            }
            other => match other.parse::<f64>() {
                Ok(number) if number.is_finite() => Expression::Number(number),
                Ok(_) if !other.starts_with(char::is_alphabetic) => {
                    return Err(self.fault("this number is too large; stay below 1e308"));
                }
                _ => return Err(self.unknown()),
            },
        };
        self.advance();
        Ok(atom)
    }

    fn call(&mut self, function: Function) -> Parsed<Expression> {
        let name = self.peek();
        let several = matches!(function, Function::Min | Function::Max);
        let example = format!("{name}({})", if several { "ell, n" } else { "n" });
        self.advance();
        if !self.take("(") {
            return Err(self.fault(&format!("`{name}` needs brackets, as in {example}")));
        }
        let mut arguments = vec![self.sum()?];
        while several && self.take(",") {
            arguments.push(self.sum()?);
        }
        let wanted = match self.peek() {
            "," => "one argument",
            ")" if several && arguments.len() == 1 => "two or more arguments",
            _ => return self.close().map(|()| Expression::Call(function, arguments)),
        };
        Err(self.fault(&format!("`{name}` takes {wanted}, as in {example}")))
    }

    fn close(&mut self) -> Parsed<()> {
        if self.take(")") {
            Ok(())
        } else if self.rest.is_empty() {
            Err(self.fault("a bracket is still open; add `)`"))
        } else {
            Err(self.missing_operator())
        }
    }
}
