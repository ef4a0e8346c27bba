import { startServer } from "#tools/bench/browser.js";

/** Starts `serve`, with a way to call its API. */
export async function serve(args, cwd, binary) {
  const { url, stop } = await startServer(args, cwd, binary);
  const call = async (name, body = {}) => {
    const response = await fetch(`${url}api/${name}`, {
      method: "POST",
      headers: { "Content-Type": "application/json" },
      body: JSON.stringify(body),
    });
    return response.ok ? response.json() : { error: await response.text() };
  };
  return { url, call, stop };
}
