//! Roe's scheme, Q = |ν| by wave, and Harten and Hyman's fix for its expansion shocks.
//!
//! Here and in the schemes built on these, a "viscosity" is Q/λ: a speed, at least |a|.

use super::FIRST_ORDER;
use crate::laws::{Euler, Law, Scalar, Waves};
use crate::schemes::{Built, Method, Scheme};
use crate::setup::Options;
use crate::simd::{Reals, Rows, Sides, Tile, inlined};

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
    viscous_flux::<L, N>(tile, &waves, waves.size)
}

pub fn viscous_flux<'a, L: Law<N>, const N: usize>(
    tile: &Tile<'a>,
    &waves: &Waves<'a, N>,
    viscosity: Rows<'a, N>,
) -> Rows<'a, N> {
    waves.flux_with::<L>(tile, move |j| viscosity.at(j) * waves.strength.at(j))
}

pub fn viscosity<'a, L, const N: usize>(_: &Tile<'a>, _: &L, waves: &Waves<'a, N>) -> Rows<'a, N> {
    waves.size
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

/// The states that the two acoustic waves lead to, from the left and from the right.
#[inline(always)]
fn inner_states(waves: Waves<3>, j: usize) -> (Reals<3>, Reals<3>) {
    let ([u, enthalpy, c], [first, _, third]) = (waves.average.at(j).split(), waves.strength.at(j).split());
    let first = Reals::join([first, first * (u - c), first * (enthalpy - u * c)]);
    let third = Reals::join([third, third * (u + c), third * (enthalpy + u * c)]);
    (waves.states.left.at(j) + first, waves.states.right.at(j) - third)
}

pub fn harten_hyman<'a>(tile: &Tile<'a>, &law: &Euler, &waves: &Waves<'a, 3>) -> Rows<'a, 3> {
    // Only a wave with a supersonic inner state can need the fix. This is u² > c², with no root and no division.
    let threshold = 1.0 / (law.gamma * (law.gamma - 1.0)) + 0.5;
    let supersonic = inlined!(
        move |state: Reals<3>| (threshold * state.field(1).squared()).gt(state.field(0) * state.field(2))
    );
    let any_supersonic = tile.any(move |j| {
        let (left, right) = inner_states(waves, j);
        supersonic(left) | supersonic(right)
    });
    if !any_supersonic {
        return waves.size;
    }
    let (inner_left, inner_right) = tile.map2(move |j| inner_states(waves, j));
    let (outer, inner) =
        (waves.states.map(|u| law.speeds(tile, u)), [inner_left, inner_right].map(|u| law.speeds(tile, u)));
    tile.map(move |j| {
        let [slow, u, fast] = waves.speed.at(j).split();
        Reals::join([
            spread(slow, outer.left.at(j).field(0), inner[0].at(j).field(0)),
            u.abs(),
            spread(fast, inner[1].at(j).field(2), outer.right.at(j).field(2)),
        ])
    })
}
