//! The values of flags that need more than `parse`.

use std::fmt::Display;
use std::ops::RangeInclusive;
use std::str::FromStr;

use crate::settings::{Formula, round_down};

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Budget {
    Fixed(u64),
    Formula(Formula),
}

const BUDGETS: &str = "give a whole number of iterations from 1 to 1.8e19, such as 1e12";

/// A number of iterations, which may be written as `1e12`, or a formula in n.
pub(super) fn budget(text: &str) -> Result<Budget, String> {
    let digits = text.trim().replace('_', "");
    let Ok(number) = digits.parse::<f64>() else {
        let formula = text.parse().map(Budget::Formula);
        return formula.map_err(|cause| format!("{BUDGETS}, or a formula in n; {cause}"));
    };
    let whole = digits.parse().ok().filter(|&whole| whole > 0);
    let whole = whole.or(iterations(number)).ok_or(BUDGETS)?;
    Ok(Budget::Fixed(whole))
}

fn iterations(number: f64) -> Option<u64> {
    (number.fract() == 0.0 && (1.0..u64::MAX as f64).contains(&number)).then_some(number as u64)
}

impl Budget {
    pub(super) fn at(&self, n: usize) -> Result<u64, String> {
        match self {
            Self::Fixed(budget) => Ok(*budget),
            Self::Formula(formula) => {
                let number = round_down(formula.at(n));
                let fault = || format!("the budget `{formula}` is {number} at n = {n}; {BUDGETS}");
                iterations(number).ok_or_else(fault)
            }
        }
    }
}

/// A parser of the whole numbers in a range, which says so.
pub(super) fn whole<T>(range: RangeInclusive<T>) -> impl Fn(&str) -> Result<T, String> + Clone
where
    T: FromStr + PartialOrd + Display + Clone,
{
    move |text| {
        let number = text.trim().parse().ok().filter(|one| range.contains(one));
        let (least, most) = (range.start(), range.end());
        number.ok_or_else(|| format!("give a whole number from {least} to {most}"))
    }
}

/// An end of the fit range, which need not be a size that was run.
pub(super) fn size(text: &str) -> Result<usize, &'static str> {
    (text.trim().parse()).map_err(|_| "give a whole number, such as 64")
}

pub(super) fn margin(text: &str) -> Result<f64, &'static str> {
    (text.trim().parse()).map_err(|_| "give a number with a decimal point, such as 0.1")
}

/// Bytes, from text such as `8G` or `512 MiB`. The units are powers of 1024, as in Slurm.
pub(super) fn memory(text: &str) -> Result<u64, &'static str> {
    let text = text.trim().to_lowercase();
    let text = text.trim_end_matches('b').trim_end_matches('i');
    let bytes = ['k', 'm', 'g', 't']
        .into_iter()
        .zip(1..)
        .find_map(|(unit, power)| {
            let number: f64 = text.strip_suffix(unit)?.trim().parse().ok()?;
            Some(number * 1024_f64.powi(power))
        });
    let bytes = bytes.filter(|bytes| (1.0..1e18).contains(bytes));
    (bytes.map(|bytes| bytes as u64)).ok_or("give an amount with a unit, such as 8G or 512M")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn budgets_are_whole_and_exact() {
        let budget = |text| budget(text)?.at(10);
        assert_eq!(budget("1e12"), Ok(1_000_000_000_000));
        assert_eq!(budget("9007199254740993"), Ok(9_007_199_254_740_993));
        assert_eq!(budget("n^3 / 3"), Ok(333));
        for text in ["0", "-5", "1.5", "1e30", "inf", "nan", "", "1/n"] {
            assert!(budget(text).is_err(), "{text}");
        }
    }

    #[test]
    fn memory_needs_a_unit() {
        assert_eq!(["1.5G", "1536 MiB", "1.5gb"].map(memory), [Ok(3 << 29); 3]);
        for text in ["8", "0G", "-1G", "G", "nanG"] {
            assert!(memory(text).is_err(), "{text}");
        }
    }
}
