// The address's fragment chooses the view, so that links, bookmarks and the back button work.

/** @type {[key: string, label: string, view: () => Content][]} */
const SECTIONS = [
  ["conflicts", "Conflicts", conflictsView],
  ["forks", "Forks", forksView],
  ["rules", "Rules", rulesView],
  ["automaton", "Automaton", automatonView],
  ["states", "States", statesView],
  ["matrices", "Matrices", matricesView],
  ["table", "Table", tableView],
].filter(([key]) => key !== "conflicts" || data.conflicts.length > 0)
  .filter(([key]) => key !== "forks" || forkingStates.length > 0);

const searchBox = /** @type {HTMLInputElement} */ (document.getElementById("search"));

/** @param {string} key @param {string} argument @returns {Content} */
function viewOf(key, argument) {
  const isIndexOf = (/** @type {unknown[]} */ values) => /^\d+$/.test(argument) && Number(argument) < values.length;
  if (key === "") return SECTIONS.map(([, , view]) => view());
  if (key === "search") return searchView(argument);
  if (key === "state" && isIndexOf(data.states)) return stateView(Number(argument));
  if (key === "symbol" && isIndexOf(names)) return symbolView(Number(argument));
  if (key === "rule" && isIndexOf(definitions)) return definitionView(Number(argument));
  if (key === "conflict" && isIndexOf(data.conflicts)) return section("Conflict", causeView(Number(argument)));
  return SECTIONS.find(([each]) => each === key)?.[2]() ?? section("Not found", hint("This grammar has no such part."));
}

/** The fragment, as it stands if it is not well encoded. */
function fragment() {
  try {
    return decodeURIComponent(location.hash.slice(1));
  } catch {
    return location.hash.slice(1);
  }
}

function show() {
  const [key, ...rest] = fragment().split("/");
  const argument = rest.join("/");
  searchBox.value = key === "search" ? argument : "";
  const tab = ([each, label]) => html("a", each === key ? { href: `#${each}`, "aria-current": "page" } : { href: `#${each}` }, label);
  fill(document.querySelector("nav"), {}, [["", "All"], ...SECTIONS].map(tab));
  fill(document.querySelector("main"), {}, viewOf(key, argument));
  scrollTo(0, 0);
}

// One search is one step of the history, however many keys it takes.
searchBox.addEventListener("input", () => {
  const address = searchBox.value ? `#search/${encodeURIComponent(searchBox.value)}` : "#";
  if (location.hash.startsWith("#search/")) history.replaceState(null, "", address);
  else history.pushState(null, "", address);
  show();
});
addEventListener("hashchange", show);
show();
