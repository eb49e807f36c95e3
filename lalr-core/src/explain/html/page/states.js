// The list of states, and the pages of one state and of one symbol.

/** @param {number} state */
const kernelOf = (state, most = 16) => some(data.states[state].kernel, ([rule, dot]) => itemLine(rule, dot), most);
/** @param {List} list */
const tokensOf = (list) => some(data.lists[list], symbolLink, 24);
/** @param {number[]} nonterminals */
const nonterminalsOf = (nonterminals) => (nonterminals.length ? some(nonterminals.map(symbolOf), symbolLink) : "none");
/** @param {{symbol: number, target: number}} move */
const moveLink = ({ symbol, target }) => html("span", { class: "pair" }, symbolLink(symbol), " ", stateLink(target));

/** @param {number[]} states */
function stateList(states) {
  const row = (/** @type {number} */ state) => [stateLink(state), kernelOf(state, 6), some(movesOf(state), moveLink, 8)];
  return paged(states, 50, "state", (page) => table(["State", "Kernel", "Moves"], page.map(row)));
}

const statesView = () => section("States", stateList(range(data.states.length)));

/** What the parser does in `state`, after precedence. @param {number} state */
function actionsOf(state) {
  const { removed, reductions: reduced, notes } = data.states[state];
  const moves = movesOf(state);
  const shifts = moves.filter(({ symbol }) => isTerminal(symbol) && !removed.includes(symbol));
  const listed = (/** @type {string} */ label, /** @type {typeof moves} */ list) => list.length > 0 && [label, some(list, moveLink)];
  return table([], [
    listed("accept", shifts.filter(({ symbol }) => symbol === END)),
    listed("shift", shifts.filter(({ symbol }) => symbol !== END)),
    ...reduced.map(([rule, tokens]) => data.lists[tokens].length > 0 && ["reduce", [itemLine(rule), html("div", { class: "on" }, "on", tokensOf(tokens))]]),
    listed("go to", moves.filter(({ symbol }) => !isTerminal(symbol))),
    ...notes.map(([label, words]) => [label, words.join(" ")]),
  ].filter(Boolean));
}

/** @param {number} state */
function stateView(state) {
  const definition = data.states[state];
  const awaited = data.lists[definition.on].filter((symbol) => !isTerminal(symbol));
  const predicted = awaited.flatMap((symbol) => rulesOf[nonterminalOf(symbol)]);
  const sources = sourcesOf(state);
  const causes = range(data.conflicts.length).filter((cause) => data.conflicts[cause].places.some(([at]) => at === state));
  const transitionsOf = (/** @type {List} */ list) => some(data.lists[list], transitionLink, 6);
  const lookaheads = definition.reductions.map((_, nth) => firstRows[state].reduction + nth)
    .filter((row) => !accepts(reductions[row].rule))
    .map((row) => [itemLine(reductions[row].rule), transitionsOf(data.looksBack[row]), tokensOf(data.lookahead[row])]);
  const follow = (/** @type {number} */ row) =>
    [spellTransition(row), tokensOf(data.direct[row]), transitionsOf(data.includes[row]), tokensOf(data.follow[row])];
  const step = (/** @type {number} */ at) => [data.states[at].parent !== null && [symbolLink(symbolInto(at)), " "], stateLink(at)];
  const actions = actionsOf(state);
  return [
    section(`State I${state}`,
      causes.length > 0 && html("p", { class: "alert" }, `${counted(definition.conflicts, "conflict")} here:`,
        causes.map((cause) => [" ", html("a", { href: `#conflict/${cause}` }, `cause ${cause + 1}`)])),
      neighbourhood(state),
      table([], [
        ["shortest path", some(pathTo(state), step)],
        sources.length > 0 && ["reached from", some(sources, stateLink)],
        ["kernel", kernelOf(state)],
        predicted.length > 0 && ["closure", some(predicted, (rule) => itemLine(rule, 0), 10)],
      ].filter(Boolean))),
    actions && section("Actions", actions),
    lookaheads.length > 0 && section("Look-ahead", table(["Reduction", "Looks back to (Δ)", "Look-ahead"], lookaheads)),
    awaited.length > 0 && section("Follow",
      paged(awaited.map((_, nth) => firstRows[state].transition + nth), 12, "transition", (page) =>
        table(["Transition", "d", "Includes (Θ)", "Follow"], page.map(follow)))),
  ];
}

/** @param {number} symbol */
function symbolView(symbol) {
  const nonterminal = nonterminalOf(symbol);
  const definition = definitionOf.get(nonterminal);
  const isWritten = definition !== undefined && ownSymbolOf(definition) === symbol;
  const users = range(data.rules.length).filter((rule) => data.rules[rule][1].includes(symbol));
  const entered = range(data.states.length).filter((state) => symbolInto(state) === symbol);
  /** @type {{entry: string, doc: string[]} | null | undefined} */
  const token = isTerminal(symbol) ? data.tokenEntries[symbol] : null;
  const ownFacts = isTerminal(symbol) ? [
    token && ["declared as", html("code", {}, token.entry)],
    linksRow("written in", usersOf((part) => part.symbol === symbol)),
  ] : [
    definition !== undefined && !isWritten && linksRow("made from", [definition]),
    ["nullable", data.nullable.includes(nonterminal) ? "yes" : "no"],
    ["First", tokensOf(data.first[nonterminal])],
    ["Lmost", nonterminalsOf(data.lists[data.leftmost[nonterminal]])],
    ...(isWritten ? definitionFacts(definition) : []),
  ];
  return [
    section(`${isTerminal(symbol) ? "Token" : "Rule"} ${names[symbol]}`,
      docComment(token?.doc ?? []),
      isWritten ? definitionBody(definition) : !isTerminal(symbol) && ruleDiagram(plainAlternatives(nonterminal), PAGE),
      table([], [...ownFacts, ["used in", users.length ? some(users, (rule) => itemLine(rule), 20) : "no rule"]].filter(Boolean))),
    entered.length > 0 && section("States that it leads to", stateList(entered)),
  ];
}
