/** A language with a tokenizer, a specializer and a context tracker, in TypeScript, beside stale terms. */
export const WORDS = {
  "src/x.grammar": `
    @top T { (Shout Word | Word Bang)* }
    @skip { " " | "\\n" }
    @tokens { Word { @asciiLetter+ } }
    @external tokens bang from "./tokens.js" { Bang }
    @external specialize { Word } shout from "./tokens" { Shout }
    @context count from "./tokens.js"
    @external propSource colours from "./missing.js"`,
  "src/tokens.ts": `
    import { ContextTracker, ExternalTokenizer } from "@lezer/lr";
    import { Bang } from "./parser.terms.js";
    import { Shout } from "./x.grammar.terms";
    export const count = new ContextTracker<number>({ start: 0, shift: (n, term) => n + +(term === Bang) });
    export const bang = new ExternalTokenizer((input, stack) => {
      if (input.next === 33 && stack.context < 2) input.acceptToken(Bang, 1);
    }, { contextual: true });
    export const shout = (word: string): number => (word === "HEY" ? Shout : -1);`,
  "src/parser.terms.js": "export const Bang = 77;",
  "src/x.messages": '@example Bang "!"\n\nT: Word Word\n\nShout `$0`</script>.\n',
};
