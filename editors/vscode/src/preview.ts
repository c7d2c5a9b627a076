// The typeset document beside its source, redrawn as results arrive.

import * as path from "node:path";
import * as vscode from "vscode";
import { isServed, type Server } from "./server";

const REDRAW_DELAY_MS = 150;

/** One panel, which follows the editor in use. */
export class Preview {
  private panel: vscode.WebviewPanel | undefined;
  private document: vscode.TextDocument | undefined;
  private timer: NodeJS.Timeout | undefined;
  /** The redraws so far, one after another, so that an older page never replaces a newer. */
  private drawn = Promise.resolve();

  constructor(
    context: vscode.ExtensionContext,
    private readonly server: Server,
  ) {
    context.subscriptions.push(
      server.onStatus(({ uri }) => {
        if (uri === this.document?.uri.toString()) this.scheduleRedraw();
      }),
      vscode.window.onDidChangeActiveTextEditor((editor) => {
        if (this.panel && editor && isServed(editor.document)) this.follow(editor.document);
      }),
    );
  }

  open(document: vscode.TextDocument): void {
    if (this.panel === undefined) {
      const beside = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
      this.panel = vscode.window.createWebviewPanel("ideal.preview", "Preview", beside, { localResourceRoots: [] });
      this.panel.onDidDispose(() => {
        this.panel = undefined;
        this.document = undefined;
      });
    }
    this.panel.reveal(undefined, true);
    this.follow(document);
  }

  private follow(document: vscode.TextDocument): void {
    this.document = document;
    this.scheduleRedraw();
  }

  private scheduleRedraw(): void {
    this.timer ??= setTimeout(() => {
      this.drawn = this.drawn.then(async () => {
        this.timer = undefined;
        // A request fails when the server restarts; its next status brings another.
        await this.redraw().catch(() => undefined);
      });
    }, REDRAW_DELAY_MS);
  }

  private async redraw(): Promise<void> {
    const document = this.document;
    const html = document && (await this.server.preview(document));
    if (this.panel && document && html !== undefined && document === this.document) {
      this.panel.title = `Preview ${path.basename(document.fileName)}`;
      this.panel.webview.html = html;
    }
  }
}
