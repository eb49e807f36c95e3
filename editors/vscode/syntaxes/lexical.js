// Comments and strings, which a grammar shares with Rust, and the helpers for writing patterns.

const re = String.raw;

/** `include("a", "b")` is a list of patterns from the repository. */
const include = (...names) => names.map((name) => ({ include: `#${name}` }));
/** Captures from the scopes of groups 1, 2 and so on. A list of patterns colours the inside of its group. */
const groups = (...scopes) =>
  Object.fromEntries(scopes.map((scope, nth) => [nth + 1, Array.isArray(scope) ? { patterns: scope } : { name: scope }]));
/** Captures that give the whole match one scope. */
const whole = (name) => ({ 0: { name } });

const ESCAPE = re`\\(?:x\h{2}|u\{[\h_]*\}|.)`;

/** A string from `begin` to `end`, whose quotes are punctuation in `language`. */
const quoted = (name, language, begin, end, patterns) => ({
  name: `${name}.${language}`,
  begin,
  end,
  beginCaptures: whole(`punctuation.definition.string.begin.${language}`),
  endCaptures: whole(`punctuation.definition.string.end.${language}`),
  patterns,
});

const repository = {
  comment: {
    patterns: [
      { name: "comment.line.documentation.lalr", match: re`//(?:/(?!/)|!).*` },
      { name: "comment.line.double-slash.lalr", match: "//.*" },
      { name: "comment.block.documentation.lalr", begin: re`/\*(?:\*(?![*/])|!)`, end: re`\*/`, patterns: include("block-comment") },
      ...include("block-comment"),
    ],
  },
  "block-comment": { name: "comment.block.lalr", begin: re`/\*`, end: re`\*/`, patterns: include("block-comment") },
  literal: quoted("string.quoted.double", "lalr", '"', '"', [{ name: "constant.character.escape.lalr", match: ESCAPE }]),
  "raw-string": quoted("string.quoted.raw", "lalr", re`\br(#*)"`, re`"\1`, []),
  regex: quoted("string.regexp", "lalr", re`\br(#*)"`, re`"\1`, [
    { match: re`(\(\?&)(\w+)(\))`, captures: groups("keyword.operator.piece.lalr", "variable.other.piece.lalr", "keyword.operator.piece.lalr") },
    // A backslash does not keep a quote from ending a raw string.
    { name: "constant.character.escape.lalr", match: re`\\(?:[pPxu]\{[^{}"]*\}|[^"])` },
  ]),
};

module.exports = { re, include, groups, whole, quoted, ESCAPE, repository };
