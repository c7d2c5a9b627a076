// The life of the language server.

import * as vscode from "vscode";
import {
  type ClientCapabilities,
  DidChangeConfigurationNotification,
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

function settings(): vscode.WorkspaceConfiguration {
  return vscode.workspace.getConfiguration("ideal");
}

const statusFeature: StaticFeature = {
  fillClientCapabilities(capabilities: ClientCapabilities) {
    capabilities.experimental = { idealStatus: true };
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
    client.registerFeature(statusFeature);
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
