// Finds and fills in `$` variables. A message from a messages file can use `$found`, `$expected`, `$cure`, numbers such
// as `$0`, and lines such as `$line0`. A phrase of `english.ts` has its own named variables. In both, `$$` stands for a
// dollar sign.

const PHRASE_VARIABLE = /\$(\$|\d+|[A-Za-z]+)/g;
/** In a message, `$line2` is one variable. In a phrase, it is the variable `$line` and then a digit. */
export const MESSAGE_VARIABLE = /\$(\$|(?:line)?\d+|[A-Za-z]+)/g;

export interface MessageVariables {
  /** Returns the source text of a symbol on the parser's stack. Index 0 is the top. */
  cell(index: number): string;
  /** Returns the line on which that symbol starts. Messages of formats 1 and 2 do not have these variables. */
  line?(index: number): string;
  found(): string;
  expected(): string;
  /** The text that replaces a known mistake. Only the message of a `@mistake` with a cure has this variable. */
  cure?: string;
}

function namesMatching(pattern: RegExp, text: string): string[] {
  return [...text.matchAll(pattern)].map((match) => match[1]).filter((name) => name !== "$");
}

/** Lists the names of the variables that a message uses, without their `$`. */
export const variablesIn = (message: string): string[] => namesMatching(MESSAGE_VARIABLE, message);

/** Lists the names of the variables that a phrase or a link uses, without their `$`. */
export const variablesInPhrase = (phrase: string): string[] => namesMatching(PHRASE_VARIABLE, phrase);

export const isLineVariable = (name: string): boolean => /^line\d/.test(name);

/** Returns the index of the stack cell that a variable is about, which is 2 for both `$2` and `$line2`. */
export function cellOfVariable(name: string): number | undefined {
  return /\d/.test(name) ? +name.replace("line", "") : undefined;
}

/** Fills in the variables of a message. An unknown variable stays as it is written. */
export function fillMessage(message: string, variables: MessageVariables): string {
  return message.replace(MESSAGE_VARIABLE, (whole, name: string) => {
    if (name === "found" || name === "expected") return variables[name]();
    if (name === "cure") return variables.cure ?? whole;
    if (name === "$") return name;
    const cell = cellOfVariable(name);
    if (cell === undefined) return whole;
    return isLineVariable(name) ? (variables.line?.(cell) ?? whole) : variables.cell(cell);
  });
}

/** Replaces the number of each `$n` and `$lineN` for which `numbers` has a new one. */
export function renumbered(message: string, numbers: ReadonlyMap<number, number>): string {
  return message.replace(MESSAGE_VARIABLE, (whole, name: string) => {
    const newNumber = numbers.get(cellOfVariable(name) ?? -1);
    return newNumber === undefined ? whole : whole.replace(/\d+/, `${newNumber}`);
  });
}

export type PhraseValues = Readonly<Record<string, string | number>>;

const SPACED_VARIABLE = new RegExp(`( ?)${PHRASE_VARIABLE.source}`, "g");

/** Fills in the variables of a phrase. If a value is empty, the space before its variable is removed too. */
export function fillPhrase(phrase: string, values: PhraseValues = {}): string {
  const filled = phrase.replace(SPACED_VARIABLE, (whole, blank: string, name: string) => {
    if (name === "$") return blank + name;
    if (!Object.hasOwn(values, name)) return whole;
    return values[name] === "" ? "" : blank + values[name];
  });
  return filled.trim();
}
