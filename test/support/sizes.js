// A costly random test has two sizes. `npm test` and CI run the small one, and the soak run the full one.

/**
 * Returns `full` in a soak file or under `npm run fuzz`, and otherwise `small`. Use it for the number of cases, and for
 * any count that the test expects among those cases.
 */
export const sized = ({ small, full }) => (process.env.FULL_SIZE || process.env.FUZZ_RUNS ? full : small);

/** How many cases a costly property test runs: what fast-check is set to, or a quarter of that. */
export const RANDOM_CASES = sized({ small: 50, full: Number(process.env.FUZZ_RUNS ?? 200) });
