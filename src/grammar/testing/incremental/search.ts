// Edits the valid texts at random, and collects the edits after which the incremental tree is wrong.

import type { Tree } from "@lezer/common";
import type { LRParser } from "@lezer/lr";
import { catchUserError, UserError } from "../../../core/text/user-error.js";
import type { RandomSource } from "../random.js";
import type { BaseAndChange } from "../shrink/shrink.js";
import type { TestedGrammar, ValidText } from "../tested-grammar.js";
import { baseFrom, costOfEdit, tracedText } from "./bases.js";
import type { TracedText } from "./bases.js";
import { randomEdits } from "./edits.js";
import { PartTexts } from "./parts.js";
import { isWrong, parseIncrementally, parseWhole, reusingParser, textAfter, undoOf } from "./reparse.js";
import type { TextEdit } from "./reparse.js";

const EDITS_PER_BASE = 12;
/** For each edit, this many characters of the valid texts may be read, so that large files take no longer. */
const SOURCE_LENGTH_PER_EDIT = 200;
/** A parse that never ends is slow to detect, so the search stops after this many parses have failed. */
const MAX_CRASHES = 10;
/** Finding a cause takes several slow parses, so the search stops after this many wrong trees too. */
const MAX_SUSPECTS = 60;

/** An edit of a valid text. If `isUndone` is set, it is the parse back from the edited text that is tested. */
export interface EditTrial extends BaseAndChange {
  readonly parser: LRParser;
  readonly isUndone: boolean;
}

export function editOf({ base, change, isUndone }: EditTrial): TextEdit {
  return isUndone ? undoOf({ before: base, change }) : { before: base, change };
}

/** Picks texts in a random order, until there are enough. If every text is too long, it picks the shortest. */
function pickSources(validTexts: readonly ValidText[], count: number, random: RandomSource): ValidText[] {
  const left = validTexts.filter(({ text }) => text);
  const shortest = left.toSorted((a, b) => a.text.length - b.text.length).slice(0, 1);
  const picked: ValidText[] = [];
  let room = count * SOURCE_LENGTH_PER_EDIT;
  while (left.length && picked.length * EDITS_PER_BASE < count) {
    const index = random(left.length);
    const valid = left[index];
    left[index] = left.at(-1)!;
    left.pop();
    if (valid.text.length > room) continue;
    room -= valid.text.length;
    picked.push(valid);
  }
  return picked.length ? picked : shortest;
}

export class EditSearch {
  /** The trials that gave a wrong tree, or in which a parse failed. */
  readonly suspects: EditTrial[] = [];
  private crashes = 0;
  private readonly parts: PartTexts;

  constructor(
    tested: TestedGrammar,
    private readonly random: RandomSource,
  ) {
    this.parts = new PartTexts(tested);
  }

  private get hasEnough(): boolean {
    return this.crashes >= MAX_CRASHES || this.suspects.length >= MAX_SUSPECTS;
  }

  run(validTexts: readonly ValidText[], count: number): void {
    const sources = pickSources(validTexts, count, this.random).flatMap(({ parser, text }) => {
      const traced = tracedText(parser, text);
      return traced ? { parser, traced } : [];
    });
    for (const { traced } of sources) this.parts.learn(traced.text, traced.root);
    let editsLeft = sources.length ? count : 0;
    for (let turn = 0; editsLeft > 0 && !this.hasEnough; turn++) {
      const { parser, traced } = sources[turn % sources.length];
      const base = baseFrom(parser, traced, this.parts, this.random);
      const edits = Math.ceil(Math.min(EDITS_PER_BASE, editsLeft) / costOfEdit(base));
      this.editBase(parser, base, edits);
      // Cutting a long text down takes time too.
      editsLeft -=
        edits * costOfEdit(base) + Math.floor(traced.text.length / SOURCE_LENGTH_PER_EDIT / EDITS_PER_BASE);
    }
  }

  private editBase(parser: LRParser, base: TracedText, edits: number): void {
    const small = reusingParser(parser);
    const baseTree = this.attempt(() => parseWhole(small, base.text));
    const nextChange = randomEdits(base, this.parts, this.random);
    for (let i = 0; i < edits && !this.hasEnough; i++) {
      const forward = { parser, base: base.text, change: nextChange(), isUndone: false };
      if (forward.change.from === forward.change.to && !forward.change.insert) continue;
      const editedTree = this.attempt(() => parseWhole(small, textAfter(editOf(forward))));
      if (!baseTree || !editedTree) {
        this.suspects.push(forward);
        continue;
      }
      this.compare(small, forward, baseTree, editedTree);
      this.compare(small, { ...forward, isUndone: true }, editedTree, baseTree);
    }
  }

  private compare(small: LRParser, trial: EditTrial, old: Tree, fresh: Tree): void {
    const incremental = this.attempt(() => parseIncrementally(small, editOf(trial), old));
    if (!incremental || isWrong({ old, incremental, fresh })) this.suspects.push(trial);
  }

  /** Returns null if the grammar's code throws, or if a parse would never end. */
  private attempt<T>(run: () => T): T | null {
    const result = catchUserError(run);
    if (!(result instanceof UserError)) return result;
    this.crashes++;
    return null;
  }
}
