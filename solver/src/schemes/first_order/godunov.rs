//! Godunov's scheme: the flux of the exact Riemann solution at each face.

use super::{FIRST_ORDER, upwind};
use crate::exact::GasFan;
use crate::laws::{Euler, Law};
use crate::schemes::{Method, Scheme};
use crate::simd::{Reals, Rows, Sides, Tile};

pub const GODUNOV: Scheme = Scheme {
    id: "godunov",
    name: "Godunov",
    summary: "Solves the Riemann problem at each face exactly, and averages the result.",
    formula: r"h_{j+1/2} = f\big(u^{\text{Riemann}}(0; u_j, u_{j+1})\big)",
    source: "Osher and Tadmor 1985, (5.3); Arminjon 1986, section 7.A",
    guarantees: &["entropy inequality in each cell"],
    scalar: Some(|_, _| Ok(Method::three_point(upwind::godunov))),
    euler: Some(|_, _| Ok(Method::three_point(flux))),
    ..FIRST_ORDER
};

fn flux<'a>(tile: &Tile<'a>, &law: &Euler, u: Sides<'a, 3>) -> Rows<'a, 3> {
    tile.map(move |j| solve(law, u.at(j), &|fan| law.flux_of(fan.at(0.0))))
}

/// Something read from the exact Riemann solution between two states. It is NaN where either is not physical.
pub fn solve(
    law: Euler,
    (left, right): (Reals<3>, Reals<3>),
    read: &dyn Fn(&GasFan) -> [f64; 3],
) -> Reals<3> {
    let solvable = (Euler::is_physical(left) & Euler::is_physical(right)).keep(1.0).pair();
    Reals::by_point(|lane| {
        let fan = || GasFan::new(law, law.gas(left.point(lane)), law.gas(right.point(lane)));
        if solvable[lane] > 0.0 { read(&fan()) } else { [f64::NAN; 3] }
    })
}
