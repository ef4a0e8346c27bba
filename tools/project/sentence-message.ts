// Finds the written message that a reader gets for a sentence (a list of tokens that ends in an error). An ambiguous
// parse can stop in several error states, and only `diagnose`, run on real text, knows which state gives the message.

import type { Step } from "../../src/core/automaton/interpreter.js";
import type { Sentence } from "../../src/core/automaton/sentence.js";
import type { State } from "../../src/core/automaton/tables.js";
import { writeOutSentence, tokenText } from "../../src/messages/error-states/write-out.js";
import { ownerOf } from "../../src/messages/file/analysis.js";
import type { SlotClaim } from "../../src/messages/file/analysis.js";
import type { MistakeLine } from "../../src/messages/file/tags.js";
import { UserError } from "../user-error.js";
import { firstDiagnostic, ownerOfSource } from "../code/attribution.js";
import type { Attributed, TextToParse } from "../code/attribution.js";
import { loadLanguage } from "./language.js";
import type { Language } from "./language.js";
import type { Project } from "./project.js";

export interface SentenceMessage {
  /** The line of the messages file whose message is shown. It is absent if the message is automatic. */
  readonly owner?: SlotClaim;
  /** One sentence from each other entry whose message a text with these tokens could get. */
  readonly others: readonly SlotClaim[];
  /** A known mistake that matches the sentence's example text, so that its message is shown instead. */
  readonly known?: { readonly text: string; readonly mistake: MistakeLine };
  /** The text that decided between several states, if one did, and the state that it got. */
  readonly example?: { readonly text: string; readonly state: State };
}

const languages = new WeakMap<Project, Promise<Language>>();

/** Writes a sentence out as text, unless a token has no known text. `at` is the offset of the last token. */
export function exampleTextOf(
  { grammar, analysis, dialects }: Project,
  sentence: Sentence,
): (TextToParse & { at: number }) | undefined {
  const words = sentence.tokens.map((token) => tokenText(grammar, analysis.examples, token));
  if (words.includes(undefined)) return undefined;
  const text = writeOutSentence(grammar, analysis.examples, sentence);
  return {
    text,
    top: sentence.top.name,
    dialect: dialects?.join(" ") ?? "",
    at: text.length - words.at(-1)!.length,
  };
}

/** Parses the sentence's example text. Returns its diagnostic if the real parser stops at the last token. */
async function tryExample(
  project: Project,
  sentence: Sentence,
): Promise<{ text: string; diagnostic: Attributed } | undefined> {
  const example = exampleTextOf(project, sentence);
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

/** `sentence` fails on its last token, and `steps` are its stacks after the closing reductions. */
export async function messageForSentence(
  project: Project,
  sentence: Sentence,
  steps: readonly Step[],
): Promise<SentenceMessage> {
  const { analysis } = project;
  const ownerIn = (some: readonly Step[]): SlotClaim | undefined =>
    ownerOf(analysis, some, sentence.tokens.at(-1)!);
  const candidates = steps.flatMap((step) => ownerIn([step]) ?? []);
  const isAmbiguous = new Set(steps.map(({ stack }) => stack.state)).size > 1 && candidates.length > 0;
  // The grammar's code runs only if several error states compete, or if a known mistake could match.
  const tried = isAmbiguous || analysis.mistakes.length ? await tryExample(project, sentence) : undefined;
  const chosen = steps.filter(({ stack }) => stack.state === tried?.diagnostic.state);
  const decided = isAmbiguous && chosen.length ? tried : undefined;
  const example = decided && { text: decided.text, state: decided.diagnostic.state };
  const isAutomatic = decided && !decided.diagnostic.written;
  const owner = isAutomatic ? undefined : ownerIn(decided ? chosen : steps);
  const subject = ownerOfSource(analysis, tried?.diagnostic.source);
  const known = subject && "known" in subject ? { text: tried!.text, mistake: subject } : undefined;

  const byEntry = new Map(candidates.map((claim) => [claim.entry, claim]));
  return {
    owner,
    others: [...byEntry.values()].filter(({ entry }) => entry !== owner?.entry),
    known,
    example,
  };
}
