//! The schemes. Each is a [`Scheme`]: its catalogue entry, and a function that reads its options and returns
//! its face flux. The step itself, u[j] ← u[j] − λ(h[j+½] − h[j−½]), is taken in [`crate::run`].

mod central;
mod classical;
mod first_order;
mod flux_limited;
mod method;
mod modified_flux;
mod reconstruction;

pub use first_order::rusanov::flux as rusanov_flux;
pub use method::{FaceFlux, Fluxes, Kernel, Method, Update};

use crate::error::Result;
use crate::laws::{Euler, Scalar};
use crate::setup::Options;

/// The one list of schemes. The API, the page, the manual and the property tests all read it.
pub const FAMILIES: &[(&str, &[Scheme])] = &[
    (
        "First order",
        &[
            first_order::centred::FTCS,
            first_order::centred::LAX_FRIEDRICHS,
            first_order::rusanov::RUSANOV,
            first_order::roe::ROE,
            first_order::upwind::ENGQUIST_OSHER,
            first_order::godunov::GODUNOV,
            first_order::steger_warming::STEGER_WARMING,
            first_order::hll::HLL,
            first_order::hllc::HLLC,
            first_order::glimm::GLIMM,
        ],
    ),
    (
        "Classical second order",
        &[
            classical::lax_wendroff::LAX_WENDROFF,
            classical::lax_wendroff::RICHTMYER,
            classical::maccormack::MACCORMACK,
            classical::maccormack::UPWIND_MACCORMACK,
            classical::implicit::BEAM_WARMING_IMPLICIT,
            flux_limited::sweby::WARMING_BEAM,
            flux_limited::sweby::FROMM,
        ],
    ),
    (
        "Flux-limited",
        &[
            flux_limited::sweby::SWEBY,
            flux_limited::wave_propagation::WAVE_PROPAGATION,
            flux_limited::davis::DAVIS_UPWIND,
            flux_limited::davis::DAVIS,
            flux_limited::fct::FCT,
        ],
    ),
    (
        "Modified flux",
        &[
            modified_flux::harten::HARTEN,
            modified_flux::osher_tadmor::OSHER_TADMOR_LINEAR,
            modified_flux::osher_tadmor::OSHER_TADMOR,
            modified_flux::osher_tadmor::OSHER_TADMOR_ENTROPY,
        ],
    ),
    (
        "Reconstruction",
        &[
            reconstruction::goodman_leveque::GOODMAN_LEVEQUE,
            reconstruction::muscl_hancock::MUSCL_HANCOCK,
            reconstruction::harten_osher::UNO2,
            reconstruction::harten_osher::TVD2,
            reconstruction::harten_osher::FNO2,
            reconstruction::harten_osher::FVD2,
            reconstruction::weno5::WENO5,
        ],
    ),
    (
        "Central",
        &[
            central::nessyahu_tadmor::NESSYAHU_TADMOR,
            central::semi_discrete::KURGANOV_TADMOR,
            central::semi_discrete::CENTRAL_UPWIND,
            central::semi_discrete::KP_SD,
            central::semi_discrete::KP_MODIFIED_SD,
            central::fully_discrete::KP_FD,
        ],
    ),
];

pub fn all() -> impl Iterator<Item = &'static Scheme> + Clone {
    FAMILIES.iter().flat_map(|family| family.1)
}

pub type Built<L, const N: usize> = Result<Method<L, N>>;
type Build<L, const N: usize> = fn(&mut Options, &L) -> Built<L, N>;

pub struct Scheme {
    pub id: &'static str,
    pub aliases: &'static [&'static str],
    pub name: &'static str,
    pub summary: &'static str,
    /// In TeX.
    pub formula: &'static str,
    pub source: &'static str,
    /// In the L1 norm, on smooth data.
    pub order: u8,
    /// On scalar laws, at the default `cfl` and options.
    pub tvd: bool,
    pub cfl: f64,
    /// Beyond this a run gets a warning.
    pub stable_cfl: f64,
    /// Mirrored data give the mirrored result.
    pub symmetric: bool,
    /// As published, it holds a stationary jump that ought to open into a fan.
    pub expansion_shock: bool,
    /// It takes no flux with a point of inflection.
    pub convex_only: bool,
    /// What else it promises.
    pub guarantees: &'static [&'static str],
    pub scalar: Option<Build<Scalar, 1>>,
    pub euler: Option<Build<Euler, 3>>,
}

impl Scheme {
    /// What an entry need not say.
    const USUAL: Self = Self {
        id: "",
        aliases: &[],
        name: "",
        summary: "",
        formula: "",
        source: "",
        order: 2,
        tvd: false,
        cfl: 0.9,
        stable_cfl: 1.0,
        symmetric: true,
        expansion_shock: false,
        convex_only: false,
        guarantees: &[],
        scalar: None,
        euler: None,
    };
}
