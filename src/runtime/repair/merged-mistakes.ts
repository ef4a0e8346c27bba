// An edit can get far by making one mistake of two. Where `def f()` lacks its colon and its body, `del f()` parses.

import type { Change } from "../../core/text/change.js";
import { isAtLineEnd } from "../../core/text/characters.js";
import { isTerminator } from "../../core/text/marks.js";
import type { Scene } from "./scene.js";
import type { Finisher } from "./search.js";

/** To join an unclosed string with the next line is no repair, if its line ends as in `f("a);`, or the next ends inside it too. */
export function prolongsString(scene: Scene, { from, to }: Change, reach: number): boolean {
  const lineBreak = scene.site.slip?.kind === "unclosed" ? scene.read(from, to).search(/[\r\n]/) : -1;
  if (lineBreak < 0) return false;
  const endsAsCode = isTerminator(scene.read(from + lineBreak - 1, from + lineBreak));
  return endsAsCode || (reach < Infinity && isAtLineEnd(scene.read(reach, reach + 1)));
}

const dropsGoodCode = ({ cost }: Finisher): boolean =>
  cost.has("earlier") && cost.has("extra keyword", "keyword for keyword", "keyword as typo", "replaced");

/** The `:` or `;` that the message asks for, at the end of its line. */
function endsLine({ cost, stumbles }: Finisher): boolean {
  const isAskedFor = cost.has("offered") && !cost.has("earlier");
  return (
    isAskedFor && !stumbles && cost.has("ender ends line") && cost.has("missing colon", "missing terminator")
  );
}

/** `finishers` come best first, and so does the result. */
export function keepingMistakesApart(finishers: readonly Finisher[]): Finisher[] {
  // A text that only stops short is unfinished, not wrong.
  const kept = finishers.filter((each) => !(dropsGoodCode(each) && each.cost.has("before the end")));
  const [best] = kept;
  const plain = best && (dropsGoodCode(best) || best.cost.has("further value")) && kept.find(endsLine);
  return plain && plain.reach < best.reach ? [plain] : kept;
}
