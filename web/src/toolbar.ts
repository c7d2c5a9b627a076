// The menu of documents, and the buttons beside it.

import { type Documents, titleOf } from "./documents.ts";
import { byId, download, element, notify, onClick } from "./dom.ts";
import type { Editor } from "./editor/editor.ts";
import { MOST_BYTES, pack } from "./links.ts";

const menu = byId("menu", HTMLSelectElement);

export function setUpToolbar(documents: Documents, editor: Editor): void {
  menu.addEventListener("change", () => {
    location.hash = menu.value;
  });
  onClick("new", () => {
    documents.create("");
    editor.focus();
  });
  onClick("delete", () => {
    if (confirm(`Delete “${titleOf(editor.text)}” from this browser?`)) {
      void documents.discard();
    }
  });
  onClick("reset", () => {
    if (confirm("Discard your changes to this document?")) {
      void documents.discard();
    }
  });
  onClick("enlarge", () => {
    void linkTo(editor.text, "").then((link) => open(link, "_blank", "noopener"));
  });
  onClick("help", () => {
    byId("help-dialog", HTMLDialogElement).showModal();
  });
  setUpFiles(documents, editor);
  setUpSharing(editor);
}

/** Brings the menu up to date with the open document. */
export function showMenu(documents: Documents, text: string): void {
  document.title = `${titleOf(text)} · ideal`;
  byId("delete", HTMLButtonElement).hidden = documents.ownId === undefined;
  if (menu.value === documents.address && menu.selectedOptions[0]?.text === titleOf(text)) {
    return;
  }
  const entries = [
    ...documents.own.list().map(({ id, text }) => ({ group: "Your documents", address: `own=${id}`, text })),
    ...EXAMPLES.map(({ group, name, text }) => ({ group, address: `example=${name}`, text })),
  ];
  if (!entries.some(({ address }) => address === documents.address)) {
    entries.unshift({ group: "From a link", address: documents.address, text });
  }
  const groups = [...new Set(entries.map(({ group }) => group))].map((label) => {
    const members = entries.filter(({ group }) => group === label);
    const options = members.map(({ address, text }) => new Option(titleOf(text), address));
    return Object.assign(element("optgroup", "", ...options), { label });
  });
  menu.replaceChildren(...groups);
  menu.value = documents.address;
}

function setUpFiles(documents: Documents, editor: Editor): void {
  const save = () => {
    const words = titleOf(editor.text).toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ["untitled"];
    download(`${words.join("-")}.ideal`, editor.text);
  };
  onClick("download", save);
  addEventListener("keydown", (event) => {
    if (event.key === "s" && (event.ctrlKey || event.metaKey)) {
      event.preventDefault();
      save();
    }
  });

  const chooser = byId("file", HTMLInputElement);
  onClick("open", () => {
    chooser.click();
  });
  chooser.addEventListener("change", () => {
    for (const file of chooser.files ?? []) {
      void openFile(documents, file);
    }
    chooser.value = "";
  });
}

async function openFile(documents: Documents, file: File): Promise<void> {
  if (file.size > MOST_BYTES) {
    notify(`${file.name} was not opened: it is larger than ${MOST_BYTES >> 20} MiB.`);
    return;
  }
  try {
    documents.create(new TextDecoder("utf-8", { fatal: true }).decode(await file.arrayBuffer()));
  } catch {
    notify(`${file.name} was not opened: it is not a text in UTF-8.`);
  }
}

function setUpSharing(editor: Editor): void {
  const [link, frame] = [byId("link", HTMLInputElement), byId("frame", HTMLInputElement)];
  const told = byId("copied", HTMLElement);
  const share = async () => {
    const iframe = Object.assign(document.createElement("iframe"), { width: "100%", height: "480" });
    iframe.style.border = "1px solid #8886";
    iframe.title = titleOf(editor.text);
    iframe.src = await linkTo(editor.text, "?embed");
    frame.value = iframe.outerHTML;
    link.value = await linkTo(editor.text, "");
    told.textContent = "";
    byId("share-dialog", HTMLDialogElement).showModal();
    link.select();
  };
  const copy = async (field: HTMLInputElement) => {
    field.select();
    try {
      await navigator.clipboard.writeText(field.value);
      told.textContent = "Copied.";
    } catch {
      told.textContent = "The browser would not copy it. It is selected, for you to copy.";
    }
  };
  onClick("share", () => void share());
  onClick("copy-link", () => void copy(link));
  onClick("copy-frame", () => void copy(frame));
}

async function linkTo(text: string, query: string): Promise<string> {
  return `${location.origin}${location.pathname}${query}#text=${await pack(text)}`;
}
