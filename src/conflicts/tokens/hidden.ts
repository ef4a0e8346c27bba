// Warns of tokens that a precedence hides. A token precedence holds everywhere, also where the winner cannot come.

import type { Term, TokenContext } from "../../tables/generator.js";
import type { Change } from "../../text/change.js";
import { groupBy } from "../../text/groups.js";
import { endOf } from "../cures/edits.js";
import type { Explained, Fault, Plan } from "../fault.js";
import { problem } from "../problem.js";
import type { Span } from "../problem.js";
import type { Expression, TokenRanking, TokenState } from "../source/generator.js";
import type { Study } from "../study.js";
import { code } from "../words.js";
import { statesWith } from "./places.js";
import { movesOf } from "./tokenizer.js";
import type { Tokenizer, Tried } from "./tokenizer.js";

/** What becomes of the ranked tokens' texts where the same ones are tried. */
interface Arena {
  readonly contexts: readonly TokenContext[];
  readonly isTried: Tried;
  readonly winners: ReadonlySet<Term>;
  /** For each token, those that take one of its texts, each with a shortest such text. */
  readonly losses: ReadonlyMap<Term, ReadonlyMap<Term, string>>;
}

interface Hiding {
  readonly tokenizer: Tokenizer;
  readonly token: Term;
  readonly winner: Term;
  readonly text: string;
  readonly contexts: readonly TokenContext[];
  /** Whether the token is never read at all. Otherwise the winner can come in none of its places. */
  readonly isTotal: boolean;
}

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

function hidingsIn(study: Study, tokenizer: Tokenizer): Hiding[] {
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
    // A string that outranks a name is a reserved word, and is meant to win where it cannot come.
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

/** The `@precedence` that names both tokens, with their places in it. */
function rankingOf(
  study: Study,
  { tokenizer, token, winner }: Hiding,
): { ranking: TokenRanking; spans: Span[] } | undefined {
  const { built, ast } = tokenizer.block;
  const names = (item: Expression, own: Term): boolean =>
    built.some(({ id, term }) => term === own && id === (item.id?.name ?? JSON.stringify(item.value)));
  for (const ranking of ast!.precedences) {
    const items = [winner, study.catalogue.baseOf(token)].map((own) =>
      ranking.items.find((item) => names(item, own)),
    );
    if (items.every((item) => !!item))
      return { ranking, spans: items.map((item) => study.origins.spans.of(item)) };
  }
  return undefined;
}

function plansFor(study: Study, hiding: Hiding): Plan[] {
  const found = rankingOf(study, hiding);
  if (!found) return [];
  const { text } = study.draft;
  const { ranking, spans } = found;
  const [winner, loser] = spans.map((span) => study.origins.quote(span));
  const plan = (action: string, changes: Change[]): Plan => ({
    action,
    changes,
    effect: (after) => effectOf(after, hiding),
  });
  const swap = plan(`Let ${code(loser)} and ${code(winner)} change places`, [
    { ...spans[0], insert: loser },
    { ...spans[1], insert: winner },
  ]);
  const end = ranking.items.length === 2 && endOf(text, spans[1].to, "\\}");
  if (!end) return [swap];
  const from = text.slice(0, ranking.start).search(/(\r\n|[\r\n])?[ \t]*$/);
  const isAlone = /^[ \t]*[\r\n]/.test(text.slice(end)) || !/[\r\n]/.test(text.slice(from, ranking.start));
  return [
    plan("Remove the precedence", [{ from: isAlone ? from : ranking.start, to: end, insert: "" }]),
    swap,
  ];
}

function effectOf(after: Study, { token, text }: Hiding): string | null {
  const { catalogue, draft } = after;
  const own = draft.automaton.rules.tokens.find(({ name }) => name === token.name)!;
  const tokenizer = catalogue.tokenizerOf(own)!;
  const isRead = (context: TokenContext): boolean =>
    !context.defaultReduce &&
    catalogue.welcomeIn(context).has(own) &&
    tokenizer.read(text, catalogue.triedIn(context, tokenizer))?.token === catalogue.baseOf(own);
  return draft.contexts.all.some(isRead)
    ? `${code(text)} is then read as ${code(catalogue.nameOf(own))} there`
    : null;
}

function explain(study: Study, hiding: Hiding): Explained {
  const { catalogue } = study;
  const { token, winner, text, contexts, isTotal } = hiding;
  const [name, other] = [token, winner].map((own) => code(catalogue.nameOf(own)));
  const example =
    study.textTo(
      statesWith(study, (_, context) => contexts.includes(context)),
      text,
    ) ?? text;
  const before = example.slice(0, -text.length).trimEnd();
  const instance = `${before ? `After ${code(before)}` : "At the start"}, ${code(text)} is read as ${other}`;
  const message = isTotal
    ? `Precedence hides ${name} wherever it could come, so it is never read. ${instance}.`
    : `Precedence hides some texts of ${name} wherever it could come, though ${other} can come in none of those places. ` +
      `${instance}, which is an error there.`;
  const ranked = rankingOf(study, hiding)?.spans[0];
  const places = [
    { ...catalogue.placeOf(token), message: `This is ${name}.` },
    ranked
      ? { ...ranked, message: `This puts ${other} first, even where it cannot come.` }
      : { ...catalogue.placeOf(winner), message: `This is ${other}.` },
  ];
  return {
    problem: problem("hidden", places[0], message, { example, places }),
    plans: plansFor(study, hiding),
  };
}

export function hiddenTokensOf(study: Study): Fault[] {
  return study.catalogue.tokenizers
    .flatMap((tokenizer) => hidingsIn(study, tokenizer))
    .map((hiding) => ({
      isWarning: true,
      isGuess: !study.draft.tokenStage.groups,
      keys: [`hidden ${hiding.token.name}`],
      explain: () => explain(study, hiding),
    }));
}
