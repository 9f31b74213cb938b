//! A run of one scheme on one problem.

mod clock;
mod reading;
mod resample;
mod start;

use crate::exact::Exact;
use crate::laws::{Euler, Scalar};
use crate::limiters::Limiter;
use crate::run::{Grid, Run};
use crate::schemes::Scheme;
use crate::setup::{Problem, Setup};
use alloc::{string::String, sync::Arc, vec::Vec};
use clock::Clock;
pub(crate) use clock::Pace;
pub use start::reference_cells;

/// A run of one scheme on one problem. It is deterministic, and a clone shares the state until one of the two
/// takes a step, so clones make good checkpoints.
#[derive(Clone)]
pub struct Simulation {
    pub(crate) problem: Arc<Problem>,
    pub(crate) choices: Arc<Choices>,
    pub(crate) grid: Grid,
    pub(crate) run: AnyRun,
    clock: Clock,
    /// The exact solution, and the time up to which it serves.
    exact: (Arc<Exact>, f64),
}

/// The scheme, as it was set up.
pub(crate) struct Choices {
    pub scheme: &'static Scheme,
    /// Its keys, with the defaults filled in.
    pub setup: Setup,
    pub limiter: Option<Limiter>,
    pub pace: Pace,
    /// How many steps one update stands for.
    pub steps: u8,
    /// The fastest speed at the start.
    first_speed: f64,
    warnings: Vec<String>,
}

#[derive(Clone)]
pub(crate) enum AnyRun {
    Scalar(Run<Scalar, 1>),
    Euler(Run<Euler, 3>),
}

/// Evaluates one expression for either kind of run.
macro_rules! with_run {
    ($any:expr, $run:ident => $body:expr) => {
        match $any {
            $crate::simulation::AnyRun::Scalar($run) => $body,
            $crate::simulation::AnyRun::Euler($run) => $body,
        }
    };
}
pub(crate) use with_run;

impl core::fmt::Debug for Simulation {
    fn fmt(&self, formatter: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        let (scheme, equation) = (self.choices.scheme.id, self.problem.equation.id);
        write!(formatter, "Simulation({scheme} on {equation}, {} cells, t = {})", self.cells(), self.time())
    }
}
