import js from "@eslint/js";
import globals from "globals";
import ts from "typescript-eslint";

export default ts.config(
  { ignores: ["dist", "grammars/*/generated"] },
  js.configs.recommended,
  ts.configs.recommended,
  { files: ["**/*.js"], languageOptions: { globals: globals.node } },
  { files: ["test/**"], languageOptions: { globals: globals.mocha } },
  { files: ["test/**/*.browser.js"], languageOptions: { globals: globals.browser } },
  {
    files: ["**/*.ts", "**/*.tsx"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  {
    files: ["src/**"],
    rules: {
      "no-restricted-globals": ["error", "process", "Buffer", "console"],
      "no-restricted-imports": [
        "error",
        {
          patterns: [
            {
              group: ["node:*", "yargs", "esbuild", "@lezer/generator", "**/tools/**", "**/grammars/**"],
              message: "src/ is pure and runs in a browser.",
            },
          ],
        },
      ],
    },
  },
);
