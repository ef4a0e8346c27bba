import { render } from "./output.js";

export interface Progress {
  update(detail: string): void;
  done(): void;
}

/** A line on a terminal's standard error, which appears once the work has taken a moment. */
export function showProgress(label: string): Progress {
  const stream = process.stderr;
  if (!stream.isTTY || process.env.TERM === "dumb") return { update() {}, done() {} };
  const start = Date.now();
  let [detail, drawn] = ["", 0];
  const write = (text: string): void => void stream.write(`\r\x1b[K${text}`);
  const draw = (): void => {
    if (Date.now() - Math.max(start + 200, drawn) < 100) return;
    drawn = Date.now();
    const line = `${label}: ${detail ? `${detail}, ` : ""}${Math.round((drawn - start) / 1000)} s`;
    write(render(line).slice(-((stream.columns || 80) - 1)));
  };
  const timer = setInterval(draw, 250).unref();
  return {
    update(text) {
      detail = text;
      // Work on this thread keeps the timer from firing, so each update draws the line too.
      draw();
    },
    done() {
      clearInterval(timer);
      if (drawn) write("");
    },
  };
}
