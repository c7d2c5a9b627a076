// The typeset document beside its source, redrawn as results arrive.

import { randomUUID } from "node:crypto";
import * as path from "node:path";
import * as vscode from "vscode";
import type { FromPage, Saved, ToPage } from "./messages";
import { isServed, type Server } from "./server";

const VIEW_TYPE = "ideal.preview";
const REDRAW_DELAY_MS = 150;

/** One panel, which follows the editor in use. */
export class Preview {
  private panel: vscode.WebviewPanel | undefined;
  private document: vscode.TextDocument | undefined;
  private timer: NodeJS.Timeout | undefined;
  /** The redraws so far, one after another, so that an older page never replaces a newer. */
  private drawn = Promise.resolve();

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly server: Server,
  ) {
    context.subscriptions.push(
      server.onStatus(({ uri }) => {
        if (uri === this.document?.uri.toString()) this.scheduleRedraw();
      }),
      vscode.window.onDidChangeActiveTextEditor((editor) => {
        if (this.panel && editor && isServed(editor.document)) this.follow(editor.document);
      }),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => {
        if (textEditor.document === this.document) this.post({ kind: "reveal", line: cursorLine(textEditor) });
      }),
      vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, {
        deserializeWebviewPanel: (panel, saved: Saved | undefined) => this.restore(panel, saved),
      }),
    );
  }

  open(document: vscode.TextDocument): void {
    const beside = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
    const panel = this.panel ?? this.adopt(vscode.window.createWebviewPanel(VIEW_TYPE, "Preview", beside));
    panel.reveal(undefined, true);
    this.follow(document);
  }

  /** Takes up the panel that was open before the window reloaded. */
  private async restore(panel: vscode.WebviewPanel, saved: Saved | undefined): Promise<void> {
    this.panel?.dispose();
    this.adopt(panel);
    const active = vscode.window.activeTextEditor?.document;
    if (active && isServed(active)) this.follow(active);
    else if (saved) this.follow(await vscode.workspace.openTextDocument(vscode.Uri.parse(saved.uri)));
  }

  private adopt(panel: vscode.WebviewPanel): vscode.WebviewPanel {
    const scripts = vscode.Uri.joinPath(this.context.extensionUri, "dist");
    const script = panel.webview.asWebviewUri(vscode.Uri.joinPath(scripts, "page.js")).toString();
    const nonce = randomUUID();
    const policy = `default-src 'none'; style-src 'unsafe-inline'; script-src 'nonce-${nonce}'`;
    panel.webview.options = { enableScripts: true, localResourceRoots: [scripts] };
    panel.webview.html =
      `<!DOCTYPE html><html><head><meta charset="utf-8">` +
      `<meta http-equiv="Content-Security-Policy" content="${policy}">` +
      `<script defer nonce="${nonce}" src="${script}"></script></head><body></body></html>`;
    panel.webview.onDidReceiveMessage((message: FromPage) => {
      if (message.kind === "ready") this.scheduleRedraw();
      else void this.openLink(message.address);
    });
    panel.onDidDispose(() => {
      this.panel = undefined;
      this.document = undefined;
    });
    this.panel = panel;
    return panel;
  }

  private async openLink(address: string): Promise<void> {
    if (this.document === undefined) return;
    const target = vscode.Uri.joinPath(this.document.uri, "..", decodeURIComponent(address.replace(/[?#].*/, "")));
    await vscode.commands.executeCommand("vscode.open", target, vscode.ViewColumn.One);
  }

  private post(message: ToPage): void {
    void this.panel?.webview.postMessage(message);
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
      const editor = vscode.window.visibleTextEditors.find((visible) => visible.document === document);
      this.post({ kind: "show", uri: document.uri.toString(), html, line: editor && cursorLine(editor) });
    }
  }
}

function cursorLine(editor: vscode.TextEditor): number {
  return editor.selection.active.line + 1;
}
