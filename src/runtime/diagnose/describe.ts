// Puts together the diagnostic for one error.

import type { Site } from "../reading/site.js";
import type { Repair } from "../repair/choice.js";
import type { Verdict } from "../repair/verdict.js";
import { overlaps } from "../../core/text/change.js";
import type { Change, Range } from "../../core/text/change.js";
import type { Lines } from "../../core/text/lines.js";
import { excerpt } from "../../core/text/printable.js";
import { automaticMessage, expectedWords, foundWords } from "../wording/automatic.js";
import { headingsAmong } from "../wording/headings.js";
import { labelOf, suggestionOf } from "../wording/labels.js";
import { notesAt } from "../wording/notes.js";
import { slipMessage } from "../wording/slips.js";
import { fillMessage, fillPhrase } from "../wording/template.js";
import { phrasesAt, voiceAt } from "../wording/voice.js";
import { causeOf } from "./cause.js";
import type { CompiledMessages } from "./compiled.js";
import type { Diagnostic, Span } from "./diagnostic.js";
import { writtenMessage } from "./written.js";
import type { Written } from "./written.js";

function spanOf({ reading: { text, view } }: Site, lines: Lines, start: number, end: number): Span {
  const from = view.toDocument(text.toBase(start));
  return {
    from,
    to: Math.max(from, view.toDocument(text.toBase(end, true), true)),
    ...lines.positionOf(from),
  };
}

function changeInDocument({ reading: { text, view } }: Site, { change }: Repair): Change | undefined {
  const from = text.toBase(change.from);
  return view.changeInDocument({ from, to: from + change.to - change.from, insert: change.insert });
}

/** What a written message does not say of a slip. One for this very token, or for the inside of a string or comment, needs no help. */
function slipHint(
  site: Site,
  { slip }: Verdict,
  { isPointed, sighting }: Written,
  message: string,
): string | undefined {
  if (!slip || slip.start !== undefined || sighting) return undefined;
  const hidesStray =
    slip.kind === "stray character" && !message.includes(voiceAt(site).quote(site.found.text));
  return !isPointed || hidesStray ? slipMessage(site, slip) : undefined;
}

function keeping(verdict: Verdict, test: (repair: Repair) => unknown): Verdict {
  const repairs = verdict.repairs.filter(test);
  const keepsFirst = repairs[0] === verdict.repairs[0];
  return { ...verdict, repairs, ...(!keepsFirst && { opener: undefined, isClear: false }) };
}

function fillWritten(site: Site, { stack, sighting }: Written, template: string, keep?: number): string {
  const wrong = sighting && site.reading.quotable(sighting.from, sighting.to);
  return fillMessage(template, {
    cell: (index) => excerpt(site.cellText(stack, index), keep),
    found: () => foundWords(site, keep, wrong || undefined),
    expected: () => expectedWords(site),
    cure: sighting?.mistake.cure,
  });
}

function codeOf({ codes, link }: CompiledMessages, { index }: Written): Pick<Diagnostic, "code" | "url"> {
  const code = codes?.[index];
  return {
    ...(code && { code }),
    ...(code && link && { url: fillPhrase(link, { code: encodeURIComponent(code) }) }),
  };
}

export function describeSite(
  site: Site,
  judged: Verdict,
  lines: Lines,
  { messages, excerptLength }: { messages?: CompiledMessages; excerptLength?: number },
): Diagnostic {
  const { lexicon, found } = site;
  const written = messages && writtenMessage(site, judged, messages);
  const sighting = written?.sighting;
  // Beside a message that blames some text, a repair that leaves that text alone would contradict it.
  const agrees = ({ change }: Repair): boolean => !sighting || !!judged.cured || overlaps(change, sighting);
  const verdict = keeping(judged, (repair) => agrees(repair) && changeInDocument(site, repair));
  const { repairs, slip, closed, isClear } = verdict;
  const span = ({ from, to }: Range): Span => spanOf(site, lines, from, to);
  const voice = voiceAt(site);
  // Both characters of `&&` are blamed, even where the first is no token.
  const blamed = span(sighting?.from === found.from && sighting.to > found.to ? sighting : found);
  const range = sighting?.mistake.text
    ? sighting.from < found.from
      ? sighting
      : undefined
    : causeOf(site, verdict);
  const cause = range && span(range);
  const lineIfNot = ({ line: usual }: Span, { change }: Repair): number | undefined => {
    const { line } = span(change);
    return line === usual ? undefined : line;
  };

  const message = written
    ? fillWritten(site, written, messages.texts[written.index], excerptLength)
    : automaticMessage(site, slip, excerptLength);
  const notes = sighting && !repairs.length ? [] : notesAt(site, verdict);
  const isNoted = notes.some(({ from }) => from === range?.from);
  // A reader who is sent to another line must be told why.
  const isUnexplained = repairs.length && cause && cause.line !== blamed.line && !isNoted;
  // The message for any other slip has its own cure.
  const maySuggest =
    (isClear || isUnexplained) && !written?.isPointed && (!slip || slip.kind === "stray character");
  const suggestion =
    maySuggest &&
    suggestionOf(voice, repairs[0].effect, site.offers, isNoted ? undefined : lineIfNot(blamed, repairs[0]));
  const more = [written && slipHint(site, verdict, written, message), suggestion].filter(Boolean).join(" ");
  return {
    ...blamed,
    ...(cause && { cause }),
    state: (written?.stack ?? closed[0]).state,
    written: !!written,
    message: more && !written ? `${message} ${more}` : message,
    ...(written && codeOf(messages, written)),
    ...(more && written && { hint: more }),
    expected: site.expected.map((token) => lexicon.names[token]!),
    related: notes.map((note) => ({ ...span(note), message: note.message })),
    repairs: repairs.map((repair) => ({
      label: labelOf(voice, repair.effect, lineIfNot(cause ?? blamed, repair)),
      changes: [changeInDocument(site, repair)!],
    })),
    ...headingsAmong(phrasesAt(site)),
  };
}

export function describeNestingLimit(site: Site, lines: Lines, deepAt: number): Diagnostic {
  const voice = voiceAt(site);
  return {
    ...spanOf(site, lines, site.found.from, site.found.to),
    state: site.closed[0].state,
    written: false,
    message: voice.say("too-deep"),
    expected: [],
    related: [{ ...spanOf(site, lines, deepAt, deepAt), message: voice.say("too-deep-here") }],
    repairs: [],
    ...headingsAmong(phrasesAt(site)),
  };
}
