// Chooses among a grammar's cures by the results of its tests.
//
// A grammar with a conflict has no parser, so there is no "before" to compare with, and a cure cannot be tested while
// another problem remains. So we test whole *choices*, which have one cure for each problem. A cure is said to break a
// test only if that test passes with another cure in its place.

import type { CuredGrammar } from "./apply.js";

/** Each choice costs a check and a build of the grammar. This many cover five problems that have two cures each. */
const MAX_CHOICES = 32;

export interface TestFailure {
  /** Identifies the case or the file. It is the same under every choice. */
  readonly test: string;
  /** One line that says where and how the test fails. */
  readonly message: string;
  /** Further lines, such as the diff of two trees. */
  readonly details?: string;
}

export interface CureTestRun {
  readonly failures: readonly TestFailure[];
  /** Why the tests could not be run, such as a problem that is left in the grammar. `failures` is then empty. */
  readonly obstacle?: string;
}

export interface CureChoice extends CuredGrammar, CureTestRun {
  /** The labels of the cures that were passed over. */
  readonly rejected: readonly string[];
}

interface CureTester {
  /** Whether the author allows unsafe cures. If not, they are still tried, so that the author can be told of them. */
  readonly allowsUnsafe: boolean;
  /** Applies the first cure of each problem that is not `rejected`, and runs the tests. */
  tryChoice(rejected: readonly string[], withUnsafe: boolean): Promise<CureChoice>;
}

export interface RejectedCure {
  readonly label: string;
  /** The tests that fail with this cure, and pass with the chosen cure. */
  readonly broken: readonly TestFailure[];
  /** Why the tests cannot be run with this cure. A cure that has neither reason was passed over as unsafe. */
  readonly obstacle?: string;
}

export interface CureVerdict {
  /** The allowed choice with the fewest failures. Among equals, it is the one that was tried first. */
  readonly best: CureChoice;
  readonly rejections: readonly RejectedCure[];
  /** A choice that passes all tests but is not allowed. It is given only if `best` has failures. */
  readonly unsafe?: CureChoice;
  readonly tried: number;
  /** Whether every combination of the listed cures was tried. */
  readonly isExhaustive: boolean;
}

/** A choice whose tests cannot be run ranks below all others. */
const failureCount = ({ failures, obstacle }: CureTestRun): number =>
  obstacle ? Number.MAX_SAFE_INTEGER : failures.length;
export const passesTests = (run: CureTestRun): boolean => failureCount(run) === 0;
const keyOf = (rejected: readonly string[]): string => JSON.stringify(rejected.toSorted());

/** A best-first search. It changes one cure at a time, and goes on from the choice with the fewest failures. */
class CureSearch {
  private readonly choices = new Map<string, CureChoice>();

  constructor(
    private readonly tester: CureTester,
    private best: CureChoice,
  ) {
    this.choices.set(keyOf([]), best);
  }

  async run(): Promise<CureVerdict> {
    while (!passesTests(this.best) && this.choices.size < MAX_CHOICES) {
      const [rejected] = this.untried();
      if (!rejected) break;
      const choice = await this.choiceFor(rejected);
      if (this.isAllowed(choice) && failureCount(choice) < failureCount(this.best)) this.best = choice;
    }
    const rejections = await this.explainRejections();
    const { best, choices } = this;
    const unsafe = passesTests(best) ? undefined : [...choices.values()].find(passesTests);
    return { best, rejections, unsafe, tried: choices.size, isExhaustive: !this.untried().length };
  }

  private isAllowed({ applied }: CureChoice): boolean {
    return this.tester.allowsUnsafe || !applied.some(({ cure }) => cure.unsafe);
  }

  /** Returns the rejected cures of each choice that is one step from a tried choice, with the most promising first. */
  private untried(): string[][] {
    const steps = [...this.choices.values()].flatMap((from) =>
      from.applied.flatMap(({ cure, next }) => {
        if (!next) return [];
        const isUnsafe = next.unsafe || from.applied.some((other) => other.cure.unsafe);
        return { rejected: [...from.rejected, cure.label], isUnsafe, failures: failureCount(from) };
      }),
    );
    return steps
      .filter(({ rejected }) => !this.choices.has(keyOf(rejected)))
      .sort((a, b) => +a.isUnsafe - +b.isUnsafe || a.failures - b.failures)
      .map(({ rejected }) => rejected);
  }

  private async choiceFor(rejected: readonly string[]): Promise<CureChoice> {
    const key = keyOf(rejected);
    const seen = [...this.choices.values()].flatMap(({ applied }) => applied);
    const reachesUnsafe = seen.some(({ cure, next }) => next?.unsafe && rejected.includes(cure.label));
    const withUnsafe = this.tester.allowsUnsafe || reachesUnsafe;
    if (!this.choices.has(key)) this.choices.set(key, await this.tester.tryChoice(rejected, withUnsafe));
    return this.choices.get(key)!;
  }

  /**
   * Puts each rejected cure back in turn, to see what it breaks. A cure that does no harm is not rejected after all.
   */
  private async explainRejections(): Promise<RejectedCure[]> {
    const rejections: RejectedCure[] = [];
    for (let i = 0; i < this.best.rejected.length; i++) {
      const { rejected, failures } = this.best;
      const restored = await this.choiceFor(rejected.toSpliced(i, 1));
      if (this.isAllowed(restored) && failureCount(restored) <= failureCount(this.best)) {
        this.best = restored;
        return this.explainRejections();
      }
      const failing = new Set(failures.map(({ test }) => test));
      const broken = restored.failures.filter(({ test }) => !failing.has(test));
      rejections.push({ label: rejected[i], broken, obstacle: restored.obstacle });
    }
    return rejections;
  }
}

/** `first` is the choice with the first cure of each problem. If its tests pass, no other choice is tried. */
export function chooseCures(tester: CureTester, first: CureChoice): Promise<CureVerdict> {
  return new CureSearch(tester, first).run();
}
