// The requests that `src/playground` of the Rust crate answers. Offsets count UTF-16 code units.

export interface Range {
  from: number;
  to: number;
}

export interface Fix {
  title: string;
  changes: (Range & { insert: string })[];
}

export interface Order {
  command: string;
  key: string;
}

export interface Action extends Fix {
  order: Order | null;
}

export interface Problem {
  range: Range;
  severity: "error" | "warning";
  message: string;
  hint: string | null;
  fixes: Fix[];
}

export interface Label {
  offset: number;
  label: string;
}

/** All that is drawn over the text, and how far its evaluation has come. */
export interface View {
  words: [from: number, to: number, colour: string][];
  hints: Label[];
  running: Label[];
  problems: Problem[];
  results: number;
  unproved: number;
  /** How many statements have not ended. */
  pending: number;
  /** The keys of the jobs that helpers should go on with. */
  delegated: string[];
}

export interface Hover {
  html: string;
}

export interface Completion {
  label: string;
  sort: "keyword" | "variable" | "value" | "function" | "ring" | "symbol" | "file";
  detail: string;
  documentation: string | null;
  text: string;
  snippet: string | null;
}

/** What can be asked about a place, and its answer. */
export interface Questions {
  hover: { place: number; answer: Hover | null };
  actions: { place: Range; answer: Action[] };
}

/** A costly job. Its other fields are for the helper alone. */
export interface Task {
  key: string;
}

/** For each request, its fields and its answer. */
export interface Requests {
  edit: [{ text: string }, null];
  work: [{ mayTry: boolean }, boolean];
  view: [object, View];
  page: [object, string];
  complete: [{ offset: number }, { range: Range; items: Completion[] } | null];
  markdown: [{ text: string }, string];
  pose: [{ question: object }, { answer: unknown; isFinal: boolean }];
  withdrawHover: [object, null];
  command: [Order, string | null];
  stopAll: [object, null];
  delegate: [object, Task | null];
  compute: [{ task: Task }, { outcome: string; isSpent: boolean } | null];
  deliver: [{ key: string; outcome: string | null }, null];
}

export type Fields<Name extends keyof Requests> = Requests[Name][0];
export type Answer<Name extends keyof Requests> = Requests[Name][1];
