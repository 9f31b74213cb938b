// The views' names and controls. What each one draws is in web/src/views.

import type { Context, Control } from "../context.ts";
import type { Panel } from "../panel/panel.ts";
import type { State } from "../state.ts";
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

/** The full page shows these, and under them the others that the link names. */
export const MAIN_VIEWS: readonly string[] = ["solution", "sweby"];

/** A lesson needs the room, and has only the views that its link names. */
export function upperViews({ views, lesson }: State): readonly string[] {
  if (lesson === null) return MAIN_VIEWS;
  return views.length > 0 ? MAIN_VIEWS.filter((id) => views.includes(id)) : MAIN_VIEWS.slice(0, 1);
}

export function lowerViews({ views, lesson }: State): readonly string[] {
  const others = views.filter((id) => !MAIN_VIEWS.includes(id));
  return others.length > 0 || lesson !== null ? others : ["regions"];
}
