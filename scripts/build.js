// Builds dist from nothing, so that no file of an earlier layout is packed.
import { execFileSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";

const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");

rmSync("dist", { recursive: true, force: true });
try {
  for (const config of ["tsconfig.json", "tsconfig.commonjs.json"]) {
    execFileSync(process.execPath, [tsc, "-p", config], { stdio: "inherit" });
  }
} catch (error) {
  // The compiler has printed what is wrong.
  process.exit(error.status ?? 1);
}
const marker = { type: "commonjs", sideEffects: ["./checked/index.js"] };
writeFileSync("dist/runtime-commonjs/package.json", `${JSON.stringify(marker)}\n`);
await import("./bundle.js");
