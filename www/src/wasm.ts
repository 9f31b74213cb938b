// The WebAssembly module, compiled once however many figures a page holds.
/// <reference path="./generated.d.ts" />

import * as glue from "fluxscope:glue";
import packed from "fluxscope:wasm";

/** All that `web` exports. */
export type Glue = typeof glue;

let loading: Promise<Glue> | undefined;

export function loadWasm(): Promise<Glue> {
  loading ??= instantiate();
  return loading;
}

async function instantiate(): Promise<Glue> {
  try {
    await glue.default({ module_or_path: await unpack() });
    return glue;
  } catch (cause) {
    const advice = /Content.Security|CSP|unsafe-eval/i.test(String(cause))
      ? "This site's Content-Security-Policy must allow 'wasm-unsafe-eval' in script-src."
      : `It needs WebAssembly with SIMD: Chrome 91, Firefox 113, Safari 16.4 or later. (${cause})`;
    throw new Error(`Fluxscope could not start. ${advice}`, { cause });
  }
}

function unpack(): Promise<ArrayBuffer> {
  const text = atob(packed);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}
