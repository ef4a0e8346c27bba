/** The files of a language whose one text is `a`. Its tokenizer throws at `Ω`, and never returns at `∞`. */
export const FAULTY_TOKENIZER = {
  "x.grammar": '@top T { A } @external tokens t from "./t.js" { A }',
  "t.js": `
    import { ExternalTokenizer } from "@lezer/lr";
    import { A } from "./x.grammar.terms";
    export const t = new ExternalTokenizer((input) => {
      const char = String.fromCharCode(input.next);
      if (char === "Ω") throw new Error("Oops");
      while (char === "∞");
      if (char === "a") input.acceptToken(A, 1);
    });`,
};
