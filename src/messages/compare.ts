import { slotsOf } from "./analysis.js";
import type { Analysis } from "./analysis.js";
import { messageOf } from "./file.js";
import type { Problem } from "./problem.js";

/** What `left` has that `right` lacks or words differently. The lines are those of `left`. */
export function compareMessages(left: Analysis, right: Analysis, rightName: string): Problem[] {
  return left.claims.flatMap((claim): Problem[] => {
    const line = claim.line.number;
    const others = slotsOf(claim)
      .filter((slot) => left.owners.get(slot) === claim)
      .map((slot) => right.owners.get(slot));
    if (others.includes(undefined))
      return [
        {
          kind: "gap",
          line,
          message: `No sentence in ${rightName} reaches this error state. Add this one there.`,
        },
      ];
    const other = others.find((found) => claim.written && messageOf(found!.entry) !== messageOf(claim.entry));
    const message = `This error state has another message at ${rightName}:${other?.line.number}.`;
    return other ? [{ kind: "different", line, message }] : [];
  });
}
