import { ElementKind } from "../storage/element-kind.js";
import type { Kind, RawJson } from "../types.js";

/** An object like those of `JSON.rawJSON`. Where the engine can make a real one, `JSON.stringify` writes it too. */
export function rawJson(text: string): RawJson {
  const { rawJSON } = JSON as { rawJSON?: (text: string) => RawJson };
  if (rawJSON && text[0] !== "[" && text[0] !== "{") return rawJSON(text);
  return Object.freeze(Object.assign(Object.create(null) as object, { rawJSON: text }));
}

/** Whether `value` came from `kind.raw` or `JSON.rawJSON`, and is not just data with a property of that name. */
export function isRawJson(value: object): value is RawJson {
  const hasShape = typeof (value as Partial<RawJson>).rawJSON === "string" && Object.getPrototypeOf(value) === null;
  return hasShape && Object.isFrozen(value) && Object.keys(value).length === 1;
}

function rawKind(): Kind<RawJson> {
  // Known by its identity: as in Go, a `null` that was read is not the zero value.
  const absent = rawJson("null");
  return new ElementKind({ family: "raw", name: "raw JSON", size: 24, zero: () => absent });
}

export const raw = /* @__PURE__ */ rawKind();
