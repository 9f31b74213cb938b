//! Takes one step of any scheme: sweeps its flux over the grid, updates the cells, and checks the result.

mod boundary;
mod cells;
mod grid;
mod safeguard;
mod stage;

pub use boundary::{BOUNDARIES, Boundary, Entering, Surroundings};
pub use cells::{Cells, GHOSTS, Stretch};
pub use grid::{Grid, Placement, Sites};
pub use safeguard::Safeguarded;
pub use stage::Moment;

use crate::error::Cause;
use crate::laws::{Extent, Law};
use crate::schemes::Method;
use crate::simd::Scratch;
use alloc::{sync::Arc, vec::Vec};

/// The first cell that failed, and how.
pub type Fault = (usize, Cause);

/// Told of each stage's face fluxes, with the stage's number and weight.
pub type Witness<'a, const N: usize> = &'a mut dyn FnMut(usize, f64, &Cells<N>);

/// A state, with the law and the method that move it.
#[derive(Clone)]
pub struct Run<L, const N: usize> {
    pub law: L,
    pub method: Arc<Method<L, N>>,
    /// Its ghost cells are always filled.
    pub state: Cells<N>,
    pub extent: Extent,
    pub fastest: f64,
    pub safeguarded: Option<Safeguarded>,
    boundary: [Boundary; 2],
    /// Values smaller than these are set to zero, long before they turn subnormal and slow the processor down.
    negligible: [f64; N],
    scratch_rows: usize,
    workspace: Lazy<Workspace<N>>,
}

/// Everything that a step writes to, so that it allocates nothing.
struct Workspace<const N: usize> {
    scratch: Scratch,
    flux: Cells<N>,
    next: Cells<N>,
    /// The result of the stage before, for methods that have several.
    staged: Option<Cells<N>>,
    implicit: Vec<f64>,
}

/// Made when first needed, and left out of a copy.
struct Lazy<T>(Option<T>);

impl<T> Clone for Lazy<T> {
    fn clone(&self) -> Self {
        Self(None)
    }
}

/// Enough for the hungriest scheme and the analysis of it. The property tests run out if it is not.
const ROWS_PER_FIELD: usize = 48;

impl<L: Law<N>, const N: usize> Run<L, N> {
    pub fn new(
        (mut law, method): (L, Method<L, N>),
        fields: &[Vec<f64>],
        (boundary, entering): ([Boundary; 2], Entering),
        safeguard: bool,
        limiter_rows: usize,
    ) -> Result<Self, Fault> {
        let mut state = Cells::from_fields(fields);
        let mut extent = stage::survey(&law, &state)?;
        boundary::fill_ghosts(&mut state, &mut extent, L::PARITY, boundary, entering);
        let largest: [f64; N] =
            core::array::from_fn(|k| fields[k].iter().fold(0.0, |most, u| u.abs().max(most)));
        let fastest = law.fastest(extent);
        // On Euler only the momentum can decay, and density and energy are never touched.
        let scale =
            |k: usize| if N == 1 { largest[0] } else { f64::from(L::PARITY[k] < 0.0) * largest[0] * fastest };
        Ok(Self {
            negligible: core::array::from_fn(|k| 1e-70 * scale(k)),
            scratch_rows: ROWS_PER_FIELD * N + 16 + law.scratch_rows() + limiter_rows,
            safeguarded: safeguard.then(Safeguarded::default),
            method: Arc::new(method),
            workspace: Lazy(None),
            law,
            state,
            extent,
            fastest,
            boundary,
        })
    }

    pub fn scratch(&self) -> Scratch {
        Scratch::new(self.scratch_rows)
    }

    /// Takes one step, or leaves the state as it was.
    pub fn advance(&mut self, moment: &Moment, witness: Witness<N>) -> Result<(), Fault> {
        let cells = self.state.len();
        let mut work = self.workspace.0.take().unwrap_or_else(|| Workspace {
            scratch: self.scratch(),
            flux: Cells::new(cells),
            next: Cells::new(cells),
            staged: (self.method.stages.len() > 1).then(|| Cells::new(cells)),
            implicit: Vec::new(),
        });
        let mut mended = Vec::new();
        let mut outcome = self.stages(&mut work, moment, &mut mended, witness);
        if outcome.is_err() && self.safeguarded.is_some() {
            outcome = self.fall_back(&mut work, moment, &mut mended, witness);
        }
        if let Ok(extent) = outcome {
            core::mem::swap(&mut self.state, &mut work.next);
            (self.extent, self.fastest) = (extent, self.law.fastest(extent));
            if let Some(record) = &mut self.safeguarded {
                record.note(mended);
            }
        }
        self.workspace.0 = Some(work);
        outcome.map(|_| ())
    }
}
