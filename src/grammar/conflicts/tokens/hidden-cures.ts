// Proposes the candidate cures for a token that a precedence hides: remove that precedence, or reverse it.

import type { GeneratorTerm, TokenContext } from "../../tables/generator.js";
import type { Change } from "../../../core/text/change.js";
import { endOf, removal } from "../cures/edits.js";
import type { CandidateCure, CureEffect } from "../fault.js";
import type { GrammarSpan } from "../problem.js";
import type { GrammarExpression, TokenRanking } from "../source/generator.js";
import type { GrammarAnalysis } from "../analysis.js";
import { code } from "../phrases.js";
import type { HiddenToken } from "./hidden.js";

/**
 * Finds the `@precedence` that names both tokens. `spans` has the winner's name in it, and then the hidden token's
 * name.
 */
export function rankingOf(
  analysis: GrammarAnalysis,
  { tokenizer, token, winner }: HiddenToken,
): { ranking: TokenRanking; spans: GrammarSpan[] } | undefined {
  const { built, ast } = tokenizer.block;
  const names = (item: GrammarExpression, wanted: GeneratorTerm): boolean =>
    built.some(({ id, term }) => term === wanted && id === (item.id?.name ?? JSON.stringify(item.value)));
  for (const ranking of ast!.precedences) {
    const items = [winner, analysis.catalogue.baseOf(token)].map((term) =>
      ranking.items.find((item) => names(item, term)),
    );
    if (items.every((item) => !!item))
      return { ranking, spans: items.map((item) => analysis.origins.spans.of(item)) };
  }
  return undefined;
}

export function candidatesFor(analysis: GrammarAnalysis, hidden: HiddenToken): CandidateCure[] {
  const found = rankingOf(analysis, hidden);
  if (!found) return [];
  const { text } = analysis.draft;
  const { ranking, spans } = found;
  const [winner, loser] = spans.map((span) => analysis.origins.quote(span));
  const candidate = (action: string, changes: Change[]): CandidateCure => ({
    action,
    changes,
    effect: (after) => effectOf(after, hidden),
  });
  const swap = candidate(`Let ${code(loser)} and ${code(winner)} change places`, [
    { ...spans[0], insert: loser },
    { ...spans[1], insert: winner },
  ]);
  const end = ranking.items.length === 2 && endOf(text, spans[1].to, "\\}");
  if (!end) return [swap];
  return [candidate("Remove the precedence", [removal(text, { from: ranking.start, to: end })]), swap];
}

function effectOf(after: GrammarAnalysis, { token, text }: HiddenToken): CureEffect | null {
  const { catalogue, draft } = after;
  const edited = draft.automaton.rules.tokens.find(({ name }) => name === token.name)!;
  const tokenizer = catalogue.tokenizerOf(edited)!;
  const isRead = (context: TokenContext): boolean =>
    !context.defaultReduce &&
    catalogue.allowedIn(context).has(edited) &&
    tokenizer.read(text, catalogue.triedIn(context, tokenizer))?.token === catalogue.baseOf(edited);
  return draft.contexts.all.some(isRead)
    ? { description: `${code(text)} is then read as ${code(catalogue.nameOf(edited))} there` }
    : null;
}
