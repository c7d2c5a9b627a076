// The life of the language server.

import * as vscode from "vscode";
import {
  type ClientCapabilities,
  CompletionRequest,
  DidChangeConfigurationNotification,
  ExecuteCommandRequest,
  LanguageClient,
  type StaticFeature,
} from "vscode-languageclient/node";
import { locateServer, reportMissingServer } from "./locate";
import * as protocol from "./protocol";

const IDEAL_FENCE = /(```|~~~)[ \t]*ideal([\s,]|$)/im;

/** Whether the document is in the language, or is Markdown with a block that is. */
export function isServed(document: vscode.TextDocument): boolean {
  return document.languageId === "ideal" || (document.languageId === "markdown" && IDEAL_FENCE.test(document.getText()));
}

/** A notification makes a link of `[text](address)`, and a message may quote the document. */
function withoutLinks(message: string): string {
  return message.replaceAll("](", "] (");
}

function settings(): vscode.WorkspaceConfiguration {
  return vscode.workspace.getConfiguration("ideal");
}

const extraCapabilities: StaticFeature = {
  fillClientCapabilities(capabilities: ClientCapabilities) {
    capabilities.experimental = { idealStatus: true, commands: { commands: ["editor.action.triggerParameterHints"] } };
  },
  getState: () => ({ kind: "static" }),
  initialize: () => undefined,
  clear: () => undefined,
};

export class Server {
  private readonly statuses = new vscode.EventEmitter<protocol.Status>();
  private readonly stops = new vscode.EventEmitter<void>();
  private readonly output = vscode.window.createOutputChannel("Ideal", { log: true });
  private client: Promise<LanguageClient | undefined> | undefined;

  readonly onStatus = this.statuses.event;
  readonly onStop = this.stops.event;

  constructor(private readonly extensionPath: string) {}

  /** Starts the server if this document is the first to need it. */
  serve(document: vscode.TextDocument): void {
    if (this.client === undefined && isServed(document)) {
      this.client = this.start();
    }
  }

  async restart(): Promise<void> {
    this.client = this.stop().then(() => this.start());
    await this.client;
  }

  async stop(): Promise<void> {
    const client = await this.client;
    await client?.dispose().catch(() => undefined);
    this.stops.fire();
  }

  async sendSettings(): Promise<void> {
    const client = await this.client;
    await client?.sendNotification(DidChangeConfigurationNotification.type, { settings: { ideal: settings() } });
  }

  async preview(document: vscode.TextDocument): Promise<string | undefined> {
    const client = await this.client;
    const page = await client?.sendRequest(protocol.preview, { textDocument: { uri: document.uri.toString() } });
    return page?.html;
  }

  /** Records or updates the document's results, and says what was left out. */
  async write(request: protocol.Writing, document: vscode.TextDocument): Promise<void> {
    const client = await this.running();
    const written = await client?.sendRequest(request, { textDocument: { uri: document.uri.toString() } });
    if (client && written?.edit) {
      await vscode.workspace.applyEdit(await client.protocol2CodeConverter.asWorkspaceEdit(written.edit));
    }
    if (written?.message) void vscode.window.showInformationMessage(withoutLinks(written.message));
  }

  async stopStatements(document: vscode.TextDocument): Promise<void> {
    const client = await this.running();
    await client?.sendRequest(ExecuteCommandRequest.type, { command: "ideal.stop", arguments: [document.uri.toString()] });
  }

  async complete(
    document: vscode.TextDocument,
    position: vscode.Position,
  ): Promise<vscode.CompletionItem[] | vscode.CompletionList | undefined> {
    const client = await this.client;
    const place = client?.code2ProtocolConverter.asTextDocumentPositionParams(document, position);
    const found = place && (await client?.sendRequest(CompletionRequest.type, place));
    return client?.protocol2CodeConverter.asCompletionResult(found);
  }

  /** The client, for a command that the user gave. If there is none, the user is told why. */
  private async running(): Promise<LanguageClient | undefined> {
    const client = await this.client;
    if (client?.isRunning()) return client;
    if (locateServer(this.extensionPath) === undefined) void reportMissingServer();
    else void vscode.window.showErrorMessage("The ideal server is not running. Try 'Ideal: Restart Server'.");
    return undefined;
  }

  private async start(): Promise<LanguageClient | undefined> {
    const command = locateServer(this.extensionPath);
    if (command === undefined) {
      void reportMissingServer();
      return undefined;
    }
    const client = new LanguageClient(
      "ideal",
      "Ideal",
      { command, args: ["lsp"] },
      {
        documentSelector: [{ language: "ideal" }, { language: "markdown" }],
        initializationOptions: settings,
        markdown: { isTrusted: { enabledCommands: ["ideal.showValue"] } },
        outputChannel: this.output,
      },
    );
    client.registerFeature(extraCapabilities);
    client.onNotification(protocol.status, (status) => {
      this.statuses.fire(status);
    });
    // The client tells the user itself when the server fails to start.
    return client.start().then(
      () => client,
      () => undefined,
    );
  }
}
