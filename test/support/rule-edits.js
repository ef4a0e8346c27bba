// Seeded edits after which a sentence can still fail on its last token, but in another rule than before.
// Each edit has the form of those in grammar-edits.js, with these further fields:
// - `starts` maps a rule to a function that takes the first token of the rule's old text, and gives its new first tokens.
// - `newRule` is a rule for texts that the old grammar did not have, so no old message is about it.
// - `movesStates` says that the parser may now stop earlier or later in its closing reductions.

import { closerOf, freshName, pick, piecesOf, rulesIn, tokenNames } from "./grammar-edits.js";

const MARKS = [..."¿¡¢£µ·º»«¼½¾×÷"].filter((mark) => !/[\p{L}·]/u.test(mark));

const freshMark = (source, random, besides) =>
  pick(
    MARKS.map((mark) => `"${mark}"`).filter((mark) => !source.includes(mark) && mark !== besides),
    random,
  );

/** The parts of a rule as pieces of source, or nothing if the rule has several alternatives. */
function partsOf(pieces, { open, end }) {
  const parts = [];
  for (let at = open + 1; at < end; at++) {
    if (!pieces[at].trim()) continue;
    if (/^[|{[]$/.test(pieces[at])) return [];
    const from = at;
    if (pieces[at] === "(") at = closerOf(pieces, at);
    else if (pieces[at + 1] === "<") at = closerOf(pieces, at + 1);
    if (/^[?*+]$/.test(pieces[at + 1])) at++;
    parts.push({ from, to: at + 1, text: pieces.slice(from, at + 1).join("") });
  }
  return parts;
}

/** The name of the token, if a part is a literal or a keyword. */
const literalIn = ({ text }) => /^(?:\w+<)?("[^"]+")>?$/.exec(text)?.[1];

/** The rules that have one alternative of several parts, and that the generator has not inlined. */
function sequencesIn(pieces, { names }) {
  return rulesIn(pieces)
    .map((rule) => ({ ...rule, parts: partsOf(pieces, rule) }))
    .filter(({ name, parts }) => names.includes(name) && parts.length > 1 && !/[?*]$/.test(parts[0].text));
}

/** Where a rule's body has one of `names` as a part of its own, and not as the argument of a template. */
function usesIn(pieces, names) {
  return rulesIn(pieces).flatMap(({ open, end }) =>
    [...pieces.keys()].filter(
      (at) => at > open && at < end && names.includes(pieces[at]) && !/^[<{[]$/.test(pieces[at - 1]),
    ),
  );
}

const isDefinition = (pieces, at) => pieces[at + 1] === "{" || pieces[at + 2] === "{";

function tokenUses(pieces, grammar, random) {
  const uses = usesIn(pieces, tokenNames(grammar));
  // Names and numbers are wrapped and continued more often than punctuation is.
  const named = uses.filter((at) => pieces[at][0] !== '"');
  const token = pieces[pick(named.length && random(3) ? named : uses, random)];
  return { token, uses: uses.filter((at) => pieces[at] === token) };
}

export const RULE_EDITS = {
  /** The old rule gets a new first token, before its old one or in its place, or else the two rules share the start. */
  "take over a rule's start"(source, grammar, random) {
    const pieces = piecesOf(source);
    const rule = pick(sequencesIn(pieces, grammar), random);
    if (!rule) return undefined;
    const { name, parts } = rule;
    const [newRule, mark] = [freshName("A", random), freshMark(source, random)];
    const shared = parts.slice(0, 1 + random(parts.length)).map(({ text }) => text);
    const tail = [freshMark(source, random, mark), ...(random(2) ? [parts.at(-1).text] : [])];
    const way = pick(
      ["before", "before", "shared", ...(literalIn(parts[0]) ? ["instead", "instead"] : [])],
      random,
    );
    const edited = pieces.map((piece, at) =>
      piece === name && !isDefinition(pieces, at) ? `(${name} | ${newRule})` : piece,
    );
    if (way === "instead") edited.fill("", parts[0].from, parts[0].to);
    if (way !== "shared") edited[parts[0].from] = `${mark} ${edited[parts[0].from]}`;
    edited[rule.end] += `\n${newRule} { ${[...shared, ...tail].join(" ")} }`;
    const start = (first) => (way === "before" ? [mark, first] : [mark]);
    return {
      source: edited.join(""),
      starts: way === "shared" ? undefined : new Map([[name, start]]),
      newRule,
      // Behind a new first token, a leading rule is no longer in the states that it shared with its other uses.
      movesStates: way === "before" && !literalIn(parts[0]),
      what: `${newRule} { ${[...shared, ...tail].join(" ")} } from ${name}, ${way}`,
    };
  },

  "swap the keywords of two rules"(source, grammar, random) {
    const pieces = piecesOf(source);
    const rules = sequencesIn(pieces, grammar).filter(({ parts }) => literalIn(parts[0]));
    const pair = [pick(rules, random), pick(rules, random)];
    const tokens = pair.map((rule) => rule && literalIn(rule.parts[0]));
    if (tokens[0] === tokens[1]) return undefined;
    pair.forEach(({ parts: [{ from, to }] }, i) => {
      pieces.fill("", from, to);
      pieces[from] = pair[1 - i].parts[0].text;
    });
    return {
      source: pieces.join(""),
      starts: new Map(pair.map(({ name }, i) => [name, () => [tokens[1 - i]]])),
      movesStates: tokens.some((token) => pieces.join("").split(token).length > 2),
      what: pair.map(({ name }) => name).join(" and "),
    };
  },

  /** As when some uses of `Name` become `VariableName`, and others `PropertyName`. */
  "wrap a token in new rules"(source, grammar, random) {
    const pieces = piecesOf(source);
    const { token, uses } = tokenUses(pieces, grammar, random);
    const wrappers = [freshName("A", random), freshName("A", random)];
    for (const at of uses) pieces[at] = pick([...wrappers, ...wrappers, token], random);
    const used = wrappers.filter((name) => pieces.includes(name));
    if (!used.length) return undefined;
    return {
      source: pieces.join("") + used.map((name) => `\n${name} { ${token} }\n`).join(""),
      movesStates: true,
      what: `${token} as ${uses.map((at) => pieces[at])}`,
    };
  },

  /** As when `*` in CSS can start `*|name` too. */
  "continue a token"(source, grammar, random) {
    const pieces = piecesOf(source);
    const { token, uses } = tokenUses(pieces, grammar, random);
    const [at, mark, newRule] = [pick(uses, random), freshMark(source, random), freshName("A", random)];
    if (random(3)) {
      pieces[at] = `(${token} | ${newRule})`;
      const rule = `${newRule} { ${token} ${mark} ${token} }`;
      return {
        source: `${pieces.join("")}\n${rule}\n`,
        newRule,
        movesStates: true,
        what: `${rule} at ${at}`,
      };
    }
    pieces[at] = `(${token} ${mark}?)`;
    return { source: pieces.join(""), movesStates: true, what: `${pieces[at]} at ${at}` };
  },
};
