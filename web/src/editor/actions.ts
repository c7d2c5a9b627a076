// The strip under the editor: what is wrong at the cursor, and what can be done there.

import type { EditorView } from "@codemirror/view";

import { byId, download, element } from "../dom.ts";
import type { Engine } from "../engine/engine.ts";
import type { Action, Problem } from "../protocol.ts";
import { applyFix, describe, withCode } from "./marks.ts";

export class ActionStrip {
  readonly #editor: EditorView;
  readonly #engine: Engine;
  readonly #strip = byId("actions", HTMLElement);
  /** What the strip shows, so that it is not drawn again under the visitor's finger. */
  #shown = "";
  problems: Problem[] = [];

  constructor(editor: EditorView, engine: Engine) {
    this.#editor = editor;
    this.#engine = engine;
    this.#strip.addEventListener("keydown", (event) => {
      if (event.key === "Escape") {
        editor.focus();
      }
    });
  }

  /** Asks what can be done at the cursor. */
  follow(textHasChanged: boolean): void {
    if (textHasChanged) {
      this.problems = [];
      this.#show([], []);
    }
    const { doc, selection } = this.#editor.state;
    const { from, to } = selection.main;
    const line = doc.lineAt(from);
    this.#engine.pose("actions", { from, to }, (actions) => {
      const here = this.problems.filter(({ range }) => range.from <= line.to && line.from <= range.to);
      this.#show(here.slice(0, 1), actions);
    });
  }

  focus(): boolean {
    this.#strip.querySelector("button")?.focus();
    return true;
  }

  #show(problems: Problem[], actions: Action[]): void {
    const wanted = JSON.stringify([problems, actions]);
    if (wanted !== this.#shown) {
      this.#shown = wanted;
      this.#strip.replaceChildren(...problems.map(describe), ...actions.map((action) => this.#button(action)));
    }
  }

  #button(action: Action): HTMLElement {
    const text = this.#editor.state.doc;
    const button = element("button", "", ...withCode(action.title));
    button.addEventListener("click", () => {
      applyFix(this.#editor, action, text);
      this.#editor.focus();
      void this.#carryOut(action);
    });
    return button;
  }

  async #carryOut({ order }: Action): Promise<void> {
    const value = order === null ? undefined : await this.#engine.carryOut(order);
    if (value !== undefined) {
      download("value.txt", value);
    }
  }
}
