//! Colours, markers and dashes.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Colour(pub u8, pub u8, pub u8);

impl Colour {
    pub(crate) const BLACK: Self = Self(0, 0, 0);
    pub(crate) const WHITE: Self = Self(255, 255, 255);
    pub(crate) const GRID: Self = Self(222, 222, 222);
    pub(crate) const FINE_GRID: Self = Self(236, 236, 236);
    pub(crate) const GREY: Self = Self(95, 95, 95);
    // Okabe and Ito's palette for colour-blind readers, without its yellow.
    pub(crate) const VERMILION: Self = Self(213, 94, 0);
    pub(crate) const BLUE: Self = Self(0, 114, 178);
    const GREEN: Self = Self(0, 158, 115);
    const PURPLE: Self = Self(204, 121, 167);
    const ORANGE: Self = Self(230, 159, 0);
    const SKY: Self = Self(86, 180, 233);

    /// Viridis from light at 0 to dark at 1, which keeps its order in grey.
    pub(crate) fn ordered(share: f64) -> Self {
        const STOPS: [Colour; 5] = [
            Colour(253, 231, 37),
            Colour(94, 201, 98),
            Colour(33, 145, 140),
            Colour(59, 82, 139),
            Colour(68, 1, 84),
        ];
        let stop = ((share * 4.0) as usize).min(3);
        STOPS[stop].towards(STOPS[stop + 1], share * 4.0 - stop as f64)
    }

    pub(crate) fn towards(self, other: Self, share: f64) -> Self {
        let mix =
            |a: u8, b: u8| (f64::from(a) * (1.0 - share) + f64::from(b) * share).round() as u8;
        Self(
            mix(self.0, other.0),
            mix(self.1, other.1),
            mix(self.2, other.2),
        )
    }

    pub(crate) fn hex(self) -> String {
        format!("{:02X}{:02X}{:02X}", self.0, self.1, self.2)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    /// Small enough for many curves side by side.
    Dot,
    Circle,
    Square,
    Triangle,
    Diamond,
    Wedge,
    Pentagon,
    /// Marks what the budget cut short.
    Cross,
    /// Circles something that stays visible inside it.
    Ring,
}

impl Shape {
    /// In points, such that all shapes look equally heavy.
    pub(crate) fn radius(self) -> f64 {
        match self {
            Self::Dot => 1.0,
            Self::Circle => 1.6,
            Self::Square => 1.4,
            Self::Triangle | Self::Wedge | Self::Diamond => 2.1,
            Self::Pentagon => 1.85,
            Self::Cross => 2.8,
            Self::Ring => 3.6,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Marker {
    pub shape: Shape,
    pub hollow: bool,
}

/// Lengths in points that are drawn and skipped in turn. None at all make a solid line.
pub(crate) type Dash = &'static [f64];

pub(crate) const DASHES: [Dash; 6] = [
    &[],
    &[4.0, 1.6],
    &[4.0, 1.3, 1.0, 1.3],
    &[1.0, 1.2],
    &[7.0, 2.0],
    &[3.0, 1.2, 1.0, 1.2, 1.0, 1.2],
];

/// How a curve is told from the others.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Style {
    pub colour: Colour,
    pub marker: Option<Marker>,
    pub line: Option<Dash>,
    /// Of the line, in points.
    pub width: f64,
    /// Many series are told apart by their panels as well as by their ink.
    pub panel: usize,
}

impl Style {
    /// The first twelve differ in their markers alone, and the first 72 in marker or dash.
    pub(crate) fn numbered(number: usize) -> Self {
        use Shape::*;
        const SHAPES: [Shape; 6] = [Circle, Square, Triangle, Diamond, Wedge, Pentagon];
        const COLOURS: [Colour; 7] = [
            Colour::VERMILION,
            Colour::BLUE,
            Colour::GREEN,
            Colour::PURPLE,
            Colour::ORANGE,
            Colour::BLACK,
            Colour::SKY,
        ];
        Self {
            colour: COLOURS[number % COLOURS.len()],
            marker: Some(Marker {
                shape: SHAPES[number % 6],
                hollow: number / 6 % 2 == 1,
            }),
            line: Some(DASHES[(number + number / 12) % 6]),
            width: 0.8,
            panel: 0,
        }
    }

    /// For curves that differ by their place on a colour scale alone.
    pub(crate) fn one_of_many() -> Self {
        let (shape, hollow) = (Shape::Dot, false);
        Self {
            marker: Some(Marker { shape, hollow }),
            ..Self::numbered(0)
        }
    }

    /// A grey line that is no measurement.
    pub(crate) fn guide(number: usize) -> Self {
        const ORDER: [usize; 6] = [3, 4, 0, 5, 1, 2];
        Self {
            colour: Colour::GREY,
            marker: None,
            line: Some(DASHES[ORDER[number % 6]]),
            width: 0.5 + 0.4 * (number / 6) as f64,
            panel: 0,
        }
    }

    pub(crate) fn area(colour: Colour) -> Self {
        Self {
            colour,
            line: None,
            ..Self::guide(0)
        }
    }

    /// Points at something in a heat map.
    pub(crate) fn ring() -> Self {
        let (shape, hollow) = (Shape::Ring, true);
        Self {
            marker: Some(Marker { shape, hollow }),
            ..Self::area(Colour(228, 26, 28))
        }
    }

    pub(crate) fn in_panel(self, panel: usize) -> Self {
        Self { panel, ..self }
    }

    pub(crate) fn markers_only(self) -> Self {
        Self { line: None, ..self }
    }

    pub(crate) fn line_only(self) -> Self {
        Self {
            marker: None,
            ..self
        }
    }

    pub(crate) fn censored(self) -> Self {
        let marker = Some(Marker {
            shape: Shape::Cross,
            hollow: true,
        });
        Self {
            marker,
            ..self.markers_only()
        }
    }

    /// A broad, pale line, for a second quantity of the same series.
    pub(crate) fn pale(self) -> Self {
        Self {
            colour: self.colour.towards(Colour::WHITE, 0.6),
            width: 1.8,
            ..self.line_only()
        }
    }
}
