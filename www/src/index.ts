// The public module, `fluxscope.js`. It must import cleanly in Node, where there is no DOM.

import { type Api, bindApi } from "./api.ts";
import { defineElement } from "./element.ts";
import { readTable } from "./table/index.ts";
import { loadWasm } from "./wasm.ts";

export type { Catalog, Setup } from "./api.ts";
export type { ChangeDetail, ErrorDetail, FluxScopeElement } from "./element.ts";
export { type LessonEntry, lessons } from "./lessons/index.ts";

defineElement();

/** Compiles the solver, the first time it is called, and returns the API. */
export async function load(): Promise<Api & { readonly readTable: typeof readTable }> {
  return { ...bindApi(await loadWasm()), readTable };
}
