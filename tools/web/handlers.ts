// Answers the page's requests.

import type { Sentence } from "../../src/automaton/sentence.js";
import { viewState } from "../../src/automaton/state-view.js";
import { edgesOf } from "../../src/automaton/tables.js";
import type { State } from "../../src/automaton/tables.js";
import type { ErrorState } from "../../src/errors/enumerate.js";
import { spellSentence } from "../../src/errors/spell.js";
import type { Claim } from "../../src/messages/analysis.js";
import { sureDepths, variableFault } from "../../src/messages/check.js";
import { rewordEntry, setMessage } from "../../src/messages/edit.js";
import type { MessagesFile } from "../../src/messages/file.js";
import { variablesIn } from "../../src/wording/template.js";
import { UserError } from "../user-error.js";
import type { Api, SaveRequest, TextRequest } from "./api.js";
import { expectWithinLimit } from "./limits.js";
import { claimsOf } from "./only-entries.js";
import { overviewOf } from "./overview.js";
import type { Current, Workspace } from "./workspace.js";

type Handlers = {
  [K in keyof Api]: (workspace: Workspace, request: Api[K][0]) => Api[K][1] | Promise<Api[K][1]>;
};

function errorState({ states }: Current, number: unknown): ErrorState {
  const found = states.find(({ state }) => state === number);
  if (!found) throw new UserError(`State ${number} is not an error state of this grammar.`);
  return found;
}

function onlyClaim({ project }: Current, state: number, token: number): Claim {
  const claim = project.claimFor(state, token);
  if (!claim)
    throw new UserError(
      `This @only sentence is no longer in ${project.messagesPath}. Put it back, and try again.`,
    );
  return claim;
}

/** The sentence of an error state or of an `@only` entry, and a text that may reach it. */
function sampleFor(
  workspace: Workspace,
  { state, token }: Api["detail"][0],
): { sentence: Sentence; example?: TextRequest } {
  const current = workspace.need();
  const general = workspace.examples.get(state);
  if (token === undefined) return { sentence: errorState(current, state).sentence, example: general };
  const { grammar, analysis, dialects } = current.project;
  const { sentence } = onlyClaim(current, state, token);
  const text = spellSentence(grammar, analysis.examples, sentence);
  const dialect = general?.dialect ?? dialects?.join(" ") ?? "";
  // Code that failed to load can confirm nothing.
  return {
    sentence,
    example: workspace.errors.has("code") ? undefined : { text, top: sentence.top.name, dialect },
  };
}

/** The states that a save gives its message to, and the file that it makes. */
function planSave(
  current: Current,
  { states: numbers, token, message, replaced }: SaveRequest,
): { states: State[]; edited(): MessagesFile } {
  const { analysis } = current.project;
  if (token === undefined) {
    const states = numbers.map((number) => errorState(current, number));
    return { states: [...numbers], edited: () => setMessage(analysis, states, message, replaced) };
  }
  const { entry } = onlyClaim(current, numbers[0], token);
  const sharers = claimsOf(analysis, entry).flatMap(({ closed }) => [...closed.keys()]);
  return { states: [numbers[0], ...sharers], edited: () => rewordEntry(analysis, entry, message, replaced) };
}

export const HANDLERS: Handlers = {
  overview: overviewOf,

  text(workspace, { text, top, dialect }) {
    const { project } = workspace.need();
    const { tops, dialects } = project.automaton;
    const known =
      tops.some(({ name }) => name === top) &&
      typeof dialect === "string" &&
      dialect.split(" ").every((name) => !name || dialects.has(name));
    if (!known || typeof text !== "string")
      throw new UserError("Choose one of the grammar's top rules and dialects.");
    expectWithinLimit(text);
    return workspace.sandbox!.run("text", project.compiled, { text, top, dialect });
  },

  async detail(workspace, request) {
    const { project } = workspace.need();
    const { state, token } = request;
    const { sentence, example } = sampleFor(workspace, request);
    const items = project.itemsOf(state);
    const depth = sureDepths(project.automaton).get(state) ?? 0;
    const confirmed =
      example && (await workspace.sandbox!.run("example", project.compiled, example, state, depth, token));
    if (confirmed) return { items, ...confirmed };
    const expected = project.expectedAfter(project.run(sentence));
    return {
      items,
      expected,
      example: null,
      automatic: null,
      template: null,
      cells: Array.from({ length: depth }, (_, i) => `‹$${i}›`),
      found: "‹found›",
      offers: "‹expected›",
    };
  },

  neighbourhood(workspace, { state }) {
    const { project } = workspace.need();
    const { grammar, automaton } = project;
    if (!Number.isInteger(state) || !automaton.rows[state])
      throw new UserError(`A state is a number from 0 to ${automaton.rows.length - 1}.`);
    const labels = new Map<string, string[]>();
    automaton.rows.forEach((row, from) => {
      for (const [term, to] of edgesOf(row))
        if (from === state || to === state)
          labels.set(`${from} ${to}`, [...(labels.get(`${from} ${to}`) ?? []), grammar.names[term]]);
    });
    const edges = [...labels].map(([key, names]) => ({
      from: parseInt(key),
      to: +key.split(" ")[1],
      label: names.join(" "),
    }));
    const titles = [state, ...edges.flatMap(({ from, to }) => [from, to])].map((other) => [
      other,
      project.itemsOf(other).at(-1) ?? "",
    ]);
    return { state, ...viewState(grammar, automaton, state), edges, titles: Object.fromEntries(titles) };
  },

  save(workspace, request) {
    const { fingerprint, states: numbers, token, message, replaced, force } = request;
    // Whatever else has changed in the file since the page saw it is kept.
    const current = workspace.readMessages();
    const { project } = current;
    if (fingerprint !== project.grammar.fingerprint)
      throw new UserError("The grammar has changed. Check the state, and save again.");
    if (typeof message !== "string" || !Array.isArray(numbers) || !numbers.length)
      throw new UserError("A save needs states and a message.");
    expectWithinLimit(message);
    const { states, edited } = planSave(current, request);

    const depths = sureDepths(project.automaton);
    for (const [i, state] of states.entries()) {
      const [fault] = variablesIn(message).flatMap(
        (name) => variableFault(name, depths.get(state) ?? 0) ?? [],
      );
      if (fault)
        throw new UserError(`${i ? `State ${state} cannot share this message. ` : ""}${fault.message}`);
    }

    const onDisk = project.messageFor(states[0], token);
    if (!force && onDisk !== null && onDisk !== replaced && onDisk !== message.trim())
      return { conflict: true, stored: onDisk };
    project.save(edited());
    const saved = workspace.readMessages().project.messageFor(states[0], token);
    workspace.announce();
    return { conflict: false, stored: saved };
  },
};
