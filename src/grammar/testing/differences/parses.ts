// Parses of made-up texts. Such a text may make the grammar's code throw, or a parse never end. The comparison reports
// that once, with `Crashes`. All other parses treat the text as one that they cannot use.

import { groupBy } from "../../../core/text/groups.js";
import { catchUserError, UserError } from "../../../core/text/user-error.js";
import { placeInGrammar } from "../finding.js";
import type { Finding } from "../finding.js";
import { shrinkText } from "../shrink/shrink-text.js";
import { accepts } from "../tested-grammar.js";
import type { TestedGrammar } from "../tested-grammar.js";
import { gistOf, shortestFirst } from "./wording.js";

export const surelyAccepts = ({ parser }: TestedGrammar, text: string): boolean =>
  catchUserError(() => accepts(parser, text)) === true;

/** Errors whose messages quote the text may all look different. Further groups would say nothing new. */
const MAX_CRASH_GROUPS = 5;

/** Collects the texts on which the tested grammar's parse throws. */
export class Crashes {
  private readonly all: { text: string; gist: string }[] = [];

  constructor(private readonly tested: TestedGrammar) {}

  add(text: string, error: UserError): void {
    this.all.push({ text, gist: gistOf(error.message) });
  }

  /** Adds the text on which the sampler's own parse threw, if there is one. */
  addFrom(crash: { readonly text: string } | null): void {
    const error = crash && this.errorOf(crash.text);
    if (error && !this.all.some(({ text }) => text === crash.text)) this.add(crash.text, error);
  }

  private errorOf(text: string): UserError | undefined {
    const result = catchUserError(() => accepts(this.tested.parser, text));
    return result instanceof UserError ? result : undefined;
  }

  async findings(): Promise<Finding[]> {
    const groups = [...groupBy(this.all, ({ gist }) => gist)].sort(([, a], [, b]) => b.length - a.length);
    const others = groups.slice(MAX_CRASH_GROUPS).flatMap(([, crashes]) => crashes).length;
    const findings: Finding[] = [];
    for (const [gist, crashes] of groups.slice(0, MAX_CRASH_GROUPS)) {
      const [text] = shortestFirst(crashes.map(({ text }) => text));
      const example = await shrinkText(text, (each) => gistOf(this.errorOf(each)?.message ?? "") === gist);
      const isLast = findings.length === MAX_CRASH_GROUPS - 1;
      findings.push({
        kind: "crash",
        severity: "problem",
        place: placeInGrammar(this.tested),
        message: `The parser fails on a generated text: ${this.errorOf(example)?.message ?? gist}`,
        example,
        count: crashes.length,
        notes: isLast && others ? [{ message: `Further texts that fail with other errors: ${others}.` }] : [],
      });
    }
    return findings;
  }
}
