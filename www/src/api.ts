// The solver's JavaScript API.

import type { Glue } from "./wasm.ts";

/** A flat set of keys. Any value may also be given as the text that a link would hold. */
export type Setup = Readonly<Record<string, number | string | ArrayLike<number>>>;

export interface OptionInfo {
  readonly key: string;
  readonly equations: readonly string[];
  readonly default: number | string;
  readonly values: readonly string[];
}

export interface Catalog {
  readonly equations: readonly { readonly id: string; readonly fields: readonly { readonly id: string }[] }[];
  readonly schemes: readonly {
    readonly id: string;
    readonly name: string;
    readonly aliases: readonly string[];
    readonly equations: readonly string[];
    readonly options: readonly OptionInfo[];
  }[];
  readonly limiters: readonly { readonly id: string; readonly options: readonly OptionInfo[] }[];
  readonly problems: readonly { readonly id: string; readonly equation: string }[];
  /** The set-up keys that belong to no scheme. */
  readonly keys: readonly string[];
}

export interface Api {
  readonly Simulation: new (setup: Setup) => { free(): void };
  readonly catalog: Catalog;
}

export function bindApi(glue: Glue): Api {
  const { Simulation, catalog } = glue as unknown as Pick<Api, "Simulation"> & { catalog(): Catalog };
  return { Simulation, catalog: catalog() };
}
