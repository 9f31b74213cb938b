//! Finds the built-in scheme nearest to someone's result.
//!
//! Their time step is seldom known. So every scheme and limiter is tried with the selected run's step, its own
//! default and a small one, and the best few again over the usual CFL numbers.

use super::Run;
use super::history::March;
use super::result::Samples;
use super::run::{catalog, with_limiter};
use crate::plot::number;
use fluxscope_solver::{Setup, Simulation};

const FINALISTS: usize = 12;
const CFL_NUMBERS: [f64; 13] = [0.1, 0.2, 0.25, 0.3, 0.4, 0.45, 0.5, 0.6, 0.7, 0.75, 0.8, 0.9, 0.95];

#[derive(Clone)]
pub struct Candidate {
    pub name: String,
    /// The keys of a run: its scheme, limiter and time step.
    pub keys: Vec<(&'static str, String)>,
    pub distance: f64,
}

impl Candidate {
    fn is_as_near_as(&self, distance: f64) -> bool {
        self.distance <= distance * (1.0 + 1e-6) + 1e-14
    }

    fn with_step(&self, key: &'static str, value: String) -> Self {
        let mut keys = self.keys.clone();
        keys.retain(|(key, _)| !["cfl", "dt"].contains(key));
        keys.push((key, value));
        Self { keys, ..self.clone() }
    }

    pub fn label(&self) -> String {
        match self.keys.last() {
            Some(("cfl", value)) => {
                format!("{}, CFL {}", self.name, number::short(value.parse().unwrap_or(f64::NAN)))
            }
            Some(("dt", value)) => {
                format!("{}, Δt {}", self.name, number::short(value.parse().unwrap_or(f64::NAN)))
            }
            _ => self.name.clone(),
        }
    }
}

/// Of schemes that agree to rounding, the first in the catalogue.
fn nearest(candidates: &[Candidate]) -> Option<&Candidate> {
    let least = candidates.iter().map(|candidate| candidate.distance).fold(f64::INFINITY, f64::min);
    candidates.iter().find(|candidate| least.is_finite() && candidate.is_as_near_as(least))
}

/// The problem with its data as cell values, since reading a formula takes longer than most trials.
fn problem_on(run: &Run, grid: &Simulation) -> Setup {
    let mut problem = run.problem().with("cells", grid.cells());
    // What flows in comes from the formula.
    if run.spell("boundary").contains("inflow") {
        return problem;
    }
    for key in ["left", "right", "jump"] {
        problem.remove(key);
    }
    for field in grid.fields().iter().filter(|field| catalog().keys.contains(&field.id())) {
        problem.set(field.id(), grid.field(*field));
    }
    problem.with("boundary", run.spell("boundary"))
}

pub struct Search {
    problem: Setup,
    pub cells: usize,
    time: f64,
    candidates: Vec<Candidate>,
    first_round: usize,
    tried: usize,
    trial: Option<March>,
}

impl Search {
    pub fn new(run: &Run, grid: &Simulation, time: f64) -> Self {
        let (catalog, equation) = (catalog(), run.spell("equation"));
        let step = ["dt", "cfl"].into_iter().find_map(|key| match run.setup.get(key)? {
            fluxscope_solver::Value::Number(value) => Some((key, value.to_string())),
            _ => None,
        });
        let mut candidates = Vec::new();
        for scheme in catalog.schemes.iter().filter(|scheme| scheme.equations.contains(&equation.as_str())) {
            let keys = vec![("scheme", scheme.id.into())];
            let plain = Candidate { name: scheme.name.into(), keys, distance: f64::INFINITY };
            let limited = |id: &str| Candidate {
                name: with_limiter(scheme.name, id),
                keys: [&plain.keys[..], &[("limiter", id.into())]].concat(),
                ..plain
            };
            let variants = if scheme.options.iter().any(|option| option.key == "limiter") {
                catalog.limiters.iter().map(|limiter| limited(limiter.id)).collect()
            } else {
                vec![plain]
            };
            for variant in variants {
                candidates.extend(step.clone().map(|(key, value)| variant.with_step(key, value)));
                candidates.extend([scheme.cfl, 0.45].map(|cfl| variant.with_step("cfl", cfl.to_string())));
            }
        }
        Self {
            problem: problem_on(run, grid),
            cells: grid.cells(),
            time,
            first_round: candidates.len(),
            candidates,
            tried: 0,
            trial: None,
        }
    }

    /// The nearest, once all have been tried.
    pub fn best(&self) -> Option<&Candidate> {
        if self.progress() == 1.0 { nearest(&self.candidates) } else { None }
    }

    pub fn progress(&self) -> f64 {
        let most = self.first_round + FINALISTS * CFL_NUMBERS.len();
        if self.tried == self.candidates.len() { 1.0 } else { self.tried as f64 / most as f64 }
    }

    pub fn work(&mut self, samples: &Samples, updates: usize) {
        let Some(candidate) = self.candidates.get_mut(self.tried) else { return };
        if self.trial.is_none() {
            let setup = candidate
                .keys
                .iter()
                .fold(self.problem.clone(), |setup, (key, value)| setup.with(key, value.as_str()));
            self.trial = Simulation::new(&setup).ok().map(|start| March::new(&start, self.time));
        }
        if let Some(trial) = &mut self.trial {
            for _ in 0..=updates / self.cells {
                trial.step();
            }
            if !trial.finished() {
                return;
            }
            if trial.sim.time() == self.time {
                candidate.distance = samples.distance(&trial.sim).min(f64::INFINITY);
            }
        }
        self.trial = None;
        self.tried += 1;
        if self.tried == self.first_round {
            self.add_finalists();
        }
    }

    fn add_finalists(&mut self) {
        let mut left = self.candidates.clone();
        for _ in 0..FINALISTS {
            let Some(best) = nearest(&left).cloned() else { break };
            // On advection many schemes coincide, and must not fill all the places.
            let twins = left.iter().filter(|other| other.is_as_near_as(best.distance));
            let names: Vec<String> = twins.map(|twin| twin.name.clone()).collect();
            left.retain(|candidate| !names.contains(&candidate.name));
            let untried = Candidate { distance: f64::INFINITY, ..best };
            self.candidates.extend(CFL_NUMBERS.map(|cfl| untried.with_step("cfl", cfl.to_string())));
        }
    }
}
