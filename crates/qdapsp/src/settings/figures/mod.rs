//! Which figures a suite wants, and how they look.

mod typeset;

use std::collections::BTreeMap;
use std::fmt;
use std::marker::PhantomData;
use std::ops::RangeInclusive;

use serde::de::{Error, MapAccess, Visitor, value::MapAccessDeserializer};
use serde::{Deserialize, Deserializer, Serialize};

use super::Bound;
pub(crate) use typeset::{Piece, Typeset};

/// A suite's `[figures]` table, or an experiment's `figures`.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct FigureSettings {
    pub width: Option<Length>,
    pub height: Option<Length>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub font: Option<Typeface>,
    /// Of the axis labels, in points.
    #[serde(deserialize_with = "font_size")]
    pub font_size: Option<f64>,
    #[serde(deserialize_with = "dpi")]
    pub dpi: Option<f64>,
    pub kinds: Option<Vec<FigureKind>>,
    pub formats: Option<Vec<FigureFormat>>,
    /// The size that figures of one size show.
    pub n: Option<usize>,
    /// The fitted bounds to draw.
    pub guides: Option<Vec<Bound>>,
    /// Names to print, by a series' label or its algorithm.
    pub labels: BTreeMap<String, String>,
    #[serde(deserialize_with = "by_kind")]
    pub title: BTreeMap<FigureKind, String>,
    #[serde(deserialize_with = "by_kind")]
    pub x_label: BTreeMap<FigureKind, String>,
    #[serde(deserialize_with = "by_kind")]
    pub y_label: BTreeMap<FigureKind, String>,
    #[serde(skip_serializing_if = "TypesetLabels::is_empty")]
    pub typeset: TypesetLabels,
}

/// The four kinds of label again, with formulas. They take the place of the plain ones.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(
    default,
    deny_unknown_fields,
    expecting = "a table, as in typeset.title.scaling = '$n^2$'"
)]
pub(crate) struct TypesetLabels {
    pub labels: BTreeMap<String, Typeset>,
    #[serde(deserialize_with = "by_kind")]
    pub title: BTreeMap<FigureKind, Typeset>,
    #[serde(deserialize_with = "by_kind")]
    pub x_label: BTreeMap<FigureKind, Typeset>,
    #[serde(deserialize_with = "by_kind")]
    pub y_label: BTreeMap<FigureKind, Typeset>,
}

impl TypesetLabels {
    fn is_empty(&self) -> bool {
        *self == Self::default()
    }
}

/// An experiment's own label, plain or not, takes the place of its suite's typeset one.
fn overridden<K: Ord>(
    mut suite: BTreeMap<K, Typeset>,
    plain: &BTreeMap<K, String>,
    typeset: BTreeMap<K, Typeset>,
) -> BTreeMap<K, Typeset> {
    suite.retain(|key, _| !plain.contains_key(key));
    suite.extend(typeset);
    suite
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Typeface {
    #[default]
    #[serde(alias = "sans-serif")]
    Sans,
    Serif,
}

impl FigureSettings {
    /// These settings, with the suite's in place of whatever is not set.
    pub(crate) fn or(self, suite: &Self) -> Self {
        let suite = suite.clone();
        let (own, shared) = (self.typeset, suite.typeset);
        Self {
            typeset: TypesetLabels {
                labels: overridden(shared.labels, &self.labels, own.labels),
                title: overridden(shared.title, &self.title, own.title),
                x_label: overridden(shared.x_label, &self.x_label, own.x_label),
                y_label: overridden(shared.y_label, &self.y_label, own.y_label),
            },
            font: self.font.or(suite.font),
            width: self.width.or(suite.width),
            height: self.height.or(suite.height),
            font_size: self.font_size.or(suite.font_size),
            dpi: self.dpi.or(suite.dpi),
            kinds: self.kinds.or(suite.kinds),
            formats: self.formats.or(suite.formats),
            n: self.n.or(suite.n),
            guides: self.guides.or(suite.guides),
            labels: suite.labels.into_iter().chain(self.labels).collect(),
            title: suite.title.into_iter().chain(self.title).collect(),
            x_label: suite.x_label.into_iter().chain(self.x_label).collect(),
            y_label: suite.y_label.into_iter().chain(self.y_label).collect(),
        }
    }

    pub(crate) fn wants_kind(&self, kind: FigureKind) -> bool {
        self.kinds.as_ref().is_none_or(|all| all.contains(&kind))
    }

    pub(crate) fn wants_format(&self, format: FigureFormat) -> bool {
        let formats = self.formats.as_ref();
        formats.is_none_or(|all| all.contains(&format))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum FigureKind {
    Scaling,
    Ratio,
    Exponent,
    Distribution,
    Sweep,
    Best,
    Against,
    Progress,
    Phases,
    Archive,
    /// Of the whole suite, unlike the others.
    Claims,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum FigureFormat {
    Svg,
    Pdf,
    Png,
    Tex,
}

/// A printed length such as `"84mm"`, kept as it was typed.
#[derive(Clone, Debug, Serialize)]
#[serde(transparent)]
pub(crate) struct Length {
    text: String,
    /// In 72nds of an inch, the unit of SVG and PDF.
    #[serde(skip)]
    pub points: f64,
}

impl<'de> Deserialize<'de> for Length {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        const REMEDY: &str = "write a length from 4cm to 50cm in quotes, as \"84mm\", \"8.4cm\", \"3.3in\" or \"240pt\"";
        // TeX's point, so that the value of \columnwidth can be copied.
        const PER_INCH: [(&str, f64); 4] = [("mm", 25.4), ("cm", 2.54), ("in", 1.0), ("pt", 72.27)];
        let text = String::deserialize(from).map_err(|_| Error::custom(REMEDY))?;
        let inches = PER_INCH.iter().find_map(|(unit, per_inch)| {
            let number: f64 = text.trim().strip_suffix(unit)?.trim().parse().ok()?;
            Some(number / per_inch)
        });
        let usable = inches.filter(|inches| (3.999..=50.001).contains(&(inches * 2.54)));
        let points = 72.0 * usable.ok_or_else(|| Error::custom(REMEDY))?;
        Ok(Self { text, points })
    }
}

fn by_kind<'de, D: Deserializer<'de>, T: Deserialize<'de>>(
    from: D,
) -> Result<BTreeMap<FigureKind, T>, D::Error> {
    struct ByKind<T>(PhantomData<T>);
    impl<'de, T: Deserialize<'de>> Visitor<'de> for ByKind<T> {
        type Value = BTreeMap<FigureKind, T>;

        fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
            out.write_str("a text for each kind of figure, as in title.scaling = \"Growth\"")
        }

        fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<Self::Value, A::Error> {
            Deserialize::deserialize(MapAccessDeserializer::new(map))
        }
    }
    from.deserialize_map(ByKind(PhantomData))
}

fn font_size<'de, D: Deserializer<'de>>(from: D) -> Result<Option<f64>, D::Error> {
    within(from, "font_size", 6.0..=24.0)
}

fn dpi<'de, D: Deserializer<'de>>(from: D) -> Result<Option<f64>, D::Error> {
    within(from, "dpi", 72.0..=1200.0)
}

fn within<'de, D: Deserializer<'de>>(
    from: D,
    key: &str,
    range: RangeInclusive<f64>,
) -> Result<Option<f64>, D::Error> {
    let (least, most) = (range.start(), range.end());
    match Option::<f64>::deserialize(from) {
        Ok(value) if value.is_none_or(|value| range.contains(&value)) => Ok(value),
        _ => Err(Error::custom(format!(
            "`{key}` must be a number from {least} to {most}"
        ))),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parse(text: &str) -> FigureSettings {
        toml::from_str(text).unwrap()
    }

    #[test]
    fn an_experiment_overrides_its_suite_and_survives_the_manifest() {
        let suite = parse("width = '3in'\ndpi = 600\ntitle = { scaling = 'a', ratio = 'b' }");
        let own = parse("width = '144.54 pt'\nkinds = ['ratio']\ntitle.ratio = 'c'");
        let json = serde_json::to_string(&own.or(&suite)).unwrap();
        let merged: FigureSettings = serde_json::from_str(&json).unwrap();
        assert!(merged.wants_kind(FigureKind::Ratio) && !merged.wants_kind(FigureKind::Sweep));
        assert_eq!(merged.dpi, Some(600.0));
        assert_eq!(Vec::from_iter(merged.title.values()), ["a", "c"]);
        assert!((merged.width.unwrap().points - 144.0).abs() < 1e-9);
    }

    #[test]
    fn an_experiment_s_plain_label_overrides_its_suite_s_typeset_one() {
        let suite = parse("typeset.title = { scaling = '$a$', ratio = '$b$' }");
        let json = serde_json::to_string(&parse("title.ratio = 'c'").or(&suite)).unwrap();
        let merged: FigureSettings = serde_json::from_str(&json).unwrap();
        let typeset = Vec::from_iter(merged.typeset.title.into_values().map(String::from));
        assert_eq!(typeset, ["$a$"]);
    }

    #[test]
    fn bad_values_are_refused_with_their_place_and_a_remedy() {
        for (line, remedy) in [
            ("width = 84", "\"84mm\""),
            ("height = '1mm'", "from 4cm"),
            ("width = 'NaNcm'", "from 4cm"),
            ("font_size = nan", "from 6 to 24"),
            ("dpi = 5", "from 72 to 1200"),
            ("kinds = ['heat']", "`archive`"),
            ("formats = ['jpg']", "`png`"),
            ("title.time = 'x'", "`scaling`"),
            ("title = 'x'", "title.scaling"),
            ("font = 'times'", "`serif`"),
            ("typeset = true", "typeset.title.scaling"),
            ("typeset.title.ratio = '$n'", "closing `$`"),
            ("colour = 1", "`width`"),
        ] {
            let error = toml::from_str::<FigureSettings>(&format!("n = 8\n{line}")).unwrap_err();
            let message = error.to_string();
            assert!(
                message.contains("line 2") && message.contains(remedy),
                "{message}"
            );
        }
    }
}
