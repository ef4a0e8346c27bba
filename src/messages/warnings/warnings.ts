// Finds messages that are false for some text, or that no text gets. Every warning rests on a text that the
// interpreter has run, so only the reading of the message's words can be wrong.

import { wholeSurvey } from "../error-states/enumerate.js";
import type { Survey } from "../error-states/enumerate.js";
import { rivalOf } from "../file/analysis.js";
import type { Analysis, Claim } from "../file/analysis.js";
import type { Entry } from "../file/file.js";
import { groupBy } from "../../core/text/groups.js";
import { WARNING_KINDS } from "../file/problem.js";
import type { Warning } from "../file/problem.js";
import { didYouMean } from "../../core/text/suggest.js";
import { cellWarnings } from "./cells.js";
import { Constructs } from "./constructs.js";
import { cureWarnings } from "./cures.js";
import { offerWarnings } from "./offers.js";
import { positionWarnings } from "./positions.js";
import { placeWarnings, shadowWarnings } from "./shadowed.js";
import { statementsOf } from "./claims.js";
import { Vocabulary } from "./vocabulary.js";
import { Witnesses } from "./witnesses.js";
import type { Case } from "./witnesses.js";

/** `# @allow offer after: the reason`. */
const ALLOW = /^\s*#\s*@allow\b([^:]*)/;

/** Less those that the entry's comments allow. */
function unlessAllowed({ lines }: Entry, warnings: readonly Warning[]): Warning[] {
  const allowed = lines.flatMap(({ kind, text, number }) => {
    const names =
      kind === "comment"
        ? ALLOW.exec(text)?.[1]
            .trim()
            .split(/[\s,]+/)
        : undefined;
    return names?.map((name) => ({ name, line: number })) ?? [];
  });
  const misspelt = allowed.flatMap(({ name, line }): Warning[] => {
    const cure = didYouMean(name, WARNING_KINDS) || ` The kinds are ${WARNING_KINDS.join(", ")}.`;
    const message = `Write this as "# @allow KIND: your reason".${cure}`;
    return WARNING_KINDS.some((kind) => kind === name) ? [] : [{ kind: "allow", line, message }];
  });
  const firstOfLine = new Map(misspelt.toReversed().map((warning) => [warning.line, warning]));
  return [
    ...firstOfLine.values(),
    ...warnings.filter(({ kind }) => !allowed.some(({ name }) => name === kind)),
  ];
}

/** Judges one entry at a time, so that a caller can do other work in between. */
export class Judge {
  private readonly vocabulary: Vocabulary;
  private readonly constructs: Constructs;
  private readonly witnesses: Witnesses;
  private readonly everywhere: Witnesses;
  private readonly cures: Warning[];
  private readonly claims: Map<Entry, Claim[]>;

  /** `survey` gives the texts, which may be those of only some top rules and dialects. */
  constructor(
    private readonly analysis: Analysis,
    survey: Survey,
  ) {
    const whole = wholeSurvey(analysis.automaton);
    this.vocabulary = new Vocabulary(analysis);
    this.constructs = new Constructs(analysis);
    this.witnesses = new Witnesses(analysis, survey);
    this.everywhere = whole === survey ? this.witnesses : new Witnesses(analysis, whole);
    const inUse = analysis.claims.filter((claim) => !rivalOf(analysis, claim));
    this.claims = groupBy(inUse, ({ entry }) => entry);
    this.cures = cureWarnings(this.vocabulary, analysis.mistakes);
  }

  /** Where the offers, positions and constructs of the entry's message are false for one of `cases`. */
  falseStatementsOf(entry: Entry, cases: () => Case[]): Warning[] {
    const { vocabulary } = this;
    const { offers, positions, mentions } = statementsOf(entry);
    return [
      ...offerWarnings(vocabulary, offers, cases),
      ...positionWarnings(vocabulary, positions, cases),
      ...this.constructs.warnings(mentions, cases),
    ];
  }

  /** For a written entry. `others` are warnings of another source, which its comments can allow too. */
  warningsOf(entry: Entry, others: readonly Warning[] = []): Warning[] {
    const { analysis, witnesses, everywhere } = this;
    const claims = this.claims.get(entry) ?? [];
    const mistakes = analysis.mistakes.filter((mistake) => mistake.entry === entry);
    let known: Case[] | undefined;
    const cases = (): Case[] => (known ??= witnesses.casesForWords(claims));
    const all = unlessAllowed(entry, [
      ...this.falseStatementsOf(entry, cases),
      ...cellWarnings(witnesses, entry, claims),
      ...shadowWarnings(everywhere, claims),
      ...placeWarnings(everywhere.survey, mistakes),
      ...this.cures.filter(({ line }) => mistakes.some((mistake) => mistake.line.number === line)),
      ...others,
    ]);
    // The last tokens of one line would each say the same.
    return [...new Map(all.map((warning) => [JSON.stringify(warning), warning])).values()].sort(
      (a, b) => a.line - b.line,
    );
  }
}
