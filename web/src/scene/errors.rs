//! Every run's error at evenly spaced times.

use super::Run;
use super::march::run_to;
use super::snapshot::truth;
use super::task::{Task, advance, underway};
use fluxscope_solver::sliced::{self, Job};
use fluxscope_solver::{Error, Field, Norms, Simulation};

const TIMES: usize = 80;

/// Each is `None` after a breakdown.
struct Runs {
    sims: Vec<Option<Simulation>>,
    reference: Option<Simulation>,
    starting_reference: Option<Job<'static, Result<Simulation, Error>>>,
}

async fn at_time(slot: &mut Option<Simulation>, time: f64) -> Option<Simulation> {
    let copy = run_to(slot.as_mut()?, time).await;
    slot.take_if(|_| copy.is_none());
    copy
}

impl Runs {
    async fn measure(mut self, field: Field, time: f64) -> (Self, Vec<Option<Norms>>) {
        if let Some(starting) = self.starting_reference.take() {
            self.reference = starting.await.ok();
        }
        let (reference, mut errors) = (at_time(&mut self.reference, time).await, Vec::new());
        for slot in &mut self.sims {
            let mut error = None;
            if let Some(sim) = at_time(slot, time).await
                && let Some(truth) = truth(&sim, field, reference.as_ref()).await
            {
                error = Some(sliced::norms(&sliced::field(&sim, field).await, &truth, sim.dx()).await);
            }
            errors.push(error);
            sliced::pause().await;
        }
        (self, errors)
    }
}

pub struct ErrorHistory {
    /// The field and the horizon.
    pub plan: (Field, f64),
    /// It waits here for now.
    pub reach: f64,
    pub times: Vec<f64>,
    /// For each run, its errors at `times`, as far as it got.
    pub norms: Vec<Vec<Norms>>,
    measuring: Option<Job<'static, (Runs, Vec<Option<Norms>>)>>,
}

impl ErrorHistory {
    /// With `finest`, errors may be against the reference for a grid of so many cells.
    pub fn new(runs: &[Run], finest: Option<usize>, plan: (Field, f64)) -> Self {
        let sims = runs.iter().map(|run| (!run.timeline.is_refused()).then(|| run.start().clone())).collect();
        let starting_reference = finest.map(|cells| sliced::reference(runs[0].start(), cells));
        let norms = vec![Vec::new(); runs.len()];
        let mut history = Self { plan, reach: plan.1, times: Vec::new(), norms, measuring: None };
        history.begin(Runs { sims, reference: None, starting_reference });
        history
    }

    fn next_time(&self) -> f64 {
        self.plan.1 * ((self.times.len() + 1) as f64 / TIMES as f64)
    }

    fn begin(&mut self, runs: Runs) {
        self.measuring = Some(Box::pin(runs.measure(self.plan.0, self.next_time())));
    }
}

impl Task for ErrorHistory {
    fn work(&mut self) {
        let Some((runs, errors)) = advance(&mut self.measuring) else { return };
        for (norms, error) in self.norms.iter_mut().zip(errors) {
            norms.extend(error.filter(|_| norms.len() == self.times.len()));
        }
        self.times.push(self.next_time());
        self.begin(runs);
    }

    fn progress(&self) -> f64 {
        if self.next_time() > self.reach { 1.0 } else { underway(self.next_time(), self.reach) }
    }
}
