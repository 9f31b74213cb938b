// What the x–t map shows.

import type { Context } from "../context.ts";
import { setting } from "../controls/inputs.ts";
import type { ViewPart } from "./index.ts";
import { waveChoice } from "./shared-choices.ts";

export function regions(context: Context): ViewPart[] {
  const map = setting(context, "regions.map", "Map of", [
    ["regions", "Regions"],
    ["field", "Field"],
  ]);
  return [{ ...map, place: "head" }, waveChoice(context)];
}
