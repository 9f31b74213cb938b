//! The quantities that can be read from a run.

use super::AnyLaw;
use alloc::vec::Vec;
use core::ops::Range;

/// A quantity that can be read from a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Field {
    /// The unknown of a scalar law.
    U,
    /// ρ.
    Density,
    /// u.
    Velocity,
    /// p.
    Pressure,
    /// ρu.
    Momentum,
    /// The total energy in a unit of volume.
    Energy,
    /// The internal energy of a unit of mass, p/((γ − 1)ρ).
    InternalEnergy,
    /// |u|/c.
    Mach,
    /// ln(p/ρ^γ).
    Entropy,
}

impl Field {
    fn labels(self) -> [&'static str; 3] {
        match self {
            Self::U => ["u", "Solution", "u"],
            Self::Density => ["density", "Density", "ρ"],
            Self::Velocity => ["velocity", "Velocity", "u"],
            Self::Pressure => ["pressure", "Pressure", "p"],
            Self::Momentum => ["momentum", "Momentum", "m"],
            Self::Energy => ["energy", "Energy", "E"],
            Self::InternalEnergy => ["internal-energy", "Internal energy", "e"],
            Self::Mach => ["mach", "Mach number", "M"],
            Self::Entropy => ["entropy", "Entropy", "s"],
        }
    }

    /// Its name in links and in JavaScript.
    pub fn id(self) -> &'static str {
        self.labels()[0]
    }

    /// Its name for people.
    pub fn name(self) -> &'static str {
        self.labels()[1]
    }

    /// Its letter on an axis.
    pub fn symbol(self) -> &'static str {
        self.labels()[2]
    }
}

impl AnyLaw {
    /// The first is the default.
    pub fn fields(&self) -> &'static [Field] {
        use Field::*;
        match self {
            Self::Scalar(_) => &[U],
            Self::Euler(_) => &[Density, Velocity, Pressure, Momentum, Energy, InternalEnergy, Mach, Entropy],
        }
    }

    pub fn conserved_fields(&self) -> &'static [Field] {
        match self {
            Self::Scalar(_) => &[Field::U],
            Self::Euler(_) => &[Field::Density, Field::Momentum, Field::Energy],
        }
    }

    /// A field in some cells, from the conserved ones. In a vacuum all are 0. A field that the law lacks is NaN.
    pub fn derive(&self, field: Field, conserved: &[&[f64]], cells: Range<usize>) -> Vec<f64> {
        if let Some(k) = self.conserved_fields().iter().position(|&own| own == field) {
            return conserved[k][cells].to_vec();
        }
        let Self::Euler(law) = self else { return alloc::vec![f64::NAN; cells.len()] };
        let value = |j: usize| {
            let gas = law.gas([conserved[0][j], conserved[1][j], conserved[2][j]]);
            match field {
                Field::U => f64::NAN,
                Field::Velocity => gas.velocity,
                _ if gas.pressure <= 0.0 => 0.0,
                Field::InternalEnergy => gas.pressure / ((law.gamma - 1.0) * gas.density),
                Field::Mach => gas.velocity.abs() / law.sound(gas),
                Field::Entropy => libm::log(gas.pressure) - law.gamma * libm::log(gas.density),
                _ => gas.pressure,
            }
        };
        cells.map(value).collect()
    }
}
