//! The archive as a heat map of when each cell became optimal.

use super::*;
use crate::figures::chart::{ColourBar, Heat};
use crate::results::HeatMap;

/// So many of the last blocks are ringed, at the most.
const MOST_RINGS: usize = 5;

pub(super) fn figures(subject: &Subject) -> Vec<Figure> {
    let records = recorded(subject).map(|(_, records)| records);
    let wanted = |record: &&Recorded| subject.wants_every_figure() || record.line.is_main;
    records
        .iter()
        .flatten()
        .filter(wanted)
        .filter_map(heat_map)
        .collect()
}

fn heat_map(record: &Recorded) -> Option<Figure> {
    let Recorded { line, n, trace, .. } = record;
    let (map, side) = (&trace.heat_map, trace.heat_map.side);
    let is_whole = |levels: &&Vec<u8>| side > 0 && side.checked_mul(side) == Some(levels.len());
    let levels = [&map.last_levels, &map.levels].into_iter().find(is_whole)?;
    // Older traces have only the blocks' means. Those of single cells are their last times too.
    let shows_last = side == *n || is_whole(&&map.last_levels);
    let scale = TimeScale::of(levels);
    let blocks = Vec::from_iter(levels.iter().map(|level| scale.block(*level)));

    let palette = Heat::palette();
    let special = [
        (Heat::FROM_THE_START, "optimal from the start"),
        (Heat::UNFINISHED, "not optimal at the budget"),
    ];
    let special = special.iter().filter(|(block, _)| blocks.contains(block));
    let mut keys =
        Vec::from_iter(special.map(|it| Curve::swatch(it.1, palette[usize::from(it.0)])));
    let mut caption = Text::from("When each cell became optimal in the first trial of ")
        + line.on_graphs()
        + ", at "
        + Text::size(*n)
        + ".";
    if side < *n {
        let shown = if shows_last { "last" } else { "mean" };
        caption = caption
            + format!(" Each of the {side} × {side} blocks shows the {shown} of its cells.");
    }
    if shows_last && !blocks.contains(&Heat::UNFINISHED) {
        keys.extend(rings(levels, &scale, side, *n));
    }
    if blocks.contains(&Heat::EMPTY) {
        caption = caption + " White marks pairs without a cell.";
    }
    let colour_bar = scale.bar(trace.iterations);
    if colour_bar.is_some() {
        caption = caption + " The colours change fastest at the times when most cells finish.";
    }
    let axes = [("Target ", 't'), ("Source ", 's')].map(|(word, letter)| Axis {
        whole: true,
        ..Axis::new(Text::from(word) + Text::variable(letter), Scale::Cells(*n))
    });
    let mut figure = figure(format!("archive {}", line.found.label), caption, axes, keys);
    figure.chart.title = line.label.clone() + ", " + Text::size(*n);
    figure.chart.heat = Some(Heat {
        columns: side,
        blocks,
    });
    figure.chart.colour_bar = colour_bar;
    Some(figure)
}

/// Around the last blocks, which would otherwise be lost among thousands. Blocks that tie are
/// ringed all or not at all.
fn rings(levels: &[u8], scale: &TimeScale, side: usize, n: usize) -> Option<Curve> {
    let too_early = scale.levels.iter().rev().nth(MOST_RINGS)?;
    let middle = |block: usize| (block as f64 + 0.5) * n as f64 / side as f64 - 0.5;
    let is_last = |place: &usize| (too_early + 1..=HeatMap::LAST_LEVEL).contains(&levels[*place]);
    let places = (0..levels.len()).filter(is_last);
    let points = Vec::from_iter(places.map(|it| Point::at(middle(it % side), middle(it / side))));
    let label = match points.len() {
        0 => return None,
        1 => "the last to finish".to_owned(),
        count => format!("the last {count} to finish"),
    };
    Some(Curve::new(label, Style::ring(), points))
}

struct TimeScale {
    /// Of the blocks that became optimal during the trial, in ascending order.
    levels: Vec<u8>,
    /// The colours that it takes. Beside the black of unfinished blocks, the darkest stay unused.
    steps: u8,
}

impl TimeScale {
    fn of(levels: &[u8]) -> Self {
        let timed = |level: &u8| (1..=HeatMap::LAST_LEVEL).contains(level);
        let steps = match levels.contains(&HeatMap::UNFINISHED) {
            true => Heat::STEPS * 5 / 8,
            false => Heat::STEPS,
        };
        let mut levels = Vec::from_iter(levels.iter().copied().filter(timed));
        levels.sort_unstable();
        Self { levels, steps }
    }

    /// Half of the colours go by rank, which shows the pattern among the many blocks that finish
    /// together. The other half go by time, which sets the few late ones apart.
    fn block(&self, level: u8) -> u8 {
        match level {
            HeatMap::FROM_THE_START => return Heat::FROM_THE_START,
            HeatMap::UNFINISHED => return Heat::UNFINISHED,
            HeatMap::NO_CELLS => return Heat::EMPTY,
            _ => {}
        }
        let (all, first, last) = (
            &self.levels,
            self.levels[0],
            self.levels[self.levels.len() - 1],
        );
        let ranks = all.partition_point(|it| *it < level) + all.partition_point(|it| *it <= level);
        let by_rank = ranks as f64 / (2 * all.len()) as f64;
        let by_time = (f64::from(level - first) + 0.5) / (f64::from(last - first) + 1.0);
        (by_rank.midpoint(by_time) * f64::from(self.steps)) as u8
    }

    /// Linear in time, from the first block to the last.
    fn bar(&self, iterations: u64) -> Option<ColourBar> {
        let (first, last) = (*self.levels.first()?, *self.levels.last()?);
        let blocks = Vec::from_iter((first..=last).map(|level| self.block(level)));
        let time = |level: u8| {
            iterations.max(1) as f64 * f64::from(level) / f64::from(HeatMap::LAST_LEVEL)
        };
        Some(ColourBar {
            blocks: Heat {
                columns: blocks.len(),
                blocks,
            },
            axis: Axis {
                whole: true,
                ..Axis::new("Optimal from iteration", Scale::Linear)
            },
            span: (time(first - 1), time(last)),
        })
    }
}
