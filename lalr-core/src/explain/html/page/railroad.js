// The rules as railroad diagrams: one track for each alternative.

const RAIL = { row: 32, box: 22, gap: 14, bend: 10, side: 40, wrapAt: 900 };

/** The boxes of one alternative, in rows that fit the page. @param {number} rule */
function trackRows(rule) {
  /** @type {{boxes: {symbol: number, label: string, x: number, width: number}[], width: number}[]} */
  const rows = [{ boxes: [], width: 0 }];
  for (const symbol of data.rules[rule][1]) {
    const label = clip(names[symbol], 60);
    const width = measure(label) + 18;
    if (rows.at(-1).width + width > RAIL.wrapAt) rows.push({ boxes: [], width: 2 * RAIL.bend });
    const row = rows.at(-1);
    row.boxes.push({ symbol, label, x: row.width, width });
    row.width += width + RAIL.gap;
  }
  return rows;
}

/** @param {number[]} rules The alternatives of one nonterminal. */
function railroad(rules) {
  const { row: step, box, bend, side } = RAIL;
  const tracks = rules.map(trackRows);
  const left = side;
  const right = left + largest(tracks.flat().map((row) => row.width));
  const top = step / 2;
  const [entry, exit] = [left - 2 * bend - 4, right + bend + 4];
  const boxes = [];
  let rails = `M4 ${top - 7}v14M8 ${top - 7}v14M${exit + 26} ${top - 7}v14M${exit + 30} ${top - 7}v14`;
  let y = top;
  for (const rows of tracks) {
    const isFirst = y === top;
    rails += isFirst ? `M8 ${y}` : `M${entry - bend / 2} ${top}q${bend} 0 ${bend} ${bend}V${y - bend}q0 ${bend} ${bend} ${bend}`;
    rows.forEach((row, nth) => {
      if (nth > 0) {
        // The track turns back between two rows.
        const turn = step * 0.6;
        rails += `H${left + rows[nth - 1].width - bend}c${bend} 0 ${bend} ${turn} 0 ${turn}`;
        rails += `H${left + bend}c${-bend} 0 ${-bend} ${turn} 0 ${turn}`;
        y += 2 * turn;
      }
      for (const { symbol, label, x, width } of row.boxes) {
        boxes.push(svg("a", { href: `#symbol/${symbol}`, class: isTerminal(symbol) ? "terminal" : "nonterminal" },
          svg("rect", { x: left + x, y: y - box / 2, width, height: box, rx: isTerminal(symbol) ? box / 2 : 3 }),
          svg("text", { x: left + x + width / 2, y, class: "middle" }, label)));
      }
    });
    if (y > top) rails += `H${exit - bend}q${bend} 0 ${bend} ${-bend}V${top + bend}q0 ${-bend} ${bend} ${-bend}`;
    if (isFirst) rails += `H${exit + 26}`;
    y += step;
  }
  return drawing(exit + 34, y - top, [svg("path", { d: rails, class: "rail" }), boxes]);
}

/** @param {number} nonterminal @param {number} most The alternatives that are drawn at a time. */
function ruleDiagram(nonterminal, most) {
  return paged(rulesOf[nonterminal], most, "alternative", railroad);
}

function rulesView() {
  const card = (/** @type {number} */ nonterminal) =>
    html("div", { class: "card" }, html("h3", {}, symbolLink(symbolOf(nonterminal))), ruleDiagram(nonterminal, 12));
  const written = range(data.nonterminals.length).filter((nonterminal) => nonterminal !== ACCEPT);
  return section("Rules", paged(written, 24, "nonterminal", (page) => html("div", { class: "cards" }, page.map(card))));
}
