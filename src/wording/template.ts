// The `$` variables in a message.

const VARIABLE = /\$(\$|\d+|[A-Za-z]+)/g;

export interface Variables {
  /** The text of a stack cell, 0 on top. */
  cell(index: number): string;
  found(): string;
  expected(): string;
}

/** The names after each `$`, but for `$$`. */
export function variablesIn(message: string): string[] {
  return [...message.matchAll(VARIABLE)].map((match) => match[1]).filter((name) => name !== "$");
}

export function fillMessage(message: string, variables: Variables): string {
  return message.replace(VARIABLE, (whole, name: string) => {
    if (name === "found" || name === "expected") return variables[name]();
    return name === "$" ? name : /\d/.test(name) ? variables.cell(+name) : whole;
  });
}
