// Reads the tree that a case expects, such as `Call(Name, "(", Arguments(...), ⚠)`. Lezer does not export its own
// reader. This one serves the diff and `--update`, and says where a tree is malformed. It never decides whether a case
// passes.

import { NodeProp } from "@lezer/common";
import { excerpt } from "../../../core/text/printable.js";
import { UserError } from "../../../core/text/user-error.js";

/** A node prop that a case checks, as in `Name[group=Expression]`. */
export interface ExpectedProp {
  readonly name: string;
  readonly prop: NodeProp<unknown>;
  readonly value: string;
}

export interface ExpectedNode {
  readonly name: string;
  readonly props: readonly ExpectedProp[];
  /** Whether the node is written with `(...)`, which stands for any children. */
  readonly isWildcard: boolean;
  readonly children: ExpectedNode[];
}

export class MalformedTree extends UserError {
  constructor(
    message: string,
    /** Counts from the start of the tree. */
    readonly offset: number,
  ) {
    super(message);
  }
}

const WILDCARD = "(...)";
const BARE_NAME = /[^\s"=,()[\]]+/y;
const QUOTED_NAME = /"(?:\\.|[^"\\])*"/y;
const SPACE = /\s*/y;

class TreeReader {
  private pos = 0;

  constructor(private readonly text: string) {
    this.match(SPACE);
  }

  readNodes(): ExpectedNode[] {
    const roots: ExpectedNode[] = [];
    const open: { node: ExpectedNode; offset: number }[] = [];
    while (this.pos < this.text.length) {
      if (open.length && this.take(")")) open.pop();
      else {
        const [name, props] = [this.readName(), this.readProps()];
        const node = { name, props, isWildcard: this.take(WILDCARD), children: [] };
        (open.at(-1)?.node.children ?? roots).push(node);
        const offset = this.pos;
        if (!node.isWildcard && this.take("(")) {
          open.push({ node, offset });
          continue;
        }
      }
      this.take(",");
    }
    if (open.length) throw new MalformedTree("This `(` is never closed.", open.at(-1)!.offset);
    return roots;
  }

  private readName(): string {
    const start = this.pos;
    const written = this.match(BARE_NAME) ?? this.match(QUOTED_NAME);
    if (written === undefined) throw new MalformedTree(this.describeMissingName(), start);
    this.match(SPACE);
    try {
      return written.startsWith('"') ? (JSON.parse(written) as string) : written;
    } catch {
      throw new MalformedTree("A name in quotes must be a valid JSON string.", start);
    }
  }

  private describeMissingName(): string {
    const found = this.text[this.pos];
    if (found === undefined) return "The tree ends where a name should be.";
    if (found === '"') return "This quote is never closed.";
    return `Expected a name, but found \`${found}\`. If a node has this name, put the name in double quotes.`;
  }

  private readProps(): ExpectedProp[] {
    const props: ExpectedProp[] = [];
    if (!this.take("[")) return props;
    while (!this.take("]")) {
      const start = this.pos;
      const name = this.readName();
      const value = this.take("=") ? this.readName() : "";
      const prop: unknown = Reflect.get(NodeProp, name);
      if (!(prop instanceof NodeProp))
        throw new MalformedTree(`\`${excerpt(name)}\` is not one of Lezer's own node props.`, start);
      try {
        prop.deserialize(value);
      } catch {
        throw new MalformedTree(`The prop \`${name}\` cannot be given this value in a case.`, start);
      }
      props.push({ name, prop, value });
    }
    return props;
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.pos;
    const found = pattern.exec(this.text)?.[0];
    this.pos += found?.length ?? 0;
    return found;
  }

  private take(punctuation: string): boolean {
    if (!this.text.startsWith(punctuation, this.pos)) return false;
    this.pos += punctuation.length;
    this.match(SPACE);
    return true;
  }
}

/** Returns the nodes at the top of an expected tree, of which there is normally one. Throws a `MalformedTree`. */
export function readExpected(text: string): ExpectedNode[] {
  return new TreeReader(text).readNodes();
}
