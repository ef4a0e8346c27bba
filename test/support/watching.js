import { spawn } from "node:child_process";
import { once } from "node:events";
import { BINARY } from "./cli.js";

const END_OF_RUN = /^.*Watching for changes\. Ctrl-C stops\.\n/m;

/** A command under `--watch`. Both of its streams go to one pipe, so that their order is kept. */
export function watching(work, args) {
  const child = spawn("sh", ["-c", 'exec "$@" 2>&1', "sh", process.execPath, BINARY, ...args, "--watch"], {
    cwd: work.dir,
  });
  let output = "";
  child.stdout.setEncoding("utf8").on("data", (text) => (output += text));
  const closed = once(child, "close");
  return {
    /** The output up to the next match, by default the end of a run. */
    async next(pattern = END_OF_RUN) {
      while (!pattern.test(output)) await once(child.stdout, "data");
      const { index, 0: last } = pattern.exec(output);
      const text = output.slice(0, index + last.length);
      output = output.slice(text.length);
      return text;
    },
    /** Ends only when no process holds the pipe any more. */
    async stop() {
      child.kill("SIGINT");
      return (await closed)[0];
    },
  };
}
