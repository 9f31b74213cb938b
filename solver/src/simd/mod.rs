//! The two types that every hot loop is written in.
//!
//! [`Reals`] holds a quantity at two neighbouring points, so that a formula reads as it does on paper and
//! runs on SIMD. A [`Tile`] is a short stretch of the grid, over which a scheme computes one [`Rows`] after
//! another while all of them stay in the processor's nearest cache.

mod reals;
mod tile;

pub use reals::{Mask, Reals, minmod};
pub use tile::{LEAD, MARGIN, Rows, SPAN, STRIDE, Scratch, Sides, Storage, Tile};
