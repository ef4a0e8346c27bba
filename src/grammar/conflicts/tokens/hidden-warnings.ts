// Writes the warning for each token that a token precedence hides. hidden.ts finds those tokens.

import type { Explained, Fault } from "../fault.js";
import { problem } from "../problem.js";
import type { Study } from "../study.js";
import { code } from "../phrases.js";
import { plansFor, rankingOf } from "./hidden-cures.js";
import { hidingsIn } from "./hidden.js";
import type { Hiding } from "./hidden.js";
import { statesWith } from "./token-states.js";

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
      // After an error in the tokens there are no token groups, so it is only a guess which tokens are tried.
      isGuess: !study.draft.tokenStage.groups,
      keys: [`hidden ${hiding.token.name}`],
      explain: () => explain(study, hiding),
    }));
}
