/** Whether people write no space between these texts, and the two cannot run together. */
export function isTight(before: string, after: string): boolean {
  return (
    /(^|[([\s])$/.test(before) ||
    /^([)\],;\s]|$)/.test(after) ||
    (/^([([]|[.:](?![.:\d]))/.test(after) &&
      /[\w)\]"']$/.test(before) &&
      !/^\d+\.$/.test(before + after[0])) ||
    (/(^|[^.\d])\.$/.test(before) && /^[^\W\d]/.test(after))
  );
}
