//! Each view that records the runs repeats them, and WebAssembly has 4 GB. Running out would stop the page.

use super::{Run, Scene};
use fluxscope_solver::sliced;

/// What the runs may take, which leaves room for a reference, an imported result and gaps between arrays.
const MOST_BYTES: f64 = 3.4e9;
/// For each cell: the readings of a state on screen, and those of a state that is being recorded.
const SHOWN_BYTES: f64 = 80.0;
const RECORDED_BYTES: f64 = 24.0;
/// A timeline keeps its start, the state on screen and two recent ones.
const KEPT_STATES: f64 = 4.0;

impl Scene {
    /// Whether there is room for what the views on screen record. The error is for the reader.
    pub fn check_memory(&self) -> Result<(), String> {
        let shows = |view| self.look.shows(view);
        let records = [shows("variation") || shows("entropy"), shows("error")]
            .into_iter()
            .filter(|shown| *shown)
            .count();
        let bytes = |run: &Run| {
            let state = 8.0 * run.outline.conserved_fields().len() as f64;
            let stepping = state * sliced::states_held(&run.outline) as f64;
            let records = records + usize::from(run.is_mapped(&self.look));
            // The last rung, and perhaps a reference for it.
            let rungs = if shows("convergence") {
                self.look.finest() + sliced::reference_cells(self.look.finest())
            } else {
                0
            };
            run.cells as f64 * (stepping + KEPT_STATES * state + SHOWN_BYTES)
                + (records * run.cells + rungs) as f64 * (stepping + RECORDED_BYTES)
        };
        if self.runs.iter().map(bytes).sum::<f64>() > MOST_BYTES {
            return Err("Recording these runs would outgrow the 4 GB that the page can use: choose fewer \
                 cells, runs or views."
                .into());
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::plot::{Figure, Palette};
    use crate::scene::Look;
    use fluxscope_solver::Setup;

    fn scene(scheme: &str, runs: usize, views: &[&str]) -> Scene {
        let mut scene = Scene::default();
        let setup = Setup::new().with("problem", "sod").with("cells", 1_000_000).with("scheme", scheme);
        scene.configure(vec![setup; runs]).unwrap();
        scene
            .set_look(Look { views: views.iter().map(|view| view.to_string()).collect(), ..Look::default() });
        scene
    }

    #[test]
    fn only_what_cannot_fit_is_refused_and_the_view_says_why() {
        assert!(scene("beam-warming-implicit", 8, &["solution", "regions"]).check_memory().is_ok());
        assert!(scene("sweby", 8, &["variation", "error", "convergence"]).check_memory().is_ok());
        assert!(scene("beam-warming-implicit", 2, &["variation", "error"]).check_memory().is_ok());
        let crowded = scene("beam-warming-implicit", 8, &["variation"]);
        let drawn =
            crate::views::draw("variation", &crowded, &mut Figure::new(800.0, 400.0, Palette::new(false)));
        assert!(drawn.unwrap_err().contains("4 GB"));
    }
}
