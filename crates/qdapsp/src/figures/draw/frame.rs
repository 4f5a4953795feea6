//! Rectangles on the page, in points from its top left corner.

pub(super) type Place = (f64, f64);

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Frame {
    pub left: f64,
    pub top: f64,
    pub width: f64,
    pub height: f64,
}

impl Frame {
    pub(super) fn right(self) -> f64 {
        self.left + self.width
    }

    pub(super) fn bottom(self) -> f64 {
        self.top + self.height
    }

    /// The point at these shares of the width and the height.
    pub(super) fn at(self, (across, down): (f64, f64)) -> Place {
        (
            self.left + across * self.width,
            self.top + down * self.height,
        )
    }

    pub(super) fn grown(self, by: f64) -> Self {
        Self {
            left: self.left - by,
            top: self.top - by,
            width: self.width + 2.0 * by,
            height: self.height + 2.0 * by,
        }
    }

    pub(super) fn overlaps(self, other: Self) -> bool {
        self.left < other.right()
            && other.left < self.right()
            && self.top < other.bottom()
            && other.top < self.bottom()
    }

    /// Whether a straight stroke enters the rectangle.
    pub(super) fn meets(self, [from, to]: [Place; 2]) -> bool {
        let steps = ((to.0 - from.0).abs() + (to.1 - from.1).abs()) as usize + 1;
        (0..=steps).any(|step| {
            let share = step as f64 / steps as f64;
            (self.left..=self.right()).contains(&(from.0 + share * (to.0 - from.0)))
                && (self.top..=self.bottom()).contains(&(from.1 + share * (to.1 - from.1)))
        })
    }
}
