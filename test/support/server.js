import { spawn } from "node:child_process";
import { once } from "node:events";
import { BINARY } from "./cli.js";

/** Starts `serve`, and waits for its address. */
export async function serve(args, cwd, binary = BINARY) {
  const child = spawn(process.execPath, [binary, "serve", ...args], {
    cwd,
    stdio: ["ignore", "pipe", "ignore"],
  });
  const [line] = await once(child.stdout, "data");
  const url = String(line).trim();
  const call = async (name, body = {}) => {
    const response = await fetch(`${url}api/${name}`, {
      method: "POST",
      headers: { "Content-Type": "application/json" },
      body: JSON.stringify(body),
    });
    return response.ok ? response.json() : { error: await response.text() };
  };
  return { url, call, stop: () => child.kill() };
}
