import type { LiveParse } from "../../core/automaton/lezer/live.js";
import type { EditedText } from "./edited-text.js";

/** The real parser on the text as one edit would leave it. */
export class Trial {
  /** `growth` is how much longer the edit makes the text. */
  constructor(
    readonly parse: LiveParse,
    readonly text: EditedText,
    private readonly growth: number,
  ) {}

  /** Where it is stuck, or else Infinity. Like `runTo`, this counts in the text without the edit. */
  get reach(): number {
    return this.parse.status === "stuck" ? this.parse.pos - this.growth : Infinity;
  }

  runTo(offset: number): void {
    this.parse.run(Infinity, offset + this.growth);
  }
}
