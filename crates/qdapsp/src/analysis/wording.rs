//! Numbers as they appear in sentences and on the console.

use super::{Estimated, Interval, LocalSlope, LowerOrderFit};

/// With two decimals, and no minus sign before a zero.
pub(super) fn decimals(value: f64) -> String {
    match format!("{value:.2}") {
        text if text == "-0.00" => "0.00".to_owned(),
        text => text,
    }
}

/// With three significant digits, or all whole digits up to 99999.
pub(super) fn digits(value: f64) -> String {
    match value.abs() {
        0.0 => "0".to_owned(),
        size if !(1e-3..1e5).contains(&size) => format!("{value:.2e}"),
        size => {
            let places = (2.0 - libm::log10(size).floor()).max(0.0) as usize;
            format!("{value:.places$}")
        }
    }
}

/// As in `3.98 [3.91, 4.05]`, or `-` without a value.
pub(super) fn with_interval(
    value: Option<f64>,
    interval: Option<Interval>,
    style: fn(f64) -> String,
) -> String {
    match (value.map(style), interval) {
        (Some(value), Some(ends)) => format!("{value} [{}, {}]", style(ends.low), style(ends.high)),
        (value, _) => value.unwrap_or_else(|| "-".to_owned()),
    }
}

pub(super) fn estimate(estimate: Estimated, style: fn(f64) -> String) -> String {
    with_interval(Some(estimate.value), estimate.interval, style)
}

pub(super) fn percent(share: f64) -> String {
    format!("{:.1}%", 100.0 * share)
}

/// As in `0.25 [0.21, 0.29] for 64-128`.
pub(super) fn local_slope(local: &LocalSlope) -> String {
    let slope = estimate(local.slope, decimals);
    format!("{slope} for {}-{}", local.from, local.to)
}

pub(super) fn lower_order_terms(fit: &LowerOrderFit) -> String {
    let (a, b) = (estimate(fit.a, digits), estimate(fit.b, digits));
    let error = percent(fit.largest_error);
    format!("a = {a}, b = {b}, off by up to {error}")
}
