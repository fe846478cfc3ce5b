import { RUNTIME } from "../codemods/programs.js";

/** The fork in `routes` shows only to an analysis that reads the helper in the other file. */
export function forkThroughImport(extension: "js" | "ts"): Record<string, string> {
  const signature = extension === "ts" ? "(path: Slice<string>, step: string)" : "(path, step)";
  const names = extension === "ts" ? "append, type Slice" : "append";
  return {
    [`extend.${extension}`]: `import { ${names} } from "${RUNTIME}";

export const extend = ${signature} => append(path, step);
`,
    [`routes.${extension}`]: `import { kind, make } from "${RUNTIME}";
import { extend } from "./extend.js";

const path = make(kind.string, 0, 8);
const left = extend(path, "L");
const right = extend(path, "R");
console.log(left.toArray(), right.toArray());
`,
  };
}

/** Nothing in `mask.ts` says that `payload` is a Buffer, or that `labels` is not. */
export const BUFFER_BEHIND_A_TYPE = {
  "frame.ts": `type Field<Name> = Name extends "payload" ? Buffer : number[];

export type Frame = { [Name in "payload" | "labels"]: Field<Name> };
`,
  "mask.ts": `import type { Frame } from "./frame.js";

export function mask(frame: Frame) {
  const payload = frame.payload.slice();
  payload[0] = 0;
  const labels = frame.labels.slice();
  labels[0] = 0;
  return { payload, labels };
}
`,
};
