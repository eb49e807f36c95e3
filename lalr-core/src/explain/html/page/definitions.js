// The rules as they were written, as `written/` gives them.

/**
 * A piece of a diagram. It has one of these keys, or `symbol` with `text`, or `definition` with `arguments`.
 * @typedef {object} Part
 * @property {number} [symbol] A token, or in a plain rule any symbol.
 * @property {string} [text] A token as it was written, if that is not its name.
 * @property {number} [definition]
 * @property {Part[]} [arguments] Those of a macro's use.
 * @property {string} [parameter]
 * @property {Part[]} [sequence]
 * @property {Part[]} [choice]
 * @property {Part} [optional]
 * @property {Part} [loop] Once or more.
 */
/** @typedef {{sequence: Part[], doc?: string[], tags?: string[]}} Alternative Tags are its level, attributes and condition. */
/**
 * A rule or a macro.
 * @typedef {object} Definition
 * @property {string} name
 * @property {string[]} parameters
 * @property {string[]} tags Its attributes and its visibility.
 * @property {string[]} doc The lines of its doc comment.
 * @property {string} place
 * @property {boolean} isInline
 * @property {number[]} nonterminals Those that were made from it: itself, its tiers and tails, or a macro's uses.
 * @property {Alternative[]} alternatives
 */

/** The rules of `nonterminal` as the parser has them. @param {number} nonterminal @returns {Alternative[]} */
const plainAlternatives = (nonterminal) =>
  rulesOf[nonterminal].map((rule) => ({ sequence: data.rules[rule][1].map((symbol) => ({ symbol })) }));

/** A page that was made without the grammar's text has a definition for each nonterminal. @type {Definition[]} */
const definitions = data.definitions.length > 0 ? data.definitions : range(data.nonterminals.length)
  .filter((nonterminal) => nonterminal !== ACCEPT)
  .map((nonterminal) => ({
    name: data.nonterminals[nonterminal], parameters: [], tags: [], doc: [], place: "", isInline: false,
    nonterminals: [nonterminal], alternatives: plainAlternatives(nonterminal),
  }));

/** What each nonterminal was made from. `$accept` and repetitions have no entry. */
const definitionOf = new Map(definitions.flatMap(({ nonterminals }, definition) => nonterminals.map((each) => [each, definition])));

/** The symbol with its name. A macro has none, nor has a rule that is inlined or unused. @param {number} definition */
function ownSymbolOf(definition) {
  const { name, nonterminals } = definitions[definition];
  const own = nonterminals.find((nonterminal) => data.nonterminals[nonterminal] === name);
  return own === undefined ? undefined : symbolOf(own);
}

/** @param {number} definition */
function addressOf(definition) {
  const symbol = ownSymbolOf(definition);
  return symbol === undefined ? `#rule/${definition}` : `#symbol/${symbol}`;
}

/** `Expr`, or `List<T, S>`. @param {number} definition */
function signatureOf(definition) {
  const { name, parameters } = definitions[definition];
  return parameters.length > 0 ? `${name}<${parameters.join(", ")}>` : name;
}

/** The definitions with a part, at any depth, that passes `test`. @param {(part: Part) => boolean} test */
function usersOf(test) {
  const inside = (/** @type {Part} */ part) => part.sequence ?? part.choice ?? part.arguments ?? [part.optional ?? part.loop].filter(Boolean);
  const has = (/** @type {Part} */ part) => test(part) || inside(part).some(has);
  return range(definitions.length).filter((definition) => definitions[definition].alternatives.some(has));
}
