// Uses the page as a reader does, and writes down what it shows. See explain_html.rs.

/** @type {string[]} */
const notes = [];
addEventListener("error", (event) => notes.push(`error: ${event.message}`));

/** @param {string} selector */
const all = (selector) => [...document.querySelectorAll(selector)];
/** @param {string} what @param {string} selector */
const note = (what, selector) => notes.push(`${what}: ${all(selector).map((each) => each.textContent).join(" | ")}`);
const nextView = () => new Promise((resolve) => addEventListener("hashchange", resolve, { once: true }));

/** Clicks the first match whose text begins with `text`. @param {string} selector @param {string} text */
function press(selector, text) {
  const element = all(selector).find((each) => each.textContent.startsWith(text));
  element.dispatchEvent(new MouseEvent("click", { bubbles: true }));
}

/** @param {string} selector @param {string} text */
async function follow(selector, text) {
  const shown = nextView();
  press(selector, text);
  await shown;
  note(`click ${text}`, "h2");
}

/** @param {string} selector @param {string} text */
function type(selector, text) {
  const input = document.querySelector(selector);
  input.value = text;
  input.dispatchEvent(new Event("input"));
}

/** @param {string} query */
function search(query) {
  type("#search", query);
  note(`search ${query}`, "h2, .facts td:first-child a.state");
}

async function followEveryLink() {
  const addresses = new Set(["#"]);
  for (const address of addresses) {
    const shown = nextView();
    location.hash = address;
    await shown;
    for (const link of all("a")) addresses.add(link.getAttribute("href"));
    if (all("img, main script").length > 0 || all("h2")[0].textContent === "Not found") notes.push(`broken: ${address}`);
  }
  notes.push(`followed every link: ${addresses.size}`, `title: ${document.title}`);
}

/** The shapes that overlap or leave their drawing, and the boxes that no rail enters and leaves. */
function noteFaultsOfLayout() {
  const faults = [];
  for (const drawing of all(".card svg")) {
    const { width, height } = drawing.viewBox.baseVal;
    const whole = drawing.getBBox();
    if (whole.x < 0 || whole.y < 0 || whole.x + whole.width > width || whole.y + whole.height > height) faults.push("cut off");
    if (width > 1100) faults.push("too wide");
    const isRail = (x, y) => [...drawing.querySelectorAll("path")].some((path) => path.isPointInStroke(new DOMPoint(x, y)));
    const shapes = [...drawing.querySelectorAll(":not(.macro) > rect, .comment, .note")];
    for (const [nth, shape] of shapes.entries()) {
      const [a, name] = [shape.getBBox(), (shape.matches("rect") ? shape.parentNode : shape).textContent];
      const overlaps = (b) => a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
      if (shapes.slice(0, nth).some((other) => overlaps(other.getBBox()))) faults.push(`${name} overlaps`);
      const isArgument = [...drawing.querySelectorAll(".macro rect")].some((frame) => overlaps(frame.getBBox()));
      const middle = a.y + a.height / 2;
      const isJoined = isRail(a.x - 2, middle) && isRail(a.x + a.width + 2, middle);
      if (shape.matches("rect") && !isArgument && !isJoined) faults.push(`${name} is loose`);
    }
  }
  notes.push(`faults of layout: ${faults.join(", ") || "none"}`);
}

/** The labels in each card. A rail just above a box adds `↷`, and one just below it adds `↺`. */
function noteCards() {
  for (const card of all(".card")) {
    const rails = card.querySelector("svg path");
    const label = (text) => {
      const box = text.parentNode.querySelector(":scope > rect")?.getBBox();
      const isRailAt = (y) => text.matches(".middle") && rails.isPointInStroke(new DOMPoint(box.x + 3, y));
      return text.textContent + (box && isRailAt(box.y - 10) ? "↷" : "") + (box && isRailAt(box.y + box.height + 10) ? "↺" : "");
    };
    const heading = [...card.querySelector(".heading").children].map((each) => each.textContent);
    notes.push(heading.join(" | "), `    ${[...card.querySelectorAll("svg text")].map(label).join(" ")}`);
  }
}

function noteFacts() {
  for (const row of all("section:first-child .facts tr")) notes.push(`    ${[...row.children].map((cell) => cell.textContent.trim()).join(": ")}`);
}

async function writtenRules() {
  await follow("nav a", "Rules");
  noteCards();
  note("doc comments", ".doc p");
  note("code in them", ".doc code");
  noteFaultsOfLayout();
  for (const [selector, text] of [["svg a.macro", "Block"], ["svg a.macro", "Separated1"], ["svg a", "Sign"], ["svg a", "Expr"], ["svg a", 'r"']]) {
    await follow(selector, text);
    noteFacts();
    note("    nonterminals", "section:nth-child(2) .facts td:first-child a.nonterminal");
    await follow("nav a", "Rules");
    notes.pop();
  }
  search("expr#0");
  await follow(".pair a", "Expr#0");
  noteFacts();
  for (const query of ["sign", "value is OPTIONAL", "with its"]) {
    type("#search", query);
    note(`search ${query}`, "h2, .pair a");
  }
  await followEveryLink();
}

async function longRules() {
  await follow("nav a", "Rules");
  noteFaultsOfLayout();
  notes.push(`the comment wraps: ${all("svg .comment").length > 1}`, `sides in the card: ${all(".card:last-child a.terminal").length}`);
  await follow("svg a.rest", "… 88 more");
  notes.push(`sides on its page: ${all("svg a.terminal").length}`);
}

async function plainRules() {
  await follow("nav a", "Rules");
  noteCards();
  await followEveryLink();
}

async function smallGrammar() {
  note("home", "h1, h2");
  note("tokens in the railroads", "svg a.terminal");
  note("comments and tags", ".doc, svg .comment, .tag");
  note("competing nodes", "figure .twig.competing");
  const [left, right] = all("figure").map((figure) => figure.getBoundingClientRect());
  notes.push(`trees side by side: ${left.top === right.top && left.right <= right.left}`);

  await follow("svg a.node.bad", "I");
  note("kernel", ".facts .item");
  await follow(".alert a", "cause 1");
  await follow("figure a.terminal", '"</script>"');
  const before = nextView();
  history.back();
  await before;
  note("back", "h2");
  for (const query of ["</script>", "sum -> sum . ", "i2", "100%", "<img"]) search(query);
  await follow(".pair a", '"<img');

  await followEveryLink();
}

async function largeGrammar() {
  notes.push(`under 20,000 elements: ${all("*").length < 20000}`);
  await follow("nav a", "Automaton");
  note("neighbourhood", "svg .node text:first-of-type");
  await follow("nav a", "States");
  press("button", "Next");
  note("second page", ".pager");
  search('"key1499" name .');
  await follow("a.state", "I");
  note("kernel", ".facts .item");
  await follow("nav a", "Table");
  type("main input", "I4000");
  note("row", ".grid th, .grid td");
}

/** @param {() => Promise<void>} scenario */
async function run(scenario) {
  await scenario().catch((error) => notes.push(`error: ${error.stack}`));
  document.body.replaceChildren(Object.assign(document.createElement("pre"), { id: "notes", textContent: notes.join("\n") }));
}

async function declaredToken() {
  await follow("nav a", "Rules");
  await follow("svg a", "Number");
  note("doc comment", ".doc p");
  noteFacts();
}
