// What a control may know and do.

import type { Host } from "./host.ts";
import type { Model } from "./model.ts";
import type { Readout, Refusal } from "./scene.ts";
import type { State } from "./state.ts";

export interface Notice {
  readonly text: string;
  readonly isFault?: boolean;
  readonly actions?: readonly (readonly [label: string, act: () => void])[];
}

export interface Context extends Host {
  readonly model: Model;
  /** Whether a drag on the solution draws initial data. */
  readonly sketching: boolean;
  sketch(on: boolean): void;
  /**
   * Adopts a state, unless the solver refuses it. Edits that name the same `gesture`, such as the keystrokes
   * of one formula, are one step for Back.
   */
  propose(state: State, gesture?: object): Refusal | null;
  /** Changes some of the state that the solver does not see. */
  adjust(changes: Partial<State>): void;
  /** Lights the cell at `x` while the pointer is there. */
  hover(x: number | null): void;
  play(): void;
  /** Shows a message until the next change of set-up. */
  notify(notice: Notice): void;
}

/** A piece of the page. */
export interface Control {
  readonly node: HTMLElement;
  /** The state has changed. */
  sync?(): void;
  /** A frame has been drawn. */
  tick?(): void;
  /** A frame has been drawn and read out. While playing, that is only as often as numbers can be read. */
  frame?(readout: Readout): void;
}
