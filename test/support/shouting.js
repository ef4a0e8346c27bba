// A small language that is not the starter, for the tests of `init`. It has a tokenizer in TypeScript.

export const SHOUTING = {
  "shout.grammar": `@top Script { item* }
item { Loop | Say }
Loop { kw<"repeat"> Number item* kw<"end"> }
Say { kw<"say"> (Shout | String | List) }
List { "[" Word* "]" }
kw<word> { @specialize[@name={word}]<Word, word> }
@skip { space | LineComment }
@external tokens shouts from "./tokens.js" { Shout }
@tokens {
  space { @whitespace+ }
  LineComment { "#" ![\\n]* }
  Word { @asciiLowercase+ }
  Number { @digit+ }
  String { '"' !["]* '"' }
  "[" "]"
}
`,
  "tokens.ts": `import { ExternalTokenizer } from "@lezer/lr";
import { Shout } from "./shout.terms.js";

const isCapital = (code: number): boolean => code >= 65 && code <= 90;

export const shouts = new ExternalTokenizer((input) => {
  if (!isCapital(input.next)) return;
  while (isCapital(input.next)) input.advance();
  input.acceptToken(Shout);
});
`,
};
