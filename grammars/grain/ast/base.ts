/** Offsets are UTF-16 code units from 0. */
export interface Node<Kind extends string> {
  kind: Kind;
  from: number;
  to: number;
}

/** `A.B.c` has the modules `A` and `B`. The name of `(+)` is `+`. */
export interface Name extends Node<"Name"> {
  modules: string[];
  name: string;
}
