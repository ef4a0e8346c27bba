// Answers the page's requests.

import { printItems } from "../../src/automaton/grammar.js";
import { runSentence } from "../../src/automaton/sentence.js";
import { viewState } from "../../src/automaton/state-view.js";
import { edgesOf } from "../../src/automaton/tables.js";
import type { ErrorState } from "../../src/errors/enumerate.js";
import { sureDepths, variableFault } from "../../src/messages/check.js";
import { setMessage } from "../../src/messages/edit.js";
import { printMessages } from "../../src/messages/file.js";
import { variablesIn } from "../../src/messages/template.js";
import { rewriteText } from "../files/write.js";
import { parseMessagesFile } from "../load/project.js";
import { expectedNames } from "../repl/verdict.js";
import { UserError } from "../user-error.js";
import type { Api } from "./api.js";
import { overviewOf, storedMessage } from "./overview.js";
import type { Current, Workspace } from "./workspace.js";

type Handlers = {
  [K in keyof Api]: (workspace: Workspace, request: Api[K][0]) => Api[K][1] | Promise<Api[K][1]>;
};

function errorState({ states }: Current, number: unknown): ErrorState {
  const found = states.find(({ state }) => state === number);
  if (!found) throw new UserError(`State ${number} is not an error state of this grammar.`);
  return found;
}

export const HANDLERS: Handlers = {
  overview: overviewOf,

  text(workspace, { text, top, dialect }) {
    const { messages, project } = workspace.need();
    const { tops, dialects } = project.automaton;
    const known =
      tops.some(({ name }) => name === top) &&
      typeof dialect === "string" &&
      dialect.split(" ").every((name) => !name || dialects.has(name));
    if (!known || typeof text !== "string")
      throw new UserError("Choose one of the grammar's top rules and dialects.");
    return workspace.sandbox!.run("text", messages, { text, top, dialect });
  },

  async detail(workspace, request) {
    const current = workspace.need();
    const { project, messages } = current;
    const { state, sentence } = errorState(current, request.state);
    const items = printItems(project.grammar, state);
    const depth = sureDepths(project.automaton).get(state) ?? 0;
    const example = workspace.examples.get(state);
    if (example)
      return { items, ...(await workspace.sandbox!.run("example", messages, example, state, depth)) };
    const expected = expectedNames(project, runSentence(project.automaton, sentence));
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
    const { grammar, automaton } = workspace.need().project;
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
      printItems(grammar, other).at(-1) ?? "",
    ]);
    return { state, ...viewState(grammar, automaton, state), edges, titles: Object.fromEntries(titles) };
  },

  save(workspace, { fingerprint, states: numbers, message, replaced, force }) {
    // Whatever else has changed in the file since the page saw it is kept.
    const current = workspace.readMessages();
    const { grammar, analysis, automaton, stored, messagesPath: path } = current.project;
    if (fingerprint !== grammar.fingerprint)
      throw new UserError("The grammar has changed. Check the state, and save again.");
    if (typeof message !== "string" || !Array.isArray(numbers) || !numbers.length)
      throw new UserError("A save needs states and a message.");
    const states = numbers.map((number) => errorState(current, number));

    const depths = sureDepths(automaton);
    for (const [i, { state }] of states.entries()) {
      const [fault] = variablesIn(message).flatMap(
        (name) => variableFault(name, depths.get(state) ?? 0) ?? [],
      );
      if (fault)
        throw new UserError(`${i ? `State ${state} cannot share this message. ` : ""}${fault.message}`);
    }

    const onDisk = storedMessage(current, states[0].state);
    if (!force && onDisk !== null && onDisk !== replaced && onDisk !== message.trim())
      return { conflict: true, stored: onDisk };
    const text = printMessages(setMessage(analysis, states, message, replaced));
    parseMessagesFile(grammar, { path, text });
    rewriteText(path, stored, text);
    const saved = storedMessage(workspace.readMessages(), states[0].state);
    workspace.announce();
    return { conflict: false, stored: saved };
  },
};
