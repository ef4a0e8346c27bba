// Works out the features of inserting or deleting one token. Each `with…` function returns the given cost with more
// features added. `weights.ts` explains each feature.

import { isRoughKeyword, isName, isValue, VALUE_KINDS } from "../reading/rough-scan.js";
import type { RoughToken } from "../reading/rough-scan.js";
import { startsAsWord } from "../../core/text/characters.js";
import { isCloser, isOpener } from "../../core/text/punctuation.js";
import type { Cost } from "./cost.js";
import type { InsertableToken } from "./insertable.js";
import type { Neighbours, ErrorSurroundings } from "./surroundings.js";
import { synonymsOf } from "./similarity.js";
import { categoryInText, isDelimiter } from "./token-categories.js";
import type { TokenCategory } from "./token-categories.js";

/** If at most this many tokens can come next, each of them counts as forced by the grammar, and not as a guess. */
export const MAX_FORCED_CHOICES = 3;

const isNameAtLineStart = (token?: RoughToken): boolean => isName(token) && token!.indentation !== undefined;

/**
 * Adds the cost of guessing `token`. The more tokens could stand there, the less likely it is that this one was meant.
 */
export function withGuessFeatures(cost: Cost, token: InsertableToken): Cost {
  const { text, category, alternatives, placeholderRank = 0, isStandalone } = token;
  const isArbitraryOperator = category === "operator" && alternatives > MAX_FORCED_CHOICES && text !== "+";
  return cost
    .plus("standalone keyword", isStandalone)
    .plus("keyword alternatives", category === "keyword" && !isStandalone && Math.log2(alternatives))
    .plus("less likely choice", placeholderRank)
    .plus("arbitrary operator", isArbitraryOperator);
}

/**
 * Whether a keyword that needs nothing after it would stand before an opening bracket on the same line. That is never
 * a sensible guess. An example is `NULL` before the `(` of `else (a) {`.
 */
export function isStandaloneBeforeBracket(token: InsertableToken, { endsLine, after }: Neighbours): boolean {
  return token.isStandalone && !endsLine && isOpener(after?.text);
}

/**
 * Adds the features that say how well a new token of this category fits its position on the line and its neighbours.
 */
export function withPositionFeatures(cost: Cost, category: TokenCategory, neighbours: Neighbours): Cost {
  const { startsLine, endsLine, before, after, opener } = neighbours;
  const nextOnLine = endsLine ? undefined : after;
  const delimits = isDelimiter(category) || category === "block opener";
  const closes = category.endsWith("closer");
  const joinsValues = category === "separator" || category === "operator";
  const endsStatement = category === "white space" || (category === "terminator" && opener?.text !== "(");
  const makesEmptyBrackets = closes
    ? isOpener(before?.text)
    : category.endsWith("opener") && isCloser(nextOnLine?.text);
  return cost
    .plus(delimits ? "delimiter ends line" : "other token ends line", endsLine && category !== "white space")
    .plus("delimiter starts line", delimits && startsLine && category !== "block closer")
    .plus("terminator inside line", endsStatement && !endsLine && !startsLine)
    .plus("keyword starts line", startsLine && category === "keyword")
    .plus("keyword after keyword", category === "keyword" && !startsLine && isRoughKeyword(before))
    .plus("separator ends line", category === "separator" && endsLine)
    .plus("separator or operator after literal", joinsValues && isValue(before) && !isName(before))
    .plus("empty brackets", makesEmptyBrackets)
    .plus("closer after closer", category === "closer" && isCloser(before?.text))
    .plus("closer before keyword", closes && isRoughKeyword(nextOnLine))
    .plus("closer before opener", closes && isOpener(nextOnLine?.text) && nextOnLine?.text !== "{")
    .plus("equals after first name", category === "equals" && isNameAtLineStart(before))
    .plus("equals before number", category === "equals" && nextOnLine?.kind === VALUE_KINDS.number)
    .plus("delimiter after first name", delimits && isNameAtLineStart(before));
}

/**
 * Whether `operator` ends at `end` with a doubled character, as `!==` does. An operator of only two characters, such as
 * `&&`, does not count: it is more likely a habit from another language than a key that was pressed twice.
 */
const endsInDoubledCharacter = (operator: RoughToken | undefined, end: number): boolean =>
  operator?.to === end && /.(.)\1$/.test(operator.text);

/** Adds the features of deleting the token between `from` and `to`. */
export function withDeletionFeatures(
  surroundings: ErrorSurroundings,
  cost: Cost,
  from: number,
  to: number,
): Cost {
  const text = surroundings.read(from, to);
  const category = categoryInText(surroundings.site, from, text);
  const { startsLine, endsLine, before, after } = surroundings.neighboursOf(from, to);
  const isWord = startsAsWord(text);
  const deletesValue = category === "value";
  const repeatsNeighbour = before?.text === text || after?.text === text;
  // An operator from another language, such as `**`, does not mean the same as its half.
  const isHalfOfOperator = repeatsNeighbour && synonymsOf(text + text).length > 0;
  const isDuplicate =
    (!isWord && endsInDoubledCharacter(surroundings.roughTokenAt(from), to)) ||
    (repeatsNeighbour && !isHalfOfOperator);
  const isBeforeLastName = !endsLine && isName(after) && surroundings.neighboursOf(to, after!.to).endsLine;
  const isValueBeforeAssignment =
    deletesValue && !endsLine && isName(after) && surroundings.roughTokenAt(after!.to)?.text === "=";
  const leavesLoneName = startsLine ? isBeforeLastName : endsLine && isNameAtLineStart(before);
  return cost
    .plus(`extra ${category}`)
    .plus("dropped word", deletesValue || category === "keyword")
    .plus("duplicate token", isDuplicate)
    .plus("less likely choice", isHalfOfOperator)
    .plus(isWord ? "extra word ends line" : "extra punctuation ends line", endsLine && !isOpener(text))
    .plus("extra word starts line", isWord && startsLine && !endsLine)
    .plus("extra word before last name", deletesValue && !startsLine && isBeforeLastName)
    .plus("extra word before assignment", isValueBeforeAssignment)
    .plus(
      "word occurs elsewhere",
      deletesValue && !isDuplicate && surroundings.evidence.occursElsewhere(text),
    )
    .plus("leaves a lone name", leavesLoneName);
}
