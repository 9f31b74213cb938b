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
  const { unpackLzma } = await importSource("lzma.ts");
  const built = (ending) =>
    readFileSync(new URL(`../target/bindgen/fluxscope_web_bg.${ending}`, import.meta.url));
  assert.ok(built("wasm").equals(unpackLzma(built("wasm.lzma"))));
});
