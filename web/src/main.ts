// Puts the parts of the page together.

import { Documents } from "./documents.ts";
import { byId, notify, onClick } from "./dom.ts";
import { Editor } from "./editor/editor.ts";
import { Engine } from "./engine/engine.ts";
import { Page } from "./page.ts";
import { showProgress, showStatus } from "./status.ts";
import { setUpToolbar, showMenu } from "./toolbar.ts";

const isEmbedded = new URLSearchParams(location.search).has("embed");
document.body.classList.toggle("embedded", isEmbedded);

const engine: Engine = new Engine({
  onView(view) {
    editor.show(view);
    showProgress(view);
    void page.refresh();
  },
  onFailure(message) {
    editor.clear();
    page.clear();
    showStatus("failed", message);
  },
});

const page = new Page(engine);

const editor: Editor = new Editor(engine, {
  onEdit(text) {
    documents.save(text);
    showMenu(documents, text);
    showOutdated();
  },
  onCursor(line) {
    page.follow(line);
  },
});

const documents: Documents = new Documents(isEmbedded, (text) => {
  page.clear();
  editor.open(text);
  showMenu(documents, text);
  showOutdated();
});

/** The verdict on the earlier text no longer holds. */
function showOutdated(): void {
  const { dataset } = byId("status", HTMLElement);
  if (dataset.state !== "failed") {
    dataset.state = "working";
  }
}

setUpToolbar(documents, editor);
onClick("stop", () => {
  engine.stop();
});
onClick("dismiss", () => {
  notify("");
});
void documents.load();
