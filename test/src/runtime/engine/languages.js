// Every parser among the dependencies and the bundled languages, with its test cases and real files. Invalid texts are
// kept, because the engine must agree with Lezer on them too.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { liquidLanguage } from "@codemirror/lang-liquid";
import { vueLanguage } from "@codemirror/lang-vue";
import { NodeProp } from "@lezer/common";
import { buildParser } from "@lezer/generator";
import { fileTests } from "@lezer/generator/test";
import { LRParser } from "@lezer/lr";
import { parser as grain } from "#grammars/grain/generated/parser.js";
import { parser as relax } from "#grammars/relax/generated/parser.js";
import { allRealFiles } from "#tools/bench/real-files.js";
import { readRepo, ROOT } from "../../../support/cli.js";
import { nodesOf } from "../../../support/same-parse.js";

function filesIn(folder, ending) {
  const path = join(ROOT, folder);
  return (existsSync(path) ? readdirSync(path, { recursive: true }) : [])
    .filter((file) => file.endsWith(ending))
    .sort()
    .map((file) => readFileSync(join(path, file), "utf8"));
}

const samplesOf = (texts, config = {}) => texts.map((text) => ({ text, config }));
const dependencyFiles = (folder, ending) => samplesOf(filesIn(`node_modules/${folder}`, ending));
const benchFiles = (language, config) =>
  samplesOf(
    allRealFiles(language).map(({ text }) => text),
    config,
  );
const inputsOf = (path) =>
  samplesOf(
    readRepo(path)
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line).input),
  );

/** The real files of each language, by the word after `lezer` in the name of its package. */
const REAL_FILES = {
  css: () => [...dependencyFiles("mocha", ".css"), ...dependencyFiles("playwright-core/lib", ".css")],
  go: () => dependencyFiles("flatted/golang", ".go"),
  html: () => dependencyFiles("playwright-core/lib", ".html"),
  javascript: () => [...benchFiles("JavaScript"), ...benchFiles("TypeScript", { dialect: "ts" })],
  json: () => benchFiles("JSON"),
  lezer: () => dependencyFiles("@lezer", ".grammar"),
  php: () => dependencyFiles("flatted/php", ".php"),
  python: () => benchFiles("Python"),
  rust: () => benchFiles("Rust"),
};

/** Texts for the packages that are published without their test cases. */
const WRITTEN = {
  promql: [
    'sum by (job) (rate(http_requests_total{code=~"5..", job!="é"}[5m] offset 1h)) / 2 # errors\n',
    "histogram_quantile(0.9, a) > bool 1e3 and on (x) group_left (y) -b ^ 2 unless c @ start()",
    "max_over_time(deriv(rate(distance[5s])[30s:5s])[10m:]) or topk(3, {__name__='up'})",
    'metric:name{a="b"}',
  ],
  liquid: [
    "<ul>{% for item in items limit: 2 %}<li>{{ item.name | upcase | append: 'é' }}</li>{% endfor %}</ul>",
    "{%- if a.b[0] >= 1 and c contains 'x' -%} yes {% elsif d %} no {% else %}{% endif %}",
    "{% raw %}{{ a }}{% endraw %}{% comment %} c {% endcomment %}{% # note %}{% assign x = (1..3) %}",
    "{% liquid\n case x\n when 1, 2\n echo x\n endcase\n%}{% render 'a', b: 1 %}",
  ],
  vue: ["a {{ b + 1 }} &amp; {{ 'é' }}", 'v-on:click.stop="go(1)"', ":title='a ? b : c'", '@keyup="x++"'],
};

/** Vue does not export its own parser, but mounts it on the text of an element. */
const vueParser = () =>
  nodesOf(vueLanguage.parser.parse("a")).flatMap((node) => node.prop?.(NodeProp.mounted) ?? [])[0].parser;

async function publishedLanguage(name) {
  const { parser } = await import(name);
  if (!(parser instanceof LRParser)) return [];
  const language = /^(?:@lezer\/|.*lezer-)([a-z]+)/.exec(name)?.[1];
  const cases = filesIn(`node_modules/${name}/test`, ".txt")
    .flatMap((file) => fileTests(file, name))
    .map(({ text, config }) => ({ text, config: config ?? {} }));
  return {
    name,
    parser,
    cases: [...cases, ...samplesOf(WRITTEN[language] ?? [])],
    files: REAL_FILES[language],
  };
}

const { dependencies, devDependencies } = JSON.parse(readRepo("package.json"));
const packages = Object.keys({ ...dependencies, ...devDependencies }).filter(
  (name) => name.includes("lezer") && !name.includes("generator"),
);

/** Each has a `name`, a `parser`, `cases` and perhaps `files()`. A case or a file is a `text` with its `config`. */
export const LANGUAGES = [
  ...(await Promise.all(packages.map(publishedLanguage))).flat(),
  { name: "Liquid", parser: liquidLanguage.parser, cases: samplesOf(WRITTEN.liquid) },
  { name: "Vue", parser: vueParser(), cases: samplesOf(WRITTEN.vue) },
  {
    name: "Grain",
    parser: grain,
    cases: inputsOf("test/grammars/grain/fixtures/grain-snippets.jsonl"),
    files: () => benchFiles("Grain"),
  },
  { name: "Relax", parser: relax, cases: inputsOf("test/grammars/relax/fixtures/relax-syntax.jsonl") },
  {
    name: "Calc",
    parser: buildParser(readRepo("grammars/calc/calc.grammar"), { externalPropSource: () => () => null }),
    cases: samplesOf(readRepo("grammars/calc/sample.txt").split(/(?<=;)/)),
  },
];
