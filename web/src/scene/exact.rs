//! The exact solution as the views need it, at evenly spaced points. With long formulas or arrays it is slow.

use super::{Reading, Scene};
use crate::plot::{Axis, Extent};
use fluxscope_solver::{Field, sliced};
use std::cell::RefCell;

/// Where the curve is read ahead, its plot's width is not known yet. This many points suit any.
const POINTS_AHEAD: usize = 1600;
/// Enough for all that one drawing asks for.
const KEPT: usize = 64;

/// The points' x, and the values there if they are known.
pub type Sampled = Reading<Option<[Vec<f64>; 2]>>;

/// The field, the time, the stretch of x and the number of points.
type Key = (Field, f64, Axis, usize);

/// The curves that were last asked for, the latest at the end.
#[derive(Default)]
pub struct Curves(RefCell<Vec<(Key, Sampled)>>);

impl Scene {
    fn sampled(&self, key: Key) -> Sampled {
        let mut kept = self.exact_curves.0.borrow_mut();
        let known = kept.iter().position(|(known, _)| *known == key).map(|index| kept.remove(index).1);
        let curve = known.unwrap_or_else(|| {
            let ((field, time, space, points), sim) = (key, self.runs[0].outline.clone());
            Reading::new(Box::pin(async move {
                let xs = space.samples(points);
                let values = sliced::exact_at(&sim, field, time, &xs).await?;
                Some([xs, values])
            }))
        });
        if kept.len() == KEPT {
            kept.remove(0);
        }
        kept.push((key, curve.clone()));
        curve
    }

    /// What is on screen now, for a plot of so many pixels.
    pub fn exact_curve(&self, field: Field, pixels: usize) -> Sampled {
        self.sampled((field, self.time, self.space(), if self.reads_ahead() { POINTS_AHEAD } else { pixels }))
    }

    /// The whole domain at the problem's end.
    pub fn final_curve(&self) -> Sampled {
        let [left, right] = self.start().domain();
        self.sampled((self.field(), self.start().end(), Axis::linear(left, right), 2000))
    }

    /// A zoomed stretch of x, roughly, at times up to the horizon and now.
    pub fn zoomed_curves(&self, field: Field) -> Vec<Sampled> {
        let times = Axis::linear(0.0, self.horizon()).samples(13).into_iter().chain([self.time]);
        times
            .filter(|_| self.look.zoom.is_some())
            .map(|time| self.sampled((field, time, self.space(), 32)))
            .collect()
    }

    /// All that the exact solution brings into a zoomed stretch of x at any time.
    pub fn zoomed_extent(&self, field: Field) -> Option<Extent> {
        let widen = |extent: Extent, curve: &Sampled| Some(extent.with_all(&curve.as_ref()?[1]));
        self.zoomed_curves(field).iter().try_fold(Extent::EMPTY, widen)
    }
}
