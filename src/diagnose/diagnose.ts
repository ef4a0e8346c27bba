import type { Tree } from "@lezer/common";
import type { LRParser } from "@lezer/lr";
import { misfitOf } from "../messages/compiled.js";
import type { CompiledMessages } from "../messages/compiled.js";
import { Lines } from "../text/lines.js";
import { describeMistake, describeNestingLimit, examine } from "./describe.js";
import type { Diagnostic } from "./diagnostic.js";
import { lexiconOf } from "./lexicon.js";
import { Reading } from "./reading.js";
import { siteAt } from "./site.js";

export interface DiagnoseOptions {
  /** From `lezer-workbench build` or the Rollup plugin. Without them, every message is automatic. */
  messages?: CompiledMessages;
  /** How many characters at each end of a long piece of source text a message shows. The default is 20. */
  excerptLength?: number;
}

export interface Diagnosis {
  /** For broken text this is Lezer's recovered tree, which is parsed when it is first read. */
  readonly tree: Tree;
  readonly diagnostics: Diagnostic[];
}

function hasErrorNode(tree: Tree): boolean {
  for (const cursor = tree.cursor(); cursor.next();) if (cursor.type.isError) return true;
  return false;
}

/** Finds the syntax errors in `text`. Choose the top rule and the dialect with `parser.configure`. */
export function diagnose(parser: LRParser, text: string, options: DiagnoseOptions = {}): Diagnosis {
  const { messages, excerptLength } = options;
  if (typeof text !== "string") throw new TypeError("diagnose takes the text as a string.");
  const reading = new Reading(parser, text);
  const misfit = messages && misfitOf(messages, parser);
  if (misfit) throw new Error(misfit);

  const parse = reading.advance(!parser.hasWrappers());
  let { tree } = parse;
  const diagnostics = [];
  const { tooDeepAt } = reading;
  const site = (): ReturnType<typeof siteAt> => siteAt(reading, lexiconOf(parser, messages), parse.pos);
  if (tooDeepAt !== undefined && (parse.status === "stuck" || (tree && hasErrorNode(tree))))
    diagnostics.push(describeNestingLimit(site(), new Lines(text), tooDeepAt));
  else if (parse.status === "stuck")
    diagnostics.push(describeMistake(examine(site()), new Lines(text), excerptLength));
  return {
    get tree() {
      return (tree ??= parser.configure({ strict: false }).parse(text));
    },
    diagnostics,
  };
}
