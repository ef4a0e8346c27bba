/** A small language in which `if` and `while` share their condition, and both share the block. */
export const SCRIPT = `
@top Program { statement* }
@precedence { call, not, sum @left, compare @left, and @left }
statement { IfStatement | WhileStatement | Assignment | ExpressionStatement }
IfStatement { kw<"if"> Condition Block (kw<"else"> (Block | IfStatement))? }
WhileStatement { kw<"while"> Condition Block }
Assignment { Name "=" expression ";" }
ExpressionStatement { expression ";" }
Condition { "(" expression ")" }
Block { "{" statement* "}" }
expression { Name | Number | Call | Not | Binary }
Call { expression !call "(" expression? ")" }
Not { kw<"not"> !not expression }
Binary {
  expression !sum "+" expression | expression !compare ("<" | "==") expression | expression !and kw<"and"> expression
}
kw<word> { @specialize[@name={word}]<Name, word> }
@skip { space | Comment }
@tokens {
  space { @whitespace+ }
  Comment { "//" ![\\n]* }
  Name { @asciiLetter+ }
  Number { @digit+ }
  "(" ")" "{" "}" "]"
}
`;

/** A messages file from pairs of the lines before a message, and the message. */
export const entries = (...pairs) => pairs.map(([head, message]) => `${head}\n\n${message}\n`).join("\n");
