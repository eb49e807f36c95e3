// The TextMate grammar of the notation. `npm run grammar` writes it as JSON.

const lexical = require("./lexical");
const embedded = require("./rust");

const { re, include, groups, whole } = lexical;
const { rust } = embedded;

const WORD = re`(?:r#)?[\p{L}_]\w*+`;
const NAME = `(?:${WORD}|\`[^\`]+\`)`;

const KEYWORD = "keyword.other.lalr";
const ARROW = "keyword.operator.arrow.lalr";
const EQUALS = "keyword.operator.assignment.lalr";
const ANGLE = "punctuation.brackets.angle.lalr";
const BRACE = "punctuation.brackets.curly.lalr";
const COLON = "punctuation.separator.colon.lalr";
const SEMICOLON = "punctuation.terminator.lalr";
const BINDING = "variable.parameter.binding.lalr";

const token = (name, match) => ({ name, match });
const words = (name, list) => token(name, re`\b(?:${list})\b`);

/** An item from a keyword to its `;`. */
const line = (begin, beginCaptures, patterns) => ({ begin, beginCaptures, end: ";", endCaptures: whole(SEMICOLON), patterns });

/** An item from a keyword to its `}`. The `{` may stand on a later line, so it is one of the `patterns`. */
const block = (keyword, begin, patterns) => ({
  name: `meta.${keyword}.lalr`,
  begin,
  beginCaptures: whole(KEYWORD),
  end: re`\}`,
  endCaptures: whole(BRACE),
  patterns: [...include("comment", "attribute"), ...patterns, ...include("punctuation")],
});

/** A block whose keyword is also a good name for a rule. It ends at once if a `:` or an `=` on a later line shows that. */
const softBlock = (keyword, patterns) => ({
  ...block(keyword, re`\b${keyword}\b(?=\s*(?:\{|/[/*]|$))`, patterns),
  end: re`\}|(?=:|=(?!>))`,
});

const items = {
  "module-attribute": { ...rust("expression", re`#!\s*\[`, whole("punctuation.definition.attribute.lalr"), re`\]`), endCaptures: whole("punctuation.definition.attribute.lalr") },
  use: rust("expression", re`(?=\buse\b)`, {}, "(?=;)"),
  header: rust("type", re`\bgrammar\b(?!\s*[:=])`, whole(KEYWORD), "(?=;)"),
  import: line(re`\bimport\b(?=\s*["\w])`, whole("keyword.control.import.lalr"), [
    ...include("comment", "literal"),
    words("support.other.module.lalr", "std"),
  ]),
  piece: line(re`\b(let)\s+(${NAME})`, groups("storage.type.lalr", "variable.other.piece.lalr"), [
    ...include("comment", "regex"),
    token(EQUALS, "="),
  ]),
  match: block("match", re`\b(?:match\b|else\b(?!\s*[:=<]))`, [
    rust("expression", re`\bif\b`, whole("keyword.control.conditional.lalr"), "(?==>|[,;}])"),
    { begin: "=>", beginCaptures: whole(ARROW), end: "(?=[,}])", patterns: [...include("comment", "skip", "token")] },
    words("variable.language.rest.lalr", "_"),
    ...include("token"),
  ]),
  extern: block("extern", re`\bextern\b`, [
    {
      begin: re`\b(type)\s+(${WORD})`,
      beginCaptures: groups("storage.type.lalr", "entity.name.type.lalr"),
      end: "(?=[;}])",
      patterns: [...include("comment"), rust("type", "=", whole(EQUALS), "(?=[;}])")],
    },
    {
      begin: re`(?=\benum\b)`,
      end: re`\}`,
      endCaptures: whole(BRACE),
      patterns: [
        rust("type", re`\benum\b(?!\s*=>)`, whole("storage.type.lalr"), "(?=[{}])"),
        rust("type", "=>", whole(ARROW), "(?=[,}])"),
        ...include("comment", "attribute", "token", "punctuation"),
      ],
    },
  ]),
  precedence: softBlock("precedence", [
    // Only the first word of a line is a keyword.
    { begin: re`\b(?:left|right|nonassoc|level)\b`, beginCaptures: whole(KEYWORD), end: "(?=[;}])", patterns: include("comment", "token") },
  ]),
  layout: softBlock("layout", [
    {
      begin: re`\b(?:newline|indent|brackets)\b`,
      beginCaptures: whole(KEYWORD),
      end: "(?=[;}])",
      patterns: [{ match: re`\b(if)\s+(accepted|needed)\b`, captures: groups("keyword.control.conditional.lalr", KEYWORD) }, ...include("comment", "token")],
    },
  ]),
  errors: softBlock("errors", [...include("literal", "raw-string"), token(ARROW, "=>")]),
  // The pieces of a rule follow each other at the top level, so a line break may stand between any two.
  rule: {
    patterns: [
      token("storage.modifier.visibility.lalr", re`\bpub\b(?:\s*\([^()]*\))?`),
      token("entity.name.function.rule.lalr", NAME),
      {
        begin: "<",
        end: ">|(?=[:=;])",
        captures: whole(ANGLE),
        patterns: [...include("comment", "punctuation"), token("variable.parameter.macro.lalr", NAME)],
      },
      rust("type", ":", whole(COLON), "(?=[=;])"),
      { name: "meta.alternatives.lalr", begin: "=", beginCaptures: whole(EQUALS), end: "(?=[;{])", patterns: include("alternative") },
      { name: "meta.alternatives.lalr", begin: re`\{`, end: re`\}`, captures: whole(BRACE), patterns: include("alternative") },
    ],
  },
};

const parts = {
  attribute: {
    name: "meta.attribute.lalr",
    begin: re`(#\s*\[)\s*([\w:]*)`,
    beginCaptures: groups("punctuation.definition.attribute.lalr", "entity.other.attribute-name.lalr"),
    end: re`\]`,
    endCaptures: whole("punctuation.definition.attribute.lalr"),
    patterns: [...include("comment", "literal", "regex", "punctuation"), token("variable.other.argument.lalr", NAME), token(EQUALS, "=")],
  },
  alternative: {
    patterns: [
      { match: re`(=>)\s*(@[LR])`, captures: groups(ARROW, "support.constant.location.lalr") },
      rust("expression", re`=>(?:\s*\?)?`, whole(ARROW), "(?=[,;}])"),
      {
        match: re`\b(if)\s+(${NAME})\s*(==|!=|~~|!~)`,
        captures: groups("keyword.control.conditional.lalr", "variable.parameter.macro.lalr", "keyword.operator.comparison.lalr"),
      },
      words("keyword.control.conditional.lalr", "if"),
      ...include("attribute", "symbols"),
    ],
  },
  symbols: {
    patterns: [
      {
        match: re`(<)\s*((?:mut\s+)?${WORD}|\([\w\s,()]*\))\s*(:)`,
        captures: groups(ANGLE, [words("storage.modifier.mut.lalr", "mut"), token(BINDING, WORD), ...include("punctuation")], COLON),
      },
      token("support.constant.location.lalr", re`@(?:Span\b|[LR])`),
      token("keyword.operator.quantifier.lalr", "[*+?]"),
      token("keyword.operator.choice.lalr", re`\|`),
      token("entity.name.function.macro.lalr", `${NAME}(?=<)`),
      token(ANGLE, "[<>]"),
      ...include("comment", "token", "punctuation"),
    ],
  },
  token: { patterns: [...include("literal", "regex"), token("entity.name.type.symbol.lalr", NAME), token("keyword.control.recovery.lalr", "!")] },
  skip: { name: "meta.skip.lalr", begin: re`\{`, end: re`\}`, captures: whole(BRACE), patterns: include("comment") },
  punctuation: {
    patterns: [
      token("punctuation.separator.comma.lalr", ","),
      token(SEMICOLON, ";"),
      token("punctuation.brackets.round.lalr", "[()]"),
      token(BRACE, re`\{`),
    ],
  },
};

/** A rule's head in the first column. A field of a Rust struct may stand there too, but has no capital. */
const NEXT_RULE = re`^(?=pub\s+\w+\s*[:=]|\p{Lu}\w*(?:<[\w\s,]*>)?\s*(?::(?!:)|=(?![=>])))`;

/** Ends each region of `patterns` at the next rule, so that a bracket that is still open spoils only its own. */
function bounded(patterns) {
  if (Array.isArray(patterns)) return patterns.map(bounded);
  if (typeof patterns !== "object" || /^(?:string|comment)\./.test(patterns.name)) return patterns;
  const inner = Object.fromEntries(Object.entries(patterns).map(([key, value]) => [key, bounded(value)]));
  return inner.end ? { ...inner, end: `${inner.end}|${NEXT_RULE}` } : inner;
}

module.exports = {
  name: "lalr",
  scopeName: "source.lalr",
  patterns: include("comment", "attribute", ...Object.keys(items), "punctuation", "load-rust"),
  repository: { ...bounded({ ...items, ...parts, ...embedded.repository }), ...lexical.repository },
};
