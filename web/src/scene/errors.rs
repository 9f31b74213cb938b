//! Every run's error at evenly spaced times.

use super::{Run, Task, underway};
use fluxscope_solver::{Field, Norms, Simulation};

const TIMES: usize = 80;

pub struct ErrorHistory {
    /// The field and the horizon.
    pub plan: (Field, f64),
    /// It waits here for now.
    pub reach: f64,
    pub times: Vec<f64>,
    /// For each run, its errors at `times`, as far as it got.
    pub norms: Vec<Vec<Norms>>,
    /// The runs, then the reference if there is one. `None` after a breakdown.
    sims: Vec<Option<Simulation>>,
}

impl ErrorHistory {
    pub fn new(runs: &[Run], reference: Option<&Simulation>, plan: (Field, f64)) -> Self {
        let sims = runs.iter().map(Run::start).chain(reference).map(|start| Some(start.clone())).collect();
        Self { plan, reach: plan.1, times: Vec::new(), norms: vec![Vec::new(); runs.len()], sims }
    }

    fn next_time(&self) -> f64 {
        self.plan.1 * ((self.times.len() + 1) as f64 / TIMES as f64)
    }

    fn measure(&mut self, time: f64) {
        let field = self.plan.0;
        let at_time = |sim: Option<&Option<Simulation>>| {
            let mut copy = sim?.clone()?;
            copy.advance_to(time).ok().map(|()| copy)
        };
        let reference = at_time(self.sims.get(self.norms.len()));
        for (index, norms) in
            self.norms.iter_mut().enumerate().filter(|(_, norms)| norms.len() == self.times.len())
        {
            let Some(sim) = at_time(self.sims.get(index)) else { continue };
            let truth = sim.exact(field, time).or_else(|| Some(reference.as_ref()?.resampled(field, &sim)));
            norms.extend(truth.map(|truth| Norms::between(&sim.field(field), &truth, sim.dx())));
        }
        self.times.push(time);
    }
}

impl Task for ErrorHistory {
    fn work(&mut self, updates: usize) {
        let time = self.next_time();
        let mut spent = 0;
        for slot in &mut self.sims {
            while let Some(sim) = slot {
                match sim.step_towards(time) {
                    Ok(true) => spent += sim.cells(),
                    Ok(false) => break,
                    Err(_) => *slot = None,
                }
                if spent > updates {
                    return;
                }
            }
        }
        self.measure(time);
    }

    fn progress(&self) -> f64 {
        if self.next_time() > self.reach { 1.0 } else { underway(self.next_time(), self.reach) }
    }
}
