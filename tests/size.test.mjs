import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { importSource } from "./source.mjs";

test("the page is at most 400 kB gzipped", (context) => {
  const size = gzipSync(readFileSync(new URL("../dist/index.html", import.meta.url))).length;
  context.diagnostic(`${(size / 1000).toFixed(1)} kB`);
  assert.ok(size <= 400_000, `it is ${size} bytes (a --quick build is not meant to fit)`);
});

test("the packed module unpacks to the same bytes", async () => {
  const { unpack } = await importSource("unpack.ts");
  const built = (name) => readFileSync(new URL(`../target/bindgen/${name}`, import.meta.url));
  const unpacked = unpack(built("unpack.wasm"), built("fluxscope_web_bg.wasm.lzma"));
  assert.ok(built("fluxscope_web_bg.wasm").equals(unpacked));
});
