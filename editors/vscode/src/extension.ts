import * as vscode from "vscode";
import { Preview } from "./preview";
import * as protocol from "./protocol";
import { markRunningStatements } from "./running";
import { isServed, Server } from "./server";

const LETTERS = "abcdefghijklmnopqrstuvwxyz_".split("");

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

/** VS Code suggests nothing while Markdown is typed. Here every letter asks the server, which answers within its blocks. */
function completeInMarkdown(server: Server): vscode.Disposable {
  const provider: vscode.CompletionItemProvider = {
    provideCompletionItems(document, position, _token, { triggerKind, triggerCharacter }) {
      const isTyped = triggerKind === vscode.CompletionTriggerKind.TriggerCharacter;
      // A single letter is usually a variable, after which Enter must still start a new line.
      const word = document.getText(document.getWordRangeAtPosition(position) ?? new vscode.Range(position, position));
      const asks = isTyped && LETTERS.includes(triggerCharacter ?? "") && word.length >= 3 && isServed(document);
      return asks ? server.complete(document, position) : undefined;
    },
  };
  return vscode.languages.registerCompletionItemProvider("markdown", provider, ...LETTERS);
}
