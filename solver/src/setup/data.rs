//! Reads the initial data: formulas, numbers, arrays or Riemann states.

use super::value::items;
use super::{Setup, Value};
use crate::error::{Error, Result, brief, refuse};
use crate::exact::{Profile, columns};
use crate::formula::Formula;
use crate::laws::{AnyLaw, Gas};
use crate::run::{Grid, Sites};
use crate::sliced::finish;
use alloc::{format, sync::Arc, vec, vec::Vec};

pub const SCALAR_KEYS: &[&str] = &["u"];
pub const GAS_KEYS: &[&str] = &["density", "velocity", "pressure"];
pub const RIEMANN_KEYS: &[&str] = &["left", "right", "jump"];

/// The initial data, on no grid in particular.
pub struct Data {
    /// u; or ρ, u and p.
    pub primitive: Vec<Profile>,
    /// The momentum and the energy, where a varying velocity keeps their averages from following from those of the
    /// primitive fields. Arrays are taken as they are, so with one among the fields there are none.
    conserved: Option<[Profile; 2]>,
    /// The formula of a scalar law's data.
    pub formula: Option<Arc<Formula>>,
}

/// The cell values that a key holds, if it holds a list.
pub fn array(key: &str, value: &Value) -> Result<Option<Vec<f64>>> {
    match value {
        Value::Text(text) if items(text).count() < 4 => Ok(None),
        Value::Number(_) => Ok(None),
        _ => value.numbers(key).map(Some),
    }
}

/// The two states and the place of the jump. Their checked values go back into `setup`.
pub fn riemann(setup: &mut Setup, fields: usize, [a, b]: [f64; 2]) -> Result<([Vec<f64>; 2], f64)> {
    let mut states = [vec![], vec![]];
    for (key, state) in ["left", "right"].into_iter().zip(&mut states) {
        let Some(value) = setup.get(key) else {
            refuse!(key, "a Riemann problem needs both “left” and “right”")
        };
        *state = value.numbers(key)?;
        match state[..] {
            [u] if fields == 1 => setup.set(key, u),
            _ if fields == 1 => refuse!(key, "a scalar law’s state is one number"),
            [density, _, pressure] if density > 0.0 && pressure > 0.0 => setup.set(key, state.clone()),
            [_, _, _] => refuse!(key, "the density and the pressure must be greater than 0"),
            _ => refuse!(key, "a state of the gas is three numbers: density, velocity, pressure"),
        }
    }
    let jump = setup.get("jump").map_or(Ok(a + 0.5 * (b - a)), |value| value.number("jump"))?;
    if jump <= a || jump >= b {
        refuse!("jump", "{} is not inside the domain, from {} to {}", brief(jump), brief(a), brief(b));
    }
    setup.set("jump", jump);
    Ok((states, jump))
}

impl Data {
    pub fn read(setup: &mut Setup, law: &AnyLaw, grid: Grid, periodic: bool) -> Result<Self> {
        let keys = if let AnyLaw::Scalar(_) = law { SCALAR_KEYS } else { GAS_KEYS };
        let (mut data, [a, b]) =
            (Self { primitive: Vec::new(), conserved: None, formula: None }, grid.domain);
        let mut has_array = false;
        if RIEMANN_KEYS.iter().any(|key| setup.has(key)) {
            let ([left, right], jump) = riemann(setup, keys.len(), grid.domain)?;
            data.primitive.extend(
                left.into_iter().zip(right).map(|(l, r)| Profile::steps(&[a, jump, b], &[l, r], periodic)),
            );
        }
        for &key in &keys[data.primitive.len()..] {
            let Some(value) = setup.get(key) else { refuse!(key, "the initial data need this too") };
            let profile = if let Some(values) = array(key, value)? {
                has_array = true;
                Profile::steps(&finish(grid.faces()), &values, periodic)
            } else if let Value::Number(_) = value {
                Profile::steps(&[a, b], &[value.number(key)?], periodic)
            } else {
                let formula = Arc::new(Formula::parse(key, &value.text(key)?, &["x"])?);
                data.formula = (keys == SCALAR_KEYS).then(|| formula.clone());
                Profile::of_formula(&formula, grid.domain, b - a, periodic).map_err(|x| not_finite(key, x))?
            };
            if matches!(key, "density" | "pressure") && profile.range()[0] <= 0.0 {
                refuse!(
                    key,
                    "it must be greater than 0 everywhere, but reaches {}",
                    brief(profile.range()[0])
                );
            }
            data.primitive.push(profile);
        }
        let sheared = data.primitive.get(1).is_some_and(|velocity| velocity.range()[0] < velocity.range()[1]);
        if let (&AnyLaw::Euler(law), false, true) = (law, has_array, sheared) {
            let field = |k: usize| {
                let profile = Profile::combining(&data.primitive, move |gas| law.state(Gas::new(gas))[k]);
                profile.map_err(|x| not_finite(if setup.has("left") { "left" } else { "velocity" }, x))
            };
            data.conserved = Some([field(1)?, field(2)?]);
        }
        Ok(data)
    }

    /// The conserved fields.
    pub fn sample(&self, law: &AnyLaw, sites: &Sites) -> Vec<Vec<f64>> {
        let sample = |profile: &Profile| profile.sample(sites, 0.0);
        if let (Some([momentum, energy]), Sites::Cells(_)) = (&self.conserved, sites) {
            return [&self.primitive[0], momentum, energy].map(sample).into();
        }
        let fields: Vec<Vec<f64>> = self.primitive.iter().map(sample).collect();
        match law {
            AnyLaw::Scalar(_) => fields,
            AnyLaw::Euler(law) => {
                columns((0..fields[0].len()).map(|j| law.state(Gas::new([0, 1, 2].map(|k| fields[k][j])))))
            }
        }
    }
}

fn not_finite(key: &str, x: f64) -> Error {
    Error::setup(key, &format!("the data are not a finite number at x = {}", brief(x)))
}
