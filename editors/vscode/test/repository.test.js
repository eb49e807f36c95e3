// Every grammar in the repository, in a file of its own or in the manual.

const assert = require("node:assert/strict");
const { readdirSync, readFileSync } = require("node:fs");
const { join, relative } = require("node:path");
const { test } = require("node:test");
const { tokenize, ruleNames } = require("./tokenize");

const ROOT = join(__dirname, "..", "..", "..");

function filesUnder(folder) {
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !name.startsWith(".") && name !== "target" && name !== "node_modules")
    .flatMap((entry) => (entry.isDirectory() ? filesUnder(join(folder, entry.name)) : [join(folder, entry.name)]));
}

/** Goes by the layout, which the colours never look at: in these grammars, each rule starts its line. */
function namesAtLineStarts(text) {
  const head = /^(?:#\[.*?\] +)*(?:pub(?:\(.*?\))? +)?(?!grammar[<(]|use )([\p{L}\p{N}_#]+|`.+?`)(?:<[^<>]*>)? *[:=]/gmu;
  return [...text.matchAll(head)].map((match) => match[1]);
}

async function assertColoured(text) {
  const { tokens, endsAtTopLevel } = await tokenize(text);
  assert.ok(endsAtTopLevel);
  assert.deepEqual(ruleNames(tokens), namesAtLineStarts(text));
  assert.deepEqual(tokens.filter((token) => token.scopes.length === 1 && token.text.trim() !== ""), [], "text with no scope");
}

const files = filesUnder(ROOT);
const grammars = files.filter((file) => file.endsWith(".grammar"));

test("the search finds the examples", () => {
  assert.ok(grammars.includes(join(ROOT, "examples", "json", "src", "json.grammar")));
});

for (const file of grammars) {
  test(relative(ROOT, file), () => assertColoured(readFileSync(file, "utf8")));
}

for (const page of ["language.md", "lexer.md", "layout.md", "recipes.md"]) {
  test(`the grammars in ${page}`, async () => {
    const blocks = [...readFileSync(join(ROOT, "docs", page), "utf8").matchAll(/^```grammar\r?\n(.*?)^```/gms)];
    assert.notEqual(blocks.length, 0);
    for (const [, text] of blocks) await assertColoured(text);
  });
}
