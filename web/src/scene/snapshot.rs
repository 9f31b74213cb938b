//! One state of a run, which remembers what the views have asked of it.

use crate::plot::number;
use fluxscope_solver::{Diagnostics, Faces, Field, Simulation};
use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

/// Analysing every face of a finer grid would hold the page, for dots and strips that no screen can resolve.
pub const ANALYSED_CELLS: usize = 50_000;

struct Memo<K, V>(RefCell<Vec<(K, V)>>);

impl<K: PartialEq, V: Clone> Memo<K, V> {
    fn new() -> Self {
        Self(RefCell::new(Vec::new()))
    }

    fn get(&self, key: K, compute: impl FnOnce() -> V) -> V {
        if let Some((_, value)) = self.0.borrow().iter().find(|(known, _)| *known == key) {
            return value.clone();
        }
        let value = compute();
        self.0.borrow_mut().push((key, value.clone()));
        value
    }
}

pub struct Snapshot {
    pub sim: Simulation,
    x: OnceCell<Vec<f64>>,
    fields: Memo<Field, Rc<[f64]>>,
    exact: Memo<Field, Option<Rc<[f64]>>>,
    faces: Memo<usize, Option<Rc<Faces>>>,
    summaries: Memo<Field, Diagnostics>,
    expansion_shock: OnceCell<Option<f64>>,
}

impl Snapshot {
    pub fn new(sim: Simulation) -> Self {
        Self {
            sim,
            x: OnceCell::new(),
            fields: Memo::new(),
            exact: Memo::new(),
            faces: Memo::new(),
            summaries: Memo::new(),
            expansion_shock: OnceCell::new(),
        }
    }

    pub fn x(&self) -> &[f64] {
        self.x.get_or_init(|| self.sim.x())
    }

    pub fn spacing(&self) -> f64 {
        self.sim.dx()
    }

    /// The cell nearest to `x`.
    pub fn cell_at(&self, x: f64) -> usize {
        (((x - self.x()[0]) / self.spacing()).round() as usize).min(self.sim.cells() - 1)
    }

    pub fn field(&self, field: Field) -> Rc<[f64]> {
        self.fields.get(field, || self.sim.field(field).into())
    }

    pub fn exact(&self, field: Field) -> Option<Rc<[f64]>> {
        self.exact.get(field, || self.sim.exact(field, self.sim.time()).map(Rc::from))
    }

    pub fn summary(&self, field: Field) -> Diagnostics {
        self.summaries.get(field, || self.sim.summary(field))
    }

    pub fn expansion_shock(&self) -> Option<f64> {
        *self
            .expansion_shock
            .get_or_init(|| (self.sim.cells() <= ANALYSED_CELLS).then(|| self.sim.expansion_shock())?)
    }

    /// A position in words, without the rounding error that would print 0 as 10⁻¹⁷.
    pub fn spell_x(&self, x: f64) -> String {
        number::short(if x.abs() < 1e-6 * self.spacing() { 0.0 } else { x })
    }

    /// `None` for a scheme without face fluxes, a grid that is too fine, or a next step that breaks down.
    pub fn faces(&self, wave: usize) -> Option<Rc<Faces>> {
        let analyse = || self.sim.faces(wave).ok().map(Rc::new);
        self.faces.get(wave, || if self.sim.cells() <= ANALYSED_CELLS { analyse() } else { None })
    }

    /// The cell pointed at, or else the one to the left of the largest jump.
    pub fn focus(&self, at: Option<f64>, field: Field) -> usize {
        if let Some(x) = at {
            return self.cell_at(x);
        }
        let values = self.field(field);
        let jump =
            |cell: &usize| (values.get(cell + 1).unwrap_or(&values[0]) - values[*cell]).abs().to_bits();
        (0..values.len() - usize::from(!self.sim.is_periodic())).max_by_key(jump).unwrap_or(0)
    }
}
