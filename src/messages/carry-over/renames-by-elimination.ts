// Learns the renames of tokens that the earlier steps of the carry-over cannot see. Those steps look at the tokens
// before the error in each sentence, and at the items that its `##` comments record.
//
// The messages file may hold other clues about a token: an `@example`, a `@label`, or a use as the bad token of an
// `@only` sentence. If exactly one new token fits all the clues, it is taken for the renamed token.

import { unquote } from "../../core/automaton/names.js";
import type { Token } from "../../core/automaton/tables.js";
import { isLiteral } from "../../core/automaton/tokens.js";
import { groupBy } from "../../core/text/groups.js";
import { nounForText } from "../../runtime/reading/nouns.js";
import { tokenCanMatch } from "../file/directives.js";
import type { MessagesFile } from "../file/file.js";
import { wordsOf } from "../file/sentence-text.js";
import { isQuotedName } from "./name-map.js";
import { hasRecordedItems } from "./old-sentences.js";
import type { OldSentence } from "./old-sentences.js";
import type { SentenceTranslator } from "./sentence-translator.js";

/** Something that the messages file says about an old token, as a test that the renamed token must pass. */
interface TokenClue {
  readonly oldName: string;
  readonly fits: (token: Token) => boolean;
}

/** Reads all `@example` or all `@label` directives, as a map from the name to the text. */
function directiveTexts(file: MessagesFile, wanted: "@example" | "@label"): Map<string, string> {
  const texts = new Map<string, string>();
  for (const line of file) {
    if (line.kind !== "directive") continue;
    const [directive, name, quoted = ""] = wordsOf(line.text).map(({ text }) => text);
    if (directive === wanted) texts.set(name, unquote(quoted) ?? "");
  }
  return texts;
}

/**
 * An `@only` sentence has a stem (its valid tokens), and then one or more bad tokens joined by `|`, which are its
 * `lastTokens`. The clue is that each bad token must still be an error after the stem, under its new name.
 */
function cluesFromSentence(translator: SentenceTranslator, old: OldSentence): TokenClue[] {
  const stem = old.isOnly && hasRecordedItems(old) ? translator.translateStem(old) : undefined;
  if (!stem) return [];
  return old.lastTokens.map((oldName) => ({
    oldName,
    fits: (token) => translator.witnesses.for(stem).failsOn(token),
  }));
}

/** Adds renames to the translator's name map. */
export function learnRenamesByElimination(
  translator: SentenceTranslator,
  sentences: readonly OldSentence[],
): void {
  const { nameMap, witnesses } = translator;
  const { automaton, file } = witnesses.analysis;
  const examples = directiveTexts(file, "@example");
  const labels = directiveTexts(file, "@label");

  const fromExamples = [...examples].map(([oldName, text]): TokenClue => ({
    oldName,
    fits: (token) => tokenCanMatch(automaton, token, text),
  }));
  // The label "a number" fits a token whose sample text looks like a number.
  const nounOf = (token: Token): string | undefined => nounForText(automaton.tokens.get(token)!.sample ?? "");
  // A `@label` can also belong to a rule, and the name of a rule disappears without a rename if the rule is inlined. A
  // name that the sentences or comments mention may be such a rule, so its label is not used as a clue.
  const fromLabels = [...labels]
    .filter(([oldName]) => !nameMap.isMentioned(oldName) && !examples.has(oldName))
    .map(([oldName, label]): TokenClue => ({
      oldName,
      fits: (token) => label.endsWith(` ${nounOf(token)}`),
    }));
  const fromSentences = sentences.flatMap((old) => cluesFromSentence(translator, old));

  const cluesByName = groupBy([...fromExamples, ...fromLabels, ...fromSentences], ({ oldName }) => oldName);
  for (const [oldName, clues] of cluesByName) {
    if (!nameMap.needsNewName(oldName)) continue;
    const candidates = translator.possibleReplacements(oldName).filter((token) => {
      const newName = nameMap.grammar.names[token];
      const isSameKind = isQuotedName(oldName)
        ? isLiteral(automaton.tokens.get(token))
        : !isQuotedName(newName);
      const hasOwnDirective = examples.has(newName) || labels.has(newName);
      return isSameKind && !hasOwnDirective && clues.every((clue) => clue.fits(token));
    });
    // The rename is certain because no other token fits. It replaces any earlier guess among equally good tokens.
    if (candidates.length === 1) nameMap.addCertainRename(oldName, nameMap.grammar.names[candidates[0]]);
  }
}
