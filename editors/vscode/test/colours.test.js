// The scopes of samples of each piece of the notation.

const assert = require("node:assert/strict");
const { test } = require("node:test");
const { tokenize, ruleNames } = require("./tokenize");

const RUST = "meta.embedded.block.rust";
const raw = String.raw;

/** Each `«text»` in `marked` must have the next of `expected`: the start of a scope, or with `-` of none. */
async function assertScopes(marked, ...expected) {
  const text = marked.replace(/[«»]/g, "");
  const { tokens, endsAtTopLevel } = await tokenize(text);
  const marks = [...marked.matchAll(/«(.*?)»/gs)];
  assert.equal(marks.length, expected.length);
  marks.forEach(({ 1: piece, index }, nth) => {
    const start = index - 2 * nth;
    const covering = tokens.filter((token) => token.start < start + piece.length && start < token.start + token.text.length);
    assert.notEqual(covering.length, 0);
    for (const { scopes } of covering) {
      for (const wanted of expected[nth].split(" ")) {
        const isFound = scopes.some((scope) => scope.startsWith(wanted.replace(/^-/, "")));
        assert.equal(isFound, !wanted.startsWith("-"), `${piece}: expected ${wanted}, found ${scopes.join(" ")}`);
      }
    }
  });
  assert.ok(endsAtTopLevel, marked);
}

test("the JSON is what its scripts give", () => {
  assert.deepEqual(require("../syntaxes/lalr.tmLanguage.json"), require("../syntaxes/notation"), "run `npm run grammar`");
});

test("a rule's head", async () => {
  await assertScopes("«pub(crate)» «List»<«T», S>: «Vec»<(T, «u8»)> «=» «T»;",
    "storage.modifier", "entity.name.function.rule", "variable.parameter.macro", `${RUST} entity.name.type.rust`,
    `${RUST} entity.name.type.numeric`, `keyword.operator.assignment -${RUST}`, `entity.name.type.symbol -${RUST}`);
  await assertScopes("«`list item`»\n  : Box<dyn Fn(u8) -> [u8; 2] + Iterator<Item «=» &'«a» T>>\n  =\n  { «Größe» }\n«Next» = A;",
    "entity.name.function.rule", RUST, "entity.name.type.lifetime", "entity.name.type.symbol", "entity.name.function.rule");
  await assertScopes('A: Vec<«#»Pair<«B», "#">«+»#> = «C»;', "keyword.operator.type-of", "entity.name.type.symbol", "keyword.operator.quantifier", `-${RUST}`);
});

test("symbols", async () => {
  await assertScopes('A = <«mut» «all»:«List»<B, «","»>> <(«x», (y, «z»)):«C»> (<D> «|» «!»)«*» «@Span» «@L» «E» <F>;',
    "storage.modifier", "variable.parameter.binding", "entity.name.function.macro", "string.quoted.double.lalr",
    "variable.parameter.binding", "variable.parameter.binding", "entity.name.type.symbol", "keyword.operator.choice",
    "keyword.control.recovery", "keyword.operator.quantifier", "support.constant.location", "support.constant.location",
    "entity.name.type.symbol");
  await assertScopes(raw`A = "«\"»" «r#"["]"#» r"«\d»(?&«digits»)\" «B»;`,
    "constant.character.escape", "string.regexp", "constant.character.escape", "variable.other.piece", "entity.name.type.symbol -string");
  await assertScopes('M<T> = { T «if» «T» «!~» "x" «=>?» f(), =>«@R», «B» };',
    "keyword.control.conditional", "variable.parameter.macro", "keyword.operator.comparison", "keyword.operator.arrow",
    "support.constant.location", "entity.name.type.symbol");
});

test("comments and attributes", async () => {
  await assertScopes('«/// doc»\n«//// plain»\n«/* a /* b */ c */» /**/ #[«cfg»(not(«feature» = «"]"»))] «A» = // {x}\n«B»;',
    "comment.line.documentation", "comment.line.double-slash", "comment.block", "entity.other.attribute-name",
    "variable.other.argument", "string", "entity.name.function.rule -comment", "entity.name.type.symbol");
});

test("the items at the top of a file", async () => {
  await assertScopes("#![«allow»(unused)]\n«use» a::{«B», c::*};\n«grammar»<'«a», T>(«scale»: &«mut» Map<T, u8>) «where» T: Copy;\n«A» = B;",
    RUST, `${RUST} keyword.other.rust`, "entity.name.type.rust", "keyword.other.lalr", "entity.name.type.lifetime",
    "variable.other.rust", "storage.modifier.mut.rust", "keyword.other.rust", "entity.name.function.rule");
  await assertScopes('«import» «std»; import «"a.grammar"»; «let» «digits» = «r"[0-9]+"»;',
    "keyword.control.import", "support.other.module", "string", "storage.type", "variable.other.piece", "string.regexp");
});

test("match", async () => {
  await assertScopes(raw`«match» { r"\s+" => { }, #[«push»(m)] "}" => «Close», r"\w+" «if» names.«has»(«<>», ',') «=>» «Type» }
    «else»
    { "x" => {}, «_» } «A» = B;`,
    "keyword.other.lalr", "entity.other.attribute-name", "entity.name.type.symbol", "keyword.control.conditional",
    `${RUST} entity.name.function.rust`, "variable.language.placeholder", `keyword.operator.arrow.lalr -${RUST}`,
    "entity.name.type.symbol", "keyword.other.lalr", "variable.language.rest", "entity.name.function.rule");
});

test("extern", async () => {
  await assertScopes(`«extern» { «type» Error = Fault<A, «B»>; «enum» «Token»<'a> {
      "<" => Token::Sign(«'<'» | ','), «Pair» => Token::Pair { at: <Map<«u8», u8>>, .. },
      «Digit» => <Ranged<u8, u8>> @ b'0'..=b'9', «"}"» => Token::Close } «type» Location = usize; } «A» = B;`,
    "keyword.other.lalr", "storage.type", RUST, "storage.type", `${RUST} entity.name.type.rust`, "string.quoted.single.char",
    `entity.name.type.symbol -${RUST}`, "entity.name.type.numeric", "entity.name.type.symbol", "string.quoted.double.lalr",
    "storage.type.lalr", "entity.name.function.rule");
});

test("precedence, layout and errors", async () => {
  await assertScopes('«precedence» { «left» "+" «level»; «nonassoc» «!» } «layout»\n{ «newline» End «if» «needed»; brackets «"{"» "}"; }',
    "keyword.other", "keyword.other", "entity.name.type.symbol", "keyword.other", "keyword.control.recovery",
    "keyword.other", "keyword.other", "keyword.control", "keyword.other", "string");
  await assertScopes('«errors» { «r#"a = "b""#» «=>» "use }" }', "keyword.other", "string.quoted.raw", "keyword.operator.arrow");
});

test("the newer keywords can name rules", async () => {
  const names = ["layout", "errors", "precedence", "import", "let", "std", "grammar", "user", "matches"];
  for (const rest of [" = A;", ": u8 = { A };"]) {
    assert.deepEqual(ruleNames((await tokenize(names.map((name) => name + rest).join("\n"))).tokens), names);
  }
});

test("an action is coloured as Rust", async () => {
  await assertScopes('A = B => { «let» n = «<>».«parse»::<«u32»>(); «format!»("{«<>»}«\\n»", «Some»(«1»), «g»(n)) };',
    `${RUST} storage.type.rust`, "variable.language.placeholder", "entity.name.function.rust", "entity.name.type.numeric",
    "entity.name.function.macro.rust", "variable.language.placeholder string", "constant.character.escape",
    "entity.name.type.option", "constant.numeric", "entity.name.function.rust");
});

const ACTIONS = [
  "f(a, (b, c), [d; 2], E { g, h })",
  "Map::<A, Vec<(B, C)>>::new()",
  "all.collect::<Result<Vec<_>, Box<dyn Fn(A, B) -> C>>>()",
  "make::<\n  A,\n  B,\n>()",
  "Array::<{ N > 1 }, u8>::new()",
  "Kind::<>",
  "|x| x + 1",
  "(|a, b| a < b)",
  "MAX<limit",
  "Limit<other && a >> 2 > b",
  "<[u8]>::len(<>)",
  "<T as Default>::default()",
  "<> < <>",
  ...["','", "';'", "'}'", "'('", `'"'`, raw`'\''`, raw`'\\'`, raw`'\u{7d}'`, "b','", "'é'", "'😀'"],
  "x as &'static str",
  "f::<'a, 'b>(x)",
  "'outer: loop { break 'outer ','; }",
  raw`"a, \" ; } \\"`,
  '"two,\nlines;"',
  raw`r"\"`,
  'r##"a "#, ; }\n"##',
  'br#"",;"#',
  'c"};"',
  '"// /*"',
  "r#type",
  "a /* , /* ; */ } */ + b",
  "a // , ; } it's\n + b",
  "match x { A => 1, B if y => { 2 } _ => 3 }",
  "if a { b } else { c }.d",
  "{ use a::B; fn f<T>(t: T) {} #[allow(unused)] let x = 1; }",
  "{ extern crate alloc; }",
];

for (const action of ACTIONS) {
  test(`the action ${JSON.stringify(action)} ends where the generator ends it`, async () => {
    const after = [`punctuation -${RUST} -string -comment`, `entity.name.type.symbol -${RUST}`];
    await assertScopes(`A = { B => «${action}»«,» «C» => «${action}»«}» D = «E» => «${action}»«;» F = «G»;`, ...[1, 2, 3].flatMap(() => [RUST, ...after]));
  });
}

test("a bracket that is not closed yet does not reach the next rule", async () => {
  for (const unfinished of ["A: Vec<u8 = B;", "A = B => f::<u8;", "A = { B => g(f::<u8) }", "A<T = B;", "A: #B = C;", "A = B => f(", "A: (u8,", "A = B #[inline", "A = { B"]) {
    assert.deepEqual(ruleNames((await tokenize(`${unfinished}\nNext = C;`)).tokens), ["A", "Next"], unfinished);
  }
});
