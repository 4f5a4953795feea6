//! Mean time against n, with the bounds as guide lines.

use std::cmp::Ordering;

use super::*;
use crate::analysis::{BoundFit, ClaimOutcome, Verdict};
use crate::figures::text::numbers::{magnitude, ten_to, two_digits};
use crate::settings::{Bound, ClaimKind};

/// With more series than this, a fitted line for each would crowd the figure.
const MOST_OWN_GUIDES: usize = 4;

pub(super) fn figures(subject: &Subject) -> Vec<Figure> {
    let bounds = subject.bounds_with_claimed();
    let (mut curves, mut guides, mut drawn) = (Vec::new(), Vec::new(), Vec::new());
    for line in &subject.lines {
        let closest = line.closest(&bounds).and_then(|fit| Guide::of(line, fit));
        let closest = closest.filter(|guide| guide.stands_for_its_series(subject));
        let own = closest.filter(|_| subject.lines.len() <= MOST_OWN_GUIDES);
        let style = if own.is_some() {
            line.style.markers_only()
        } else {
            line.style
        };
        let sizes = line.series.sizes.iter().zip(&line.found.sizes);
        let means = Means::of(sizes.map(|(size, summary)| (size.n as f64, size, summary)));
        curves.extend(means.curves(line.key.clone(), style));
        guides.extend(own.map(|guide| guide.curve(line.style.line_only())));
        drawn.extend(own);
    }
    let mut caption = Text::from("Mean ")
        + subject.time_name()
        + on(subject, None)
        + ", with 95% intervals where they are larger than the markers.";
    if !guides.is_empty() {
        caption = caption + " The line in a series' colour is its closest bound.";
    }
    let is_new = |bound: &&Bound| drawn.iter().all(|guide| guide.fit.bound != **bound);
    let others = Vec::from_iter(bounds.into_iter().filter(is_new));
    caption = caption + add_grey_guides(subject, &others, &curves, &mut guides, &mut drawn);
    let places = distinct(drawn.iter().map(|guide| guide.place));
    caption = caption + String::from_iter(places.into_iter().map(Place::sentence));
    let y = Axis {
        least_span: 2.0,
        ..Axis::new(MEAN_TIME, Scale::Log)
    };
    let mut figure = by_series(subject, "scaling", caption, [size_axis(subject), y], curves);
    explain_crosses(&mut figure, "censored: at least", Means::CROSSES);
    figure.chart.curves.extend(guides);
    let range = |line: &Line| (line.style.panel, line.found.growth.range);
    mark_fit_ranges(
        &mut figure,
        &Vec::from_iter(subject.lines.iter().map(range)),
    );
    vec![figure]
}

/// Where a bound's line is put. A bound leaves its constant open, and one that is fitted through
/// the means would make a loose bound look violated.
#[derive(Clone, Copy, PartialEq)]
enum Place {
    Fitted,
    Above,
    Below,
    /// Above, for a bound that nobody claims and that grows faster than the means.
    Loose,
    /// Through the first fitted mean, from which the others are seen to leave on the wrong side.
    Crossed,
}

impl Place {
    fn sentence(self) -> &'static str {
        match self {
            Self::Fitted => " A constant without a sign is fitted.",
            Self::Above => " A claimed upper bound (≤) lies just above the means.",
            Self::Below => " A claimed lower bound (≥) lies just below the means.",
            Self::Loose => " A bound that grows faster than the means (≤) lies just above them.",
            Self::Crossed => {
                " A bound that the means go against passes through the first fitted one."
            }
        }
    }
}

/// A multiple of a bound, placed by one series.
#[derive(Clone, Copy)]
struct Guide<'a> {
    line: &'a Line<'a>,
    fit: &'a BoundFit,
    constant: f64,
    place: Place,
}

impl<'a> Guide<'a> {
    fn of(line: &'a Line<'a>, fit: &'a BoundFit) -> Option<Self> {
        let about_it = line
            .claims
            .iter()
            .filter(|it| it.1.fit.bound.expression() == fit.bound.expression());
        let place = match distinct(about_it.clone().map(|it| it.0))[..] {
            _ if about_it
                .clone()
                .any(|it| it.1.outcome == ClaimOutcome::Against) =>
            {
                Place::Crossed
            }
            [ClaimKind::Upper] => Place::Above,
            [ClaimKind::Lower] => Place::Below,
            [] if fit.verdict == Verdict::GrowsSlower => Place::Loose,
            _ => Place::Fitted,
        };
        let (fitted, range) = (fit.constant?, line.found.growth.range?);
        let ratios = |from| {
            let points = fit.points.iter().filter(move |point| point.n >= from);
            points.filter_map(|point| Some(point.ratio?.value))
        };
        // To the two digits that the legend prints, away from the means.
        let rounded = |value: f64, round: fn(f64) -> f64| {
            let unit = ten_to(magnitude(value) - 1);
            round(value / unit) * unit
        };
        let constant = match place {
            Place::Fitted => fitted,
            Place::Above | Place::Loose => rounded(ratios(0).fold(fitted, f64::max), f64::ceil),
            Place::Below => rounded(ratios(0).fold(fitted, f64::min), f64::floor),
            Place::Crossed => ratios(range.from).next()?,
        };
        Some(Self {
            line,
            fit,
            constant,
            place,
        })
    }

    /// A line that is kept to one side must match, and must not cut through another series of
    /// which the same is claimed.
    fn stands_for_its_series(&self, subject: &'a Subject) -> bool {
        let mut rivals = Self::all(subject, &self.fit.bound).filter(|it| it.place == self.place);
        self.place == Place::Fitted
            || (self.fit.verdict == Verdict::Matches
                && rivals.all(|rival| rival.priority() >= self.priority()))
    }

    /// As each series would place it.
    fn all(subject: &'a Subject, bound: &Bound) -> impl Iterator<Item = Self> {
        (subject.lines.iter()).filter_map(move |line| Self::of(line, line.fit(bound)?))
    }

    /// A claim's line goes into every other panel that the claim covers, with the same constant.
    fn copies(self, subject: &'a Subject) -> Vec<Self> {
        let is_claimed = matches!(self.place, Place::Above | Place::Below);
        let mut panels = vec![self.line.style.panel];
        let mut copies = Vec::new();
        for other in Self::all(subject, &self.fit.bound) {
            if is_claimed && other.place == self.place && !panels.contains(&other.line.style.panel)
            {
                panels.push(other.line.style.panel);
                copies.push(Self {
                    constant: self.constant,
                    ..other
                });
            }
        }
        copies
    }

    fn curve(self, style: Style) -> Curve {
        let points = self.fit.points.iter();
        let points =
            points.filter_map(|it| Some(Point::at(it.n as f64, self.constant * it.value?)));
        let sign = match self.place {
            Place::Above | Place::Loose => "≤\u{a0}",
            Place::Below => "≥\u{a0}",
            _ => "",
        };
        let label = Text::multiple(
            Text::from(sign) + two_digits(self.constant),
            &self.fit.bound,
        );
        Curve::new(
            label,
            style.in_panel(self.line.style.panel),
            points.collect(),
        )
        .formed(Form::Guide)
    }

    /// The least goes first: a claim's line must clear all its series, and any other goes to the
    /// series that it suits best.
    fn priority(&self) -> (u8, f64) {
        match self.place {
            Place::Crossed => (0, 0.0),
            Place::Above => (1, -self.constant),
            Place::Below => (2, self.constant),
            Place::Fitted | Place::Loose => (3, self.misfit()),
        }
    }

    fn misfit(&self) -> f64 {
        self.fit.drift.map_or(f64::INFINITY, f64::abs)
    }
}

/// Draws each bound once, and returns the caption's sentences on them.
fn add_grey_guides<'a>(
    subject: &'a Subject,
    bounds: &[&Bound],
    measured: &[Curve],
    guides: &mut Vec<Curve>,
    drawn: &mut Vec<Guide<'a>>,
) -> Text {
    let (mut shown, mut hidden) = (Vec::new(), Vec::new());
    let best = |bound: &&Bound| {
        let all = Guide::all(subject, bound);
        all.min_by(|a, b| {
            a.priority()
                .partial_cmp(&b.priority())
                .unwrap_or(Ordering::Equal)
        })
    };
    let mut candidates = Vec::from_iter(bounds.iter().filter_map(best));
    candidates.sort_by(|a, b| a.misfit().total_cmp(&b.misfit()));
    candidates.sort_by_key(|guide| guide.priority().0);
    for guide in candidates {
        let style = Style::guide(shown.len());
        let (curve, bound) = (guide.curve(style), Text::bound(&guide.fit.bound));
        // A claim's line and the only line are drawn even where the means run along them.
        let is_optional = guide.place == Place::Fitted && !guides.is_empty();
        let joined = (measured.iter()).filter(|it| is_optional && it.style.line.is_some());
        let is_hidden = (guides.iter().chain(joined)).any(|other| covers(other, &curve));
        if is_hidden && subject.settings().guides.is_none() {
            hidden.push(bound);
        } else {
            shown.push(bound + " by " + guide.line.label.clone());
            guides.push(curve);
            guides.extend(guide.copies(subject).iter().map(|copy| copy.curve(style)));
            drawn.push(guide);
        }
    }
    let sentence = |start: &str, parts: Vec<Text>| match parts.is_empty() {
        true => Text::default(),
        false => Text::from(start) + Text::join(parts, "; ") + ".",
    };
    sentence(" Grey lines are bounds, each placed by one series: ", shown)
        + sentence(" Not drawn, since another line would hide them: ", hidden)
}

/// Whether a line stays within a thirtieth of its own rise from another.
fn covers(drawn: &Curve, new: &Curve) -> bool {
    let gap = |a: &Point, b: &Point| libm::log(a.y / b.y).abs();
    let ends = new.points.first().zip(new.points.last());
    let rise = ends.map_or(0.0, |(first, last)| gap(first, last));
    let near = |point: &Point| {
        drawn
            .points
            .iter()
            .any(|it| it.x == point.x && gap(it, point) < rise / 30.0)
    };
    drawn.style.panel == new.style.panel && new.points.iter().all(near)
}
