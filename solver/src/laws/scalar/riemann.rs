//! The Riemann problem for any scalar flux.

use super::{Flux, Scalar};
use crate::calculus::root;
use alloc::vec::Vec;

impl Scalar {
    /// The states within a range at which a typed flux changes its branch, in rising order.
    pub fn corners(&self, range: [f64; 2]) -> Vec<f64> {
        if let Flux::Typed(formulas) = &self.flux { formulas[0].breaks(range, 2) } else { Vec::new() }
    }

    /// Visits, in rising order, the states inside a range at which f′ crosses `speed`, and says of each whether
    /// f′ is rising there.
    pub fn crossings(&self, range: [f64; 2], speed: f64, visit: &mut dyn FnMut(f64, bool)) {
        let (mut from, mut below) = (range[0], self.speed(range[0]) < speed);
        let last = [range[1], self.speed(range[1])];
        for &[to, speed_there] in self.inflections(range).iter().chain([&last]) {
            if below != (speed_there < speed) {
                let state = match self.flux {
                    Flux::Quadratic { linear, square } => {
                        ((speed - linear) / (2.0 * square)).max(from).min(to)
                    }
                    Flux::Typed(_) => root(&|u| self.speed(u) - speed, from, to),
                };
                visit(state, below);
                below = !below;
            }
            from = to;
        }
    }

    /// The entropy solution at x/t = `speed`: between the two states, the one with the least f(u) − speed·u if
    /// they rise, and the greatest if they fall.
    pub fn riemann(&self, left: f64, right: f64, speed: f64) -> f64 {
        let rising = left < right;
        let mut best = (f64::INFINITY, left);
        let mut consider = |u: f64| {
            let cost = (self.f(u) - speed * u) * if rising { 1.0 } else { -1.0 };
            if cost < best.0 {
                best = (cost, u);
            }
        };
        // Only local optima compete. Near the edge of a fan, rounding would let an end state win wrongly.
        if self.speed(left) >= speed {
            consider(left);
        }
        if self.speed(right) < speed {
            consider(right);
        }
        self.crossings([left.min(right), left.max(right)], speed, &mut |u, upwards| {
            if upwards == rising {
                consider(u);
            }
        });
        best.1
    }
}
