//! Every equation that a set-up can name.

use super::{Euler, Scalar};
use crate::error::Result;
use crate::setup::Options;
use alloc::format;

#[derive(Clone)]
pub enum AnyLaw {
    Scalar(Scalar),
    Euler(Euler),
}

pub struct Equation {
    pub id: &'static str,
    pub name: &'static str,
    pub flux: &'static str,
    /// Known to have a point of inflection, whatever its parameter.
    pub inflected: bool,
    pub build: fn(&mut Options) -> Result<AnyLaw>,
}

impl Equation {
    pub fn is_euler(&self) -> bool {
        self.id == "euler"
    }
}

pub const EQUATIONS: &[Equation] = &[
    Equation {
        id: "advection",
        name: "Advection",
        flux: "speed·u",
        inflected: false,
        build: |options| {
            let speed = options.number("speed", "Speed", 1.0, f64::MIN..=f64::MAX)?;
            Ok(AnyLaw::Scalar(Scalar::quadratic(speed, 0.0)))
        },
    },
    Equation {
        id: "burgers",
        name: "Burgers",
        flux: "u²/2",
        inflected: false,
        build: |_| Ok(AnyLaw::Scalar(Scalar::quadratic(0.0, 0.5))),
    },
    Equation {
        id: "traffic",
        name: "Traffic",
        flux: "u(1 − u)",
        inflected: false,
        build: |_| Ok(AnyLaw::Scalar(Scalar::quadratic(1.0, -1.0))),
    },
    Equation {
        id: "buckley-leverett",
        name: "Buckley–Leverett",
        flux: "u²/(u² + mobility·(1 − u)²)",
        inflected: true,
        build: |options| {
            let mobility = options.number("mobility", "Mobility ratio M", 0.5, 1e-3..=1e3)?;
            Scalar::typed(&format!("u^2/(u^2 + {mobility} (1 - u)^2)")).map(AnyLaw::Scalar)
        },
    },
    Equation {
        id: "cubic",
        name: "Cubic",
        flux: "u³",
        inflected: true,
        build: |_| Scalar::typed("u^3").map(AnyLaw::Scalar),
    },
    Equation {
        id: "custom",
        name: "Your own flux",
        flux: "f(u)",
        inflected: false,
        build: |options| Scalar::typed(&options.formula("flux", "Flux f(u)", "u^2/2")?).map(AnyLaw::Scalar),
    },
    Equation {
        id: "euler",
        name: "Euler",
        flux: "(ρu, ρu² + p, u(E + p))",
        inflected: false,
        build: |options| {
            let gamma = options.number("gamma", "Ratio of specific heats γ", 1.4, 1.0 + 1e-9..=1e6)?;
            Ok(AnyLaw::Euler(Euler { gamma }))
        },
    },
];
