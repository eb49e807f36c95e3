// Elements that every view uses. A grammar's text enters the page only here, and only as text nodes.

/** @typedef {Node | string | false | undefined | Content[]} Content */
/** @typedef {Record<string, string | number>} Attributes */

/** @param {Element} element @param {Attributes} attributes @param {Content} content */
function fill(element, attributes, content) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.replaceChildren();
  for (const child of [content].flat(Infinity)) if (child) element.append(child);
  return element;
}

/** @param {string} tag @param {Attributes} attributes @param {Content[]} content */
const html = (tag, attributes, ...content) => fill(document.createElement(tag), attributes, content);
/** @param {string} tag @param {Attributes} attributes @param {Content[]} content */
const svg = (tag, attributes, ...content) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, content);

const ruler = document.createElement("canvas").getContext("2d");
ruler.font = `12px ${getComputedStyle(document.documentElement).getPropertyValue("--mono")}`;
/** The width of `text` in a drawing. @param {string} text */
const measure = (text) => Math.ceil(ruler.measureText(text).width);

/** @param {string} text @param {number} length */
function clip(text, length) {
  const characters = [...text];
  return characters.length > length ? characters.slice(0, length - 1).join("") + "…" : text;
}

/** @param {number[]} values */
const largest = (values) => values.reduce((most, value) => Math.max(most, value), 0);
/** @param {number} count @param {string} noun */
const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/** A drawing that shrinks a little, and then scrolls. @param {number} width @param {number} height @param {Content} content */
function drawing(width, height, content) {
  const attributes = { viewBox: `0 0 ${width} ${height}`, width, style: `min-width: ${Math.round(width * 0.72)}px` };
  return html("div", { class: "drawing" }, svg("svg", attributes, content));
}

/** @param {number} state */
function stateLink(state) {
  return html("a", { href: `#state/${state}`, class: data.states[state].conflicts ? "state bad" : "state" }, `I${state}`);
}

/** @param {number} symbol */
function symbolLink(symbol) {
  return html("a", { href: `#symbol/${symbol}`, class: isTerminal(symbol) ? "terminal" : "nonterminal" }, names[symbol]);
}

/** @param {number} definition */
const definitionLink = (definition) => html("a", { href: addressOf(definition), class: "nonterminal" }, signatureOf(definition));

/** @param {number} transition */
function transitionLink(transition) {
  return html("a", { href: `#state/${transitions[transition].state}` }, spellTransition(transition));
}

/** A rule, or with `dot` an item, with each symbol linked. @param {number} rule @param {number} [dot] */
function itemLine(rule, dot) {
  const [lhs, rhs] = data.rules[rule];
  const words = rhs.map(symbolLink);
  if (dot !== undefined) words.splice(dot, 0, html("b", { class: "dot" }, "·"));
  const right = words.length ? words.map((word) => [" ", word]) : " ε";
  return html("div", { class: "item" }, symbolLink(symbolOf(lhs)), " →", right);
}

/** @param {string} label @param {() => void} action @param {boolean} [enabled] */
function button(label, action, enabled = true) {
  const element = html("button", enabled ? {} : { disabled: "" }, label);
  element.addEventListener("click", action);
  return element;
}

/**
 * The first `most` values, and a button for the rest.
 * @template T
 * @param {T[]} values @param {(value: T) => Content} show @param {number} [most]
 */
function some(values, show, most = 40) {
  const box = html("div", { class: "some" });
  const draw = (/** @type {number} */ count) => {
    const rest = values.length - count;
    const more = rest > 0 && button(`${rest.toLocaleString("en")} more`, () => draw(count + 1000));
    return fill(box, {}, [values.slice(0, count).map((value) => [show(value), " "]), more]);
  };
  return draw(most);
}

/**
 * One page of `values` at a time, so that no view grows with the grammar.
 * @template T
 * @param {T[]} values @param {number} size @param {string} noun @param {(page: T[]) => Content} show
 */
function paged(values, size, noun, show) {
  const box = html("div", { class: "pages" });
  const draw = (/** @type {number} */ start) => {
    const end = Math.min(start + size, values.length);
    const controls = values.length > size && html("div", { class: "pager" },
      button("‹ Previous", () => draw(start - size), start > 0),
      button("Next ›", () => draw(end), end < values.length),
      `${start + 1}–${end} of ${counted(values.length, noun)}`);
    return fill(box, {}, [controls, show(values.slice(start, end))]);
  };
  return draw(0);
}

const QUOTATION = /`("(?:[^"\\]|\\.)*"|[^`]*)`/;
/** A text, with its quotations in backticks as code. @param {string} text */
const prose = (text) => text.split(QUOTATION).map((part, nth) => (nth % 2 ? html("code", {}, part) : part));

/** @param {string} title @param {Content[]} content */
const section = (title, ...content) => html("section", {}, html("h2", {}, title), content);
/** @param {Content[]} content */
const hint = (...content) => html("p", { class: "hint" }, content);

/** A table with a heading row, or nothing if it has no rows. @param {string[]} titles @param {Content[][]} rows */
function table(titles, rows) {
  return rows.length > 0 && html("table", { class: "facts" },
    titles.length > 0 && html("tr", {}, titles.map((title) => html("th", {}, title))),
    rows.map((cells) => html("tr", {}, cells.map((cell) => html("td", {}, cell)))));
}
