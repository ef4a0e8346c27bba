// Groups and words the differences between two versions of a grammar. Each finding is placed at the edit that causes
// it.

import { placeInGrammar } from "../../finding.js";
import type { Finding, FindingNote } from "../../finding.js";
import { shrinkValid } from "../../shrink/shrink.js";
import { findCauses, mergeCauses } from "../causes/causes.js";
import { leftOverFindings, otherExamples, shortestFirst } from "../wording.js";
import { SourceEdits } from "./edits.js";
import type { GrammarVersion } from "./edits.js";
import type { VersionJudge, VersionOutcome } from "./judge.js";
import { treesNote } from "./trees.js";
import type { Renaming } from "./trees.js";

/** Both sides are our own parsers, so a test is cheap. */
const MAX_TESTS = 20_000;

interface DifferenceKind extends Pick<Finding, "kind" | "severity"> {
  /** A version that accepts the texts. */
  readonly version: GrammarVersion;
  readonly message: string;
  readonly what: string;
}

const DIFFERENCES: Readonly<Record<"refused" | "tree" | "accepted", DifferenceKind>> = {
  refused: {
    kind: "refused",
    severity: "problem",
    version: "old",
    message: "The grammar now refuses a text that the old version accepts.",
    what: "that only the old version accepts",
  },
  tree: {
    kind: "tree",
    severity: "problem",
    version: "new",
    message: "The grammar now builds another tree than the old version.",
    what: "whose trees differ",
  },
  accepted: {
    kind: "accepted",
    severity: "warning",
    version: "new",
    message: "The grammar now accepts a text that the old version refuses.",
    what: "that only the new version accepts",
  },
};

function bothTrees(judge: VersionJudge, text: string): FindingNote {
  return treesNote(judge.nodesOf("old", text)!, judge.nodesOf("new", text)!);
}

function describeMissingEdit({ all }: SourceEdits, version: GrammarVersion): string {
  const reason = all.length
    ? "No single edit was found to cause this."
    : "No rule was edited, so the cause is probably in the grammar's code.";
  return `${reason} The place above is where the ${version} version matches the text.`;
}

async function findingsOfKind(
  judge: VersionJudge,
  edits: SourceEdits,
  difference: DifferenceKind,
): Promise<Finding[]> {
  const { kind, severity, version, message } = difference;
  const { versions, texts } = judge;
  const agreeing: VersionOutcome[] = kind === "tree" ? ["same"] : ["same", "tree"];
  const { causes, leftOver } = await findCauses(versions[version], {
    agreed: agreeing.flatMap((outcome) => texts[outcome]),
    differing: texts[kind as VersionOutcome],
    maxTests: MAX_TESTS,
    differs(text) {
      const { outcome } = judge.compare(text);
      return outcome === kind || (agreeing.includes(outcome) ? false : null);
    },
  });
  const blamed = causes.map((cause) => {
    const edit = edits.blame(cause.suspects, version, cause.examples[0]);
    const suspected = cause.suspects[0]?.trait.range;
    const place = edit
      ? placeInGrammar(versions.new, edit.ranges.new)
      : placeInGrammar(versions[version], suspected);
    return { ...cause, edit, place };
  });
  const merged = mergeCauses(blamed, ({ place }) => `${place.line} ${place.file}`);
  const findings = merged.map(({ examples, count, edit, place }): Finding => {
    const notes = kind === "tree" ? [bothTrees(judge, examples[0])] : [];
    if (edit)
      notes.push({
        message: "This is the same place in the old version.",
        place: placeInGrammar(versions.old, edit.ranges.old),
      });
    else notes.push({ message: describeMissingEdit(edits, version) });
    return {
      kind,
      severity,
      place,
      message,
      example: examples[0],
      count,
      notes: [...notes, ...otherExamples(examples)],
    };
  });
  return [...findings, ...leftOverFindings(versions.new, leftOver, difference)];
}

async function renamingFinding(
  judge: VersionJudge,
  edits: SourceEdits,
  { oldName, newName, texts }: Renaming & { readonly texts: readonly string[] },
): Promise<Finding> {
  const isRenamed = (text: string): boolean =>
    judge.compare(text).renamings.some((each) => each.oldName === oldName && each.newName === newName);
  const example = await shrinkValid(judge.versions.new, shortestFirst(texts)[0], isRenamed);
  return {
    kind: "tree",
    severity: "problem",
    place: placeInGrammar(judge.versions.new, edits.findName(newName)),
    message: `A node that the old version calls \`${oldName}\` is now called \`${newName}\`.`,
    example,
    count: texts.length,
    notes: [bothTrees(judge, example)],
  };
}

/** Returns the findings for all that `judge` has recorded. */
export async function versionFindings(judge: VersionJudge): Promise<Finding[]> {
  const edits = new SourceEdits(judge.versions);
  const findings: Finding[] = [];
  for (const renaming of judge.renamings.values())
    findings.push(await renamingFinding(judge, edits, renaming));
  findings.sort((a, b) => b.count - a.count);
  for (const difference of Object.values(DIFFERENCES))
    findings.push(...(await findingsOfKind(judge, edits, difference)));
  return findings;
}
