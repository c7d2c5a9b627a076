// What is drawn over the text: colours, inline results and problems.

import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import { StateEffect, StateField, type Text } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, WidgetType } from "@codemirror/view";

import { element } from "../dom.ts";
import type { Fix, Label, Problem, View } from "../protocol.ts";

class LabelWidget extends WidgetType {
  readonly #kind: string;
  readonly #label: string;

  constructor(kind: string, label: string) {
    super();
    this.#kind = kind;
    this.#label = label;
  }

  override eq(other: LabelWidget): boolean {
    return this.#kind === other.#kind && this.#label === other.#label;
  }

  override toDOM(): HTMLElement {
    return element("span", this.#kind, this.#label);
  }

  override ignoreEvent(): boolean {
    return false;
  }
}

const setMarks = StateEffect.define<DecorationSet>();

/** Until the engine has seen an edit, the marks move with the text. */
export const marks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (old, transaction) =>
    transaction.effects.find((effect) => effect.is(setMarks))?.value ?? old.map(transaction.changes),
  provide: (field) => EditorView.decorations.from(field),
});

/** Draws a view, which must be of the editor's present text. */
export function draw(editor: EditorView, view: Pick<View, "words" | "hints" | "running" | "problems">): void {
  const widget = (kind: string, { offset, label }: Label) =>
    Decoration.widget({ widget: new LabelWidget(kind, label), side: 1 }).range(offset);
  const words = view.words.filter(([from, to]) => from < to);
  const decorations = [
    ...words.map(([from, to, colour]) => Decoration.mark({ class: `word-${colour}` }).range(from, to)),
    ...view.hints.map((hint) => widget("result", hint)),
    ...view.running.map((note) => widget("running", note)),
  ];
  const diagnostics = view.problems.map((problem) => diagnostic(problem, editor.state.doc));
  editor.dispatch({ effects: setMarks.of(Decoration.set(decorations, true)) }, setDiagnostics(editor.state, diagnostics));
}

/** Makes the changes of a fix, unless the text is no longer the one that it was offered for. */
export function applyFix(editor: EditorView, fix: Fix, offeredFor: Text): void {
  if (editor.state.doc.eq(offeredFor)) {
    editor.dispatch({ changes: fix.changes, userEvent: "input.fix" });
  }
}

function diagnostic(problem: Problem, text: Text): Diagnostic {
  return {
    ...problem.range,
    severity: problem.severity,
    message: problem.message,
    renderMessage: () => describe(problem),
    actions: problem.fixes.map((fix) => ({
      name: fix.title.replaceAll("`", ""),
      apply(editor) {
        applyFix(editor, fix, text);
      },
    })),
  };
}

export function describe({ message, hint, severity }: Problem): HTMLElement {
  return element("span", `problem ${severity}`, ...withCode(hint === null ? message : `${message}. Hint: ${hint}`));
}

/** A message's parts, with what stands between backticks as code. */
export function withCode(message: string): (Node | string)[] {
  return message.split("`").map((part, index) => (index % 2 === 0 ? part : element("code", "", part)));
}
