//! Roots, peaks and integrals of a function of one variable.

mod quadrature;
mod search;

pub use quadrature::{gauss_mean, short_gauss_mean, subdivide};
pub use search::{peaks, root};

use crate::simd::Reals;

/// The processor's own square root. On WebAssembly, libm's is worked out in integers, and is many times slower.
#[inline(always)]
pub fn sqrt(value: f64) -> f64 {
    Reals::<1>::from(value).sqrt().pair()[0]
}

/// The point at `fraction` of the way from `from` to `to`.
pub fn between(from: f64, to: f64, fraction: f64) -> f64 {
    from + (to - from) * fraction
}

/// The least and the greatest of some values. NaN is passed over.
pub fn bounds(values: &[f64]) -> [f64; 2] {
    values.iter().fold([f64::INFINITY, f64::NEG_INFINITY], |[low, high], &v| [low.min(v), high.max(v)])
}
