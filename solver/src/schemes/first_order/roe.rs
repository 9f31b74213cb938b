//! Roe's scheme, Q = |ν| by wave, and Harten and Hyman's fix for its expansion shocks.
//!
//! Here and in the schemes built on these, a "viscosity" is Q/λ: a speed, at least |a|.

use super::FIRST_ORDER;
use crate::laws::{Euler, Law, Scalar, Waves};
use crate::schemes::{Built, Method, Scheme};
use crate::setup::Options;
use crate::simd::{Mask, Reals, Rows, Sides, Tile};

pub const ROE: Scheme = Scheme {
    id: "roe",
    aliases: &["upwind", "cir"],
    name: "Roe (upwind)",
    summary: "Each wave takes its flux from the side that it comes from: the least viscosity that is TVD.",
    formula: r"h_{j+1/2} = \tfrac12 (f_j + f_{j+1}) - \tfrac12 |a| \, \Delta u",
    source: "Arminjon 1986, (2.8); Osher and Tadmor 1985, (2.5d)",
    expansion_shock: true,
    scalar: Some(|options, _| roe(options, scalar_harten_hyman)),
    euler: Some(|options, _| roe(options, harten_hyman)),
    ..FIRST_ORDER
};

pub type Viscosity<L, const N: usize> = for<'a> fn(&Tile<'a>, &L, &Waves<'a, N>) -> Rows<'a, N>;

fn roe<L: Law<N>, const N: usize>(options: &mut Options, fixed: Viscosity<L, N>) -> Built<L, N> {
    let fixes: [(_, Viscosity<L, N>); 2] = [("none", viscosity), ("harten-hyman", fixed)];
    let viscosity = options.choice("entropy-fix", "Entropy fix", &fixes)?;
    Ok(Method::new(move |tile, law: &L, u| {
        let waves = law.waves(tile, Sides::of_cells(u));
        viscous_flux::<L, N>(tile, &waves, viscosity(tile, law, &waves)).into()
    }))
}

pub fn flux<'a, L: Law<N>, const N: usize>(tile: &Tile<'a>, law: &L, u: Sides<'a, N>) -> Rows<'a, N> {
    let waves = law.waves(tile, u);
    viscous_flux::<L, N>(tile, &waves, viscosity(tile, law, &waves))
}

pub fn viscous_flux<'a, L: Law<N>, const N: usize>(
    tile: &Tile<'a>,
    &waves: &Waves<'a, N>,
    viscosity: Rows<'a, N>,
) -> Rows<'a, N> {
    waves.flux_with::<L>(tile, move |j| viscosity.at(j) * waves.strength.at(j))
}

pub fn viscosity<'a, L, const N: usize>(tile: &Tile<'a>, _: &L, waves: &Waves<'a, N>) -> Rows<'a, N> {
    let speed = waves.speed;
    tile.map(move |j| speed.at(j).abs())
}

/// The viscosity of a wave of speed `a` between the characteristic speeds `left` and `right`. Where these spread
/// out on both sides of zero, part of the wave is sent each way.
#[inline(always)]
fn spread(a: Reals, left: Reals, right: Reals) -> Reals {
    let leftward = left * (right - a) / (right - left);
    (left.lt(0.0) & right.gt(0.0)).select(a - 2.0 * leftward, a.abs())
}

fn scalar_harten_hyman<'a>(tile: &Tile<'a>, law: &Scalar, waves: &Waves<'a>) -> Rows<'a> {
    let (speed, sides) = (waves.speed, waves.states.map(|u| law.speeds(tile, u)));
    tile.map(move |j| spread(speed.at(j), sides.left.at(j), sides.right.at(j)))
}

pub fn harten_hyman<'a>(tile: &Tile<'a>, &law: &Euler, &waves: &Waves<'a, 3>) -> Rows<'a, 3> {
    let threshold = 1.0 / (law.gamma * (law.gamma - 1.0)) + 0.5;
    // u² > c², with no square root and no division.
    let supersonic = move |state: Reals<3>| -> Mask {
        let [rho, m, energy] = state.split();
        (threshold * m * m).gt(rho * energy)
    };
    tile.map(move |j| {
        let (left, right) = waves.states.at(j);
        let ([_, enthalpy, c], [slow, u, fast]) = (waves.average.at(j).split(), waves.speed.at(j).split());
        let wave =
            |k, speed, energy| Reals::join([1.0.into(), speed, energy]).times(waves.strength.at(j).field(k));
        let inner_left = left + wave(0, slow, enthalpy - u * c);
        let inner_right = right - wave(2, fast, enthalpy + u * c);
        if !(supersonic(inner_left) | supersonic(inner_right)).any() {
            return waves.speed.at(j).abs();
        }
        let acoustic = |state, sign: f64| {
            let (u, c) = law.velocity_and_sound(state);
            u + sign * c
        };
        Reals::join([
            spread(slow, acoustic(left, -1.0), acoustic(inner_left, -1.0)),
            u.abs(),
            spread(fast, acoustic(inner_right, 1.0), acoustic(right, 1.0)),
        ])
    })
}
