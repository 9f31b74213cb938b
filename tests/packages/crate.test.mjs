import assert from "node:assert/strict";
import { cpSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { root } from "../site.mjs";
import { run, Scratch } from "./install.mjs";

const scratch = new Scratch();
after(() => scratch.remove());
const [example] = readdirSync(join(root, "solver/examples"));
const name = example.replace(/\.rs$/, "");
const expected = run(root, `cargo run --quiet --package fluxscope-solver --example ${name}`);

test("the packaged crate runs its example", () => {
  const folder = scratch.folder("packaged");
  run(root, "cargo package --package fluxscope-solver --allow-dirty --no-verify --target-dir", folder);
  const crate = readdirSync(join(folder, "package")).find((file) => file.endsWith(".crate"));
  run(folder, "tar xzf", join("package", crate));
  const unpacked = join(folder, crate.replace(/\.crate$/, ""));
  assert.ok(readdirSync(unpacked).includes("LICENSE"));
  assert.match(expected, /\d/);
  assert.equal(run(unpacked, `cargo run --quiet --example ${name}`), expected);
});

test("a program that takes the crate from git runs the example", () => {
  const folder = scratch.folder("user");
  const manifest = `[package]\nname = "user"\nedition = "2024"\n[dependencies]\nfluxscope-solver = { git = "${scratch.repository()}" }\n`;
  writeFileSync(join(folder, "Cargo.toml"), manifest);
  cpSync(join(root, "solver/examples", example), join(folder, "src/main.rs"));
  assert.equal(run(folder, "cargo run --quiet"), expected);
});
