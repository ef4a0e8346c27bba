// Finds the tokens that a token precedence hides. A token precedence holds everywhere, even where the winner cannot
// come. For example, with `@precedence { Number, Word }`, the text `7` is never a `Word`, even where only a word can
// come.

import type { Term, TokenContext } from "../../tables/generator.js";
import { groupBy } from "../../../core/text/groups.js";
import type { TokenState } from "../source/generator.js";
import type { Study } from "../study.js";
import { movesOf } from "./tokenizer.js";
import type { Tokenizer, Tried } from "./tokenizer.js";

/**
 * Which tokens win and lose in some token contexts. The tokenizer tries the same ranked tokens in all of these
 * contexts.
 */
interface Arena {
  readonly contexts: readonly TokenContext[];
  readonly isTried: Tried;
  /** The tokens that win on some text. */
  readonly winners: ReadonlySet<Term>;
  /** For each token, the other tokens that take one of its texts, each with a shortest such text. */
  readonly losses: ReadonlyMap<Term, ReadonlyMap<Term, string>>;
}

/** A `token` whose `text` is read as `winner` in these `contexts`. */
export interface Hiding {
  readonly tokenizer: Tokenizer;
  readonly token: Term;
  readonly winner: Term;
  readonly text: string;
  readonly contexts: readonly TokenContext[];
  /**
   * Whether the token is never read at all. If false, it loses only some texts, but to a winner that can never come
   * where the token can.
   */
  readonly isTotal: boolean;
}

/** Walks the tokenizer's states breadth first, and keeps track of the token that is winning on the text so far. */
function arenaOf(tokenizer: Tokenizer, contexts: readonly TokenContext[], isTried: Tried): Arena {
  const winners = new Set<Term>();
  const losses = new Map<Term, Map<Term, string>>();
  const seen = new Map<TokenState, Set<Term | undefined>>();
  const work: [TokenState, Term | undefined, string][] = [[tokenizer.start, undefined, ""]];
  for (const [state, before, text] of work) {
    const winner = tokenizer.winnerAt(state, before, isTried);
    const held = winner ?? before;
    if (winner) winners.add(winner);
    for (const token of state.accepting.filter((own) => isTried(own) && own !== held)) {
      if (!losses.has(token)) losses.set(token, new Map());
      if (!losses.get(token)!.has(held!)) losses.get(token)!.set(held!, text);
    }
    for (const { char, target } of movesOf(state)) {
      if (!seen.has(target)) seen.set(target, new Set());
      if (seen.get(target)!.size < seen.get(target)!.add(held).size) work.push([target, held, text + char]);
    }
  }
  return { contexts, isTried, winners, losses };
}

export function hidingsIn(study: Study, tokenizer: Tokenizer): Hiding[] {
  const { catalogue, draft } = study;
  const ranked = tokenizer.ranking.map((id) => draft.automaton.rules.terms[id]);
  const reading = draft.contexts.all.filter(({ defaultReduce }) => !defaultReduce);
  const byGroup = new Map<number | TokenContext, Term[]>();
  const triedIn = (context: TokenContext): Term[] => {
    const key = draft.tokenStage.groups ? context.tokenGroup : context;
    if (!byGroup.has(key)) byGroup.set(key, ranked.filter(catalogue.triedIn(context, tokenizer)));
    return byGroup.get(key)!;
  };
  const arenas = [...groupBy(reading, (context) => `${triedIn(context).map(({ id }) => id)}`).values()].map(
    (contexts) => {
      const tried = new Set(triedIn(contexts[0]));
      return arenaOf(tokenizer, contexts, (token) => tried.has(token));
    },
  );
  const keywords = [...catalogue.keywords.keys()].filter((token) => ranked.includes(catalogue.baseOf(token)));

  return [...ranked, ...keywords].flatMap((token): Hiding[] => {
    const isIn = (context: TokenContext, own = token): boolean => catalogue.welcomeIn(context).has(own);
    const own = arenas.filter(({ contexts }) => contexts.some((context) => isIn(context)));
    if (!own.length || catalogue.inDialect.has(catalogue.baseOf(token))) return [];
    const keyword = catalogue.keywords.get(token);
    const lossesIn = (arena: Arena): [Term, string][] => {
      if (keyword === undefined) return [...(arena.losses.get(token) ?? [])];
      const winner = tokenizer.read(keyword, arena.isTried)?.token;
      return winner && winner !== catalogue.baseOf(token) ? [[winner, keyword]] : [];
    };
    const isTotal = own.every((arena) => lossesIn(arena).length && !arena.winners.has(token));
    // A precedence is needless if the two tokens can never come in the same context. A string that outranks a name is
    // an exception: it is a reserved word, and is meant to win even where it cannot come.
    const isNeedless = (winner: Term): boolean =>
      keyword === undefined &&
      catalogue.literalOf(winner) === undefined &&
      !!tokenizer.block.precededBy(token, winner) &&
      !reading.some((context) => isIn(context) && isIn(context, winner));
    for (const arena of own)
      for (const [winner, text] of lossesIn(arena))
        if (isTotal || (isNeedless(winner) && tokenizer.matches(winner, text)))
          return [
            {
              tokenizer,
              token,
              winner,
              text,
              isTotal,
              contexts: arena.contexts.filter((context) => isIn(context)),
            },
          ];
    return [];
  });
}
