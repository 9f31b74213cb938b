//! Compiles only if neither the solver nor anything it depends on links `std`:
//! `std` brings a panic handler, and rustc refuses a second one.

#![no_std]

extern crate fluxscope_solver;

#[panic_handler]
fn halt(_: &core::panic::PanicInfo) -> ! {
    loop {}
}
