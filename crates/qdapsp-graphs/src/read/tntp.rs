//! TNTP's road networks: `<KEY> value` lines, a header after `~`, and a row for each link.

use super::guess::{WeightCandidate, choose_weight};
use super::intake::Intake;
use crate::ReadError;
use crate::decimal::Decimal;
use crate::limits::MAX_COLUMNS;
use crate::note::Remark;
use crate::read_error::quoted;
use crate::text::column_key;

/// The columns as the format defines them. Files differ from the sixth on.
const COLUMNS: [&str; 10] = [
    "init_node",
    "term_node",
    "capacity",
    "length",
    "free_flow_time",
    "b",
    "power",
    "speed",
    "toll",
    "link_type",
];
const FIXED_COLUMNS: usize = 5;

fn cells(line: &str) -> impl Iterator<Item = &str> {
    line.trim_end_matches(';').split_whitespace()
}

pub(super) fn read(intake: &mut Intake) -> Result<(), ReadError> {
    let mut lines = intake.text.lines().peekable();
    let (mut nodes, mut links, mut header) = (None, None, "");
    while let Some((number, line)) = lines.next_if(|(_, line)| line.starts_with(['<', '~'])) {
        intake.line = number;
        let (key, value) = line.split_once('>').unwrap_or_default();
        let value = value
            .split(['~', ' ', '\t'])
            .find(|word| !word.is_empty())
            .unwrap_or("");
        match &*column_key(key) {
            _ if line.starts_with('~') => header = &line[1..],
            "numberofnodes" => nodes = Some(intake.node_count(value)?),
            "numberoflinks" => links = Some(intake.count(value, "links")?),
            "firstthrunode" => match intake.count(value, "zones")? {
                0 | 1 => {}
                first => intake.note(Remark::ThroughZones(first)),
            },
            _ => {}
        }
    }
    let first = lines.peek().map_or("", |(_, line)| line);
    let width = cells(first).take(MAX_COLUMNS).count();
    if width < 2 || column_key(first).starts_with("origin") {
        return Err(intake.error(
            "the file lists no links",
            "give the network's file, which ends in _net.tntp",
        ));
    }
    let weight_column = weight_column(intake, header, width)?;

    let mut found = 0;
    for (number, line) in lines.filter(|(_, line)| !line.starts_with('~')) {
        intake.line = number;
        let (mut picked, mut count) = ([""; 3], 0);
        for (column, cell) in cells(line).enumerate() {
            for (place, wanted) in [Some(0), Some(1), weight_column].into_iter().enumerate() {
                if wanted == Some(column) {
                    picked[place] = cell;
                }
            }
            count += 1;
        }
        if count != width {
            let cause = format!("the link has {count} cells, but the first has {width}");
            return Err(intake.error(cause, "correct the row, or copy the whole file again"));
        }
        let [from, to, weight] = picked;
        let mut node = |word: &str| match Decimal::parse(word) {
            Ok(Decimal {
                digits, places: 0, ..
            }) => intake.named_node(&digits.to_string()),
            _ => Err(intake.error(
                format!("{} is not a node", quoted(word)),
                "write a whole number",
            )),
        };
        let ends = [node(from)?, node(to)?];
        let weight = weight_column.map_or(Ok(Decimal::ONE), |_| intake.weight(weight))?;
        intake.add(ends, weight, false)?;
        found += 1;
    }
    intake.check_count("links", links.unwrap_or(found as u64), found);
    if let Some(nodes) = nodes {
        // Most networks number their nodes from 1, and some of those have no link.
        let in_range = |name: &String| {
            name.parse()
                .is_ok_and(|id: usize| (1..=nodes).contains(&id))
        };
        if intake.listing.names.iter().all(in_range) {
            for id in 1..=nodes {
                intake.named_node(&id.to_string())?;
            }
        }
        intake.check_count("nodes", nodes as u64, intake.listing.names.len());
    }
    Ok(())
}

/// The user may name a column as the file does, or as the format does, or give its number.
fn weight_column(
    intake: &mut Intake,
    header: &str,
    width: usize,
) -> Result<Option<usize>, ReadError> {
    let split = |separator| {
        let names = header.trim_end_matches(';').split(separator).map(str::trim);
        Vec::from_iter(names.filter(|name| !name.is_empty()).take(MAX_COLUMNS))
    };
    let own = ["\t", ",", "  ", " "]
        .into_iter()
        .map(split)
        .find(|names| names.len() == width);
    let names = own.unwrap_or_else(|| Vec::from_iter(COLUMNS.into_iter().take(width)));
    if let Some(wanted) = intake.options.weight.as_deref().map(column_key) {
        let place = |names: &[&str]| names.iter().position(|name| column_key(name) == wanted);
        let numbered = wanted
            .parse::<usize>()
            .ok()
            .and_then(|number| number.checked_sub(1));
        let found = place(&names)
            .or(place(&COLUMNS[..FIXED_COLUMNS]))
            .or(numbered);
        if let Some(column) = found.filter(|column| (2..width).contains(column)) {
            return Ok(Some(column));
        }
    }
    // Length and free-flow time are both weights, whatever the file calls them.
    let candidate = |(column, name): (usize, &&str)| {
        let fixed = (3..FIXED_COLUMNS).contains(&column) && width >= FIXED_COLUMNS;
        let mut candidate = WeightCandidate::named(if fixed { COLUMNS[column] } else { name });
        candidate.numeric = true;
        candidate
    };
    let candidates = Vec::from_iter(names.iter().enumerate().skip(2).map(candidate));
    Ok(choose_weight(intake, &candidates)?.map(|place| place + 2))
}
