// <flux-scope>: when it starts and rests, and what it says to the page around it.

import { type Api, bindApi } from "./api.ts";
import { h } from "./dom.ts";
import { writeLink } from "./link/index.ts";
import { Scope } from "./scope.ts";
import { toCSV } from "./share/index.ts";
import { applyTheme } from "./theme.ts";
import { loadWasm } from "./wasm.ts";

/** A live figure. */
export interface FluxScopeElement extends HTMLElement {
  /** The state, as a link's fragment without "#". */
  link: string;
  /** Settles once the current link is computed and drawn. Reading it starts a figure that is out of sight. */
  readonly ready: Promise<void>;
  readonly time: number;
  play(): void;
  pause(): void;
  /** Settles once time `t` is computed and drawn. */
  seek(t: number): Promise<void>;
  /** Every run's cell values now. */
  toCSV(): string;
  toSVG(view?: string): string;
}

/** The `detail` of a `change` event. */
export interface ChangeDetail {
  /** `edit` begins a change of set-up, `link` is a new link, `end` is the animation's, and `adjust` is the rest. */
  readonly cause: "edit" | "adjust" | "link" | "end";
}

/** The `detail` of an `error` event. */
export interface ErrorDetail {
  readonly message: string;
  /** The key at fault, if it is a link's. */
  readonly key?: string;
}

declare global {
  interface HTMLElementTagNameMap {
    "flux-scope": FluxScopeElement;
  }
}

/** The class is made here, because Node has no `HTMLElement` to extend. */
export function defineElement(): void {
  if (typeof customElements === "undefined" || customElements.get("flux-scope")) return;

  /** One catalogue serves every figure. */
  let api: Api | undefined;

  class FluxScope extends HTMLElement implements FluxScopeElement {
    static readonly observedAttributes = ["link"];

    readonly #root = this.attachShadow({ mode: "open" });
    readonly #box = h("div", { class: "box" });
    #link = "";
    #scope: Scope | undefined;
    #starting: Promise<Scope> | undefined;
    #inSight = false;
    #onSlide = true;
    #listening: AbortController | undefined;

    constructor() {
      super();
      applyTheme(this.#root, false);
      this.#root.append(this.#box);
      // A script may have set the property before this class was defined.
      if (Object.hasOwn(this, "link")) {
        this.#link = this.link;
        Reflect.deleteProperty(this, "link");
      }
    }

    get link(): string {
      return this.#scope ? writeLink(this.#scope.state) : this.#link;
    }

    set link(link: string) {
      this.#link = String(link ?? "");
      this.#scope?.open(this.#link);
    }

    get ready(): Promise<void> {
      return this.#start().then((scope) => scope.settled());
    }

    get time(): number {
      return this.#scope?.state.t ?? 0;
    }

    play(): void {
      this.#whenStarted((scope) => scope.play());
    }

    pause(): void {
      this.#whenStarted((scope) => scope.pause());
    }

    async seek(t: number): Promise<void> {
      if (!(Number.isFinite(t) && t >= 0)) throw new RangeError(`seek needs a time of 0 or more, not ${t}.`);
      await (this.#scope ?? (await this.#start())).seek(t);
    }

    toCSV(): string {
      return toCSV(this.#started());
    }

    toSVG(view = "solution"): string {
      return this.#started().toSVG(view);
    }

    attributeChangedCallback(_name: string, _old: string | null, link: string | null): void {
      this.link = link ?? "";
    }

    connectedCallback(): void {
      this.#listening = new AbortController();
      const { signal } = this.#listening;
      const observer = new IntersectionObserver((entries) => {
        this.#inSight = entries.at(-1)?.isIntersecting ?? false;
        this.#wakeOrRest();
      });
      observer.observe(this);
      signal.addEventListener("abort", () => observer.disconnect());
      document.addEventListener("visibilitychange", () => this.#wakeOrRest(), { signal });
      addEventListener("message", (event) => this.#hearDeck(event), { signal });
      this.#scope?.attach(signal);
      askFrameForRoom(this);
    }

    disconnectedCallback(): void {
      this.#listening?.abort();
      this.#inSight = false;
      this.#wakeOrRest();
    }

    /** reveal.js keeps the frames of other slides loaded, and tells them when they are shown. */
    #hearDeck({ source, data }: MessageEvent): void {
      if (source !== parent || (data !== "slide:start" && data !== "slide:stop")) return;
      this.#onSlide = data === "slide:start";
      this.#wakeOrRest();
    }

    get #isSeen(): boolean {
      return this.#inSight && this.#onSlide && !document.hidden;
    }

    #wakeOrRest(): void {
      if (this.#isSeen || this.#scope) this.#whenStarted((scope) => scope.setVisible(this.#isSeen));
    }

    #whenStarted(act: (scope: Scope) => void): void {
      // A failure to start has been shown and announced already.
      if (this.#scope) act(this.#scope);
      else this.#start().then(act, () => {});
    }

    #started(): Scope {
      if (!this.#scope) throw new Error("This figure has not started yet: await its `ready` first.");
      return this.#scope;
    }

    #start(): Promise<Scope> {
      const emit = (type: string, detail: ChangeDetail | ErrorDetail): void => {
        // An error that bubbled would reach the host's handler for uncaught exceptions.
        this.dispatchEvent(new CustomEvent(type, { detail, bubbles: type === "change" }));
      };
      this.#starting ??= loadWasm().then(
        (glue) => {
          api ??= bindApi(glue);
          const scope = new Scope(this.#root, this.#box, glue, api, emit);
          this.#scope = scope;
          scope.open(this.#link);
          if (this.#listening && this.isConnected) scope.attach(this.#listening.signal);
          scope.setVisible(this.#isSeen);
          return scope;
        },
        (error: Error) => {
          this.#box.append(h("p", { class: "reason", role: "alert" }, error.message));
          emit("error", { message: error.message });
          throw error;
        },
      );
      return this.#starting;
    }
  }

  customElements.define("flux-scope", FluxScope);
}

/** Canvas gives a frame 150 pixels unless it asks for more. */
function askFrameForRoom(element: FluxScopeElement): void {
  if (parent === window || innerHeight >= 240) return;
  setTimeout(() => {
    const height = /(^|&)ui=(compact|figure)/i.test(element.link) ? 420 : 720;
    parent.postMessage({ subject: "lti.frameResize", height }, "*");
  });
}
