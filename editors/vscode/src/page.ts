// The script in the preview. It swaps in each new page, follows the cursor, and passes on clicks on relative links.

import type { FromPage, Saved, ToPage } from "./messages";

declare function acquireVsCodeApi(): { postMessage(message: FromPage): void; setState(state: Saved): void };

const vscode = acquireVsCodeApi();
const style = document.head.appendChild(document.createElement("style"));
let shown: string | undefined;

function show(uri: string, html: string, line: number | undefined): void {
  const page = new DOMParser().parseFromString(html, "text/html");
  style.textContent = page.querySelector("style")?.textContent ?? "";
  document.body.replaceChildren(...Array.from(page.body.childNodes));
  if (uri !== shown) {
    shown = uri;
    vscode.setState({ uri });
    window.scrollTo(0, 0);
    if (line !== undefined) reveal(line);
  }
}

/** Brings into sight the last statement that starts at or before the line. */
function reveal(line: number): void {
  const statements = Array.from(document.querySelectorAll<HTMLElement>("[data-line]"));
  const statement = statements.findLast((element) => Number(element.dataset.line) <= line);
  if (statement === undefined) {
    window.scrollTo(0, 0);
    return;
  }
  const { top, bottom } = statement.getBoundingClientRect();
  if (top < 0 || bottom > window.innerHeight) statement.scrollIntoView({ block: "center" });
}

window.addEventListener("message", ({ data }: MessageEvent<ToPage>) => {
  if (data.kind === "show") show(data.uri, data.html, data.line);
  else reveal(data.line);
});

// VS Code itself opens the addresses that have a scheme.
document.addEventListener(
  "click",
  (event) => {
    const address = event.target instanceof Element ? event.target.closest("a")?.getAttribute("href") : undefined;
    if (address && !/^(#|\/\/|[a-z][a-z0-9+.-]*:)/i.test(address)) {
      event.preventDefault();
      event.stopPropagation();
      vscode.postMessage({ kind: "open", address });
    }
  },
  true,
);

vscode.postMessage({ kind: "ready" });
