//! A bound's syntax tree and its value.

/// Brackets leave no trace in the tree: whoever prints it restores them from precedence.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Expression {
    /// Finite and not negative.
    Number(f64),
    Variable(Variable),
    Negated(Box<Self>),
    Binary(Operator, Box<Self>, Box<Self>),
    /// `min` and `max` have two or more arguments, the others one.
    Call(Function, Vec<Self>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Variable {
    N,
    M,
    Delta,
    Ell,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Function {
    /// The natural logarithm.
    Log,
    Log2,
    Sqrt,
    Min,
    Max,
}

/// What is known about one graph.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Quantities {
    pub n: f64,
    pub m: Option<f64>,
    pub delta: Option<f64>,
    pub ell: Option<f64>,
}

impl Expression {
    pub(super) fn mentions(&self, variable: Variable) -> bool {
        match self {
            Self::Number(_) => false,
            Self::Variable(own) => *own == variable,
            Self::Negated(inner) => inner.mentions(variable),
            Self::Binary(_, left, right) => left.mentions(variable) || right.mentions(variable),
            Self::Call(_, arguments) => arguments.iter().any(|one| one.mentions(variable)),
        }
    }

    /// NaN if any part is unknown or undefined.
    pub(in crate::settings) fn evaluate(&self, at: &Quantities) -> f64 {
        match self {
            Self::Number(value) => *value,
            Self::Variable(Variable::N) => at.n,
            Self::Variable(Variable::M) => at.m.unwrap_or(f64::NAN),
            Self::Variable(Variable::Delta) => at.delta.unwrap_or(f64::NAN),
            Self::Variable(Variable::Ell) => at.ell.unwrap_or(f64::NAN),
            Self::Negated(inner) => -inner.evaluate(at),
            Self::Binary(operator, left, right) => {
                let operation: fn(f64, f64) -> f64 = match operator {
                    Operator::Add => |a, b| a + b,
                    Operator::Subtract => |a, b| a - b,
                    Operator::Multiply => |a, b| a * b,
                    Operator::Divide => |a, b| a / b,
                    Operator::Power => libm::pow,
                };
                keeping_nan(operation, left.evaluate(at), right.evaluate(at))
            }
            Self::Call(function, arguments) => {
                let mut values = arguments.iter().map(|one| one.evaluate(at));
                let first = values.next().unwrap_or(f64::NAN);
                match function {
                    Function::Log => libm::log(first),
                    Function::Log2 => libm::log2(first),
                    Function::Sqrt => first.sqrt(),
                    Function::Min => values.fold(first, |a, b| keeping_nan(f64::min, a, b)),
                    Function::Max => values.fold(first, |a, b| keeping_nan(f64::max, a, b)),
                }
            }
        }
    }
}

/// `min`, `max` and `pow` would otherwise turn an unknown argument into a number.
fn keeping_nan(operation: fn(f64, f64) -> f64, a: f64, b: f64) -> f64 {
    if a.is_nan() || b.is_nan() {
        f64::NAN
    } else {
        operation(a, b)
    }
}
