// Builds the site in `dist`. With `--debug` the engine is not optimised. It needs Cargo and Emscripten on the path.

import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { gzipSync } from "node:zlib";

import { type BuildOptions, type Metafile, build } from "esbuild";

const SITE = "dist";
const TARGET = "wasm32-unknown-emscripten";

/** Gives the folder that holds `engine.js` and `engine.wasm`. */
function compileEngine(isDebug: boolean): string {
  const profile = isDebug ? "dev" : "release";
  const flags = ["--locked", "--example", "engine", "--target", TARGET, "--profile", profile];
  execFileSync("cargo", ["build", ...flags], { stdio: "inherit" });
  return join(process.env.CARGO_TARGET_DIR ?? "../target", TARGET, isDebug ? "debug" : "release", "examples");
}

/** Writes the engine, compressed, under a name that changes with it, so that no cache mixes two versions. */
function writeEngine(folder: string, isDebug: boolean): string {
  const module = readFileSync(join(folder, "engine.wasm"));
  const name = `engine-${createHash("sha256").update(module).digest("hex").slice(0, 8)}.bin`;
  writeFileSync(join(SITE, name), gzipSync(module, { level: isDebug ? 1 : 9 }));
  return name;
}

function examplesIn(folder: string, group: string): typeof EXAMPLES {
  const files = readdirSync(folder).filter((file) => file.endsWith(".ideal"));
  files.sort(new Intl.Collator("en", { numeric: true }).compare);
  return files.map((file) => ({ group, name: basename(file, ".ideal"), text: readFileSync(join(folder, file), "utf8") }));
}

async function bundle(entry: string, options: BuildOptions): Promise<{ name: string; metafile: Metafile }> {
  const { metafile } = await build({
    ...options,
    entryPoints: [join("src", entry)],
    entryNames: "[name]-[hash]",
    outdir: SITE,
    bundle: true,
    minify: true,
    format: "esm",
    metafile: true,
  });
  const [path] = Object.entries(metafile.outputs).find(([, output]) => output.entryPoint !== undefined) ?? [];
  if (path === undefined) {
    throw new Error(`${entry} gave no file`);
  }
  return { name: basename(path), metafile };
}

/** The project's licence, and that of each npm package in the bundles. */
function licences(metafiles: Metafile[]): string {
  const inputs = metafiles.flatMap((metafile) => Object.keys(metafile.inputs));
  const packages = new Set(inputs.flatMap((input) => /node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(input)?.[1] ?? []));
  const section = (name: string, file: string) => `${name}\n\n${readFileSync(file, "utf8")}`;
  const theirs = [...packages].sort().map((name) => section(name, join("node_modules", name, "LICENSE")));
  return [section("ideal", "../LICENSE-MIT"), ...theirs].join("\n\n");
}

process.chdir(join(import.meta.dirname, ".."));
const isDebug = process.argv.includes("--debug");
const engine = compileEngine(isDebug);
rmSync(SITE, { recursive: true, force: true });
mkdirSync(SITE);

const worker = await bundle("worker.ts", { alias: { "emscripten-glue": resolve(engine, "engine.js") } });
const examples = [
  ...examplesIn("src", "Tutorial"),
  ...examplesIn("../examples/tutorial", "Tutorial"),
  ...examplesIn("../examples", "Examples"),
];
const main = await bundle("main.ts", {
  define: {
    ENGINE_FILE: JSON.stringify(writeEngine(engine, isDebug)),
    WORKER_FILE: JSON.stringify(worker.name),
    EXAMPLES: JSON.stringify(examples),
  },
});
const style = await bundle("style.css", { loader: { ".woff2": "file" } });

const template = readFileSync("src/index.html", "utf8");
writeFileSync(join(SITE, "index.html"), template.replace("{{main.ts}}", main.name).replace("{{style.css}}", style.name));
writeFileSync(join(SITE, "licences.txt"), licences([main.metafile, style.metafile]));
console.log(`The site is in ${resolve(SITE)}.`);
