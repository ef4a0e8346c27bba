// Lists the languages on which the engine is timed. A parser is imported only when it is asked for, so that a process
// that is timed from its start loads one language and nothing else.
//
// The parsers are used as they are published. A copy from `configure` is slower, because V8 keeps its fields in a hash
// table, so a strict copy would flatter the engine.

import type { LRParser } from "@lezer/lr";

const PARSERS = {
  JSON: async () => (await import("@lezer/json")).parser,
  CSS: async () => (await import("@lezer/css")).parser,
  Python: async () => (await import("@lezer/python")).parser,
  JavaScript: async () => (await import("@lezer/javascript")).parser,
  TypeScript: async () => (await import("@lezer/javascript")).parser.configure({ dialect: "ts" }),
  Rust: async () => (await import("@lezer/rust")).parser,
  Go: async () => (await import("@lezer/go")).parser,
  Grain: async () => (await import("../../../grammars/grain/generated/parser.js")).parser,
} satisfies Record<string, () => Promise<LRParser>>;

export type Language = keyof typeof PARSERS;
export const LANGUAGES = Object.keys(PARSERS) as Language[];

export const loadParser = (language: Language): Promise<LRParser> => PARSERS[language]();
