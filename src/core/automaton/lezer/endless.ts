// The error for a parse that would never end. `watchdog.ts` finds such a parse.

import type { LRParser } from "@lezer/lr";
import { excerpt } from "../../text/printable.js";
import { UserError } from "../../text/user-error.js";
import type { Term } from "../tables.js";
import type { RawParse } from "./internals.js";

/** What the parser does again and again without reading any text. */
export interface Loop {
  /** It shifts tokens that have no text, it reduces rules, or a token of `@tokens` matches `@eof` in a repeat. */
  readonly kind: "shift" | "reduce" | "scan";
  readonly terms: readonly Term[];
}

const MAX_NAMED_TERMS = 4;
/** How many characters after the position of the loop are quoted. */
const QUOTED_LENGTH = 20;

function namesOf(parser: LRParser, terms: readonly Term[]): string {
  const names = terms.slice(0, MAX_NAMED_TERMS).map((term) => {
    const name = parser.getName(term);
    // A parser that was built without names knows only the number of a term that makes no node.
    return name === `${term}` ? `number ${term}` : `\`${excerpt(name.replace(/-\d+$/, ""))}\``;
  });
  return [names.slice(0, -1).join(", "), names.at(-1)].filter(Boolean).join(" and ");
}

function describePosition({ input, stream, minStackPos }: RawParse): string {
  if (minStackPos >= stream.end) return "at the end of the text";
  const rest = excerpt(input.read(minStackPos, Math.min(stream.end, minStackPos + QUOTED_LENGTH)));
  return rest ? `before \`${rest}\`` : "before white space";
}

function describe(parse: RawParse, { kind, terms }: Loop): string {
  const names = namesOf(parse.parser as unknown as LRParser, terms);
  const [plural, is] = terms.length > 1 ? ["s", "are"] : ["", "is"];
  const again = `again and again ${describePosition(parse)}`;
  switch (kind) {
    case "shift":
      return (
        `the token${plural} ${names} ${is} read ${again}, without any text. ` +
        "Change the grammar or its tokenizer so that a token without text cannot repeat."
      );
    case "reduce":
      return (
        `the rule${plural} ${names} ${is} reduced ${again}, and no token is read. ` +
        "Change the grammar so that no rule can consist of only itself, and no repeat can be empty."
      );
    case "scan":
      return `\`@eof\` is matched again and again in the token${plural} ${names}. Take \`@eof\` out of the repeat.`;
  }
}

/** An endless parse is a fault of the grammar and not of the text, so it is thrown and not reported as a diagnostic. */
export class EndlessParse extends UserError {
  /** Where the parser was, in the text that it was reading. */
  readonly offset: number;

  constructor(parse: RawParse, loop: Loop) {
    super(`The parse would never end: ${describe(parse, loop)}`);
    this.offset = parse.minStackPos;
  }
}
