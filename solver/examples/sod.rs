//! Compares four schemes on Sod's shock tube: `cargo run --example sod`.

use fluxscope_solver::{Error, Field, Setup, Simulation};

fn main() -> Result<(), Error> {
    for scheme in ["godunov", "sweby", "uno2", "kp-fd"] {
        let mut run = Simulation::new(&Setup::new().with("problem", "sod").with("scheme", scheme))?;
        run.advance_to(run.end())?;
        if let Some(error) = run.diagnostics(Field::Density).error {
            println!("{scheme:8} {:4} steps, L1 error in density {:.5}", run.steps(), error.l1);
        }
    }
    Ok(())
}
