import assert from "node:assert/strict";
import { applyChanges } from "#src/core/text/change.js";
import { at, check, DANGLING, plainParser, treeOf, withCure, WORDS } from "../../../support/checking.js";

function only(text) {
  const { problems } = check(text);
  assert.equal(problems.length, 1, problems.map(({ message }) => message).join("\n"));
  return problems[0];
}

const flat = ({ name, text, children }) =>
  children.length ? `${name}(${children.map(flat).join(" ")})` : text;
const placesOf = (text) => only(text).places.map((place) => at(text, place));
const labelsOf = ({ cures }) => cures.map(({ label }) => label);

const OPERATORS = ["+", "-", "*", "/", "**", "<", "==", "&&", "||", "="];
const ARITHMETIC = `@top T { e }
e { Name | Negation { "-" e } | Binary }
Binary {
${OPERATORS.map((operator) => `  e "${operator}" e`).join(" |\n")}
}
${WORDS}`;

describe("a conflict", () => {
  it("with two trees gets the shortest such text, and both trees", () => {
    const problem = only(DANGLING);
    assert.deepEqual([problem.example, problem.ambiguous], ["if A if B run else run", true]);
    assert.deepEqual(problem.trees.map(flat), [
      "step(if A step(if B run) else run)",
      "step(if A step(if B run else run))",
    ]);
    assert.deepEqual(placesOf(DANGLING), ['"if" Flag step ("else" step)?', '"else"']);
  });

  for (const [later, middle] of [
    ["1 token", ""],
    ["3 tokens", '"," ","'],
  ])
    it(`that is settled ${later} later gets two texts, and a ~ first`, () => {
      const text = `@top T { A ":" ${middle} "x" | B ":" ${middle} "y" } A { "n" } B { "n" }`;
      const problem = only(text);
      const start = `n:${middle && ",,"}`;
      assert.deepEqual(
        [problem.example, problem.otherExample, problem.ambiguous],
        [`${start}x`, `${start}y`, false],
      );
      assert.match(
        problem.message,
        new RegExp(`^reduce/reduce.* at \`:\`. The choice is settled only ${later} later.$`),
      );
      assert.match(problem.cures[0].label, /~a/);
      const parser = plainParser(withCure(text, problem));
      assert.deepEqual([treeOf(parser, `${start}x`), treeOf(parser, `${start}y`)], ["T(A)", "T(B)"]);
    });

  it("that no number of tokens settles says so", () => {
    const { message } = only('@top T { A ":"+ "x" | B ":"+ "y" } A { "n" } B { "n" }');
    assert.match(message, /Here the choice is settled 1 token later, and other texts put that off/);
  });

  it("whose search does not end says so, and still gives two texts", () => {
    const problem = only('@top T { A p "x" | B p "y" } A { "n" } B { "n" } p { "(" p? ")" }');
    assert.match(
      problem.message,
      /settled 2 tokens later. The search for one text with two trees ran out of steps/,
    );
    assert.deepEqual([problem.example, problem.otherExample], ["n()x", "n()y"]);
  });

  it("is found to be ambiguous where only a longer start shows it", () => {
    const rules = '"a" (A "x" "y" | B "x" "z") | "b" "b" (A "x" "y" | B "x" "y")';
    assert.equal(only(`@top T { ${rules} } A { "n" } B { "n" }`).example, "bbnxy");
  });

  it("gets an example that the grammar's other precedences allow", () => {
    const text = `@precedence { plus @left } @top T { e } e { Name | e !plus "+" e | e "*" e } ${WORDS}`;
    assert.equal(only(text).example, "a * b * c");
  });

  it("gets an example that the tokenizer can give, or says that it cannot", () => {
    const text = '@top T { Line+ } Line { (Text | "*")+ } @tokens { Text { ![*]+ } }';
    assert.equal(only(text).example, "a*");
    const { example, message } = only(text.replace(' | "*"', ""));
    assert.deepEqual([example, /No text is read as these tokens/.test(message)], ["‹Text›b", true]);
  });

  it("is explained even where no text reaches it", () => {
    const { problems, warnings } = check('@top T { "x" | loop e } loop { "(" loop } e { "n" | e "+" e }');
    assert.deepEqual([problems[0].example, problems[0].cures.length > 0], [null, true]);
    assert.match(warnings[0].message, /No text can finish `loop`/);
  });

  it("spells keywords, strings and layout as source text", () => {
    const text = `@top T { s } s { kw<"if"> Text newline indent s dedent | s kw<"or"> s | Name outside }
      kw<w> { @specialize[@name={w}]<Name, w> }
      @external tokens t from "./t.js" { newline, indent, dedent, outside }
      @skip { " " } @tokens { Name { $[a-z]+ } Text { '"' !["]* '"'? } }`;
    assert.equal(only(text).example, "a ‹outside› or b ‹outside› or c ‹outside›");
    const examples = new Map([["outside", "!"]]);
    assert.equal(check(text, { examples }).problems[0].example, "a ! or b ! or c !");
    const block =
      text.replace(' | s kw<"or"> s', "").replace("s dedent", "(A | B) dedent") + " A { Name } B { Name }";
    assert.equal(only(block).example, 'if ""\n  a');
  });

  describe("is shown in the author's words", () => {
    it("through a template", () => {
      const text = `@top T { list<Name> } list<item> { item | list<item> "," list<item> } ${WORDS}`;
      assert.deepEqual(placesOf(text), ['list<item> "," list<item>', '","']);
    });

    it("through an inlined rule", () => {
      const text = `@top T { e } e { Name | e plus e } plus { "+" } ${WORDS}`;
      assert.deepEqual(placesOf(text), ["e plus e", "plus"]);
      const inner = `@top T { e } e { Name | e tail } tail[@inline] { "+" e | "-" "-" e } ${WORDS}`;
      assert.deepEqual(placesOf(inner), ["e tail", "tail"]);
    });

    it("at the one of two equal repeats that is at fault", () => {
      const text = `@top T { "[" Name+ "]" | Row+ }\nRow { Name+ } ${WORDS}`;
      const { places, cures } = only(text);
      assert.deepEqual(
        places.map(({ from }) => from),
        [text.lastIndexOf("Name+"), text.lastIndexOf("Name+")],
      );
      assert.ok(
        cures.length &&
          cures.every(({ changes }) => changes.every(({ from }) => !from || from > text.indexOf("\n"))),
      );
    });
  });
});

describe("causes", () => {
  it("make one problem of ten operators, whose first cure is the usual order", () => {
    const parser = plainParser(withCure(ARITHMETIC, only(ARITHMETIC)));
    assert.deepEqual(
      ["a + b * c", "a - b - c", "a = b = c", "-a * b"].map((text) => treeOf(parser, text)),
      [
        "T(Binary(Name,Binary(Name,Name)))",
        "T(Binary(Binary(Name,Name),Name))",
        "T(Binary(Name,Binary(Name,Name)))",
        "T(Binary(Negation(Name),Name))",
      ],
    );
  });

  it("keep apart what is apart, with cures that can be combined", () => {
    const text = `@precedence { } @top T { "(" a | "[" b } a { "x" | a "+" a } b { "y" | b "+" b }`;
    const { problems } = check(text);
    assert.deepEqual(
      problems.map(({ example }) => example),
      ["(x+x+x", "[y+y+y"],
    );
    assert.ok(
      plainParser(
        applyChanges(
          text,
          problems.flatMap(({ cures }) => cures[0].changes),
        ),
      ),
    );
  });

  it("are one if a cut removes them all", () => {
    const text = `@top T { Block | value ";"? | "=" value }
      Block { "{" Label? "}" } value { Record } Record { "{" (Key ":" ":")? "}" }
      Label { Word ":" } Word { "w" } Key { "w" }`;
    const problem = only(text);
    assert.match(problem.message, /`{}` has two trees.*also the cause of another problem, in line 3/);
    assert.match(problem.cures[0].label, /^Cut at `"{"`, so that `Block` takes it/);
    assert.ok(problem.cures.every((_, rank) => plainParser(withCure(text, problem, rank))));
  });

  it("are all shown, whatever their kind", () => {
    const text = `@top T { e | Tight | Loose } unused { "u" } e { Name | e "/" e }
      @skip { " " | Comment } @skip {} { Tight { "@" "x" } } Loose { "@" "y" }
      @tokens { Name { $[a-c]+ } Comment { "//" ![\\n]* } }`;
    const { problems, warnings } = check(text);
    assert.deepEqual(
      [problems.map(({ kind }) => kind), warnings.length],
      [["conflict", "skip", "overlap"], 1],
    );
  });

  it("say so when there are too many to try cures for", () => {
    const count = 30;
    const each = (make, gap) => Array.from({ length: count }, (_, i) => make(i)).join(gap);
    const { problems } = check(
      `@top T { ${each((i) => `"<${i}>" e${i}`, " | ")} } ${each((i) => `e${i} { "x" | e${i} "+" e${i} }`, " ")}`,
    );
    assert.equal(problems.length, count);
    assert.ok(problems[0].cures.length && !problems.at(-1).cures.length);
    for (const { cures, message } of problems) assert.equal(/too many problems/.test(message), !cures.length);
  });
});

describe("cures", () => {
  it("say truly what they make of the example", () => {
    const text = DANGLING.replace(
      '"if" Flag step ("else" step)?',
      'If { "if" Flag step Else { "else" step }? }',
    );
    const problem = only(text);
    const [nearest, outer, both] = labelsOf(problem);
    assert.match(nearest, /`else` then belongs to the nearest `if`.$/);
    assert.match(
      outer,
      /`else` then belongs to the outer `if`, but `if A if B run else run else run` becomes a syntax error.$/,
    );
    assert.match(both, /~if.*keeps either tree/);
    const parsers = [0, 1].map((rank) => plainParser(withCure(text, problem, rank)));
    assert.deepEqual(
      parsers.map((parser) => treeOf(parser, problem.example)),
      ["Block(If(Flag,If(Flag,Else)))", "Block(If(Flag,If(Flag),Else))"],
    );
    assert.deepEqual(
      parsers.map((parser) => !!treeOf(parser, `${problem.example} else run`)),
      [true, false],
    );
  });

  it("are not offered if they leave a rule that no text can reach", () => {
    assert.deepEqual(
      labelsOf(only('@top T { A | B } A { "x" } B { "x" }')).map(
        (label) => /[~!]\w+|precedence/.exec(label)[0],
      ),
      ["~a"],
    );
  });

  const treesAfter = (text, ...inputs) => {
    const parser = plainParser(withCure(text, only(text)));
    return inputs.map((input) => treeOf(parser, input));
  };

  it("put new operators among the grammar's own, where most languages have them", () => {
    const text = `@precedence { times @left, plus @left } @top T { e } ${WORDS}
      e { Name | Mul { e !times "*" e } | Add { e !plus "+" e } | Sub { e "-" e } | Neg { "-" e } | Call { e "(" ")" } }`;
    assert.deepEqual(treesAfter(text, "a + b()", "-a * b", "a - b + c"), [
      "T(Add(Name,Call(Name)))",
      "T(Mul(Neg(Name),Name))",
      "T(Add(Sub(Name,Name),Name))",
    ]);
  });

  it("know application, the comma and not", () => {
    const text = `@top T { e } ${WORDS}
      e { Name | App { e e } | And { e "&&" e } | Seq { e "," e } | Not { @specialize<Name, "not"> e } }`;
    assert.deepEqual(treesAfter(text, "f a && b", "a && b, c", "not a && b"), [
      "T(And(App(Name,Name),Name))",
      "T(Seq(And(Name,Name),Name))",
      "T(And(Not(Name),Name))",
    ]);
  });

  it("claim no order for operators that share one place", () => {
    const text = `@top T { e } e { Name | e ("+" | "*") e } ${WORDS}`;
    assert.match(only(text).cures[0].label, /^Give `"\+"` and `"\*"` the precedence `plus @left`/);
    assert.match(withCure(text, only(text)), / e !plus \("/);
  });

  it("come last if they lose a simpler text than the example", () => {
    const text = `@precedence { less @left } @top T { e | Type Name } ${WORDS}
      e { Variable { Name } | e !less ("<" | ">") e } Type { Plain { Name } ("<" Type ">")? }`;
    const [split, last] = labelsOf(only(text)).slice(-2);
    assert.match(split, /~/);
    assert.match(last, /^\(unsafe\) Give `Plain`.*but `a < b` becomes a syntax error.$/);
  });

  it("are not offered if the parser would never end, and the warning says why", () => {
    const { problems, warnings } = check(`@top T { Item* } Item { Name? } ${WORDS}`);
    assert.deepEqual(problems.flatMap(labelsOf), []);
    assert.match(problems[0].message, /No mark that was tried removes this/);
    assert.match(warnings[0].message, /^`Item\*` repeats something that can be empty/);
  });

  it("give an associativity to a precedence that lacks one", () => {
    const text = '@precedence { plus } @top T { e } e { "n" | e !plus "+" e }';
    assert.equal(withCure(text, only(text)), text.replace("{ plus }", "{ plus @left }"));
  });

  it("use a precedence that is declared for it, and no other", () => {
    const rules = '@top T { e } e { "n" | e "+" e }';
    const [meant, unrelated] = ["sum @right", "other"].map((name) => `@precedence { ${name} } ${rules}`);
    assert.equal(withCure(meant, only(meant)), meant.replace('"+"', '!sum "+"'));
    assert.match(withCure(unrelated, only(unrelated)), /{ other, plus @left }.*!plus "\+"/);
  });

  it("complete a ~ that stands on one side", () => {
    const text = '@top T { A "(" ("x" | "y") | B "(" ("x" | "z") } A { "n" ~name } B { "n" }';
    assert.equal(withCure(text, only(text)), text.replace('B { "n" }', 'B { "n" ~name }'));
  });

  it("keep the grammar's layout, line ends and comments", () => {
    const text =
      '@precedence {\r\n\tcall /* first */ @left // tight\r\n}\r\n@top T { e }\r\ne { "n" | e !call "!" | e "+" e }\r\n';
    assert.equal(
      withCure(text, only(text)),
      text.replace("@left", "@left,\r\n\tplus @left").replace('"+"', '!plus "+"'),
    );
  });
});
