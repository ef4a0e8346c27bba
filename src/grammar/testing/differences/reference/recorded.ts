// Remembers what a reference has said, so that it is asked only once about each text, and no failure goes unreported.

import { groupBy } from "../../../../core/text/groups.js";
import type { Finding } from "../../finding.js";
import type { Reference, ReferenceVerdict } from "../../reference.js";
import { gistOf, shortestFirst } from "../wording.js";

/** Reasons that quote the text may all look different. The rarest are counted with the last group. */
const MAX_FAILURE_GROUPS = 5;

export class RecordedReference implements Reference {
  readonly name: string;
  readonly counts = { valid: 0, invalid: 0, failure: 0 };
  private readonly asked = new Map<string, Promise<ReferenceVerdict>>();
  private readonly verdicts = new Map<string, ReferenceVerdict>();

  constructor(private readonly reference: Reference) {
    this.name = reference.name;
  }

  judge(text: string): Promise<ReferenceVerdict> {
    if (!this.asked.has(text)) this.asked.set(text, this.ask(text));
    return this.asked.get(text)!;
  }

  /** The reference belongs to the caller, which closes it. */
  close(): void {}

  /** Returns the reference's error message for a text that it has refused. */
  saidAbout(text: string): string | undefined {
    const verdict = this.verdicts.get(text);
    return verdict?.kind === "invalid" ? verdict.said : undefined;
  }

  get mostlyFails(): boolean {
    return this.counts.failure > this.counts.valid + this.counts.invalid;
  }

  /** Returns a finding for each reason for which the reference gave no verdict. `file` is where they are placed. */
  failureFindings(file: string): Finding[] {
    const failures = shortestFirst(this.verdicts.keys()).flatMap((text) => {
      const verdict = this.verdicts.get(text)!;
      return verdict.kind === "failure" ? [{ text, reason: verdict.reason }] : [];
    });
    const groups = [...groupBy(failures, ({ reason }) => gistOf(reason)).values()];
    groups.sort((a, b) => b.length - a.length);
    const others = groups.slice(MAX_FAILURE_GROUPS).flat().length;
    // A reference that fails instead of refusing can never show that the grammar accepts too much.
    const isBroken = this.mostlyFails || !this.counts.invalid || !this.counts.valid;
    const summary = `\`${this.name}\` gave no verdict on ${failures.length} of ${this.verdicts.size} texts, so those were not compared.`;
    return groups.slice(0, MAX_FAILURE_GROUPS).map((group, index) => ({
      kind: "reference",
      severity: isBroken ? "problem" : "warning",
      place: { file, line: 1 },
      message: group[0].reason,
      example: group[0].text,
      count: group.length,
      notes: [
        ...(index ? [] : [{ message: summary }]),
        ...(others && index === MAX_FAILURE_GROUPS - 1
          ? [{ message: `Failures for other reasons: ${others}.` }]
          : []),
      ],
    }));
  }

  private async ask(text: string): Promise<ReferenceVerdict> {
    const verdict = await this.reference.judge(text);
    this.verdicts.set(text, verdict);
    this.counts[verdict.kind]++;
    return verdict;
  }
}
