// Connects a session to a terminal: the prompt, history and completion.

import { createInterface } from "node:readline";
import { readCache, writeCache } from "../generator/cache.js";
import { paint, print, render } from "../terminal/output.js";
import { describeError } from "../terminal/program.js";
import { respond } from "./commands.js";
import { complete } from "./complete.js";
import type { Session } from "./session.js";

const HISTORY = "history";

export async function runRepl(session: Session): Promise<void> {
  const { loaded, automaton } = session.project;
  print(
    `${paint("bold", loaded.grammarPath)}: ${automaton.rows.length} states. Tab offers what can come next; :help lists the commands.`,
  );
  const reader = createInterface({
    input: process.stdin,
    output: process.stdout,
    completer: (line: string) => complete(session, line),
    history: readCache<string[]>(HISTORY) ?? [],
    historySize: 500,
    removeHistoryDuplicates: true,
  });
  const prompt = (): void => {
    reader.setPrompt(render(paint("cyan", session.prompt), process.stdout));
    reader.prompt();
  };
  let [busy, closed] = [false, false];
  reader.on("history", (history) => writeCache(HISTORY, history));
  reader.on("close", () => (closed = true));
  reader.on("SIGINT", () => {
    if (busy) process.kill(process.pid, "SIGINT");
    const idle = !reader.line && !session.cancel();
    reader.write(null, { ctrl: true, name: "e" });
    reader.write(null, { ctrl: true, name: "u" });
    print(idle ? "\nCtrl-D or :quit leaves." : "^C");
    prompt();
  });

  prompt();
  for await (const line of reader) {
    busy = true;
    const text = await respond(session, line).catch(
      (error) => `${paint("red", "error:")} ${describeError(error)}`,
    );
    busy = false;
    if (text) print(text);
    if (session.ended) return reader.close();
    if (!closed) prompt();
  }
  print("");
}
