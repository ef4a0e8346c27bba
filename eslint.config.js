import js from "@eslint/js";
import globals from "globals";
import ts from "typescript-eslint";

/** Each folder of src/ imports only those before it. */
export const LAYERS = [
  "text",
  "automaton",
  "reading",
  "repair",
  "wording",
  "diagnose",
  "codemirror",
  "errors",
  "messages",
  "truth",
  "carry",
  "tables",
  "conflicts",
];

const IMPURE = {
  group: ["node:*", "yargs", "esbuild", "@lezer/generator", "**/tools/**", "**/grammars/**"],
  message: "src/ is pure and runs in a browser.",
};

function onlyUpTo(folder) {
  const count = LAYERS.indexOf(folder) + 1;
  const message = `Imports go one way. This code may import only ${LAYERS.slice(0, count).join(", ")}.`;
  // An index file or an alias would be a way round.
  const later = [
    ...LAYERS.slice(count).map((name) => `/${name}/`),
    "\\.\\./index\\.js$",
    "^#",
    "^lezer-workbench",
  ];
  const againstOrder = { regex: `^(?!@).*(${later.join("|")})`, message };
  return { "no-restricted-imports": ["error", { patterns: [IMPURE, againstOrder] }] };
}

export default ts.config(
  { ignores: ["dist", "grammars/*/generated"] },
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
    files: ["src/**"],
    rules: {
      "no-restricted-globals": ["error", "process", "Buffer", "console"],
      "no-restricted-imports": ["error", { patterns: [IMPURE] }],
      "no-restricted-syntax": [
        "error",
        {
          selector: "ImportExpression, TSImportType",
          message: "Use an import statement, which can be checked.",
        },
      ],
    },
  },
  ...LAYERS.map((folder) => ({ files: [`src/${folder}/**`], rules: onlyUpTo(folder) })),
  { files: ["src/*.ts"], rules: onlyUpTo("diagnose") },
);
