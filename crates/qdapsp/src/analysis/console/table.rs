//! Everything about each series of a table.

use super::page::Page;
use crate::analysis::table::{TableClaim, TableFit, TableFits};
use crate::analysis::wording::{
    decimals, digits, estimate, local_slope, lower_order_terms, with_interval,
};
use crate::analysis::{BoundFit, Growth, SizeSummary};

pub(crate) fn table_console(fits: &TableFits) -> String {
    let mut page = Page::default();
    let name = |fit: &TableFit| {
        Vec::from_iter(
            fit.by
                .iter()
                .map(|(column, value)| format!("{column}={value}")),
        )
        .join(", ")
    };
    for fit in &fits.series {
        if !fit.by.is_empty() {
            page.heading(&format!("== {} ==", name(fit)));
        }
        series(&mut page, fit);
    }
    if fits.series.len() > 1 {
        let row = |fit: &TableFit| {
            let growth = &fit.growth;
            let closest = growth
                .closest_fit()
                .map(|one| format!("{} ({})", one.bound, one.verdict.name()));
            let exponent = with_interval(growth.exponent, growth.exponent_interval, decimals);
            [
                name(fit),
                exponent,
                closest.unwrap_or_default(),
                growth.warnings.len().to_string(),
            ]
        };
        page.heading("All series");
        let header = ["series", "exponent [95%]", "closest bound", "warnings"];
        page.table(header, &Vec::from_iter(fits.series.iter().map(row)));
    }
    page.finish()
}

fn series(page: &mut Page, fit: &TableFit) {
    let header = [
        "n",
        "trials",
        "solved",
        "mean [95%]",
        "deviation",
        "median",
        "expected time",
        "fitted",
    ];
    page.heading("Sizes");
    page.table(header, &Vec::from_iter(fit.sizes.iter().map(size_row)));
    growth(page, &fit.growth);
    if !fit.growth.warnings.is_empty() {
        page.heading("Warnings");
    }
    for warning in &fit.growth.warnings {
        page.paragraph(2, &format!("- {warning}"));
    }
    if !fit.claims.is_empty() {
        page.heading("Claims (finite sizes neither prove nor refute an asymptotic claim)");
    }
    for TableClaim { bound, found, .. } in &fit.claims {
        page.paragraph(2, &format!("{bound}: {}", found.headline()));
        for text in found.all_points() {
            page.paragraph(4, &format!("- {text}"));
        }
    }
}

fn size_row(size: &SizeSummary) -> [String; 8] {
    let number = |value| with_interval(value, None, digits);
    [
        size.n.to_string(),
        size.trials.to_string(),
        size.solved.to_string(),
        (size.mean).map_or(number(None), |mean| estimate(mean, digits)),
        number(size.standard_deviation),
        number(size.median),
        number(size.expected_running_time),
        if size.fitted { "yes" } else { "no" }.to_owned(),
    ]
}

fn growth(page: &mut Page, growth: &Growth) {
    let Some(range) = growth.range else {
        return;
    };
    let exponent = with_interval(growth.exponent, growth.exponent_interval, decimals);
    page.heading(&format!("Exponent: {exponent}, for {range}"));
    page.list(
        "local exponents:",
        growth.local_exponents.iter().map(local_slope),
    );
    if let Some(closest) = growth.closest_fit() {
        let (bound, verdict) = (&closest.bound, closest.verdict.name());
        page.heading(&format!("Closest bound: {bound} ({verdict})"));
    }
    let row = |fit: &BoundFit| {
        [
            fit.bound.to_string(),
            with_interval(fit.bound_exponent, None, decimals),
            with_interval(fit.constant, None, digits),
            with_interval(fit.drift, fit.drift_interval, decimals),
            fit.verdict.name().to_owned(),
        ]
    };
    let verdict = format!("verdict (margin {})", growth.margin);
    let header = ["bound", "its exponent", "constant", "drift [95%]", &verdict];
    page.table(header, &Vec::from_iter(growth.bounds.iter().map(row)));
    for fit in growth.bounds.iter().filter(|fit| fit.drift.is_some()) {
        details(page, fit);
    }
}

fn details(page: &mut Page, fit: &BoundFit) {
    page.heading(&format!("Against f = {}", fit.bound));
    page.list("local drifts:", fit.local_drifts.iter().map(local_slope));
    if let Some(lower) = fit.lower_order {
        let text = format!("f * (a + b/ln n): {}", lower_order_terms(&lower));
        page.paragraph(2, &text);
    }
    if let Some(check) = &fit.prediction {
        let errors = check.sizes.iter().map(|size| {
            let overlap = match size.overlap {
                Some(true) => " (intervals overlap)",
                Some(false) => " (no overlap)",
                None => "",
            };
            format!("{:+.1}% at {}{overlap}", 100.0 * size.error, size.n)
        });
        let start = format!("predicted from n up to {}:", check.fitted_on.to);
        page.list(&start, errors);
    }
}
