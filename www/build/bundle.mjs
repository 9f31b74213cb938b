// Writes dist/. `cargo xtask build` runs it from the checkout's root, after compiling the WebAssembly.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { plugins } from "./plugins.mjs";

const quick = process.argv.includes("--quick");
const entry = "www/src/index.ts";

async function bundle(path, options) {
  const { outputFiles } = await build({
    entryPoints: [path],
    bundle: true,
    write: false,
    minify: !quick,
    target: "es2022",
    plugins,
    ...options,
  });
  const code = outputFiles[0].text;
  // esbuild escapes "</script" but not this, which also derails the HTML parser inside a script.
  if (code.includes("<!--")) throw new Error(`${path} holds "<!--", so it cannot be inlined in a page`);
  return code;
}

/** One function holds all the code, so that "Save as one HTML file" needs no request to copy it. */
async function moduleText() {
  const code = await bundle(entry, { format: "iife", globalName: "fluxscope" });
  const { metafile } = await build({ entryPoints: [entry], format: "esm", write: false, metafile: true });
  const names = Object.values(metafile.outputs)[0].exports.join(", ");
  return `/*! Fluxscope, MIT licence */
export const { ${names} } = (function fluxscopeProgram() {\n${code}return fluxscope;\n})();\n`;
}

/** www/index.html with its scripts inlined: `fluxscope.js` is the module, and any other is bundled alone. */
async function pageText(module) {
  const parts = readFileSync("www/index.html", "utf8").split(/<script type="module" src="(.+?)"><\/script>/);
  const inline = async (source) =>
    source === "fluxscope.js" ? module : await bundle(`www/${source}`, { format: "esm" });
  const texts = parts.map(async (part, index) =>
    index % 2 ? `<script type="module">${await inline(part)}</script>` : part,
  );
  return (await Promise.all(texts)).join("");
}

async function typesText() {
  const { generateDtsBundle } = await import("dts-bundle-generator");
  const output = { noBanner: true, exportReferencedTypes: false, inlineDeclareGlobals: true };
  return generateDtsBundle([{ filePath: entry, output }], {
    preferredConfigPath: "www/build/tsconfig.json",
  })[0];
}

const module = await moduleText();
const page = await pageText(module);
mkdirSync("dist", { recursive: true });
writeFileSync("dist/fluxscope.js", module);
writeFileSync("dist/index.html", page);
if (!quick) writeFileSync("dist/fluxscope.d.ts", await typesText());
console.error(`dist/index.html: ${(gzipSync(page).length / 1000).toFixed(1)} kB gzipped`);
