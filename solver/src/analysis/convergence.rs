//! Errors on a ladder of grids.

use super::{Norms, Printed};
use crate::error::{Error, Result, brief, refuse};
use crate::record::record;
use crate::setup::cell_count;
use crate::{Field, Simulation};
use alloc::{format, string::String, vec::Vec};

record! {
    /// One grid of a ladder.
    Rung {
        /// Its number of cells.
        cells: usize,
        /// The steps that it took.
        steps: u64,
        /// Its error, unless it failed.
        error: Option<Norms>,
        /// The order observed from the rung before, in each norm.
        order: Option<Norms>,
        /// What Harten and Osher print, if this run is in one of their tables.
        printed: Option<Printed>,
        /// Why it failed.
        failure: Option<String>,
    }
}

/// One run on several grids, worked off a slice at a time.
#[derive(Clone, Debug)]
pub struct Ladder {
    model: Simulation,
    field: Field,
    time: f64,
    grids: Vec<usize>,
    /// Stands in for an exact solution that is not known. It is computed first.
    reference: Option<Simulation>,
    reference_failure: Option<Error>,
    current: Option<Simulation>,
    rungs: Vec<Rung>,
}

/// Advances by about `budget` cell updates, and says whether it has arrived.
fn advance(run: &mut Simulation, time: f64, budget: u64) -> Result<bool> {
    for _ in 0..=budget / run.cells() as u64 {
        if !run.step_towards(time)? {
            return run.advance_to(time).map(|()| true);
        }
    }
    Ok(false)
}

impl Ladder {
    /// Prepares to run `model` from t = 0 to `time` on each of `grids`.
    pub fn new(model: &Simulation, field: Field, time: f64, grids: &[usize]) -> Result<Self> {
        if !(time >= 0.0 && time.is_finite()) {
            refuse!("time", "it must be a finite number, at least 0, not {}", brief(time));
        }
        grids.iter().try_for_each(|&cells| cell_count("cells", cells as f64).map(|_| ()))?;
        let finest = grids.iter().copied().max().unwrap_or(model.cells());
        model.check_reach(time * finest as f64 / model.cells() as f64)?;
        let reference = if model.has_exact(time) { None } else { Some(model.refined(finest)?.reference()?) };
        let (model, grids) = (model.clone(), grids.into());
        Ok(Self {
            model,
            field,
            time,
            grids,
            reference,
            reference_failure: None,
            current: None,
            rungs: Vec::new(),
        })
    }

    /// Works for about this many cell updates, or to the end of a rung. Returns whether the whole ladder is done.
    pub fn work(&mut self, budget: u64) -> bool {
        let Some(&cells) = self.grids.get(self.rungs.len()) else { return true };
        if let (Some(reference), None) = (&mut self.reference, &self.reference_failure)
            && reference.time() < self.time
        {
            self.reference_failure = advance(reference, self.time, budget).err();
            return false;
        }
        let mut rung = Rung { cells, steps: 0, error: None, order: None, printed: None, failure: None };
        match self.climb(cells, budget) {
            Ok(None) => return false,
            Ok(Some(run)) => {
                let truth = self.reference.as_ref().map(|reference| reference.resampled(self.field, &run));
                let truth = truth.or_else(|| run.exact(self.field, self.time));
                rung.error = truth.map(|truth| Norms::between(&run.field(self.field), &truth, run.grid.dx()));
                (rung.steps, rung.printed) = (run.steps(), run.printed());
            }
            Err(error) => rung.failure = Some(format!("{error}")),
        }
        if let (Some(Rung { cells: coarse, error: Some(before), .. }), Some(now)) =
            (self.rungs.last(), rung.error)
        {
            let order =
                |before: f64, now: f64| libm::log(before / now) / libm::log(cells as f64 / *coarse as f64);
            rung.order = Some(Norms {
                l1: order(before.l1, now.l1),
                l2: order(before.l2, now.l2),
                linf: order(before.linf, now.linf),
            });
        }
        self.rungs.push(rung);
        self.rungs.len() == self.grids.len()
    }

    /// The present rung's run, once it has arrived.
    fn climb(&mut self, cells: usize, budget: u64) -> Result<Option<Simulation>> {
        self.reference_failure.clone().map_or(Ok(()), Err)?;
        let mut run = self.current.take().map_or_else(|| self.model.refined(cells), Ok)?;
        if advance(&mut run, self.time, budget)? {
            return Ok(Some(run));
        }
        self.current = Some(run);
        Ok(None)
    }

    /// The share of the work that is done.
    pub fn progress(&self) -> f64 {
        let cost = |cells: usize| cells as f64 * cells as f64;
        let spent = |run: &Simulation| {
            cost(run.cells()) * if run.time() < self.time { run.time() / self.time } else { 1.0 }
        };
        let done = self
            .rungs
            .iter()
            .map(|rung| cost(rung.cells))
            .chain(self.reference.iter().chain(&self.current).map(spent));
        let all = self.grids.iter().copied().chain(self.reference.as_ref().map(Simulation::cells)).map(cost);
        (done.sum::<f64>() / all.sum::<f64>()).min(1.0)
    }

    /// Whether errors are measured against a fine-grid run, for want of an exact solution.
    pub fn uses_reference(&self) -> bool {
        self.reference.is_some()
    }

    /// The rungs that are done.
    pub fn rungs(&self) -> &[Rung] {
        &self.rungs
    }
}
