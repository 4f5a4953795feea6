//! TSPLIB's distance functions, with its rounding rules.

pub(super) type Coordinates = [f64; 3];

#[derive(Clone, Copy)]
pub(super) struct Metric {
    pub(super) dimensions: usize,
    pub(super) distance: fn(Coordinates, Coordinates) -> f64,
}

pub(super) const METRICS: &str = "EUC_2D, EUC_3D, EXACT_2D, EXACT_3D, CEIL_2D, FLOOR_2D, MAN_2D, MAN_3D, MAX_2D, MAX_3D, GEO or ATT";

impl Metric {
    pub(super) fn named(name: &str) -> Option<Self> {
        let distance: fn(Coordinates, Coordinates) -> f64 = match name {
            "EUC_2D" | "EUC_3D" => |p, q| nearest(squared(p, q).sqrt()),
            "EXACT_2D" | "EXACT_3D" => |p, q| squared(p, q).sqrt(),
            "FLOOR_2D" => |p, q| squared(p, q).sqrt().floor(),
            "CEIL_2D" => |p, q| squared(p, q).sqrt().ceil(),
            "MAN_2D" | "MAN_3D" => |p, q| nearest(gaps(p, q).iter().sum()),
            "MAX_2D" | "MAX_3D" => |p, q| nearest(gaps(p, q).into_iter().fold(0.0, f64::max)),
            "ATT" => |p, q| (squared(p, q) / 10.0).sqrt().ceil(),
            "GEO" => geographical,
            _ => return None,
        };
        let dimensions = if name.ends_with("3D") { 3 } else { 2 };
        Some(Self {
            dimensions,
            distance,
        })
    }
}

fn nearest(distance: f64) -> f64 {
    (distance + 0.5).floor()
}

fn gaps(one: Coordinates, other: Coordinates) -> Coordinates {
    std::array::from_fn(|axis| (one[axis] - other[axis]).abs())
}

fn squared(one: Coordinates, other: Coordinates) -> f64 {
    gaps(one, other).iter().map(|gap| gap * gap).sum()
}

/// Kilometres between points given as latitude and longitude in degrees.minutes. The published
/// optima need the short π, and degrees that are truncated and not rounded.
fn geographical(one: Coordinates, other: Coordinates) -> f64 {
    #[expect(clippy::approx_constant, reason = "the format defines this value")]
    const PI: f64 = 3.141592;
    const EARTH_RADIUS: f64 = 6378.388;
    let radians = |angle: f64| PI * (angle.trunc() + 5.0 * angle.fract() / 3.0) / 180.0;
    let (one, other) = (one.map(radians), other.map(radians));
    let across = libm::cos(one[1] - other[1]);
    let (apart, together) = (libm::cos(one[0] - other[0]), libm::cos(one[0] + other[0]));
    let cosine = 0.5 * ((1.0 + across) * apart - (1.0 - across) * together);
    (EARTH_RADIUS * libm::acos(cosine.clamp(-1.0, 1.0)) + 1.0).floor()
}
