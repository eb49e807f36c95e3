// The matrices and the action table as labelled grids. A large one is seen through a window.

/** @typedef {{indices: number[], label: (index: number) => string, href: (index: number) => string}} Axis */
/** @typedef {{title: string, meaning: string, rows: Axis, columns: Axis, cells: (row: number) => Map<number, string>}} Matrix */

const GRID = { rows: 25, columns: 40, mostRowsWhole: 60 };

/** @param {number[]} indices @param {(index: number) => number} symbol @returns {Axis} */
const symbolAxis = (indices, symbol) => ({ indices, label: (index) => names[symbol(index)], href: (index) => `#symbol/${symbol(index)}` });

/** @param {number} state */
function actionCells(state) {
  const cells = new Map();
  for (const { symbol, target } of movesOf(state)) {
    if (!isTerminal(symbol)) cells.set(symbol, `${target}`);
    else if (!data.states[state].removed.includes(symbol)) cells.set(symbol, symbol === END ? "acc" : `s${target}`);
  }
  for (const [rule, tokens] of data.states[state].reductions) {
    for (const token of data.lists[tokens]) cells.set(token, cells.has(token) ? `${cells.get(token)}/r${rule}` : `r${rule}`);
  }
  return cells;
}

/** The terms of the paper, in its order. @returns {Matrix[]} */
function matrices() {
  const tokens = symbolAxis(range(data.terminals.length), (token) => token);
  const rules = symbolAxis(range(data.nonterminals.length), symbolOf);
  const moves = { indices: range(transitions.length), label: spellTransition, href: (row) => `#state/${transitions[row].state}` };
  const reduced = {
    indices: range(reductions.length).filter((row) => !accepts(reductions[row].rule)),
    label: (row) => `I${reductions[row].state}, ${spell(reductions[row].rule)}`,
    href: (row) => `#state/${reductions[row].state}`,
  };
  const ones = (/** @type {number[]} */ columns) => new Map(columns.map((column) => [column, "1"]));
  const plain = (/** @type {List[]} */ matrix) => (row) => ones(data.lists[matrix[row]]);
  const star = (/** @type {List[]} */ matrix) => (row) => ones(starRow(matrix, row));
  return [
    ["Γ", "Y can begin X, after nullable symbols.", rules, rules, plain(data.begins)],
    ["Γ*", "The closure of Γ.", rules, rules, star(data.begins)],
    ["First = Γ* d", "The tokens that can begin X.", rules, tokens, plain(data.first)],
    ["Lmost = Γ'* d'", "Y can stand leftmost in X.", rules, rules, plain(data.leftmost)],
    ["d", "The First of what stands after X in I.", moves, tokens, plain(data.direct)],
    ["Θ", "A rule of Y, begun in J, can end with (I,X).", moves, moves, plain(data.includes)],
    ["Θ*", "The closure of Θ.", moves, moves, star(data.includes)],
    ["Follow = Θ* d", "The tokens that can follow (I,X).", moves, tokens, plain(data.follow)],
    ["Δ", "Reading the rule from J leads to I.", reduced, moves, plain(data.looksBack)],
    ["Look-ahead = Δ Θ* d", "Before precedence.", reduced, tokens, plain(data.lookahead)],
  ].map(([title, meaning, rows, columns, cells]) => ({ title, meaning, rows, columns, cells }));
}

/** @param {Matrix} matrix @param {number[]} rows */
function gridWindow(matrix, rows) {
  const cells = rows.map(matrix.cells);
  const header = (/** @type {Axis} */ axis, /** @type {number} */ index, /** @type {string} */ scope) =>
    html("th", { scope }, html("a", { href: axis.href(index), title: axis.label(index) }, clip(axis.label(index), scope === "row" ? 44 : 26)));
  const cell = (/** @type {string | undefined} */ text, /** @type {number} */ row, /** @type {number} */ column) => {
    const reduced = [...(text ?? "").matchAll(/r(\d+)/g)].map(([word, rule]) => `\n${word}: ${spell(Number(rule))}`);
    const title = `${matrix.rows.label(row)}  ×  ${matrix.columns.label(column)}${reduced.join("")}`;
    return html("td", text ? { class: text.includes("/") ? "bad" : "set", title } : {}, text);
  };
  const grid = (/** @type {number[]} */ columns) => {
    const isUpright = columns.every((column) => matrix.columns.label(column).length <= 4);
    return html("div", { class: "scroll" }, html("table", { class: isUpright ? "grid" : "grid turned" },
      html("tr", {}, html("th", {}), columns.map((column) => header(matrix.columns, column, "col"))),
      rows.map((row, nth) =>
        html("tr", {}, header(matrix.rows, row, "row"), columns.map((column) => cell(cells[nth].get(column), row, column))))));
  };
  if (matrix.columns.indices.length <= GRID.columns) return grid(matrix.columns.indices);
  const filled = new Set(cells.flatMap((row) => [...row.keys()]));
  return paged(matrix.columns.indices.filter((column) => filled.has(column)), GRID.columns, "nonempty column", grid);
}

/** @param {Matrix} matrix */
function gridOf(matrix) {
  const { indices, label } = matrix.rows;
  if (indices.length <= GRID.mostRowsWhole) return gridWindow(matrix, indices);
  const filter = html("input", { type: "search", placeholder: "Filter rows", "aria-label": `Filter the rows of ${matrix.title}` });
  const body = html("div", { class: "pages" });
  const draw = () => {
    const wanted = filter.value.trim().toLowerCase();
    const rows = wanted ? indices.filter((row) => label(row).toLowerCase().includes(wanted)) : indices;
    fill(body, {}, rows.length ? paged(rows, GRID.rows, "row", (page) => gridWindow(matrix, page)) : hint("No row matches."));
  };
  filter.addEventListener("input", draw);
  draw();
  return html("div", { class: "window" }, filter, body);
}

function matricesView() {
  const card = (/** @type {Matrix} */ matrix) =>
    html("div", { class: "card" }, html("h3", {}, matrix.title), hint(matrix.meaning), gridOf(matrix));
  return section("Matrices", table([], [["nullable", nonterminalsOf(data.nullable)]]), html("div", { class: "cards" }, matrices().map(card)));
}

function tableView() {
  const title = "Action and goto table";
  const rows = { indices: range(data.states.length), label: (state) => `I${state}`, href: (state) => `#state/${state}` };
  const columns = symbolAxis(range(names.length).filter((symbol) => symbol !== symbolOf(ACCEPT)), (symbol) => symbol);
  const meaning = "s4: shift and enter I4. r2: reduce rule 2; point at it to read the rule. acc: accept. 4: go to I4.";
  return section(title, hint(meaning), gridOf({ title, meaning, rows, columns, cells: actionCells }));
}
