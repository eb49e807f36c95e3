// The grammar and its machine, as `data.rs` and `conflicts.rs` write them.
// A symbol is a terminal's number, or a nonterminal's number plus the count of terminals.

/** @typedef {number} List An index into `data.lists`. */
/** @typedef {[rule: number, dot: number]} Item */
/**
 * @typedef {object} State
 * @property {Item[]} kernel
 * @property {List} on The symbols that have a move, in ascending order.
 * @property {List} to Where each leads.
 * @property {?number} parent The state before this one on a shortest path.
 * @property {number[]} removed The tokens whose shift precedence removed.
 * @property {[rule: number, tokens: List][]} reductions With the tokens that precedence left.
 * @property {[label: string, words: string[]][]} notes Its settled conflicts, its forks and its open conflicts.
 * @property {number} conflicts How many are open.
 * @property {number} forks How many are left to forks.
 */
/** @typedef {{label: string, role: string, children: Tree[]}} Tree */
/** @typedef {{action: string, rule: number, place: string, sentence: string, tree: Tree}} Reading */
/** @typedef {{ambiguous: boolean, readings: Reading[], helps: string[], message: string}} Example */
/** @typedef {{title: string, places: [state: number, token: number][], example?: Example}} Cause */
/**
 * A matrix is the list of true columns of each row.
 * @typedef {object} Data
 * @property {string[]} terminals
 * @property {string[]} nonterminals
 * @property {[lhs: number, rhs: number[]][]} rules
 * @property {State[]} states
 * @property {number[][]} lists
 * @property {number[]} nullable
 * @property {List[]} begins Γ
 * @property {List[]} first
 * @property {List[]} leftmost
 * @property {List[]} direct d
 * @property {List[]} includes Θ
 * @property {List[]} follow
 * @property {List[]} looksBack Δ
 * @property {List[]} lookahead
 * @property {Cause[]} conflicts
 * @property {Definition[]} definitions
 */

/** @type {Data} */
const data = JSON.parse(document.getElementById("data").textContent);
const names = data.terminals.concat(data.nonterminals);
const END = 0;
const ACCEPT = 0;

/** @param {number} count */
const range = (count) => Array.from({ length: count }, (_, index) => index);
/** @param {number} symbol */
const isTerminal = (symbol) => symbol < data.terminals.length;
/** @param {number} nonterminal */
const symbolOf = (nonterminal) => data.terminals.length + nonterminal;
/** @param {number} symbol */
const nonterminalOf = (symbol) => symbol - data.terminals.length;
/** @param {number} rule */
const accepts = (rule) => data.rules[rule][0] === ACCEPT;

/** The rules of each nonterminal. @type {number[][]} */
const rulesOf = data.nonterminals.map(() => []);
data.rules.forEach(([lhs], rule) => rulesOf[lhs].push(rule));

/** The rows of d, Θ and Follow. @type {{state: number, symbol: number}[]} */
const transitions = [];
/** The rows of Δ and of the look-ahead sets. @type {{state: number, rule: number}[]} */
const reductions = [];
/** Each state's first row of each kind. */
const firstRows = data.states.map((definition, state) => {
  const first = { transition: transitions.length, reduction: reductions.length };
  for (const symbol of data.lists[definition.on]) if (!isTerminal(symbol)) transitions.push({ state, symbol });
  for (const [rule] of definition.reductions) reductions.push({ state, rule });
  return first;
});

/** @param {number} state */
function movesOf(state) {
  const { on, to } = data.states[state];
  return data.lists[on].map((symbol, nth) => ({ symbol, target: data.lists[to][nth] }));
}

/** The symbol of every move into `state`. A start state has none. @param {number} state */
function symbolInto(state) {
  const [rule, dot] = data.states[state].kernel[0];
  return dot === 0 ? undefined : data.rules[rule][1][dot - 1];
}

/** The states with a move to `state`. @param {number} state */
const sourcesOf = (state) => range(data.states.length).filter((from) => data.lists[data.states[from].to].includes(state));

/** The states of a shortest path to `state`, from a start state. @param {number} state */
function pathTo(state) {
  const path = [];
  for (let at = state; at !== null; at = data.states[at].parent) path.push(at);
  return path.reverse();
}

/** A row of `M*`. @param {List[]} matrix @param {number} row */
function starRow(matrix, row) {
  const reached = new Set([row]);
  for (const from of reached) for (const to of data.lists[matrix[from]]) reached.add(to);
  return [...reached].sort((a, b) => a - b);
}

/** A rule, or with `dot` an item, as text. @param {number} rule @param {number} [dot] */
function spell(rule, dot) {
  const [lhs, rhs] = data.rules[rule];
  const words = rhs.map((symbol) => names[symbol]);
  if (dot !== undefined) words.splice(dot, 0, "·");
  return `${data.nonterminals[lhs]} → ${words.join(" ") || "ε"}`;
}

/** @param {number} transition */
const spellTransition = (transition) => `(I${transitions[transition].state},${names[transitions[transition].symbol]})`;
