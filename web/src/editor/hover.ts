import type { EditorState, Extension } from "@codemirror/state";
import { type EditorView, type Tooltip, activateHover, closeHoverTooltips, hoverTooltip, keymap } from "@codemirror/view";

import { element, setTypeset } from "../dom.ts";
import type { Engine } from "../engine/engine.ts";
import type { Hover } from "../protocol.ts";

/** For this many milliseconds a hover waits for its values. */
const PATIENCE = 150;

export function hover(engine: Engine): Extension {
  return [
    hoverTooltip(({ state }, offset) => tooltipAt(engine, state, offset), { hideOnChange: true }),
    keymap.of([
      { key: "Mod-i", run: explainCursor, preventDefault: true },
      { key: "Escape", run: close },
    ]),
  ];
}

/** Opens the hover at the cursor, for those who have no pointer. */
export function explainCursor(editor: EditorView): boolean {
  const { head } = editor.state.selection.main;
  const side = head === editor.state.doc.lineAt(head).to ? -1 : 1;
  activateHover(editor, head, side);
  return true;
}

function close(editor: EditorView): boolean {
  editor.dispatch({ effects: closeHoverTooltips });
  // The key may have something else to close too.
  return false;
}

/** The tooltip is out of sight until it has something to say, and then fills in as values come. */
function tooltipAt(engine: Engine, state: EditorState, offset: number): Tooltip {
  const word = state.wordAt(offset);
  const create = () => {
    const dom = element("div", "explanation");
    const asked = performance.now();
    let shown = "";
    const receive = (answer: Hover | null, isFinal: boolean) => {
      const html = answer?.html ?? "";
      if (html !== shown && (isFinal || performance.now() - asked > PATIENCE)) {
        shown = html;
        setTypeset(dom, html);
      }
    };
    engine.pose("hover", offset, receive);
    const destroy = () => {
      engine.withdrawHover(receive);
    };
    return { dom, destroy };
  };
  return { pos: word?.from ?? offset, end: word?.to, create };
}
