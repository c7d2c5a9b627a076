// The built site in real Chromium, served by a host that knows nothing of it.

import { once } from "node:events";
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { basename, delimiter, extname, join } from "node:path";

import { type Browser, type Page, chromium } from "playwright-core";

export const ROOT = join(import.meta.dirname, "../..");
export const SITE = join(ROOT, "web/dist");

const TYPES: Record<string, string> = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };

/** Serves pages on a free port of this machine. */
export async function serve(read: (name: string) => Promise<Buffer | string>): Promise<{ origin: string; close(): void }> {
  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url ?? "/", "http://localhost");
    const name = pathname.endsWith("/") ? "index.html" : basename(pathname);
    read(name).then(
      (content) => response.writeHead(200, { "Content-Type": TYPES[extname(name)] ?? "text/plain" }).end(content),
      () => response.writeHead(404).end(),
    );
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return { origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, close: () => server.close() };
}

export async function start(): Promise<{ browser: Browser; address: string; close(): Promise<void> }> {
  const candidates = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, "chromium"));
  const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? candidates.find(existsSync) });
  const host = await serve((name) => readFile(join(SITE, name)));
  return {
    browser,
    address: `${host.origin}/some/folder/`,
    async close() {
      await browser.close();
      host.close();
    },
  };
}

/** The command, to compare with. */
export function command(): string {
  if (process.env.IDEAL === undefined) {
    throw new Error("set IDEAL to the full path of the built ideal program");
  }
  return process.env.IDEAL;
}

/** Waits until every statement has ended, and gives the status line. */
export async function settled(page: Page): Promise<string> {
  return page.locator("#status:not([data-state=working])").innerText();
}

/** Pastes a text in place of the editor's. */
export async function write(page: Page, text: string): Promise<void> {
  await page.locator(".cm-content").focus();
  await page.keyboard.press("ControlOrMeta+a");
  await page.locator(".cm-content").evaluate((editor, pasted) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", pasted);
    editor.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  }, text);
}
