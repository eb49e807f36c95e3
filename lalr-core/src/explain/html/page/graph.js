// Drawings of the automaton, in columns from left to right.
//
// All moves into a state have the same symbol, so it is written once, at the state. A move goes
// at most one column forward. Those that do not go forward join their target's return track, which
// has its own place in each column that it crosses, and so never runs through a state.

/**
 * A state, a note such as "3 more", or one column's part of a return track.
 * @typedef {object} Slot
 * @property {number} column
 * @property {string[]} lines Empty for a track.
 * @property {number} [state]
 * @property {number} [symbol] What the moves into it read.
 * @property {Slot[]} sources The slots with a move to this one.
 * @property {Slot} [anchor] The slot in the column before that it should stand beside.
 * @property {Slot[]} [track] Its return track, from its own column on.
 * @property {boolean} [focus]
 * @property {number} [y] Its middle.
 */

const GRAPH = { line: 16, padding: 8, gap: 14, turn: 26, mostLines: 5, mostDrawnWhole: 48, mostNeighbours: 9 };

/** How many kernels hold each item. @type {number[][]} */
const itemCounts = data.rules.map(([, rhs]) => new Array(rhs.length + 1).fill(0));
for (const { kernel } of data.states) for (const [rule, dot] of kernel) itemCounts[rule][dot]++;

/** Large kernels share most of their items, so the rare ones tell them apart. @param {Item[]} kernel */
const rarestFirst = (kernel) => [...kernel].sort((a, b) => itemCounts[a[0]][a[1]] - itemCounts[b[0]][b[1]]);

/** @param {number} state @param {number} column @param {number} mostLines @returns {Slot} */
function stateSlot(state, column, mostLines) {
  const { kernel } = data.states[state];
  const shown = kernel.length > mostLines ? rarestFirst(kernel).slice(0, mostLines - 1) : kernel;
  const lines = [`I${state}`, ...shown.map(([rule, dot]) => nearDot(rule, dot))];
  if (shown.length < kernel.length) lines.push(`… ${kernel.length - shown.length} more items`);
  return { column, lines, state, symbol: symbolInto(state), sources: [] };
}

/** An item, shortened from the ends so that its dot stays in view. @param {number} rule @param {number} dot */
function nearDot(rule, dot) {
  const [lhs, rhs] = data.rules[rule];
  const spellPart = (/** @type {number} */ start, /** @type {number} */ end) => {
    const words = rhs.slice(start, end).map((symbol) => clip(names[symbol], 16));
    words.splice(dot - start, 0, "·");
    return `${clip(data.nonterminals[lhs], 16)} → ${start > 0 ? "… " : ""}${words.join(" ")}${end < rhs.length ? " …" : ""}`;
  };
  let [start, end] = [Math.max(0, dot - 8), Math.min(rhs.length, dot + 8)];
  while (spellPart(start, end).length > 42 && (dot - start > 1 || end - dot > 1)) {
    if (dot - start >= end - dot) start++;
    else end--;
  }
  return spellPart(start, end);
}

/** @param {Slot} slot */
const heightOf = (slot) => (slot.lines.length ? slot.lines.length * GRAPH.line + GRAPH.padding : 0);
/** @param {Slot} slot */
const labelOf = (slot) => (slot.symbol === undefined ? "" : clip(names[slot.symbol], 16));

/** The slots by column, each return track just above its target. @param {Slot[]} slots */
function columnsOf(slots) {
  /** @type {Slot[][]} */
  const columns = range(largest(slots.map((slot) => slot.column)) + 1).map(() => []);
  for (const slot of slots) {
    slot.track = [];
    const last = largest(slot.sources.map((source) => source.column + 1));
    for (let column = slot.column; column < last; column++) {
      slot.track.push({ column, lines: [], sources: [], anchor: slot.track.at(-1) ?? slot.anchor });
      columns[column].push(slot.track.at(-1));
    }
    columns[slot.column].push(slot);
  }
  return columns;
}

/** Puts each slot as near to its anchor as the others allow: slots that collide move as one block. @param {Slot[]} column */
function place(column) {
  const wanted = (/** @type {Slot} */ slot) => slot.anchor?.y ?? 0;
  /** @type {{slots: Slot[], height: number, top: number}[]} */
  const blocks = [];
  for (const slot of column.sort((a, b) => wanted(a) - wanted(b))) {
    const height = heightOf(slot) + GRAPH.gap;
    let block = { slots: [slot], height, top: wanted(slot) - height / 2 };
    while (blocks.length && blocks.at(-1).top + blocks.at(-1).height > block.top) {
      const above = blocks.pop();
      const total = above.height + block.height;
      const top = (above.top * above.height + (block.top - above.height) * block.height) / total;
      block = { slots: above.slots.concat(block.slots), height: total, top };
    }
    blocks.push(block);
  }
  for (let { slots, top } of blocks) {
    for (const slot of slots) {
      slot.y = top + (heightOf(slot) + GRAPH.gap) / 2;
      top += heightOf(slot) + GRAPH.gap;
    }
  }
}

/** @param {Slot[]} slots */
function drawGraph(slots) {
  const columns = columnsOf(slots);
  columns.forEach(place);
  const all = columns.flat();
  const top = Math.min(...all.map((slot) => slot.y - heightOf(slot) / 2)) - GRAPH.gap;
  for (const slot of all) slot.y = Math.round(slot.y - top);
  // In each column, the arrows begin at `start`, and the boxes reach from `left` to `right`.
  let x = 2;
  const bounds = columns.map((column) => {
    const label = largest(column.map((slot) => measure(labelOf(slot))));
    const [start, left] = [x, x + (label ? label + 18 : 0)];
    const right = left + largest(column.flatMap((slot) => slot.lines.map(measure))) + 2 * GRAPH.padding;
    x = right + 2 * GRAPH.turn;
    return { start, left, right };
  });
  const height = largest(all.map((slot) => slot.y + heightOf(slot) / 2)) + GRAPH.gap;
  return drawing(x - GRAPH.turn, height, slots.map((slot) => drawSlot(slot, bounds)));
}

/** A slot's box, with every move into it. @param {Slot} slot @param {{start: number, left: number, right: number}[]} bounds */
function drawSlot(slot, bounds) {
  const { turn, line, padding } = GRAPH;
  const { start, left, right } = bounds[slot.column];
  const sweep = (/** @type {Slot} */ from, /** @type {Slot} */ to) => {
    const [x1, x2] = [bounds[from.column].right, bounds[to.column].start];
    return `C${x1 + turn} ${from.y} ${x2 - turn} ${to.y} ${x2} ${to.y}`;
  };
  let [forward, back] = ["", ""];
  for (const source of slot.sources) {
    const x = bounds[source.column].right;
    const joint = slot.track[source.column - slot.column];
    if (joint) back += `M${x} ${source.y}C${x + turn} ${source.y} ${x + turn} ${joint.y} ${x} ${joint.y}`;
    else forward += `M${x} ${source.y}${sweep(source, slot)}`;
  }
  slot.track.forEach((part, nth) => {
    back += nth ? sweep(slot.track[nth - 1], part) : `M${start} ${slot.y}C${start - turn / 2} ${slot.y} ${start - turn / 2} ${part.y} ${start} ${part.y}`;
    back += `H${bounds[part.column].right}`;
  });
  const top = slot.y - heightOf(slot) / 2;
  const box = [
    svg("rect", { x: left, y: top, width: right - left, height: heightOf(slot), rx: 6 }),
    slot.lines.map((text, nth) => svg("text", { x: left + padding, y: top + padding / 2 + (nth + 0.5) * line }, text)),
  ];
  const kind = slot.focus ? "node focus" : "node";
  return svg("g", { class: "arrival" },
    slot.sources.length > 0 && [
      svg("path", { d: back, class: "move back" }),
      svg("path", { d: `${forward}M${start} ${slot.y}H${left}m-7 -4l7 4l-7 4`, class: "move" }),
      slot.symbol !== undefined &&
        svg("text", { x: start + 4, y: slot.y - 10, class: isTerminal(slot.symbol) ? "terminal" : "nonterminal" }, labelOf(slot)),
    ],
    slot.state === undefined
      ? svg("g", { class: "node rest" }, box)
      : svg("a", { href: `#state/${slot.state}`, class: data.states[slot.state].conflicts ? `${kind} bad` : kind }, box));
}

function wholeAutomaton() {
  const slots = data.states.map((_, state) => stateSlot(state, pathTo(state).length - 1, GRAPH.mostLines));
  slots.forEach((slot, state) => {
    slot.anchor = slots[data.states[state].parent];
    for (const { target } of movesOf(state)) slots[target].sources.push(slot);
  });
  return drawGraph(slots);
}

/** `state`, with the states before it on its left and those after it on its right. @param {number} state */
function neighbourhood(state) {
  const side = (/** @type {number[]} */ states, /** @type {number} */ column) => {
    const shown = states.length > GRAPH.mostNeighbours ? states.slice(0, GRAPH.mostNeighbours - 1) : states;
    const slots = shown.map((each) => stateSlot(each, column, 2));
    const rest = states.length - shown.length;
    return rest ? [...slots, { column, lines: [`… ${counted(rest, "more state")}`], sources: [] }] : slots;
  };
  const before = side(sourcesOf(state), 0).map((slot) => ({ ...slot, symbol: undefined }));
  const focus = { ...stateSlot(state, before.length ? 1 : 0, 12), sources: before, focus: true };
  // The kernel's own moves say most about a state, and moves on tokens of the closure least.
  const awaited = new Set(data.states[state].kernel.map(([rule, dot]) => data.rules[rule][1][dot]));
  const rank = (/** @type {number} */ symbol) => (awaited.has(symbol) ? 0 : isTerminal(symbol) ? 2 : 1);
  const targets = movesOf(state).sort((a, b) => rank(a.symbol) - rank(b.symbol)).map((move) => move.target);
  const after = side(targets, focus.column + 1).map((slot) => ({ ...slot, sources: [focus], anchor: focus }));
  return drawGraph([...before, focus, ...after]);
}

function automatonView() {
  return data.states.length <= GRAPH.mostDrawnWhole
    ? section("Automaton", hint("Dashed moves lead back. Point at a state to see the moves into it, or click to open it."), wholeAutomaton())
    : section("Automaton", hint("The neighbourhood of I0. Click a state to move there."), neighbourhood(0));
}
