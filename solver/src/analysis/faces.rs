//! Each face's place on Sweby's diagram and in the (ν, Q) plane.

use crate::error::{Result, refuse};
use crate::laws::AnyLaw;
use crate::limiters::tvd_bound;
use crate::record::record;
use crate::simulation::{Simulation, with_run};
use crate::sliced::{PIECE, SMALL_PIECE, finish, gather, in_pieces};
use alloc::vec::Vec;

/// A face's band of r.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "kebab-case"))]
pub enum Region {
    /// r ≤ 0.
    Extremum,
    /// 0 < r < ½.
    Steepening,
    /// ½ ≤ r ≤ 2.
    Smooth,
    /// r > 2.
    Flattening,
    /// There is no jump.
    Flat,
}

impl Region {
    /// The band that r lies in. NaN is flat.
    pub fn of(r: f64) -> Self {
        match r {
            ..=0.0 => Self::Extremum,
            ..0.5 => Self::Steepening,
            ..=2.0 => Self::Smooth,
            _ if r.is_nan() => Self::Flat,
            _ => Self::Flattening,
        }
    }
}

record! {
    /// What the next step does at each face, from the left end to the right: face i is left of cell i. A value is
    /// NaN where the jump or the speed is too small to tell it from rounding. A staggered scheme's two steps count
    /// as one.
    Faces {
        /// Where the face is.
        x: Vec<f64>,
        /// The ratio that the limiter was given; or the upwind jump over the local one.
        r: Vec<f64>,
        /// What the limiter returned; or the φ that would give the same flux, (h − h_Roe)/(½|a|(1 − |ν|)Δu).
        phi: Vec<f64>,
        /// The Courant number λa, with its sign.
        nu: Vec<f64>,
        /// Q = λ(f_left + f_right − 2h)/Δu, Osher and Tadmor (1985), (3.3).
        viscosity: Vec<f64>,
        /// Δu, or the wave's strength.
        jump: Vec<f64>,
        /// h. On Euler, waves 0, 1 and 2 give that of mass, momentum and energy.
        flux: Vec<f64>,
        /// The band of r.
        region: Vec<Region>,
        /// Whether (r, φ) lies outside the TVD region.
        outside: Vec<bool>,
        /// Whether `r` and `phi` are a limiter's own.
        limited: bool,
    }
}

/// Differences below this share of the data's size are taken for rounding.
const RESOLUTION: f64 = 1e-9;

impl Simulation {
    /// What the next step does at each face. `wave` is 0 for a scalar law, and 0, 1 or 2 on Euler.
    pub fn faces(&self, wave: usize) -> Result<Faces> {
        finish(self.faces_in_slices(wave))
    }

    pub(crate) async fn faces_in_slices(&self, wave: usize) -> Result<Faces> {
        if wave >= self.conserved_fields().len() {
            refuse!(
                "wave",
                "{}",
                if self.is_euler() { "it must be 0, 1 or 2" } else { "a scalar law has only wave 0" }
            );
        }
        let preview = self.preview(wave).await;
        let (lambda, [low, high]) = (preview.mesh_ratio, with_run!(&self.run, run => run.extent.range));
        let (least_jump, least_speed) = (RESOLUTION * high.max(-low), RESOLUTION * self.fastest());
        let uses_nu = self.choices.limiter.as_ref().is_some_and(|limiter| limiter.uses_nu());
        let limited = !preview.limited[0].is_empty();
        let known = |value: f64, sound: bool| if sound { value } else { f64::NAN };
        let (x, flux) = (self.grid.faces().await, preview.flux.clone());
        let [r, phi, nu, viscosity, jump] = [(); 5].map(|()| Vec::with_capacity(x.len()));
        let mut faces =
            Faces { x, r, phi, nu, viscosity, jump, flux, region: Vec::new(), outside: Vec::new(), limited };
        faces.flux.resize(self.cells() + 1, f64::NAN);
        let mut analyse = |i: usize| {
            let (a, jump) = (preview.speed[i], preview.strength[1][i]);
            let dissipation = preview.dissipation.get(i).copied().unwrap_or(f64::NAN);
            let (has_jump, nu) = (jump.abs() > least_jump, lambda * a);
            let plain = known(preview.strength[if a >= 0.0 { 0 } else { 2 }][i] / jump, has_jump);
            let (r, phi) = if limited {
                let [upwind, local, value] = preview.limited.each_ref().map(|jumps| jumps[i]);
                let sound = has_jump && local != 0.0 && a.abs() > least_speed;
                (known(upwind / local, sound), known(value / local, sound))
            } else {
                let whole = a.abs() * (1.0 - nu.abs()) * jump;
                let sound = has_jump && whole.abs() > least_jump * self.fastest();
                (known(plain, a.abs() > least_speed), known((a.abs() * jump - dissipation) / whole, sound))
            };
            let slack = 1e-5 * (1.0 + phi.abs());
            faces.outside.push(phi < -slack || phi > tvd_bound(r, uses_nu.then_some(nu.abs())) + slack);
            faces.region.push(Region::of(if r.is_nan() { plain } else { r }));
            faces.viscosity.push(known(lambda * dissipation / jump, has_jump));
            for (all, value) in
                [(&mut faces.r, r), (&mut faces.phi, phi), (&mut faces.nu, nu), (&mut faces.jump, jump)]
            {
                all.push(value + 0.0);
            }
        };
        in_pieces(self.cells() + 1, PIECE, &mut |piece| piece.for_each(&mut analyse)).await;
        Ok(faces)
    }

    /// The speed of one family of characteristics in each cell: f′; or u − c, u and u + c for waves 0, 1 and 2.
    pub fn characteristic_speeds(&self, wave: usize) -> Vec<f64> {
        finish(self.speeds_in_slices(wave))
    }

    pub(crate) async fn speeds_in_slices(&self, wave: usize) -> Vec<f64> {
        let (state, side) = (self.conserved(), wave.min(2) as f64 - 1.0);
        let speed = |j: usize| match &self.problem.law {
            AnyLaw::Scalar(law) => law.speed(state[0][j]),
            AnyLaw::Euler(law) => {
                let gas = law.gas([state[0][j], state[1][j], state[2][j]]);
                gas.velocity + side * law.sound(gas)
            }
        };
        gather(self.cells(), SMALL_PIECE, &|piece| piece.map(speed).collect()).await
    }

    /// Where characteristics leave a standing jump on both sides, when it has had the time to open into a fan.
    pub fn expansion_shock(&self) -> Option<f64> {
        finish(self.expansion_shock_in_slices())
    }

    pub(crate) async fn expansion_shock_in_slices(&self) -> Option<f64> {
        let (fastest, dx) = (self.fastest(), self.grid.dx());
        let stands = |a: &[f64]| {
            let (gap, beside) = (a[2] - a[1], || (a[1] - a[0]).abs().max((a[3] - a[2]).abs()));
            // In a true fan the speed rises by Δx/t from cell to cell.
            a[1] < 0.0
                && a[2] > 0.0
                && gap > 3.0 * beside()
                && gap * self.time() > 6.0 * dx
                && gap > 0.05 * fastest
        };
        for &wave in if self.is_euler() { &[0, 2][..] } else { &[0] } {
            if let Some(j) = self.speeds_in_slices(wave).await.windows(4).position(stands) {
                return Some(self.grid.x(j as f64 + 1.5));
            }
        }
        None
    }
}
