// Records what a parser tells its external tokenizers, external specializers and context tracker, so that two parses
// can be compared call by call.

/** What is recorded for each call. The log is one flat list, because a large file makes millions of entries. */
const FIELDS = ["function", "argument", "position", "result", "stack.pos", "stack.context", "canShift"];

const ENDLESS = new Error("The simulation does not end.");

const copyWith = (object, fields) =>
  Object.assign(Object.create(Object.getPrototypeOf(object)), object, fields);

/**
 * Returns a copy of `base` that records its calls. Parse once, call `expectSameCalls`, and parse again. Then
 * `difference` describes the first call in which the second parse differed, or returns null.
 */
export function recordCalls(base) {
  let expected;
  let log = [];
  // Each parse makes its own context objects, so an object is recorded by the order in which it first appeared.
  let objects = new Map();
  function nameOf(value) {
    if (typeof value !== "object" || value === null) return value;
    if (!objects.has(value)) objects.set(value, `object ${objects.size}`);
    return objects.get(value);
  }
  // On some stacks from error recovery, `canShift` never ends for a term that the grammar's code would not ask about.
  let reductionsLeft = Infinity;
  function getGoto(state, term, loose) {
    if (--reductionsLeft < 0) throw ENDLESS;
    return base.getGoto(state, term, loose);
  }
  function canShift(stack, term) {
    reductionsLeft = 20_000;
    try {
      return stack.canShift(term);
    } catch (error) {
      if (error === ENDLESS) return "endless";
      throw error;
    } finally {
      reductionsLeft = Infinity;
    }
  }
  /** Each call also asks `canShift` about another term, which shows whether the states on the stack are right. */
  function record(name, argument, position, result, stack) {
    const term = 1 + ((log.length / FIELDS.length) % base.maxTerm);
    log.push(
      name,
      argument,
      position,
      nameOf(result),
      stack.pos,
      nameOf(stack.context),
      canShift(stack, term),
    );
    return result;
  }

  // Tokenizers that the generator wrote have `data`.
  const tokenizers = base.tokenizers
    .filter((tokenizer) => !tokenizer.data)
    .map((from, i) => {
      const name = `tokenizer ${i}`;
      function token(input, stack) {
        const { pos, next } = input;
        from.token(input, stack);
        record(name, next, pos, input.token.value, stack);
      }
      return { from, to: copyWith(from, { token }) };
    });
  const specializers = base.specializerSpecs
    .filter(({ external }) => external)
    .map(({ external: from }) => ({
      from,
      to: (word, stack) => record("specializer", word, null, from(word, stack), stack),
    }));
  const tracker = base.context;
  const tracked = (name) => (context, argument, stack, input, pos) => {
    const result = tracker[name](context, argument, stack, input, pos);
    return record(name, name === "reuse" ? argument.length : argument, pos, result, stack);
  };
  const contextTracker =
    tracker &&
    copyWith(tracker, { shift: tracked("shift"), reduce: tracked("reduce"), reuse: tracked("reuse") });

  return {
    parser: Object.assign(base.configure({ tokenizers, specializers, contextTracker }), { getGoto }),
    expectSameCalls() {
      [expected, log, objects] = [log, [], new Map()];
    },
    difference() {
      const longer = log.length > expected.length ? log : expected;
      const index = longer.findIndex((_, i) => !Object.is(log[i], expected[i]));
      if (index < 0) return null;
      const call = Math.floor(index / FIELDS.length);
      const describe = (list, start = call * FIELDS.length) =>
        start < list.length ? FIELDS.map((field, i) => `${field}: ${list[start + i]}`).join(", ") : "no call";
      return `Call ${call} differs.\nLezer: ${describe(expected)}\nours:  ${describe(log)}`;
    },
  };
}
