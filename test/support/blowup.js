const optional = [..."abcdefghijklmnop"].map((letter) => `"k${letter}"?`).join(" ");

/** The generator warns at once of this rule's 65,536 choices, and then works for far longer than a test takes. */
export const BLOWUP = `@top Doc { Row* }\nRow { "row" ${optional} ";" }\n`;
