// A small language with a rule that only a check can enforce, and with error productions for `@node`.

export const LOOPS = String.raw`@top Program { statement* }
statement { While | Break | Assign | Shout }
While { kw<"while"> "(" value ")" "{" statement* "}" }
Break { kw<"break"> ";" }
Assign { Name "=" value ";" }
Shout { Name "=" value "!" Number? }
value { Name | Number | BadNumber | String | List }
List { "[" (value ("," value)*)? "]" }
kw<word> { @specialize<Name, word> }
@skip { space }
@tokens {
  Name { @asciiLetter+ }
  Number { "0" | $[1-9] @digit* }
  BadNumber { "0" @digit+ }
  String { '"' !["\n]* '"' }
  space { $[ \r\n]+ }
  @precedence { BadNumber, Number }
}`;

export const BREAK_MESSAGE = "`break` must be inside a loop.";

export function breakInLoop(tree) {
  const findings = [];
  tree.iterate({
    enter({ name, from, to }) {
      if (name === "Break") findings.push({ from, to, message: "`break` must be inside a loop." });
      return name !== "While";
    },
  });
  return findings;
}

/** Returns compiled messages with a message for each of `nodes`, which maps a node's name to its message. */
export function withNodes(messages, nodes) {
  const { texts } = messages;
  return {
    ...messages,
    texts: [...texts, ...Object.values(nodes)],
    nodes: Object.fromEntries(Object.keys(nodes).map((name, i) => [name, texts.length + i])),
  };
}
