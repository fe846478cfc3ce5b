import js from "@eslint/js";
import eslintPlugin from "eslint-plugin-eslint-plugin";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

// Imports point one way: cli -> codemods -> driver -> rules -> analysis. The runtime stands alone.
const layers = ["analysis", "rules", "driver", "codemods", "cli"];
// So they do inside the analysis: a folder imports only those before it.
const stages = ["logic", "ir", "modules", "types", "flow", "views", "heap", "effects", "machine", "repairs", "hazards"];
const upwardFrom = (index) => ({
  regex: `^(\\.\\./)+(${["runtime", ...layers.slice(index + 1)].join("|")})/`,
  message: "Imports point one way: cli, codemods, driver, rules, analysis.",
});
const forbid = (folder, patterns) => ({
  files: [`src/${folder}/**`],
  rules: { "no-restricted-imports": ["error", { patterns }] },
});

export default defineConfig(
  globalIgnores(["dist", ".cache", "test/analysis/fixtures"]),
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ["src/**/*.ts"],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      // Nodes are told apart by string: importing the parser's enum would load it into every lint run.
      "@typescript-eslint/no-unsafe-enum-comparison": "off",
    },
  },
  { files: ["src/rules/{no,prefer}-*.ts"], extends: [eslintPlugin.configs.recommended] },
  { files: ["**/*.cjs"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  {
    // These programs hold bugs on purpose.
    files: ["test/cases/**", "examples/**"],
    rules: {
      "no-useless-assignment": "off",
      "no-undef": "off",
      "prefer-const": "off",
      "@typescript-eslint/no-explicit-any": "off",
      "@typescript-eslint/no-this-alias": "off",
      "@typescript-eslint/no-unsafe-function-type": "off",
      "@typescript-eslint/no-unused-vars": "off",
      "@typescript-eslint/no-unused-expressions": "off",
    },
  },
  forbid("runtime", [
    { regex: "^[^.]|/(analysis|rules|driver|codemods|cli)/", message: "The runtime imports nothing." },
  ]),
  layers.slice(0, -1).map((layer, index) => forbid(layer, [upwardFrom(index)])),
  stages.slice(0, -1).map((stage, index) =>
    forbid(`analysis/${stage}`, [
      upwardFrom(0),
      {
        regex: `^(\\.\\./)+(${stages.slice(index + 1).join("|")})/`,
        message: `Imports inside the analysis point one way: ${stages.toReversed().join(", ")}.`,
      },
    ]),
  ),
);
