// A token that no item and no valid sentence shows is known if just one new token of its kind fits what the file says.

import { unquote } from "../../core/automaton/names.js";
import type { Token } from "../../core/automaton/tables.js";
import { isLiteral } from "../../core/automaton/tokens.js";
import { canBe } from "../file/directives.js";
import type { MessagesFile } from "../file/file.js";
import { wordsOf } from "../file/sentence-text.js";
import { nounFor } from "../../runtime/reading/nouns.js";
import { isQuoted } from "./name-map.js";
import type { OldSentence } from "./recorded-state.js";
import type { Translation } from "./sentence-translator.js";

interface Clue {
  readonly name: string;
  readonly fits: (token: Token) => boolean;
}

/** By name: the text of each such directive. */
function textsOf(file: MessagesFile, wanted: string): Map<string, string> {
  const lines = file.flatMap((line) =>
    line.kind === "directive" ? [wordsOf(line.text).map(({ text }) => text)] : [],
  );
  return new Map(
    lines.flatMap(([directive, name, text = ""]) =>
      directive === wanted ? [[name, unquote(text) ?? ""]] : [],
    ),
  );
}

export function learnByElimination(translation: Translation, sentences: readonly OldSentence[]): void {
  const { names, witnesses } = translation;
  const { automaton, file } = witnesses.analysis;
  const [examples, labels] = [textsOf(file, "@example"), textsOf(file, "@label")];
  const nounOf = (token: Token): string | undefined => nounFor(automaton.tokens.get(token)!.sample ?? "");
  const clues: Clue[] = [
    ...[...examples].map(([name, text]) => ({ name, fits: (token: Token) => canBe(automaton, token, text) })),
    // A label that the comments name too may be that of a rule which has been inlined.
    ...[...labels]
      .filter(([name]) => !names.isMentioned(name) && !examples.has(name))
      .map(([name, text]) => ({ name, fits: (token: Token) => text.endsWith(` ${nounOf(token)}`) })),
    ...sentences.flatMap((old) => {
      const stem = old.only && old.record.items.length ? translation.stemOf(old) : undefined;
      return stem
        ? old.lasts.map((name) => ({ name, fits: (token: Token) => witnesses.for(stem).failsOn(token) }))
        : [];
    }),
  ];

  for (const name of new Set(clues.map((clue) => clue.name))) {
    if (!names.isGone(names.now(name)) && !names.standIns.has(name)) continue;
    const heirs = translation.heirsOf(name).filter((token) => {
      const now = names.grammar.names[token];
      const isOfKind = isQuoted(name) ? isLiteral(automaton.tokens.get(token)) : !isQuoted(now);
      const isSpokenFor = examples.has(now) || labels.has(now);
      return isOfKind && !isSpokenFor && clues.every((clue) => clue.name !== name || clue.fits(token));
    });
    if (heirs.length !== 1) continue;
    names.renamed.set(name, names.grammar.names[heirs[0]]);
    names.standIns.delete(name);
  }
}
