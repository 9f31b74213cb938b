//! One scheme on one grid.

use super::{History, Map, Snapshot, TimedLadder, Timeline};
use crate::plot::number;
use fluxscope_solver::{Error, Fourier, Limiter, SchemeInfo, Setup, Simulation, Value, Verdict, catalog};
use std::cell::OnceCell;

/// The keys that every scheme takes, and that are no part of the problem.
const OWN_KEYS: [&str; 4] = ["scheme", "cells", "cfl", "dt"];

pub struct Run {
    /// The set-up as it was given, and with the defaults filled in.
    pub asked: Setup,
    pub setup: Setup,
    pub scheme: SchemeInfo,
    /// What tells it from the other runs.
    pub label: String,
    pub limiter: Option<(Limiter, Verdict)>,
    pub timeline: Timeline,
    pub history: Option<History>,
    pub map: Option<Map>,
    pub ladder: Option<TimedLadder>,
    /// Of the first field.
    pub initial_variation: f64,
    fourier: OnceCell<Option<Fourier>>,
}

impl Run {
    pub fn new(asked: &Setup) -> Result<Self, Error> {
        let start = Simulation::new(asked)?;
        Ok(Self {
            asked: asked.clone(),
            setup: start.setup(),
            scheme: start.scheme(),
            label: String::new(),
            limiter: start.limiter().map(|limiter| {
                let verdict = limiter.inspect();
                (limiter, verdict)
            }),
            initial_variation: start.summary(start.fields()[0]).total_variation,
            timeline: Timeline::new(start),
            history: None,
            map: None,
            ladder: None,
            fourier: OnceCell::new(),
        })
    }

    pub fn start(&self) -> &Simulation {
        self.timeline.start()
    }

    pub fn now(&self) -> &Snapshot {
        self.timeline.now()
    }

    pub fn fourier(&self) -> Option<&Fourier> {
        self.fourier.get_or_init(|| self.start().fourier()).as_ref()
    }

    pub fn takes(&self, option: &str) -> bool {
        self.scheme.options.iter().any(|known| known.key == option) && self.setup.get(option).is_some()
    }

    /// The part of the set-up that all runs share.
    pub fn problem(&self) -> Setup {
        let shared = catalog().keys;
        let mut problem = Setup::new();
        for (key, value) in self.asked.iter() {
            if shared.contains(&key) && !OWN_KEYS.contains(&key) {
                problem.set(key, value.clone());
            }
        }
        problem
    }

    /// A key's value in few words; empty if the run has none.
    pub fn spell(&self, key: &str) -> String {
        match self.setup.get(key) {
            Some(Value::Number(value)) => number::short(*value),
            Some(Value::Text(text)) => text.clone(),
            _ => String::new(),
        }
    }
}

pub fn limiter_name(id_or_formula: &str) -> String {
    match catalog().limiters.iter().find(|limiter| limiter.id == id_or_formula) {
        Some(limiter) => limiter.name.into(),
        None if id_or_formula.chars().count() <= 22 => format!("φ = {id_or_formula}"),
        None => "own limiter".into(),
    }
}

/// Names each run by its scheme and limiter, and by whatever else sets it apart.
pub fn label_all(runs: &mut [Run]) {
    let shared = catalog().keys;
    for index in 0..runs.len() {
        let run = &runs[index];
        let mut label = String::from(run.scheme.name);
        if run.takes("limiter") {
            label += &format!(", {}", limiter_name(&run.spell("limiter")));
        }
        for (key, _) in run.setup.iter() {
            let own =
                !["scheme", "limiter"].contains(&key) && (OWN_KEYS.contains(&key) || !shared.contains(&key));
            let rival = |other: &&Run| key == "cells" || other.scheme.id == run.scheme.id;
            let differs = |other: &Run| other.setup.get(key).is_some() && other.spell(key) != run.spell(key);
            if own && runs.iter().filter(rival).any(differs) {
                label += &match key {
                    "cells" => format!(", {} cells", run.start().cells()),
                    "cfl" => format!(", CFL {}", run.spell(key)),
                    _ => format!(", {key} {}", run.spell(key)),
                };
            }
        }
        runs[index].label = label;
    }
}
