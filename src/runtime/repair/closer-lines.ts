// Proposes edits of a line that holds only the closer of a block, when the parser fails on that line. The closer may be
// extra, or may be written as in another language: `ENDIF` for `END IF`, or `END WHILE` for `WEND`.

import { lineEnd } from "../../core/text/lines.js";
import { closingWordsOf } from "../reading/closing-words.js";
import { indentationAt, lineStartOf } from "./blanks.js";
import { NO_COST } from "./cost.js";
import { finishedCandidate } from "./edit.js";
import type { LazyCandidate } from "./edit.js";
import { changeInCode } from "./formatting.js";
import type { ErrorSurroundings } from "./surroundings.js";

/** Matches a line of one or two words, perhaps in a tag or before a `;`. Group 1 is the first word. */
const SHORT_LINE = /^[^\w\s]{0,3} ?([A-Za-z_]+)(?:[ {]\w+)? ?[^\w\s]{0,3}$/;
/** How many characters of the line are read. */
const LONGEST_LINE = 80;

export function closerLineEdits(surroundings: ErrorSurroundings): LazyCandidate[] {
  const { reading, lexicon, found, blocks } = surroundings.site;
  const indentation = indentationAt(reading.text, found.from);
  const from = lineStartOf(reading.text, found.from) + indentation.length;
  const ahead = surroundings.read(from, from + LONGEST_LINE);
  const line = ahead.slice(0, lineEnd(ahead, 0)).trimEnd();
  const word = SHORT_LINE.exec(line)?.[1].toLowerCase();
  const closesSomething = !!word && closingWordsOf(lexicon).pairs.closers.has(word);
  if (!closesSomething && !word?.startsWith("end")) return [];

  const to = from + line.length;
  const [opener] = blocks;
  const isAligned =
    !!opener && opener.from < from && indentationAt(reading.text, opener.from) === indentation;
  const candidates: LazyCandidate[] = [];
  if (isAligned && !opener.needsValue) {
    const insert = opener.closer + (line.endsWith(";") && !opener.closer.endsWith(";") ? ";" : "");
    candidates.push(
      finishedCandidate({ change: { from, to, insert }, cost: NO_COST.plus("wrong closer"), opener }),
    );
  }
  if (closesSomething) {
    const change = changeInCode(surroundings, from, to, []);
    candidates.push(finishedCandidate({ change, cost: NO_COST.plus("extra closer of block") }));
  }
  return candidates;
}
