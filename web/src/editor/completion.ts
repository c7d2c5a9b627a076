import { type Completion as Option, type CompletionSource, autocompletion, snippet } from "@codemirror/autocomplete";
import type { Extension } from "@codemirror/state";

import { element, setTypeset } from "../dom.ts";
import type { Engine } from "../engine/engine.ts";
import type { Completion } from "../protocol.ts";

/** CodeMirror's name for the icon of each sort. */
const ICONS: Record<Completion["sort"], string> = {
  keyword: "keyword",
  variable: "variable",
  value: "constant",
  function: "function",
  ring: "type",
  symbol: "text",
  file: "text",
};

export function completion(engine: Engine): Extension {
  const source: CompletionSource = async (context) => {
    // Most variables are one letter, and a list that opened for each would take the Enter that ends the line.
    if (!context.explicit && context.matchBefore(/\\\p{L}*|\p{L}[\p{L}_]+/u) === null) {
      return null;
    }
    const found = await engine.ask("complete", { offset: context.pos });
    if (!found) {
      return null;
    }
    return { from: found.range.from, options: found.items.map((item, rank) => option(engine, item, rank)) };
  };
  return autocompletion({ override: [source] });
}

function option(engine: Engine, item: Completion, rank: number): Option {
  const { documentation } = item;
  return {
    label: item.label,
    detail: item.detail,
    type: ICONS[item.sort],
    sortText: String(rank).padStart(6, "0"),
    apply: item.snippet === null ? item.text : snippet(inCodeMirrorSyntax(item.snippet)),
    info: documentation === null ? undefined : () => explanation(engine, documentation),
  };
}

/** There, a field needs braces even when it is empty, and the last one has no number. */
function inCodeMirrorSyntax(template: string): string {
  return template.replace("$0", "${}").replace(/\$(\d)/g, "${$1}");
}

async function explanation(engine: Engine, markdown: string): Promise<HTMLElement> {
  const dom = element("div", "explanation");
  setTypeset(dom, (await engine.ask("markdown", { text: markdown })) ?? "");
  return dom;
}
