import * as vscode from "vscode";
import { Preview } from "./preview";
import * as protocol from "./protocol";
import { markRunningStatements } from "./running";
import { isServed, Server } from "./server";

let active: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const server = new Server(context.extensionPath);
  const preview = new Preview(context, server);
  active = server;
  markRunningStatements(context, server);

  context.subscriptions.push(
    documentCommand("ideal.recordAll", (document) => server.write(protocol.recordAll, document)),
    documentCommand("ideal.updateAll", (document) => server.write(protocol.updateAll, document)),
    documentCommand("ideal.stopAll", (document) => server.stopStatements(document)),
    documentCommand("ideal.openPreview", (document) => {
      preview.open(document);
    }),
    completeInMarkdown(server),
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

/**
 * VS Code suggests nothing while Markdown is typed, and a letter cannot be a trigger character. So each letter asks the
 * server, and opens the list if it has suggestions, which it has only within its blocks.
 */
function completeInMarkdown(server: Server): vscode.Disposable {
  return vscode.workspace.onDidChangeTextDocument(async ({ document, contentChanges: [change] }) => {
    if (document.languageId !== "markdown" || !change || !/^\w$/.test(change.text) || !isServed(document)) return;
    const [position, version] = [change.range.start.translate(0, 1), document.version];
    // A short word is usually a variable, after which Enter must still start a new line.
    if (!/[a-z]\w\w$/i.test(document.lineAt(position).text.slice(0, position.character))) return;
    const found = await server.complete(document, position).catch(() => undefined);
    const hasSuggestions = (Array.isArray(found) ? found : (found?.items ?? [])).length > 0;
    if (hasSuggestions && document.version === version && vscode.window.activeTextEditor?.document === document) {
      await vscode.commands.executeCommand("editor.action.triggerSuggest", { auto: true });
    }
  });
}
