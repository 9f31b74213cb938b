//! From the sources to `dist/`: rustc, wasm-bindgen, wasm-opt, LZMA, esbuild.

use crate::shell::{command, node_tool, run};
use crate::{install, toolchain};
use anyhow::Result;
use lzma_rust2::{LzmaOptions, LzmaWriter};
use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::Write;
use std::path::Path;
use wasm_bindgen_cli_support::Bindgen;

#[derive(Clone, Copy, PartialEq, Hash)]
pub enum Mode {
    Release,
    /// No link-time optimisation, wasm-opt, minifying or types: larger, but built in seconds.
    Quick,
}

/// Where `www` finds the module and its JavaScript glue.
const BOUND: &str = "target/bindgen";

/// Only passes that remove or reorder. The -O levels leave the module larger once it is packed, and take a minute.
const WASM_OPT: &str = "--duplicate-function-elimination --remove-unused-module-elements --memory-packing \
    --reorder-functions-by-name --strip-debug --strip-target-features --enable-simd --enable-bulk-memory \
    --enable-sign-ext --enable-reference-types --enable-nontrapping-float-to-int --enable-multivalue \
    --enable-mutable-globals";

pub fn build(mode: Mode) -> Result<()> {
    install::node_modules()?;
    let compiled = toolchain::compile(if mode == Mode::Quick { "wasm-quick" } else { "wasm" })?;
    bind(&compiled.join("fluxscope_web.wasm"), mode)?;
    fs::copy(compiled.join("fluxscope_unpack.wasm"), Path::new(BOUND).join("unpack.wasm"))?;
    run(command("node", "www/build/bundle.mjs").args((mode == Mode::Quick).then_some("--quick")))
}

/// Skipped when the compiled module and this file are the same as last time, since wasm-opt is slow.
fn bind(compiled: &Path, mode: Mode) -> Result<()> {
    let mut hasher = DefaultHasher::new();
    (fs::read(compiled)?, mode, include_str!("build.rs")).hash(&mut hasher);
    let fingerprint = hasher.finish().to_string();
    let stamp = Path::new(BOUND).join("fingerprint");
    if fs::read_to_string(&stamp).is_ok_and(|last| last == fingerprint) {
        return Ok(());
    }
    fs::create_dir_all(BOUND)?;
    fs::write(&stamp, "")?;
    Bindgen::new()
        .input_path(compiled)
        .web(true)?
        .typescript(true)
        .omit_default_module_path(true)
        .remove_producers_section(true)
        .generate(BOUND)?;
    let module = format!("{BOUND}/fluxscope_web_bg.wasm");
    if mode == Mode::Release {
        run(&mut node_tool("binaryen/bin/wasm-opt", &format!("{module} -o {module} {WASM_OPT}")))?;
    }
    fs::write(format!("{module}.lzma"), pack(&fs::read(&module)?, mode)?)?;
    Ok(fs::write(stamp, fingerprint)?)
}

/// In the one form of LZMA that the crate `unpack` reads.
fn pack(module: &[u8], mode: Mode) -> Result<Vec<u8>> {
    let usual = LzmaOptions::with_preset(if mode == Mode::Quick { 0 } else { 6 });
    let options = LzmaOptions { lc: 3, lp: 0, pb: 0, nice_len: 273, ..usual };
    let mut writer = LzmaWriter::new_use_header(Vec::new(), &options, Some(module.len() as u64))?;
    writer.write_all(module)?;
    Ok(writer.finish()?)
}
