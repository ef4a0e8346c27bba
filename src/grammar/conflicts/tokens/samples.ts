// Finds sample texts for each token, without running the grammar's code.

import { sampleTokens } from "../../../core/automaton/scanner.js";
import type { Token } from "../../../core/automaton/tables.js";
import type { GeneratorTerm } from "../../tables/generator.js";
import { isCapitalised } from "../../../core/text/characters.js";
import type { TokenCatalogue } from "./catalogue.js";
import type { Tokenizer } from "./tokenizer.js";

/**
 * A *family* is a series of texts for a token such as a name or a number. Each use of the token in an example gets the
 * next text, so that a message can refer to the parts of `a + b + c`.
 */
const FAMILIES = ["abcdefgh", "ABCDEFGH", "12345678"].map((chars) => [...chars]);
const SAMPLES_PER_TOKEN = 4;

export type LayoutRole = "break" | "indent" | "dedent" | "end";

/** The names that grammars give to the external tokens of a language that is laid out in lines. */
const LAYOUT_NAMES: readonly [RegExp, LayoutRole][] = [
  [/^(new_?line|line_?(break|end)|eol|nl)$/i, "break"],
  [/^indent$/i, "indent"],
  [/^(de|out|un(in)?)dent$/i, "dedent"],
  [/^eof$/i, "end"],
];

/**
 * Returns some short texts for each token. It adds texts that the tokenizer cannot extend, because a string whose
 * closing quote is optional would otherwise swallow the rest of the example.
 */
function shortestTexts(tokenizer: Tokenizer): Map<Token, string[]> {
  const texts = sampleTokens(tokenizer.scanner(), SAMPLES_PER_TOKEN);
  for (const [{ accepting, edges }, text] of tokenizer.pathsFrom(tokenizer.start))
    if (!edges.length) for (const { id } of accepting) texts.get(id as Token)?.push(text);
  return texts;
}

export class TokenSamples {
  private readonly shortest = new Map<Tokenizer, Map<Token, string[]>>();
  private readonly families = new Map<GeneratorTerm, readonly string[] | undefined>();

  /** `given` has the `@example` lines of the messages file, by the name of their token. */
  constructor(
    private readonly catalogue: TokenCatalogue,
    private readonly given: ReadonlyMap<string, string>,
  ) {}

  /** Returns the first family whose first two texts the token matches. */
  familyOf(token: GeneratorTerm): readonly string[] | undefined {
    if (!this.families.has(token)) {
      const tokenizer = this.catalogue.baseOf(token) === token && this.catalogue.tokenizerOf(token);
      const fits = (family: string[]): boolean =>
        !!tokenizer && family.slice(0, 2).every((text) => tokenizer.matches(token, text));
      this.families.set(token, FAMILIES.find(fits));
    }
    return this.families.get(token);
  }

  /** Guesses from its name whether an external token stands for a line break, an indentation change or the end. */
  layoutOf(token: GeneratorTerm): LayoutRole | undefined {
    if (this.catalogue.tokenizerOf(token)) return undefined;
    return LAYOUT_NAMES.find(([name]) => name.test(token.name))?.[1];
  }

  /** Returns the known texts of a token, the best first. */
  textsOf(token: GeneratorTerm): readonly string[] {
    const { catalogue } = this;
    const literal = catalogue.literalOf(token);
    if (literal !== undefined) return [literal];
    const tokenizer = catalogue.tokenizerOf(token);
    const given = this.given.has(token.name) ? [this.given.get(token.name)!] : [];
    if (!tokenizer || catalogue.baseOf(token) !== token) return [...given, ...this.guessesFor(token)];
    if (!this.shortest.has(tokenizer)) this.shortest.set(tokenizer, shortestTexts(tokenizer));
    return [...(this.shortest.get(tokenizer)!.get(token.id as Token) ?? []), ...given];
  }

  /**
   * Guesses the text of a token that external code produces, or of an `@else` token. A node name such as `?.` or
   * `print` is probably the token's text. An external keyword with a one-word name, such as `While`, is probably that
   * word in lower case.
   */
  private guessesFor(token: GeneratorTerm): string[] {
    const { catalogue } = this;
    if (catalogue.isFallback(token)) return [...FAMILIES[0]];
    const ownName = token.nodeName && !isCapitalised(token.nodeName) ? [token.nodeName] : [];
    const word = /^\p{L}\p{Ll}*$/u.test(token.name) ? token.name.toLowerCase() : "";
    const isKeyword = word && catalogue.tokenizerOf(token)?.matches(catalogue.baseOf(token), word);
    return [...ownName, ...(isKeyword ? [word] : [])];
  }
}
