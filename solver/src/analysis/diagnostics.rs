//! Totals, variation, extrema and errors.

use crate::calculus::bounds;
use crate::laws::Field;
use crate::record::record;
use crate::simulation::Simulation;
use alloc::vec::Vec;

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
        let errors = || values.iter().zip(truth).map(|(value, truth)| (value - truth).abs());
        let linf = errors().fold(0.0, f64::max);
        // Scaled, so that the squares neither overflow nor vanish.
        let scale = linf.max(f64::MIN_POSITIVE);
        let squares = sum(&mut errors().map(|error| (error / scale) * (error / scale)));
        Self { l1: dx * sum(&mut errors()), l2: scale * libm::sqrt(dx * squares), linf }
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
fn sum(values: &mut dyn Iterator<Item = f64>) -> f64 {
    let add = |(sum, excess): (f64, f64), value: f64| {
        let next = sum + (value - excess);
        (next, if next.is_finite() { (next - sum) - (value - excess) } else { 0.0 })
    };
    values.fold((0.0, 0.0), add).0
}

/// How often the values turn back by more than `ripple`.
fn turns(values: &mut dyn Iterator<Item = f64>, ripple: f64) -> usize {
    let (mut turns, mut trend, mut extreme) = (0, 0.0, values.next().unwrap_or(0.0));
    for value in values {
        let change = value - extreme;
        if trend * change > 0.0 {
            extreme = value;
        } else if change.abs() > ripple {
            turns += usize::from(trend != 0.0);
            (trend, extreme) = (change.signum(), value);
        }
    }
    turns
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
        let mut values: Vec<f64> = self.field(field);
        let (total, [min, max]) = (self.grid.dx() * sum(&mut values.iter().copied()), bounds(&values));
        let ripple = 1e-12 * max.max(-min);
        if self.is_periodic() {
            // Once around, from the highest peak and back to it.
            let top = values.iter().position(|&value| value == max).unwrap_or(0);
            values.rotate_left(top);
            values.push(max);
        }
        let total_variation = sum(&mut values.windows(2).map(|pair| (pair[1] - pair[0]).abs()));
        let extrema = turns(&mut values.iter().copied(), ripple)
            + usize::from(self.is_periodic() && max - min > ripple);
        Diagnostics { total, min, max, total_variation, extrema, error: None }
    }

    /// Δx·Σ u²/2; or on Euler, Δx·Σ −ρs. With nothing flowing in, the true solution's never rises.
    pub fn total_entropy(&self) -> f64 {
        let (factor, fields) =
            if self.is_euler() { (-1.0, [Field::Density, Field::Entropy]) } else { (0.5, [Field::U; 2]) };
        let [a, b] = fields.map(|field| self.field(field));
        factor * self.grid.dx() * sum(&mut a.iter().zip(b).map(|(a, b)| a * b))
    }
}
