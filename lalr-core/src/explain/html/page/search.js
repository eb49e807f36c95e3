// Finding symbols, rules and states.

/** Each state's kernel as lower-case text, made at the first search. @type {string[] | undefined} */
let kernelTexts;

/** Lets `->` and a lone `.` stand for the arrow and the dot, which keyboards lack. @param {string} query */
function normalized(query) {
  const symbols = new Map([["->", "→"], [".", "·"], ["•", "·"]]);
  return query.trim().toLowerCase().split(/\s+/).map((word) => symbols.get(word) ?? word).join(" ");
}

/** By its doc comments, or by a name that is not listed among the symbols. @param {number} definition @param {string} wanted */
function isFound(definition, wanted) {
  const { name, doc, alternatives } = definitions[definition];
  const comments = [doc, ...alternatives.map((alternative) => alternative.doc ?? [])].flat().join(" ");
  return normalized(comments).includes(wanted) || (ownSymbolOf(definition) === undefined && name.toLowerCase().includes(wanted));
}

/** @param {string} query */
function searchView(query) {
  kernelTexts ??= data.states.map(({ kernel }) => kernel.map(([rule, dot]) => spell(rule, dot)).join("\n").toLowerCase());
  const wanted = normalized(query);
  const number = Number(/^i?(\d+)$/.exec(wanted)?.[1]);
  const matching = range(data.states.length).filter((state) => state !== number && kernelTexts[state].includes(wanted));
  const states = number < data.states.length ? [number, ...matching] : matching;
  const symbols = range(names.length).filter((symbol) => names[symbol].toLowerCase().includes(wanted));
  symbols.sort((a, b) => names[a].length - names[b].length);
  const rules = range(definitions.length).filter((definition) => isFound(definition, wanted));
  if (symbols.length + rules.length + states.length === 0) return section("Search", hint(`No symbol, doc comment or kernel item has “${query}” in it.`));
  return [
    symbols.length > 0 && section(counted(symbols.length, "symbol"), some(symbols, (symbol) => html("span", { class: "pair" }, symbolLink(symbol)))),
    rules.length > 0 && section(counted(rules.length, "rule"), some(rules, (rule) => html("span", { class: "pair" }, definitionLink(rule)))),
    states.length > 0 && section(counted(states.length, "state"), stateList(states)),
  ];
}
