// Finds the tokens that a token precedence hides. A token precedence holds everywhere, even where the winner cannot
// come. For example, with `@precedence { Number, Word }`, the text `7` is never a `Word`, even where only a word can
// come.

import type { GeneratorTerm, TokenContext } from "../../tables/generator.js";
import { groupBy } from "../../../core/text/groups.js";
import type { TokenState } from "../source/generator.js";
import type { GrammarAnalysis } from "../analysis.js";
import { sampleMovesOf } from "./tokenizer.js";
import type { IsTried, Tokenizer } from "./tokenizer.js";

/**
 * Which tokens win and lose in some token contexts. The tokenizer tries the same ranked tokens in all of these
 * contexts.
 */
interface RankingResult {
  readonly contexts: readonly TokenContext[];
  readonly isTried: IsTried;
  /** The tokens that win on some text. */
  readonly winners: ReadonlySet<GeneratorTerm>;
  /** For each token, the other tokens that take one of its texts, each with a shortest such text. */
  readonly losses: ReadonlyMap<GeneratorTerm, ReadonlyMap<GeneratorTerm, string>>;
}

/** A `token` whose `text` is read as `winner` in these `contexts`. */
export interface HiddenToken {
  readonly tokenizer: Tokenizer;
  readonly token: GeneratorTerm;
  readonly winner: GeneratorTerm;
  readonly text: string;
  readonly contexts: readonly TokenContext[];
  /**
   * Whether the token is never read at all. If false, it loses only some texts, but to a winner that can never come
   * where the token can.
   */
  readonly isTotal: boolean;
}

/** Walks the tokenizer's states breadth first, and keeps track of the token that is winning on the text so far. */
function rankingResultOf(
  tokenizer: Tokenizer,
  contexts: readonly TokenContext[],
  isTried: IsTried,
): RankingResult {
  const winners = new Set<GeneratorTerm>();
  const losses = new Map<GeneratorTerm, Map<GeneratorTerm, string>>();
  const seen = new Map<TokenState, Set<GeneratorTerm | undefined>>();
  const work: [TokenState, GeneratorTerm | undefined, string][] = [[tokenizer.start, undefined, ""]];
  for (const [state, before, text] of work) {
    const winner = tokenizer.winnerAt(state, before, isTried);
    const held = winner ?? before;
    if (winner) winners.add(winner);
    for (const token of state.accepting.filter((accepted) => isTried(accepted) && accepted !== held)) {
      if (!losses.has(token)) losses.set(token, new Map());
      if (!losses.get(token)!.has(held!)) losses.get(token)!.set(held!, text);
    }
    for (const { char, target } of sampleMovesOf(state)) {
      if (!seen.has(target)) seen.set(target, new Set());
      if (seen.get(target)!.has(held)) continue;
      seen.get(target)!.add(held);
      work.push([target, held, text + char]);
    }
  }
  return { contexts, isTried, winners, losses };
}

export function hiddenTokensIn(analysis: GrammarAnalysis, tokenizer: Tokenizer): HiddenToken[] {
  const { catalogue, draft } = analysis;
  const ranked = tokenizer.ranking.map((id) => draft.automaton.rules.terms[id]);
  const reading = draft.contexts.all.filter(({ defaultReduce }) => !defaultReduce);
  const byGroup = new Map<number | TokenContext, GeneratorTerm[]>();
  const triedIn = (context: TokenContext): GeneratorTerm[] => {
    const key = draft.tokenStage.groups ? context.tokenGroup : context;
    if (!byGroup.has(key)) byGroup.set(key, ranked.filter(catalogue.triedIn(context, tokenizer)));
    return byGroup.get(key)!;
  };
  const results = [...groupBy(reading, (context) => `${triedIn(context).map(({ id }) => id)}`).values()].map(
    (contexts) => {
      const tried = new Set(triedIn(contexts[0]));
      return rankingResultOf(tokenizer, contexts, (token) => tried.has(token));
    },
  );
  const keywords = [...catalogue.keywords.keys()].filter((token) => ranked.includes(catalogue.baseOf(token)));

  return [...ranked, ...keywords].flatMap((token): HiddenToken[] => {
    const isIn = (context: TokenContext, term = token): boolean => catalogue.allowedIn(context).has(term);
    const relevant = results.filter(({ contexts }) => contexts.some((context) => isIn(context)));
    if (!relevant.length || catalogue.inDialect.has(catalogue.baseOf(token))) return [];
    const keyword = catalogue.keywords.get(token);
    const lossesIn = (result: RankingResult): [GeneratorTerm, string][] => {
      if (keyword === undefined) return [...(result.losses.get(token) ?? [])];
      const winner = tokenizer.read(keyword, result.isTried)?.token;
      return winner && winner !== catalogue.baseOf(token) ? [[winner, keyword]] : [];
    };
    const isTotal = relevant.every((result) => lossesIn(result).length && !result.winners.has(token));
    // A precedence is needless if the two tokens can never come in the same context. A string that outranks a name is
    // an exception: it is a reserved word, and is meant to win even where it cannot come.
    const isNeedless = (winner: GeneratorTerm): boolean =>
      keyword === undefined &&
      catalogue.literalOf(winner) === undefined &&
      !!tokenizer.block.precededBy(token, winner) &&
      !reading.some((context) => isIn(context) && isIn(context, winner));
    for (const result of relevant)
      for (const [winner, text] of lossesIn(result))
        if (isTotal || (isNeedless(winner) && tokenizer.matches(winner, text)))
          return [
            {
              tokenizer,
              token,
              winner,
              text,
              isTotal,
              contexts: result.contexts.filter((context) => isIn(context)),
            },
          ];
    return [];
  });
}
