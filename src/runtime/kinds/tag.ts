import type { Tag } from "../storage/element-kind.js";
import { describe } from "../support/errors.js";

const OPTIONS = [
  "omitempty",
  "omitzero",
  "string",
  "nilasempty",
  "nonil",
  "format:emitempty",
  "format:emitnull",
  "inline",
  "embed",
  "case:ignore",
  "case:strict",
];

export function parseTag(text: string, key: string): Tag {
  if (typeof text !== "string") {
    throw new TypeError(`field: expected a tag such as "id,omitempty", got ${describe(text)}`);
  }
  const refuse = (problem: string) => new TypeError(`field: the tag "${text}" ${problem}`);
  const quoted = /^'(?:[^'\\]|\\.)*'(?=,|$)/s.exec(text)?.[0] ?? "";
  const rest = text.slice(quoted.length);
  if (rest.includes('"')) throw new TypeError(`field: write only what is inside the quotes of the tag ${text}`);
  const [bare, ...options] = rest.split(",");

  // Go ignores an option it does not know, which lets a misspelt one change the output unnoticed.
  const unknown = options.find((option) => option !== "" && !OPTIONS.includes(option));
  if (unknown !== undefined) {
    const hint = unknown.startsWith("format:") ? ". Give other formats to kind.time or kind.bytes" : "";
    throw new TypeError(`field: unknown option "${unknown}" in the tag "${text}". Known: ${OPTIONS.join(", ")}${hint}`);
  }
  const has = (...names: string[]) => names.some((name) => options.includes(name));
  const either = (yes: boolean, no: boolean, conflict: string) => {
    if (yes && no) throw refuse(`asks for ${conflict}`);
    return yes || no ? yes : undefined;
  };

  const isNamed = quoted !== "" || bare !== "";
  const isInline = has("inline", "embed");
  if (isInline && (isNamed || options.filter(Boolean).length > 1)) {
    throw refuse('must be just ",inline": an inlined field has no name and no other option');
  }
  return {
    name: quoted ? unquoteName(quoted, refuse) : bare || key,
    isNamed,
    isSkipped: text === "-",
    isInline,
    omitEmpty: has("omitempty"),
    omitZero: has("omitzero"),
    isQuoted: has("string"),
    nilAsEmpty: either(
      has("nilasempty", "nonil", "format:emitempty"),
      has("format:emitnull"),
      "nil as both empty and null",
    ),
    ignoresCase: either(has("case:ignore"), has("case:strict"), "case to be both ignored and strict"),
  };
}

/** A name in single quotes has the escapes of a JSON string, and `\'`. */
function unquoteName(quoted: string, refuse: (problem: string) => Error): string {
  const body = quoted.slice(1, -1).replace(/\\.|"/gs, (part) => (part === "\\'" ? "'" : part === '"' ? '\\"' : part));
  try {
    return JSON.parse(`"${body}"`) as string;
  } catch {
    throw refuse("has a bad escape in its name");
  }
}
