//! Values over a grid, made ready to be drawn quickly however fine it is.

use super::clip;
use fluxscope_solver::sliced::{PIECE, in_pieces};
use std::ops::Deref;

/// The cells that two points of the thinned curve stand for.
const GROUP: usize = 64;

pub struct Curve {
    values: Vec<f64>,
    /// The x and the value of the extremes of each group. Empty where no screen has so few pixels as to need them.
    thinned: [Vec<f64>; 2],
}

impl Curve {
    pub async fn new(xs: &[f64], values: Vec<f64>) -> Self {
        let mut thinned = [Vec::new(), Vec::new()];
        if values.len() > 4 * PIECE {
            in_pieces(values.len(), PIECE, &mut |piece| {
                for index in clip::extremes(&values[piece.clone()], piece.len().div_ceil(GROUP)) {
                    thinned[0].push(xs[piece.start + index]);
                    thinned[1].push(values[piece.start + index]);
                }
            })
            .await;
        }
        Self { values, thinned }
    }

    /// The points to draw, when a pixel spans so many cells.
    pub fn points<'a>(&'a self, xs: &'a [f64], cells_in_a_pixel: f64) -> [&'a [f64]; 2] {
        match &self.thinned {
            [xs, values] if !xs.is_empty() && cells_in_a_pixel >= GROUP as f64 => [xs, values],
            _ => [xs, &self.values],
        }
    }
}

impl Deref for Curve {
    type Target = [f64];

    fn deref(&self) -> &[f64] {
        &self.values
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use fluxscope_solver::sliced::finish;

    #[test]
    fn thinning_keeps_spikes_and_ends_and_gives_way_to_a_zoom() {
        let xs: Vec<f64> = (0..100_001).map(f64::from).collect();
        let mut values = vec![0.0; xs.len()];
        (values[12_345], values[12_346]) = (1.0, -1.0);
        let curve = finish(Curve::new(&xs, values));
        let [x, y] = curve.points(&xs, 100.0);
        assert!(x.len() < 4000 && x.is_sorted() && (x[0], x[x.len() - 1]) == (0.0, 100_000.0));
        let spike = x.partition_point(|x| *x < 12_345.0);
        assert_eq!((&x[spike..][..2], &y[spike..][..2]), (&[12_345.0, 12_346.0][..], &[1.0, -1.0][..]));
        assert_eq!(curve.points(&xs, 10.0)[0].len(), xs.len());
    }
}
