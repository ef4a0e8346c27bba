// Warns about the variables that give a line, such as `$line2`: about a message that spells one as `$2.line`, and about
// a message that takes the line from the wrong part of the construct.

import type { SlotClaim } from "../file/analysis.js";
import type { Entry, Line } from "../file/file.js";
import type { Warning } from "../file/problem.js";
import { MESSAGE_VARIABLE } from "../../runtime/wording/template.js";
import type { GrammarVocabulary } from "./vocabulary.js";
import { quote } from "./witnesses.js";
import type { Witness, WitnessCase, Witnesses } from "./witnesses.js";

/** Matches words such as "the `(` opened on line $line1". It captures the quoted text and the number of the cell. */
const TOKEN_ON_LINE =
  /\b(?:the|this|that) (?:opening |unclosed )?`([^`]+)` (?:(?:that |which )?(?:was |is )?(?:opened|started|opens|starts|begins) )?(?:on|at|in|from) line `?\$line(\d+)/gi;

/** `$2.line` prints the text of a cell and then `.line`, as it does in every format. That is seldom what is meant. */
function spellingWarnings({ text, number }: Line): Warning[] {
  return [...text.matchAll(MESSAGE_VARIABLE)].flatMap(({ 0: variable, 1: name, index }) => {
    const isFollowedByLine = /^\.line\b/.test(text.slice(index + variable.length));
    if (!/^\d/.test(name) || !isFollowedByLine) return [];
    const message = `${variable}.line gives the text of ${variable} and then ".line". For the number of its line, write $line${name}.`;
    return { kind: "variable", line: number, message };
  });
}

/** Returns the first token of each cell in the stacks of a case that can give its message. The top cell comes first. */
function firstTokensIn({ witness, errorSentence }: WitnessCase): (number | undefined)[][] {
  const stacks = witness.values.filter((_, i) => errorSentence.closed.has(witness.closed[i].stack.state));
  return stacks.map((cells) =>
    cells.map((cell) => (cell && cell.from < cell.to ? witness.stem.tokens[cell.from] : undefined)),
  );
}

/** Warns if the message gives the line of a quoted token, but the cell does not start with that token in some text. */
function wrongCellWarnings(
  vocabulary: GrammarVocabulary,
  witnesses: Witnesses,
  errorSentences: readonly SlotClaim[],
  { text, number }: Line,
): Warning[] {
  return [...text.matchAll(TOKEN_ON_LINE)].flatMap(([, quoted, digits]) => {
    if (!vocabulary.isOneToken(quoted)) return [];
    const claimed = vocabulary.tokensWithText(quoted);
    const isClaimed = (token: number | undefined): boolean => token !== undefined && claimed.includes(token);
    const n = +digits;
    const witnessesIn = (state: number): Witness[] => [
      ...witnesses.inPlaces(state),
      ...witnesses.varyingCell(state, n),
    ];
    const cases = witnesses.casesOf(errorSentences, witnessesIn);
    // A cell below the bottom of the stack is already reported as a problem.
    const counterexample = cases.find((each) =>
      firstTokensIn(each).some((tokens) => tokens[n] !== undefined && !isClaimed(tokens[n])),
    );
    if (!counterexample) return [];

    const stacks = cases.flatMap(firstTokensIn);
    const rightCell = stacks[0].findIndex((_, i) => stacks.every((tokens) => isClaimed(tokens[i])));
    const advice = rightCell < 0 ? "Word the message for that text too." : `Did you mean $line${rightCell}?`;
    const example = counterexample.witness.printWithBadToken(counterexample.errorSentence);
    const message = `$line${n} is not the line of ${quote(quoted)} in ${example}, because $${n} does not start with it. ${advice}`;
    return { kind: "variable", line: number, message };
  });
}

export function lineVariableWarnings(
  vocabulary: GrammarVocabulary,
  witnesses: Witnesses,
  entry: Entry,
  errorSentences: readonly SlotClaim[],
): Warning[] {
  return entry.lines
    .filter(({ kind }) => kind === "message")
    .flatMap((line) => [
      ...spellingWarnings(line),
      ...wrongCellWarnings(vocabulary, witnesses, errorSentences, line),
    ]);
}
