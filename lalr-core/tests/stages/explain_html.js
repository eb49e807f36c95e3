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

async function smallGrammar() {
  note("home", "h1, h2");
  note("tokens in the railroads", "svg a.terminal");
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
