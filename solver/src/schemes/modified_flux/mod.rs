//! A first-order scheme applied to the flux f + g̃/λ, where g̃ is chosen to cancel its viscosity.

pub mod harten;
pub mod osher_tadmor;

use crate::simd::{Reals, Rows, Tile, minmod};

/// g̃ in each cell: half the minmod of `excess`, which is (Q − ν²)Δu, at its two faces.
#[inline(always)]
fn correction<'a, const N: usize>(tile: &Tile<'a>, excess: impl Fn(usize) -> Reals<N>) -> Rows<'a, N> {
    let excess = tile.map(excess);
    tile.map(move |j| 0.5 * minmod(excess.at(j - 1), excess.at(j)))
}
