// Finds and fills in `$` variables. A message from a messages file can use `$found`, `$expected`, `$cure` and numbers
// such as `$0`. A phrase of `english.ts` has its own named variables. In both, `$$` stands for a dollar sign.

export const VARIABLE = /\$(\$|\d+|[A-Za-z]+)/g;

export interface MessageVariables {
  /** Returns the source text of a symbol on the parser's stack. Index 0 is the top. */
  cell(index: number): string;
  found(): string;
  expected(): string;
  /** The text that replaces a known mistake. Only the message of a `@mistake` with a cure has this variable. */
  cure?: string;
}

/** Lists the names of the variables that a message uses, without their `$`. */
export function variablesIn(message: string): string[] {
  return [...message.matchAll(VARIABLE)].map((match) => match[1]).filter((name) => name !== "$");
}

/** Fills in the variables of a message. An unknown variable stays as it is written. */
export function fillMessage(message: string, variables: MessageVariables): string {
  return message.replace(VARIABLE, (whole, name: string) => {
    if (name === "found" || name === "expected") return variables[name]();
    if (name === "cure") return variables.cure ?? whole;
    if (name === "$") return name;
    return /\d/.test(name) ? variables.cell(+name) : whole;
  });
}

/** Replaces the number of each `$n` for which `numbers` has a new one. */
export function renumbered(message: string, numbers: ReadonlyMap<number, number>): string {
  return message.replace(VARIABLE, (whole, name: string) =>
    numbers.has(+name) ? `$${numbers.get(+name)}` : whole,
  );
}

export type PhraseValues = Readonly<Record<string, string | number>>;

const SPACED_VARIABLE = new RegExp(`( ?)${VARIABLE.source}`, "g");

/** Fills in the variables of a phrase. If a value is empty, the space before its variable is removed too. */
export function fillPhrase(phrase: string, values: PhraseValues = {}): string {
  const filled = phrase.replace(SPACED_VARIABLE, (whole, blank: string, name: string) => {
    if (name === "$") return blank + name;
    if (!Object.hasOwn(values, name)) return whole;
    return values[name] === "" ? "" : blank + values[name];
  });
  return filled.trim();
}
