// Finds the `ideal` program.

import * as fs from "node:fs";
import * as os from "node:os";
import * as path from "node:path";
import * as vscode from "vscode";

const PROGRAM = process.platform === "win32" ? "ideal.exe" : "ideal";

/** The program that the setting names, or else the bundled one, or else one on the path or in Cargo's folder. */
export function locateServer(extensionPath: string): string | undefined {
  const configured = configuredPath();
  const searched = (process.env.PATH ?? "").split(path.delimiter).filter((folder) => path.isAbsolute(folder));
  if (configured === "") {
    const folders = [path.join(extensionPath, "server"), ...searched, path.join(os.homedir(), ".cargo", "bin")];
    return folders.map((folder) => path.join(folder, PROGRAM)).find(isProgram);
  }
  const expanded = configured.replace(/^~(?=[/\\])/, os.homedir());
  const workspace = vscode.workspace.workspaceFolders?.[0]?.uri.fsPath ?? os.homedir();
  const folders = path.basename(expanded) === expanded ? searched : [workspace];
  return folders.map((folder) => path.resolve(folder, expanded)).find(isProgram);
}

export async function reportMissingServer(): Promise<void> {
  const configured = configuredPath();
  const message =
    configured === ""
      ? "The program 'ideal' was not found, so nothing is computed. Install it with 'cargo install --locked --path .' " +
        "in its source folder, or say where it is in the setting ideal.server.path."
      : `The setting ideal.server.path names '${configured}', which is not a program that can be run.`;
  if (await vscode.window.showErrorMessage(message, "Open Settings")) {
    await vscode.commands.executeCommand("workbench.action.openSettings", "ideal.server.path");
  }
}

function configuredPath(): string {
  return vscode.workspace.getConfiguration("ideal").get("server.path", "").trim();
}

function isProgram(file: string): boolean {
  try {
    fs.accessSync(file, fs.constants.X_OK);
    return fs.statSync(file).isFile();
  } catch {
    return false;
  }
}
