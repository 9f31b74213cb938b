//! Totals, variation, extrema and errors.

use crate::calculus::sqrt;
use crate::laws::Field;
use crate::record::record;
use crate::simulation::Simulation;
use crate::sliced::{PIECE, finish, in_pieces};

/// The size of an error.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Norms {
    /// Δx·Σ|e|.
    pub l1: f64,
    /// √(Δx·Σe²).
    pub l2: f64,
    /// max|e|.
    pub linf: f64,
}

impl Norms {
    /// The norms of the difference between two arrays of cell values.
    pub fn between(values: &[f64], truth: &[f64], dx: f64) -> Self {
        finish(Self::in_slices(values, truth, dx))
    }

    pub(crate) async fn in_slices(values: &[f64], truth: &[f64], dx: f64) -> Self {
        let (count, error) = (values.len().min(truth.len()), |j: usize| (values[j] - truth[j]).abs());
        let (mut linf, mut sum, mut squares) = (0.0, Sum::default(), Sum::default());
        in_pieces(count, PIECE, &mut |piece| {
            for error in piece.map(error) {
                sum.add(error);
                linf = if error > linf { error } else { linf };
            }
        })
        .await;
        // Scaled, so that the squares neither overflow nor vanish.
        let scale = linf.max(f64::MIN_POSITIVE);
        in_pieces(count, PIECE, &mut |piece| {
            piece.map(|j| error(j) / scale).for_each(|e| squares.add(e * e))
        })
        .await;
        Self { l1: dx * sum.total, l2: scale * sqrt(dx * squares.total), linf }
    }
}

record! {
    /// A field's state in a few numbers.
    Diagnostics {
        /// Δx·Σ.
        total: f64,
        /// The least value.
        min: f64,
        /// The greatest value.
        max: f64,
        /// Σ|Δu|, with the jump between the ends if they are joined.
        total_variation: f64,
        /// The number of peaks and troughs. A plateau counts once, and ripples of rounding not at all.
        extrema: usize,
        /// The error, where an exact solution is known.
        error: Option<Norms>,
    }
}

/// With Kahan's compensation, so that a million cells show conservation to rounding too.
#[derive(Default)]
struct Sum {
    total: f64,
    excess: f64,
}

impl Sum {
    #[inline(always)]
    fn add(&mut self, value: f64) {
        let (added, before) = (value - self.excess, self.total);
        self.total += added;
        self.excess = if self.total.is_finite() { (self.total - before) - added } else { 0.0 };
    }
}

/// How often values turn back by more than `ripple`.
struct Turns {
    ripple: f64,
    count: usize,
    trend: f64,
    extreme: f64,
}

impl Turns {
    #[inline(always)]
    fn follow(&mut self, value: f64) {
        let change = value - self.extreme;
        if self.trend * change > 0.0 {
            self.extreme = value;
        } else if change.abs() > self.ripple {
            self.count += usize::from(self.trend != 0.0);
            (self.trend, self.extreme) = (change.signum(), value);
        }
    }
}

impl Simulation {
    /// A field's total, range, variation and extrema, and its error.
    pub fn diagnostics(&self, field: Field) -> Diagnostics {
        let error = self
            .exact(field, self.time())
            .map(|exact| Norms::between(&self.field(field), &exact, self.grid.dx()));
        Diagnostics { error, ..self.summary(field) }
    }

    /// [`Self::diagnostics`] without the error, cheap enough to take at every step.
    pub fn summary(&self, field: Field) -> Diagnostics {
        finish(self.summary_in_slices(field))
    }

    pub(crate) async fn summary_in_slices(&self, field: Field) -> Diagnostics {
        let (values, cells) = (self.field_in_slices(field).await, self.cells());
        let (mut total, mut min, mut max, mut top) = (Sum::default(), f64::INFINITY, f64::NEG_INFINITY, 0);
        in_pieces(cells, PIECE, &mut |piece| {
            for (j, &value) in piece.clone().zip(&values[piece]) {
                total.add(value);
                min = if value < min { value } else { min };
                (max, top) = if value > max { (value, j) } else { (max, top) };
            }
        })
        .await;
        // A periodic field is followed once around, from its highest peak and back to it.
        let (first, jumps) = if self.is_periodic() { (top, cells) } else { (0, cells - 1) };
        let (mut before, mut variation, ripple) = (values[first], Sum::default(), 1e-12 * max.max(-min));
        let mut turns = Turns { ripple, count: 0, trend: 0.0, extreme: before };
        in_pieces(jumps, PIECE, &mut |piece| {
            for value in
                piece.map(|jump| first + jump + 1).map(|j| values[if j < cells { j } else { j - cells }])
            {
                variation.add((value - before).abs());
                turns.follow(value);
                before = value;
            }
        })
        .await;
        let extrema = turns.count + usize::from(self.is_periodic() && max - min > ripple);
        Diagnostics {
            total: self.dx() * total.total,
            min,
            max,
            total_variation: variation.total,
            extrema,
            error: None,
        }
    }

    /// Δx·Σ u²/2; or on Euler, Δx·Σ −ρs. With nothing flowing in, the true solution's never rises.
    pub fn total_entropy(&self) -> f64 {
        finish(self.total_entropy_in_slices())
    }

    pub(crate) async fn total_entropy_in_slices(&self) -> f64 {
        let (factor, fields) =
            if self.is_euler() { (-1.0, [Field::Density, Field::Entropy]) } else { (0.5, [Field::U; 2]) };
        let (a, b) = (self.field_in_slices(fields[0]).await, self.field_in_slices(fields[1]).await);
        let mut sum = Sum::default();
        in_pieces(self.cells(), PIECE, &mut |piece| piece.for_each(|j| sum.add(a[j] * b[j]))).await;
        factor * self.dx() * sum.total
    }
}
