// The texts that a visitor has written, in the browser's storage.

export interface Kept {
  text: string;
  /** When it was last changed. */
  time: number;
}

export class Shelf {
  readonly #prefix: string;
  /** What the browser refused to store. It lasts as long as the page. */
  readonly #unsaved = new Map<string, Kept>();

  constructor(name: string) {
    this.#prefix = `ideal:${name}:`;
  }

  get hasUnsaved(): boolean {
    return this.#unsaved.size > 0;
  }

  get(id: string): Kept | undefined {
    const stored = withStorage((storage) => JSON.parse(storage.getItem(this.#prefix + id) ?? "") as Kept);
    return this.#unsaved.get(id) ?? stored;
  }

  /** Says whether the browser has stored it. */
  set(id: string, text: string): boolean {
    const kept = { text, time: Date.now() };
    this.#unsaved.set(id, kept);
    withStorage((storage) => {
      storage.setItem(this.#prefix + id, JSON.stringify(kept));
      this.#unsaved.delete(id);
    });
    return !this.#unsaved.has(id);
  }

  delete(id: string): void {
    this.#unsaved.delete(id);
    withStorage((storage) => {
      storage.removeItem(this.#prefix + id);
    });
  }

  /** Every text, the latest first. */
  list(): (Kept & { id: string })[] {
    const keys = withStorage(Object.keys) ?? [];
    const stored = keys.filter((key) => key.startsWith(this.#prefix)).map((key) => key.slice(this.#prefix.length));
    const all = [...new Set([...stored, ...this.#unsaved.keys()])].flatMap((id) => {
      const kept = this.get(id);
      return kept ? [{ id, ...kept }] : [];
    });
    return all.sort((first, second) => second.time - first.time);
  }
}

/** Storage may be full, damaged, or forbidden to a frame or by the visitor's settings. */
function withStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}
