// What the extension and the script in the preview say to each other.

export type ToPage =
  /** The typeset document, and the line of the cursor in it, from 1. */
  | { kind: "show"; uri: string; html: string; line: number | undefined }
  | { kind: "reveal"; line: number };

/** The page has loaded and is empty, or a relative link was clicked. */
export type FromPage = { kind: "ready" } | { kind: "open"; address: string };

/** What VS Code keeps for the preview while its window reloads. */
export interface Saved {
  uri: string;
}
