// Edits the text of a JSON object, and keeps the formatting of everything else. The text must be valid JSON.

/** A member of an object. Its key starts at `from`, and its value lies between `valueFrom` and `to`. */
interface Member {
  readonly key: string;
  readonly from: number;
  readonly valueFrom: number;
  readonly to: number;
}

interface JsonObject {
  /** The offsets of the two braces. */
  readonly open: number;
  readonly close: number;
  readonly members: readonly Member[];
}

const TOKEN = /"(?:[^"\\]|\\.)*"|[{}[\],:]|[^\s{}[\],:"]+/g;

function objectFrom(text: string, open: number): JsonObject {
  const members: Member[] = [];
  /** The tokens of the member that is being read. */
  let tokens: { from: number; to: number }[] = [];
  let depth = 0;
  for (const { 0: token, index } of text.slice(open + 1).matchAll(TOKEN)) {
    const from = open + 1 + index;
    if (depth || (token !== "," && token !== "}")) {
      depth += Number("{[".includes(token)) - Number("}]".includes(token));
      tokens.push({ from, to: from + token.length });
      continue;
    }
    const [key, , value] = tokens;
    if (key) {
      const name = JSON.parse(text.slice(key.from, key.to)) as string;
      members.push({ key: name, from: key.from, valueFrom: value.from, to: tokens.at(-1)!.to });
    }
    if (token === "}") return { open, close: from, members };
    tokens = [];
  }
  throw new Error("The JSON object is not closed.");
}

/** Of two members with the same key, the last one counts, as it does for `JSON.parse`. */
const memberOf = ({ members }: JsonObject, key: string): Member | undefined =>
  members.findLast((member) => member.key === key);

function objectAt(text: string, path: readonly string[]): JsonObject {
  let object = objectFrom(text, text.indexOf("{"));
  for (const key of path) object = objectFrom(text, memberOf(object, key)!.valueFrom);
  return object;
}

/**
 * Sets a member of the object at `path`, which must exist. A new member goes before the first member whose key is in
 * `before`, or else last.
 */
export function withMember(
  text: string,
  path: readonly string[],
  key: string,
  value: unknown,
  before: readonly string[] = [],
): string {
  const object = objectAt(text, path);
  const lineEnd = text.includes("\r\n") ? "\r\n" : "\n";
  const unit = /^[ \t]+(?=")/m.exec(text)?.[0] ?? "  ";
  const lineAt = (depth: number): string => lineEnd + unit.repeat(depth);
  const newLine = lineAt(path.length + 1);
  const printed = JSON.stringify(value, null, unit).replaceAll("\n", newLine);

  const old = memberOf(object, key);
  if (old) return text.slice(0, old.valueFrom) + printed + text.slice(old.to);
  const member = `${JSON.stringify(key)}: ${printed}`;
  const next = object.members.find((each) => before.includes(each.key));
  if (next) return `${text.slice(0, next.from)}${member},${newLine}${text.slice(next.from)}`;
  const last = object.members.at(-1);
  if (last) return `${text.slice(0, last.to)},${newLine}${member}${text.slice(last.to)}`;
  return text.slice(0, object.open + 1) + newLine + member + lineAt(path.length) + text.slice(object.close);
}

/** Removes a member of the object at `path`. Both must exist. */
export function withoutMember(text: string, path: readonly string[], key: string): string {
  const object = objectAt(text, path);
  const { open, close, members } = object;
  const member = memberOf(object, key)!;
  const index = members.indexOf(member);
  const [before, after] = [members[index - 1], members[index + 1]];
  if (after) return text.slice(0, member.from) + text.slice(after.from);
  if (before) return text.slice(0, before.to) + text.slice(member.to);
  return text.slice(0, open + 1) + text.slice(close);
}
