// Real VS Code, as code-server in Chromium, with the packaged extension installed in a profile of its own.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import * as os from "node:os";
import * as path from "node:path";
import * as readline from "node:readline";
import { chromium } from "playwright-core";

const PATIENCE_MS = 90_000;
const ATTEMPT_MS = 3000;

const SETTINGS = {
  "workbench.startupEditor": "none",
  "workbench.colorTheme": "Default Dark Modern",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.activityBar.location": "hidden",
  "chat.disableAIFeatures": true,
  "editor.minimap.enabled": false,
  "editor.fontSize": 15,
  "editor.hover.above": false,
  "breadcrumbs.enabled": false,
  "files.autoSave": "off",
  "git.enabled": false,
};

export class Workbench {
  /**
   * @param {import("playwright-core").Page} page
   * @param {() => Promise<void>} close
   */
  constructor(page, close) {
    this.page = page;
    this.close = close;
  }

  /** @param {Record<string, string>} files the workspace, by file name */
  static async launch(files) {
    const home = fs.mkdtempSync(path.join(os.tmpdir(), "ideal-vscode-"));
    const folder = path.join(home, "algebra");
    for (const [name, text] of Object.entries(files)) write(path.join(folder, name), text);
    write(path.join(home, "data", "User", "settings.json"), JSON.stringify(SETTINGS));

    const server = startCodeServer(home);
    /** @type {import("playwright-core").Browser | undefined} */
    let browser;
    const close = async () => {
      await browser?.close();
      if (server.pid !== undefined && server.exitCode === null) {
        process.kill(-server.pid, "SIGKILL");
        await once(server, "exit");
      }
      fs.rmSync(home, { recursive: true, force: true, maxRetries: 5 });
    };
    try {
      const address = await addressOf(server.stdout);
      const executablePath = execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim();
      browser = await chromium.launch({ executablePath });
      const page = await browser.newPage({ viewport: { width: 1180, height: 640 } });
      page.setDefaultTimeout(PATIENCE_MS);
      await page.goto(`${address}?folder=${encodeURIComponent(folder)}`);
      await page.locator(".explorer-item").first().waitFor();
      return new Workbench(page, close);
    } catch (error) {
      await close();
      throw error;
    }
  }

  /** @param {string} name */
  async open(name) {
    await this.page.locator(".explorer-item", { hasText: name }).dblclick();
    await this.page.locator(`.monaco-editor[data-uri$="${name}"].focused .view-line`).first().waitFor();
  }

  /**
   * Repeats `act` until `selector` shows `text`: a key pressed while the workbench is busy can be lost.
   * @param {() => Promise<void>} act
   * @param {string} selector
   * @param {string} text
   */
  async until(act, selector, text) {
    const wanted = this.page.locator(`${selector}:visible`, { hasText: text }).first();
    const deadline = Date.now() + PATIENCE_MS;
    for (;;) {
      await this.page.keyboard.press("Escape");
      try {
        await act();
        await wanted.waitFor({ timeout: ATTEMPT_MS });
        return wanted;
      } catch (error) {
        if (Date.now() > deadline) throw error;
      }
    }
  }

  /** @param {string} title */
  async command(title) {
    const search = async () => {
      await this.page.keyboard.press("F1");
      await this.page.locator(".quick-input-box input").fill(`>${title}`, { timeout: ATTEMPT_MS });
    };
    await (await this.until(search, ".quick-input-list .monaco-list-row", title)).click();
  }

  /**
   * @param {number} line from 1
   * @param {number} column from 1
   */
  async moveTo(line, column) {
    await this.page.keyboard.press("Control+Home");
    for (let step = 1; step < line; step++) await this.page.keyboard.press("ArrowDown");
    for (let step = 1; step < column; step++) await this.page.keyboard.press("ArrowRight");
  }

  /** @param {string} text */
  async hover(text) {
    const show = async () => {
      await this.page.keyboard.press("Control+K");
      await this.page.keyboard.press("Control+I");
    };
    return this.until(show, ".monaco-hover", text);
  }

  /** @param {string} title */
  async codeAction(title) {
    const row = await this.until(() => this.page.keyboard.press("Control+."), ".action-widget .monaco-list-row", title);
    while (!(await row.getAttribute("class"))?.includes("focused")) await this.page.keyboard.press("ArrowDown");
    await this.page.keyboard.press("Enter");
  }

  /**
   * Types the start of a word, waits for its suggestion without asking for one, and takes it with Tab.
   * @param {string} start
   * @param {string} word
   */
  async complete(start, word) {
    await this.page.keyboard.type(start, { delay: 100 });
    await this.page.locator(".suggest-widget.visible .monaco-list-row.focused", { hasText: word }).waitFor();
    await this.page.keyboard.press("Tab");
  }

  /** @param {import("playwright-core").Locator} part of the hover, which must show whole without scrolling */
  async assertInSight(part) {
    const [inner, outer] = [await part.boundingBox(), await this.page.locator(".monaco-hover:visible").boundingBox()];
    assert.ok(inner && outer && inner.height > 0 && inner.y + inner.height <= outer.y + outer.height);
  }

  /** @param {string} text on a line of the editor, inline results included */
  async seesLine(text) {
    await this.page.locator(".view-line", { hasText: text }).first().waitFor();
  }

  /** @param {string} name */
  async screenshot(name) {
    await this.page.screenshot({ path: path.join("test-results", `${name}.png`) });
  }
}

/**
 * @param {string} file
 * @param {string} text
 */
function write(file, text) {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, text);
}

/** @param {string} home */
function startCodeServer(home) {
  const env = { ...process.env, EXTENSIONS_GALLERY: "{}", XDG_CONFIG_HOME: home, XDG_DATA_HOME: home };
  const profile = ["--user-data-dir", path.join(home, "data"), "--extensions-dir", path.join(home, "extensions")];
  execFileSync("code-server", [...profile, "--install-extension", path.resolve("ideal.vsix")], { env });
  const quiet = ["telemetry", "update-check", "workspace-trust", "proxy"].map((feature) => `--disable-${feature}`);
  const options = [...profile, ...quiet, "--bind-addr", "127.0.0.1:0", "--auth", "none"];
  return spawn("code-server", options, { env, detached: true, stdio: ["ignore", "pipe", "inherit"] });
}

/** @param {import("node:stream").Readable} log */
async function addressOf(log) {
  for await (const line of readline.createInterface(log)) {
    const address = /listening on (http:\S+)/.exec(line)?.[1];
    if (address !== undefined) {
      setImmediate(() => log.resume());
      return address;
    }
  }
  throw new Error("code-server ended before it listened");
}
