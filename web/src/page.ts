// The typeset page beside the editor.

import { byId, setTypeset } from "./dom.ts";
import type { Engine } from "./engine/engine.ts";

/** The least time between two typesettings, in milliseconds. A slow one is followed by a longer pause. */
const PAUSE = 150;

export class Page {
  readonly #engine: Engine;
  readonly #pane = byId("page-pane", HTMLElement);
  readonly #page = byId("page", HTMLElement);
  #html = "";
  #isOutdated = false;
  #isTypesetting = false;
  /** The cursor's line, until the page has been scrolled to it with the present text. */
  #line: number | undefined;

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  clear(): void {
    this.#html = "";
    this.#line = undefined;
    this.#page.replaceChildren();
  }

  async refresh(): Promise<void> {
    this.#isOutdated = true;
    if (this.#isTypesetting) {
      return;
    }
    this.#isTypesetting = true;
    this.#page.ariaBusy = "true";
    while (this.#isOutdated) {
      this.#isOutdated = false;
      const started = performance.now();
      this.#show(await this.#engine.ask("page", {}));
      await new Promise((resolve) => setTimeout(resolve, Math.max(PAUSE, 2 * (performance.now() - started))));
    }
    this.#page.ariaBusy = "false";
    this.#isTypesetting = false;
  }

  /** Brings the statement at a line into sight, at the next refresh. */
  follow(line: number): void {
    this.#line = line;
  }

  #show(html: string | undefined): void {
    if (html === undefined) {
      return;
    }
    if (html !== this.#html) {
      this.#html = html;
      setTypeset(this.#page, html);
    }
    if (this.#line !== undefined) {
      this.#scrollTo(this.#line);
      this.#line = undefined;
    }
  }

  /** Scrolls the pane alone. `scrollIntoView` would also scroll a page in which this one is embedded. */
  #scrollTo(line: number): void {
    const statements = [...this.#page.querySelectorAll<HTMLElement>("[data-line]")];
    const top = statements.findLast((statement) => Number(statement.dataset.line) <= line)?.offsetTop ?? 0;
    const { scrollTop, clientHeight } = this.#pane;
    if (top < scrollTop || top > scrollTop + 0.85 * clientHeight) {
      this.#pane.scrollTop = top - clientHeight / 3;
    }
  }
}
