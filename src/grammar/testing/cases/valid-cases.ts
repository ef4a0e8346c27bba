// Finds the cases whose texts are valid, so that the other checks of `test` can use those texts.

import type { LRParser } from "@lezer/lr";
import { rawParser } from "../../../core/automaton/lezer/internals.js";
import { UserError } from "../../../core/text/user-error.js";
import { accepts } from "../tested-grammar.js";
import type { TreeCase } from "./case-file.js";
import { optionsOf, parserFor } from "./options.js";

const settingsOf = (parser: LRParser): string => `${parser.topNode.name} ${rawParser(parser).dialect.flags}`;

export class ValidCases {
  /** Cases with the same top rule and dialects share one parser, because the checks keep caches for each parser. */
  private readonly parsers = new Map<string, LRParser>();

  constructor(private readonly parser: LRParser) {
    this.parsers.set(settingsOf(parser), parser);
  }

  /** Returns the parser that accepts a case's text, or null. A text that should have an error never counts as valid. */
  acceptingParser(treeCase: TreeCase): LRParser | null {
    if (treeCase.expected?.text.includes("⚠")) return null;
    try {
      const parser = this.sharedParser(treeCase);
      return accepts(parser, treeCase.input.text) ? parser : null;
    } catch (error) {
      // The case fails for the same reason, and its finding reports the error.
      if (error instanceof UserError) return null;
      throw error;
    }
  }

  private sharedParser(treeCase: TreeCase): LRParser {
    if (!treeCase.options) return this.parser;
    const configured = parserFor(this.parser, treeCase, false);
    const settings = settingsOf(configured);
    if (!this.parsers.has(settings)) {
      const { top, dialect } = optionsOf(treeCase);
      this.parsers.set(settings, this.parser.configure({ top, dialect }));
    }
    return this.parsers.get(settings)!;
  }
}
