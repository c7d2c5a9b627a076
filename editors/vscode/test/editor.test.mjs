import assert from "node:assert/strict";
import { after, afterEach, before, test } from "node:test";
import { Workbench } from "./workbench.mjs";

const FILES = {
  "sums.ideal": `# Three numbers whose first power sums are $3, 5, 7$.
ring R = QQ[a, b, c] order lex
let p(k) = a^k + b^k + c^k
ideal I = <p(1) = 3, p(2) = 5, p(3) = 7>

poly f = p(5)
reduce(p(4), I)
assert p(4) - 8 in I
degree(I)
`,
  "long.ideal": `ring R = GF(32003)[x[0..10]]
let cycle(k) = sum([product([x[mod(i + j, 11)] for j in 1..k]) for i in 0..10])
dim(<[cycle(k) for k in 1..10], product(vars()) - 1>)
binomial(10, 3)
[k^2 for k in 1..3000]
`,
  "typing.ideal": "ring R = QQ[x, y]\n",
  "pictures.ideal": `ring R = QQ[x, y]
plot(<x^2 + y^2 - 1>)
explain(eliminate(<x^2 - y, x*y - 1>, [x]))
(x + y + 1)^6
`,
  "chapter.ideal": `# # Chapter\n# See [the sums](sums.ideal).\n${Array.from({ length: 60 }, (_, k) => `${k} + 1000 => ${k + 1000}\n`).join("")}`,
  "notes.md": "# Curves\n\n```ideal\nring R = QQ[x, y]\n(x + y)^2\nplot(y^2 - x^3 + x)\n<x^3 - y, x*y^2>\n```\n",
};

/** @type {Workbench} */
let code;

before(async () => {
  code = await Workbench.launch(FILES);
});

afterEach((context) => code.screenshot(context.name));

after(() => code.close());

void test("a document is answered as it is edited", async () => {
  await code.open("sums.ideal");
  await code.page.locator(".squiggly-error").waitFor({ state: "attached" });
  await code.seesLine("reduce(p(4), I) => 9");

  await code.moveTo(6, 6);
  await code.codeAction("Insert normal form modulo I");
  await code.seesLine("reduce(f, I) => 29/3");

  await code.moveTo(10, 8);
  await code.hover("c^3 - 3*c^2 + 2*c + 2/3");
  await code.screenshot("hover");

  await code.page.keyboard.press("Escape");
  await code.moveTo(4, 39);
  await code.page.keyboard.press("Delete");
  await code.page.keyboard.type("10");
  await code.seesLine("reduce(p(4), I) => 21");

  await code.command("Ideal: Update All Stale Results");
  await code.seesLine("reduce(f, I) => 134/3");
  await code.command("Ideal: Record All Results");
  await code.page.locator(".view-line span span", { hasText: /^21$/ }).waitFor();
});

void test("a long computation is marked, holds nothing up, and can be stopped", async () => {
  await code.open("long.ideal");
  const mark = code.page.locator(".glyph-margin-widgets [class*=TextEditorDecorationType]");
  await mark.first().waitFor();
  await code.seesLine("=> 120");
  await code.screenshot("running");
  await code.command("Ideal: Stop Running Statements");
  await mark.first().waitFor({ state: "detached" });
  await code.moveTo(3, 5);
  await code.hover("Stopped");
  assert.equal(await mark.count(), 0);
});

void test("a long value opens whole", async () => {
  await code.moveTo(5, 1);
  const hover = await code.hover("Open the whole value");
  await code.assertInSight(hover.getByText("Open the whole value"));
  await hover.getByText("Open the whole value").click();
  await code.page.locator(".tab.active", { hasText: /value.*\.ideal/ }).waitFor();
  await code.page.locator(".view-line", { hasText: /^\s*1,\s4,\s9,.{60,100}$/ }).waitFor();
});

void test("a query's own picture and steps come first, and fit", async () => {
  await code.open("pictures.ideal");
  await code.moveTo(2, 2);
  const picture = (await code.hover("Reduced Gröbner basis")).locator("img").first();
  assert.match((await picture.getAttribute("alt")) ?? "", /^Plot of/);
  await code.assertInSight(picture);
  await code.screenshot("plot");
  await code.moveTo(3, 2);
  assert.match(await (await code.hover("Reduced Gröbner basis")).innerText(), /^[^]*eliminat[^]*Reduced Gröbner basis/i);
  await code.page.keyboard.press("Escape");
  await code.page.locator(".view-line span span", { hasText: "x^6" }).first().hover({ position: { x: 60, y: 8 } });
  await code.page.locator(".monaco-hover:visible", { hasText: "6*y + 1" }).waitFor();
});

void test("a completed call is typed on as it reads", async () => {
  await code.open("typing.ideal");
  await code.moveTo(2, 1);
  await code.complete("groeb", "groebner");
  await code.page.locator(".parameter-hints-widget.visible", { hasText: "I: ideal" }).waitFor();
  await code.page.keyboard.type("<x^2, y>)\n");
  await code.seesLine("groebner(<x^2, y>) => {y, x^2}");
  await code.complete("redu", "reduce");
  await code.page.keyboard.type("(x+1)^2, <x>)\n");
  await code.seesLine("reduce((x+1)^2, <x>) => 1");
  await code.command("Ideal: Update All Stale Results");
  await code.page.locator(".notification-toast", { hasText: "No recorded result is stale." }).waitFor();
});

void test("Markdown is served after a restart, and its preview follows edits", async () => {
  await code.command("Ideal: Restart Server");
  await code.open("notes.md");
  await code.seesLine("=> x^2 + 2*x*y + y^2");
  await code.moveTo(7, 1);
  await (await code.hover("Reduced Gröbner basis")).locator("img").waitFor();
  await code.screenshot("staircase");
  await code.command("Ideal: Open Preview to the Side");
  const preview = code.page.frameLocator("iframe.webview.ready").frameLocator("#active-frame");
  await preview.locator("svg").first().waitFor();
  assert.equal(await preview.locator("h1").textContent(), "Curves");

  await code.open("notes.md");
  await code.moveTo(5, 1);
  await code.page.keyboard.type("1234*5678;");
  await preview.getByText("7006652").first().waitFor();
  for (const key of ["Enter", "ArrowUp", "End"]) await code.page.keyboard.press(key);
  await code.complete("factori", "factorial");
  await code.page.keyboard.type("9");
  await code.seesLine("=> 362880");
});

void test("the preview follows the cursor, opens links, and survives a reload", async () => {
  const preview = code.page.frameLocator("iframe.webview.ready").frameLocator("#active-frame");
  const scrolled = () => preview.locator("body").evaluate(() => window.scrollY);
  await code.open("chapter.ideal");
  await preview.locator("h1", { hasText: "Chapter" }).waitFor();
  assert.equal(await scrolled(), 0);
  await code.page.keyboard.press("Control+End");
  while ((await scrolled()) < 500) await code.page.waitForTimeout(100);

  // In a browser the workbench saves its layout every five seconds, and a reload restores the last one saved.
  await code.page.waitForTimeout(12_000);
  await code.page.reload();
  await preview.locator("h1").waitFor();
  await code.open("chapter.ideal");
  await preview.getByText("the sums").click();
  await code.page.locator(".tab.active", { hasText: /^sums\.ideal/ }).waitFor();
  await preview.getByText("Three numbers").waitFor();
  assert.equal(await scrolled(), 0);
});
