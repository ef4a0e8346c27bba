// Finds the alternatives of a grammar that no valid text uses. alternatives.ts says what counts as an alternative.
//
// An alternative is counted only if a text can use it with a top rule and dialects that are tested: those of the tested
// parser, and those that a valid text was parsed with. The other alternatives are listed apart.

import type { LRParser } from "@lezer/lr";
import { dialectNamesOf } from "../../../core/automaton/lezer/decode.js";
import { closureOf } from "../../../core/automaton/terms.js";
import { lexiconOf } from "../../../runtime/reading/lexicon.js";
import { placeIn } from "../finding.js";
import type { FilePlace } from "../finding.js";
import { Sampler } from "../sampler/sampler.js";
import { traceOf } from "../tested-grammar.js";
import type { TestedGrammar, ValidText } from "../tested-grammar.js";
import type { AlternativeKind, WrittenAlternative } from "./alternatives.js";
import { AlternativeExamples } from "./examples.js";
import { possibleAlternativesOf } from "./rule-uses.js";
import { TraceReader } from "./trace-reader.js";
import { usableProductions } from "./usable.js";
import type { UsableProductions } from "./usable.js";

/** A top rule and dialects, as the options of a tree case give them. */
interface ParserSetting {
  readonly top: string;
  /** The names of the dialects, with spaces between them. */
  readonly dialect: string;
}

interface ListedAlternative {
  readonly line: number;
  readonly place: FilePlace;
  /** The alternative's text in the grammar, on one line. */
  readonly alternative: string;
  /** Whether it is a branch of a `|`, the body of a rule without a choice, or a part with a `?` or a `*`. */
  readonly kind: AlternativeKind;
}

export interface MissingAlternative extends ListedAlternative {
  /** A valid text that uses the alternative, or null if none was found. */
  readonly example: string | null;
  /** This is present if the example needs another top rule or other dialects than the tested parser has. */
  readonly setting?: ParserSetting;
}

export interface AlternativesReport {
  readonly total: number;
  readonly covered: number;
  /** Both lists are in the order of the grammar's text. */
  readonly missing: readonly MissingAlternative[];
  /** The alternatives that are not in `total`, because no text can use them with the tested top rules and dialects. */
  readonly unusable: readonly ListedAlternative[];
}

interface SettingInUse {
  readonly setting: ParserSetting;
  readonly parser: LRParser;
  usable?: UsableProductions;
}

const inTextOrder = (a: WrittenAlternative, b: WrittenAlternative): number => a.from - b.from || b.to - a.to;

function settingOf(parser: LRParser): ParserSetting {
  return { top: parser.topNode.name, dialect: dialectNamesOf(parser).join(" ") };
}

export class GrammarCoverage {
  private readonly reader: TraceReader | null;
  private readonly covered = new Set<WrittenAlternative>();
  /** The tested parser's setting comes first. */
  private readonly settings = new Map<string, SettingInUse>();
  /** The texts that were the first to use some alternative. The sampler learns the external tokens from them. */
  private readonly newTexts: ValidText[] = [];

  constructor(private readonly tested: TestedGrammar) {
    const { written } = tested.source;
    this.reader = written && new TraceReader(tested.grammar, written);
    this.noteSetting(tested.parser);
  }

  /** This is false if the grammar's text cannot be read, as with an unknown generator. A report is then empty. */
  get isAvailable(): boolean {
    return this.reader !== null;
  }

  /** Throws a `UserError` if the parse does. A text with a syntax error covers nothing. */
  add(valid: ValidText): void {
    const trace = this.reader && traceOf(valid.parser, valid.text);
    if (!trace) return;
    this.noteSetting(valid.parser);
    const before = this.covered.size;
    for (const alternative of this.reader.alternativesIn(valid.text, trace)) this.covered.add(alternative);
    if (this.covered.size > before) this.newTexts.push(valid);
  }

  /** The seed changes only the examples. */
  report(seed: number): AlternativesReport {
    const usable = [...this.settings.values()].flatMap((each) => [...this.usableWith(each).productions]);
    const counted = new Set([...this.covered, ...usable.flatMap(possibleAlternativesOf)]);
    const missing = [...counted].filter((each) => !this.covered.has(each)).sort(inTextOrder);
    const unusable = [...this.allAlternatives()].filter((each) => !counted.has(each)).sort(inTextOrder);
    const examples = this.examplesFor(missing, seed);
    return {
      total: counted.size,
      covered: this.covered.size,
      missing: missing.map((each) => ({ ...this.describe(each), example: null, ...examples.get(each) })),
      unusable: unusable.map((each) => this.describe(each)),
    };
  }

  private noteSetting(parser: LRParser): void {
    const setting = settingOf(parser);
    const key = JSON.stringify(setting);
    if (!this.settings.has(key)) this.settings.set(key, { setting, parser });
  }

  private usableWith(inUse: SettingInUse): UsableProductions {
    if (!this.reader) return { productions: new Set(), parents: new Map() };
    return (inUse.usable ??= usableProductions(this.tested.grammar, this.reader, inUse.parser));
  }

  /** Returns the alternatives of every rule that a top rule or a skip set refers to, directly or not. */
  private allAlternatives(): Set<WrittenAlternative> {
    const found = new Set<WrittenAlternative>();
    closureOf(this.reader?.roots.values() ?? [], (use) => {
      const productions = use.expand();
      for (const alternative of productions.flatMap(possibleAlternativesOf)) found.add(alternative);
      return productions.flatMap(({ parts }) => parts.flatMap((part) => part.use ?? []));
    });
    return found;
  }

  private examplesFor(
    missing: readonly WrittenAlternative[],
    seed: number,
  ): Map<WrittenAlternative, Pick<MissingAlternative, "example" | "setting">> {
    const found = new Map<WrittenAlternative, Pick<MissingAlternative, "example" | "setting">>();
    for (const inUse of [...this.settings.values(), ...this.withFurtherDialects()]) {
      const wanted = missing.filter((each) => !found.has(each));
      if (!wanted.length) break;
      const { parser, setting } = inUse;
      const tested = { ...this.tested, parser, lexicon: lexiconOf(parser, this.tested.lexicon.facts) };
      const sampler = new Sampler(tested, { seed, validTexts: this.newTexts });
      const examples = new AlternativeExamples(tested, this.reader!, this.usableWith(inUse), sampler);
      for (const alternative of wanted) examples.search(alternative);
      for (const alternative of wanted) {
        const example = examples.known(alternative);
        if (example !== undefined)
          found.set(alternative, parser === this.tested.parser ? { example } : { example, setting });
      }
    }
    return found;
  }

  /**
   * Returns the tested parser with each further dialect. An external tokenizer can give a token only in one dialect,
   * and the tables do not show that. So the alternatives with that token are counted, but their examples need the
   * dialect.
   */
  private withFurtherDialects(): SettingInUse[] {
    const { grammar, parser } = this.tested;
    const dialects = dialectNamesOf(parser);
    return [...grammar.automaton.dialects.keys()]
      .filter((name) => !dialects.includes(name))
      .map((name) => parser.configure({ dialect: [...dialects, name].join(" ") }))
      .map((other) => ({ parser: other, setting: settingOf(other) }))
      .filter(({ setting }) => !this.settings.has(JSON.stringify(setting)));
  }

  private describe(alternative: WrittenAlternative): ListedAlternative {
    const { path, source } = this.tested;
    const place = placeIn(path, source.text, alternative);
    const text = source.written!.origins.quote(alternative);
    return { line: place.line, place, alternative: text, kind: alternative.kind };
  }
}
