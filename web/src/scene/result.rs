//! The output of the reader's own solver: its error, and the scheme that it resembles.

use super::closest::Search;
use super::history::March;
use super::{Run, Task};
use fluxscope_solver::{Field, Norms, Setup, Simulation};

pub struct Imported {
    pub name: String,
    pub time: f64,
    /// By field id, and perhaps `x`.
    columns: Vec<(String, Vec<f64>)>,
    pub comparison: Option<Comparison>,
}

pub struct Comparison {
    /// The run whose problem and time step it takes, and the field asked for.
    plan: (Setup, Field),
    pub samples: Samples,
    pub truth: Option<Vec<f64>>,
    /// Runs first, where no exact solution is known.
    reference: Option<March>,
    pub uses_reference: bool,
    pub search: Search,
    grid: Simulation,
}

/// One field of the result.
pub struct Samples {
    pub field: Field,
    pub x: Vec<f64>,
    pub values: Vec<f64>,
}

impl Samples {
    /// Whether these are the grid's own points, to the few digits that a file may have.
    fn lie_on(&self, grid: &Simulation) -> bool {
        let near = |(own, other): (&f64, f64)| (own - other).abs() < 0.05 * grid.dx();
        self.x.len() == grid.cells() && self.x.iter().zip(grid.x()).all(near)
    }

    /// Values on a grid, carried to these points.
    fn take(&self, grid: &Simulation, values: Vec<f64>) -> Vec<f64> {
        if self.lie_on(grid) {
            return values;
        }
        let (first, last) = (grid.x()[0], values.len() - 1);
        let interpolate = |x: &f64| {
            let place = ((x - first) / grid.dx()).clamp(0.0, last as f64);
            let cell = (place as usize).min(last - 1);
            values[cell] + (place - cell as f64) * (values[cell + 1] - values[cell])
        };
        self.x.iter().map(interpolate).collect()
    }

    /// The L1 distance from a run.
    pub fn distance(&self, run: &Simulation) -> f64 {
        Norms::between(&self.values, &self.take(run, run.field(self.field)), run.dx()).l1
    }
}

impl Imported {
    pub fn new(name: String, time: f64, columns: Vec<(String, Vec<f64>)>) -> Self {
        Self { name, time, columns, comparison: None }
    }

    fn column(&self, id: &str) -> Option<&Vec<f64>> {
        self.columns.iter().find(|(name, _)| name == id).map(|(_, values)| values)
    }

    /// A field's values and their x. Without a column of x, they are the centres of equal cells.
    pub fn curve(&self, field: Field, [left, right]: [f64; 2]) -> Option<Samples> {
        let values = self.column(field.id())?.clone();
        let centre = |cell: usize| left + (right - left) * (cell as f64 + 0.5) / values.len() as f64;
        let given = self.column("x").filter(|x| x.len() == values.len()).cloned();
        Some(Samples { field, x: given.unwrap_or_else(|| (0..values.len()).map(centre).collect()), values })
    }

    /// Compares `wanted`, or else the first field that the result has.
    pub fn compare_with(&mut self, run: &Run, wanted: Field) {
        if self.comparison.as_ref().is_some_and(|old| old.plan.0 == run.asked && old.plan.1 == wanted) {
            return;
        }
        let start = run.start();
        let samples =
            [wanted].iter().chain(start.fields()).find_map(|&field| self.curve(field, start.domain()));
        self.comparison = samples.and_then(|samples| {
            let grid = start.refined(samples.values.len()).ok()?;
            let truth = if samples.lie_on(&grid) {
                grid.exact(samples.field, self.time)
            } else {
                grid.exact_at(samples.field, self.time, &samples.x)
            };
            let reference = if truth.is_none() { grid.reference().ok() } else { None };
            Some(Comparison {
                plan: (run.asked.clone(), wanted),
                search: Search::new(run, &grid, self.time),
                uses_reference: reference.is_some(),
                reference: reference.map(|reference| March::new(&reference, self.time)),
                samples,
                truth,
                grid,
            })
        });
    }
}

impl Comparison {
    pub fn error(&self) -> Option<Norms> {
        Some(Norms::between(&self.samples.values, self.truth.as_ref()?, self.grid.dx()))
    }
}

impl Task for Imported {
    fn work(&mut self, updates: usize) {
        let Some(comparison) = &mut self.comparison else { return };
        let Some(reference) = &mut comparison.reference else {
            return comparison.search.work(&comparison.samples, updates);
        };
        for _ in 0..=updates / reference.sim.cells() {
            reference.step();
        }
        if reference.finished() {
            let (samples, grid) = (&comparison.samples, &comparison.grid);
            let averages =
                (reference.sim.time() == self.time).then(|| reference.sim.resampled(samples.field, grid));
            comparison.truth = averages.map(|averages| samples.take(grid, averages));
            comparison.reference = None;
        }
    }

    fn progress(&self) -> f64 {
        match &self.comparison {
            Some(Comparison { reference: Some(reference), .. }) => 0.5 * reference.progress(),
            Some(Comparison { uses_reference: true, search, .. }) => 0.5 + 0.5 * search.progress(),
            Some(Comparison { search, .. }) => search.progress(),
            None => 1.0,
        }
    }
}
