// Seeded grammars as plain data, and a count of a text's derivations that uses none of the workbench's code.

import { seededRandom } from "#src/messages/error-states/mutate.js";

const LETTERS = [..."abcd"];
const RULES = ["A", "B", "c1", "d1"];
const MARKS = ["!left ", "!right ", "!plain ", "!cut ", "~maybe "];

/** A rule is a list of alternatives, which are lists of parts. A part is a letter, a rule or a nested list. */
export function randomRules(seed) {
  const below = seededRandom(seed);
  const pick = (values) => values[below(values.length)];
  const [markRate, suffixRate] = [pick([0, 0, 15]), pick([0, 15, 30])];
  const some = (least, most, make) => Array.from({ length: least + below(most - least + 1) }, make);
  const part = (depth) => ({
    body: depth && !below(12) ? alternatives(0) : pick(below(5) < 3 ? LETTERS : RULES),
    suffix: below(100) < suffixRate ? pick("?*+") : "",
    mark: below(100) < markRate ? pick(MARKS) : "",
  });
  const alternatives = (depth) => some(1, 3, () => some(below(12) ? 1 : 0, 3, () => part(depth)));
  const ending = () => [{ body: pick(LETTERS), suffix: "", mark: "" }];
  return Object.fromEntries(
    ["T", ...RULES].map((name) => [name, [...alternatives(1), ...some(0, 1, ending)]]),
  );
}

export function grammarOf(rules) {
  const part = ({ body, suffix, mark }) =>
    mark + (Array.isArray(body) ? `(${choice(body)})` : body in rules ? body : `"${body}"`) + suffix;
  const choice = (alternatives) => alternatives.map((parts) => parts.map(part).join(" ") || '""').join(" | ");
  return [
    "@precedence { left @left, right @right, plain, cut @cut }",
    ...Object.entries(rules).map(
      ([name, body]) => `${name === "T" ? "@top " : ""}${name} { ${choice(body)} }`,
    ),
  ].join("\n");
}

/** 0, 1, or 2 for any more. A repeat is a flat list, and marks mean nothing. */
export function countDerivations(rules, text) {
  const counts = new Map();
  const known = (key, from, to) => counts.get(key)?.[from][to] ?? 0;
  const sum = (from, to, count) => {
    let total = 0;
    for (let middle = from; middle <= to; middle++) total += count(middle);
    return total;
  };
  const once = ({ body }, from, to) =>
    Array.isArray(body) || body in rules
      ? known(rules[body] ?? body, from, to)
      : +(text.slice(from, to) === body);
  const suffixed = (part, from, to) =>
    (/[?*]/.test(part.suffix) && from === to ? 1 : 0) +
    (/[*+]/.test(part.suffix) ? known(part, from, to) : once(part, from, to));
  const sequence = ([first, ...rest], from, to) =>
    first
      ? sum(
          from,
          to,
          (middle) =>
            suffixed(first, from, middle) && suffixed(first, from, middle) * sequence(rest, middle, to),
        )
      : +(from === to);

  const equations = new Map();
  const addChoice = (choice) => {
    equations.set(choice, (from, to) =>
      choice.reduce((total, parts) => total + sequence(parts, from, to), 0),
    );
    for (const part of choice.flat()) {
      if (Array.isArray(part.body)) addChoice(part.body);
      equations.set(
        part,
        (from, to) =>
          once(part, from, to) +
          sum(from, to, (middle) => known(part, from, middle) * once(part, middle, to)),
      );
    }
  };
  Object.values(rules).forEach(addChoice);
  for (const key of equations.keys())
    counts.set(
      key,
      Array.from({ length: text.length + 1 }, () => []),
    );
  for (let length = 0; length <= text.length; length++)
    for (let from = 0, to = length; to <= text.length; from++, to++)
      for (let grew = true; grew;) {
        grew = false;
        for (const [key, count] of equations) {
          const value = Math.min(2, count(from, to));
          grew ||= value > known(key, from, to);
          counts.get(key)[from][to] = value;
        }
      }
  return known(rules.T, 0, text.length);
}
