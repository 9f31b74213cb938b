//! What a run shows of its scheme. All of it is written once, against the face flux, so it works for every scheme.

mod convergence;
mod diagnostics;
mod entropy;
mod faces;
mod fourier;
mod preview;
mod printed;
mod reconstruction;

pub use convergence::{Ladder, Rung};
pub use diagnostics::{Diagnostics, Norms};
pub use entropy::FaceFlux;
pub use faces::{Faces, Region};
pub use fourier::Fourier;
pub use printed::Printed;
pub use reconstruction::Reconstruction;
