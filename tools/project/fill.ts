// The work of `update-errors --fill`. It replaces each placeholder with the message that the page suggests for the same
// entry (see starting-point.ts), and marks the entry for review.

import type { State } from "../../src/core/automaton/tables.js";
import { writeOutSentence } from "../../src/messages/error-states/write-out.js";
import { originalOfDuplicate } from "../../src/messages/file/analysis.js";
import type { SlotClaim } from "../../src/messages/file/analysis.js";
import { mapEntries } from "../../src/messages/file/blocks.js";
import { entriesOf, isSubject, messageLines, messageOf, PLACEHOLDER } from "../../src/messages/file/file.js";
import type { Entry, MessagesFile } from "../../src/messages/file/file.js";
import { FILLED, withReview } from "../../src/messages/file/review.js";
import { commentRegenerator } from "../../src/messages/file/update.js";
import { minimumStackDepths } from "../../src/messages/file/variables.js";
import { groupBy } from "../../src/core/text/groups.js";
import type { TextToParse } from "../code/attribution.js";
import { wordsAtExample } from "../code/example-words.js";
import { examplesOf, loadLanguage } from "./language.js";
import type { Language } from "./language.js";
import type { Project } from "./project.js";
import { generalMessage, templateFrom, withoutFalseClaims } from "./starting-point.js";

export interface FilledFile {
  readonly file: MessagesFile;
  /** The number of entries that have got a message. */
  readonly filledCount: number;
}

/** Whether an entry is for something other than an error state, such as a known mistake. */
const isForAnyState = ({ lines }: Entry): boolean =>
  lines.some((line) => isSubject(line) && line.kind !== "sentence");

function withMessage({ automaton }: Project, { lines }: Entry, message: string): Entry {
  const tops = automaton.tops.map(({ name }) => name);
  return {
    kind: "entry",
    lines: lines.flatMap((line) => (line.kind === "message" ? messageLines(message, tops) : line)),
  };
}

/**
 * Returns the entries that can be filled. An entry is left alone if the author has written words beside the
 * placeholder, or if no text would get its message. It is also left alone if it shares a slot with a written message
 * and would take that slot over, as the earlier of two duplicate sentences does.
 */
function entriesToFill(project: Project): Entry[] {
  const { analysis, file } = project;
  const inUse = new Set(
    analysis.claims.filter((claim) => !originalOfDuplicate(analysis, claim)).map(({ entry }) => entry),
  );
  const candidates = new Set(
    entriesOf(file).filter(
      (entry) => messageOf(entry) === PLACEHOLDER && (inUse.has(entry) || isForAnyState(entry)),
    ),
  );
  const message = generalMessage(project);
  const { owners } = project.withFile(
    mapEntries(file, (entry) => [candidates.has(entry) ? withMessage(project, entry, message) : entry]),
  ).analysis;
  const takingOver = new Set(
    [...analysis.owners].flatMap(([slot, { written }]) => (written ? owners.get(slot)!.line : [])),
  );
  return [...candidates].filter(({ lines }) => !lines.some((line) => takingOver.has(line)));
}

/** Returns a function that suggests a message for a sentence. Finding the examples for it can take a while. */
function suggester(
  project: Project,
  language: Language,
  onProgress: (found: number) => void,
): (claim: SlotClaim) => string {
  const { grammar, analysis, dialects } = project;
  const examples = examplesOf(project, language, onProgress);
  const depths = minimumStackDepths(project.automaton);

  const suggestionFrom = (claim: SlotClaim, state: State, text: TextToParse): string | null => {
    const parser = language.base.configure({ top: text.top, dialect: text.dialect });
    const words = wordsAtExample(parser, language.messages, text, { state, depth: depths.get(state) ?? 0 });
    const template = words && templateFrom(words.automatic, words);
    return words && withoutFalseClaims(project, claim.sentence, { template, offers: words.offers });
  };
  return (claim) => {
    const { sentence, closed } = claim;
    for (const state of closed.keys()) {
      const general = examples.get(state);
      // The state's example may be in another place than the one that an `@in` names.
      const own = sentence.place && {
        text: writeOutSentence(grammar, analysis.examples, sentence),
        top: sentence.top.name,
        dialect: general?.dialect ?? dialects?.join(" ") ?? "",
      };
      for (const text of [own, general]) {
        const suggestion = text && suggestionFrom(claim, state, text);
        if (suggestion) return suggestion;
      }
    }
    return generalMessage(project);
  };
}

/** Fills the placeholders of a file that is up to date with its grammar. If there are none, no code is loaded. */
export async function fillPlaceholders(
  project: Project,
  onProgress: (step: string) => void = () => {},
): Promise<FilledFile> {
  const entries = entriesToFill(project);
  if (!entries.length) return { file: project.file, filledCount: 0 };
  // The command reports the file's problems itself, with the line numbers of the saved file.
  const language = await loadLanguage(project.withEntries([]), () => {});
  const suggest = suggester(project, language, (found) =>
    onProgress(`${found} of ${project.errorStates.length} examples`),
  );
  const claimsByEntry = groupBy(project.analysis.claims, ({ entry }) => entry);
  const messageFor = (entry: Entry): string => {
    if (isForAnyState(entry)) return generalMessage(project, "unexpected");
    const [first, ...others] = new Set(claimsByEntry.get(entry)!.map(suggest));
    return others.length ? generalMessage(project) : first;
  };
  // An update may leave an old `## Can come` comment beside a placeholder. Beside a message, that comment would say
  // that the grammar has changed since the message was written.
  const withNewComments = commentRegenerator(project.analysis, { survey: project.survey });
  const filled = new Map(
    entries.map((entry, i) => {
      onProgress(`${i} of ${entries.length} messages`);
      return [entry, withReview(withMessage(project, withNewComments(entry), messageFor(entry)), FILLED)];
    }),
  );
  return {
    file: mapEntries(project.file, (entry) => [filled.get(entry) ?? entry]),
    filledCount: filled.size,
  };
}
