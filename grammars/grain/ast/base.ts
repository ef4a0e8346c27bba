// The types that all parts of Grain's abstract syntax tree use.

/** What every node has. `from` and `to` are offsets in UTF-16 code units, counted from 0. */
export interface Node<Kind extends string> {
  kind: Kind;
  from: number;
  to: number;
}

/** A name, perhaps qualified: `A.B.c` has the modules `A` and `B`, and the name `c`. The name of `(+)` is `+`. */
export interface Name extends Node<"Name"> {
  modules: string[];
  name: string;
}
