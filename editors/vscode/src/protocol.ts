// What the server speaks beyond the Language Server Protocol; docs/editors.md describes it.

import { NotificationType, type Range, RequestType, type TextDocumentIdentifier } from "vscode-languageclient/node";

export interface Status {
  uri: string;
  version: number;
  running: { range: Range; message: string }[];
}

export const status = new NotificationType<Status>("ideal/status");

export const preview = new RequestType<{ textDocument: TextDocumentIdentifier }, { html: string } | null, void>(
  "ideal/preview",
);
