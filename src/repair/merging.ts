// An edit can get far by making one mistake of two. Where `def f()` lacks its colon and its body, `del f()` parses.

import type { Finisher } from "./search.js";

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
