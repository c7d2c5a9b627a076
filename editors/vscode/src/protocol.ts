// What the server speaks beyond the Language Server Protocol; docs/editors.md describes it.

import {
  NotificationType,
  type Range,
  RequestType,
  type TextDocumentIdentifier,
  type WorkspaceEdit,
} from "vscode-languageclient/node";

export interface Status {
  uri: string;
  version: number;
  running: { range: Range; message: string }[];
}

export const status = new NotificationType<Status>("ideal/status");

interface About {
  textDocument: TextDocumentIdentifier;
}

export const preview = new RequestType<About, { html: string } | null, void>("ideal/preview");

/** The edit that writes results, and what to tell the user if it is empty or leaves some out. */
export type Writing = RequestType<About, { edit: WorkspaceEdit | null; message: string | null } | null, void>;

export const recordAll: Writing = new RequestType("ideal/recordAll");
export const updateAll: Writing = new RequestType("ideal/updateAll");
