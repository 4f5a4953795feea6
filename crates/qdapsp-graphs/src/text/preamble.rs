//! The blank lines, comments and Excel's `sep=;` before a table's first row.

use super::formula::starts_with_failed_formula;
use super::records::{Delimiter, starts_with_marked_name};
use super::trim;

pub(super) struct Preamble<'a> {
    pub(super) body: &'a str,
    /// The line on which the body starts.
    pub(super) line: usize,
    pub(super) declared: Option<Delimiter>,
    pub(super) last_comment: &'a str,
}

impl<'a> Preamble<'a> {
    pub(super) fn of(text: &'a str, marked_names: bool) -> Self {
        let mut preamble = Self {
            body: text,
            line: 1,
            declared: None,
            last_comment: "",
        };
        // Lines of tabs right above the body are its rows of empty cells.
        let mut empty_rows = None;
        for line in text.split_inclusive('\n') {
            let unquoted = line.trim_start_matches([' ', '"']);
            if let Some((b"sep=" | b"SEP=" | b"Sep=", [byte, ..])) =
                unquoted.as_bytes().split_at_checked(4)
                && (byte.is_ascii_punctuation() || *byte == b'\t')
            {
                preamble.declared = Some(Delimiter::Byte(*byte));
            } else if let Some(comment) = trim(line).strip_prefix(['#', '%']) {
                let is_name = marked_names && starts_with_marked_name(trim(line));
                // `#` may also head a column of row numbers.
                if is_name
                    || comment.starts_with([',', ';'])
                    || starts_with_failed_formula(trim(line))
                {
                    break;
                }
                preamble.last_comment = comment.trim_start_matches(['#', '%']).trim_start();
            } else if !trim(line).is_empty() {
                break;
            }
            let is_row = line.contains('\t') && trim(line).is_empty();
            empty_rows = is_row.then(|| empty_rows.unwrap_or((preamble.body, preamble.line)));
            preamble.body = &preamble.body[line.len()..];
            preamble.line += 1;
        }
        (preamble.body, preamble.line) = empty_rows.unwrap_or((preamble.body, preamble.line));
        preamble
    }
}
