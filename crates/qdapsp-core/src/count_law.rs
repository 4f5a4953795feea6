//! Laws of a count, one step at a time, so that no tail is cut off.

/// The law of a whole number X ≥ 0.
#[derive(Clone, Debug)]
pub(crate) struct CountLaw {
    /// The first values of [`goes_on`](Self::goes_on).
    table: Vec<f64>,
    /// Beyond the table, the law goes on as a Poisson law with this mean.
    tail_mean: f64,
}

impl CountLaw {
    pub(crate) fn poisson(mean: f64) -> Self {
        const TABULATED: usize = 12;
        Self {
            table: (0..TABULATED)
                .map(|count| poisson_goes_on(mean, count))
                .collect(),
            tail_mean: mean,
        }
    }

    /// X < `limit`, with probability proportional to (X + 1)^−`power`.
    pub(crate) fn power(power: f64, limit: usize) -> Self {
        let (mut table, mut beyond) = (vec![0.0; limit], 0.0);
        for count in (0..limit).rev() {
            let from_here = beyond + libm::pow((count + 1) as f64, -power);
            if beyond > 0.0 {
                table[count] = beyond / from_here;
            }
            beyond = from_here;
        }
        Self {
            table,
            tail_mean: 0.0,
        }
    }

    /// P(X > count | X ≥ count).
    #[inline]
    pub(crate) fn goes_on(&self, count: usize) -> f64 {
        self.table
            .get(count)
            .copied()
            .unwrap_or_else(|| poisson_goes_on(self.tail_mean, count))
    }
}

/// Sums P(X > count) / P(X = count). All terms are positive, so no digits cancel.
fn poisson_goes_on(mean: f64, count: usize) -> f64 {
    let (mut odds, mut term) = (0.0, 1.0);
    for next in count + 1.. {
        term *= mean / next as f64;
        if odds + term == odds {
            break;
        }
        odds += term;
    }
    odds / (1.0 + odds)
}
