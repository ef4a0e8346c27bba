import { Lines } from "#src/core/text/lines.js";

/** A diagnostic from ranges of `text`, so that a test of how it is shown does not depend on the choice of repairs. */
export function diagnosticAt(text, blamed, cause, { notes = [], changes } = {}) {
  const span = ([from, to]) => ({ from, to, ...new Lines(text).positionOf(from) });
  return {
    ...span(blamed),
    ...(cause && { cause: span(cause) }),
    message: "Wrong.",
    related: notes.map(([from, to, message]) => ({ ...span([from, to]), message })),
    repairs: changes ? [{ label: "Mend it", changes }] : [],
  };
}
