// Seeded grammars with every feature that the tables depend on. Many are refused, and that is a result too.

import { seededRandom } from "#src/messages/error-states/mutate.js";

const LETTERS = [..."abcdefghijkl"].map((letter) => `"${letter}"`);
/** Each overlaps some of the letters, or another of these. */
const PATTERNS = { Word: "$[a-c]+", Number: "@digit+", Hex: '"0" $[0-9a]*', Pair: '"ab"', Dash: '"-" "-"?' };
const PRECEDENCES = ["left @left", "right @right", "plain", "cut @cut", "deep @cut", "low @left"];

export function richGrammar(seed) {
  const below = seededRandom(seed);
  const chance = (percent) => below(100) < percent;
  const pick = (values) => values[below(values.length)];
  const some = (most, make) => Array.from({ length: 1 + below(most) }, (_, i) => make(i));
  const shuffled = (values) =>
    values
      .map((value) => [below(1000), value])
      .sort((a, b) => a[0] - b[0])
      .map(([, value]) => value);

  // Each grammar has habits of its own, so that some are thick with one feature.
  const rate = {
    ambiguity: pick([0, 5, 30, 90]),
    precedence: pick([0, 10, 40]),
    suffix: pick([0, 8, 20]),
    unit: pick([5, 25, 50]),
    operator: pick([0, 0, 25]),
    led: pick([30, 70, 95]),
  };
  const patterns = Object.keys(PATTERNS).filter(() => chance(25));
  const has = Object.fromEntries(
    ["dialect", "local", "external", "comment", "keywords"].map((name) => [name, chance(25)]),
  );
  const rules = some(8, (i) => (chance(50) ? `R${i}` : `r${i}`));
  const tokens = [
    ...LETTERS.slice(0, 3 + below(LETTERS.length - 2)),
    ...patterns,
    ...(has.dialect ? ["Extra"] : []),
    ...(has.local ? ["Text"] : []),
    ...(has.external ? ["outside"] : []),
    ...(has.keywords ? ['@specialize<Name, "IF">', '@extend<Name, "OF">', "Name"] : []),
  ];

  const mark = () =>
    (chance(rate.precedence) ? `!${pick(PRECEDENCES).split(" ")[0]} ` : "") +
    (chance(rate.ambiguity) ? `~${chance(80) ? "one" : "two"} ` : "");
  const part = (name) => {
    const choice = chance(rate.suffix / 2) ? `(${name} | ${pick(tokens)})` : name;
    return `${mark()}${choice}${chance(rate.suffix) ? pick("?*+") : ""}`;
  };
  const production = (own) => {
    if (chance(4)) return `"" ${mark()}`;
    if (chance(rate.unit)) return `${pick(rules)} ${mark()}`;
    if (own && chance(rate.operator))
      return `${own} !${pick(["left", "right", "low"])} ${pick(tokens)} ${own}`;
    const parts = some(3, (i) => part(pick(chance(i ? 45 : rate.led) ? tokens : rules)));
    return `${parts.join(" ")} ${mark()}`;
  };
  const body = (own) =>
    [...some(3, () => production(own)), ...(chance(60) ? [`${pick(tokens)} ${mark()}`] : [])].join(" | ");
  const scoped = (text) => (chance(5) ? `@skip { ${pick(["", '"\\t"', '" " | "\\t"'])} } { ${text} }` : text);
  // Brackets of their own give one rule several lookaheads.
  const top = () =>
    chance(50) ? body() : some(4, (i) => `"<${i}" ${pick(rules)} ${part(pick(tokens))}`).join(" | ");
  const ranked = shuffled([...patterns, ...LETTERS.slice(0, 3)]).filter(() => chance(85));

  return [
    `@precedence { ${shuffled(PRECEDENCES).join(", ")} }`,
    ...some(chance(30) ? 3 : 1, (i) => scoped(`@top T${i} { ${top()} }`)),
    ...rules.map((name) =>
      scoped(`${name}${chance(8) ? pick(["[@inline]", "[@dynamicPrecedence=1]"]) : ""} { ${body(name)} }`),
    ),
    has.comment ? '@skip { " " | Comment } @skip {} { Comment { "/*" ("." | Comment)* "*/" } }' : "",
    !has.comment && chance(50) ? '@skip { " " }' : "",
    has.dialect ? "@dialects { extra }" : "",
    has.local ? `@skip {} { Text { "'" (content | Escape)* close } }` : "",
    has.local ? `@local tokens { close { "'" } Escape { "\\\\" _ } @else content }` : "",
    has.external ? '@external tokens tokens from "./tokens.js" { outside }' : "",
    "@tokens {",
    ...patterns.map((name) => `  ${name} { ${PATTERNS[name]} }`),
    has.dialect ? '  Extra[@dialect=extra] { "x" }' : "",
    has.keywords ? "  Name { @asciiUppercase+ }" : "",
    chance(50) ? `  @precedence { ${ranked.join(", ")} }` : "",
    chance(20) ? `  @conflict { ${pick(LETTERS.slice(0, 2))}, ${pick([...patterns, LETTERS[2]])} }` : "",
    "}",
  ]
    .filter(Boolean)
    .join("\n");
}
