/** A rule with 2 to the power of `count` choices. */
export function optionals(count) {
  const parts = Array.from({ length: count }, (_, i) => `"k${i}"?`);
  return `@top Doc { Row* }\nRow { "row" ${parts.join(" ")} ";" }\n`;
}

/** The plain generator warns at once of this rule's 65,536 choices, and then works for far longer than a test takes. */
export const BLOWUP = optionals(16);
