// Turns the module that the generator wrote into a parser, with or without the grammar's own code.

import { ExternalTokenizer, LocalTokenGroup, LRParser } from "@lezer/lr";

/** Something that the grammar imports with `@external` or `@context`. */
export interface External {
  readonly module: string;
  readonly name: string;
  /** Its name inside the generated module. */
  readonly local: string;
  role: "tokenizer" | "specializer" | "context" | "prop" | "propSource";
}

interface Spec {
  tokenizers: unknown[];
  context?: unknown;
  specialized?: { external?: unknown }[];
  nodeProps?: [prop: unknown, ...values: unknown[]][];
  propSources?: unknown[];
}

const IMPORT = /^import \{(.*)\} from (".*")$/gm;

export class ParserSource {
  readonly externals: External[] = [];
  /** The generated module without its imports of `externals`. */
  readonly body: string;
  private readonly spec: Spec;

  constructor(source: string) {
    this.body = source.replace(IMPORT, (line, names: string, quoted: string) => {
      const module = JSON.parse(quoted) as string;
      if (module === "@lezer/lr") return line;
      for (const [name, local = name] of names.split(", ").map((part) => part.split(" as ")))
        this.externals.push({ module, name, local, role: "propSource" });
      return "";
    });

    // The module runs with a marker in the place of each external. The field in which a marker ends up gives its role.
    const code = this.body
      .replace(IMPORT, (_, names: string) => `const {${names.replaceAll(" as ", ": ")}} = arguments[0]`)
      .replace(/^export const parser = /m, "return ");
    const lezer = { LRParser: { deserialize: (spec: Spec) => spec }, LocalTokenGroup };
    const run = new Function("{}", ...this.externals.map(({ local }) => local), code);
    const spec = (this.spec = run(lezer, ...this.externals) as Spec);
    for (const external of this.externals) {
      if (spec.tokenizers.includes(external)) external.role = "tokenizer";
      else if (spec.context === external) external.role = "context";
      else if (spec.specialized?.some((entry) => entry.external === external)) external.role = "specializer";
      else if (spec.nodeProps?.some(([prop]) => prop === external)) external.role = "prop";
    }
  }

  /** Makes a parser. An external that is not in `values` does nothing, so without values only the tables are usable. */
  parser(values: ReadonlyMap<External, unknown> = new Map()): LRParser {
    const { spec } = this;
    const fill = (value: unknown): unknown =>
      this.externals.includes(value as External) ? values.get(value as External) : value;
    const filled: Spec = {
      ...spec,
      tokenizers: spec.tokenizers.map((tokenizer) => fill(tokenizer) ?? new ExternalTokenizer(() => {})),
      context: fill(spec.context),
      specialized: spec.specialized?.map((entry) =>
        entry.external ? { ...entry, external: fill(entry.external) ?? ((): number => -1) } : entry,
      ),
      nodeProps: spec.nodeProps?.flatMap(([prop, ...rest]) => (fill(prop) ? [[fill(prop), ...rest]] : [])),
      propSources: spec.propSources?.map(fill).filter(Boolean),
    };
    return LRParser.deserialize(filled);
  }
}
