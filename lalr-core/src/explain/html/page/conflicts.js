// Each cause of conflicts, with its two trees side by side, and the forks.

const forkingStates = range(data.states.length).filter((state) => data.states[state].forks > 0);

const TREE = { level: 44, box: 22, gap: 8 };

/** A tree with its leaves on one line, so that they read as a sentence. @param {Tree} root */
function drawTree(root) {
  /** @type {(tree: Tree) => number} */
  const depthOf = (tree) => largest(tree.children.map((child) => depthOf(child) + 1));
  const boxWidth = (/** @type {Tree} */ tree) => measure(clip(tree.label, 30)) + 14;
  /** @type {(tree: Tree) => number} */
  const childrenWidth = (tree) => tree.children.reduce((sum, child) => sum + widthOf(child), 0);
  const widthOf = (/** @type {Tree} */ tree) => Math.max(boxWidth(tree) + TREE.gap, childrenWidth(tree));
  const bottom = depthOf(root);
  const [branches, boxes] = [[], []];
  /** @type {(tree: Tree, left: number, depth: number) => {x: number, y: number}} */
  const draw = (tree, left, depth) => {
    const x = left + widthOf(tree) / 2;
    const y = (tree.children.length ? depth : bottom) * TREE.level + TREE.box / 2 + 2;
    let next = x - childrenWidth(tree) / 2;
    for (const child of tree.children) {
      const end = draw(child, next, depth + 1);
      next += widthOf(child);
      if (child.role === "choice") continue;
      const d = `M${x} ${y + TREE.box / 2}V${y + TREE.level / 2}H${end.x}V${end.y - TREE.box / 2}`;
      branches.push(svg("path", { d, class: `branch ${tree.role}` }));
    }
    boxes.push(svg("g", { class: `twig ${tree.role}` },
      svg("rect", { x: x - boxWidth(tree) / 2, y: y - TREE.box / 2, width: boxWidth(tree), height: TREE.box, rx: 4 }),
      svg("text", { x, y, class: "middle" }, clip(tree.label, 30))));
    return { x, y };
  };
  draw(root, 0, 0);
  return drawing(widthOf(root), bottom * TREE.level + TREE.box + 4, [branches, boxes]);
}

/** An indented line of a help is grammar text. @param {string} line */
const helpLine = (line) => (line.startsWith(" ") ? html("pre", {}, line) : [prose(line), " "]);

/** @param {Example} example */
function exampleOf({ ambiguous, readings, helps, message }) {
  const figure = (/** @type {Reading} */ { action, rule, place, sentence, tree }) => html("figure", {},
    html("figcaption", {}, html("b", {}, action), itemLine(rule), hint(place)),
    drawTree(tree),
    !ambiguous && html("p", { class: "sentence" }, sentence));
  return [
    ambiguous
      ? [html("p", {}, "The grammar is ambiguous. This sentence has two trees:"), html("p", { class: "sentence" }, readings[0].sentence)]
      : html("p", {}, "No ambiguity was found, but these sentences need different choices at •, and the parser cannot tell them apart there."),
    html("div", { class: "sides" }, readings.map(figure)),
    helps.map((help) => html("p", {}, html("b", {}, "Help: "), help.split("\n").map(helpLine))),
    html("details", {}, html("summary", {}, "The full message"), html("pre", {}, message)),
  ];
}

/** @param {number} cause */
function causeView(cause) {
  const { title, places, example } = data.conflicts[cause];
  const place = ([state, token]) => html("span", { class: "pair" }, stateLink(state), " on ", symbolLink(token));
  return html("article", {},
    html("h3", {}, `${cause + 1}. `, prose(title)),
    some(places, place, 10),
    example ? exampleOf(example) : hint(prose("`lalr check --all` finds an example for this one.")));
}

function conflictsView() {
  const causes = range(data.conflicts.length);
  return section("Conflicts", paged(causes, 10, "cause", (page) => page.map(causeView)));
}

function forksView() {
  const view = (/** @type {number} */ state) => html("article", {},
    html("h3", {}, stateLink(state)),
    data.states[state].notes.filter(([label]) => label.startsWith("fork on "))
      .map(([label, words]) => html("p", {}, html("b", {}, label), " ", html("code", {}, words.join(" ")))));
  return section("Forks", paged(forkingStates, 25, "state", (page) => page.map(view)));
}
