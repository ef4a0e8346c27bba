// A reference parser: another program that knows which texts belong to the language.

export type ReferenceVerdict =
  | { readonly kind: "valid" }
  /** `said` is the reference's own error message, as one line. */
  | { readonly kind: "invalid"; readonly said?: string }
  /**
   * The reference gave no answer, for example because it crashed or ran out of time. The text may be valid or not.
   * `reason` is one or more whole sentences about the reference.
   */
  | { readonly kind: "failure"; readonly reason: string };

export interface Reference {
  /** What a report calls the reference: its command, or the path of its module. */
  readonly name: string;
  /** May be called many times at once, since the reference queues the texts. */
  judge(text: string): Promise<ReferenceVerdict>;
  /** Stops the reference's processes and threads, and removes its temporary files. */
  close(): void;
}
