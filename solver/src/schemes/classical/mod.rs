//! Second-order schemes with no limiter. All of them oscillate at a jump.

mod block_tridiagonal;
pub mod implicit;
pub mod lax_wendroff;
pub mod maccormack;
