/** Why a grammar has no parser. */
export interface BuildFailure {
  readonly failure: string;
  /** For each conflict in the message, the offset of its rule in the grammar. */
  readonly places?: readonly (number | undefined)[];
}

const TOO_DEEP =
  "The generator ran out of stack, since a rule uses a rule that uses a rule, hundreds of times over. " +
  "Shorten the longest such chain, or look for a template that uses itself with ever larger arguments.";

export const isTooDeep = (result: object): boolean => "failure" in result && result.failure === TOO_DEEP;

/** `isRefusal` says that the generator threw the error on purpose, and did not crash. */
export function failureOf(error: unknown, isRefusal: boolean): BuildFailure {
  const { message, places } = error as Error & Pick<BuildFailure, "places">;
  if (isRefusal) return { failure: message, places };
  if (error instanceof RangeError && message.includes("call stack")) return { failure: TOO_DEEP };
  return {
    failure:
      `The generator itself failed on this grammar: ${message}. One known cause is two @top rules ` +
      "with the same body: wrap each body in a capitalised rule of its own.",
  };
}
