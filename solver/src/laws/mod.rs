//! Conservation laws, and what each offers to a scheme. A scalar law is a system of one field.

mod euler;
mod field;
mod registry;
mod scalar;

pub use euler::{Euler, Gas};
pub use field::Field;
pub use registry::{AnyLaw, EQUATIONS, Equation};
pub use scalar::{Convexity, Scalar};

use crate::simd::{Mask, Reals, Rows, Sides, Tile};

/// u_t + f(u)_x = 0 with `N` fields. Whatever depends on the flux works on whole rows, so that a law is chosen
/// once a pass and a typed flux is evaluated over arrays.
pub trait Law<const N: usize>: Clone + Send + Sync + 'static {
    /// How each field changes sign in a mirror.
    const PARITY: [f64; N];

    fn flux<'a>(&self, tile: &Tile<'a>, u: Rows<'a, N>) -> Rows<'a, N>;

    /// f′(u)·v.
    fn jacobian_times<'a>(&self, tile: &Tile<'a>, u: Rows<'a, N>, v: Rows<'a, N>) -> Rows<'a, N>;

    /// The eigenvalues of f′(u), slowest first.
    fn speeds<'a>(&self, tile: &Tile<'a>, u: Rows<'a, N>) -> Rows<'a, N>;

    /// The least and the greatest speed at each face.
    fn speed_range<'a>(&self, tile: &Tile<'a>, u: Sides<'a, N>) -> Rows<'a, 2>;

    /// Roe's waves at each face.
    fn waves<'a>(&self, tile: &Tile<'a>, u: Sides<'a, N>) -> Waves<'a, N>;

    /// The sum of the eigenvectors at Roe's `average`, each times its amount.
    fn combine(average: Reals<N>, amounts: Reals<N>) -> Reals<N>;

    /// The inverse of [`Self::combine`].
    fn decompose(&self, average: Reals<N>, vector: Reals<N>) -> Reals<N>;

    /// Where a state has positive density and pressure.
    fn is_physical(u: Reals<N>) -> Mask;

    /// Where a state is finite and physical, and its fastest speed if [`Self::fastest`] needs that.
    fn probe(&self, u: Reals<N>) -> (Mask, Reals);

    /// The fastest speed anywhere on the grid. The law may use the occasion to prepare for such data.
    fn fastest(&mut self, extent: Extent) -> f64;

    /// How many rows the law borrows while it works.
    fn scratch_rows(&self) -> usize {
        0
    }
}

/// What one look over the whole state finds.
#[derive(Clone, Copy)]
pub struct Extent {
    /// The least and the greatest value of the first field.
    pub range: [f64; 2],
    /// The greatest speed that [`Law::probe`] gave.
    pub speed: f64,
}

/// The jump at each face as a sum of waves: Δu = Σ α R and Δf = Σ a α R.
#[derive(Clone, Copy)]
pub struct Waves<'a, const N: usize = 1> {
    pub states: Sides<'a, N>,
    pub fluxes: Sides<'a, N>,
    /// a. For a scalar law, the secant Δf/Δu.
    pub speed: Rows<'a, N>,
    /// |a|.
    pub size: Rows<'a, N>,
    /// α. For a scalar law, Δu.
    pub strength: Rows<'a, N>,
    /// What the law needs to build the eigenvectors R.
    pub average: Rows<'a, N>,
}

impl<'a, const N: usize> Waves<'a, N> {
    /// The flux in viscosity form, ½(f_left + f_right − Σ d R), where `dissipation` gives d = Qα/λ by wave.
    #[inline(always)]
    pub fn flux_with<L: Law<N>>(
        self,
        tile: &Tile<'a>,
        dissipation: impl Fn(usize) -> Reals<N>,
    ) -> Rows<'a, N> {
        tile.map(move |j| {
            let (left, right) = self.fluxes.at(j);
            (left + right - L::combine(self.average.at(j), dissipation(j))) * 0.5
        })
    }

    /// Each wave's `quantity` at the next face upwind.
    pub fn upwind(self, tile: &Tile<'a>, quantity: Rows<'a, N>) -> Rows<'a, N> {
        tile.map(move |j| self.speed.at(j).ge(0.0).select(quantity.at(j - 1), quantity.at(j + 1)))
    }
}
