// Marks the statements that are still being computed, in the gutter and with their progress after the line.

import * as vscode from "vscode";
import type { Status } from "./protocol";
import type { Server } from "./server";

export function markRunningStatements(context: vscode.ExtensionContext, server: Server): void {
  const statuses = new Map<string, Status>();
  const mark = vscode.window.createTextEditorDecorationType({
    gutterIconPath: context.asAbsolutePath("images/running.svg"),
    gutterIconSize: "70%",
    overviewRulerColor: new vscode.ThemeColor("progressBar.background"),
    after: { color: new vscode.ThemeColor("editorCodeLens.foreground"), fontStyle: "italic", margin: "0 0 0 2ch" },
  });

  const draw = (): void => {
    for (const editor of vscode.window.visibleTextEditors) {
      const running = statuses.get(editor.document.uri.toString())?.running ?? [];
      const marks = running.map(({ range: { end }, message }) => {
        const lineEnd = editor.document.validatePosition(new vscode.Position(end.line, Number.MAX_SAFE_INTEGER));
        return { range: new vscode.Range(lineEnd, lineEnd), renderOptions: { after: { contentText: message } } };
      });
      editor.setDecorations(mark, marks);
    }
  };

  context.subscriptions.push(
    mark,
    server.onStatus((status) => {
      statuses.set(status.uri, status);
      draw();
    }),
    server.onStop(() => {
      statuses.clear();
      draw();
    }),
    vscode.workspace.onDidCloseTextDocument((document) => statuses.delete(document.uri.toString())),
    vscode.window.onDidChangeVisibleTextEditors(draw),
  );
}
