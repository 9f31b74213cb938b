//! The benchmark: `tests/bench` measures, and this provides Chromium and PyClaw.

use crate::build::{Mode, build};
use crate::install;
use crate::shell::{answer, command, run};
use anyhow::Result;

pub fn bench(mode: Mode, parts: &[&str]) -> Result<()> {
    build(mode)?;
    install::chromium()?;
    if answer(&mut command("gfortran", "--version")).is_none() {
        install::debian("gfortran")?;
    }
    let steps = ["numpy meson-python meson ninja", "--no-build-isolation clawpack==5.14.0"];
    let python = install::python("pyclaw", &steps)?;
    run(command("node", "tests/bench/main.mjs").args(parts).env("PYCLAW_PYTHON", python))
}
