// Measures the optimised site against its targets, and fails if it misses one. IDEAL names a release build of the command.

import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";

import type { Page } from "playwright-core";

import { SITE, command, settled, start, write } from "./browser.ts";

const RUNS = 5;

/** Katsura-9 in variables of this name. Another name makes another computation, of which nothing is remembered. */
function katsura(x: string): string {
  return `ring R = GF(32003)[${x}[0..9]]
let u(i) = if i < -9 or i > 9 then 0 else if i < 0 then ${x}[-i] else ${x}[i]
ideal I = <[sum([u(l)*u(m - l) for l in -9..9]) - u(m) for m in 0..8], sum([u(l) for l in -9..9]) - 1>
len(groebner(I)) => 272
`;
}

function median(values: number[]): number {
  return values.toSorted((first, second) => first - second)[values.length >> 1] ?? NaN;
}

/** The milliseconds that the command takes on one thread, from its start to its end. */
function nativeTime(file: string): number {
  const started = performance.now();
  execFileSync(command(), ["check", "--threads", "1", file], { stdio: "pipe" });
  return performance.now() - started;
}

/** The milliseconds from asking for the page to its first result. */
async function loadingTime(page: Page, address: string): Promise<number> {
  await page.addInitScript(() => {
    new MutationObserver((_, observer) => {
      if (document.querySelector(".result")) {
        performance.mark("result");
        observer.disconnect();
      }
    }).observe(document, { subtree: true, childList: true });
  });
  await page.goto(address);
  await settled(page);
  return page.evaluate(() => performance.getEntriesByName("result")[0]?.startTime ?? Infinity);
}

/** The milliseconds from pasting a text to the verdict that it has no errors, by the page's own clock. */
async function browserTime(page: Page, text: string): Promise<number> {
  await write(page, "1");
  await settled(page);
  const timer = await page.evaluateHandle(() => ({
    elapsed: new Promise<number>((resolve) => {
      let started = 0;
      addEventListener("paste", () => (started = performance.now()), { once: true, capture: true });
      new MutationObserver(() => {
        if (started > 0 && document.querySelector("#status:not([data-state=working])")) {
          resolve(performance.now() - started);
        }
      }).observe(document.body, { subtree: true, attributeFilter: ["data-state"] });
    }),
  }));
  await write(page, text);
  const elapsed = await timer.evaluate(({ elapsed }) => elapsed);
  if (!/^1 result.*no errors$/.test(await settled(page))) {
    throw new Error(`katsura-9 gave ${await settled(page)}`);
  }
  return elapsed;
}

function report(name: string, value: number, unit: string, target: number): void {
  console.log(`${name}: ${value.toFixed(2)} ${unit} (the target is under ${target})`);
  if (value >= target) {
    process.exitCode = 1;
  }
}

const folder = mkdtempSync(join(tmpdir(), "ideal-"));
writeFileSync(join(folder, "katsura.ideal"), katsura("x"));
const native = median(Array.from({ length: RUNS }, () => nativeTime(join(folder, "katsura.ideal"))));
rmSync(folder, { recursive: true });

const times = { loading: [] as number[], first: [] as number[], later: [] as number[] };
for (let run = 0; run < RUNS; run++) {
  // A new browser has neither the files nor the compiled engine.
  const site = await start();
  const page = await site.browser.newPage();
  times.loading.push(await loadingTime(page, site.address));
  times.first.push(await browserTime(page, katsura("x")));
  for (const name of ["y", "z", "w"]) {
    times.later.push(await browserTime(page, katsura(name)));
  }
  await site.close();
}

const sizes = readdirSync(SITE).map((file) => gzipSync(readFileSync(join(SITE, file))).length);
const [first, later] = [median(times.first), median(times.later)];
report("First result", median(times.loading) / 1000, "s", 2);
report("Download, with gzip", sizes.reduce((sum, size) => sum + size) / 1e6, "MB", 5);
console.log(`Katsura-9: ${native.toFixed(0)} ms native, ${first.toFixed(0)} ms in a new page, ${later.toFixed(0)} ms later`);
report("Katsura-9 in a new page", first / native, "times native", 5);
report("Katsura-9 once the browser has optimised the engine", later / native, "times native", 5);
