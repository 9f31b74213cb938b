//! Shock-capturing schemes for one-dimensional conservation laws: scalar laws and Euler's gas dynamics, with their
//! exact solutions and the analysis that explains them. It needs `alloc` but not `std`.
//!
//! ```
//! use fluxscope_solver::{Field, Setup, Simulation};
//!
//! let setup = Setup::new().with("problem", "sod").with("scheme", "sweby").with("limiter", "superbee");
//! let mut run = Simulation::new(&setup)?;
//! run.advance_to(0.2)?;
//! let error = run.diagnostics(Field::Density).error.expect("Sod's tube has an exact solution");
//! assert!(error.l1 < 2e-3);
//! # Ok::<(), fluxscope_solver::Error>(())
//! ```
//!
//! [`catalog()`] lists every scheme, limiter and problem, with its options. The feature `serde` makes the results
//! serialisable.

#![no_std]
#![forbid(unsafe_code)]
#![warn(missing_docs)]

extern crate alloc;

mod analysis;
mod calculus;
mod catalog;
mod error;
mod exact;
mod formula;
mod laws;
mod limiters;
mod record;
mod run;
mod schemes;
mod setup;
mod simd;
mod simulation;
#[doc(hidden)]
pub mod sliced;

pub use analysis::{
    Diagnostics, FaceFlux, Faces, Fourier, Ladder, Norms, Printed, Reconstruction, Region, Rung,
};
pub use catalog::{
    BoundaryInfo, Catalog, EquationInfo, FieldInfo, LimiterInfo, ProblemInfo, SchemeInfo, catalog,
};
pub use error::{Cause, Error};
pub use exact::{Wave, WaveFan, WaveKind};
pub use laws::Field;
pub use limiters::{Limiter, Verdict};
pub use run::Safeguarded;
pub use setup::{OptionInfo, OptionKind, Setup, Value};
pub use simulation::Simulation;

/// Runs the manual's Rust sample as a doctest.
#[cfg(doctest)]
#[doc = include_str!("../../docs/api.md")]
struct Manual;
