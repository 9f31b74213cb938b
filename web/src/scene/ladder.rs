//! A convergence ladder, with the time that each rung took.

use super::Task;
use fluxscope_solver::{Field, Ladder, Simulation};

pub struct TimedLadder {
    /// The field, and the cells of the last rung.
    pub plan: (Field, usize),
    /// Or why there is none.
    pub ladder: Result<Ladder, String>,
    /// Milliseconds for each finished rung.
    pub costs: Vec<f64>,
    spent: f64,
    finished: bool,
}

impl TimedLadder {
    pub fn new(start: &Simulation, plan: (Field, usize)) -> Self {
        // Harten and Osher's grids, continued.
        let cells: Vec<usize> = (0..16).map(|rung| 20 << rung).take_while(|cells| *cells <= plan.1).collect();
        let ladder = Ladder::new(start, plan.0, start.end(), &cells).map_err(|error| error.to_string());
        Self { plan, finished: ladder.is_err(), ladder, costs: Vec::new(), spent: 0.0 }
    }
}

impl Task for TimedLadder {
    fn work(&mut self, updates: usize) {
        let Ok(ladder) = &mut self.ladder else { return };
        let began = crate::clock::now();
        self.finished = ladder.work(updates as u64);
        self.spent += crate::clock::now() - began;
        while self.costs.len() < ladder.rungs().len() {
            self.costs.push(std::mem::take(&mut self.spent));
        }
    }

    fn progress(&self) -> f64 {
        match &self.ladder {
            Ok(ladder) if !self.finished => ladder.progress().min(0.999),
            _ => 1.0,
        }
    }
}
