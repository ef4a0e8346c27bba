// Finds messages that are false for some text, or that no text gets. This is the entry point of the folder, and
// docs/warnings.md describes it for users.
//
// `claims.ts` reads what a message claims. `witnesses.ts` finds witnesses, which are texts that get the message. The
// other files each check one kind of claim against the witnesses. The interpreter has run every witness, so a warning
// about a claim can be wrong only if we misread the message's English.

import { wholeSurvey } from "../error-states/enumerate.js";
import type { Survey } from "../error-states/enumerate.js";
import { originalOfDuplicate } from "../file/analysis.js";
import type { Analysis, SlotClaim } from "../file/analysis.js";
import type { Entry } from "../file/file.js";
import { groupBy } from "../../core/text/groups.js";
import { WARNING_KINDS } from "../file/problem.js";
import type { Warning } from "../file/problem.js";
import { didYouMean } from "../../core/text/suggest.js";
import { variableWarnings } from "./variable-kinds.js";
import { claimsInMessage } from "./claims.js";
import { ConstructChecker } from "./constructs.js";
import { cureWarnings } from "./cures.js";
import { lineVariableWarnings } from "./line-variables.js";
import { offerWarnings } from "./offers.js";
import { positionWarnings } from "./positions.js";
import { shadowedSentenceWarnings, unreachableMistakeWarnings } from "./shadowed.js";
import { unreachableTermWarnings } from "./unreachable-terms.js";
import { GrammarVocabulary } from "./vocabulary.js";
import { Witnesses } from "./witnesses.js";
import type { WitnessCase } from "./witnesses.js";

/** Matches a comment that silences warnings, such as `# @allow offer after: the reason`. It captures the kinds. */
const ALLOW_COMMENT = /^\s*#\s*@allow\b([^:]*)/;

/** A kind of warning as an `@allow` comment names it. The name may be misspelt. */
interface AllowedKind {
  readonly name: string;
  readonly line: number;
}

function allowedKindsIn({ lines }: Entry): AllowedKind[] {
  return lines.flatMap(({ kind, text, number }) => {
    const match = kind === "comment" ? ALLOW_COMMENT.exec(text) : null;
    const names = match ? match[1].trim().split(/[\s,]+/) : [];
    return names.map((name) => ({ name, line: number }));
  });
}

/** Returns a warning for the first kind on each line that does not exist. */
function unknownKindWarnings(allowed: readonly AllowedKind[]): Warning[] {
  const unknown = allowed.filter(({ name }) => !WARNING_KINDS.some((kind) => kind === name));
  return [...groupBy(unknown, ({ line }) => line).values()].map(([{ name, line }]) => {
    const hint = didYouMean(name, WARNING_KINDS) || ` The kinds are ${WARNING_KINDS.join(", ")}.`;
    return { kind: "allow", line, message: `Write this as "# @allow KIND: your reason".${hint}` };
  });
}

/**
 * Removes the warnings that the entry's `@allow` comments silence, and adds warnings about mistakes in those comments.
 */
function applyAllowComments(entry: Entry, warnings: readonly Warning[]): Warning[] {
  const allowed = allowedKindsIn(entry);
  const remaining = warnings.filter(({ kind }) => !allowed.some(({ name }) => name === kind));
  return [...unknownKindWarnings(allowed), ...remaining];
}

/** Checks the messages of one file. It checks one entry at a time, so that a caller can do other work in between. */
export class MessageChecker {
  private readonly vocabulary: GrammarVocabulary;
  private readonly constructChecker: ConstructChecker;
  /** The witnesses from the chosen top rules and dialects. */
  private readonly witnesses: Witnesses;
  /** The witnesses from all top rules and dialects. A sentence is shadowed only if it is shadowed in all of them. */
  private readonly allWitnesses: Witnesses;
  /** The warnings about all the file's `@mistake` and `@node` lines that are found for the whole file at once. */
  private readonly allMistakeWarnings: Warning[];
  /** Each entry's sentences, without those that duplicate another sentence. */
  private readonly sentencesByEntry: Map<Entry, SlotClaim[]>;

  /** `survey` lists the error states from which texts are tried. It may cover only some top rules and dialects. */
  constructor(
    private readonly analysis: Analysis,
    survey: Survey,
  ) {
    const whole = wholeSurvey(analysis.automaton);
    this.vocabulary = new GrammarVocabulary(analysis);
    this.constructChecker = new ConstructChecker(analysis);
    this.witnesses = new Witnesses(analysis, survey);
    this.allWitnesses = whole === survey ? this.witnesses : new Witnesses(analysis, whole);
    const inUse = analysis.claims.filter((errorSentence) => !originalOfDuplicate(analysis, errorSentence));
    this.sentencesByEntry = groupBy(inUse, ({ entry }) => entry);
    this.allMistakeWarnings = [
      ...cureWarnings(this.vocabulary, analysis.mistakes),
      ...unreachableTermWarnings(analysis),
    ];
  }

  /**
   * Returns a warning for each offer, position or construct in the entry's message that is false in one of the cases.
   * `getCases` is called only if the message has a claim that can be checked.
   */
  falseClaimWarnings(entry: Entry, getCases: () => WitnessCase[]): Warning[] {
    const { offers, positions, constructs } = claimsInMessage(entry);
    return [
      ...offerWarnings(this.vocabulary, offers, getCases),
      ...positionWarnings(this.vocabulary, positions, getCases),
      ...this.constructChecker.warnings(constructs, getCases),
    ];
  }

  /**
   * Returns all warnings for an entry that has a written message, in order of line. `otherWarnings` come from
   * elsewhere, such as the carry-over. They are passed in so that `@allow` comments can silence them too.
   */
  warningsOf(entry: Entry, otherWarnings: readonly Warning[] = []): Warning[] {
    const { analysis, witnesses, allWitnesses } = this;
    const errorSentences = this.sentencesByEntry.get(entry) ?? [];
    const mistakes = analysis.mistakes.filter((mistake) => mistake.entry === entry);
    let cases: WitnessCase[] | undefined;
    const getCases = (): WitnessCase[] => (cases ??= witnesses.casesForClaims(errorSentences));
    const warnings = applyAllowComments(entry, [
      ...this.falseClaimWarnings(entry, getCases),
      ...variableWarnings(witnesses, entry, errorSentences),
      ...lineVariableWarnings(this.vocabulary, witnesses, entry, errorSentences),
      ...shadowedSentenceWarnings(allWitnesses, errorSentences),
      ...unreachableMistakeWarnings(allWitnesses.survey, mistakes),
      ...this.allMistakeWarnings.filter(({ line }) =>
        entry.lines.some(({ kind, number }) => kind === "mistake" && number === line),
      ),
      ...otherWarnings,
    ]);
    // A line with a choice of last tokens, such as `"a" | "b"`, is several sentences. They can all get the same
    // warning.
    const distinct = new Map(warnings.map((warning) => [JSON.stringify(warning), warning]));
    return [...distinct.values()].sort((a, b) => a.line - b.line);
  }
}
