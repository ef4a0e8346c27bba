// Tokens that many languages have. A grammar may lack one of them altogether, and then no mutation of its own tokens
// would lead there: a single wrong character does not make `\u0041`.

export const COMMON_OPERATORS =
  "+ - * / % ^ ** ! ~ & | && || < > <= >= == != << >> = += . , ; : ? @ # $ \\".split(" ");

export const COMMON_VALUES = `1 x "a" 'a' () [] {} true false null`.split(" ");

export const COMMON_NUMBERS = "0 01 1.5 1. .5 -1 1e5 1E-5 1.5e+5 0x1F 0x1.8p1 0o17 0b10 1_000".split(" ");

export const COMMON_ESCAPES = String.raw`\n \\ \" \' \0 \101 \x41 \u0041 \u{41} \U00000041`.split(" ");
