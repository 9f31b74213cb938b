//! Redoes a failed step with Rusanov's flux, at as few faces as will do. Only fluxes are replaced, so the step
//! still conserves; and none of this runs unless a step has failed.

use super::boundary::fill_ghosts;
use super::stage::is_sound;
use super::{Boundary, Cells, Fault, Moment, Run, Witness, Workspace};
use crate::laws::{Extent, Law};
use crate::schemes::rusanov_flux;
use crate::simd::{Scratch, Sides};
use alloc::{vec, vec::Vec};

/// Where the safeguard has acted.
#[derive(Clone, Debug, Default)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Safeguarded {
    /// How many faces it has mended, added up over all steps.
    pub count: u64,
    /// The faces that it mended in the last step. Face i is left of cell i.
    pub faces: Vec<usize>,
}

impl Safeguarded {
    pub(super) fn note(&mut self, mut faces: Vec<usize>) {
        faces.sort_unstable();
        faces.dedup();
        self.count += faces.len() as u64;
        self.faces = faces;
    }
}

impl<L: Law<N>, const N: usize> Run<L, N> {
    fn rusanov(&self, scratch: &mut Scratch, moment: &Moment, u: &Cells<N>, flux: &mut Cells<N>) {
        self.sweep(
            &|tile, law, u| rusanov_flux(tile, law, Sides::of_cells(u)).into(),
            scratch,
            moment,
            u,
            flux,
        );
    }

    /// Replaces the fluxes around each failed cell of a stage. That may fail a neighbour, so it is repeated.
    pub(super) fn mend(
        &self,
        (scratch, flux, next): (&mut Scratch, &mut Cells<N>, &mut Cells<N>),
        moment: &Moment,
        weight: f64,
        input: &Cells<N>,
        mended: &mut Vec<usize>,
    ) -> Result<Extent, Fault> {
        let cells = input.len();
        let (mut safe, mut replaced) = (Cells::new(cells), vec![false; cells + 1]);
        self.rusanov(scratch, moment, input, &mut safe);
        loop {
            let before = mended.len();
            for face in (0..cells).filter(|&j| !is_sound(&self.law, next, j)).flat_map(|j| [j, j + 1]) {
                let wraps = self.boundary[0] == Boundary::Periodic && face % cells == 0;
                for face in [face, if wraps { cells - face } else { face }] {
                    if !core::mem::replace(&mut replaced[face], true) {
                        flux.set(face as isize, safe.get(face as isize));
                        mended.push(face);
                    }
                }
            }
            let outcome = self.update(moment, weight, input, flux, next);
            if outcome.is_ok() || mended.len() == before {
                return outcome;
            }
        }
    }

    /// One plain Rusanov step in place of the whole step: for a scheme without face fluxes, or when a later stage
    /// has waves too fast for the time step.
    pub(super) fn fall_back(
        &self,
        work: &mut Workspace<N>,
        moment: &Moment,
        mended: &mut Vec<usize>,
        witness: Witness<N>,
    ) -> Result<Extent, Fault> {
        self.rusanov(&mut work.scratch, moment, &self.state, &mut work.flux);
        let mut extent = self.update(moment, 1.0, &self.state, &mut work.flux, &mut work.next)?;
        witness(0, 1.0, &work.flux);
        fill_ghosts(&mut work.next, &mut extent, L::PARITY, self.boundary, (moment.entering)(1.0));
        mended.extend(0..=self.state.len());
        Ok(extent)
    }
}
