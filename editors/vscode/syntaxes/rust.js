// The Rust inside a grammar.
//
// `source.rust` cannot be trusted to stop: to it, `MAX<limit` opens a type's arguments, which would swallow the rest of
// the file. So these patterns find the brackets, strings and comments themselves, and hand it only the runs of code
// between them, as captures. Whatever it opens in a capture ends with that capture.

const { re, include, whole, quoted, ESCAPE } = require("./lexical");

const EMBEDDED = "meta.embedded.block.rust";
const AS_RUST = { 0: { patterns: [{ include: "source.rust" }] } };

const CHARACTER = re`(?:\bb)?'(?:[^'\\]|${ESCAPE})'`;
const STRING = re`(?:\b[bc])?"`;
const RAW_PREFIX = re`\b[bc]?r`;
const NEVER_IN_A_RUN = re`[()\[\]{},;]|/[/*]|${STRING}|${RAW_PREFIX}#*"|${CHARACTER}`;

const GENERIC_FUNCTION = re`\b[a-z_]\w*+(?=::<(?!>))`;
const TURBOFISH = "::<(?!>)";
/** One character of an expression's run. */
const IN_EXPRESSION = `(?:(?!${NEVER_IN_A_RUN}|<>|=>|${TURBOFISH}|${GENERIC_FUNCTION}).)`;
/** The same where every `<` is a bracket: in types, patterns and the header. */
const IN_TYPE = `(?:->|(?!${NEVER_IN_A_RUN}|[<>=#]).)`;

const CLOSER = re`[)\]}]`;

const run = (match) => ({ match, captures: AS_RUST });
/** `begin` takes in the run before the bracket, since `source.rust` knows a call by its `(`. */
const bracketed = (begin, end, inside) => ({ begin, end, beginCaptures: AS_RUST, endCaptures: AS_RUST, patterns: include(inside) });
/** A `<` that is still open while its author types ends with what holds it. */
const angled = (begin) => bracketed(begin, `>|(?=;|${CLOSER})`, "rust-type");

const repository = {
  // This never matches. The editor does not look into captures for the grammars that it has to load.
  "load-rust": { begin: "(?!)", end: "$", patterns: [{ include: "source.rust" }] },
  placeholder: { name: "variable.language.placeholder.lalr", match: "<>" },
  "rust-literal": {
    patterns: [
      quoted("string.quoted.double", "rust", `${RAW_PREFIX}(#*)"`, re`"\1`, include("placeholder")),
      quoted("string.quoted.double", "rust", STRING, '"', [{ name: "constant.character.escape.rust", match: ESCAPE }, ...include("placeholder")]),
      { name: "string.quoted.single.char.rust", match: CHARACTER },
    ],
  },
  "rust-expression": {
    patterns: [
      ...include("comment", "rust-literal", "placeholder"),
      { name: "entity.name.function.rust", match: GENERIC_FUNCTION },
      bracketed(re`${IN_EXPRESSION}*+[(\[{]`, CLOSER, "rust-expression"),
      angled(`${IN_EXPRESSION}*+${TURBOFISH}`),
      run(`${IN_EXPRESSION}++|[,;]|=>`),
    ],
  },
  "rust-type": {
    patterns: [
      ...include("comment", "rust-literal"),
      {
        name: "meta.type-of.lalr",
        begin: "#",
        end: "#|(?=[=;])",
        captures: whole("keyword.operator.type-of.lalr"),
        patterns: include("symbols"),
      },
      // A `{` may end the type, as after `enum`, so no run takes it in.
      bracketed(re`${IN_TYPE}*+[(\[]|\{`, CLOSER, "rust-type"),
      angled(`${IN_TYPE}*+<`),
      run(`${IN_TYPE}++|[,;=>]`),
    ],
  },
};

/** A stretch of Rust of the `kind` "expression" or "type". The `captures` colour what `begin` matches. */
const rust = (kind, begin, captures, end) => ({ begin, beginCaptures: captures, end, contentName: EMBEDDED, patterns: include(`rust-${kind}`) });

module.exports = { rust, repository };
