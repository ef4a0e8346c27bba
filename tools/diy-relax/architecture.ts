// The shape of a vocabulary. Another architecture is one more table of this type.

export type Access = "R" | "W";

export interface Atomic {
  /** The annotations that its read and its write take. */
  readonly takes: readonly [readonly string[], readonly string[]];
  /** For a wildcard or another name, the operations that it stands for. */
  readonly means?: readonly string[];
}

export interface Architecture {
  /** As `-arch` spells it. */
  readonly name: string;
  readonly fences: readonly string[];
  /** What `Fence…` means. */
  readonly defaultFence: string;
  /** Each kind of dependency, with the accesses at which it can arrive. */
  readonly dependencies: Readonly<Record<string, readonly Access[]>>;
  /** Prefixes that leave the kind out: the kind they mean, and the one they mean when they end in `W`. */
  readonly defaultDependencies: Readonly<
    Record<string, { readonly usual: string; readonly toWrite: string }>
  >;
  /** Edges from the read to the write of one atomic operation. */
  readonly atomics: Readonly<Record<string, Atomic>>;
  /** Each annotation, with the accesses that it fits. */
  readonly annotations: Readonly<Record<string, readonly Access[]>>;
  /** The annotation that says nothing. */
  readonly plain: string;
}
