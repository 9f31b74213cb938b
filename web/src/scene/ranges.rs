//! Foresees the values that each field will take, so that axes can hold still from the first frame.
//!
//! The runs themselves have no say beyond their initial data: one that blows up must not squash the others.

use super::march::March;
use super::{Reading, Run, Task};
use crate::plot::{Axis, Extent};
use fluxscope_solver::sliced::{self, PIECE, in_pieces};
use fluxscope_solver::{Field, Setup, Simulation};

const SCOUT_CELLS: usize = 320;
/// A scout of an endless run gives up here.
const SCOUT_STEPS: u64 = 2000;
const STEPS_BETWEEN_STOPS: u64 = 13;

pub struct Ranges {
    pub problem: Setup,
    /// Each field's extent at the start, and at later times.
    pub initial: Reading<Vec<Extent>>,
    extents: Vec<(Field, Extent)>,
    /// What the scout saw: at each of its stops, the time and each field's extent.
    sightings: Vec<(f64, Vec<Extent>)>,
    /// A quick robust run, where there is neither an exact solution nor a maximum principle.
    scout: Option<March>,
}

async fn extents_of(sim: Simulation) -> Vec<Extent> {
    let mut extents = vec![Extent::EMPTY; sim.fields().len()];
    for (extent, &field) in extents.iter_mut().zip(sim.fields()) {
        let values = sliced::field(&sim, field).await;
        in_pieces(values.len(), PIECE, &mut |piece| *extent = extent.with_all(&values[piece])).await;
    }
    extents
}

impl Ranges {
    pub fn new(run: &Run) -> Self {
        let (start, problem) = (run.start(), run.problem());
        let [left, right] = start.domain();
        let xs = Axis::linear(left, right).samples(257);
        let extent = |&field: &Field| {
            let times = [0.125, 0.25, 0.5, 0.75, 1.0].map(|share| share * start.end());
            let exact = times.iter().filter_map(|&time| start.exact_at(field, time, &xs));
            (field, exact.fold(Extent::EMPTY, |extent, values| extent.with_all(&values)))
        };
        let extents = start.fields().iter().map(extent).collect();
        let scout = (start.is_euler() && !start.has_exact(start.end())).then(|| {
            let robust = problem.clone().with("scheme", "muscl-hancock").with("safeguard", "on");
            let scout = Simulation::new(&robust).and_then(|sim| sim.refined(SCOUT_CELLS)).ok()?;
            Some(March::new(&scout, start.end()))
        });
        let initial = Reading::new(Box::pin(extents_of(start.clone())));
        Self { problem, initial, extents, sightings: Vec::new(), scout: scout.flatten() }
    }

    pub fn of(&self, field: Field) -> Extent {
        let found = self.extents.iter().zip(self.initial.iter()).find(|((known, _), _)| *known == field);
        found.map_or(Extent::EMPTY, |((_, later), initial)| later.with(initial.low).with(initial.high))
    }

    /// Like [`Self::of`], but a passing spike, as where blast waves collide, widens it only while it lasts.
    pub fn around(&self, field: Field, time: f64) -> Extent {
        let whole = self.of(field);
        let index = self.extents.iter().position(|(known, _)| *known == field);
        let (Some(index), Some((end, last))) = (index, self.sightings.last()) else { return whole };
        let is_calm = |seen: &&Extent| seen.span() <= 1.2 * last[index].span();
        let join = |all: Extent, seen: &Extent| all.with(seen.low).with(seen.high);
        let calm =
            self.sightings.iter().map(|(_, seen)| &seen[index]).filter(is_calm).fold(Extent::EMPTY, join);
        let mut near = self.sightings.iter().filter(|(when, _)| (when - time.min(*end)).abs() <= 0.03 * end);
        if whole.span() > 2.0 * calm.span() && near.all(|(_, seen)| is_calm(&&seen[index])) {
            calm
        } else {
            whole
        }
    }
}

impl Task for Ranges {
    fn work(&mut self) {
        let Some(scout) = &mut self.scout else { return };
        for _ in 0..STEPS_BETWEEN_STOPS {
            scout.work();
        }
        let seen: Vec<Extent> =
            self.extents.iter().map(|(field, _)| Extent::of(&scout.sim().field(*field))).collect();
        for ((_, extent), seen) in self.extents.iter_mut().zip(&seen) {
            *extent = extent.with(seen.low).with(seen.high);
        }
        self.sightings.push((scout.sim().time(), seen));
        if scout.finished() || scout.sim().steps() > SCOUT_STEPS {
            self.scout = None;
        }
    }

    fn progress(&self) -> f64 {
        self.scout.as_ref().map_or(1.0, March::progress)
    }
}
