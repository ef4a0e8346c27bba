// Measures the time from a keystroke in an editor until the language server's answer arrives.

import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Diagnostic } from "vscode-languageserver/node";
import { LspClient } from "./lsp-client.js";
import { inScratchFolder, median, milliseconds } from "./measure.js";
import type { Figure } from "./measure.js";
import { realFiles } from "./real-files.js";
import { copyGrain } from "./saving.js";

const ROUNDS = 9;
/** The pause before each keystroke, so that the server is idle when the keystroke arrives. */
const PAUSE_MS = 1500;
const [GRAMMAR, MESSAGES] = ["grammars/grain/grain.grammar", "messages/grain.messages"];
const WHILE = 'While { kw<"while"> condition Block';
const ELSE = 'expression !more kw<"else">';

/** A small edit, which replaces `old` with `now` in the file `name`, and a function that waits for the answer. */
type Keystroke = readonly [
  work: string,
  name: string,
  old: string,
  now: string,
  answer: () => Promise<unknown>,
];

async function figureOf(client: LspClient, [work, name, old, now, answer]: Keystroke): Promise<Figure> {
  const times = [];
  for (let round = 0; round < ROUNDS; round++) {
    await sleep(PAUSE_MS);
    const start = performance.now();
    client.replace(name, old, now);
    await answer();
    times.push(performance.now() - start);
    client.replace(name, now, old);
    await client.diagnostics(name, (all) => !all.length);
  }
  return { work, result: `${milliseconds(median(times))}; at most ${milliseconds(Math.max(...times))}` };
}

function authorsKeystrokes(client: LspClient): Keystroke[] {
  const finding = (name: string, kind: string) => (): Promise<Diagnostic[]> =>
    client.diagnostics(name, (all) => all.some(({ code }) => code === kind));
  const answer = (method: string, name: string, text: string) => (): Promise<unknown> =>
    client.request(method, name, { position: client.positionOf(name, text, text.length) });
  const [sentence, mistyped] = ['Program: LowerName ")"\n', 'Program: LowerNam ")"\n'];
  const message = "line break or `;` to end the statement";
  return [
    ["Messages: to an unknown token", MESSAGES, sentence, mistyped, finding(MESSAGES, "unknown")],
    ["Messages: to a false offer", MESSAGES, message, message.replace(";", "]"), finding(MESSAGES, "offer")],
    [
      "Messages: to the completions",
      MESSAGES,
      sentence,
      mistyped,
      answer("completion", MESSAGES, "Program: LowerNam"),
    ],
    ["Grammar: to an undefined rule", GRAMMAR, WHILE, `${WHILE}s`, finding(GRAMMAR, "generator")],
    [
      "Grammar: to a conflict with its cures",
      GRAMMAR,
      ELSE,
      ELSE.replace("!more ", ""),
      finding(GRAMMAR, "conflict"),
    ],
    [
      "Grammar: to a gap in the messages",
      GRAMMAR,
      WHILE,
      WHILE.replace("while", "whiles"),
      finding(MESSAGES, "gap"),
    ],
    [
      "Grammar: to a hover, during the rebuild",
      GRAMMAR,
      WHILE,
      `${WHILE}?`,
      answer("hover", GRAMMAR, "\nWhile"),
    ],
  ];
}

export const lspFigures = (): AsyncGenerator<Figure> =>
  inScratchFolder(async function* (folder) {
    copyGrain(folder);
    const start = performance.now();
    const author = new LspClient(folder, ["--no-cache"]);
    await author.initialize();
    for (const name of [GRAMMAR, MESSAGES]) author.open(name);
    await Promise.all([GRAMMAR, MESSAGES].map((name) => author.diagnostics(name)));
    yield {
      work: "From the start, without a cache, to the first findings",
      result: milliseconds(performance.now() - start),
    };
    for (const keystroke of authorsKeystrokes(author)) yield await figureOf(author, keystroke);
    await author.stop();

    const { text } = realFiles("Grain").reduce((a, b) => (a.text.length < b.text.length ? b : a));
    const reader = new LspClient(folder, [join(folder, GRAMMAR)]);
    await reader.initialize();
    reader.open("a.gr", text);
    await reader.diagnostics("a.gr");
    const [line] = /\nexport let \w+ = \(/.exec(text.slice(text.length / 2))!;
    const work = `Grain's own server: to an error in ${Math.round(text.length / 1000)} KB`;
    yield await figureOf(reader, [
      work,
      "a.gr",
      line,
      `${line},`,
      () => reader.diagnostics("a.gr", (all) => all.length),
    ]);
    await reader.stop();
  });
