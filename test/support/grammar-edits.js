// Seeded edits of a grammar's source that keep its language, but for spellings and a prefix. Each takes the source and
// gives the new one, with what it does to a sentence. The generator may refuse the result.

const PIECE =
  /\/\/.*|\/\*[^]*?\*\/|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|[$!]\[(?:\\.|[^\]\\])*\]|[@!]?\w+|\s+|[^]/g;
export const piecesOf = (source) => source.match(PIECE).filter((piece) => !/^\/[/*]/.test(piece));
export const pick = (values, random) => values[random(values.length)];
export const isName = (piece) => /^[A-Za-z]\w*$/.test(piece);

/** A name that shares nothing with the old one, so that its spelling gives no hint. */
export function freshName(like, random) {
  const letters = Array.from({ length: 6 }, () => pick("bcdfghjklmnpqrstvwxz", random)).join("");
  return /^[A-Z]/.test(like) ? `Q${letters}` : `q${letters}`;
}

export function closerOf(pieces, at) {
  const [open, close] = [pieces[at], { "{": "}", "(": ")", "<": ">" }[pieces[at]]];
  for (let depth = 0; ; at++) if (!(depth += +(pieces[at] === open) - +(pieces[at] === close))) return at;
}

/** The rules outside any block that have no parameters and no props. */
export function rulesIn(pieces) {
  const rules = [];
  for (let at = 0; at < pieces.length; at++) {
    if (pieces[at] !== "{") continue;
    const end = closerOf(pieces, at);
    if (isName(pieces[at - 2]) && pieces[at - 3]?.endsWith("\n"))
      rules.push({ name: pieces[at - 2], start: at - 2, open: at, end });
    at = end;
  }
  return rules;
}

function renamed(source, old, name) {
  const pieces = piecesOf(source).map((piece) => (piece === old ? name : piece));
  return { source: pieces.join(""), renames: [[old, name]], what: `${old} to ${name}` };
}

/** The parts of one alternative that can be moved as they are: a name, a string, a template or a group, with any `?`. */
function runsIn(pieces, { open, end }) {
  const runs = [[]];
  let isMarked = false;
  for (let at = open + 1; at < end; at++) {
    if (!pieces[at].trim()) continue;
    const from = at;
    if (pieces[at] === "(") at = closerOf(pieces, at);
    else if (pieces[at + 1] === "<") at = closerOf(pieces, at + 1);
    const isOptional = /^[?*]$/.test(pieces[at + 1]);
    if (isOptional || pieces[at + 1] === "+") at++;
    // Out of its rule, what follows a precedence mark would group in another way.
    isMarked =
      pieces[from] !== "|" && (isMarked || pieces.slice(from, at + 1).some((piece) => piece[0] === "!"));
    if (isMarked || pieces[from] === "|") runs.push([]);
    else runs.at(-1).push({ from, to: at + 1, isOptional });
  }
  return runs.filter((run) => run.length > 1);
}

export const tokenNames = ({ automaton, names }) => [...automaton.tokens.keys()].map((token) => names[token]);

export const EDITS = {
  "rename a top rule"(source, { automaton }, random) {
    const { name } = pick(automaton.tops, random);
    return renamed(source, name, freshName(name, random));
  },

  "rename a rule"(source, grammar, random) {
    const { name } = pick(rulesIn(piecesOf(source)), random);
    return renamed(source, name, freshName(name, random));
  },

  "rename a token"(source, grammar, random) {
    const name = pick(tokenNames(grammar).filter(isName), random);
    return renamed(source, name, freshName(name, random));
  },

  /** A language without keywords has a mark respelled. */
  "respell a keyword"(source, grammar, random) {
    const literals = tokenNames(grammar).filter((name) => name[0] === '"');
    const keywords = literals.filter((name) => /^"[a-z]+"$/.test(name));
    const spelling = keywords.length ? freshName("", random) : pick("¤¥¦©¬®°±", random);
    return renamed(source, pick(keywords.length ? keywords : literals, random), `"${spelling}"`);
  },

  "require a prefix"(source, grammar, random) {
    const { name: top } = pick(grammar.automaton.tops, random);
    const used = grammar.items.productions.flatMap(({ parts }) => parts.map((part) => grammar.names[part]));
    const middle = pick(
      tokenNames(grammar).filter(
        (name) => /^[A-Z]/.test(name) && used.includes(name) && !/Escape/.test(name),
      ),
      random,
    );
    const prefix = pick([['"§"'], ['"§"', middle, '"¶"'], [middle, '"¶"']], random);
    const header = freshName(pick("Aa", random), random);
    const longer = source.replace(
      new RegExp(`(@top ${top} \\{)(.*)\\}`),
      `$1 ${header} ($2) }\n${header} { ${prefix.join(" ")} }`,
    );
    return { source: longer, prefixes: [[top, prefix]], what: `${top}: ${prefix.join(" ")}` };
  },

  "factor out a rule"(source, grammar, random) {
    const pieces = piecesOf(source);
    const { rule, run } = pick(
      rulesIn(pieces).flatMap((rule) => runsIn(pieces, rule).map((run) => ({ rule, run }))),
      random,
    );
    const first = random(run.length - 1);
    const parts = run.slice(first, first + 2 + random(run.length - first - 1));
    if (parts.every(({ isOptional }) => isOptional)) return undefined;
    const name = freshName(pick("Aa", random), random);
    const body = pieces.slice(parts[0].from, parts.at(-1).to).join("");
    pieces[rule.end] += `\n${name} { ${body} }`;
    pieces.splice(parts[0].from, parts.at(-1).to - parts[0].from, name);
    return { source: pieces.join(""), factored: [rule.name, name], what: `${body} from ${rule.name}` };
  },

  "inline a rule"(source, grammar, random) {
    const pieces = piecesOf(source);
    const { name, start, open, end } = pick(rulesIn(pieces), random);
    const body = pieces.slice(open + 1, end);
    // An argument of a template would get a new name, which is one more edit.
    if (
      body.includes(name) ||
      pieces.some((piece, i) => piece === name && (pieces[i - 1] === "<" || pieces[i + 1] === ">"))
    )
      return undefined;
    const rest = pieces.toSpliced(start, end + 1 - start);
    return {
      source: rest.map((piece) => (piece === name ? `(${body.join("")})` : piece)).join(""),
      inlined: name,
      what: name,
    };
  },
};
