import path from "node:path";

const BRACES = /(?<!\\)\{([^{}]*,[^{}]*)\}/;

/**
 * An `--ignore-pattern` as lines of a `.gitignore` in `folder`. Git would match nothing with `./src`, a full path or
 * `*.{js,ts}`, and `fix` would then edit what the user meant to keep from it.
 */
export function gitignoreLines(pattern: string, folder: string): string[] {
  const braces = BRACES.exec(pattern);
  const [before, after] = braces
    ? [pattern.slice(0, braces.index), pattern.slice(braces.index + braces[0].length)]
    : [];
  const choices = braces?.[1]!.split(",").flatMap((choice) => gitignoreLines(before + choice + after, folder)) ?? [];
  return [...anchored(pattern, folder), ...choices];
}

function anchored(pattern: string, folder: string): string[] {
  const negation = pattern.startsWith("!") ? "!" : "";
  const rest = pattern.slice(negation.length);
  const start = ["./", path.join(folder, path.sep)].find((prefix) => rest.startsWith(prefix));
  // A full path may also be meant as git reads it, from the current folder.
  return start ? [pattern, `${negation}/${rest.slice(start.length).replaceAll(path.sep, "/")}`] : [pattern];
}
