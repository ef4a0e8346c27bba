// Which written message a reader gets for a sentence. An ambiguous parse can stop in several error states,
// and only `diagnose`, on real text, knows which of them it speaks for.

import type { Step } from "../../src/core/automaton/interpreter.js";
import type { Sentence } from "../../src/core/automaton/sentence.js";
import type { State } from "../../src/core/automaton/tables.js";
import { spellSentence, tokenText } from "../../src/messages/error-states/spell.js";
import { ownerOf } from "../../src/messages/file/analysis.js";
import type { Claim } from "../../src/messages/file/analysis.js";
import type { Mistake } from "../../src/messages/file/heads.js";
import { UserError } from "../user-error.js";
import { firstDiagnostic, subjectOf } from "../code/attribution.js";
import type { Attributed, TextToParse } from "../code/attribution.js";
import { loadLanguage } from "./language.js";
import type { Language } from "./language.js";
import type { Project } from "./project.js";

export interface Outcome {
  /** Absent where the message is automatic. */
  readonly owner?: Claim;
  /** A sentence of each other entry that a text with these tokens could get. */
  readonly others: readonly Claim[];
  /** A known mistake whose message the sentence's own text gets instead. */
  readonly known?: { readonly text: string; readonly mistake: Mistake };
  /** The text that decided between several states, if one did, and the state that it got. */
  readonly example?: { readonly text: string; readonly state: State };
}

const languages = new WeakMap<Project, Promise<Language>>();

/** Nothing if one of the tokens has no known text. `at` is where the last one starts. */
export function exampleOf(
  { grammar, analysis, dialects }: Project,
  sentence: Sentence,
): (TextToParse & { at: number }) | undefined {
  const words = sentence.tokens.map((token) => tokenText(grammar, analysis.examples, token));
  if (words.includes(undefined)) return undefined;
  const text = spellSentence(grammar, analysis.examples, sentence);
  return {
    text,
    top: sentence.top.name,
    dialect: dialects?.join(" ") ?? "",
    at: text.length - words.at(-1)!.length,
  };
}

/** The diagnostic for the sentence's own text, if it has one and the real parser stops at its last token. */
async function tryExample(
  project: Project,
  sentence: Sentence,
): Promise<{ text: string; diagnostic: Attributed } | undefined> {
  const example = exampleOf(project, sentence);
  if (!example) return undefined;
  try {
    if (!languages.has(project))
      languages.set(
        project,
        loadLanguage(project, () => {}),
      );
    const { base, messages } = await languages.get(project)!;
    const diagnostic = firstDiagnostic(base, messages)(example);
    return diagnostic?.from === example.at ? { text: example.text, diagnostic } : undefined;
  } catch (error) {
    // The tables still have an answer when the grammar's code is missing or fails.
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

/** For a sentence that fails on its last token, with the closed stacks `steps`. The grammar's code runs only if there is a choice. */
export async function outcomeOf(
  project: Project,
  sentence: Sentence,
  steps: readonly Step[],
): Promise<Outcome> {
  const { analysis } = project;
  const ownerIn = (some: readonly Step[]): Claim | undefined =>
    ownerOf(analysis, some, sentence.tokens.at(-1)!);
  const candidates = steps.flatMap((step) => ownerIn([step]) ?? []);
  const isOpen = new Set(steps.map(({ stack }) => stack.state)).size > 1 && candidates.length > 0;
  const tried = isOpen || analysis.mistakes.length ? await tryExample(project, sentence) : undefined;
  const chosen = steps.filter(({ stack }) => stack.state === tried?.diagnostic.state);
  const decided = isOpen && chosen.length ? tried : undefined;
  const example = decided && { text: decided.text, state: decided.diagnostic.state };
  const isAutomatic = decided && !decided.diagnostic.written;
  const owner = isAutomatic ? undefined : ownerIn(decided ? chosen : steps);
  const subject = subjectOf(analysis, tried?.diagnostic.source);
  const known = subject && "known" in subject ? { text: tried!.text, mistake: subject } : undefined;

  const byEntry = new Map(candidates.map((claim) => [claim.entry, claim]));
  return {
    owner,
    others: [...byEntry.values()].filter(({ entry }) => entry !== owner?.entry),
    known,
    example,
  };
}
