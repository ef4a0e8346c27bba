// Says why one token won over another that matches at the same place, and what the author can do about it.

import { startsWithLetter } from "../../../../core/text/characters.js";
import { code, listed } from "../../../conflicts/phrases.js";
import type { Remark } from "../explanation.js";
import type { Subject } from "../subject.js";
import type { Match, TokenChoice } from "./token-choice.js";
import { placeOfToken } from "./token-use.js";

export interface Victory extends Remark {
  readonly by: "keyword" | "order" | "cache" | "precedence" | "length";
  /** How to let the loser win. */
  readonly advice?: string;
  /** Another declaration that has a part in the victory. */
  readonly also?: Remark;
}

/** Two tokens that match at one decision, of which the parser has chosen `winner`. */
interface Duel {
  readonly subject: Subject;
  readonly choice: TokenChoice;
  readonly winner: Match;
  readonly loser: Match;
}

function byKeyword({ subject, choice, winner, loser }: Duel): Victory {
  const { places } = subject;
  const word = subject.quote(choice.decision.pos, winner.end);
  const specializer = places.specializer(winner.token);
  const maker = specializer ? `The external specializer ${code(specializer.name)}` : "`@specialize`";
  const range = subject.tested.source.ofTerm(winner.token);
  const uses = specializer || !range ? [] : places.keywordUses(range);
  const lines = uses.map((use) => `${places.lineOf(use)}`);
  const where =
    lines.length > 1
      ? `in all ${lines.length} uses of this keyword (${new Set(lines).size > 1 ? "lines" : "line"} ${listed(lines)})`
      : "for this keyword";
  const declared = specializer?.range ?? places.specializationOf(winner.token);
  return {
    by: "keyword",
    message: `${maker} makes ${word} a keyword, so it is never read as ${subject.name(loser.token)}.`,
    range,
    advice: `To allow both, use ${code(specializer ? "@external extend" : "@extend")} ${where}. If a text can then be read both ways, prefer the keyword's rule with ${code("[@dynamicPrecedence=1]")}.`,
    also: subject.isOnOtherLine(declared, range)
      ? { message: "The keyword is made here.", range: declared }
      : undefined,
  };
}

/** Names a tokenizer. It is never a local one, because a state that has local tokens has no other tokenizer. */
function describeTokenizer({ places }: Subject, { tokenizer }: Match): string {
  const external = places.tokenizer(tokenizer);
  return code(external ? `@external tokens ${external.name}` : "@tokens");
}

function byOrder({ subject, winner, loser }: Duel): Victory {
  const { places } = subject;
  const [first, second] = [winner, loser].map((match) => describeTokenizer(subject, match));
  const [earlier, later] = [winner, loser].map(({ tokenizer }) => places.tokenizerDeclaration(tokenizer));
  const isExternal = !!places.tokenizer(loser.tokenizer);
  return {
    by: "order",
    message:
      `${subject.name(winner.token)} won because ${first} comes before ${second}. ` +
      "Lezer tries the tokenizers in the order of the grammar, and stops at the first that finds a token.",
    range: isExternal ? later : earlier,
    advice: isExternal
      ? `Move ${second} above ${first}.`
      : `Move ${first} below ${second}, and give it the option \`fallback: true\`, so that it runs if no other token fits.`,
    also: { message: `This is ${isExternal ? first : second}.`, range: isExternal ? earlier : later },
  };
}

/** The loser's tokenizer would give the loser now, but Lezer has used what it gave for another state. */
function byCache(subject: Subject, loser: Match): Victory {
  const { name, range } = subject.places.tokenizer(loser.tokenizer)!;
  return {
    by: "cache",
    message:
      `The external tokenizer ${code(name)} was not called in this state, where it gives ${subject.name(loser.token)}. ` +
      "Lezer reused its result from another state at the same offset.",
    range,
    advice: "A tokenizer that depends on the stack or the context needs the option `contextual: true`.",
  };
}

function byPrecedence({ subject, choice, winner, loser }: Duel): Victory {
  const { places, text } = subject;
  const [name, other] = [winner, loser].map(({ base }) => subject.name(base));
  const ranking = places.tokenRanking(winner.base, loser.base);
  const isDeclared = places.outranks(winner.base, loser.base);
  const length = loser.end > winner.end ? `, although ${other} is longer` : "";
  const word = text.slice(choice.decision.pos, winner.end);
  const splitsWord = loser.end > winner.end && startsWithLetter(word);
  const isWord = splitsWord && subject.isLiteral(winner.base);
  const keyword = `@specialize<${subject.tested.grammar.names[loser.base]}, ${JSON.stringify(word)}>`;
  return {
    by: "precedence",
    message: isDeclared
      ? `${name} won by token precedence over ${other}${length}.`
      : `${name} won by token precedence${length}. No precedence relates it to ${other}, but Lezer joins all precedences into one list.`,
    range: ranking,
    advice: isWord
      ? `Make it a keyword with ${code(keyword)}, which matches only a whole word.`
      : `With ${other} before ${name} in a token precedence, ${other} would win wherever both match.`,
  };
}

/** A token precedence would not help where both tokens can come, because it would only make the other token lose. */
export function adviceToShorten(subject: Subject, winner: Match): string {
  return subject.isLiteral(winner.base)
    ? `To let the parser decide, write ${subject.name(winner.base)} as a sequence of shorter tokens in its rules.`
    : `Change ${subject.name(winner.base)}, so that it does not match this text.`;
}

function byLength({ subject, choice, winner, loser }: Duel): Victory {
  const [won, lost] = [winner, loser].map(({ end }) => subject.quote(choice.decision.pos, end));
  return {
    by: "length",
    message: `${subject.name(winner.token)} won by length: ${won} is longer than ${lost}, which ${subject.name(loser.token)} matches.`,
    range: placeOfToken(subject, choice.decision, winner.base),
    advice: choice.isValid(winner.token) ? adviceToShorten(subject, winner) : undefined,
  };
}

/** Returns why `loser` was not chosen. Returns undefined if none of the known reasons applies. */
export function victoryOver(subject: Subject, choice: TokenChoice, loser: Match): Victory | undefined {
  const { winner } = choice;
  const reused = choice.decision.reused.get(loser.tokenizer);
  const isStale = reused !== undefined && reused !== loser.token && reused !== loser.base;
  if (isStale && subject.places.tokenizer(loser.tokenizer) && choice.hasAsked(loser.tokenizer))
    return byCache(subject, loser);
  if (!winner) return undefined;
  const duel = { subject, choice, winner, loser };
  if (winner.tokenizer < loser.tokenizer) return byOrder(duel);
  if (winner.tokenizer > loser.tokenizer || subject.automaton.fallbacks.includes(winner.token))
    return undefined;
  if (winner.base === loser.base)
    return winner.end === loser.end && winner.token !== winner.base ? byKeyword(duel) : undefined;
  const isRanked = winner.end <= loser.end || subject.places.outranks(winner.base, loser.base);
  return isRanked ? byPrecedence(duel) : byLength(duel);
}
