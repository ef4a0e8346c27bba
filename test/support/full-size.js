// A soak file imports this file first, so that the tests that it imports next run at their full size. See sizes.js.

process.env.FULL_SIZE = "1";
