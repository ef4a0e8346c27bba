import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { buildParserFile } from "@lezer/generator";
import { folder, ROOT } from "./cli.js";

/** Two grammars in which `Word` has different ids. */
export const A = '@top A { Word+ } @external tokens a from "./tokens.js" { Word }';
export const B = '@top B { (Pad | Word)+ } @external tokens b from "./tokens.js" { Pad, Word }';
export const PLAIN_B = '@top B { Pad Other Word } @tokens { Pad { "p" } Other { "o" } Word { "w" } }';

/** A tokenizer module. `tokens` maps each export to the code for the id that it gives to a `w`. */
export function tokenizers(imports, tokens = { a: "Word" }) {
  const lines = Object.entries(tokens).map(
    ([name, id]) =>
      `export const ${name} = new ExternalTokenizer((input) => input.next === 119 && input.acceptToken(${id}, 1));`,
  );
  return `import { ExternalTokenizer } from "@lezer/lr";\n${imports}\n${lines.join("\n")}`;
}

/** The files of `lezer-generator --output STEM.js`. */
export function prebuilt(stem, grammar, options) {
  const { parser, terms } = buildParserFile(grammar, options);
  return { [`${stem}.js`]: parser, [`${stem}.terms.js`]: terms };
}

/** A folder in which Lezer and this package are installed. `$DIR` in a file stands for the folder. */
export function installed(files) {
  const work = folder();
  for (const [name, content] of Object.entries({ "package.json": '{"type": "module"}', ...files }))
    work.write(name, typeof content === "string" ? content.replaceAll("$DIR", work.dir) : content);
  mkdirSync(work.path("node_modules"), { recursive: true });
  symlinkSync(ROOT, work.path("node_modules/lezer-workbench"));
  symlinkSync(join(ROOT, "node_modules/@lezer"), work.path("node_modules/@lezer"));
  return work;
}

/** The terms of A before an edit took a token out. */
const STALE = buildParserFile(
  '@top A { Old Word } @external tokens a from "./tokens.js" { Old, Word }',
).terms;
const wordFrom = (source) => tokenizers(`import { Word } from "${source}";`);

/** Projects in which the tokenizer of `a.grammar` must get fresh ids, whatever is on disk. */
export const FRESH = {
  "a missing parser.terms.js": { "tokens.js": wordFrom("./parser.terms.js") },
  "a missing file of another name": { "tokens.js": wordFrom("./syntax.terms.js") },
  "a stale parser.terms.js": { "tokens.js": wordFrom("./parser.terms.js"), "parser.terms.js": STALE },
  "a stale file, imported without its ending": {
    "tokens.js": wordFrom("./parser.terms"),
    "parser.terms.js": STALE,
  },
  "a stale file in TypeScript": { "tokens.js": wordFrom("./parser.terms.js"), "parser.terms.ts": STALE },
  "a stale file in CommonJS": {
    "tokens.js": wordFrom("./parser.terms.cjs"),
    "parser.terms.cjs": "module.exports = { Word: 9, A: 8 }",
  },
  "a stale file named after the grammar": { "tokens.js": wordFrom("./a.terms.js"), "a.terms.js": STALE },
  "a file that is older than the token": {
    "tokens.js": wordFrom("./parser.terms.js"),
    "parser.terms.js": "export const Gone = 1;",
  },
  "a missing file in another folder": { "tokens.js": wordFrom("./generated/parser.terms.js") },
  "a stale file in another folder": {
    "tokens.js": wordFrom("./generated/parser.terms.js"),
    "generated/parser.terms.js": STALE,
  },
  "a stale file behind another module, beside a parser.js that is not generated": {
    "tokens.js": tokenizers('import { Word } from "./ids.js"; import "./parser.js";'),
    "ids.js": 'export * from "./parser.terms.js";',
    "parser.js": "export {};",
    "parser.terms.js": STALE,
  },
  "a missing file beside two grammars": { "tokens.js": wordFrom("./parser.terms.js"), "b.grammar": PLAIN_B },
};

const both = (imports) =>
  tokenizers(`import { Word } from "./a.grammar.terms"; ${imports}`, { a: "Word" }) + "\nexport { other };";

/** Projects whose tokenizer also imports `other` from terms that are not those of `a.grammar`, with its right value. */
export const FOREIGN = {
  "a prebuilt b.terms.js": [
    3,
    {
      "tokens.js": both('import { Word as other } from "./b.terms.js";'),
      "b.terms.js": "export const Word = 3;",
    },
  ],
  "an unrelated legal.terms.js": [
    "No warranty.",
    {
      "tokens.js": both('import { text as other } from "./legal.terms.js";'),
      "legal.terms.js": 'export const text = "No warranty.";',
    },
  ],
  "another grammar's parser.terms.js in the same folder": [
    4,
    {
      "tokens.js": both('import { Word as other } from "./parser.terms.js";'),
      ...prebuilt("parser", PLAIN_B),
    },
  ],
  "another grammar's parser.terms.js in another folder": [
    4,
    {
      "tokens.js": both('import { Word as other } from "./b/parser.terms.js";'),
      ...prebuilt("b/parser", PLAIN_B),
    },
  ],
  "a parser.terms.js beside its own grammar": [
    4,
    {
      "tokens.js": both('import { Word as other } from "./b/parser.terms.js";'),
      "b/b.grammar": PLAIN_B,
      ...prebuilt("b/parser", PLAIN_B),
    },
  ],
  "the terms of a second grammar": [
    4,
    { "tokens.js": both('import { Word as other } from "./b.grammar.terms";'), "b.grammar": PLAIN_B },
  ],
  "the terms of a second grammar by an absolute path": [
    4,
    { "tokens.js": both('import { Word as other } from "$DIR/b/b.grammar.terms";'), "b/b.grammar": PLAIN_B },
  ],
  "the terms of a second grammar without ./": [
    4,
    { "tokens.js": both('import { Word as other } from "b.grammar.terms";'), "b.grammar": PLAIN_B },
  ],
};
