//! A state's faces, with the sizes of their jumps counted once for all the views that draw them.

use crate::plot::Extent;
use fluxscope_solver::Faces;
use std::ops::Deref;

/// Shares of the largest jump. Below the first, a jump is too small to see in the solution.
const FLOORS: [f64; 3] = [1e-3, 1e-2, 0.1];

pub struct Jumps {
    faces: Faces,
    pub largest: f64,
    /// Rising sizes of a jump, each with the number of faces that reach it.
    pub floors: [(f64, usize); 3],
}

impl Jumps {
    pub fn of(faces: Faces) -> Self {
        let largest = Extent::of(&faces.jump).size();
        let count = |floor: f64| (floor, faces.jump.iter().filter(|jump| jump.abs() >= floor).count());
        Self { floors: FLOORS.map(|share| count(share * largest)), largest, faces }
    }

    pub fn is_faint(&self, face: usize) -> bool {
        self.jump[face].abs() < self.floors[0].0
    }
}

impl Deref for Jumps {
    type Target = Faces;

    fn deref(&self) -> &Faces {
        &self.faces
    }
}
