import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { after, test } from "node:test";

import type { BrowserContextOptions, Page } from "playwright-core";

import { pack } from "../src/links.ts";
import { ROOT, command, serve, settled, start, write } from "./browser.ts";

const CYCLIC = `ring R = GF(32003)[x[0..10]]
let cycle(k) = sum([product([x[mod(i + j, 11)] for j in 1..k]) for i in 0..10])
ideal I = <[cycle(k) for k in 1..10], product(vars()) - 1>
groebner(I)`;

const site = await start();
after(() => site.close());

/** A test by a new visitor, whose page must throw nothing and ask no other host for anything. */
function visit(name: string, steps: (page: Page) => Promise<void>, options: BrowserContextOptions = {}): void {
  void test(name, async () => {
    const context = await site.browser.newContext({ viewport: { width: 1280, height: 760 }, ...options });
    context.setDefaultTimeout(120_000);
    const faults: string[] = [];
    context.on("weberror", (error) => faults.push(error.error().message));
    context.on("request", (request) => {
      if (!request.url().startsWith("http://127.0.0.1:")) {
        faults.push(request.url());
      }
    });
    try {
      const page = await context.newPage();
      await page.goto(site.address);
      await settled(page);
      await steps(page);
      assert.deepEqual(faults, []);
    } finally {
      await context.close();
    }
  });
}

async function screenshot(page: Page, name: string): Promise<void> {
  await page.locator("#page[aria-busy=false]").waitFor({ state: "attached" });
  await page.screenshot({ path: join(ROOT, "web/test-results", `${name}.png`) });
}

function button(page: Page, name: string) {
  return page.getByRole("button", { name, exact: true });
}

async function shows(page: Page, selector: string, text: string): Promise<void> {
  await page.locator(selector, { hasText: text }).first().waitFor();
}

async function openFile(page: Page, content: string | Buffer): Promise<void> {
  await page.locator("#file").setInputFiles({ name: "a.ideal", mimeType: "text/plain", buffer: Buffer.from(content) });
}

async function downloaded(page: Page): Promise<string> {
  const [download] = await Promise.all([page.waitForEvent("download"), page.keyboard.press("ControlOrMeta+s")]);
  return readFileSync(await download.path(), "utf8");
}

visit("typing gives a basis, completion and hover", async (page) => {
  await screenshot(page, "welcome");
  await button(page, "New").click();
  await page.keyboard.type("# 𝔽 is not ℚ\nring R = QQ[x, y] order lex ");
  await page.keyboard.type("\nideal I = <x^2 - y, x*y - 1>\ngroebn");
  await shows(page, ".cm-completionInfo", "Example");
  await screenshot(page, "completion");
  await page.keyboard.press("Enter");
  await page.keyboard.type("I");
  await shows(page, ".result", "=> {y^3 - 1, x - y^2}");
  assert.deepEqual(await page.locator(".word-keyword").allInnerTexts(), ["ring", "order", "ideal"]);
  await page.locator(".word-value").first().hover();
  await shows(page, ".explanation", "degree 3");
  await screenshot(page, "hover");
});

visit("an error is fixed and a result recorded by keyboard alone", async (page) => {
  await write(page, "# 𝔽\nring R = QQ[x, y]\ngrobner(<x^2, x*y>)");
  await shows(page, "#actions", "groebner");
  assert.equal(await settled(page), "no results, 1 error");
  await screenshot(page, "error");
  for (const offer of ["groebner", "Record result"]) {
    await shows(page, "#actions button", offer);
    await page.keyboard.press("ControlOrMeta+.");
    await page.keyboard.press("Enter");
  }
  assert.equal(await downloaded(page), "# 𝔽\nring R = QQ[x, y]\ngroebner(<x^2, x*y>) => {x*y, x^2}");
  assert.equal(await settled(page), "1 result, no errors");
  await page.keyboard.press("ControlOrMeta+i");
  await shows(page, ".explanation", "proved");
});

visit("cyclic-11 holds nothing up, and can be stopped and run again", async (page) => {
  await write(page, CYCLIC);
  await shows(page, ".running", "running for 1 s");
  await page.keyboard.insertText("\n6 * 7\nlet same(a) = a\niterate(same, 5, 200000)");
  await shows(page, ".result", "=> 42");
  await shows(page, ".result", "=> 5");
  await screenshot(page, "running");
  await button(page, "Stop").click();
  assert.equal(await settled(page), "2 results, 1 error");
  await page.locator(".cm-content").press("ControlOrMeta+End");
  await page.keyboard.insertText("\n2^10");
  assert.equal(await settled(page), "3 results, 1 error");
  await page.keyboard.press("F8");
  await button(page, "Run again").click();
  await button(page, "Stop this computation").click();
  await shows(page, "#actions", "the computation was stopped");
});

visit("a statement that passes a limit, or overflows the browser's stack, costs only itself", async (page) => {
  const nested = (inner: string) => `${"-(".repeat(60)}${inner}${")".repeat(60)}`;
  const chain = Array.from({ length: 100 }, (_, index) => `let f${index + 1}(a) = ${nested(`f${index}(a)`)}`);
  await openFile(page, `6 * 7\nlet f0(a) = a\n${chain.join("\n")}\nf100(1)\nring R = QQ[x]\nx^(2^31)`);
  await shows(page, ".result", "=> 42");
  assert.equal(await settled(page), "1 result, 2 errors");
  await shows(page, "#page", "for lack of memory or stack");
});

visit("a text survives a reload, a link, an example, a file and another tab", async (page) => {
  await write(page, "# # Mine\n1 + 1");
  await page.waitForURL(/#own=/);
  await shows(page, ".result", "=> 2");
  await page.reload();
  await shows(page, ".result", "=> 2");

  await page.goto(`${site.address}#text=${await pack("# # Theirs\n2 + 2")}`);
  await shows(page, ".result", "=> 4");
  await write(page, "# # Theirs, edited\n2 + 3");
  await page.locator("#menu").selectOption({ label: "Power sums" });
  await shows(page, "#page h1", "Power sums");
  await openFile(page, "# # File\n");
  await shows(page, "#page h1", "File");

  const other = await page.context().newPage();
  await other.goto(site.address);
  await shows(other, ".cm-content", "File");
  await write(other, "# # There");
  await other.close();
  await write(page, "# # Here");
  const own = page.locator("optgroup[label='Your documents'] option");
  assert.deepEqual(await own.allTextContents(), ["Here", "There", "Theirs, edited", "Mine"]);
  await page.locator("#menu").selectOption({ label: "Mine" });
  await shows(page, ".result", "=> 2");
  assert.equal(await downloaded(page), "# # Mine\n1 + 1");
});

visit("a damaged link, an unreadable file and full storage are each explained", async (page) => {
  await page.goto(`${site.address}#text=${(await pack(CYCLIC)).slice(0, -6)}`);
  await shows(page, "#notice", "damaged");
  await openFile(page, Buffer.from([0x89, 0x50]));
  await shows(page, "#notice", "UTF-8");
  await page.evaluate(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  });
  await write(page, "1 + 1");
  await shows(page, "#notice", "Download it");
  await shows(page, ".result", "=> 2");
});

visit("a link's text stays text", async (page) => {
  const markup = `<img src=x onerror="document.title='run'"><b>bold</b>`;
  const text = `# # ${markup}\n# [a](javascript:alert(1)) ![b](picture.png) $\\text{${markup}}$\n# ${markup}
let named = 1 # ${markup}\nimport "<b>.ideal"\n${markup}\nnamed`;
  await page.goto(`${site.address}#text=${await pack(text)}`);
  await shows(page, "#page h1", markup);
  await page.locator(".word-value").last().hover();
  await shows(page, ".explanation", markup);
  assert.equal(await page.locator("b, img[src], [onerror], a[href^=javascript]").count(), 0);
});

visit("a shared document opens for another visitor, and in a course page", async (page) => {
  await write(page, '# # "Exercise" 1\n2^10');
  await button(page, "Share").click();
  await page.locator("#share-dialog").waitFor();
  await screenshot(page, "share");
  const [link, frame] = [await page.locator("#link").inputValue(), await page.locator("#frame").inputValue()];

  const student = await site.browser.newPage({ viewport: { width: 900, height: 600 } });
  const course = await serve(() => Promise.resolve(`<!DOCTYPE html><h1>Algebra</h1>${frame}`));
  try {
    await student.goto(link);
    await shows(student, ".result", "=> 1024");
    await student.goto(course.origin);
    const embedded = student.frameLocator("iframe");
    await embedded.getByText("=> 1024").waitFor();
    await embedded.locator(".cm-content").press("ControlOrMeta+End");
    await student.keyboard.insertText(" + 1");
    await embedded.getByText("=> 1025").waitFor();
    await student.reload();
    await embedded.getByText("=> 1025").waitFor();
    await student.screenshot({ path: join(ROOT, "web/test-results/embedded.png") });
    student.once("dialog", (dialog) => void dialog.accept());
    await embedded.getByRole("button", { name: "Reset" }).click();
    await embedded.getByText("=> 1024").waitFor();
  } finally {
    course.close();
    await student.close();
  }
});

visit(
  "a phone shows one pane at a time, in the dark",
  async (page) => {
    await write(page, readFileSync(join(ROOT, "web/src/welcome.ideal"), "utf8"));
    await settled(page);
    await screenshot(page, "phone-text");
    assert.equal(await page.locator("#page").isVisible(), false);
    await page.getByLabel("Page", { exact: true }).tap();
    await page.locator("#page svg").waitFor();
    await screenshot(page, "phone-page");
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
    assert.equal(await page.evaluate(() => getComputedStyle(document.body).backgroundColor), "rgb(20, 23, 28)");
  },
  { viewport: { width: 360, height: 700 }, isMobile: true, hasTouch: true, colorScheme: "dark" },
);

visit("every example in the menu has the command's page and proofs", async (page) => {
  const files = readdirSync(join(ROOT, "examples"), { recursive: true, encoding: "utf8" });
  for (const file of files.filter((name) => name.endsWith(".ideal"))) {
    const run = (...words: string[]) => execFileSync(command(), [...words, join(ROOT, "examples", file)], { encoding: "utf8" });
    const address = `example=${basename(file, ".ideal")}`;
    await page.locator("#menu").selectOption(address);
    await page.waitForFunction(() => document.title.startsWith(document.querySelector("option:checked")?.textContent ?? ""));
    const status = await settled(page);
    await page.locator("#page[aria-busy=false]").waitFor();

    const [shown, expected] = await page.locator("#page").evaluate((main, rendered) => {
      const theirs = new DOMParser().parseFromString(rendered, "text/html").querySelector("main");
      return [main, theirs].map((it) => it?.innerHTML.replaceAll(' target="_blank" rel="noopener noreferrer"', "").trim());
    }, run("render"));
    assert.equal(shown, expected, file);
    const unproved = run("check", "--format", "json").match(/"proved": ?false/g)?.length ?? 0;
    assert.equal(Number(/(\d+) not proved/.exec(status)?.[1] ?? 0), unproved, file);
  }
  await page.emulateMedia({ colorScheme: "dark" });
  await page.locator("#menu").selectOption("example=2-groebner-bases");
  await shows(page, "#page h1", "Gröbner bases");
  await settled(page);
  await screenshot(page, "tutorial-dark");
});
