// The list of rules, and what the page of one shows of its definition.

/** @typedef {{alternatives: number, sides: number}} Size How much of a rule is drawn at a time. */
const CARD = { alternatives: 16, sides: 12 };
const PAGE = { alternatives: 60, sides: Infinity };
const DIAGRAM_WIDTH = 940;

/** @param {Alternative[]} alternatives @param {Size} size @param {string} [more] Where the whole rule is. */
function ruleDiagram(alternatives, size, more) {
  if (alternatives.length === 0) return hint("It has no alternative.");
  return paged(alternatives, size.alternatives, "alternative", (page) => railroad(page, { width: DIAGRAM_WIDTH, sides: size.sides, more }));
}

/** @param {number} definition @param {Content} [title] */
function heading(definition, title) {
  const { tags, place, parameters, isInline, nonterminals } = definitions[definition];
  // The uses of a macro may all be inlined, or lie in a type.
  const isLeftOut = nonterminals.length === 0 && !isInline && parameters.length === 0;
  return html("div", { class: "heading" }, title,
    [...tags, ...(isLeftOut ? ["not in the parser"] : [])].map((tag) => html("span", { class: "tag" }, tag)),
    html("span", { class: "place" }, place));
}

/** @param {number} definition @param {Size} [size] @param {Content} [title] */
function definitionBody(definition, size = PAGE, title) {
  const { doc, alternatives } = definitions[definition];
  return [heading(definition, title), docComment(doc), ruleDiagram(alternatives, size, addressOf(definition))];
}

/** A row of a table of facts, unless it would be empty. @param {string} label @param {number[]} linked Definitions. */
const linksRow = (label, linked) =>
  linked.length > 0 && [label, some(linked, (definition) => html("span", { class: "pair" }, definitionLink(definition)))];

/** Where it is used, and what the parser has in its place. @param {number} definition */
function definitionFacts(definition) {
  const rules = definitions[definition].nonterminals.flatMap((nonterminal) => rulesOf[nonterminal]);
  return [
    rules.length > 0 && ["expands to", some(rules, (rule) => itemLine(rule), 10)],
    linksRow("written in", usersOf((part) => part.definition === definition)),
  ];
}

/** The page of a definition that is no symbol. @param {number} definition */
function definitionView(definition) {
  const { parameters, isInline, nonterminals } = definitions[definition];
  const sets = (/** @type {number} */ nonterminal) =>
    [symbolLink(symbolOf(nonterminal)), data.nullable.includes(nonterminal) ? "yes" : "no", some(data.lists[data.first[nonterminal]], symbolLink, 24)];
  return [
    section(`${parameters.length > 0 ? "Macro" : "Rule"} ${signatureOf(definition)}`,
      definitionBody(definition),
      isInline && hint("It is written out wherever it is used, so the parser has no symbol for it."),
      table([], definitionFacts(definition).filter(Boolean))),
    nonterminals.length > 0 && section("Its nonterminals",
      paged(nonterminals, 24, "nonterminal", (page) => table(["Nonterminal", "Nullable", "First"], page.map(sets)))),
  ];
}

function rulesView() {
  const card = (/** @type {number} */ definition) =>
    html("div", { class: "card" }, definitionBody(definition, CARD, html("h3", {}, definitionLink(definition))));
  return section("Rules", paged(range(definitions.length), 24, "rule", (page) => html("div", { class: "cards" }, page.map(card))));
}
