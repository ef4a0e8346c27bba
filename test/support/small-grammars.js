/** Four kinds of statement and four of expression. `list` is a construct in lower case. */
export const SMALL = `
@top Script { statement* }
statement {
  LetStatement { kw<"let"> Name "=" expression ";" } |
  IfStatement { kw<"if"> Condition Block } |
  WhileStatement { kw<"while"> Condition Block } |
  PrintStatement { kw<"print"> expression ";" }
}
Condition { "(" expression ")" }
Block { "{" statement* "}" }
expression { Name | Label | list | Sum { expression !plus "+" expression } }
Label { "::" Name }
list { "[" (expression ("," expression)*)? "]" }
kw<word> { @specialize[@name={word}]<Name, word> }
@precedence { plus @left }
@skip { " " }
@tokens { Name { @asciiLetter+ } }
`;

/** Nothing can follow a `return`, but the error state after one is that of any block. */
export const RETURNING = `
@top Chunk { Block }
Block { Statement* Return? }
Statement { Name "(" ")" }
Return { @specialize<Name, "return"> Number }
@skip { " " }
@tokens { Name { $[a-z]+ } Number { @digit+ } }
`;
