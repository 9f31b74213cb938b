//! A run's totals over time. It is recorded ahead of the animation, so that its axes hold still.

use super::{ANALYSED_CELLS, Task, underway};
use crate::plot::Extent;
use fluxscope_solver::{Field, Simulation};

const MOST_SAMPLES: usize = 512;

/// The cell updates that are spent on looking ahead of the present: a second or so of a slow scheme.
const FORESIGHT: f64 = 2e7;

/// How far to record a run when the figure is at `time`: all the way if that is cheap, and else only so far.
pub fn reach(start: &Simulation, time: f64, horizon: f64) -> f64 {
    if start.cells() as f64 * horizon / start.next_time() <= FORESIGHT { horizon } else { time }
}

/// A run of its own from the start to a horizon, step by step.
pub struct March {
    pub sim: Simulation,
    horizon: f64,
    /// It waits here for now.
    pub reach: f64,
    finished: bool,
}

impl March {
    pub fn new(start: &Simulation, horizon: f64) -> Self {
        Self { sim: start.clone(), horizon, reach: horizon, finished: false }
    }

    /// Whether there is a new state to look at. A breakdown ends the march.
    pub fn step(&mut self) -> bool {
        if self.finished || self.is_waiting() {
            return false;
        }
        let before = self.sim.time();
        if !matches!(self.sim.step_towards(self.horizon), Ok(true)) {
            self.finished = true;
            return self.sim.advance_to(self.horizon).is_ok() && self.sim.time() > before;
        }
        self.finished = self.sim.time() >= self.horizon;
        true
    }

    fn is_waiting(&self) -> bool {
        self.reach < self.horizon && self.sim.time() >= self.reach
    }

    pub fn finished(&self) -> bool {
        self.finished
    }

    pub fn progress(&self) -> f64 {
        if self.finished || self.is_waiting() { 1.0 } else { underway(self.sim.time(), self.reach) }
    }
}

#[derive(Clone)]
pub struct Sample {
    pub time: f64,
    pub variation: f64,
    pub extrema: f64,
    pub total: f64,
    pub entropy: f64,
    /// How many steps so far have raised the variation. Every step counts, sampled or not.
    pub rises: usize,
}

pub struct History {
    /// The field, the horizon, and whether to follow the entropy production.
    pub plan: (Field, f64, bool),
    pub samples: Vec<Sample>,
    /// The entropy production of all sampled steps.
    pub production: Extent,
    /// A change of variation below this is rounding.
    noise: f64,
    pub march: March,
    latest: Option<Sample>,
    stride: usize,
    unsampled: usize,
}

impl History {
    pub fn new(start: &Simulation, plan: (Field, f64, bool)) -> Self {
        let march = March::new(start, plan.1);
        Self {
            plan,
            samples: Vec::new(),
            production: Extent::EMPTY,
            noise: 0.0,
            march,
            latest: None,
            stride: 1,
            unsampled: 0,
        }
    }

    /// The samples up to `time`.
    pub fn until(&self, time: f64) -> &[Sample] {
        &self.samples[..self.samples.partition_point(|sample| sample.time <= time)]
    }

    fn observe(&mut self) {
        let sim = &self.march.sim;
        let summary = sim.summary(self.plan.0);
        self.noise =
            self.noise.max(1e-11 * (summary.total_variation + summary.max.abs() + summary.min.abs()));
        let rose = |last: &Sample| usize::from(summary.total_variation > last.variation + self.noise);
        let mut sample = Sample {
            time: sim.time(),
            variation: summary.total_variation,
            extrema: summary.extrema as f64,
            total: summary.total,
            entropy: f64::NAN,
            rises: self.latest.as_ref().map_or(0, |last| last.rises + rose(last)),
        };
        self.unsampled += 1;
        if self.unsampled >= self.stride || self.march.finished() {
            self.unsampled = 0;
            if self.plan.2 {
                sample.entropy = sim.total_entropy();
                let production = (sim.cells() <= ANALYSED_CELLS).then(|| sim.entropy_production()).flatten();
                self.production = self.production.with_all(&production.unwrap_or_default());
            }
            if self.samples.len() == MOST_SAMPLES {
                super::timeline::thin(&mut self.samples);
                self.stride *= 2;
            }
            self.samples.push(sample.clone());
        }
        self.latest = Some(sample);
    }
}

impl Task for History {
    fn work(&mut self, updates: usize) {
        for _ in 0..=updates / (4 * self.march.sim.cells()) {
            if self.latest.is_none() || self.march.step() {
                self.observe();
            }
        }
    }

    fn progress(&self) -> f64 {
        if self.latest.is_none() { 0.0 } else { self.march.progress() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use fluxscope_solver::Setup;

    fn record(scheme: &str, horizon: f64) -> History {
        let start = Simulation::new(&Setup::new().with("scheme", scheme)).unwrap();
        let mut history = History::new(&start, (Field::U, horizon, false));
        while history.progress() < 1.0 {
            history.work(10_000);
        }
        history
    }

    #[test]
    fn a_long_history_is_bounded_and_reaches_the_horizon() {
        let samples = record("sweby", 50.0).samples;
        assert!(samples.len() <= MOST_SAMPLES && samples[0].time == 0.0);
        assert_eq!(samples.last().map(|last| (last.time, last.rises)), Some((50.0, 0)));
    }

    #[test]
    fn the_first_step_of_lax_wendroff_raises_the_variation() {
        assert_eq!(record("lax-wendroff", 0.1).samples[1].rises, 1);
    }
}
