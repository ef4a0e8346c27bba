// Builds the diagnostic for one error. It combines the error site (reading/), the result of the search for repairs
// (repair/), and a written or automatic message (wording/).
//
// The site and the repairs count offsets in the text with the earlier errors repaired. A diagnostic counts in the
// writer's document, so this file also converts the offsets.

import { overlaps } from "../../core/text/change.js";
import type { Change, Range } from "../../core/text/change.js";
import type { Lines } from "../../core/text/lines.js";
import type { MistakeMatch } from "../reading/known-mistakes.js";
import type { Site } from "../reading/site.js";
import { standsOut } from "../repair/choice.js";
import type { ChosenRepair } from "../repair/choice.js";
import type { RepairResult } from "../repair/find-repairs.js";
import { automaticMessage } from "../wording/automatic.js";
import { headingsAmong } from "../wording/headings.js";
import { repairLabel, repairSuggestion } from "../wording/labels.js";
import { notesAt } from "../wording/notes.js";
import { malformedTokenMessage } from "../wording/malformed-token-message.js";
import { fillPhrase } from "../wording/template.js";
import { phrasesAt, phrasebookAt } from "../wording/phrasebook.js";
import { causeOf } from "./cause.js";
import type { CompiledMessages } from "./compiled.js";
import type { Diagnostic, Span } from "./diagnostic.js";
import { fillWrittenMessage, writtenMessage } from "./written.js";
import type { WrittenMessage } from "./written.js";

/** Converts a range of the repaired text to a span of the document. */
function spanInDocument({ reading: { text, view } }: Site, lines: Lines, range: Range): Span {
  const from = view.toDocument(text.toBase(range.from));
  const to = view.toDocument(text.toBase(range.to, true), true);
  return { from, to: Math.max(from, to), ...lines.positionOf(from) };
}

/** Converts a repair to changes of the document. Returns undefined if no such changes have the same effect. */
function changesInDocument({ reading: { text, view } }: Site, repair: ChosenRepair): Change[] | undefined {
  const changes = [repair.change, ...(repair.repeats ?? [])].map((change) => {
    const from = text.toBase(change.from);
    return view.changeInDocument({ from, to: from + change.to - change.from, insert: change.insert });
  });
  return changes.every((change) => change !== undefined) ? changes : undefined;
}

/**
 * Drops the repairs that the diagnostic cannot offer. A repair must be possible in the document. And if the message
 * blames the text of a known mistake, a repair that leaves that text alone would contradict the message.
 */
function withOfferableRepairs(
  site: Site,
  result: RepairResult,
  match: MistakeMatch | undefined,
): RepairResult {
  const agreesWithMessage = ({ change }: ChosenRepair): boolean =>
    !match || !!result.curedMistake || overlaps(change, match);
  const repairs = result.repairs.filter(
    (repair) => agreesWithMessage(repair) && changesInDocument(site, repair),
  );
  if (repairs[0] === result.repairs[0]) return { ...result, repairs };
  // These two fields were about the best repair, which is now gone.
  return { ...result, repairs, opener: undefined, isClear: false };
}

/**
 * Returns the text that the diagnostic blames. It is the blamed token, unless a known mistake starts there and is
 * longer. For example, both characters of `&&` are blamed, even if the parser refuses just the first `&`.
 */
function blamedRange({ found }: Site, match: MistakeMatch | undefined): Range {
  return match?.from === found.from && match.to > found.to ? match : found;
}

/**
 * Returns where the mistake most likely is, if that is not at the blamed token. If the message is for a known mistake
 * that has text, the position of that text decides.
 */
function causeRange(site: Site, result: RepairResult, match: MistakeMatch | undefined): Range | undefined {
  if (!match?.mistake.text) return causeOf(site, result);
  return match.from < site.found.from ? match : undefined;
}

/** Returns the automatic message about a malformed token, as a hint if the written `message` does not explain it. */
function malformedTokenHint(
  site: Site,
  result: RepairResult,
  written: WrittenMessage,
  message: string,
): string | undefined {
  const malformed = result.malformedToken;
  if (!malformed) return undefined;
  // A message for a known mistake needs no hint. Nor does a message for the inside of a string or a comment.
  const isInsideToken = malformed.start !== undefined;
  if (written.mistakeMatch || isInsideToken) return undefined;
  // A message for this very token needs no hint either, unless the token is a stray character that it does not show.
  const hidesStrayCharacter =
    malformed.kind === "stray character" && !message.includes(phrasebookAt(site).quote(site.found.text));
  return !written.isForFoundText || hidesStrayCharacter ? malformedTokenMessage(site, malformed) : undefined;
}

/** Whether the message says how to fix the error, so that a suggestion such as "Did you mean `let`?" is not needed. */
function messageGivesFix(result: RepairResult, written: WrittenMessage | undefined): boolean {
  if (written?.isForFoundText) return true;
  return !!result.malformedToken && result.malformedToken.kind !== "stray character";
}

/** Returns the fields that come from the entry's `@code` and the file's `@link`. */
export function codeAndUrl(
  { codes, link }: CompiledMessages,
  { index }: Pick<WrittenMessage, "index">,
): Pick<Diagnostic, "code" | "url"> {
  const code = codes?.[index];
  if (!code) return {};
  return link ? { code, url: fillPhrase(link, { code: encodeURIComponent(code) }) } : { code };
}

/** Builds the diagnostic for the error at `site`. `lines` are the lines of the document. */
export function describeSite(
  site: Site,
  searchResult: RepairResult,
  lines: Lines,
  { messages, excerptLength }: { messages?: CompiledMessages; excerptLength?: number },
): Diagnostic {
  const phrasebook = phrasebookAt(site);
  const spanOf = (range: Range): Span => spanInDocument(site, lines, range);
  /** Returns the line of a repair, unless that is the line of `shown`, which the reader is looking at anyway. */
  const lineToMention = ({ change, effect }: ChosenRepair, shown: Span): number | undefined => {
    const { line } = spanOf(change);
    return line === shown.line && effect.kind !== "insert-line" ? undefined : line;
  };

  const written = messages && writtenMessage(site, searchResult, messages);
  const match = written?.mistakeMatch;
  const result = withOfferableRepairs(site, searchResult, match);
  const bestRepair = result.repairs.at(0);
  const message = written
    ? fillWrittenMessage(site, written, result, messages.texts[written.index], lines, excerptLength)
    : automaticMessage(site, result.malformedToken, excerptLength);

  const blamed = spanOf(blamedRange(site, match));
  const causeInText = causeRange(site, result, match);
  const cause = causeInText && spanOf(causeInText);
  const notes = match && !bestRepair ? [] : notesAt(site, result);
  const causeHasNote = notes.some(({ from }) => from === causeInText?.from);

  // The best repair is suggested if it is very likely. A repair on another line need only stand out, if the cause has no
  // note, because a reader who is sent to another line should be told why.
  const causeIsUnexplained = !!cause && cause.line !== blamed.line && !causeHasNote;
  let suggestion: string | undefined;
  const isWorthAsking = result.isClear || (causeIsUnexplained && !!bestRepair && standsOut(result.repairs));
  if (bestRepair && isWorthAsking && !messageGivesFix(result, written)) {
    const line =
      causeHasNote && bestRepair.effect.kind !== "insert-line"
        ? undefined
        : lineToMention(bestRepair, blamed);
    suggestion = repairSuggestion(phrasebook, bestRepair.effect, site.offers, line);
  }
  const malformedHint = written && malformedTokenHint(site, result, written, message);
  const hint = [malformedHint, suggestion].filter(Boolean).join(" ");

  return {
    ...blamed,
    ...(cause && { cause }),
    state: (written?.stack ?? result.closed[0]).state,
    written: !!written,
    // A written message stays as its author wrote it, and has its hint in a field of its own.
    message: hint && !written ? `${message} ${hint}` : message,
    ...(written && codeAndUrl(messages, written)),
    ...(hint && written && { hint }),
    expected: site.expected.map((token) => site.lexicon.names[token]!),
    related: notes.map((note) => ({ ...spanOf(note), message: note.message })),
    repairs: result.repairs.map((repair) => ({
      label: repairLabel(phrasebook, repair, lineToMention(repair, cause ?? blamed)),
      changes: changesInDocument(site, repair)!,
    })),
    ...headingsAmong(phrasesAt(site)),
  };
}

/** Builds the diagnostic for a text that is nested too deeply for Lezer. The limit was reached at `tooDeepAt`. */
export function describeNestingLimit(site: Site, lines: Lines, tooDeepAt: number): Diagnostic {
  const phrasebook = phrasebookAt(site);
  const limitSpan = spanInDocument(site, lines, { from: tooDeepAt, to: tooDeepAt });
  return {
    ...spanInDocument(site, lines, site.found),
    state: site.closed[0].state,
    written: false,
    message: phrasebook.say("too-deep"),
    expected: [],
    related: [{ ...limitSpan, message: phrasebook.say("too-deep-here") }],
    repairs: [],
    ...headingsAmong(phrasesAt(site)),
  };
}
