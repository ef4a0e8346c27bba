import { dirname, relative, resolve, sep } from "node:path";
import js from "@eslint/js";
import globals from "globals";
import ts from "typescript-eslint";

/** Each folder imports only itself and the folders in the rows above it. Folders in one row do not import each other. */
export const LAYERS = [
  ["src/core/text"],
  ["src/core/automaton"],
  ["src/runtime/engine"],
  ["src/runtime/reading"],
  ["src/runtime/repair"],
  ["src/runtime/wording"],
  ["src/runtime/diagnose"],
  // The files that are directly in a folder, here the package's index.
  ["src"],
  ["src/runtime/codemirror"],
  ["src/messages/error-states"],
  ["src/messages/file"],
  ["src/messages/warnings"],
  ["src/messages/carry-over"],
  ["src/grammar/tables"],
  ["src/grammar/conflicts"],
  ["src/grammar/testing"],
  ["src/grammar/types"],
  ["grammars"],
  ["tools"],
  ["tools/files"],
  ["tools/terminal"],
  ["tools/threads"],
  ["tools/generator"],
  ["tools/code"],
  ["tools/project"],
  ["tools/testing"],
  ["tools/repl", "tools/web", "tools/lsp", "tools/rollup", "tools/bundle"],
  ["tools/init"],
  ["tools/cli", "tools/diy-relax"],
  ["tools/bench"],
];

/** Finds the innermost folder of `LAYERS` that holds a file. */
function layerOf(file) {
  const path = relative(import.meta.dirname, file).replaceAll(sep, "/");
  const [folder] = LAYERS.flat()
    .filter((each) => path.startsWith(`${each}/`))
    .sort((a, b) => b.length - a.length);
  return { folder, row: LAYERS.findIndex((row) => row.includes(folder)) };
}

const importOrder = {
  create(context) {
    const from = layerOf(context.filename);
    function check({ source }) {
      if (!source?.value?.startsWith(".")) return;
      const to = layerOf(resolve(dirname(context.filename), source.value));
      if (to.folder === from.folder || to.row < from.row) return;
      const message = `${from.folder} may not import ${to.folder}. LAYERS in eslint.config.js gives the order.`;
      context.report({ node: source, message });
    }
    return {
      "ImportDeclaration, ExportNamedDeclaration, ExportAllDeclaration, ImportExpression, TSImportType":
        check,
    };
  },
};

const ALIASES = {
  regex: "^(#|lezer-workbench)",
  message: "Use a relative path, so that its order can be checked.",
};
const IMPURE = {
  group: ["node:*", "yargs", "esbuild", "@lezer/generator"],
  message: "src/ is pure and runs in a browser.",
};
const INDEX = { regex: "\\.\\./index\\.js$", message: "The index is for users. Import the file itself." };

export default ts.config(
  { ignores: ["dist", "grammars/*/generated", "templates"] },
  js.configs.recommended,
  ts.configs.recommended,
  { files: ["**/*.js"], languageOptions: { globals: globals.node } },
  // VS Code loads an extension as CommonJS.
  {
    files: ["editors/**/*.cjs"],
    languageOptions: { globals: globals.node },
    rules: { "@typescript-eslint/no-require-imports": "off" },
  },
  { files: ["test/**"], languageOptions: { globals: globals.mocha } },
  { files: ["test/**/*.browser.js"], languageOptions: { globals: globals.browser } },
  {
    files: ["**/*.ts", "**/*.tsx"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  {
    files: ["src/**", "tools/**", "grammars/**"],
    plugins: { local: { rules: { "import-order": importOrder } } },
    rules: { "local/import-order": "error", "no-restricted-imports": ["error", { patterns: [ALIASES] }] },
  },
  {
    files: ["src/**"],
    rules: {
      "no-restricted-globals": ["error", "process", "Buffer", "console"],
      "no-restricted-imports": ["error", { patterns: [ALIASES, IMPURE, INDEX] }],
      "no-restricted-syntax": [
        "error",
        {
          selector: "ImportExpression, TSImportType",
          message: "Use an import statement, which can be checked.",
        },
      ],
    },
  },
);
