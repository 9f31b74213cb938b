// The views' names and controls. What each one draws is in web/src/views.

import type { Context, Control } from "../context.ts";
import type { Panel } from "../panel/panel.ts";
import { convergence } from "./convergence.ts";
import { error } from "./error.ts";
import { reconstruction } from "./reconstruction.ts";
import { regions } from "./regions.ts";
import { fieldChoice, waveChoice } from "./shared-choices.ts";
import { solution } from "./solution.ts";
import { sweby } from "./sweby.ts";

export interface ViewPart extends Control {
  /** Beside the title, over the plot, or under it. */
  readonly place: "head" | "plot" | "foot";
}

export interface View {
  readonly name: string;
  /** It shows a history or a ladder, which is computed after the runs. */
  readonly isSlow?: boolean;
  parts?(context: Context, panel: Panel): ViewPart[];
}

export const VIEWS: Readonly<Record<string, View>> = {
  solution: { name: "Solution", parts: solution },
  sweby: { name: "Sweby diagram", parts: sweby },
  regions: { name: "Regions", isSlow: true, parts: regions },
  variation: { name: "Variation", isSlow: true, parts: (context) => [fieldChoice(context)] },
  error: { name: "Error", isSlow: true, parts: error },
  convergence: { name: "Convergence", isSlow: true, parts: convergence },
  viscosity: { name: "Viscosity", parts: (context) => [waveChoice(context)] },
  entropy: { name: "Entropy", isSlow: true },
  reconstruction: { name: "Reconstruction", parts: reconstruction },
  fourier: { name: "Fourier" },
  waves: { name: "Waves" },
};

/** The full page always shows these, and under them the others that the link names. */
export const MAIN_VIEWS: readonly string[] = ["solution", "sweby"];

export function lowerViews(named: readonly string[]): readonly string[] {
  const others = named.filter((id) => !MAIN_VIEWS.includes(id));
  return others.length > 0 ? others : ["regions"];
}
