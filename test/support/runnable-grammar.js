// Seeded grammars with every feature that matters while a parser runs, together with their external code and a way to
// write their texts. `rich-grammar.js` has the features that matter while the tables are built.

import { buildParser } from "@lezer/generator";
import { ContextTracker, ExternalTokenizer } from "@lezer/lr";
import { dice } from "./dice.js";

/** Lezer records the lookahead of a token only beyond 25 characters, so the long texts lie on both sides of that. */
const long = (char) => [24, 25, 26, 60].map((length) => char.repeat(length));

/**
 * The optional features. `symbols` are what rules may use, each with some of its texts. `skipped` is the same for the
 * skip set. `tokens` goes into the `@tokens` block, and `declares` beside it.
 */
const FEATURES = {
  number: { symbols: { Number: ["1", "20", ...long("7")] }, tokens: "Number { @digit+ }" },
  unicode: {
    symbols: { Greek: ["α", "βω"], wide: ["😀", "\uffff", "\0", "ÿ", "Ā"] },
    tokens: "Greek { $[α-ω]+ } wide { $[😀-😎\\u{ffff}\\u{0}\\u{ff}-\\u{100}] }",
  },
  tokenPrecedence: {
    symbols: { Word: ["g", "ghg"], Pair: ["gh"], stem: ["ghh"] },
    tokens: 'Word { $[gh]+ } Pair { "gh" } stem { "ghh" "h"* } @precedence { stem, Pair, Word }',
  },
  tokenGroups: {
    symbols: { Slash: ["/"], Pattern: ["/p/"] },
    tokens: 'Slash { "/" } Pattern { "/" "p"+ "/" }',
  },
  backtracking: {
    symbols: { Dash: ["-", ...long(".").map((dots) => `-${dots}`)], Arrow: ["->", "-..>"] },
    tokens: 'Dash { "-" } Arrow { "-" "."* ">" } Dots { "."+ } @precedence { Arrow, Dash }',
    skipped: { Dots: ["."] },
  },
  eof: { symbols: { End: ["$", ""] }, tokens: 'End { "$" | @eof }' },
  dialect: {
    symbols: { Extra: ["x"], Other: ["x", "xx", "y"] },
    tokens: 'Extra[@dialect=one] { "x" } Other { "x"+ | "y" } @precedence { Extra, Other }',
  },
  keywords: {
    symbols: {
      Name: ["N", "IF", "OF", "ÉA", "AS", ...long("N")],
      '@specialize[@name=If]<Name, "IF">': ["IF"],
      '@specialize<Name, "ÉA">': ["ÉA"],
      '@specialize[@name=As,@dialect=two]<Name, "AS">': ["AS"],
      '@extend[@name=Of]<Name, "OF">': ["OF"],
    },
    tokens: "Name { $[A-ZÉ]+ }",
  },
  externalSpecializer: {
    symbols: { Label: ["_", "_k", "_l"], Key: ["_k", "_kk"], lock: ["_l"] },
    tokens: 'Label { "_" $[kl]* }',
    declares: ({ pick }) =>
      `@external ${pick(["specialize", "extend"])} { Label } words from "x" { Key, lock }`,
  },
  localTokens: {
    symbols: { Text: ["''", "'t'", "'t\\'😀\\tt'", ...long("t").map((text) => `'${text}'`)] },
    declares: ({ pick }) => {
      const rest = pick(["content", "Content"]);
      return `@skip {} { Text { "'" (${rest} | Escape)* close } }
        @local tokens { close { "'" ${pick(["", "| @eof"])} } Escape { "\\\\" _ } @else ${rest} }`;
    },
  },
  skipScope: {
    symbols: { Tight: ["[]", "[a,a]", "[a\t,]"] },
    declares: ({ pick }) =>
      `@skip { ${pick(["", '"\\t"', "Tab"])} } { Tight { "[" ("a" | Comma { "," })* "]" } }`,
    tokens: 'Tab { "\\t" }',
  },
  skipToken: {
    skipped: { Comment: ["#\n", ...long("c").map((text) => `#${text}\n`)] },
    tokens: 'Comment { "#" ![\\n]* }',
  },
  skipRule: {
    skipped: { remark: ["{}", "{r}", "{r{r}}", `{${"r".repeat(30)}}`] },
    declares: ({ pick }) => {
      const name = pick(["Remark", "inner"]);
      return `@skip {} { remark { ${name} } ${name} { "{" (${pick(['"r"', 'R { "r" }'])} | ${name})* "}" } }`;
    },
  },
};

const isAt = (input, chars, offset = 0) => chars.includes(String.fromCharCode(input.peek(offset)));
const sizeOf = (context) => Number(context?.size ?? context) || 0;

/** External tokens. Each `read` says how long the token is at this place, or returns false. */
const EXTERNAL_TOKENS = {
  plain: { texts: ["!"], read: (input) => isAt(input, "!") && 1 },
  overlapping: { texts: ["a", "b"], read: (input) => isAt(input, "ab") && 1 },
  longer: { texts: ["aa", "ab"], read: (input) => isAt(input, "a") && isAt(input, "ab", 1) && 2 },
  empty: { texts: [""], read: (input) => (input.next < 0 || isAt(input, ");b")) && 0 },
  afterLine: { texts: ["\n"], read: (input) => isAt(input, "\n", -1) && 0 },
  farAhead: { texts: ["?"], read: (input) => isAt(input, "?") && !isAt(input, "?", 40) && 1 },
  shiftable: {
    texts: ["c", "="],
    read: (input, stack, term) => isAt(input, "c=") && stack.canShift(term) && 1,
  },
  inContext: { texts: ["%"], read: (input, stack) => isAt(input, "%") && sizeOf(stack.context) % 3 < 2 && 1 },
  inDialect: { texts: ["&"], read: (input, stack) => isAt(input, "&") && !stack.dialectEnabled(1) && 1 },
  blank: { texts: ["~"], isSkipped: true, read: (input) => isAt(input, "~") && 1 },
};

/** The ways in which a tokenizer can accept a token of some length. */
const ACCEPTS = [
  (input, term, length) => input.acceptToken(term, length),
  (input, term, length) => input.acceptTokenTo(term, input.pos + length),
  (input, term, length) => {
    input.advance(length);
    input.acceptToken(term);
    input.advance(30);
  },
];

function randomTokenizer({ chance, pick, some }, id) {
  const kinds = [...new Set(some(3, () => pick(Object.keys(EXTERNAL_TOKENS))))];
  const tokens = kinds.map((kind) => ({ name: `${pick("Xx")}${id}${kind}`, kind, ...EXTERNAL_TOKENS[kind] }));
  const options = { contextual: chance(40), fallback: chance(40), extend: chance(30) };
  const accept = pick(ACCEPTS);
  const make = (terms) =>
    new ExternalTokenizer((input, stack) => {
      for (const { name, read } of tokens) {
        const length = read(input, stack, terms[name]);
        if (length !== false) return accept(input, terms[name], length);
      }
    }, options);
  const declaration = `@external tokens t${id} from "x" { ${tokens.map(({ name }) => name).join(", ")} }`;
  const features = [...kinds, ...Object.keys(options).filter((option) => options[option])];
  return { tokens, make, declaration, features, isFirst: chance(65) };
}

const HASHES = {
  smallHash: (size) => size,
  zeroHash: () => 0,
  negativeHash: (size) => -size,
  fractionalHash: (size) => size / 4,
  hugeHash: (size) => size * 2 ** 32 + (size & 1) * 2 ** 31,
};

/** The ways to hold a small number as a context. Lezer compares contexts with `!=`, so some of the last are equal. */
const CONTEXTS = [
  (size) => size,
  (size) => ({ size }),
  (size) => [null, undefined, 0, "", "1", 1, NaN][size],
];

function randomTracker({ below, chance, pick }) {
  const [hash, contextOf, strict] = [pick(Object.keys(HASHES)), pick(CONTEXTS), chance(75)];
  const change = (context, value, period) =>
    value % period ? context : contextOf((sizeOf(context) + value / period + 1) % 7);
  // Lezer moves the input only for a function that has more than two parameters.
  const operation = (period) =>
    pick([
      undefined,
      (context, term) => change(context, term, period),
      (context, term, stack) => change(context, term + stack.pos, period),
      (context, term, stack, input) => change(context, input.pos + input.next + input.peek(1) + 2, period),
    ]);
  const tracker = new ContextTracker({
    start: contextOf(below(3)),
    shift: operation(2 + below(4)),
    reduce: operation(2 + below(4)),
    reuse: pick([undefined, (context, node) => change(context, node.length, 2)]),
    hash: (context) => HASHES[hash](sizeOf(context)),
    strict,
  });
  return { tracker, features: [hash, strict ? "strictContext" : "looseContext"] };
}

/** Returns rules by name. A rule is a list of alternatives, and each of those a list of `{ symbol, suffix }`. */
function randomRules({ chance, pick, some }, tokens) {
  const names = some(6, (i) => `${pick("RRr")}${i}`);
  const suffixRate = pick([0, 10, 25]);
  const one = (symbol) => ({ symbol, suffix: "" });
  const part = (rules) => ({
    symbol: pick(rules.length && chance(45) ? rules : tokens),
    suffix: chance(suffixRate) ? pick("?*+") : "",
  });
  const rules = {};
  names.forEach((name, i) => {
    // The first alternative uses only later rules, so that every rule has a finite text.
    const later = names.slice(i + 1);
    const first = [...some(2, () => part(later)), ...(later.length && chance(50) ? [one(later[0])] : [])];
    const shapes = [
      () => [],
      () => [part(later)],
      () => [one(pick(tokens)), ...some(3, () => part(names))],
      () => [one('"("'), part(names), one('")"')],
      () => [one(name), one(pick(tokens)), ...(chance(60) ? [one(name)] : [])],
      () => [...first, one(pick(tokens))],
      // A twin reads the same text as the first alternative, under another name.
      () => {
        rules[`Twin${i}`] = [first];
        return [one(`Twin${i}`), ...(chance(50) ? [part([])] : [])];
      },
    ];
    rules[name] = [first, ...some(3, () => pick(shapes)())];
  });
  rules.item = [[one(names[0]), ...(chance(75) ? [one('";"')] : [])]];
  const tops = { T0: [[{ symbol: "item", suffix: pick(["*", "*", "+", ""]) }]] };
  if (chance(25)) tops.T1 = [some(2, () => part(names))];
  return { rules, tops };
}

function printRules({ below, chance, pick }, { rules, tops }) {
  const [ambiguityRate, precedenceRate] = [pick([0, 70, 100, 100]), pick([0, 0, 30])];
  const marker = () => (chance(ambiguityRate) ? "~any " : "");
  const precedence = () => (chance(precedenceRate) ? `!${pick(["left", "right", "cut"])} ` : "");
  const part = ({ symbol, suffix }) =>
    precedence() + marker() + (suffix ? `(${marker()}${symbol} ${marker()})${suffix}` : symbol);
  const body = (alternatives) =>
    alternatives.map((parts) => `${parts.map(part).join(" ") || '""'} ${marker()}`).join("| ");
  const props = () => (chance(25) ? `[@dynamicPrecedence=${below(7) - 3}]` : "");
  return [
    "@precedence { left @left, right @right, cut @cut }",
    ...Object.entries(tops).map(([name, top]) => `@top ${name} { ${body(top)}}`),
    ...Object.entries(rules).map(([name, rule]) => `${name}${props()} { ${body(rule)}}`),
  ];
}

/** Returns a text that the rules derive from `top`. Tokens may still run together, so the parser may refuse it. */
function derive({ below, chance, pick }, { rules, spellings, gaps }, top, size) {
  const gapRate = pick([0, 30, 90]);
  let text = "";
  function write(alternatives, depth) {
    for (const { symbol, suffix } of depth > 5 ? alternatives[0] : pick(alternatives)) {
      const most = depth ? 3 : size;
      let count = { "": 1, "?": below(2), "*": below(most + 1), "+": 1 + below(most) }[suffix];
      if (depth > 5) count = Math.min(count, 1);
      while (count--)
        if (rules[symbol]) write(rules[symbol], depth + 1);
        else writeToken(symbol);
    }
  }
  function writeGap() {
    if (gaps.length && chance(gapRate)) text += pick(pick(gaps)) + (chance(20) ? pick(pick(gaps)) : "");
  }
  function writeToken(symbol) {
    writeGap();
    text += pick(spellings[symbol] ?? [JSON.parse(symbol)]);
  }
  write(top, 0);
  writeGap();
  return text;
}

/**
 * Returns the grammar for a seed, or null if the generator refuses it. `features` names what the grammar has, and
 * `write(random, top, size)` makes a text with up to `size` items.
 */
export function runnableGrammar(seed) {
  const random = dice(seed);
  const { chance, pick, some } = random;
  const names = Object.keys(FEATURES).filter(() => chance(25));
  const features = names.map((name) => FEATURES[name]);
  const tokenizers = chance(60) ? some(2, (id) => randomTokenizer(random, id)) : [];
  const context = chance(50) ? randomTracker(random) : null;

  const spellings = Object.assign({}, ...features.map(({ symbols }) => symbols));
  const skipped = Object.assign({}, ...features.map((feature) => feature.skipped));
  if (chance(85)) skipped.space = [" ", " ", " ", "\n", ...long(" ")];
  for (const { name, texts, isSkipped } of tokenizers.flatMap(({ tokens }) => tokens))
    (isSkipped ? skipped : spellings)[name] = texts;
  for (const letter of "abcd") spellings[`"${letter}"`] = [letter];
  const { rules, tops } = randomRules(random, Object.keys(spellings));

  const declarations = (isFirst) =>
    tokenizers.flatMap((each) => (each.isFirst === isFirst ? each.declaration : []));
  const text = [
    ...printRules(random, { rules, tops }),
    "@dialects { one, two }",
    Object.keys(skipped).length ? `@skip { ${Object.keys(skipped).join(" | ")} }` : "",
    context ? '@context tracker from "x"' : "",
    ...declarations(true),
    ...features.map(({ declares }) => declares?.(random)),
    `@tokens { space { $[ \\n]+ } ${pick(["", '"a" "(" ")"', '"b" ";"'])}`,
    ...features.map(({ tokens }) => tokens),
    "}",
    ...declarations(false),
  ]
    .filter(Boolean)
    .join("\n");

  const parser = tryToBuild(text, {
    externalTokenizer: (name, terms) => tokenizers[name.slice(1)].make(terms),
    externalSpecializer: (_, terms) => (word, stack) =>
      word.startsWith("_k") ? terms.Key : word === "_l" && stack.canShift(terms.lock) ? terms.lock : -1,
    contextTracker: context?.tracker,
  });
  const lexicon = { rules, spellings, gaps: Object.values(skipped) };
  return (
    parser && {
      text,
      parser,
      features: [...names, ...[...tokenizers, context].flatMap((each) => each?.features ?? [])],
      write: (textRandom, top, size) => derive(textRandom, lexicon, tops[top], size),
    }
  );
}

function tryToBuild(text, externals) {
  try {
    return buildParser(text, { warn() {}, ...externals });
  } catch {
    // Many random grammars have conflicts, and a few make the generator crash.
    return null;
  }
}

/** Every name that the `features` of a grammar can hold. */
export const ALL_FEATURES = [
  ...[FEATURES, EXTERNAL_TOKENS, HASHES].flatMap(Object.keys),
  ...["contextual", "fallback", "extend", "strictContext", "looseContext"],
];
