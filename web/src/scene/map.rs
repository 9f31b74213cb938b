//! A run over x and t, at no more than the resolution of a screen.

use super::history::March;
use super::{ANALYSED_CELLS, Task};
use crate::plot::Extent;
use fluxscope_solver::{Faces, Field, Region, Simulation};

const MOST_ROWS: f64 = 200.0;
const MOST_COLUMNS: usize = 400;

/// What the limiter meets at one face, or at the face with the largest jump among several.
#[derive(Clone, Copy, PartialEq)]
pub struct Tile {
    pub region: Region,
    /// Outside the TVD region.
    pub outside: bool,
    /// The jump is too small to see in the solution.
    pub faint: bool,
}

impl Tile {
    /// One tile for each `size` faces of `range`.
    pub fn row(faces: &Faces, range: std::ops::Range<usize>, size: usize) -> Vec<Self> {
        let visible = 1e-3 * Extent::of(&faces.jump).size();
        let tile = |first: usize| {
            let group = first..(first + size).min(range.end);
            let face = group.max_by_key(|&face| faces.jump[face].abs().to_bits()).unwrap_or(first);
            let faint = faces.jump[face].abs() < visible;
            Self { region: faces.region[face], outside: faces.outside[face] && !faint, faint }
        };
        range.clone().step_by(size).map(tile).collect()
    }
}

pub struct Row {
    pub time: f64,
    /// Empty if the faces cannot be analysed.
    pub tiles: Vec<Tile>,
    pub values: Vec<f32>,
    pub speeds: Vec<f32>,
}

pub struct Map {
    /// The field, the horizon and the wave.
    pub plan: (Field, f64, usize),
    pub rows: Vec<Row>,
    pub march: March,
}

impl Map {
    pub fn new(start: &Simulation, plan: (Field, f64, usize)) -> Self {
        Self { plan, rows: Vec::new(), march: March::new(start, plan.1) }
    }

    /// The time beyond which nothing is known.
    pub fn reached(&self) -> f64 {
        self.march.sim.time()
    }

    fn row(&self) -> Row {
        let (sim, (field, _, wave)) = (&self.march.sim, self.plan);
        let size = sim.cells().div_ceil(MOST_COLUMNS);
        let middles =
            |values: Vec<f64>| values.chunks(size).map(|group| group[group.len() / 2] as f32).collect();
        let faces = (sim.cells() <= ANALYSED_CELLS).then(|| sim.faces(wave).ok()).flatten();
        Row {
            time: sim.time(),
            tiles: faces.map_or(Vec::new(), |faces| Tile::row(&faces, 1..sim.cells() + 1, size)),
            values: middles(sim.field(field)),
            speeds: middles(sim.characteristic_speeds(wave)),
        }
    }
}

impl Task for Map {
    fn work(&mut self, updates: usize) {
        let slot = |time: f64, horizon: f64| (time / horizon * MOST_ROWS) as usize;
        for _ in 0..=updates / (4 * self.march.sim.cells()) {
            let due = match self.rows.last().map(|last| slot(last.time, self.plan.1)) {
                Some(last) => self.march.step() && slot(self.reached(), self.plan.1) > last,
                None => true,
            };
            if due {
                self.rows.push(self.row());
            }
        }
    }

    fn progress(&self) -> f64 {
        if self.rows.is_empty() { 0.0 } else { self.march.progress() }
    }
}
