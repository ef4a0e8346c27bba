import assert from "node:assert/strict";
import { parseGrain } from "#grammars/grain/index.js";
import { assertWellFormed, LIBRARY, nodesOf, programOf, show } from "./support.js";

const first = (text) => programOf(text).statements[0];

/** Each row is a text and what `show` makes of the part that `pick` finds in it. */
function pin(rows, pick = first) {
  for (const [text, expected] of rows)
    it(JSON.stringify(text), () => assert.equal(show(pick(text)), expected));
}

const v = (name) => `VariablePattern(name=${name})`;
const t = (name) => `TypeVariable(name=${name})`;
const s = (text) => `StringLiteral(value=${text})`;
const n = (value) => `IntegerLiteral(value=${value} exact=${value})`;
const BINDING = `Binding(pattern=${v("a")} value=b)`;

describe("Grain's AST", () => {
  it("is built for all 46 files of the standard library, the same with CRLF", () => {
    assert.equal(LIBRARY.size, 46);
    for (const text of LIBRARY.values()) {
      const program = programOf(text);
      assertWellFormed(program, text);
      const shown = [program, programOf(text.replaceAll("\n", "\r\n"))].map(show);
      assert.equal(...shown.map((each) => each.replaceAll("\r\n", "\n")));
    }
  });

  it("is plain data with ranges", () => {
    const name = (from, name) => ({ kind: "Name", from, to: from + 1, modules: [], name });
    assert.deepEqual(JSON.parse(JSON.stringify(parseGrain(" f(x) \n"))), {
      program: {
        kind: "Program",
        from: 0,
        to: 7,
        statements: [{ kind: "Call", from: 1, to: 5, callee: name(1, "f"), arguments: [name(3, "x")] }],
        comments: [],
      },
      diagnostics: [],
    });
  });

  it("has ranges that take in parentheses, signs, attributes and export, but no comments", () => {
    const text = '/* a */ @gc\nexport let x = (p + q) * - 1 /* b */\n"😀" ++ s // c';
    const texts = [...nodesOf(programOf(text))]
      .filter(({ kind }) => ["Let", "Binary"].includes(kind))
      .map(({ from, to }) => text.slice(from, to));
    assert.deepEqual(texts, ['"😀" ++ s', "@gc\nexport let x = (p + q) * - 1", "(p + q) * - 1", "p + q"]);
  });

  it("lists the comments", () => {
    const text = "#! run\r\n/** doc */ a /**/ + // why\r\n b /* x\n y **/";
    assert.deepEqual(
      programOf(text).comments.map(({ style, text: inner, from, to }) => [
        style,
        inner,
        text.slice(from, to),
      ]),
      [
        ["shebang", " run", "#! run"],
        ["doc", " doc ", "/** doc */"],
        ["block", "", "/**/"],
        ["line", " why", "// why"],
        ["block", " x\n y *", "/* x\n y **/"],
      ],
    );
  });

  it("refuses anything but a string", () =>
    assert.throws(() => parseGrain(Buffer.from("1")), /parseGrain takes/));

  describe("of literals", () => {
    pin([
      ["1_000", n(1000)],
      ["0XfF", n(255)],
      ["0o17", n(15)],
      ["- 0b101", n(-5)],
      ["-0", n(0)],
      ["010l", "IntegerLiteral(value=10 exact=10 suffix=l)"],
      ["0x7fffffffffffffffN", "IntegerLiteral(value=9223372036854776000 exact=9223372036854775807 suffix=N)"],
      ["1.", "FloatLiteral(value=1)"],
      ["-.5w", "FloatLiteral(value=-0.5 suffix=w)"],
      ["1_0.2_5e-1d", "FloatLiteral(value=1.025 suffix=d)"],
      ["void", "VoidLiteral"],
      ["'\\''", "CharLiteral(value=')"],
      ["'\\u{1F600}'", "CharLiteral(value=😀)"],
    ]);
    it("decodes booleans and every escape", () => {
      assert.deepEqual(
        programOf(
          String.raw`true; false; ""; "\b\f\n\r\t\v\\\"'"; "\x9\x414\0\1014"; "\u00e9f\u{000041}\u{10FFFF}"; "\\n"` +
            '; "a\\\nb\\\r\nc\nd"',
        ).statements.map(({ value }) => value),
        [true, false, "", "\b\f\n\r\t\v\\\"'", "\tA4\0A4", "éfA\u{10FFFF}", "\\n", "abc\nd"],
      );
    });
  });

  describe("of expressions", () =>
    pin([
      ["A.B.c", "A.B.c"],
      ["A.b.c", "FieldAccess(record=A.b field=c)"],
      ["[(!), Ops.(+), (> /* > */ >), (isnt)]", "List(items=[! Ops.+ >> isnt])"],
      ["(a)", "Parenthesized(expression=a)"],
      ["(a,)", "Tuple(items=[a])"],
      ["(a,\nb,\n)", "Tuple(items=[a b])"],
      ["[]", "List"],
      ["[a, b, ...c,]", "List(items=[a b] spread=c)"],
      ["[> a, b]", "Array(items=[a b])"],
      ["{ a }", "Block(statements=[a])"],
      ["{ a, }", "Record(fields=[Field(name=a)])"],
      ["{ a: B }", "Record(fields=[Field(name=a value=B)])"],
      ["{ M.a: b, c }", "Record(fields=[Field(name=M.a value=b) Field(name=c)])"],
      ["{ let a = b; c\nd }", `Block(statements=[Let(bindings=[${BINDING}]) c d])`],
      ["f(a, b)()[i]", "Index(array=Call(callee=Call(callee=f arguments=[a b])) index=i)"],
      ["!a", "Not(operand=a)"],
      ["a: b", `Annotation(expression=a type=${t("b")})`],
      ["a - b", "Binary(operator=- left=a right=b)"],
      ["a.b = c", "Assignment(operator== target=FieldAccess(record=a field=b) value=c)"],
      ["a %= b", "Assignment(operator=%= target=a value=b)"],
      ["a := b", "Assignment(operator=:= target=a value=b)"],
      ["a => b", `Function(parameters=[${v("a")}] body=b)`],
      ["() => b", "Function(body=b)"],
      [
        '(a, ")" /* ) */) /* c */ => b',
        `Function(parameters=[${v("a")} LiteralPattern(literal=${s(")")})] body=b)`,
      ],
      ["if (a) b", "If(condition=a consequent=b)"],
      ["if (a)\nb\n// c\n/* d */\nelse\ne", "If(condition=a consequent=b alternative=e)"],
      ["while (a) { break; continue }", "While(condition=a body=Block(statements=[Break Continue]))"],
      ["for (;;) { a }", "For(body=Block(statements=[a]))"],
      ["for (;; { a }) { b }", "For(step=Block(statements=[a]) body=Block(statements=[b]))"],
      [
        "for (let a = b; c; d) { e }",
        `For(start=Let(bindings=[${BINDING}]) condition=c step=d body=Block(statements=[e]))`,
      ],
      [
        "match (a) { b when c => d, _ => e }",
        `Match(value=a branches=[Branch(pattern=${v("b")} guard=c body=d) Branch(pattern=WildcardPattern body=e)])`,
      ],
      ["throw assert fail a", "Throw(value=Assert(value=Fail(value=a)))"],
    ]));

  describe("of guards", () =>
    pin(
      [
        ["(a)", "Parenthesized(expression=a)"],
        ["a && (b, c)", "Binary(operator=&& left=a right=Tuple(items=[b c]))"],
        ["f(a => b)", `Call(callee=f arguments=[Function(parameters=[${v("a")}] body=b)])`],
        ["[() => b]", "List(items=[Function(body=b)])"],
        [
          "match (a) { _ when b => c } == d",
          "Binary(operator=== left=Match(value=a branches=[Branch(pattern=WildcardPattern guard=b body=c)]) right=d)",
        ],
      ],
      (text) => first(`match (x) { _ when ${text} => (y) => z }`).branches[0].guard,
    ));

  describe("of patterns", () =>
    pin(
      [
        ["_", "WildcardPattern"],
        ["fail", v("fail")],
        ["(-)", v("-")],
        ["-1", `LiteralPattern(literal=${n(-1)})`],
        ["-1/2", `RatioPattern(numerator=${n(-1)} denominator=${n(2)})`],
        ["M.None", "ConstructorPattern(name=M.None)"],
        ["Some(a)", `ConstructorPattern(name=Some arguments=[${v("a")}])`],
        ["(a)", `ParenthesizedPattern(pattern=${v("a")})`],
        ["(a, b)", `TuplePattern(items=[${v("a")} ${v("b")}])`],
        ["[a, ...b]", `ListPattern(items=[${v("a")}] spread=${v("b")})`],
        ["[> a]", `ArrayPattern(items=[${v("a")}])`],
        ["{ a }", "RecordPattern(fields=[FieldPattern(name=a)])"],
        ["{ a: b, _ }", `RecordPattern(fields=[FieldPattern(name=a pattern=${v("b")})] open)`],
        ["a: (b, c)", `AnnotatedPattern(pattern=${v("a")} type=TupleType(items=[${t("b")} ${t("c")}]))`],
      ],
      (text) => first(`match (x) { ${text} => y }`).branches[0].pattern,
    ));

  describe("of types", () =>
    pin(
      [
        ["M.A<B<a>>", `NamedType(name=M.A arguments=[NamedType(name=B arguments=[${t("a")}])])`],
        ["(a)", `ParenthesizedType(type=${t("a")})`],
        ["(a,)", `TupleType(items=[${t("a")}])`],
        ["() -> a", `FunctionType(result=${t("a")})`],
        [
          "(a, b) -> C -> d",
          `FunctionType(parameters=[${t("a")} ${t("b")}] result=FunctionType(parameters=[NamedType(name=C)] result=${t("d")}))`,
        ],
      ],
      (text) => first(`x: ${text}`).type,
    ));

  describe("of statements", () =>
    pin([
      ["let mut a = b, a = b", `Let(mutable bindings=[${BINDING} ${BINDING}])`],
      [
        '@x @y("z")\nexport let rec a = b',
        `Let(attributes=[Attribute(name=x) Attribute(name=y arguments=[${s("z")}])] exported recursive bindings=[${BINDING}])`,
      ],
      [
        "type A<a> = a, export record B { x: a, mut y: b }",
        `TypeDeclarations(declarations=[AliasDeclaration(name=A parameters=[${t("a")}] type=${t("a")}) ` +
          `RecordDeclaration(exported name=B fields=[FieldDeclaration(name=x type=${t("a")}) FieldDeclaration(mutable name=y type=${t("b")})])])`,
      ],
      [
        "enum A { B, C(), [], [...](a) }",
        "TypeDeclarations(declarations=[EnumDeclaration(name=A variants=[Variant(name=B) Variant(name=C types=[]) " +
          `Variant(name=[]) Variant(name=[...] types=[${t("a")}])])])`,
      ],
      ["exception A", "Exception(name=A)"],
      ["export exception A(b)", `Exception(exported name=A types=[${t("b")}])`],
      [
        'export primitive throw: a = "b"',
        `Primitive(exported name=throw type=${t("a")} operation=${s("b")})`,
      ],
      ['import foreign wasm a: b as c from "d"', `Foreign(name=a type=${t("b")} alias=c module=${s("d")})`],
      ['export foreign wasm a: b from "d"', `Foreign(exported name=a type=${t("b")} module=${s("d")})`],
      [
        'import A, *, * except { b }, { c, d as (+) } from "e"',
        "Import(shapes=[ImportModule(name=A) ImportAll ImportAll(except=[b]) " +
          `ImportNames(names=[Alias(name=c) Alias(name=d alias=+)])] path=${s("e")})`,
      ],
      ["export a, B as C", "ExportNames(names=[Alias(name=a) Alias(name=B alias=C)])"],
      ["export * except a, B", "ExportAll(except=[a B])"],
    ]));
});
