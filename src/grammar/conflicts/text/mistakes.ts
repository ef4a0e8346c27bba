// Finds the mistakes in the text of a grammar that the generator has refused: a file for another tool, habits from
// other tools, wrong ranges in character sets, undefined names, and misplaced props.

import { inGeneratorWords } from "../generator-words.js";
import type { GrammarCheckReport, GrammarProblem } from "../problem.js";
import { outsideTokensOf } from "./habits.js";
import { undefinedNamesOf } from "./names.js";
import { otherToolOf } from "./other-tools.js";
import { refusedPropsOf } from "./props.js";
import type { GrammarReader } from "./reader.js";

const covers = ({ from, places }: GrammarProblem, other: GrammarProblem): boolean =>
  from === other.from || places.some((place) => place.from === other.from);

/** `refusal` is the generator's message. Returns null if the text has none of these mistakes. */
export function textMistakesOf(
  read: GrammarReader,
  text: string,
  fileName: string,
  refusal: string,
): GrammarCheckReport | null {
  const otherTool = otherToolOf(text, fileName);
  if (otherTool) return { problems: [otherTool], warnings: [] };
  const { mistakes, result } = read(text);
  const names = typeof result === "string" ? { problems: [], warnings: [] } : undefinedNamesOf(text, result);
  const refused = inGeneratorWords(text, refusal);
  const outsideTokens = outsideTokensOf(text, refused);
  const props = typeof result === "string" ? [] : refusedPropsOf(text, result, refused.message);
  const problems = [...mistakes, ...names.problems, ...props, ...(outsideTokens ? [outsideTokens] : [])];
  if (!problems.length && !names.warnings.some((each) => covers(each, refused))) return null;

  // The generator has stopped at the first of the reader's mistakes, if there are any. Otherwise it may have stopped
  // for another reason than a name, such as a rule that is defined twice.
  const message = typeof result === "string" ? result : !mistakes.length && !props.length && refusal;
  const other = message && inGeneratorWords(text, message);
  if (other && !problems.some((each) => covers(each, other)))
    problems.push(names.warnings.find((each) => covers(each, other)) ?? other);
  const warnings = names.warnings.filter((each) => !problems.includes(each));
  return { problems: problems.sort((a, b) => a.from - b.from), warnings };
}
