//! Which rows of a table count.

use std::str::FromStr;

use super::factor::same;
use super::{Rows, TableOptions, VALUES_SHOWN, shown};
use crate::error::Result;

/// `COLUMN=VALUE`.
#[derive(Clone, Debug)]
pub(crate) struct Condition {
    column: String,
    value: String,
}

impl FromStr for Condition {
    type Err = &'static str;

    fn from_str(text: &str) -> std::result::Result<Self, Self::Err> {
        let parts = text.split_once('=');
        let (column, value) = parts.ok_or("write COLUMN=VALUE, as in algorithm=qd-ga")?;
        Ok(Self {
            column: column.trim().to_owned(),
            value: value.trim().to_owned(),
        })
    }
}

struct Filter<'a> {
    condition: &'a Condition,
    column: usize,
    ever_passed: bool,
    /// The first values that did not pass.
    others: Vec<String>,
}

pub(super) struct RowFilter<'a> {
    filters: Vec<Filter<'a>>,
}

impl<'a> RowFilter<'a> {
    pub(super) fn new(rows: &mut dyn Rows, options: &'a TableOptions) -> Result<Self> {
        let mut filters = Vec::new();
        for condition in &options.conditions {
            filters.push(Filter {
                condition,
                column: rows.required_column(&condition.column)?,
                ever_passed: false,
                others: Vec::new(),
            });
        }
        Ok(Self { filters })
    }

    pub(super) fn takes(&mut self, rows: &dyn Rows) -> bool {
        self.filters.iter_mut().all(|filter| {
            let cell = rows.text(filter.column);
            let passes = same(cell, &filter.condition.value);
            filter.ever_passed |= passes;
            let others = &mut filter.others;
            if !passes && others.len() < VALUES_SHOWN && others.iter().all(|other| other != cell) {
                others.push(cell.to_owned());
            }
            passes
        })
    }

    pub(super) fn why_empty(&self) -> String {
        let culprit = self.filters.iter().find(|filter| !filter.ever_passed);
        let Some(filter) = culprit.filter(|filter| !filter.others.is_empty()) else {
            return "the table has no rows; add one for each trial".to_owned();
        };
        let others = Vec::from_iter(filter.others.iter().map(|value| shown(value)));
        format!(
            "no row is left in which {} is {}; give --where a value such as {}",
            shown(&filter.condition.column),
            shown(&filter.condition.value),
            others.join(", ")
        )
    }
}
