//! The stages of a step: u[j] ← u[j] − λ(h[j+½] − h[j−½]), with ghost cells refilled after each.

use super::boundary::{fill_ghosts, seal_walls};
use super::{Cells, Entering, Fault, Run, Stretch, Surroundings, Witness, Workspace};
use crate::error::Cause;
use crate::laws::{Extent, Law};
use crate::schemes::{Kernel, Update};
use crate::simd::{Mask, Reals, SPAN as BLOCK, Scratch, Tile, each_field};
use alloc::vec::Vec;

/// The step to take.
pub struct Moment<'a> {
    pub mesh_ratio: f64,
    /// How many steps came before.
    pub step: u64,
    /// What flows in, at a fraction of the way through the step.
    pub entering: &'a dyn Fn(f64) -> Entering,
}

impl<L: Law<N>, const N: usize> Run<L, N> {
    /// Leaves the new state in `work.next`.
    pub(super) fn stages(
        &self,
        work: &mut Workspace<N>,
        moment: &Moment,
        mended: &mut Vec<usize>,
        witness: Witness<N>,
    ) -> Result<Extent, Fault> {
        let Workspace { scratch, flux, next, staged, implicit } = work;
        let mut extent = self.extent;
        for (number, stage) in self.method.stages.iter().enumerate() {
            let input = match staged {
                Some(staged) if number > 0 => {
                    core::mem::swap(staged, next);
                    &*staged
                }
                _ => &self.state,
            };
            match &self.method.update {
                Update::Explicit(kernel) | Update::Sampled(kernel) => {
                    self.sweep(&**kernel, scratch, moment, input, flux)
                }
                Update::Implicit(solve) => {
                    solve(&self.law, &self.surroundings(moment), input, flux, implicit)
                }
            }
            extent = if let Update::Sampled(_) = self.method.update {
                let values = flux.slices(1, input.len());
                next.slices_mut(0, input.len())
                    .into_iter()
                    .zip(values)
                    .for_each(|(to, from)| to.copy_from_slice(from));
                survey(&self.law, next)?
            } else {
                let mut outcome = self.update(moment, stage.weight, input, flux, next);
                if outcome.is_err() && self.safeguarded.is_some() {
                    outcome = self.mend((scratch, flux, next), moment, stage.weight, input, mended);
                }
                witness(number, stage.weight, flux);
                outcome?
            };
            fill_ghosts(next, &mut extent, L::PARITY, self.boundary, (moment.entering)(stage.reaches));
        }
        Ok(extent)
    }

    pub fn tile<'a>(&self, scratch: &'a mut Scratch, stretch: Stretch, moment: &Moment) -> Tile<'a> {
        let [low, high] = self.extent.range;
        let spread = (high - low).max(1e-8 * high.abs());
        let mut tile = scratch.tile(stretch.points(), moment.mesh_ratio);
        (tile.step, tile.spread) = (moment.step, if spread.is_normal() { spread } else { 1.0 });
        tile
    }

    /// The kernel's flux at every face.
    pub(super) fn sweep(
        &self,
        kernel: &Kernel<L, N>,
        scratch: &mut Scratch,
        moment: &Moment,
        u: &Cells<N>,
        flux: &mut Cells<N>,
    ) {
        for stretch in Stretch::all(u.len()) {
            let tile = self.tile(scratch, stretch, moment);
            flux.store(stretch, kernel(&tile, &self.law, u.rows(stretch)).flux);
        }
    }

    fn surroundings(&self, moment: &Moment) -> Surroundings<N> {
        let (entering, ghosts) = ((moment.entering)(1.0), [-1, self.state.len() as isize]);
        let inflow_change =
            [0, 1].map(|side| entering[side].map(|new| self.state.get(ghosts[side]).map(|old| new[0] - old)));
        Surroundings { mesh_ratio: moment.mesh_ratio, boundary: self.boundary, inflow_change }
    }

    /// A forward Euler step from `input`, blended by `weight` with the state that the whole step began from.
    pub(super) fn update(
        &self,
        moment: &Moment,
        weight: f64,
        input: &Cells<N>,
        flux: &mut Cells<N>,
        next: &mut Cells<N>,
    ) -> Result<Extent, Fault> {
        seal_walls(flux, L::PARITY, self.boundary);
        let (cells, mut survey) = (input.len(), Survey::new());
        // An odd last cell is paired with its neighbour, which is so computed twice.
        let blocks = (0..cells - 1).step_by(BLOCK).map(|first| (first, (cells - first).min(BLOCK) / 2));
        for (first, pairs) in blocks.chain((cells % 2 == 1).then_some((cells - 2, 1))) {
            let (start, u, h) = (self.state.block(first), input.block(first), flux.block(first));
            let (out, lambda) = (next.block_mut(first), moment.mesh_ratio);
            if weight == 1.0 {
                self.write(out, pairs, &mut survey, move |j| u.at(j) - lambda * h.jump(j));
            } else {
                let blend = move |j| start.at(j) + weight * (u.at(j) - lambda * h.jump(j) - start.at(j));
                self.write(out, pairs, &mut survey, blend);
            }
        }
        survey.verdict(&self.law, next)
    }

    #[inline(never)]
    fn write(
        &self,
        out: [&mut [f64; BLOCK]; N],
        pairs: usize,
        survey: &mut Survey,
        state: impl Fn(usize) -> Reals<N> + Copy,
    ) {
        let (negligible, mut seen, mut j) = (Reals::uniform(self.negligible), *survey, 0);
        let end = if pairs < BLOCK / 2 { 2 * pairs } else { BLOCK };
        loop {
            let mut new = state(j).split();
            each_field!(|k| if N == 1 || L::PARITY[k] < 0.0 {
                new[k] = (!new[k].abs().lt(negligible.field(k))).keep(new[k]);
            });
            each_field!(|k| new[k].store(out[k], j));
            seen.include(&self.law, Reals::join(new));
            j += 2;
            if j + 1 >= end {
                break;
            }
        }
        *survey = seen;
    }
}

/// An [`Extent`] in the making.
#[derive(Clone, Copy)]
struct Survey {
    sound: Mask,
    low: Reals,
    high: Reals,
    speed: Reals,
}

impl Survey {
    #[inline(always)]
    fn new() -> Self {
        Self { sound: Mask::always(), low: f64::MAX.into(), high: f64::MIN.into(), speed: Reals::ZERO }
    }

    #[inline(always)]
    fn include<L: Law<N>, const N: usize>(&mut self, law: &L, state: Reals<N>) {
        let (sound, speed) = law.probe(state);
        self.sound = self.sound & sound;
        (self.low, self.high) = (self.low.min(state.field(0)), self.high.max(state.field(0)));
        if N > 1 {
            self.speed = self.speed.max(speed);
        }
    }

    fn verdict<L: Law<N>, const N: usize>(self, law: &L, cells: &Cells<N>) -> Result<Extent, Fault> {
        if !self.sound.all() {
            let cell = (0..cells.len()).find(|&j| !is_sound(law, cells, j)).unwrap_or(0);
            return Err((cell, cause(cells.get(cell as isize))));
        }
        let [low, high, speed] = [self.low, self.high, self.speed].map(Reals::pair);
        Ok(Extent { range: [low[0].min(low[1]), high[0].max(high[1])], speed: speed[0].max(speed[1]) })
    }
}

pub fn survey<L: Law<N>, const N: usize>(law: &L, cells: &Cells<N>) -> Result<Extent, Fault> {
    let mut survey = Survey::new();
    (0..cells.len()).for_each(|j| survey.include(law, Reals::uniform(cells.get(j as isize))));
    survey.verdict(law, cells)
}

pub fn is_sound<L: Law<N>, const N: usize>(law: &L, cells: &Cells<N>, j: usize) -> bool {
    law.probe(Reals::uniform(cells.get(j as isize))).0.all()
}

fn cause<const N: usize>(state: [f64; N]) -> Cause {
    match state[..] {
        _ if !state.iter().all(|value| value.is_finite()) => Cause::NotFinite,
        [density, ..] if density <= 0.0 => Cause::Density,
        _ => Cause::Pressure,
    }
}
