//! Three-point schemes. Most lend their flux to a scheme of higher order.

pub mod centred;
pub mod glimm;
pub mod godunov;
pub mod hll;
pub mod hllc;
pub mod roe;
pub mod rusanov;
pub mod steger_warming;
pub mod upwind;

use super::Scheme;

const FIRST_ORDER: Scheme = Scheme { order: 1, tvd: true, ..Scheme::USUAL };
