// Finds the edits between two versions of a grammar's text, and the edit that explains a difference.

import { diffArrays } from "diff";
import type { Token } from "../../../../core/automaton/tables.js";
import { closureOf } from "../../../../core/automaton/terms.js";
import type { Range } from "../../../../core/text/change.js";
import type { TestedGrammar } from "../../tested-grammar.js";
import type { Suspect } from "../causes/suspects.js";
import type { Trait } from "../causes/traits.js";
import { definitionsOf } from "./definitions.js";
import type { GrammarWord } from "./definitions.js";

export type GrammarVersion = "old" | "new";

interface SourceEdit {
  /** The words that were removed and added. If there are none, the range is the word next to them. */
  readonly ranges: Readonly<Record<GrammarVersion, Range>>;
  /** The names whose meaning the edit changes: its definition's name, or the precedences that it moves. */
  readonly names: readonly string[];
  /** The words that were removed and added. */
  readonly words: readonly string[];
}

/** The diff takes time quadratic in the number of changed words. Above this number, a definition is one edit. */
const MAX_CHANGED_WORDS = 500;
/** How well an edit explains a trait, by where the edit is. */
const CLOSENESS = { inPlace: 1, inAlternative: 0.9, inUsedName: 0.8, inRule: 0.5 };

const textsOf = (words: readonly GrammarWord[]): string[] => words.map(({ text }) => text);
const overlap = (a: Range, b: Range): boolean => a.from <= b.to && b.from <= a.to;

function rangeOf(words: readonly GrammarWord[], from: number, to: number): Range {
  if (from < to) return { from: words[from].from, to: words[to - 1].to };
  // An alternative that is missing at the start of a list is nearest to the word after the gap.
  const isAtStart = !from || ["{", "(", "|"].includes(words[from - 1].text);
  return words[Math.min(isAtStart ? from : from - 1, words.length - 1)];
}

function editsOf(name: string, before: readonly GrammarWord[], after: readonly GrammarWord[]): SourceEdit[] {
  const edit = (oldFrom: number, oldTo: number, from: number, to: number): SourceEdit => {
    const words = textsOf([...before.slice(oldFrom, oldTo), ...after.slice(from, to)]);
    // `@left` belongs to the name before it.
    const names = name === "@precedence" ? [...words, after[from - 1]?.text] : [name];
    return { ranges: { old: rangeOf(before, oldFrom, oldTo), new: rangeOf(after, from, to) }, names, words };
  };
  const parts = diffArrays(textsOf(before), textsOf(after), { maxEditLength: MAX_CHANGED_WORDS });
  if (!parts) return [edit(0, before.length, 0, after.length)];
  const edits = [];
  let [oldFrom, oldTo, from, to] = [0, 0, 0, 0];
  for (const { added, removed, value } of [...parts, { added: false, removed: false, value: [] }]) {
    const isShared = !added && !removed;
    // A precedence that has moved is both removed and added. Its new place comes first, since a finding can show it.
    if (isShared && from < to && name === "@precedence") edits.unshift(edit(oldFrom, oldTo, from, to));
    else if (isShared && (oldFrom < oldTo || from < to)) edits.push(edit(oldFrom, oldTo, from, to));
    if (!added) oldTo += value.length;
    if (!removed) to += value.length;
    if (isShared) [oldFrom, from] = [oldTo, to];
  }
  return edits;
}

export class SourceEdits {
  readonly all: readonly SourceEdit[];
  private readonly definitions: Record<GrammarVersion, Map<string, GrammarWord[]>>;

  constructor(private readonly versions: Readonly<Record<GrammarVersion, TestedGrammar>>) {
    this.definitions = {
      old: definitionsOf(versions.old.source.text),
      new: definitionsOf(versions.new.source.text),
    };
    // A definition that only one version has matters through its uses, and those are edits of other definitions.
    this.all = [...this.definitions.new].flatMap(([name, after]) => {
      const before = this.definitions.old.get(name);
      return before ? editsOf(name, before, after) : [];
    });
  }

  /** Returns the edit that most likely causes a difference. The suspects are traits of `example` in `version`. */
  blame(suspects: readonly Suspect[], version: GrammarVersion, example: string): SourceEdit | undefined {
    let best: { edit?: SourceEdit; score: number } = { score: 0 };
    for (const { trait, score } of suspects) {
      if (score <= best.score) break;
      const closenessOf = this.closenessTo(trait, version);
      for (const edit of this.all)
        if (score * closenessOf(edit) > best.score) best = { edit, score: score * closenessOf(edit) };
    }
    // A new keyword or operator also changes texts that do not use its rule.
    const addsTokenOfExample = ({ words }: SourceEdit): boolean =>
      words.some((word) => /^["'].+/.test(word) && example.includes(word.slice(1, -1)));
    const isOneDefinition = this.all.every(({ names }) => names[0] === this.all[0].names[0]);
    return best.edit ?? this.all.find(addsTokenOfExample) ?? (isOneDefinition ? this.all[0] : undefined);
  }

  /** Returns where the new version has a name: in its definition, or else in an edit, or else anywhere. */
  findName(name: string): Range | undefined {
    const words = [...this.definitions.new.values()].flat();
    const uses = words.filter(({ text }) => text === name || text.slice(1, -1) === name);
    return (
      this.definitions.new.get(name)?.[0] ??
      uses.find((use) => this.all.some(({ ranges }) => overlap(ranges.new, use))) ??
      uses[0]
    );
  }

  private closenessTo(
    { kind, term, range, involves }: Trait,
    version: GrammarVersion,
  ): (edit: SourceEdit) => number {
    const definitions = this.definitions[version];
    const ranges = range ? [range, ...involves] : involves;
    const words = [...definitions.values()]
      .flat()
      .filter((word) => ranges.some((each) => overlap(each, word)));
    const isToken = this.versions[version].grammar.automaton.tokens.has(term as Token) && kind !== "gap";
    // A token is made of the tokens that it names. The rules that an alternative names have traits of their own.
    const used = closureOf(textsOf(words), (name) => (isToken ? textsOf(definitions.get(name) ?? []) : []));
    const rule = [...definitions].find(([, all]) => range && all.some((word) => overlap(range, word)))?.[0];
    return (edit) => {
      const place = edit.ranges[version];
      if (range && overlap(range, place)) return CLOSENESS.inPlace;
      if (involves.some((each) => overlap(each, place))) return CLOSENESS.inAlternative;
      if (edit.names.some((name) => /\w/.test(name) && used.has(name))) return CLOSENESS.inUsedName;
      return edit.names.includes(rule!) ? CLOSENESS.inRule : 0;
    };
  }
}
