//! An axis's range and ticks, as a coordinate for plotters. Its own logarithmic one prints
//! `1000000000.0`, and has no ticks on a narrow range.

use std::ops::Range;

use plotters::coord::ranged1d::{KeyPointHint, NoDefaultFormatting, Ranged, ValueFormatter};

use super::font::{Font, marked_up};
use crate::figures::chart::{Axis, Scale};
use crate::figures::text::Text;
use crate::figures::text::numbers::{fixed, magnitude, power_of_ten, ten_to};

/// The room that an axis has for its labels, in points.
#[derive(Clone, Copy)]
pub(super) struct Room {
    pub length: f64,
    pub horizontal: bool,
    pub font: Font,
    /// At which the names of rows are broken into lines.
    pub name_width: f64,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Ruler {
    pub log: bool,
    pub downwards: bool,
    pub min: f64,
    pub max: f64,
    /// With the lines of their labels.
    pub ticks: Vec<(f64, Vec<Text>)>,
    pub minor_ticks: Vec<f64>,
    /// The power of ten by which the ticks' labels are divided.
    scale: i32,
}

impl Ranged for Ruler {
    type FormatOption = NoDefaultFormatting;
    type ValueType = f64;

    fn map(&self, value: &f64, (from, to): (i32, i32)) -> i32 {
        from + (self.share(*value) * f64::from(to - from)).round() as i32
    }

    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        match hint.weight().allow_light_points() {
            true => self.minor_ticks.clone(),
            false => self.ticks.iter().map(|tick| tick.0).collect(),
        }
    }

    fn range(&self) -> Range<f64> {
        self.min..self.max
    }
}

impl ValueFormatter<f64> for Ruler {
    fn format_ext(&self, value: &f64) -> String {
        let tick = self.ticks.iter().find(|tick| tick.0 == *value);
        tick.map(|tick| marked_up(&tick.1)).unwrap_or_default()
    }
}

impl Ruler {
    /// Without ticks.
    pub(super) fn blank() -> Self {
        Self {
            max: 1.0,
            ..Self::default()
        }
    }

    /// A ruler with a margin around the values, which must be positive if it is logarithmic.
    pub(super) fn around(axis: &Axis, values: &[f64], room: Room) -> Self {
        let low = values.iter().copied().reduce(f64::min).unwrap_or(1.0);
        let high = values.iter().copied().reduce(f64::max).unwrap_or(1.0);
        let widened = |low: f64, high: f64, least: f64| {
            let margin = ((least - (high - low)) / 2.0).max((high - low) * 0.05);
            (low - margin, high + margin)
        };
        let (min, max) = match axis.scale {
            Scale::Share => (-0.04, 1.04),
            Scale::Cells(cells) => (-0.5, cells as f64 - 0.5),
            Scale::Log => {
                let least = libm::log10(axis.least_span.max(if axis.whole && high > low {
                    1.0
                } else {
                    1.2
                }));
                let (min, max) = widened(libm::log10(low), libm::log10(high), least);
                (libm::pow(10.0, min), libm::pow(10.0, max))
            }
            Scale::Linear => {
                let size = low.abs().max(high.abs());
                let least = if size == 0.0 { 1.0 } else { size * 0.02 };
                let least = least
                    .max(axis.least_span)
                    .max(if axis.whole { 2.2 } else { 0.0 });
                let (min, max) = widened(low, high, least);
                // Data that are never negative get no negative ticks.
                let excess = if low >= 0.0 {
                    (-min - (max - min) * 0.05).max(0.0)
                } else {
                    0.0
                };
                (min + excess, max + excess)
            }
        };
        Self::between(axis, (min, max), room)
    }

    pub(super) fn between(axis: &Axis, (min, max): (f64, f64), room: Room) -> Self {
        let mut ruler = Self {
            log: axis.scale == Scale::Log,
            downwards: matches!(axis.scale, Scale::Cells(_)) && !room.horizontal,
            min,
            max,
            ..Self::default()
        };
        let named = || (0..).map(f64::from).zip(axis.names.iter().cloned());
        if axis.names.is_empty() {
            if !ruler.try_preferred(&axis.preferred_ticks, room) && !ruler.try_decades(axis, room) {
                ruler.use_even_steps(axis.whole, room);
            }
        } else if room.horizontal {
            (1..=axis.names.len()).any(|by| ruler.try_ticks(named().step_by(by), room));
        } else {
            let ticks = named().map(|(at, name)| (at, room.font.wrap(&name, room.name_width)));
            ruler.ticks = ticks.filter(|tick| !tick.1.is_empty()).collect();
        }
        ruler
    }

    /// Where a value lies, from 0 at the left or the bottom to 1, and never outside.
    pub(super) fn share(&self, value: f64) -> f64 {
        let warp = |value| if self.log { libm::log(value) } else { value };
        let from_min = warp(value.clamp(self.min, self.max)) - warp(self.min);
        let share = from_min / (warp(self.max) - warp(self.min));
        if self.downwards { 1.0 - share } else { share }
    }

    pub(super) fn hide_labels(&mut self) {
        self.ticks.iter_mut().for_each(|tick| tick.1.clear());
    }

    pub(super) fn widest_tick(&self, font: Font) -> f64 {
        let widths = self.ticks.iter().map(|tick| font.room_for(&tick.1));
        widths.fold(0.0, f64::max)
    }

    /// How far the last label reaches beyond a horizontal axis of this length.
    pub(super) fn overhang(&self, font: Font, length: f64) -> f64 {
        self.ticks.last().map_or(0.0, |(value, label)| {
            font.room_for(label) / 2.0 - (1.0 - self.share(*value)) * length
        })
    }

    /// The length at which the names of so many rows keep clear of each other.
    pub(super) fn list_height(&self, rows: usize, font: Font) -> f64 {
        match self.ticks.iter().map(|tick| tick.1.len()).max() {
            Some(lines) => rows as f64 * font.height(lines),
            None => (rows as f64 * 3.0).clamp(font.height(1), 150.0),
        }
    }

    /// The axis's label, with the power of ten by which the ticks' labels are divided.
    pub(super) fn scaled(&self, label: &Text) -> Text {
        if self.scale == 0 {
            return label.clone();
        }
        let (mut words, power) = (label.words(), power_of_ten(self.scale));
        match words.pop_if(|last| *last == "(iterations)".into()) {
            Some(_) => Text::join(words, "") + "(" + power + "\u{a0}iterations)",
            None => label.clone() + " (×" + power + ")",
        }
    }

    /// Writes the power of ten into each tick's label, for an axis without a label of its own.
    pub(super) fn spell_out_scale(&mut self) {
        let scale = std::mem::take(&mut self.scale);
        for line in self.ticks.iter_mut().flat_map(|tick| &mut tick.1) {
            if scale != 0 {
                *line = line.clone() + "×" + power_of_ten(scale);
            }
        }
    }

    /// Takes these ticks, and tells whether their labels keep clear of each other.
    fn try_ticks(&mut self, ticks: impl Iterator<Item = (f64, Text)>, room: Room) -> bool {
        let inside = |value: f64| (self.min..=self.max + self.max.abs() * 1e-9).contains(&value);
        let ticks = ticks.filter(|tick| inside(tick.0));
        self.ticks = ticks.map(|(value, label)| (value, vec![label])).collect();
        let reach = |label: &[Text]| match room.horizontal {
            true => room.font.marked_width(&marked_up(label)) / 2.0 + 0.3 * room.font.size,
            false => 1.05 * room.font.size,
        };
        self.ticks.windows(2).all(|pair| {
            let distance = (self.share(pair[1].0) - self.share(pair[0].0)).abs() * room.length;
            distance >= reach(&pair[0].1) + reach(&pair[1].1)
        })
    }

    fn try_preferred(&mut self, values: &[f64], room: Room) -> bool {
        let labelled = |value: &f64| (*value, Text::from(value.to_string()));
        let doubling = values.windows(2).all(|pair| pair[1] >= 1.9 * pair[0]);
        let mut strides = 1..=if doubling && self.log { 4 } else { 1 };
        let fits = !values.is_empty()
            && strides.any(|by| self.try_ticks(values.iter().step_by(by).map(labelled), room));
        self.minor_ticks = if fits { values.to_vec() } else { Vec::new() };
        fits
    }

    /// Powers of ten, or 1, 2 and 5 times them. It fails on too narrow a range.
    fn try_decades(&mut self, axis: &Axis, room: Room) -> bool {
        if !self.log {
            return false;
        }
        let powers = magnitude(self.min)..=magnitude(self.max);
        let plain = *powers.start() >= -3 && self.max < 2e4;
        let tick = |digit: i32, power: i32| {
            let value = f64::from(digit) * ten_to(power);
            let label = match digit {
                _ if plain => fixed(value, -power).into(),
                1 => power_of_ten(power),
                _ => Text::from(format!("{digit}×")) + power_of_ten(power),
            };
            (value, label)
        };
        let multiples = |digits: &'static [i32]| {
            let of_power = move |power| digits.iter().map(move |digit| tick(*digit, power));
            let all = powers.clone().flat_map(of_power);
            all.filter(|tick| !axis.whole || tick.0 >= 1.0)
        };
        let decades = libm::log10(self.max / self.min);
        let finer: [&[i32]; 2] = [&[1, 2, 5], &[1, 3]];
        let found = decades < 2.3 && finer.iter().any(|by| self.try_ticks(multiples(by), room));
        if found && self.ticks.len() < 3 {
            return false;
        }
        if !found {
            let every = |stride| powers.clone().filter(move |power| power % stride == 0);
            (1..700).any(|by| self.try_ticks(every(by).map(|power| tick(1, power)), room));
        }
        let minor = match room.length / decades {
            24.0.. => multiples(&[1, 2, 3, 4, 5, 6, 7, 8, 9]),
            2.0.. => multiples(&[1]),
            _ => multiples(&[]),
        };
        let inside = |value: &f64| (self.min..=self.max).contains(value);
        self.minor_ticks = minor.map(|tick| tick.0).filter(inside).collect();
        true
    }

    fn use_even_steps(&mut self, whole: bool, room: Room) {
        const MOST_TICKS: f64 = 7.5;
        let (min, max) = (self.min, self.max);
        let size = magnitude(min.abs().max(max.abs()));
        let scale = if (-3..5).contains(&size) { 0 } else { size };
        let first = magnitude((max - min) / MOST_TICKS);
        let first = if whole { first.max(0) } else { first };
        let steps =
            (first..first + 3).flat_map(|power| [1.0, 2.0, 5.0].map(|digit| (digit, power)));
        for (digit, power) in steps {
            let step = digit * ten_to(power);
            let ticks =
                ((min / step).ceil() as i64..=(max / step + 1e-9).floor() as i64).map(|k| {
                    let value = k as f64 * step;
                    (value, fixed(value / ten_to(scale), scale - power).into())
                });
            if (max - min) / step <= MOST_TICKS && self.try_ticks(ticks, room) {
                break;
            }
        }
        self.scale = scale;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn ruler(scale: Scale, values: &[f64]) -> Ruler {
        let room = Room {
            length: 140.0,
            horizontal: false,
            font: Font {
                typeface: Default::default(),
                size: 7.0,
            },
            name_width: 100.0,
        };
        Ruler::around(&Axis::new("T", scale), values, room)
    }

    fn labels(ruler: &Ruler) -> String {
        Text::join(ruler.ticks.iter().flat_map(|tick| tick.1.clone()), " ").plain()
    }

    #[test]
    fn ticks_are_round_numbers() {
        let wide = ruler(Scale::Log, &[1e4, 1e14]);
        assert_eq!(labels(&wide), "10^4 10^6 10^8 10^10 10^12 10^14");
        assert_eq!(labels(&ruler(Scale::Log, &[2.0, 50.0])), "2 5 10 20 50");
        assert_eq!(labels(&ruler(Scale::Linear, &[0.0])), "0.0 0.2 0.4 0.6 0.8");
        let narrow = ruler(Scale::Log, &[3.1e9, 3.9e9]);
        assert_eq!(labels(&narrow), "3.2 3.4 3.6 3.8");
        assert_eq!(narrow.scaled(&"T".into()).plain(), "T (×10^9)");
    }

    #[test]
    fn every_range_holds_its_values_and_has_distinct_labels() {
        for scale in [Scale::Log, Scale::Linear] {
            for low in [1e-12, 0.003, 1.0, 7.0, 99_999.0, 1.8e19] {
                for factor in [1.0, 1.000_001, 1.1, 1.9, 3.0, 9.0, 40.0, 1e3, 1e30] {
                    let ruler = ruler(scale, &[low, low * factor]);
                    assert!(ruler.min < low && low * factor < ruler.max, "{ruler:?}");
                    assert!(ruler.ticks.len() >= 2, "{ruler:?}");
                    assert!(ruler.ticks.windows(2).all(|pair| pair[0].1 != pair[1].1));
                }
            }
        }
    }
}
