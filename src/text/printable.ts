// Keeps users' text from acting on a terminal.

// Controls, line separators, marks that reorder text, the byte-order mark and unpaired surrogates.
const UNSAFE = /(?![\n\t])[\p{Cc}\p{Cs}\u2028-\u202e\u2066-\u2069\ufeff]/gu;

export function codePointName(char: string): string {
  return `U+${char.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0")}`;
}

/** Shows every unsafe character as a symbol or a number. Line feeds and tabs stay. */
export function printable(text: string): string {
  return text.replace(UNSAFE, (char) =>
    char < " " ? String.fromCharCode(0x2400 + char.charCodeAt(0)) : `<${codePointName(char)}>`,
  );
}

export function oneLine(text: string): string {
  return printable(text.replace(/\r?\n/g, "↵"));
}

export function graphemes(text: string): string[] {
  return /^[ -~]*$/.test(text)
    ? [...text]
    : Array.from(new Intl.Segmenter().segment(text), ({ segment }) => segment);
}

/** One line, with at most `keep` characters from each end. */
export function excerpt(text: string, keep = 20): string {
  const flat = text.trim().replace(/\s*[\r\n]\s*/g, " ");
  // No character that people write is this long, so the middle of a large text need not be segmented.
  const reach = (keep + 2) * 32;
  const [head, tail] = [graphemes(flat.slice(0, reach)), graphemes(flat.slice(-reach))];
  if (flat.length <= reach && head.length <= 2 * keep + 1) return printable(flat);
  return printable(`${head.slice(0, keep).join("")}…${tail.slice(tail.length - keep).join("")}`);
}
