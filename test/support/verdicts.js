// Plain JavaScript, so that a project with other versions of ESLint and of the parsers can run it too.
import { readFileSync } from "node:fs";
import { dirname } from "node:path";

/** Each file's reports, with their words and edits, by the order of `paths`. */
export function verdictsOf({ Linter, plugin, languageOptions }, paths, read = (path) => readFileSync(path, "utf8")) {
  const config = [{ ...plugin.configs.strict, files: ["**/?*.*"], languageOptions }];
  return paths.map((path) => {
    const text = read(path);
    const edit = ({ range, text: after }) => `${text.slice(...range)} => ${after}`;
    return new Linter({ cwd: dirname(path) })
      .verify(text, config, { filename: path, allowInlineConfig: false })
      .map(({ line, ruleId, message, fix, suggestions = [] }) => ({
        line,
        ruleId,
        message,
        edits: (fix ? [fix] : suggestions.map((it) => it.fix)).map(edit),
      }));
  });
}
