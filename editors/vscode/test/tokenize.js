// Colours a text with the editor's own engine, and a real grammar for Rust.

const { readFileSync } = require("node:fs");
const { join } = require("node:path");
const oniguruma = require("vscode-oniguruma");
const textmate = require("vscode-textmate");

const [contribution] = require("../package.json").contributes.grammars;
const FILES = {
  [contribution.scopeName]: join(__dirname, "..", contribution.path),
  "source.rust": require.resolve("tm-grammars/grammars/rust.json"),
};

const registry = new textmate.Registry({
  onigLib: oniguruma.loadWASM(readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm"))).then(() => oniguruma),
  loadGrammar: async (scope) => JSON.parse(readFileSync(FILES[scope], "utf8")),
});

/** The tokens of `text`, each with its `text`, `start` and `scopes`, and whether all that was opened has been closed. */
async function tokenize(text) {
  const grammar = await registry.loadGrammar("source.lalr");
  const tokens = [];
  let [stack, offset] = [textmate.INITIAL, 0];
  for (const line of text.split("\n")) {
    const result = grammar.tokenizeLine(line, stack);
    for (const { startIndex, endIndex, scopes } of result.tokens) {
      tokens.push({ text: line.slice(startIndex, endIndex), start: offset + startIndex, scopes });
    }
    [stack, offset] = [result.ruleStack, offset + line.length + 1];
  }
  return { tokens, endsAtTopLevel: stack.depth === 1 };
}

const ruleNames = (tokens) => tokens.filter(({ scopes }) => scopes.includes("entity.name.function.rule.lalr")).map(({ text }) => text);

module.exports = { tokenize, ruleNames };
