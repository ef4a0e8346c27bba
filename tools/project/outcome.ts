// Which written message a reader gets for a sentence. An ambiguous parse can stop in several error states,
// and only `diagnose`, on real text, knows which of them it speaks for.

import type { Sentence } from "../../src/automaton/sentence.js";
import type { State } from "../../src/automaton/tables.js";
import { spellSentence, tokenText } from "../../src/errors/spell.js";
import { diagnose } from "../../src/index.js";
import type { Diagnostic } from "../../src/index.js";
import { ownerOf } from "../../src/messages/analysis.js";
import type { Claim } from "../../src/messages/analysis.js";
import { UserError } from "../user-error.js";
import { loadLanguage } from "./language.js";
import type { Language } from "./language.js";
import type { Project } from "./project.js";

export interface Outcome {
  /** Absent where the message is automatic. */
  readonly owner?: Claim;
  /** A sentence of each other entry that a text with these tokens could get. */
  readonly others: readonly Claim[];
  /** The text that decided between several states, if one did, and the state that it got. */
  readonly example?: { readonly text: string; readonly state: State };
}

const languages = new WeakMap<Project, Promise<Language>>();

/** The diagnostic for the sentence's own text, if it has one and the real parser stops at its last token. */
async function tryExample(
  project: Project,
  sentence: Sentence,
): Promise<{ text: string; diagnostic: Diagnostic } | undefined> {
  const { grammar, analysis } = project;
  const words = sentence.tokens.map((token) => tokenText(grammar, analysis.examples, token));
  if (words.includes(undefined)) return undefined;
  const text = spellSentence(grammar, analysis.examples, sentence);
  try {
    if (!languages.has(project))
      languages.set(
        project,
        loadLanguage(project, () => {}),
      );
    const { parser, messages } = await languages.get(project)!;
    const options = { messages, maxErrors: 1 };
    const [diagnostic] = diagnose(parser.configure({ top: sentence.top.name }), text, options).diagnostics;
    return diagnostic?.from === text.length - words.at(-1)!.length ? { text, diagnostic } : undefined;
  } catch (error) {
    // The tables still have an answer when the grammar's code is missing or fails.
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

/** For a sentence that fails on its last token, in `states`. The grammar's code runs only if there is a choice. */
export async function outcomeOf(
  project: Project,
  sentence: Sentence,
  states: readonly State[],
): Promise<Outcome> {
  const ownerIn = (some: readonly State[]): Claim | undefined =>
    ownerOf(project.analysis, some, sentence.tokens.at(-1)!);
  const candidates = states.flatMap((state) => ownerIn([state]) ?? []);
  const tried = states.length > 1 && candidates.length ? await tryExample(project, sentence) : undefined;
  const decided = tried && states.includes(tried.diagnostic.state) ? tried : undefined;
  const example = decided && { text: decided.text, state: decided.diagnostic.state };
  const isAutomatic = decided && !decided.diagnostic.written;
  const owner = isAutomatic ? undefined : ownerIn(example ? [example.state] : states);

  const byEntry = new Map(candidates.map((claim) => [claim.entry, claim]));
  return { owner, others: [...byEntry.values()].filter(({ entry }) => entry !== owner?.entry), example };
}
