// The `$` variables in a message or a phrase.

export const VARIABLE = /\$(\$|\d+|[A-Za-z]+)/g;

export interface Variables {
  /** The text of a stack cell, 0 on top. */
  cell(index: number): string;
  found(): string;
  expected(): string;
  /** Only the entry of a `@mistake` with a cure has it. */
  cure?: string;
}

/** The names after each `$`, but for `$$`. */
export function variablesIn(message: string): string[] {
  return [...message.matchAll(VARIABLE)].map((match) => match[1]).filter((name) => name !== "$");
}

export function fillMessage(message: string, variables: Variables): string {
  return message.replace(VARIABLE, (whole, name: string) => {
    if (name === "found" || name === "expected") return variables[name]();
    if (name === "cure") return variables.cure ?? whole;
    return name === "$" ? name : /\d/.test(name) ? variables.cell(+name) : whole;
  });
}

/** With other numbers for some `$n`. */
export function renumbered(message: string, numbers: ReadonlyMap<number, number>): string {
  return message.replace(VARIABLE, (whole, name: string) =>
    numbers.has(+name) ? `$${numbers.get(+name)}` : whole,
  );
}

export type Values = Readonly<Record<string, string | number>>;

const SPACED_VARIABLE = new RegExp(`( ?)${VARIABLE.source}`, "g");

/** A value that is empty takes the blank before it along. */
export function fillPhrase(phrase: string, values: Values = {}): string {
  const filled = phrase.replace(SPACED_VARIABLE, (whole, blank: string, name: string) => {
    if (name === "$") return blank + name;
    if (!Object.hasOwn(values, name)) return whole;
    return values[name] === "" ? "" : blank + values[name];
  });
  return filled.trim();
}
