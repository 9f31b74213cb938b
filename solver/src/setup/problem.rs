//! Everything in a set-up but the scheme: defaults filled in, checked, and turned into a law with its data.

use super::data::{self, Data, GAS_KEYS, RIEMANN_KEYS, SCALAR_KEYS};
use super::{Options, PROBLEMS, Setup, Value, choose};
use crate::calculus::between;
use crate::error::{Result, brief, in_full, refuse};
use crate::exact::Exact;
use crate::laws::{AnyLaw, EQUATIONS, Equation};
use crate::run::{BOUNDARIES, Boundary, Grid, Placement};
use alloc::{format, sync::Arc, vec::Vec};

pub const MOST_CELLS: usize = 1_000_000;

/// The keys that describe the problem, but for the laws' parameters.
pub const PROBLEM_KEYS: &[&str] = &[
    "problem", "equation", "domain", "cells", "grid", "u", "density", "velocity", "pressure", "left",
    "right", "jump", "sampling", "boundary", "end",
];

#[derive(Clone, Copy, PartialEq)]
pub enum Sampling {
    Average,
    Point,
    /// Averages at the start, and errors against point values, as in Table 3c of Harten and Osher (1985).
    Mixed,
}

pub struct Problem {
    pub equation: &'static Equation,
    pub law: AnyLaw,
    pub grid: Grid,
    pub sampling: Sampling,
    pub boundary: [Boundary; 2],
    pub end: f64,
    pub data: Data,
    /// A floor for the speed that sets the time step, so that no step leaps over what is about to flow in.
    pub least_speed: f64,
    /// Its keys, with the defaults filled in.
    pub setup: Setup,
    /// The data's formula goes on beyond the domain, and flows in.
    unbounded: bool,
    /// Good up to `end`, and for ever unless the data are unbounded.
    exact: Arc<Exact>,
}

impl Problem {
    pub fn read(given: &Setup) -> Result<Self> {
        let (mut setup, equation, repeats) = with_defaults(given)?;
        let mut options = Options::new(given);
        let mut law = (equation.build)(&mut options)?;
        let sampling =
            [("average", Sampling::Average), ("point", Sampling::Point), ("mixed", Sampling::Mixed)];
        let sampling = options.choice("sampling", "Sampling", &sampling)?;
        let placement = options.choice(
            "grid",
            "Grid",
            &[("centres", Placement::Centres), ("nodes", Placement::Nodes)],
        )?;
        setup.merge(&options.resolved());

        let boundary = boundary(&mut setup, &law)?;
        let periodic = boundary[0] == Boundary::Periodic;
        if placement == Placement::Nodes && !periodic {
            refuse!("grid", "“nodes” needs a periodic boundary");
        }
        let grid = Grid { domain: domain(&setup)?, cells: cells(given, &setup)?, placement };
        let end = setup.get("end").map_or(Ok(1.0), |end| end.positive("end"))?;
        setup = setup.with("domain", grid.domain).with("cells", grid.cells).with("end", end);

        let mut data = Data::read(&mut setup, &law, grid, periodic)?;
        if let AnyLaw::Scalar(law) = &mut law {
            law.fit(data.primitive[0].range(), if setup.has("left") { "left" } else { "u" })?;
        }
        let inflow = boundary.contains(&Boundary::Inflow);
        data.primitive[0].periodic |= inflow && repeats;
        let unbounded = inflow && !repeats && data.formula.is_some();
        let exact = Arc::new(Exact::new(&law, &data.primitive, boundary));
        let mut problem = Self {
            equation,
            law,
            grid,
            sampling,
            boundary,
            end,
            data,
            least_speed: 0.0,
            setup,
            unbounded,
            exact,
        };
        if let Some(exact) = problem.unbounded_exact(end) {
            (problem.exact, problem.least_speed) = (exact, problem.approaching_speed() / 8.0);
        }
        if inflow && !problem.exact.holds_at(end) {
            refuse!(
                "boundary",
                "“inflow” lets the exact solution in, and none is known here. It needs Riemann data, or a convex or \
                 concave flux and data that are defined beyond the domain"
            );
        }
        Ok(problem)
    }

    /// An exact solution, and the time up to which it serves, which is at least `time`.
    pub fn exact(&self, time: f64) -> (Arc<Exact>, f64) {
        if !self.unbounded || time <= self.end {
            return (self.exact.clone(), if self.unbounded { self.end } else { f64::INFINITY });
        }
        let horizon = self.end * libm::exp2(libm::ceil(libm::log2(time / self.end)));
        (self.unbounded_exact(horizon).unwrap_or_else(|| self.exact.clone()), horizon)
    }

    /// The fastest inward speed within one domain's length of an `inflow` end.
    fn approaching_speed(&self) -> f64 {
        let (AnyLaw::Scalar(law), Some(formula)) = (&self.law, &self.data.formula) else { return 0.0 };
        let (ends, mut fastest) = (self.grid.domain, 0.0_f64);
        for side in (0..2).filter(|&side| self.boundary[side] == Boundary::Inflow) {
            for i in 0..=1024 {
                let x = between(ends[side], ends[1 - side], -f64::from(i) / 1024.0);
                let inwards = [1.0, -1.0][side] * law.speed(formula.value(x));
                fastest = if inwards.is_finite() { fastest.max(inwards) } else { fastest };
            }
        }
        fastest
    }

    fn unbounded_exact(&self, horizon: f64) -> Option<Arc<Exact>> {
        let (AnyLaw::Scalar(law), Some(formula), true) = (&self.law, &self.data.formula, self.unbounded)
        else {
            return None;
        };
        let inflow = self.boundary.map(|end| end == Boundary::Inflow);
        Some(Arc::new(Exact::unbounded(law, formula, &self.data.primitive[0], inflow, horizon)))
    }
}

/// The problem's keys, its equation, and whether its data repeat. With no problem named, the data given decide.
fn with_defaults(given: &Setup) -> Result<(Setup, &'static Equation, bool)> {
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

fn domain(setup: &Setup) -> Result<[f64; 2]> {
    let Some(&[a, b]) = setup.get("domain").map(|value| value.numbers("domain")).transpose()?.as_deref()
    else {
        refuse!("domain", "two numbers are needed: the left end and the right");
    };
    if a >= b {
        refuse!("domain", "the left end, {}, must be less than the right, {}", brief(a), brief(b));
    }
    if !(1e-100..=1e100).contains(&(b - a)) || b - a < 1e-6 * a.abs().max(b.abs()) {
        refuse!(
            "domain",
            "its length must be from 1e-100 to 1e100, and at least a millionth of its distance from 0"
        );
    }
    Ok([a, b])
}

pub fn cell_count(key: &str, count: f64) -> Result<usize> {
    if !(4.0..=MOST_CELLS as f64).contains(&count) || libm::floor(count) != count {
        refuse!(
            key,
            "the number of cells must be a whole number from 4 to 1,000,000, not {}",
            in_full(count)
        );
    }
    Ok(count as usize)
}

/// The length of the arrays among the data, which must all agree; or else the key `cells`.
fn cells(given: &Setup, setup: &Setup) -> Result<usize> {
    let count = |setup: &Setup| {
        setup.get("cells").map(|value| cell_count("cells", value.number("cells")?)).transpose()
    };
    let mut length: Option<usize> = None;
    for key in [SCALAR_KEYS, GAS_KEYS].concat() {
        let Some(values) = setup.get(key).map(|value| data::array(key, value)).transpose()?.flatten() else {
            continue;
        };
        let own = cell_count(key, values.len() as f64)?;
        match (length.replace(own), count(given)?) {
            (Some(other), _) if other != own => {
                refuse!(key, "it has {own} values, but the array before it has {other}")
            }
            (_, Some(cells)) if cells != own => {
                refuse!("cells", "it is {cells}, but “{key}” has {own} values")
            }
            _ => {}
        }
    }
    length.map_or_else(|| count(setup).map(Option::unwrap_or_default), Ok)
}

fn boundary(setup: &mut Setup, law: &AnyLaw) -> Result<[Boundary; 2]> {
    let text = setup.get("boundary").unwrap_or(&Value::from("periodic")).text("boundary")?;
    let ids = BOUNDARIES.map(|boundary| boundary.0);
    let [left, right] =
        match text.split(',').map(|id| choose("boundary", id, &ids)).collect::<Result<Vec<_>>>()?[..] {
            [both] => [BOUNDARIES[both]; 2],
            [left, right] => [BOUNDARIES[left], BOUNDARIES[right]],
            _ => refuse!("boundary", "give one kind, or two: the left end and the right"),
        };
    let ends = [left.1, right.1];
    match law {
        _ if ends.contains(&Boundary::Periodic) && left.1 != right.1 => {
            refuse!("boundary", "“periodic” joins both ends")
        }
        AnyLaw::Scalar(_) if ends.contains(&Boundary::Wall) => {
            refuse!("boundary", "only Euler’s equations have walls")
        }
        AnyLaw::Euler(_) if ends.contains(&Boundary::Inflow) => {
            refuse!("boundary", "“inflow” is for scalar laws")
        }
        _ => setup.set(
            "boundary",
            if left.1 == right.1 { left.0.into() } else { format!("{},{}", left.0, right.0) },
        ),
    }
    Ok(ends)
}
