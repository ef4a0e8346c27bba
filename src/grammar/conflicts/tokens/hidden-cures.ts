// Proposes the candidate cures for a token that a precedence hides: remove that precedence, or reverse it.

import type { Term, TokenContext } from "../../tables/generator.js";
import type { Change } from "../../../core/text/change.js";
import { endOf, removal } from "../cures/edits.js";
import type { Effect, Plan } from "../fault.js";
import type { Span } from "../problem.js";
import type { Expression, TokenRanking } from "../source/generator.js";
import type { Study } from "../study.js";
import { code } from "../phrases.js";
import type { Hiding } from "./hidden.js";

/**
 * Finds the `@precedence` that names both tokens. `spans` has the winner's name in it, and then the hidden token's
 * name.
 */
export function rankingOf(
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

export function plansFor(study: Study, hiding: Hiding): Plan[] {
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
  return [plan("Remove the precedence", [removal(text, { from: ranking.start, to: end })]), swap];
}

function effectOf(after: Study, { token, text }: Hiding): Effect | null {
  const { catalogue, draft } = after;
  const own = draft.automaton.rules.tokens.find(({ name }) => name === token.name)!;
  const tokenizer = catalogue.tokenizerOf(own)!;
  const isRead = (context: TokenContext): boolean =>
    !context.defaultReduce &&
    catalogue.welcomeIn(context).has(own) &&
    tokenizer.read(text, catalogue.triedIn(context, tokenizer))?.token === catalogue.baseOf(own);
  return draft.contexts.all.some(isRead)
    ? { words: `${code(text)} is then read as ${code(catalogue.nameOf(own))} there` }
    : null;
}
