const optional = [..."abcdefghijklmn"].map((letter) => `"k${letter}"?`).join(" ");

/** The generator warns at once of this rule's 16,384 choices, and then works for longer than anyone waits. */
export const BLOWUP = `@top Doc { Row* }\nRow { "row" ${optional} ";" }\n`;
