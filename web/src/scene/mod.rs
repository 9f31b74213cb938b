//! The runs on screen, and all that is computed about them.
//!
//! Nothing here takes long at a stretch: whatever may is a [`Task`], advanced a little at a time.

mod closest;
mod errors;
mod history;
mod ladder;
mod look;
mod map;
mod ranges;
pub mod readout;
mod result;
mod run;
mod snapshot;
mod timeline;

pub use history::Sample;
pub use look::{Look, Norm};
pub use map::Tile;
pub use result::Imported;
pub use run::Run;
pub use snapshot::{ANALYSED_CELLS, Snapshot};

use crate::plot::Extent;
use errors::ErrorHistory;
use fluxscope_solver::{Error, Field, Norms, Setup, Simulation};
use history::History;
use ladder::TimedLadder;
use map::Map;
use ranges::Ranges;
use std::rc::Rc;
use timeline::Timeline;

pub const MOST_RUNS: usize = 8;

/// Work that can be done in slices.
pub trait Task {
    /// Makes about `updates` cell updates, and at least one step.
    fn work(&mut self, updates: usize);
    /// From 0, and 1 only when there is nothing left to do.
    fn progress(&self) -> f64;
}

/// The progress of unfinished work that has reached `time` on its way to `goal`.
fn underway(time: f64, goal: f64) -> f64 {
    if time < goal { (time / goal).min(0.999) } else { 0.999 }
}

/// The task at hand.
pub struct Pending<'a> {
    pub name: &'static str,
    pub task: &'a mut dyn Task,
    /// Whether the animation must wait for it.
    pub urgent: bool,
}

#[derive(Default)]
pub struct Scene {
    pub runs: Vec<Run>,
    pub look: Look,
    pub time: f64,
    pub imported: Option<Imported>,
    pub errors: Option<ErrorHistory>,
    /// The reader has stopped the long work, until the set-up or the views change.
    pub cancelled: bool,
    /// A fine-grid run that stands in where no exact solution is known.
    reference: Option<Timeline>,
    ranges: Option<Ranges>,
}

impl Scene {
    /// Replaces the runs, keeping the work of any that is unchanged. On an error, which comes with its run's
    /// index, nothing changes.
    pub fn configure(&mut self, setups: Vec<Setup>) -> Result<(), (usize, Error)> {
        let mut fresh = Vec::new();
        for (index, setup) in setups.iter().enumerate() {
            let wanted = setups[..=index].iter().filter(|other| *other == setup).count();
            let reusable = self.runs.iter().filter(|run| run.asked == *setup).count() >= wanted;
            fresh.push(if reusable { None } else { Some(Run::new(setup).map_err(|error| (index, error))?) });
        }
        if self.runs.iter().map(|run| &run.asked).eq(&setups) {
            return Ok(());
        }
        let mut old = std::mem::take(&mut self.runs);
        for (run, setup) in fresh.into_iter().zip(&setups) {
            let reuse = || old.iter().position(|run| run.asked == *setup).map(|index| old.swap_remove(index));
            self.runs.extend(run.or_else(reuse));
        }
        run::label_all(&mut self.runs);
        self.errors = None;
        self.cancelled = false;
        let Some(first) = self.runs.first() else { return Ok(()) };
        if self.ranges.as_ref().is_none_or(|ranges| ranges.problem != first.problem()) {
            self.ranges = Some(Ranges::new(first));
        }
        self.renew_reference();
        Ok(())
    }

    fn renew_reference(&mut self) {
        let finest = self.runs.iter().map(Run::start).max_by_key(|start| start.cells());
        let needed = finest.filter(|start| !start.has_exact(self.horizon()) || !start.has_exact(0.0));
        let reference = needed.and_then(|start| start.reference().ok());
        let same =
            |new: &Simulation| self.reference.as_ref().is_some_and(|old| old.start().setup() == new.setup());
        if !reference.as_ref().is_some_and(same) {
            self.reference = reference.map(Timeline::new);
        }
    }

    pub fn set_look(&mut self, look: Look) {
        self.cancelled &= look.views == self.look.views && look.settings == self.look.settings;
        self.look = look;
    }

    /// Aims every run at `time`, and sets up the tasks that the views on screen need.
    pub fn seek(&mut self, time: f64) {
        let before = self.horizon();
        self.time = if time > 0.0 { time.min(1e300) } else { 0.0 };
        let (time, horizon, field, wave) = (self.time, self.horizon(), self.field(), self.wave());
        if horizon != before {
            self.renew_reference();
        }
        let exact = self.start().has_exact(time);
        if let Some(reference) = &mut self.reference {
            reference.seek(if exact { 0.0 } else { time });
        }
        let look = &self.look;
        for run in &mut self.runs {
            run.timeline.seek(time);
            let start = run.timeline.start();
            let plan = (field, horizon, look.shows("entropy"));
            renew(
                &mut run.history,
                look.shows("variation") || plan.2,
                |old| old.plan == plan,
                || History::new(start, plan),
            );
            let plan = (field, horizon, wave);
            renew(&mut run.map, look.shows("regions"), |old| old.plan == plan, || Map::new(start, plan));
            let marches = [
                run.history.as_mut().map(|task| &mut task.march),
                run.map.as_mut().map(|task| &mut task.march),
            ];
            for march in marches.into_iter().flatten() {
                march.reach = history::reach(start, time, horizon);
            }
            let plan = (field, look.finest(), look.setting("convergence.against") == "time");
            renew(
                &mut run.ladder,
                look.shows("convergence"),
                |old| old.plan == plan,
                || TimedLadder::new(start, plan),
            );
        }
        let plan = (field, horizon);
        let fresh = || ErrorHistory::new(&self.runs, self.reference.as_ref().map(Timeline::start), plan);
        renew(&mut self.errors, look.shows("error"), |old| old.plan == plan, fresh);
        if let Some(errors) = &mut self.errors {
            let starts = self.runs.iter().map(Run::start).chain(self.reference.as_ref().map(Timeline::start));
            errors.reach = starts.map(|start| history::reach(start, time, horizon)).fold(horizon, f64::min);
        }
        let selected = self.selected();
        if let Some(imported) = &mut self.imported {
            imported.compare_with(&self.runs[selected], field);
        }
    }

    /// The most pressing task that is unfinished. Among equals, the one furthest behind.
    pub fn pending(&mut self) -> Option<Pending<'_>> {
        let mut tasks: Vec<(u8, &'static str, &mut dyn Task)> = Vec::new();
        tasks.extend(self.ranges.as_mut().map(|task| (0, "Sizing the axes", task as _)));
        for run in &mut self.runs {
            tasks.push((1, "Running", &mut run.timeline));
            tasks.extend(run.history.as_mut().map(|task| (3, "Recording the run", task as _)));
            tasks.extend(run.map.as_mut().map(|task| (3, "Mapping the run", task as _)));
            tasks.extend(run.ladder.as_mut().map(|task| (6, "Refining the grid", task as _)));
        }
        tasks.extend(self.reference.as_mut().map(|task| (2, "Computing the reference", task as _)));
        tasks.extend(self.errors.as_mut().map(|task| (4, "Measuring errors", task as _)));
        tasks.extend(self.imported.as_mut().map(|task| (5, "Comparing your result", task as _)));
        tasks
            .into_iter()
            .filter(|(rank, _, task)| task.progress() < 1.0 && (*rank <= 1 || !self.cancelled))
            .min_by_key(|(rank, _, task)| (*rank, task.progress().to_bits()))
            .map(|(rank, name, task)| Pending { name, task, urgent: rank <= 2 })
    }

    /// Stops the long work, and settles for the time that every run has reached.
    pub fn cancel(&mut self) {
        let behind = self.runs.iter().filter(|run| !run.timeline.arrived());
        self.cancelled = true;
        self.seek(behind.map(|run| run.timeline.head().time()).fold(self.time, f64::min));
    }

    /// The index of the run that the one-run views follow.
    pub fn selected(&self) -> usize {
        self.look.selected.min(self.runs.len() - 1)
    }

    /// The initial state of the first run, for whatever all runs share.
    pub fn start(&self) -> &Simulation {
        self.runs[0].start()
    }

    /// The field of the views that show one.
    pub fn field(&self) -> Field {
        self.start().field_named(self.look.field.as_deref()).unwrap_or(self.start().fields()[0])
    }

    pub fn wave(&self) -> usize {
        if self.start().is_euler() { self.look.wave.min(2) } else { 0 }
    }

    /// How far histories reach. It doubles when time passes it, so that they are seldom begun again.
    pub fn horizon(&self) -> f64 {
        let end = self.start().end().max(1e-300);
        if self.time <= end {
            end
        } else {
            (end * (self.time / end).log2().ceil().exp2()).min(2.0 * self.time).max(self.time)
        }
    }

    /// The values that a field takes over the whole run, as far as they can be foreseen.
    pub fn extent(&self, field: Field) -> Extent {
        self.ranges.as_ref().map_or(Extent::EMPTY, |ranges| ranges.of(field))
    }

    /// The same without the spikes of other times.
    pub fn extent_now(&self, field: Field) -> Extent {
        self.ranges.as_ref().map_or(Extent::EMPTY, |ranges| ranges.around(field, self.time))
    }

    /// The fine-grid reference, if it is needed now and has caught up.
    pub fn reference(&self) -> Option<&Snapshot> {
        let ready = |reference: &&Timeline| reference.arrived() && reference.failure().is_none();
        self.reference
            .as_ref()
            .filter(ready)
            .filter(|_| !self.start().has_exact(self.time))
            .map(Timeline::now)
    }

    /// What a run's cells should hold now: the exact solution, or else the reference.
    pub fn truth(&self, run: &Run, field: Field) -> Option<Rc<[f64]>> {
        let on_time = |run: &&Run| run.timeline.arrived() && run.timeline.failure().is_none();
        let cells = Some(run).filter(on_time)?.start().cells();
        // Runs on one grid share the work.
        let now = self.runs.iter().filter(on_time).find(|other| other.start().cells() == cells)?.now();
        now.exact(field).or_else(|| Some(self.reference()?.sim.resampled(field, &now.sim).into()))
    }

    pub fn error(&self, run: &Run, field: Field) -> Option<Norms> {
        Some(Norms::between(&run.now().field(field), &self.truth(run, field)?, run.now().spacing()))
    }
}

/// Keeps a task only while it is wanted, and begins it again when its plan has changed.
fn renew<T>(slot: &mut Option<T>, wanted: bool, fits: impl Fn(&T) -> bool, fresh: impl FnOnce() -> T) {
    if !wanted {
        *slot = None;
    } else if !slot.as_ref().is_some_and(fits) {
        *slot = Some(fresh());
    }
}
