import * as vscode from "vscode";
import { Preview } from "./preview";
import { markRunningStatements } from "./running";
import { isServed, Server } from "./server";

let active: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const server = new Server(context.extensionPath);
  const preview = new Preview(context, server);
  active = server;
  markRunningStatements(context, server);

  context.subscriptions.push(
    documentCommand("ideal.recordAll", () => applySourceAction("source.recordAll")),
    documentCommand("ideal.updateAll", () => applySourceAction("source.fixAll")),
    documentCommand("ideal.stopAll", (document) => vscode.commands.executeCommand("ideal.stop", document.uri.toString())),
    documentCommand("ideal.openPreview", (document) => {
      preview.open(document);
    }),
    vscode.commands.registerCommand("ideal.restart", () => server.restart()),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("ideal.server.path")) void server.restart();
      else if (change.affectsConfiguration("ideal")) void server.sendSettings();
    }),
    vscode.workspace.onDidOpenTextDocument((document) => {
      server.serve(document);
    }),
    vscode.workspace.onDidChangeTextDocument(({ document }) => {
      server.serve(document);
    }),
  );
  for (const document of vscode.workspace.textDocuments) server.serve(document);
}

export async function deactivate(): Promise<void> {
  await active?.stop();
}

/** A command that acts on the document being edited. */
function documentCommand(name: string, run: (document: vscode.TextDocument) => unknown): vscode.Disposable {
  return vscode.commands.registerCommand(name, () => {
    const document = vscode.window.activeTextEditor?.document;
    return document && isServed(document)
      ? run(document)
      : vscode.window.showInformationMessage("Open an .ideal file, or Markdown with an ideal block, first.");
  });
}

function applySourceAction(kind: string): Thenable<unknown> {
  return vscode.commands.executeCommand("editor.action.codeAction", { kind: `${kind}.ideal`, apply: "first" });
}
