// Puts the cause of a wrong incremental tree into words, and finds the line of the grammar that it concerns.

import { codeDeclarations } from "../declarations.js";
import type { CodeDeclaration } from "../declarations.js";
import { placeInGrammar } from "../finding.js";
import type { FilePlace } from "../finding.js";
import type { TestedGrammar } from "../tested-grammar.js";
import type { ReparseCause } from "./causes.js";
import { SAFE_MARGIN } from "./reparse.js";

/** The words for what a cause concerns. An example of `code` is "tokenizer `indentation`". */
interface Subjects {
  readonly code: string;
  readonly context: string;
  readonly term: string;
  readonly distance: number;
}

interface CauseWords {
  readonly fault: string;
  readonly advice: string;
}

const USE_CONTEXT = "Keep what it needs to know in a `@context` that has a `hash`.";
const HASH_HELPS = "With a hash that tells all contexts apart, the trees agree.";
const STALE_NODES = "so Lezer reuses nodes that were read in another context.";

const WORDS: Readonly<Record<ReparseCause["kind"], (subjects: Subjects) => CauseWords>> = {
  "no hash": ({ code, context }) => ({
    fault: `The ${context} has no \`hash\`, ${STALE_NODES}`,
    advice: `${HASH_HELPS} Add a \`hash\` that covers what the ${code} reads.`,
  }),
  "weak hash": ({ code, context }) => ({
    fault: `The \`hash\` of the ${context} is the same for different contexts, ${STALE_NODES}`,
    advice: `${HASH_HELPS} Make the \`hash\` cover all that the ${code} reads.`,
  }),
  "not strict": ({ code, context }) => ({
    fault: `The ${context} has \`strict: false\`, ${STALE_NODES}`,
    advice: `${HASH_HELPS} Remove \`strict: false\`, and make sure that a \`hash\` covers what the ${code} reads.`,
  }),
  reuse: ({ context }) => ({
    fault: `The ${context} is wrong after a reused node, because its \`reuse\` is missing or incomplete.`,
    advice:
      "When a reused node leaves the same context as parsing it does, the trees agree. " +
      "For such a node, Lezer calls `reuse` once, and does not call `shift` and `reduce` for its parts.",
  }),
  context: ({ code, context }) => ({
    fault: `The ${code} sees another value of the ${context} than in a fresh parse.`,
    advice:
      "An exact `hash` and `reuse` do not help, so the cause is not certain. " +
      "The tracker may read text outside its token, change a context in place, or keep state outside the context.",
  }),
  "looks back": ({ code, distance }) => ({
    fault: `The ${code} looks ${distance} characters back, to text that Lezer does not know it depends on.`,
    advice: `Lezer allows for only ${SAFE_MARGIN} characters before a token. ${USE_CONTEXT}`,
  }),
  "looks ahead": ({ code, distance }) => ({
    fault: `The ${code} looks ${distance} characters ahead, and Lezer has not recorded that.`,
    advice:
      "Lezer records what `peek` and `advance` reach. It does not record `read`, or a `peek` past the end.",
  }),
  "unseen text": ({ code }) => ({
    fault: `The ${code} reads the text through private fields of its input, so Lezer does not know what it depends on.`,
    advice: "Read the text with `next`, `peek` and `advance`.",
  }),
  stack: ({ code }) => ({
    fault: `The ${code} asks the stack, as with \`canShift\`, and the answer depends on text outside a reused node.`,
    advice: USE_CONTEXT,
  }),
  "own state": ({ code }) => ({
    fault: `The ${code} gives different tokens for the same text and context, so it probably keeps state of its own.`,
    advice: `Lezer does not call it for the text of a reused node. ${USE_CONTEXT}`,
  }),
  "empty token": ({ code, term }) => ({
    fault: `The ${code} gives ${term}, a token without text, at a place where Lezer reuses a node first.`,
    advice:
      "Lezer tries to reuse a node before it runs any tokenizer. " +
      "It refuses the node only if the parser's state cannot take it, or if the context's `hash` differs from the node's.",
  }),
  ambiguity: ({ term }) => ({
    fault: `The likely cause is an ambiguity in ${term}.`,
    advice:
      "Lezer does not try the other readings of a node that it reuses, and does not count the dynamic precedence inside it. " +
      "Where you can, replace the ambiguity marker with a precedence.",
  }),
};

const TRACKER_FAULTS: readonly ReparseCause["kind"][] = [
  "no hash",
  "weak hash",
  "not strict",
  "reuse",
  "context",
];

export const blamesTracker = ({ kind }: ReparseCause): boolean => TRACKER_FAULTS.includes(kind);

const named = (kind: string, declaration?: CodeDeclaration): string =>
  declaration ? `${kind} \`${declaration.name}\`` : kind;

export function describeCause(tested: TestedGrammar, cause: ReparseCause): CauseWords & { place: FilePlace } {
  const { source, grammar } = tested;
  const [context] = codeDeclarations(source.text, "context");
  const code = "code" in cause ? codeDeclarations(source.text, cause.code.kind)[cause.code.index] : undefined;
  const words = WORDS[cause.kind]({
    code: "code" in cause ? named(cause.code.kind, code) : "",
    context: named("context", context),
    term: "term" in cause ? `\`${grammar.names[cause.term]}\`` : "",
    distance: "distance" in cause ? cause.distance : 0,
  });
  const declaration = blamesTracker(cause) ? context : code;
  const range = cause.kind === "ambiguity" ? source.ofTerm(cause.term) : declaration;
  return { ...words, place: placeInGrammar(tested, range) };
}
