// The workbench's HTTP server. It is for one person on the local machine. It refuses a request from any other origin,
// and a request that reaches the port under another host name.

import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { IncomingMessage, ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { builtTool } from "../package-root.js";
import { render } from "../terminal/output.js";
import { describeError } from "../terminal/program.js";
import { reasonOf, UserError } from "../user-error.js";
import type { Api } from "./api.js";
import { HANDLERS } from "./handlers.js";
import { MAX_BODY_BYTES, tooLarge } from "./limits.js";
import type { Workspace } from "./workspace.js";

const LOOPBACK = "127.0.0.1";
const FILES = new Map([
  ["/", ["index.html", "text/html"]],
  ["/app.js", ["app.js", "text/javascript"]],
  ["/app.css", ["app.css", "text/css"]],
]);
const HEADERS = {
  // CodeMirror sets its styles inline.
  "Content-Security-Policy":
    "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src data:; base-uri 'none'; frame-ancestors 'none'",
  "Cross-Origin-Resource-Policy": "same-origin",
  "X-Content-Type-Options": "nosniff",
  "Cache-Control": "no-store",
};

function send(response: ServerResponse, status: number, type: string, body: string | Buffer): void {
  response.writeHead(status, { ...HEADERS, "Content-Type": `${type}; charset=utf-8` }).end(body);
}

function isFromOwnPage({ headers: { host, origin }, socket }: IncomingMessage): boolean {
  const hosts = [LOOPBACK, "localhost"].map((name) => new URL(`http://${name}:${socket.localPort}`).host);
  return hosts.includes(host ?? "") && (origin === undefined || origin === `http://${host}`);
}

async function readJson(request: IncomingMessage): Promise<object> {
  const chunks = [];
  let size = 0;
  for await (const chunk of request as AsyncIterable<Buffer>)
    if ((size += chunk.length) <= MAX_BODY_BYTES) chunks.push(chunk);
  if (size > MAX_BODY_BYTES) throw tooLarge();
  try {
    return Object(JSON.parse(Buffer.concat(chunks).toString()));
  } catch {
    throw new UserError("The request is not JSON.");
  }
}

/** Sends the workspace's version as a server-sent event at each change, so that the page asks for a new overview. */
function streamChanges(workspace: Workspace, response: ServerResponse): void {
  const notify = (version: number): void => void response.write(`data: ${version}\n\n`);
  response.writeHead(200, { ...HEADERS, "Content-Type": "text/event-stream" });
  notify(workspace.version);
  workspace.on("change", notify);
  response.on("close", () => workspace.off("change", notify));
}

async function respond(
  workspace: Workspace,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  if (!isFromOwnPage(request))
    return send(response, 403, "text/plain", "This server answers only its own page.");
  const { method, url = "", headers } = request;
  const file = FILES.get(url.split("?")[0]);
  if (method === "GET" && file)
    return send(response, 200, file[1], readFileSync(builtTool(`web/static/${file[0]}`)));
  if (method === "GET" && url === "/events") return streamChanges(workspace, response);

  const name = url.replace(/^\/api\//, "") as keyof Api;
  if (method !== "POST" || !Object.hasOwn(HANDLERS, name))
    return send(response, 404, "text/plain", "There is nothing here.");
  // A form on another site cannot send this type.
  if (!headers["content-type"]?.startsWith("application/json"))
    return send(response, 415, "text/plain", "Send JSON.");
  const answer = await HANDLERS[name](workspace, (await readJson(request)) as never);
  send(response, 200, "application/json", JSON.stringify(answer));
}

/** Starts the server, and returns the page's address. */
export async function listen(workspace: Workspace, port: number): Promise<string> {
  const server = createServer((request, response) =>
    respond(workspace, request, response).catch((error) =>
      send(response, error instanceof UserError ? 400 : 500, "text/plain", render(describeError(error))),
    ),
  );
  await once(server.listen(port, LOOPBACK), "listening").catch((error: NodeJS.ErrnoException) => {
    const reason = error.code === "EADDRINUSE" ? "it is in use" : reasonOf(error);
    throw new UserError(`Cannot listen on port ${port}: ${reason}. Choose another --port, or leave it out.`);
  });
  return `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
}
