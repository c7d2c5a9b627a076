// Which document is open. The address says so after its `#`: `example=NAME`, `text=PACKED` or `own=ID`.
//
// No text takes the place of another. The first edit of an example or a link makes a new document of the visitor's own.

import { notify } from "./dom.ts";
import { unpack } from "./links.ts";
import { Shelf } from "./shelf.ts";

export class Documents {
  readonly own = new Shelf("own");
  /** The edits of embedded documents, each under its address, since a course page always gives the same one. */
  readonly #embedded = new Shelf("embedded");
  readonly #isEmbedded: boolean;
  readonly #show: (text: string) => void;
  #address = "";
  /** The text as this page last read or wrote it. */
  #known = "";

  constructor(isEmbedded: boolean, show: (text: string) => void) {
    this.#isEmbedded = isEmbedded;
    this.#show = show;
    addEventListener("hashchange", () => void this.load());
    addEventListener("beforeunload", (event) => {
      if (this.own.hasUnsaved || this.#embedded.hasUnsaved) {
        event.preventDefault();
      }
    });
  }

  get address(): string {
    return this.#address;
  }

  /** The id of the open document, if it is the visitor's own. */
  get ownId(): string | undefined {
    return parse(this.#address).get("own") ?? undefined;
  }

  /** Opens the document that the page's address names, or else the visitor's latest. */
  async load(): Promise<void> {
    const wanted = location.hash.slice(1);
    const edited = this.#isEmbedded ? this.#embedded.get(wanted)?.text : undefined;
    const text = edited ?? (await this.#read(wanted));
    if (wanted !== location.hash.slice(1)) {
      return;
    }
    notify(text === undefined && wanted !== "" ? whyMissing(wanted) : "");
    if (text !== undefined) {
      this.#open(wanted, text);
      return;
    }
    const [latest] = this.#isEmbedded ? [] : this.own.list();
    const address = latest ? `own=${latest.id}` : "example=welcome";
    history.replaceState(null, "", `#${address}`);
    this.#open(address, (await this.#read(address)) ?? "");
  }

  /** Makes a new document of the visitor's own, and opens it. */
  create(text: string): void {
    notify("");
    this.#open(this.#add(text), text);
  }

  save(text: string): void {
    const id = this.ownId;
    if (this.#isEmbedded) {
      keep(this.#embedded, this.#address, text);
    } else if (id === undefined) {
      this.#address = this.#add(text);
    } else if (this.own.get(id)?.text === this.#known) {
      keep(this.own, id, text);
    } else {
      notify("This document was changed in another tab, so your edit has made a copy. The menu has both.");
      this.#address = this.#add(text);
    }
    this.#known = text;
  }

  /** Forgets the visitor's text: their own document, or their edits of an embedded one. */
  async discard(): Promise<void> {
    if (this.#isEmbedded) {
      this.#embedded.delete(this.#address);
    } else if (this.ownId !== undefined) {
      this.own.delete(this.ownId);
      history.replaceState(null, "", "#");
    }
    await this.load();
  }

  #open(address: string, text: string): void {
    this.#address = address;
    this.#known = text;
    this.#show(text);
  }

  #add(text: string): string {
    const id = crypto.getRandomValues(new BigUint64Array(1)).join("");
    keep(this.own, id, text);
    history.pushState(null, "", `#own=${id}`);
    return `own=${id}`;
  }

  async #read(address: string): Promise<string | undefined> {
    const parts = parse(address);
    const [packed, id] = [parts.get("text"), parts.get("own")];
    if (packed !== null) {
      return unpack(packed).catch(() => undefined);
    }
    if (id !== null && !this.#isEmbedded) {
      return this.own.get(id)?.text;
    }
    return EXAMPLES.find((example) => example.name === parts.get("example"))?.text;
  }
}

function parse(address: string): URLSearchParams {
  return new URLSearchParams(address);
}

function keep(shelf: Shelf, id: string, text: string): void {
  if (!shelf.set(id, text)) {
    notify("This browser will not store the text, so a reload would lose it. Download it to keep it.");
  }
}

function whyMissing(address: string): string {
  if (parse(address).has("own")) {
    return "That document is not stored in this browser. To send a document, use Share.";
  }
  if (parse(address).has("text")) {
    return "That link is damaged, cut short or too large, so its document cannot be shown.";
  }
  return "There is no example at that address.";
}

/** A document's first heading, or else its first line. */
export function titleOf(text: string): string {
  const title = /^# #+ (.+)/m.exec(text)?.[1] ?? /^[#\s]*(.*)/.exec(text)?.[1] ?? "";
  const words = title.replace(/,? ?\$[^$]*\$/g, "").trim();
  return words.slice(0, 60) || "Untitled";
}
