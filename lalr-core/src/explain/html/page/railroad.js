// Railroad diagrams. Each part is measured first, as a track, and drawn once its place is known.

const RAIL = { box: 22, gap: 14, bend: 9, spacing: 10, line: 18, padding: 5, narrowest: 240 };

/** @typedef {{rails: string[], shapes: Content[]}} Sheet The pieces of one path, and what stands on it. */
/**
 * A track is entered on the left at height `y`, and left `width` further on and `drop` lower.
 * @typedef {object} Track
 * @property {number} width
 * @property {number} up How far it reaches above its entry.
 * @property {number} down How far below its entry.
 * @property {number} drop Not 0 only where a sequence takes several rows.
 * @property {(sheet: Sheet, x: number, y: number) => void} draw
 */
/** @typedef {{width: number, sides: number, more: string}} Room How wide a track should be, and how many sides a choice shows. */

/** A rail through the corners `points`, which it rounds. @param {Sheet} sheet @param {[x: number, y: number][]} points */
function rail(sheet, ...points) {
  /** The point at which the bend of `corner` meets the rail to `other`. */
  const toward = ([x, y], [otherX, otherY]) => `${x + Math.sign(otherX - x) * RAIL.bend} ${y + Math.sign(otherY - y) * RAIL.bend}`;
  const bends = points.slice(1, -1).map((corner, nth) =>
    `L${toward(corner, points[nth])}Q${corner.join(" ")} ${toward(corner, points[nth + 2])}`);
  sheet.rails.push(`M${points[0].join(" ")}${bends.join("")}L${points.at(-1).join(" ")}`);
}

/** An arrow on a rail that runs from right to left. @param {Sheet} sheet @param {number} x @param {number} y */
const backArrow = (sheet, x, y) => sheet.rails.push(`M${x + 2} ${y - 4}l-5 4l5 4`);

/** @param {string} text @param {string} kind Its class. @param {string} [href] @returns {Track} */
function boxTrack(text, kind, href) {
  const label = clip(text, 60);
  const [width, half] = [measure(label) + 18, RAIL.box / 2];
  const draw = (sheet, x, y) => sheet.shapes.push(svg(href ? "a" : "g", href ? { href, class: kind } : { class: kind },
    label !== text && svg("title", {}, text),
    svg("rect", { x, y: y - half, width, height: RAIL.box, rx: kind === "terminal" || kind === "token" ? half : 3 }),
    svg("text", { x: x + width / 2, y, class: "middle" }, label)));
  return { width, up: half, down: half, drop: 0, draw };
}

/** `tracks` one after another. @param {Track[]} tracks @returns {Track} */
function rowTrack(tracks) {
  const row = { width: 0, up: 0, down: 0, drop: 0 };
  const places = tracks.map((track, nth) => {
    const place = { track, left: row.width + (nth > 0 ? RAIL.gap : 0), top: row.drop };
    row.up = Math.max(row.up, track.up - row.drop);
    row.down = Math.max(row.down, row.drop + track.down);
    row.drop += track.drop;
    row.width = place.left + track.width;
    return place;
  });
  const draw = (sheet, x, y) => places.forEach(({ track, left, top }, nth) => {
    if (nth > 0) rail(sheet, [x + left - RAIL.gap, y + top], [x + left, y + top]);
    track.draw(sheet, x + left, y + top);
  });
  return { ...row, draw };
}

/** The same in rows that fit `room`. The rail turns back between two rows. @param {Track[]} tracks @param {number} room */
function sequenceTrack(tracks, room) {
  const { gap, bend, spacing } = RAIL;
  const lines = [[]];
  let used = 0;
  for (const track of tracks) {
    if (used > 0 && used + track.width > room) {
      lines.push([]);
      used = 0;
    }
    lines.at(-1).push(track);
    used += track.width + gap;
  }
  const rows = lines.map(rowTrack);
  if (rows.length === 1) return rows[0];
  const places = [];
  for (const row of rows) {
    const top = places.length > 0 ? places.at(-1).turn + Math.max(row.up + spacing, 2 * bend) : 0;
    places.push({ row, top, turn: top + Math.max(row.down + spacing, row.drop + 2 * bend) });
  }
  const width = largest(rows.map((row) => row.width)) + 3 * bend;
  const draw = (sheet, x, y) => places.forEach(({ row, top, turn }, nth) => {
    const [left, end, exit] = [x + bend, x + bend + row.width, y + top + row.drop];
    if (nth === 0) rail(sheet, [x, y], [left, y]);
    row.draw(sheet, left, y + top);
    if (nth === rows.length - 1) return rail(sheet, [end, exit], [x + width, exit]);
    const next = y + places[nth + 1].top;
    rail(sheet, [end, exit], [end + bend, exit], [end + bend, y + turn], [x, y + turn], [x, next], [left, next]);
    backArrow(sheet, (x + end) / 2, y + turn);
  });
  const { row, top } = places.at(-1);
  return { width, up: rows[0].up, down: top + row.down, drop: top + row.drop, draw };
}

/** One of `tracks`. `tops` has the height of each one's entry. @param {Track[]} tracks @returns {Track & {tops: number[]}} */
function choiceTrack(tracks) {
  if (tracks.length === 1) return { ...tracks[0], tops: [0] };
  const { bend, spacing } = RAIL;
  const tops = [0];
  for (const [nth, track] of tracks.slice(1).entries()) {
    const above = tracks[nth];
    tops.push(tops[nth] + Math.max(above.down + spacing + track.up, above.drop + 2 * bend));
  }
  const margin = 2 * bend + 4;
  const width = largest(tracks.map((track) => track.width)) + 2 * margin;
  const { up, drop } = tracks[0];
  const draw = (sheet, x, y) => tracks.forEach((track, nth) => {
    const [left, right, entry] = [x + margin, x + width, y + tops[nth]];
    const end = [left + track.width, entry + track.drop];
    rail(sheet, [x, y], ...(nth > 0 ? [[x + bend, y], [x + bend, entry]] : []), [left, entry]);
    track.draw(sheet, left, entry);
    rail(sheet, end, ...(nth > 0 ? [[right - bend, end[1]], [right - bend, y + drop]] : []), [right, y + drop]);
  });
  return { width, up, down: tops.at(-1) + tracks.at(-1).down, drop, tops, draw };
}

/** `track` with a way past it above. @param {Track} track @returns {Track} */
function optionalTrack(track) {
  const { bend, spacing } = RAIL;
  const [width, up] = [track.width + 4 * bend, Math.max(track.up + spacing, 2 * bend)];
  const draw = (sheet, x, y) => {
    const [right, exit] = [x + width, y + track.drop];
    rail(sheet, [x, y], [x + 2 * bend, y]);
    track.draw(sheet, x + 2 * bend, y);
    rail(sheet, [right - 2 * bend, exit], [right, exit]);
    rail(sheet, [x, y], [x + bend, y], [x + bend, y - up], [right - bend, y - up], [right - bend, exit], [right, exit]);
  };
  return { ...track, width, up, draw };
}

/** `track` with a way back below. @param {Track} track @returns {Track} */
function loopTrack(track) {
  const { bend, spacing } = RAIL;
  const [width, back] = [track.width + 2 * bend + 8, Math.max(track.down + spacing, track.drop + 2 * bend)];
  const draw = (sheet, x, y) => {
    const [left, right, exit] = [x + bend + 4, x + width, y + track.drop];
    rail(sheet, [x, y], [left, y]);
    track.draw(sheet, left, y);
    rail(sheet, [left + track.width, exit], [right, exit]);
    rail(sheet, [right - bend, exit], [right, exit], [right, y + back], [x, y + back], [x, y], [left, y]);
    backArrow(sheet, x + width / 2, y + back);
  };
  return { ...track, width, down: back + 4, draw };
}

/** A macro's use: a box with its name, and its arguments inside. @param {number} definition @param {Track[]} tracks @param {number} room */
function macroTrack(definition, tracks, room) {
  const { padding, spacing, gap, box } = RAIL;
  const label = clip(definitions[definition].name, 60);
  const start = measure(label) + 18;
  // No rail joins the arguments, since the macro decides how they follow each other. Long ones are stacked.
  const isStacked = start + tracks.reduce((sum, track) => sum + track.width + gap, 0) > room;
  let [left, top] = [start, 0];
  const places = tracks.map((track, nth) => {
    if (nth > 0 && isStacked) top += tracks[nth - 1].down + spacing + track.up;
    else if (nth > 0) left += tracks[nth - 1].width + gap;
    return { track, left, top };
  });
  const width = largest(places.map((place) => place.left + place.track.width)) + (isStacked ? gap : padding);
  const up = largest([box / 2, ...places.map((place) => place.track.up - place.top)]) + padding;
  const down = largest([box / 2, ...places.map((place) => place.top + place.track.down)]) + padding;
  const draw = (sheet, x, y) => {
    const inner = { rails: [], shapes: [] };
    places.forEach(({ track, left, top }, nth) => {
      track.draw(inner, x + left, y + top);
      if (nth < places.length - 1) inner.shapes.push(svg("text", { x: x + left + track.width + 1, y: y + top + track.drop }, ","));
    });
    sheet.shapes.push(
      svg("a", { href: addressOf(definition), class: "macro" },
        svg("rect", { x, y: y - up, width, height: up + down, rx: 5 }),
        svg("text", { x: x + 9, y }, label)),
      shapesOf(inner));
  };
  return { width, up, down, drop: 0, draw };
}

/** A bare group has no shape of its own, so it wraps with the sequence around it. @type {(part: Part) => Part[]} */
const membersOf = (part) => part.sequence?.flatMap(membersOf) ?? [part];

/** @param {Part} part @param {Room} room @returns {Track} */
function trackOf(part, room) {
  const inner = (/** @type {Part} */ each) => trackOf(each, { ...room, width: Math.max(room.width - 4 * RAIL.bend, RAIL.narrowest) });
  if (part.sequence) return sequenceTrack(membersOf(part).map((each) => trackOf(each, room)), room.width);
  if (part.optional) return optionalTrack(inner(part.optional));
  if (part.loop) return loopTrack(inner(part.loop));
  if (part.arguments) return macroTrack(part.definition, part.arguments.map(inner), room.width);
  if (part.choice) {
    const rest = part.choice.length - room.sides;
    if (rest <= 1) return choiceTrack(part.choice.map(inner));
    return choiceTrack([...part.choice.slice(0, room.sides).map(inner), boxTrack(`… ${rest.toLocaleString("en")} more`, "rest", room.more)]);
  }
  if (part.parameter !== undefined) return boxTrack(part.parameter, "parameter");
  if (part.definition !== undefined) return boxTrack(definitions[part.definition].name, "nonterminal", addressOf(part.definition));
  if (part.symbol === undefined) return boxTrack(part.text, "token");
  return boxTrack(part.text ?? names[part.symbol], isTerminal(part.symbol) ? "terminal" : "nonterminal", `#symbol/${part.symbol}`);
}

/** `track` below the lines of a doc comment. @param {Track} track @param {string[]} doc @param {number} room @returns {Track} */
function commentedTrack(track, doc, room) {
  const lines = wrapped(doc, Math.min(room, 560));
  if (lines.length === 0) return track;
  const width = largest([track.width, ...lines.map(commentWidth)]);
  const above = track.up + 3 + lines.length * RAIL.line;
  const draw = (sheet, x, y) => {
    lines.forEach((words, nth) => sheet.shapes.push(svg("text", { x, y: y - above + (nth + 0.75) * RAIL.line, class: "comment" },
      words.map(({ text, isCode }) => (isCode ? svg("tspan", {}, text) : text)))));
    track.draw(sheet, x, y);
    rail(sheet, [x + track.width, y + track.drop], [x + width, y + track.drop]);
  };
  return { ...track, width, up: above + 2, draw };
}

/** @param {Sheet} sheet */
const shapesOf = ({ rails, shapes }) => [rails.length > 0 && svg("path", { d: rails.join(""), class: "rail" }), shapes];

/** One track for each alternative, with its tags in a column on the right. @param {Alternative[]} alternatives @param {Room} room */
function railroad(alternatives, room) {
  const notes = alternatives.map(({ tags = [] }) => clip(tags.join("  "), 60));
  const width = room.width - largest(notes.map(measure));
  const track = choiceTrack(alternatives.map((each) => commentedTrack(trackOf(each, { ...room, width }), each.doc ?? [], width)));
  const sheet = { rails: [], shapes: [] };
  const margin = alternatives.length > 1 ? 14 : 26;
  const [y, end] = [Math.max(track.up, 7) + 3, track.width + 2 * margin];
  const exit = y + track.drop;
  sheet.rails.push(`M2 ${y - 7}v14M6 ${y - 7}v14M6 ${y}H${margin}`);
  track.draw(sheet, margin, y);
  sheet.rails.push(`M${end - margin} ${exit}H${end - 6}M${end - 6} ${exit - 7}v14M${end - 2} ${exit - 7}v14`);
  notes.forEach((note, nth) => note && sheet.shapes.push(svg("text", { x: end + 8, y: y + track.tops[nth], class: "note" }, note)));
  const notesWidth = largest(notes.map((note) => (note ? measure(note) + 10 : 0)));
  return drawing(end + notesWidth, y + Math.max(track.down, track.drop + 7, track.tops.at(-1) + 7) + 3, shapesOf(sheet));
}
