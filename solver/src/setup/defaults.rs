//! Fills in what a set-up leaves unsaid, from its named problem or from the data that it gives.

use super::data::{self, GAS_KEYS, RIEMANN_KEYS, SCALAR_KEYS};
use super::space::domain;
use super::{PROBLEMS, Setup, choose};
use crate::error::{Result, refuse};
use crate::laws::{EQUATIONS, Equation};
use alloc::{format, vec::Vec};

/// The keys that describe the problem, but for the laws' parameters.
pub const PROBLEM_KEYS: &[&str] = &[
    "problem", "equation", "domain", "cells", "grid", "u", "density", "velocity", "pressure", "left",
    "right", "jump", "sampling", "boundary", "end",
];

/// The problem's keys, its equation, and whether its data repeat. With no problem named, the data given decide.
pub fn with_defaults(given: &Setup) -> Result<(Setup, &'static Equation, bool)> {
    let any = |keys: &[&'static str]| keys.iter().copied().find(|key| given.has(key));
    let pick = |key: &str, ids: Vec<&str>| {
        given.get(key).map(|value| choose(key, &value.text(key)?, &ids)).transpose()
    };
    let named =
        pick("problem", PROBLEMS.iter().map(|entry| entry.id).collect())?.map(|place| &PROBLEMS[place]);
    let states = ["left", "right"].iter().filter_map(|key| given.get(key)?.numbers(key).ok());
    let gas_given = any(GAS_KEYS).is_some() || states.into_iter().any(|state| state.len() == 3);
    let implied = match named {
        _ if given.has("flux") => "custom".into(),
        Some(entry) => entry.defaults().get("equation").map(|id| format!("{id}")).unwrap_or_default(),
        None if gas_given => "euler".into(),
        None => "advection".into(),
    };
    let ids: Vec<&str> = EQUATIONS.iter().map(|equation| equation.id).collect();
    let equation =
        &EQUATIONS[pick("equation", ids.clone())?.map_or_else(|| choose("equation", &implied, &ids), Ok)?];
    let is_gas = equation.is_euler();
    let entry = named.or(PROBLEMS.iter().find(|entry| is_gas && entry.id == "sod")).unwrap_or(&PROBLEMS[0]);
    let (own, foreign) = if is_gas { (GAS_KEYS, SCALAR_KEYS) } else { (SCALAR_KEYS, GAS_KEYS) };
    if let Some(key) = any(foreign) {
        refuse!(key, "the data of “{}” are given by {}", equation.id, own.join(", "));
    }

    let mut setup = entry.defaults();
    let fits = is_gas == (setup.get("equation") == Some(&"euler".into()));
    let drop = |setup: &mut Setup, keys: &[&str]| keys.iter().for_each(|key| _ = setup.remove(key));
    match (any(own), any(RIEMANN_KEYS)) {
        (Some(field), Some(key)) => {
            refuse!(key, "give the data either as “{field}” or as Riemann states, not both")
        }
        (None, None) if !fits => {
            refuse!("equation", "the data of “{}” do not fit “{}”; give your own", entry.id, equation.id)
        }
        (None, None) => {}
        _ if !fits => drop(&mut setup, &[foreign, RIEMANN_KEYS].concat()),
        (None, Some(_)) => drop(&mut setup, own),
        (Some(_), None) if named.is_none() => drop(&mut setup, RIEMANN_KEYS),
        (Some(_), None) => {
            // The fields that are not overridden keep the problem's two states.
            if setup.has("left") && !own.iter().all(|key| given.has(key)) {
                let domain = domain(if given.has("domain") { given } else { &setup })?;
                let ([left, right], jump) = data::riemann(&mut setup, own.len(), domain)?;
                for (k, key) in own.iter().enumerate() {
                    setup.set(key, format!("if(x < {jump}, {}, {})", left[k], right[k]));
                }
            }
            drop(&mut setup, RIEMANN_KEYS);
        }
    }
    if named.is_none() && (any(own).is_some() || any(RIEMANN_KEYS).is_some()) {
        setup.set("boundary", if any(own).is_some() { "periodic" } else { "outflow" });
    }
    let repeats = entry.repeats && given.get("u").is_none_or(|u| setup.get("u") == Some(u));
    given
        .iter()
        .filter(|(key, _)| PROBLEM_KEYS.contains(key))
        .for_each(|(key, value)| setup.set(key, value.clone()));
    if let Some(entry) = named {
        setup.set("problem", entry.id);
    }
    Ok((setup.with("equation", equation.id), equation, repeats))
}
