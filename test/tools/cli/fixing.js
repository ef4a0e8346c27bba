// What the tests of `check-grammar --fix` with a test folder share.

import { folder } from "../../support/warm-cli.js";

/** The cures are `@right`, `@left` and an ambiguity marker, in this order. */
export const ASSIGN = '@top T { e }\ne { N | Bin }\nBin { e "=" e }\n@tokens { N { @digit } }\n';
export const LEFT = "# To the left\n1=2=3\n==>\nT(Bin(Bin(N,N),N))\n";
export const RIGHT = "# To the right\n1=2=3\n==>\nT(Bin(N,Bin(N,N)))\n";

export function fix(grammar, files, ...flags) {
  const work = folder({ "x.grammar": grammar, ...files });
  const result = work.run(["check-grammar", "x.grammar", "--fix", ...flags]);
  return { ...result, work, fixed: work.read("x.grammar") };
}
