// Reports the texts that the grammar accepts and the reference refuses. These are warnings, because a grammar for an
// editor is often lenient on purpose.

import { placeInGrammar } from "../../finding.js";
import type { Finding, FindingNote } from "../../finding.js";
import type { TestedGrammar } from "../../tested-grammar.js";
import { findCauses, mergeCauses } from "../causes/causes.js";
import type { DifferenceCause } from "../causes/causes.js";
import type { Trait } from "../causes/traits.js";
import { gistOf, leftOverFindings, otherExamples } from "../wording.js";
import type { RecordedReference } from "./recorded.js";

function suspicionOf({ grammar }: TestedGrammar, { kind, term }: Trait): string {
  const name = `\`${grammar.names[term]}\``;
  if (kind === "production") return `This alternative of ${name} may allow too much.`;
  if (kind === "spelling" || kind === "word") return `The token ${name} may match too much.`;
  if (kind === "gap")
    return `The language may not allow what follows ${name} here, or may need other white space.`;
  return `This part of ${name} may allow too much.`;
}

function findingFor(tested: TestedGrammar, reference: RecordedReference, cause: DifferenceCause): Finding {
  const { examples, suspects, isCertain, count } = cause;
  const trait: Trait | undefined = suspects[0]?.trait;
  const quote = (text: string): string => {
    const said = reference.saidAbout(text);
    return said ? `The reference said: ${said}` : "";
  };
  const notes: FindingNote[] = quote(examples[0]) ? [{ message: quote(examples[0]) }] : [];
  if (!isCertain)
    notes.push({
      message: "The reference accepts this in some other texts, so the surrounding text matters too.",
    });
  return {
    kind: "accepted",
    severity: "warning",
    place: placeInGrammar(tested, trait?.range),
    message:
      `The grammar accepts a text that the reference refuses. ${trait ? suspicionOf(tested, trait) : ""}`.trim(),
    example: examples[0],
    count,
    notes: [...notes, ...otherExamples(examples, quote)],
  };
}

/** `maxTests` limits the questions to the reference. */
export async function acceptedFindings(
  tested: TestedGrammar,
  reference: RecordedReference,
  texts: { readonly agreed: readonly string[]; readonly differing: readonly string[] },
  maxTests: number,
): Promise<Finding[]> {
  const { causes, leftOver } = await findCauses(tested, {
    ...texts,
    maxTests,
    async differs(text) {
      const { kind } = await reference.judge(text);
      return kind === "failure" ? null : kind === "invalid";
    },
    reasonFor(text) {
      const said = reference.saidAbout(text);
      return said && gistOf(said);
    },
  });
  const lineOf = ({ suspects }: DifferenceCause): unknown => {
    const trait: Trait | undefined = suspects[0]?.trait;
    return trait?.range ? placeInGrammar(tested, trait.range).line : trait;
  };
  const what = "that the grammar accepts and the reference refuses";
  return [
    ...mergeCauses(causes, lineOf).map((cause) => findingFor(tested, reference, cause)),
    ...leftOverFindings(tested, leftOver, { kind: "accepted", severity: "warning", what }),
  ];
}
