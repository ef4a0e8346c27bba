// Scores a candidate edit by how well its result fits the rest of the text. An edit becomes cheaper if it makes a
// sequence of tokens that is common in this text or in the corpus, or if it makes brackets and indentation agree.

import type { Site } from "../reading/site.js";
import { isName, roughScannerOf } from "../reading/rough-scan.js";
import type { RoughToken } from "../reading/rough-scan.js";
import type { Change } from "../../core/text/change.js";
import { contains, isCloser, isOpener, isTerminator } from "../../core/text/punctuation.js";
import type { Cost } from "./cost.js";
import { corpusModel, tokenKindsOf, CONTEXT_LENGTH, NGramModel } from "./ngram-model.js";
import { INITIAL_INDENTATION, indentationAfter } from "./indentation.js";
import type { IndentationState } from "./indentation.js";

/** The text around an error, split into rough tokens. This is the part of `ErrorSurroundings` that scoring needs. */
export interface ScannedText {
  readonly site: Site;
  /** The offset at which the scan began. */
  readonly scanStart: number;
  readonly roughTokens: readonly RoughToken[];
  /** Entry `i` is the state before rough token `i`. */
  readonly indentationStates: readonly IndentationState[];
  read(from: number, to: number): string;
  /** Returns the index of the first rough token that ends after `offset`. */
  indexAt(offset: number): number;
}

/** The cost stops rising when an edit adds this many misindented lines for each one that the text had. */
const MAX_MISINDENTED_GROWTH = 3;

const affectsBlocks = (char: string): boolean => isOpener(char) || isCloser(char) || isTerminator(char);

/** Lists the pairs of adjacent tokens on a line in which exactly one is a name, such as `self .` and `. append`. */
function namePairsIn(tokens: readonly RoughToken[]): string[] {
  const pairs = [];
  for (let i = 1; i < tokens.length; i++) {
    const isOnSameLine = tokens[i].indentation === undefined;
    if (isOnSameLine && isName(tokens[i - 1]) !== isName(tokens[i]))
      pairs.push(`${tokens[i - 1].text} ${tokens[i].text}`);
  }
  return pairs;
}

export class Evidence {
  readonly #text: ScannedText;
  readonly #nearbyTokens: readonly RoughToken[];
  readonly #nearbyPairs: ReadonlySet<string>;
  readonly #localModel = new NGramModel();

  /** The text's own style is learned from `nearbyTokens`. */
  constructor(text: ScannedText, nearbyTokens: readonly RoughToken[]) {
    this.#text = text;
    this.#nearbyTokens = nearbyTokens;
    this.#nearbyPairs = new Set(namePairsIn(nearbyTokens));
    tokenKindsOf(nearbyTokens).forEach((_, index, kinds) => this.#localModel.learn(kinds, index));
  }

  /** Whether `word` occurs more than once near the error. Such a word is unlikely to be a typo. */
  occursElsewhere(word: string): boolean {
    return this.#nearbyTokens.filter(({ text }) => text === word).length > 1;
  }

  /** Adds to `baseCost` the features that say how well the result of a change fits the text. */
  addTo(baseCost: Cost, { from, to, insert }: Change): Cost {
    // Any text looks more usual once its odd part is inside a string, so the comparison would be unfair.
    if (baseCost.has("escaped quote")) return baseCost;
    const text = this.#text;
    const { roughTokens, site } = text;

    // The rough tokens from index `first` to `end` are scanned again with the change applied. They include the
    // neighbours of the change, which may merge with the new text or move to another line.
    const first = text.indexAt(from - 1);
    const end = text.indexAt(to) + 1;
    const rescanFrom = Math.min(from, roughTokens[first - 1]?.to ?? text.scanStart);
    const rescanTo = roughTokens[end - 1]?.to ?? to;
    const editedText = text.read(rescanFrom, from) + insert + text.read(to, rescanTo);
    const rescanned = roughScannerOf(site.lexicon)(editedText, rescanFrom);

    // The old and the new tokens are compared with the same context on both sides.
    const before = roughTokens.slice(Math.max(0, first - CONTEXT_LENGTH), first);
    const after = roughTokens.slice(end, end + CONTEXT_LENGTH - 1);
    const oldTokens = [...before, ...roughTokens.slice(first, end), ...after];
    const newTokens = [...before, ...rescanned, ...after];

    const oldKinds = tokenKindsOf(oldTokens);
    const newKinds = tokenKindsOf(newTokens);
    const firstScored = tokenKindsOf(before).length;
    const addedSurprise = (model: NGramModel, hasLearnedOldTokens: boolean): number =>
      model.surprise(newKinds, firstScored) - model.surprise(oldKinds, firstScored, hasLearnedOldTokens);
    const corpus = site.lexicon.facts?.habits;

    const oldPairs = namePairsIn(oldTokens);
    const addedKnownPairs = namePairsIn(newTokens).filter(
      (pair) => this.#nearbyPairs.has(pair) && !oldPairs.includes(pair),
    );
    const changesBlocks = contains(text.read(from, to) + insert, affectsBlocks);
    return baseCost
      .plus("unusual in this text", addedSurprise(this.#localModel, true))
      .plus("unusual in the corpus", !!corpus && addedSurprise(corpusModel(corpus), false))
      .plus("token pair occurs elsewhere", addedKnownPairs.length)
      .plus("misindented lines", changesBlocks && this.#misindentedGrowth(first, end, rescanned));
  }

  /**
   * Returns how many times the number of misindented lines doubles if `replacement` takes the place of the rough tokens
   * from `first` to `end`. The result is negative if the number falls. It is based on a ratio, so that indentation
   * counts for less in a text that is badly indented anyway.
   */
  #misindentedGrowth(first: number, end: number, replacement: readonly RoughToken[]): number {
    const { roughTokens, indentationStates: oldStates } = this.#text;
    const lastIndex = oldStates.length - 1;
    let state = replacement.reduce(indentationAfter, oldStates[first] ?? INITIAL_INDENTATION);
    let index = Math.min(end, lastIndex);
    // Once the edited text is in the same block as the old text, the two have the same misindented lines from there on.
    for (; index < lastIndex && (index === end || state.block !== oldStates[index].block); index++)
      state = indentationAfter(state, roughTokens[index]);
    const added = state.misindentedLines - oldStates[index].misindentedLines;
    const growth = added / (1 + oldStates[lastIndex].misindentedLines);
    return Math.log2(1 + Math.min(growth, MAX_MISINDENTED_GROWTH));
  }
}
