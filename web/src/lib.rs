//! The WebAssembly module.

pub mod api;
