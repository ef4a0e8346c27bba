// A trial runs the real parser on the text as one candidate edit would leave it, to see how far the parser then gets.

import type { LiveParse } from "../engine/live-parse.js";
import type { EditedText } from "./edited-text.js";

/** The offsets of `reach` and `runTo` count in the text without the edit, so that different trials can be compared. */
export class Trial {
  /** `text` has the edit applied. `growth` is how many characters longer the edit makes the text. */
  constructor(
    readonly parse: LiveParse,
    readonly text: EditedText,
    private readonly growth: number,
  ) {}

  /** The offset at which the parse is stuck, or Infinity if it is not stuck. */
  get reach(): number {
    return this.parse.status === "stuck" ? this.parse.pos - this.growth : Infinity;
  }

  /** Continues the parse until it reaches `offset`, gets stuck or accepts the text. */
  runTo(offset: number): void {
    this.parse.run(Infinity, offset + this.growth);
  }
}
