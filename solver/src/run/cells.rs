//! The fields over the whole grid, each in one array with room for ghost cells and for tiles to overhang.

use crate::simd::{LEAD, MARGIN, Rows, SPAN, STRIDE};
use alloc::{vec, vec::Vec};
use core::array::from_fn;

/// Cells beyond each end. A flux may look this far to either side of its face.
pub const GHOSTS: usize = 4;
const FRONT: usize = LEAD + MARGIN + GHOSTS;

/// Values for each cell; or for each face, which then goes by the number of the cell to its right.
#[derive(Clone)]
pub struct Cells<const N: usize> {
    fields: [Vec<f64>; N],
    len: usize,
}

/// The faces that one tile is responsible for.
#[derive(Clone, Copy)]
pub struct Stretch {
    first: usize,
    faces: usize,
}

impl Stretch {
    /// The tiles of a grid. Each overlaps the next by the width of a stencil.
    pub fn all(cells: usize) -> impl Iterator<Item = Self> {
        const FACES: usize = SPAN - 2 * GHOSTS;
        (0..=cells).step_by(FACES).map(move |first| Self { first, faces: FACES.min(cells + 1 - first) })
    }

    /// How many points its tile computes.
    pub fn points(self) -> usize {
        self.faces + 2 * GHOSTS - 1
    }

    /// The sound part of one of its rows.
    pub fn of<'a, const N: usize>(self, rows: &Rows<'a, N>, k: usize) -> &'a [f64] {
        &rows.values(k)[MARGIN + GHOSTS - 1..][..self.faces]
    }
}

impl<const N: usize> Cells<N> {
    pub fn new(len: usize) -> Self {
        Self { fields: from_fn(|_| vec![0.0; FRONT + len + STRIDE]), len }
    }

    pub fn from_fields(fields: &[Vec<f64>]) -> Self {
        let mut cells = Self::new(fields[0].len());
        for (own, given) in cells.interior_mut().into_iter().zip(fields) {
            own.copy_from_slice(given);
        }
        cells
    }

    pub fn len(&self) -> usize {
        self.len
    }

    /// Cell j, which may be a ghost.
    pub fn get(&self, j: isize) -> [f64; N] {
        from_fn(|k| self.fields[k][FRONT.wrapping_add_signed(j)])
    }

    pub fn set(&mut self, j: isize, state: [f64; N]) {
        for (field, value) in self.fields.iter_mut().zip(state) {
            field[FRONT.wrapping_add_signed(j)] = value;
        }
    }

    /// `count` values of each field, from cell `first` on.
    #[inline(always)]
    pub fn slices(&self, first: usize, count: usize) -> [&[f64]; N] {
        self.fields.each_ref().map(|field| &field[FRONT + first..][..count])
    }

    #[inline(always)]
    pub fn slices_mut(&mut self, first: usize, count: usize) -> [&mut [f64]; N] {
        self.fields.each_mut().map(|field| &mut field[FRONT + first..][..count])
    }

    pub fn interior(&self) -> [&[f64]; N] {
        self.slices(0, self.len)
    }

    fn interior_mut(&mut self) -> [&mut [f64]; N] {
        self.slices_mut(0, self.len)
    }

    /// The cells around a stretch, as its tile sees them.
    #[inline(always)]
    pub fn rows(&self, stretch: Stretch) -> Rows<'_, N> {
        self.window(stretch.first)
    }

    /// Rows whose index 0 is cell `first`.
    #[inline(always)]
    pub fn block(&self, first: usize) -> Rows<'_, N> {
        self.window(first + FRONT - LEAD)
    }

    #[inline(always)]
    pub fn block_mut(&mut self, first: usize) -> [&mut [f64; SPAN]; N] {
        self.fields
            .each_mut()
            .map(|field| field[FRONT + first..].first_chunk_mut().expect("fields are padded"))
    }

    fn window(&self, start: usize) -> Rows<'_, N> {
        Rows::from_fn(|k| Rows::over([self.fields[k][start..].first_chunk().expect("fields are padded")]))
    }

    /// Takes a tile's values at its faces.
    #[inline(always)]
    pub fn store(&mut self, stretch: Stretch, rows: Rows<N>) {
        for (k, field) in self.slices_mut(stretch.first, stretch.faces).into_iter().enumerate() {
            field.copy_from_slice(stretch.of(&rows, k));
        }
    }
}
