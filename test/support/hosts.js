// Parsers that embed others, as editors set them up.

import { html } from "@codemirror/lang-html";
import { javascriptLanguage } from "@codemirror/lang-javascript";
import { markdown } from "@codemirror/lang-markdown";
import { pythonLanguage } from "@codemirror/lang-python";

const FENCED = { js: javascriptLanguage, py: pythonLanguage, html: html().language };

export const markdownWith = (more = {}) =>
  markdown({ codeLanguages: (name) => ({ ...FENCED, ...more })[name] ?? null });

export const fenced = (name, code, margin = "") =>
  ["```" + name, ...code.split("\n"), "```"].map((line) => `${margin}${line}\n`).join("");

/** Grafana's variables in PromQL. */
export const VARIABLES = [
  { match: /(?<=\[)\$\w+/, as: "5m" },
  { match: /\$\w+|\$\{\w+\}/, as: "x" },
];
