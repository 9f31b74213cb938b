//! MUSCL–Hancock: limited lines, half a step inside each cell, then a first-order flux between their ends.

use super::Ends;
use crate::laws::{Euler, Law, Scalar};
use crate::limiters::{Jumps, Limited, Limiter};
use crate::schemes::first_order::{hll, hllc, roe, rusanov, upwind};
use crate::schemes::{Built, FaceFlux, Fluxes, Method, Scheme};
use crate::setup::Options;
use crate::simd::{Rows, Sides, Tile, inlined};

pub const MUSCL_HANCOCK: Scheme = Scheme {
    id: "muscl-hancock",
    name: "MUSCL–Hancock",
    summary: "Limited lines, moved half a step, then any Riemann solver. Many working codes are built on it.",
    formula: r"u_j^\pm = u_j \pm \tfrac12 S_j - \tfrac12 \lambda \Delta f_j, \quad h_{j+1/2} = h^{\text{base}}(u_j^+, u_{j+1}^-)",
    source: "van Leer 1984",
    cfl: 0.8,
    scalar: Some(scalar),
    euler: Some(gas),
    ..Scheme::USUAL
};

/// The ends of each cell's line, and the limiter's work if it was done by wave.
type Lines<'a, const N: usize> = (Ends<'a, N>, Option<Limited<'a, N>>);
type Reconstruct<L, const N: usize> = for<'a> fn(&Tile<'a>, &L, &Limiter, Rows<'a, N>) -> Lines<'a, N>;

fn scalar(options: &mut Options, _: &Scalar) -> Built<Scalar, 1> {
    let limiter = options.limiter("mc")?;
    let bases: [(_, FaceFlux<Scalar, 1>); 4] = [
        ("godunov", upwind::godunov),
        ("roe", roe::flux),
        ("hll", hll::scalar_flux),
        ("rusanov", rusanov::flux),
    ];
    hancock(limiter, options.choice("base", "Base flux", &bases)?, |tile, law, limiter, u| {
        let limited = limit_jumps(tile, limiter, u, law.speeds(tile, u));
        (Ends::of_lines(tile, u, limited.value), Some(limited))
    })
}

fn gas(options: &mut Options, _: &Euler) -> Built<Euler, 3> {
    let limiter = options.limiter("mc")?;
    let bases: [(_, FaceFlux<Euler, 3>); 4] =
        [("hllc", hllc::flux), ("roe", roe::flux), ("hll", hll::flux), ("rusanov", rusanov::flux)];
    let variables: [(_, Reconstruct<Euler, 3>); 3] =
        [("primitive", primitive), ("conserved", conserved), ("characteristic", characteristic)];
    let base = options.choice("base", "Base flux", &bases)?;
    hancock(limiter, base, options.choice("variables", "Limited variables", &variables)?)
}

fn hancock<L: Law<N>, const N: usize>(
    limiter: Limiter,
    base: FaceFlux<L, N>,
    lines: Reconstruct<L, N>,
) -> Built<L, N> {
    Ok(Method::new(move |tile, law: &L, u| {
        let (ends, limited) = lines(tile, law, &limiter, u);
        let (f, half) = (ends.across_cells().map(|u| law.flux(tile, u)), 0.5 * tile.mesh_ratio);
        let moved = Ends::or_level::<L>(tile, u, move |j| {
            (ends.west.at(j) - half * f.jump(j), ends.east.at(j) - half * f.jump(j))
        });
        Fluxes {
            ends: Some(ends.across_cells()),
            limited: limited.map(|cell| [cell, cell.next()]),
            ..base(tile, law, moved.at_faces()).into()
        }
    }))
}

/// Limits each cell's two `jumps`, of which the cell's own `speed` says which is upwind.
fn limit<'a, const N: usize>(
    tile: &Tile<'a>,
    limiter: &Limiter,
    jumps: Sides<'a, N>,
    speed: Rows<'a, N>,
) -> Limited<'a, N> {
    let (upwind, local) = tile.map2(move |j| {
        let ((west, east), rightward) = (jumps.at(j), speed.at(j).ge(0.0));
        (rightward.select(west, east), rightward.select(east, west))
    });
    limiter.apply(tile, Jumps { upwind, local, speed })
}

fn limit_jumps<'a, const N: usize>(
    tile: &Tile<'a>,
    limiter: &Limiter,
    values: Rows<'a, N>,
    speed: Rows<'a>,
) -> Limited<'a, N> {
    let jumps = tile.map(move |j| values.jump(j));
    limit(tile, limiter, Sides::new(jumps.previous(), jumps), Rows::from_fn(|_| speed))
}

fn primitive<'a>(tile: &Tile<'a>, &law: &Euler, limiter: &Limiter, u: Rows<'a, 3>) -> Lines<'a, 3> {
    let gas = tile.map(move |j| law.primitive(u.at(j)));
    let slopes = limit_jumps(tile, limiter, gas, gas.field(1)).value;
    let end = inlined!(move |j, side: f64| law.conserved(gas.at(j) + side * slopes.at(j)));
    (Ends::or_level::<Euler>(tile, u, move |j| (end(j, -0.5), end(j, 0.5))), None)
}

fn conserved<'a>(tile: &Tile<'a>, law: &Euler, limiter: &Limiter, u: Rows<'a, 3>) -> Lines<'a, 3> {
    (physical_lines(tile, u, limit_jumps(tile, limiter, u, law.speeds(tile, u).field(1)).value), None)
}

fn characteristic<'a>(tile: &Tile<'a>, &law: &Euler, limiter: &Limiter, u: Rows<'a, 3>) -> Lines<'a, 3> {
    // Roe's average of a state with itself has that state's eigenvectors.
    let own = law.waves(tile, Sides::new(u, u));
    let by_wave = |to: Rows<'a, 3>| tile.map(move |j| law.decompose(own.average.at(j), to.jump(j - 1)));
    let limited = limit(tile, limiter, Sides::new(by_wave(u), by_wave(u.next())), own.speed);
    let slopes = tile.map(move |j| Euler::combine(own.average.at(j), limited.value.at(j)));
    (physical_lines(tile, u, slopes), Some(limited))
}

fn physical_lines<'a>(tile: &Tile<'a>, u: Rows<'a, 3>, slopes: Rows<'a, 3>) -> Ends<'a, 3> {
    Ends::or_level::<Euler>(tile, u, move |j| (u.at(j) - 0.5 * slopes.at(j), u.at(j) + 0.5 * slopes.at(j)))
}
