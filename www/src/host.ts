// What the Share, Export and Import dialogs need from the figure that opens them.

import type { Api, Norms } from "./api.ts";
import type { State } from "./state.ts";

/** Cell values by field name. */
export type Fields = Readonly<Record<string, Float64Array>>;

/** One run as it stands on screen. */
export interface RunData {
  /** As in the legend. */
  readonly label: string;
  /** The figure's time, or an earlier one if the run broke down. */
  readonly time: number;
  readonly x: Float64Array;
  /** `u`, or `density`, `velocity` and `pressure`. */
  readonly fields: Fields;
  /** The same fields of the exact solution, where it is known. */
  readonly exact: Fields | null;
}

/** One run's errors on a ladder of grids. */
export interface LadderData {
  readonly label: string;
  readonly rungs: readonly {
    readonly cells: number;
    readonly error?: Norms | null;
    readonly order?: Norms | null;
  }[];
}

export interface Host {
  readonly api: Api;
  /** Dialogs are added here, and take the theme from its custom properties. */
  readonly root: ShadowRoot;
  /** What is on screen now: `t` is the time shown. */
  readonly state: State;
  /** Changes the set-up as a control would, so Back undoes it. */
  update(state: State): void;
  pause(): void;
  /** Settles once time `t` is computed and drawn. */
  seek(t: number): Promise<void>;
  /** The time at which the animation stops. */
  end(): number;
  runs(): readonly RunData[];
  /** The views on screen, the main one first. */
  views(): readonly { readonly id: string; readonly name: string }[];
  toSVG(view: string): string;
  /** Resizes `canvas` to `scale` times the view's size, and draws it there with background and legend. */
  drawView(view: string, canvas: HTMLCanvasElement, scale: number): void;
  /** The finished ladders of the convergence view; empty if it is not on screen. */
  ladders(): readonly LadderData[];
}
