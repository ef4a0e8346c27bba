// What diy-relax needs to know about an architecture. To support another one, write a table of this type.

export type Access = "R" | "W";

export interface Atomic {
  /** The annotations that its read and its write take. */
  readonly takes: readonly [readonly string[], readonly string[]];
  /** For a wildcard or another name, the operations that it stands for. */
  readonly means?: readonly string[];
}

export interface Architecture {
  /** The value of `-arch` that chooses this architecture. */
  readonly name: string;
  readonly fences: readonly string[];
  /** What `Fence…` means. */
  readonly defaultFence: string;
  /** Each kind of dependency, with the accesses at which it can arrive. */
  readonly dependencies: Readonly<Record<string, readonly Access[]>>;
  /** For prefixes that leave out the kind of dependency, such as `Dp`: the usual kind, and the kind before a `W`. */
  readonly defaultDependencies: Readonly<
    Record<string, { readonly usual: string; readonly toWrite: string }>
  >;
  /** Edges from the read to the write of one atomic operation. */
  readonly atomics: Readonly<Record<string, Atomic>>;
  /** Each annotation, with the accesses that it fits. */
  readonly annotations: Readonly<Record<string, readonly Access[]>>;
  /** The annotation of an ordinary access. */
  readonly plain: string;
}
