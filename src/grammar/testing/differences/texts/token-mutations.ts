// Mutations that look for a token that is too narrow or too wide. They walk the token's automaton, and try characters
// in each of its states: first those at the borders of the state's ranges, where such mistakes usually are.

import { charsIn } from "../../../../core/automaton/scanner.js";
import type { Scanner, ScannerState, Token } from "../../../../core/automaton/tables.js";
import { startsAsWord } from "../../../../core/text/characters.js";
import { pick, shuffled } from "../../random.js";
import type { RandomSource } from "../../random.js";
import type { TestedGrammar } from "../../tested-grammar.js";
import { COMMON_ESCAPES, COMMON_NUMBERS } from "./common-texts.js";
import type { MutationCorpus, TermUse } from "./corpus.js";
import { inTurns, rotated } from "./streams.js";

const PRINTABLE = Array.from({ length: 95 }, (_, index) => String.fromCharCode(32 + index));
/** Printable ASCII, the usual control characters, and a letter, a space and a symbol from beyond ASCII. */
const ALPHABET = [...PRINTABLE, ..."\n\r\t\f\v\u0001\u007fé\u00a0€"];
const PUNCTUATION = PRINTABLE.filter((char) => char !== " " && !startsAsWord(char));
/** A large range such as `!["]` often includes one of these by mistake. */
const OFTEN_EXCLUDED = [..."\n\\\"'\t\r "];

export const scannersOf = (tested: TestedGrammar): Scanner[] => [
  ...new Set(tested.grammar.automaton.tokenizers.flatMap((each) => (each ? [each.scanner] : []))),
];

/** Returns the character that stands for an edge, or nothing if the edge is only for the end of the input. */
const charOf = ({ from, to }: ScannerState["edges"][number]): string => charsIn(from, to, 1)[0];

/** Returns a shortest text that leads to each state. */
function prefixesOf(scanner: Scanner): Map<number, string> {
  const prefixes = new Map([[0, ""]]);
  for (const [state, prefix] of prefixes)
    for (const edge of readableFirst(scanner[state].edges))
      if (!prefixes.has(edge.target)) prefixes.set(edge.target, prefix + charOf(edge));
  return prefixes;
}

function readableFirst(edges: ScannerState["edges"]): ScannerState["edges"] {
  const rankOf = (char: string): number => (/[a-z1-9]/.test(char) ? 0 : /[!-~]/.test(char) ? 1 : 2);
  return edges.toSorted((a, b) => rankOf(charOf(a)) - rankOf(charOf(b)));
}

/** Returns, for each state from which the token can be finished, a shortest text that finishes it. */
export function endingsOf(scanner: Scanner, token: Token): Map<number, string> {
  const endings = new Map<number, string>();
  scanner.forEach(
    ({ accepts }, state) => accepts.some((each) => each.token === token) && endings.set(state, ""),
  );
  for (let known = new Map<number, string>(); known.size < endings.size;) {
    known = new Map(endings);
    scanner.forEach(({ edges }, state) => {
      if (known.has(state)) return;
      const [edge] = readableFirst(edges.filter(({ target }) => known.has(target)));
      if (edge) endings.set(state, charOf(edge) + known.get(edge.target));
    });
  }
  return endings;
}

/** Lone surrogates cannot be written to a file, and many programs take a zero for the end of the text. */
export const isWritable = (text: string): boolean => !/[\p{Cs}\0\uffff]/u.test(text);

/** Returns the first and last characters of the edges, or with an `offset` of 1, the characters just outside them. */
function bordersOf(edges: ScannerState["edges"], offset: 0 | 1): string[] {
  const units = edges.flatMap(({ from, to }) => [from - offset, to - 1 + offset]);
  return units.filter((unit) => unit > 0 && unit < 0x7f).map((unit) => String.fromCharCode(unit));
}

const otherCaseOf = (char: string): string =>
  char === char.toLowerCase() ? char.toUpperCase() : char.toLowerCase();

/** Yields spellings that differ from those of the token in what follows `prefix`, the text that leads to `state`. */
function* spellingsAt(
  scanner: Scanner,
  { state, prefix }: { state: number; prefix: string },
  endings: ReadonlyMap<number, string>,
  alphabet: readonly string[],
  random: RandomSource,
): Generator<string> {
  const edgesIn = (from: number): ScannerState["edges"] =>
    scanner[from].edges.filter(({ target }) => endings.has(target));
  const edges = edgesIn(state);
  const edgeFor = (char: string): (typeof edges)[number] | undefined =>
    edges.find(({ from, to }) => char.charCodeAt(0) >= from && char.charCodeAt(0) < to);
  // A wrong character either is one too many, or takes the place of a right one.
  const afterWrong = new Set([endings.get(state)!, ...edges.map(({ target }) => endings.get(target)!)]);

  const inside = bordersOf(edges, 0);
  const elsewhere = [...endings.keys()].flatMap((other) => bordersOf(edgesIn(other), 0));
  const chars = new Set([
    ...shuffled([...inside, ...OFTEN_EXCLUDED.filter(edgeFor)], random),
    ...shuffled(
      [...bordersOf(edges, 1), ...inside.map(otherCaseOf)].filter((char) => alphabet.includes(char)),
      random,
    ),
    ...shuffled(elsewhere, random),
    ...rotated(alphabet, random),
  ]);
  yield prefix;
  if (!prefix && edgeFor("1")) yield* COMMON_NUMBERS;
  if (edgeFor("\\")) yield* COMMON_ESCAPES.map((escape) => prefix + escape + (prefix && endings.get(state)));
  for (const char of chars) {
    const edge = edgeFor(char);
    for (const ending of edge ? [endings.get(edge.target)!] : [...afterWrong].slice(0, 3))
      yield prefix + char + ending;
  }
}

/** Yields the text of `use` with each spelling in the place of the token. */
export function* respelled({ text, node }: TermUse, spellings: Iterable<string>): Generator<string> {
  // The token may have been glued to its neighbour, as in `x"a"`, but that is no reason to add a space.
  for (const spelling of spellings)
    if (isWritable(spelling)) yield text.slice(0, node.from) + spelling + text.slice(node.to);
}

/** Returns one stream for each state of each token that has many texts, and one for all other tokens together. */
export function tokenMutations(corpus: MutationCorpus, random: RandomSource): Iterator<string>[] {
  const { tokens } = corpus.tested.grammar.automaton;
  const [ofPatterns, ofLiterals]: Iterator<string>[][] = [[], []];
  for (const scanner of scannersOf(corpus.tested)) {
    const prefixes = prefixesOf(scanner);
    for (const [token, { kind }] of tokens) {
      const use = corpus.uses.get(token);
      if (!use || kind === "keyword" || kind === "external") continue;
      const endings = endingsOf(scanner, token);
      const [streams, alphabet] = kind === "pattern" ? [ofPatterns, ALPHABET] : [ofLiterals, PUNCTUATION];
      for (const [state, prefix] of prefixes)
        if (endings.has(state))
          streams.push(respelled(use, spellingsAt(scanner, { state, prefix }, endings, alphabet, random)));
    }
  }
  return [...shuffled(ofPatterns, random), inTurns(shuffled(ofLiterals, random))];
}

/** Returns a random character, for mutations that know nothing about the token. */
export const randomCharacter = (random: RandomSource): string => pick(ALPHABET, random);
