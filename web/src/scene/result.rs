//! The output of the reader's own solver: its error, and the scheme that it resembles.

use super::Run;
use super::closest::Search;
use super::march::March;
use super::snapshot::difference;
use super::task::{Task, advance};
use crate::plot::Curve;
use fluxscope_solver::sliced::{self, Job, PIECE, finish, gather, in_pieces};
use fluxscope_solver::{Field, Norms, Setup, Simulation};
use std::rc::Rc;

pub struct Imported {
    pub name: String,
    pub time: f64,
    /// By field id, and perhaps `x`.
    columns: Vec<(String, Vec<f64>)>,
    /// Those that are fields of the law, over its domain.
    fields: Vec<Rc<Samples>>,
    /// The run whose problem and time step the comparison takes, and the field asked for.
    plan: Option<(Setup, Field)>,
    preparing: Option<Job<'static, Option<Comparison>>>,
    pub comparison: Option<Comparison>,
}

pub struct Comparison {
    pub samples: Rc<Samples>,
    /// The result less the truth, and the norms of that.
    pub errors: Option<(Curve, Norms)>,
    /// Runs first, where no exact solution is known.
    reference: Option<March>,
    measuring: Option<Job<'static, (Curve, Norms)>>,
    pub uses_reference: bool,
    pub search: Search,
    grid: Simulation,
}

/// One field of the result.
pub struct Samples {
    pub field: Field,
    pub x: Vec<f64>,
    pub values: Curve,
}

impl Samples {
    /// Whether these are the grid's own points `x`, to the few digits that a file may have.
    async fn lie_on(&self, x: &[f64], dx: f64) -> bool {
        let mut near = self.x.len() == x.len();
        in_pieces(x.len(), PIECE, &mut |mut piece| {
            near = near && piece.all(|j| (self.x[j] - x[j]).abs() < 0.05 * dx)
        })
        .await;
        near
    }

    /// Values on a grid, carried to these points.
    async fn take(&self, grid: &Simulation, values: Vec<f64>) -> Vec<f64> {
        let x = sliced::x(grid).await;
        if self.lie_on(&x, grid.dx()).await {
            return values;
        }
        let (first, last) = (x[0], values.len() - 1);
        let interpolate = |x: &f64| {
            let place = ((x - first) / grid.dx()).clamp(0.0, last as f64);
            let cell = (place as usize).min(last - 1);
            values[cell] + (place - cell as f64) * (values[cell + 1] - values[cell])
        };
        gather(self.x.len(), PIECE, &|piece| self.x[piece].iter().map(interpolate).collect()).await
    }

    /// The L1 distance from a run.
    pub async fn distance(&self, run: &Simulation) -> f64 {
        let values = self.take(run, sliced::field(run, self.field).await).await;
        sliced::norms(&self.values, &values, run.dx()).await.l1
    }

    async fn errors(&self, truth: Vec<f64>, dx: f64) -> (Curve, Norms) {
        difference(&self.x, [&self.values, &truth], dx).await
    }
}

impl Imported {
    pub fn new(name: String, time: f64, columns: Vec<(String, Vec<f64>)>) -> Self {
        Self { name, time, columns, fields: Vec::new(), plan: None, preparing: None, comparison: None }
    }

    fn column(&self, id: &str) -> Option<&Vec<f64>> {
        self.columns.iter().find(|(name, _)| name == id).map(|(_, values)| values)
    }

    /// Without a column of x, the values are taken to lie at the centres of equal cells.
    fn read(&self, field: Field, [left, right]: [f64; 2]) -> Option<Rc<Samples>> {
        let values = self.column(field.id())?.clone();
        let centre = |cell: usize| left + (right - left) * (cell as f64 + 0.5) / values.len() as f64;
        let given = self.column("x").filter(|x| x.len() == values.len()).cloned();
        let x: Vec<f64> = given.unwrap_or_else(|| (0..values.len()).map(centre).collect());
        Some(Rc::new(Samples { field, values: finish(Curve::new(&x, values)), x }))
    }

    pub fn curve(&self, field: Field) -> Option<&Rc<Samples>> {
        self.fields.iter().find(|samples| samples.field == field)
    }

    /// Compares `wanted`, or else the first field that the result has.
    pub fn compare_with(&mut self, run: &Run, wanted: Field) {
        let is_same_run = self.plan.as_ref().is_some_and(|(old, _)| *old == run.asked);
        if is_same_run && self.plan.as_ref().is_some_and(|(_, old)| *old == wanted) {
            return;
        }
        let start = run.start();
        if !is_same_run {
            self.fields =
                start.fields().iter().filter_map(|&field| self.read(field, start.domain())).collect();
        }
        let samples = self.curve(wanted).or(self.fields.first()).cloned();
        self.preparing = samples.map(|samples| {
            let search = Search::new(run, samples.x.len(), self.time);
            Box::pin(Comparison::new(start.clone(), samples, search, self.time)) as _
        });
        (self.plan, self.comparison) = (Some((run.asked.clone(), wanted)), None);
    }
}

impl Comparison {
    async fn new(start: Simulation, samples: Rc<Samples>, mut search: Search, time: f64) -> Option<Self> {
        let grid = sliced::refined(&start, samples.x.len()).await.ok()?;
        search.move_to(&grid);
        let exact = if samples.lie_on(&sliced::x(&grid).await, grid.dx()).await {
            sliced::exact(&grid, samples.field, time).await
        } else {
            sliced::exact_at(&grid, samples.field, time, &samples.x).await
        };
        let (errors, reference) = match exact {
            Some(exact) => (Some(samples.errors(exact, grid.dx()).await), None),
            None => (None, sliced::reference(&grid, grid.cells()).await.ok()),
        };
        let (uses_reference, reference) =
            (reference.is_some(), reference.map(|start| March::new(&start, time)));
        Some(Self { samples, errors, reference, measuring: None, uses_reference, search, grid })
    }

    fn measure_against(&mut self, reference: Simulation) {
        let (samples, grid) = (self.samples.clone(), self.grid.clone());
        self.measuring = Some(Box::pin(async move {
            let averages = sliced::resampled(&reference, samples.field, &grid).await;
            samples.errors(samples.take(&grid, averages).await, grid.dx()).await
        }));
    }
}

impl Task for Imported {
    fn work(&mut self) {
        let Some(comparison) = &mut self.comparison else {
            return self.comparison = advance(&mut self.preparing).flatten();
        };
        if let Some(reference) = &mut comparison.reference {
            reference.work();
            let finished = comparison.reference.take_if(|reference| reference.finished());
            if let Some(reference) = finished.filter(|reference| reference.sim().time() == self.time) {
                comparison.measure_against(reference.sim().clone());
            }
        } else if comparison.measuring.is_some() {
            comparison.errors = advance(&mut comparison.measuring);
        } else {
            comparison.search.work(&comparison.samples);
        }
    }

    fn progress(&self) -> f64 {
        match &self.comparison {
            Some(Comparison { reference: Some(reference), .. }) => 0.5 * reference.progress(),
            Some(Comparison { uses_reference: true, search, .. }) => 0.5 + 0.5 * search.progress(),
            Some(Comparison { search, .. }) => search.progress(),
            None => f64::from(self.preparing.is_none()),
        }
    }
}
