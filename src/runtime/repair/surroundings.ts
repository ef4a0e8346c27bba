// The text around one error, prepared once for all the code that proposes and scores candidate edits.
//
// The parser cannot read past the error, so the text is split into rough tokens: words, strings and punctuation that a
// regular expression finds without a parse. The "blamed" token is the token at which the parser failed.

import { skipsAt } from "../../core/automaton/interpreter.js";
import { openBrackets } from "../reading/brackets.js";
import { lexemeAt } from "../reading/lexeme.js";
import type { Lexeme } from "../reading/lexeme.js";
import type { Site } from "../reading/site.js";
import { isRoughKeyword, roughScannerOf } from "../reading/rough-scan.js";
import type { RoughToken } from "../reading/rough-scan.js";
import { hasLineBreak } from "../../core/text/characters.js";
import type { Change } from "../../core/text/change.js";
import { contains, isCloser, isQuote } from "../../core/text/punctuation.js";
import { lastWhere } from "../../core/text/sorted.js";
import type { Cost } from "./cost.js";
import { Evidence } from "./evidence.js";
import type { ScannedText } from "./evidence.js";
import { INITIAL_INDENTATION, indentationAfter } from "./indentation.js";
import type { IndentationState } from "./indentation.js";
import { MARGINS } from "./weights.js";

/** How many characters are scanned around the error. Only a wrong bracket is looked for up to `maxBefore` back. */
export const SCAN = { before: 3000, after: 1500, maxBefore: 200_000 };
/** How many rough tokens after the error are used to check whether an edit fits the indentation. */
const INDENTATION_LOOKAHEAD = 100;
/** The length of `nextLexemes`: the blamed token and the three after it. */
const NEXT_LEXEMES = 4;

function lexemesFromError({ reading: { text }, lexicon, found }: Site): Lexeme[] {
  const lexemes = [found];
  while (lexemes.length < NEXT_LEXEMES) {
    const { to } = lexemes.at(-1)!;
    const rest = text.chunk(to);
    const whiteSpaceLength = rest.length - rest.trimStart().length;
    lexemes.push(lexemeAt(lexicon, text, to + whiteSpaceLength));
  }
  return lexemes;
}

/** Returns the earliest offset at which the mistake may lie. The parser can notice a wrong bracket very late. */
function earliestPossibleCause({ reading: { text }, lexicon, found, closed, previousEnd }: Site): number {
  const [openBracket] = openBrackets(lexicon.automaton, text, closed[0], previousEnd);
  const isAtEndOfText = !found.text;
  if (openBracket && isAtEndOfText) return openBracket.from;
  if (openBracket || !isCloser(found.text)) return found.from;
  // A closing bracket has no opening bracket. It is taken to end what began on the last line that is not indented.
  const before = text.read(found.from - SCAN.maxBefore, found.from);
  const lastUnindentedLine = [...before.matchAll(/\n\w/g)].at(-1);
  return found.from - before.length + (lastUnindentedLine?.index ?? 0);
}

/** Finds a token boundary to start the scan at. It is not inside a string or a comment, unless that is very long. */
function findScanStart(site: Site): number {
  const { reading, lexicon, found } = site;
  let snapshot = reading.snapshotAt(earliestPossibleCause(site) - SCAN.before);
  for (;;) {
    const [stack] = snapshot.stacks();
    const earlier = reading.snapshotAt(stack.start - 1);
    const isFirstSnapshot = earlier.pos >= snapshot.pos;
    if (isFirstSnapshot || skipsAt(lexicon.automaton, stack))
      return Math.max(snapshot.pos, found.from - SCAN.maxBefore);
    snapshot = earlier;
  }
}

/** What stands around a range of the text. Comments are ignored. */
export interface Neighbours {
  /** The rough tokens just before and just after the range. They may be on other lines. */
  readonly before?: RoughToken;
  readonly after?: RoughToken;
  /** Whether the range is the first thing on its line. */
  readonly startsLine: boolean;
  /** Whether the range is the last thing on its line. */
  readonly endsLine: boolean;
  /** The innermost bracket that is open at the start of the range. */
  readonly opener?: RoughToken;
}

export class ErrorSurroundings implements ScannedText {
  readonly scanStart: number;
  readonly roughTokens: readonly RoughToken[];
  /** The index of the blamed token in `roughTokens`. */
  readonly blamedIndex: number;
  /** Entry `i` is the state before rough token `i`. The list ends `INDENTATION_LOOKAHEAD` tokens after the error. */
  readonly indentationStates: IndentationState[] = [INITIAL_INDENTATION];
  /** The blamed token and the next few tokens, as the grammar's token tables read them without a parse. */
  readonly nextLexemes: readonly Lexeme[];
  readonly evidence: Evidence;
  /** How much cheaper the edit of a bracket may become by fixing misindented lines. It is 0 if there are none. */
  readonly maxBracketGain: number;
  #writesCapitals?: boolean;

  constructor(
    readonly site: Site,
    /** The share of the usual search effort that this error gets, up to 1. */
    readonly budgetShare = 1,
  ) {
    const { lexicon, found } = site;
    this.scanStart = findScanStart(site);
    this.nextLexemes = lexemesFromError(site);
    const scannedText = this.read(this.scanStart, found.from + SCAN.after);
    this.roughTokens = roughScannerOf(lexicon)(scannedText, this.scanStart);
    this.blamedIndex = this.indexAt(found.from);
    for (const token of this.roughTokens.slice(0, this.blamedIndex + INDENTATION_LOOKAHEAD))
      this.indentationStates.push(indentationAfter(this.indentationStates.at(-1)!, token));
    const nearbyTokens = this.roughTokens.slice(
      this.indexAt(found.from - SCAN.before * budgetShare),
      this.indexAt(found.from + SCAN.after * budgetShare),
    );
    this.evidence = new Evidence(this, nearbyTokens);
    this.maxBracketGain = this.indentationStates.at(-1)!.misindentedLines ? MARGINS.hope : 0;
  }

  read(from: number, to: number): string {
    return this.site.reading.text.read(from, to);
  }

  /** Returns the index of the first rough token that ends after `offset`. */
  indexAt(offset: number): number {
    return lastWhere(this.roughTokens, ({ to }) => to <= offset) + 1;
  }

  /** Returns the rough token that contains `offset`, or else the next one. */
  roughTokenAt(offset: number): RoughToken | undefined {
    return this.roughTokens[this.indexAt(offset)];
  }

  /** Whether `word` is a keyword of the language. */
  isKeyword(word: string): boolean {
    return isRoughKeyword(roughScannerOf(this.site.lexicon)(word, 0)[0]);
  }

  /** Writes the keywords that a change inserts in capitals, if the language allows that and the writer does so. */
  inWritersCase(change: Change): Change {
    this.#writesCapitals ??=
      this.roughTokens.some(isRoughKeyword) &&
      this.roughTokens.every((token) => !isRoughKeyword(token) || !/\p{Ll}/u.test(token.text));
    if (!this.#writesCapitals || contains(change.insert, isQuote)) return change;
    const inCase = (word: string): string =>
      this.isKeyword(word) && this.isKeyword(word.toUpperCase()) ? word.toUpperCase() : word;
    return { ...change, insert: change.insert.replace(/\w+/g, inCase) };
  }

  /** Returns the innermost bracket that is open at `offset`. */
  openerAt(offset: number): RoughToken | undefined {
    return this.indentationStates[this.indexAt(offset)]?.block.opener;
  }

  neighboursOf(from: number, to: number): Neighbours {
    const before = this.roughTokens[this.indexAt(from) - 1];
    const after = this.roughTokenAt(to);
    return {
      before,
      after,
      startsLine: !before || hasLineBreak(this.read(before.to, from)),
      endsLine: !after || hasLineBreak(this.read(to, after.from)),
      opener: this.openerAt(from),
    };
  }

  /** Adds to `cost` the features that say how far before the error an edit at `offset` is. */
  withDistance(cost: Cost, offset: number): Cost {
    const tokensBack = this.blamedIndex - this.indexAt(offset);
    if (tokensBack <= 0) return cost;
    return cost
      .plus("before the error")
      .plus("distance from the error", Math.log2(1 + tokensBack))
      .plus("text ends early", !this.site.found.text);
  }
}
