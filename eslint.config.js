import js from "@eslint/js";
import eslintPlugin from "eslint-plugin-eslint-plugin";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

// Imports point one way: cli -> codemods -> driver -> rules -> analysis. The runtime stands alone.
const layers = ["analysis", "rules", "driver", "codemods", "cli"];
const forbid = (folder, patterns) => ({
  files: [`src/${folder}/**`],
  rules: { "no-restricted-imports": ["error", { patterns }] },
});

export default defineConfig(
  globalIgnores(["dist", ".cache"]),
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
      "prefer-const": "off",
      "@typescript-eslint/no-unused-vars": "off",
      "@typescript-eslint/no-unused-expressions": "off",
    },
  },
  forbid("runtime", [
    { regex: "^[^.]|/(analysis|rules|driver|codemods|cli)/", message: "The runtime imports nothing." },
  ]),
  layers.slice(0, -1).map((layer, index) =>
    forbid(layer, [
      {
        regex: `^(\\.\\./)+(${["runtime", ...layers.slice(index + 1)].join("|")})/`,
        message: "Imports point one way: cli, codemods, driver, rules, analysis.",
      },
    ]),
  ),
);
