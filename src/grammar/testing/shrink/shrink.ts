// Makes a text as short as it can be while it still shows a finding. The shrinker deletes or shortens whole subtrees,
// then tokens, then white space. It keeps a cut if the text is still valid and the caller's test still holds.

import type { Change, Range } from "../../../core/text/change.js";
import { UserError } from "../../../core/text/user-error.js";
import { accepts, traceOf } from "../tested-grammar.js";
import type { TestedGrammar } from "../tested-grammar.js";
import { cutsByPart } from "./cuts.js";
import type { Cut } from "./edited-base.js";
import { afterCut } from "./edited-base.js";
import type { EditedBase } from "./edited-base.js";
import { ShortTexts } from "./short-texts.js";

/** Says whether a shorter candidate still shows the finding. It may ask a reference parser, and so it may be slow. */
export type ShrinkTest<T> = (candidate: T) => boolean | Promise<boolean>;

/** One shrinking runs the caller's test at most this often, and parses at most this many characters. */
const MAX_TESTS = 600;
const MAX_CHARACTERS = 30_000_000;

/** Texts on one line are easier to read, so a line break counts as two characters. */
const sizeOf = (text: string): number => text.length + (text.match(/\n/g)?.length ?? 0);

/** A candidate on which the grammar's code throws or never ends shows another finding, so it is not kept. */
export async function holdsFor<T>(test: ShrinkTest<T>, candidate: T): Promise<boolean> {
  try {
    return await test(candidate);
  } catch (error) {
    if (error instanceof UserError) return false;
    throw error;
  }
}

function rangeAround(changes: readonly Change[]): Range | undefined {
  if (!changes.length) return undefined;
  return { from: Math.min(...changes.map(({ from }) => from)), to: Math.max(...changes.map(({ to }) => to)) };
}

class Shrinker {
  private testsLeft = MAX_TESTS;
  private charactersLeft = MAX_CHARACTERS;
  private readonly tried = new Set<string>();
  private shortTexts: ShortTexts | undefined;

  constructor(
    private readonly tested: TestedGrammar,
    private best: EditedBase,
    private readonly keeps: ShrinkTest<EditedBase>,
  ) {}

  /** One cut can make another possible, so the passes over the text repeat until a whole pass changes nothing. */
  async run(): Promise<EditedBase> {
    for (let before; before !== this.best;) {
      before = this.best;
      for (let part: number | null = 0; part !== null;) part = await this.cutFrom(part);
    }
    return this.best;
  }

  /**
   * Makes the first cut that works, from the part with the index `start` on. Returns that cut's part, if there is one.
   */
  private async cutFrom(start: number): Promise<number | null> {
    const { base: text, required } = this.best;
    const trace = traceOf(this.tested.parser, text);
    if (!trace) return null;
    const shortTexts = (this.shortTexts ??= new ShortTexts(this.tested, text, trace.root));
    let index = -1;
    for (const cuts of cutsByPart(trace, { text, required, focus: rangeAround(required), shortTexts })) {
      if (++index < start) continue;
      for (const cut of cuts) {
        if (this.testsLeft <= 0 || this.charactersLeft <= 0) return null;
        if (await this.tryCut(cut)) return index;
      }
    }
    return null;
  }

  private async tryCut(cut: Cut): Promise<boolean> {
    const { base } = this.best;
    const saving = cut.reduce(
      (sum, { from, to, insert }) => sum + sizeOf(base.slice(from, to)) - sizeOf(insert),
      0,
    );
    const candidate = saving > 0 && afterCut(this.best, cut);
    if (!candidate) return false;
    const key = JSON.stringify(candidate);
    if (this.tried.has(key)) return false;
    this.tried.add(key);
    this.charactersLeft -= candidate.base.length;
    if (!(await holdsFor((text: string) => accepts(this.tested.parser, text), candidate.base))) return false;
    this.testsLeft--;
    if (!(await holdsFor(this.keeps, candidate))) return false;
    this.best = candidate;
    return true;
  }
}

/** Shrinks a valid base around its changes. The base of every candidate is valid too. */
export function shrinkBase(
  tested: TestedGrammar,
  edited: EditedBase,
  keeps: ShrinkTest<EditedBase>,
): Promise<EditedBase> {
  return new Shrinker(tested, edited, keeps).run();
}

/** Shrinks a valid text. Every candidate is valid too. */
export async function shrinkValid(
  tested: TestedGrammar,
  text: string,
  keeps: ShrinkTest<string>,
): Promise<string> {
  const shrunk = await shrinkBase(tested, { base: text, required: [], optional: [] }, ({ base }) =>
    keeps(base),
  );
  return shrunk.base;
}

/** A valid text with one edit. */
export interface BaseAndChange {
  readonly base: string;
  readonly change: Change;
}

export async function shrinkEdit(
  tested: TestedGrammar,
  { base, change }: BaseAndChange,
  keeps: ShrinkTest<BaseAndChange>,
): Promise<BaseAndChange> {
  const editOf = (edited: EditedBase): BaseAndChange => ({ base: edited.base, change: edited.required[0] });
  const start = { base, required: [change], optional: [] };
  return editOf(await shrinkBase(tested, start, (edited) => keeps(editOf(edited))));
}
