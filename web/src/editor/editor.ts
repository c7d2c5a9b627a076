import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { lintKeymap } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap, lineNumbers, placeholder } from "@codemirror/view";

import { byId, onClick } from "../dom.ts";
import type { Engine } from "../engine/engine.ts";
import type { View } from "../protocol.ts";
import { ActionStrip } from "./actions.ts";
import { completion } from "./completion.ts";
import { explainCursor, hover } from "./hover.ts";
import { draw, marks } from "./marks.ts";

const LANGUAGE = { commentTokens: { line: "#" }, closeBrackets: { brackets: ["(", "[", "{"] } };

export interface Listener {
  onEdit(text: string): void;
  onCursor(line: number): void;
}

export class Editor {
  readonly #view = new EditorView({ parent: byId("editor", HTMLElement) });
  readonly #engine: Engine;
  readonly #actions: ActionStrip;
  readonly #extensions: Extension;

  constructor(engine: Engine, listener: Listener) {
    this.#engine = engine;
    this.#actions = new ActionStrip(this.#view, engine);
    const updates = EditorView.updateListener.of(({ docChanged, selectionSet, state }) => {
      if (docChanged) {
        engine.edit(this.text);
        listener.onEdit(this.text);
      }
      if (docChanged || selectionSet) {
        this.#actions.follow(docChanged);
        listener.onCursor(state.doc.lineAt(state.selection.main.head).number);
      }
    });
    this.#extensions = [
      [marks, hover(engine), completion(engine), updates],
      [history(), lineNumbers(), highlightSpecialChars(), bracketMatching(), closeBrackets(), EditorView.lineWrapping],
      placeholder("ring R = QQ[x, y]"),
      EditorState.languageData.of(() => [LANGUAGE]),
      EditorView.contentAttributes.of({ "aria-label": "The document" }),
      keymap.of([{ key: "Mod-.", run: () => this.#actions.focus() }]),
      keymap.of([closeBracketsKeymap, defaultKeymap, historyKeymap, searchKeymap, lintKeymap].flat()),
    ];
    onClick("explain", () => {
      explainCursor(this.#view);
    });
  }

  get text(): string {
    return this.#view.state.doc.toString();
  }

  /** Takes another document, with no history to undo. */
  open(text: string): void {
    this.#view.setState(EditorState.create({ doc: text, extensions: this.#extensions }));
    this.#view.scrollDOM.scrollTop = 0;
    this.#engine.open(this.text);
    this.#actions.follow(true);
  }

  show(view: View): void {
    this.#actions.problems = view.problems;
    draw(this.#view, view);
  }

  /** Removes what the engine said of an earlier text. */
  clear(): void {
    draw(this.#view, { words: [], hints: [], running: [], problems: [] });
  }

  focus(): void {
    this.#view.focus();
  }
}
