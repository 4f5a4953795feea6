//! What a column's values say about it.

/// The first of some whole numbers that rise in steps of 1, if there are two or more.
pub(super) fn counts_from<T: AsRef<str>>(cells: &[T]) -> Option<u64> {
    let number = |cell: &T| cell.as_ref().parse::<u64>().ok();
    let first = number(cells.first()?)?;
    let mut steps = (0..).zip(cells);
    let counts =
        steps.all(|(step, cell)| number(cell).is_some_and(|n| n.checked_sub(step) == Some(first)));
    (counts && cells.len() > 1).then_some(first)
}

pub(super) fn numbers<T: AsRef<str>>(cells: &[T]) -> Option<Vec<f64>> {
    let number = |cell: &T| cell.as_ref().parse().ok();
    cells.iter().map(number).collect()
}

/// Whether all are times from 1985 to 2040: seconds or thousandths of them since 1970, or digits
/// such as 20240131 and 202401311530. Large weights are spread wider, or else are round or all the
/// same.
pub(super) fn are_timestamps(numbers: &[f64]) -> bool {
    let in_unit = |unit: f64| {
        numbers
            .iter()
            .all(|number| (4.7e8..2.2e9).contains(&(number / unit)))
            && numbers.iter().any(|number| number / unit % 1e7 != 0.0)
    };
    let is_day = |number: f64| {
        let (month, day) = (number / 100.0 % 100.0, number % 100.0);
        (1985e4..2040e4).contains(&number)
            && (1.0..13.0).contains(&month)
            && (1.0..32.0).contains(&day)
    };
    let are_days = |unit: f64| numbers.iter().all(|number| is_day(number / unit));
    numbers.windows(2).any(|pair| pair[0] != pair[1])
        && ([1.0, 1e3, 1e6, 1e9].into_iter().any(in_unit)
            || [1.0, 1e2, 1e4, 1e6].into_iter().any(are_days))
}

pub(super) fn are_years(numbers: &[f64]) -> bool {
    let is_year = |number: &f64| number.fract() == 0.0 && (1900.0..2040.0).contains(number);
    numbers.len() >= 5 && numbers.iter().all(is_year) && numbers.iter().any(|&n| n != numbers[0])
}

/// As in `2024-01-31`, `31.01.2024` or `1/31/2024 12:00`.
pub(super) fn is_date(cell: &str) -> bool {
    let day = cell.split([' ', 'T']).next().unwrap_or("");
    let digits = |part: &str| {
        part.bytes()
            .all(|byte| byte.is_ascii_digit())
            .then_some(part.len())
    };
    let parts: Option<Vec<_>> = day.split(['-', '/', '.']).take(4).map(digits).collect();
    matches!(
        parts.as_deref(),
        Some([4, 1..=2, 1..=2] | [1..=2, 1..=2, 2 | 4])
    )
}
