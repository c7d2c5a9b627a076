// Builds ideal.vsix for this platform with the server inside: the program that IDEAL names, or a release build.
// With --no-server the package suits every platform, and finds the server by its setting or on the path.

import { createVSIX } from "@vscode/vsce";
import { build } from "esbuild";
import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import * as path from "node:path";

const program = process.platform === "win32" ? "ideal.exe" : "ideal";
const bundlesServer = !process.argv.includes("--no-server");

/** @returns {string} */
function buildServer() {
  const target = path.resolve(process.env.CARGO_TARGET_DIR ?? "../../target");
  execFileSync("cargo", ["build", "--release", "--locked", "--target-dir", target], { stdio: "inherit" });
  return path.join(target, "release", program);
}

fs.rmSync("server", { recursive: true, force: true });
fs.mkdirSync("server");
fs.writeFileSync("server/README.txt", "The extension runs the program `ideal` from this folder, if it is here.\n");
if (bundlesServer) fs.copyFileSync(process.env.IDEAL ?? buildServer(), path.join("server", program));

await build({
  entryPoints: ["src/extension.ts"],
  outfile: "dist/extension.js",
  bundle: true,
  minify: true,
  platform: "node",
  target: "node20",
  external: ["vscode"],
});
await build({ entryPoints: ["src/page.ts"], outfile: "dist/page.js", bundle: true, minify: true });
for (const licence of fs.readdirSync("../..").filter((name) => name.startsWith("LICENSE"))) {
  fs.copyFileSync(path.join("../..", licence), path.join("dist", licence));
}

await createVSIX({
  packagePath: "ideal.vsix",
  target: bundlesServer ? `${process.platform}-${process.arch}` : undefined,
  dependencies: false,
  allowMissingRepository: true,
  skipLicense: true,
});
