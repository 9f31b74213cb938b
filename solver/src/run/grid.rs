//! Where the cells are.

use alloc::vec::Vec;
use core::ops::Range;

#[derive(Clone, Copy, PartialEq)]
pub enum Placement {
    /// x = a + (j + ½)Δx.
    Centres,
    /// x = a + jΔx.
    Nodes,
}

#[derive(Clone, Copy)]
pub struct Grid {
    pub domain: [f64; 2],
    pub cells: usize,
    pub placement: Placement,
}

/// Where a function is to be sampled, in rising order.
pub enum Sites {
    Points(Vec<f64>),
    /// The edges of cells to average over.
    Cells(Vec<f64>),
}

impl Grid {
    pub fn dx(&self) -> f64 {
        (self.domain[1] - self.domain[0]) / self.cells as f64
    }

    /// The middle of cell j. A half gives a face.
    pub fn x(&self, j: f64) -> f64 {
        let offset = if self.placement == Placement::Centres { 0.5 } else { 0.0 };
        crate::calculus::between(self.domain[0], self.domain[1], (j + offset) / self.cells as f64)
    }

    pub fn centres(&self) -> Vec<f64> {
        (0..self.cells).map(|j| self.x(j as f64)).collect()
    }

    pub fn faces(&self) -> Vec<f64> {
        (0..=self.cells).map(|j| self.x(j as f64 - 0.5)).collect()
    }

    pub fn sites(&self, averaged: bool) -> Sites {
        self.sites_of(0..self.cells as isize, averaged)
    }

    /// The same for any cells, ghosts included.
    pub fn sites_of(&self, cells: Range<isize>, averaged: bool) -> Sites {
        if averaged {
            Sites::Cells((cells.start..=cells.end).map(|j| self.x(j as f64 - 0.5)).collect())
        } else {
            Sites::Points(cells.map(|j| self.x(j as f64)).collect())
        }
    }
}
