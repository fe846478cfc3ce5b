import { FILE_HEADERS_ONLY, formatPatch } from "diff";
import { decode } from "../../driver/encoding.js";
import { type Colors, printable, relativePath } from "../terminal.js";
import { hunksBetween } from "./hunks.js";

export interface Change {
  readonly file: string;
  readonly before: Uint8Array;
  readonly after: Uint8Array;
}

/** A unified diff of the bytes themselves, so that `git apply` accepts it whatever the file's encoding. */
export function patchOf({ file, before, after }: Change): Buffer {
  const asText = (bytes: Uint8Array) => Buffer.from(bytes).toString("latin1");
  return Buffer.from(unified(file, asText(before), asText(after)), "latin1");
}

/** The same diff for a person to read. */
export function readableDiff({ file, before, after }: Change, { bold, cyan, green, red }: Colors): string {
  const asText = (bytes: Uint8Array) => decode(Buffer.from(bytes)).text;
  const paints: Record<string, (line: string) => string> = { "+": green, "-": red, "@": cyan };
  return unified(file, asText(before), asText(after))
    .split(/\r?\n/)
    .map((line, index) => (index < 2 ? bold : (paints[line.charAt(0)] ?? String))(printable(line)))
    .join("\n");
}

// With no `diff --git` line, git reads the paths from the current folder rather than from the repository's root.
function unified(file: string, before: string, after: string): string {
  const name = relativePath(file);
  const headers = { oldFileName: `a/${name}`, newFileName: `b/${name}`, oldHeader: undefined, newHeader: undefined };
  const patch = formatPatch({ ...headers, hunks: hunksBetween(before, after) }, FILE_HEADERS_ONLY);
  // A tab tells `patch` where a name with spaces ends.
  return name.includes(" ") ? patch.replace(/^(.*)\n(.*)\n/, "$1\t\n$2\t\n") : patch;
}
