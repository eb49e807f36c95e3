// Doc comments. Of Markdown they have paragraphs, lists and code; all else stays text.

/** @typedef {{kind: "paragraph" | "item" | "code", lines: string[]}} Block */
/** @typedef {{text: string, isCode: boolean}} Word With the space after it. */

/** @param {string[]} doc @returns {Block[]} */
function blocksOf(doc) {
  const blocks = [];
  let open;
  const begin = (kind, lines) => blocks.push((open = { kind, lines }));
  for (const line of doc) {
    const isFence = /^\s*```/.test(line);
    if (open?.kind === "code" && !isFence) open.lines.push(line);
    else if (open?.kind === "code" || line.trim() === "") open = undefined;
    else if (isFence) begin("code", []);
    else if (/^\s*[-*] /.test(line)) begin("item", [line.trim().slice(2)]);
    else if (/^\s*\d+\. /.test(line)) begin("paragraph", [line.trim()]);
    else if (/^#+ /.test(line)) {
      begin("paragraph", [line.replace(/^#+ /, "")]);
      open = undefined;
    } else if (open) open.lines.push(line.trim());
    else begin("paragraph", [line.trim()]);
  }
  return blocks;
}

/** @param {string[]} doc */
function docComment(doc) {
  const show = (/** @type {Block} */ { kind, lines }) => {
    if (kind === "code") return html("pre", {}, lines.join("\n"));
    return html("p", { class: kind === "item" ? "bullet" : "" }, prose(lines.join(" ")));
  };
  return doc.length > 0 && html("div", { class: "doc" }, blocksOf(doc).map(show));
}

const proseRuler = document.createElement("canvas").getContext("2d");
proseRuler.font = "13px system-ui, sans-serif";
/** @param {Word[]} words */
const commentWidth = (words) =>
  Math.ceil(words.reduce((sum, { text, isCode }) => sum + (isCode ? ruler : proseRuler).measureText(text).width, 0));

/** `doc` in lines that fit `room`, since a drawing does not wrap its text. @param {string[]} doc @param {number} room @returns {Word[][]} */
function wrapped(doc, room) {
  return blocksOf(doc).flatMap(({ kind, lines }) => {
    if (kind === "code") return lines.map((text) => [{ text, isCode: true }]);
    const stretches = `${kind === "item" ? "• " : ""}${lines.join(" ")}`.split(QUOTATION);
    const words = stretches.flatMap((stretch, nth) =>
      (nth % 2 ? [{ text: stretch, isCode: true }] : stretch.split(/(?<= )/).map((text) => ({ text, isCode: false }))));
    const rows = [[]];
    for (const word of words) {
      const mayBreak = rows.at(-1).at(-1)?.text.endsWith(" ");
      if (mayBreak && commentWidth([...rows.at(-1), word]) > room) rows.push([]);
      rows.at(-1).push(word);
    }
    return rows;
  });
}
