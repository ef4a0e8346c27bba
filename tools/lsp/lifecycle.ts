// Refuses requests before `initialize` and after `shutdown`. LSP requires this, but its library does not enforce it.

import { ErrorCodes, Message, ResponseError } from "vscode-languageserver/node";
import type { Connection, MessageStrategy } from "vscode-languageserver/node";

/** Only a handler can answer a request, so a refused request is redirected to the handler of this private method. */
const REFUSED = "$/lezer-workbench/refused";

type Stage = "new" | "running" | "shut down";

const REFUSALS: Readonly<Record<Stage, readonly [code: number, message: string]>> = {
  new: [ErrorCodes.ServerNotInitialized, "The server is not initialized. Send `initialize` first."],
  running: [ErrorCodes.InvalidRequest, "The server is initialized already."],
  "shut down": [ErrorCodes.InvalidRequest, "The server has shut down. Only `exit` may follow."],
};

export class Lifecycle implements MessageStrategy {
  private stage: Stage = "new";

  listen(connection: Connection): void {
    connection.onShutdown(() => void (this.stage = "shut down"));
    connection.onRequest(REFUSED, () => new ResponseError(...REFUSALS[this.stage]));
  }

  /** Until this is called, the editor may send `initialize` again, for example after a failed attempt. */
  initialized(): void {
    this.stage = "running";
  }

  /** A notification that is not allowed is dropped. */
  readonly handleMessage: MessageStrategy["handleMessage"] = (message, next) => {
    if (Message.isRequest(message) && !this.allows(message.method)) {
      const refused = { ...message, method: REFUSED };
      return next(refused);
    }
    if (!Message.isNotification(message) || this.allows(message.method)) return next(message);
  };

  private allows(method: string): boolean {
    return method === "exit" || this.stage === (method === "initialize" ? "new" : "running");
  }
}
