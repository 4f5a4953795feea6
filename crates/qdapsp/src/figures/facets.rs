//! How many series are told apart: a number by an ordered colour scale, and whatever else is swept
//! by panels.

use super::chart::{Axis, Chart, ColourBar, Heat, Panel, Scale};
use super::distinct;
use super::style::Style;
use super::text::Text;
use crate::settings::{Label, Parameter, Part};

/// So many series can share a plot, each with a marker of its own.
const MOST_IN_A_PLOT: usize = 6;
/// Fewer series than that get ordered colours too, if a number has this many values.
const LEAST_FOR_A_SCALE: usize = 4;
/// The lightest steps of the colour scale are too pale for a line.
const FIRST_STEP: u8 = 5;

/// How one series is drawn.
#[derive(Clone)]
pub(super) struct Look {
    pub style: Style,
    /// Its entry in the legend. Empty where the colour bar stands for that.
    pub key: Text,
}

#[derive(Default)]
pub(super) struct Facets {
    /// The panels' titles. None if the legend says everything.
    pub titles: Vec<Text>,
    pub colour_bar: Option<ColourBar>,
}

impl Facets {
    /// Takes each series' label with the style that it has among few, and that of its algorithm.
    pub(super) fn of(
        all: &[(&Label, [Style; 2])],
        name: impl Fn(&Label) -> Text,
    ) -> (Self, Vec<Look>) {
        let labels = Vec::from_iter(all.iter().map(|it| it.0));
        let is_few = all.len() <= MOST_IN_A_PLOT;
        let plain = |&(label, [style, _]): &(&Label, [Style; 2])| Look {
            style,
            key: name(label),
        };
        let mut looks = Vec::from_iter(all.iter().map(plain));
        let mut facets = Self::default();
        let scale = longest_scale(&labels, if is_few { LEAST_FOR_A_SCALE } else { 3 });
        if is_few {
            for (look, label) in looks.iter_mut().zip(&labels) {
                let ordered = scale.as_ref().and_then(|scale| scale.style(label));
                look.style = ordered.unwrap_or(look.style);
            }
            return (facets, looks);
        }

        // One part of a label goes to the legend or the colour bar, and the rest names a panel.
        let inner = scale.as_ref().map(|scale| scale.values.clone());
        let inner = inner.unwrap_or_else(|| legend_parts(&labels));
        let rest = |label: &&Label| label.filtered(|part| !inner.contains(part));
        let panels = distinct(labels.iter().map(rest));
        facets.titles = panels.iter().map(&name).collect();
        facets.colour_bar = scale.as_ref().and_then(NumberScale::bar);
        for (look, (label, [_, of_algorithm])) in looks.iter_mut().zip(all) {
            let own = inner.iter().position(|part| label.0.contains(part));
            let style = match (own, scale.as_ref().and_then(|scale| scale.style(label))) {
                (_, Some(style)) => style,
                (Some(place), _) if !matches!(inner[place], Part::Algorithm(_)) => {
                    Style::numbered(place)
                }
                _ => *of_algorithm,
            };
            let panel = panels.iter().position(|panel| *panel == rest(label));
            let key = own.filter(|_| facets.colour_bar.is_none());
            *look = Look {
                style: style.in_panel(panel.unwrap_or(0)),
                key: key.map_or(Text::default(), |place| {
                    name(&Label(vec![inner[place].clone()]))
                }),
            };
        }
        (facets, looks)
    }

    /// For a chart whose curves have the series' looks.
    pub(super) fn apply(&self, chart: &mut Chart) {
        chart.panels = self.titles.iter().cloned().map(Panel::titled).collect();
        chart.colour_bar.clone_from(&self.colour_bar);
    }
}

/// The values that a swept number takes, in ascending order.
struct NumberScale {
    parameter: Parameter,
    values: Vec<Part>,
}

fn number(part: &Part) -> Option<f64> {
    match part {
        // An instance names a graph and measures nothing.
        Part::Value(parameter, value) if parameter.key() != "instance" => value.number(),
        _ => None,
    }
}

/// Each parameter with the parts that give it a value.
fn parameters(labels: &[&Label]) -> Vec<(Parameter, Vec<Part>)> {
    let parts = distinct(labels.iter().flat_map(|label| &label.0));
    let parameter = |part: &Part| match part {
        Part::Value(parameter, _) => Some(parameter.clone()),
        _ => None,
    };
    let with_values = |one: Parameter| {
        let own = parts
            .iter()
            .filter(|part| parameter(part).as_ref() == Some(&one));
        let own = own.map(|part| (*part).clone()).collect();
        (one, own)
    };
    let all = distinct(parts.iter().filter_map(|part| parameter(part)));
    all.into_iter().map(with_values).collect()
}

fn longest_scale(labels: &[&Label], least: usize) -> Option<NumberScale> {
    let scales = parameters(labels)
        .into_iter()
        .map(|(parameter, mut values)| {
            values.retain(|part| number(part).is_some());
            values.sort_by(|a, b| {
                number(a)
                    .unwrap_or(0.0)
                    .total_cmp(&number(b).unwrap_or(0.0))
            });
            NumberScale { parameter, values }
        });
    let long = scales.rev().filter(|scale| scale.values.len() >= least);
    long.max_by_key(|scale| scale.values.len())
}

/// Without a number to order by: the algorithms, or else the values of one parameter.
fn legend_parts(labels: &[&Label]) -> Vec<Part> {
    let parts = labels.iter().flat_map(|label| &label.0).cloned();
    let algorithms = distinct(parts.filter(|part| matches!(part, Part::Algorithm(_))));
    let values = parameters(labels).into_iter().map(|it| it.1);
    let mut choices = [algorithms].into_iter().chain(values);
    (choices.find(|parts| (2..=2 * MOST_IN_A_PLOT).contains(&parts.len()))).unwrap_or_default()
}

impl NumberScale {
    /// Evenly by rank, so that values a factor apart differ as much as those a step apart.
    fn block(&self, rank: usize) -> u8 {
        let steps = usize::from(Heat::STEPS - 1 - FIRST_STEP);
        FIRST_STEP + (rank * steps / (self.values.len() - 1)) as u8
    }

    fn style(&self, label: &Label) -> Option<Style> {
        let rank = self.values.iter().position(|part| label.0.contains(part))?;
        let colour = Heat::palette()[usize::from(self.block(rank))];
        let style = match self.values.len() > MOST_IN_A_PLOT {
            true => Style::one_of_many(),
            false => Style::numbered(rank),
        };
        Some(Style { colour, ..style })
    }

    fn bar(&self) -> Option<ColourBar> {
        let columns = self.values.len();
        let names = self.values.iter().filter_map(number);
        let axis = Axis {
            names: names.map(|value| value.to_string().into()).collect(),
            ..Axis::new(
                Text::parameter_title(&self.parameter),
                Scale::Cells(columns),
            )
        };
        let blocks = (0..columns).map(|rank| self.block(rank)).collect();
        (columns > MOST_IN_A_PLOT).then(|| ColourBar {
            blocks: Heat { columns, blocks },
            axis,
            span: (-0.5, columns as f64 - 0.5),
        })
    }
}
