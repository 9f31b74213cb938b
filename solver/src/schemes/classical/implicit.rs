//! Beam and Warming's implicit scheme. It solves for the change δ of every cell, and hands it back as the face
//! flux that makes that change.

use super::block_tridiagonal::{Block, Equation, solve, times};
use crate::laws::{Euler, Law, Scalar};
use crate::run::{Boundary, Cells, Surroundings};
use crate::schemes::{Built, Method, Scheme, Update};
use crate::setup::Options;
use crate::sliced::{SMALL_PIECE, in_pieces};
use alloc::vec::Vec;
use core::array::from_fn;

pub const BEAM_WARMING_IMPLICIT: Scheme = Scheme {
    id: "beam-warming-implicit",
    name: "Beam–Warming implicit",
    summary: "The trapezoidal rule in time, linearised. It is stable at any step on linear problems, and damps nothing.",
    formula: r"\big(I + \tfrac12 \Delta t \, \delta_x A\big)(u^{n+1} - u^n) = -\Delta t \, \delta_x f - \tfrac{\varepsilon}{16} \delta^4 u",
    source: "Arminjon 1986, (3.15)",
    stable_cfl: f64::INFINITY,
    expansion_shock: true,
    scalar: Some(|options, _| implicit(options, 0.0, |law: &Scalar, [u]| ([law.f(u)], [[law.speed(u)]]))),
    // Undamped, it breaks down on Sod's tube.
    euler: Some(|options, _| implicit(options, 0.5, Euler::flux_and_jacobian)),
    ..Scheme::USUAL
};

type Linearise<L, const N: usize> = fn(&L, [f64; N]) -> ([f64; N], Block<N>);

fn implicit<L: Law<N>, const N: usize>(
    options: &mut Options,
    damping: f64,
    linearise: Linearise<L, N>,
) -> Built<L, N> {
    let damping = options.number("damping", "Damping ε", damping, 0.0..=2.0)?;
    Ok(Method::with(Update::Implicit(Implicit { damping, linearise })))
}

pub struct Implicit<L, const N: usize> {
    damping: f64,
    linearise: Linearise<L, N>,
}

impl<L: Law<N>, const N: usize> Implicit<L, N> {
    /// Writes the flux at every face into `h`. It keeps `memory` between steps.
    pub async fn fluxes(
        &self,
        law: &L,
        around: &Surroundings<N>,
        u: &Cells<N>,
        h: &mut Cells<N>,
        memory: &mut Vec<f64>,
    ) {
        let (linearise, damping) = (|state| (self.linearise)(law, state), self.damping);
        let (cells, lambda) = (u.len() as isize, around.mesh_ratio);
        // The explicit part of the flux at the face left of cell j.
        in_pieces(u.len() + 1, SMALL_PIECE, &mut |piece| {
            for j in piece.map(usize::cast_signed) {
                let [far_left, left, right, far_right] = [-2, -1, 0, 1].map(|i| u.get(j + i));
                let (f_left, f_right) = (linearise(left).0, linearise(right).0);
                let third = |k: usize| (far_right[k] - far_left[k]) - 3.0 * (right[k] - left[k]);
                h.set(j, from_fn(|k| 0.5 * (f_left[k] + f_right[k]) + damping / (16.0 * lambda) * third(k)));
            }
        })
        .await;
        // A ghost cell changes by `factor` times the change of the cell that it follows, plus what flows in.
        let ghost = |side: usize| match (around.boundary[side], around.inflow_change[side]) {
            (_, Some(change)) => ([0.0; N], change),
            (Boundary::Wall, _) => (L::PARITY, [0.0; N]),
            _ => ([1.0; N], [0.0; N]),
        };
        let periodic = around.boundary[0] == Boundary::Periodic;
        let quarter_jacobian =
            |j: isize, sign: f64| linearise(u.get(j)).1.map(|row| row.map(|a| sign * 0.25 * lambda * a));
        let equation = |j: usize| {
            let j = j as isize;
            let mut neighbours = [quarter_jacobian(j - 1, -1.0), quarter_jacobian(j + 1, 1.0)];
            let mut middle: Block<N> = from_fn(|i| from_fn(|k| f64::from(i == k)));
            let mut right: [f64; N] = from_fn(|k| -lambda * (h.get(j + 1)[k] - h.get(j)[k]));
            for side in (0..2).filter(|&side| !periodic && j == [0, cells - 1][side]) {
                let (block, (factor, entering)) =
                    (core::mem::replace(&mut neighbours[side], [[0.0; N]; N]), ghost(side));
                middle = from_fn(|i| from_fn(|k| middle[i][k] + block[i][k] * factor[k]));
                right = from_fn(|i| right[i] - times(&block, &entering)[i]);
            }
            Equation { below: neighbours[0], middle, above: neighbours[1], right }
        };
        let solved = solve(u.len(), &equation, memory).await;
        let change = |j: isize| {
            if periodic || (0..cells).contains(&j) {
                return solved(j.rem_euclid(cells) as usize);
            }
            let ((factor, entering), followed) =
                (ghost(usize::from(j > 0)), solved(j.clamp(0, cells - 1) as usize));
            from_fn(|k| factor[k] * followed[k] + entering[k])
        };
        let flux_change = |j: isize| times(&linearise(u.get(j)).1, &change(j));
        let mut left = flux_change(-1);
        in_pieces(u.len() + 1, SMALL_PIECE, &mut |piece| {
            for j in piece.map(usize::cast_signed) {
                let (explicit, right) = (h.get(j), flux_change(j));
                h.set(j, from_fn(|k| explicit[k] + 0.25 * (left[k] + right[k])));
                left = right;
            }
        })
        .await;
    }
}
