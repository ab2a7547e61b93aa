// SVG: the chart, and the pictures of the sections.
"use strict";

const SNAP = 1e-9;
const MARGIN = { left: 46, right: 16, top: 20, bottom: 42 };

/** @typedef {{label: string, points: Point[]}} Labelled A point with NaN breaks the line. */

/** @param {string} tag @param {Record<string, string | number>} attributes @param {string} [text] */
function shape(tag, attributes, text = "") {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.textContent = text;
  return element;
}

/** @param {Point} point */
function isDrawable([x, y]) {
  return Number.isFinite(x + y);
}

/** @param {Point[]} points */
function pathThrough(points) {
  const steps = points.map(([x, y], i) =>
    isDrawable([x, y])
      ? `${i && isDrawable(points[i - 1]) ? "L" : "M"}${x.toFixed(1)} ${y.toFixed(1)}`
      : "",
  );
  return steps.join("");
}

/** @param {Layout} layout */
function sectionPicture({ rings, bore, bars, aspect }) {
  const size = 100 / Math.max(aspect, 1);
  /** @param {Point} point @returns {Point} */
  const place = ([x, y]) => [x * aspect * size, -y * size];
  const corners = (rings[0] ?? [[0, 0]]).map(place);
  const [x, y] = [0, 1].map(
    (i) => Math.min(...corners.map((c) => c[i])) + Math.max(...corners.map((c) => c[i])),
  );
  const viewBox = `${x / 2 - 54} ${y / 2 - 54} 108 108`;
  const picture = shape("svg", { viewBox, class: "section", "aria-hidden": "true" });
  const circles = bore === null ? [] : [50, 50 * bore];
  const outlines = [
    ...rings.map((ring) => `${pathThrough(ring.map(place))}Z`),
    ...circles.map((r) => `M${r} 0A${r} ${r} 0 0 0 ${-r} 0A${r} ${r} 0 0 0 ${r} 0`),
  ];
  picture.append(shape("path", { d: outlines.join("") }));
  picture.append(...bars.map(place).map(([cx, cy]) => shape("circle", { cx, cy, r: 4.2 })));
  return picture;
}

/** An axis with round ends that holds 0 and the values. @param {number[]} values @param {number} from @param {number} to */
function axisFor(values, from, to) {
  const least = values.reduce((a, b) => Math.min(a, b), 0);
  const most = values.reduce((a, b) => Math.max(a, b), least + 0.01);
  const rough = ((most - least) * 48) / Math.abs(to - from);
  const decade = 10 ** Math.floor(Math.log10(rough));
  const step = decade * ([1, 2, 5].find((lead) => lead * decade >= rough) ?? 10);
  const fine = step / 5;
  const [first, last] = [Math.floor(least / fine + SNAP), Math.ceil((1.02 * most) / fine)];
  const perUnit = (to - from) / ((last - first) * fine);
  return {
    ticks: Array.from({ length: last - first + 1 }, (_, i) => ({
      value: (first + i) * fine,
      major: (first + i) % 5 === 0,
    })),
    decimals: Math.max(0, -Math.floor(Math.log10(step) + SNAP)),
    place: (/** @type {number} */ value) => from + (value - first * fine) * perUnit,
    read: (/** @type {number} */ pixel) => first * fine + (pixel - from) / perUnit,
  };
}

/** @param {Point[][]} lines @param {Labelled[]} family @param {boolean} isRosette */
function curveLabels(lines, family, isRosette) {
  /** @type {Point[]} */
  const taken = [];
  return lines.flatMap((line, i) => {
    const points = line.filter(isDrawable);
    const spots = [0.1, 0.2, 0.3, 0.45, 0.6, 0.8].map(
      (at) => points[Math.floor((isRosette ? 0.3 + at / 2 : at) * points.length)],
    );
    const spot = spots.find(
      (p) =>
        p &&
        p[0] > MARGIN.left + 12 &&
        taken.every((q) => Math.abs(p[0] - q[0]) > 24 || Math.abs(p[1] - q[1]) > 13),
    );
    if (!spot) return [];
    taken.push(spot);
    return [shape("text", { x: spot[0], y: spot[1] + 4, class: "label" }, family[i].label)];
  });
}

/**
 * Draws into `svg`, and returns what reads a point of it back.
 * @param {Element} svg @param {Labelled[]} family @param {Point[]} own @param {Point} load
 * @param {string[]} names Of the level axis and of the upright one.
 * @returns {(pixel: Point) => Point | null}
 */
function drawChart(svg, family, own, load, names) {
  const width = Math.min(Math.max(svg.clientWidth, 300), 720);
  const height = Math.max(Math.round(0.92 * width), 330);
  const [right, bottom] = [width - MARGIN.right, height - MARGIN.bottom];
  const points = family.flatMap((curve) => curve.points).filter(isDrawable);
  const x = axisFor(
    points.map((point) => point[0]),
    MARGIN.left,
    right,
  );
  const y = axisFor(
    points.map((point) => point[1]),
    bottom,
    MARGIN.top,
  );
  /** @param {Point} point @returns {Point} */
  const place = (point) => [x.place(point[0]), y.place(point[1])];
  /** @param {Point} pixel */
  const isInside = ([px, py]) =>
    px >= MARGIN.left - 0.01 && px <= right && py >= MARGIN.top && py <= bottom + 0.01;

  const paper = [false, true].map((major) => {
    const upright = x.ticks
      .filter((tick) => tick.major === major)
      .map(({ value }) => `M${x.place(value)} ${MARGIN.top}V${bottom}`);
    const level = y.ticks
      .filter((tick) => tick.major === major)
      .map(({ value }) => `M${MARGIN.left} ${y.place(value)}H${right}`);
    return shape("path", { d: [...upright, ...level].join(""), class: major ? "major" : "minor" });
  });
  const numbers = [
    ...x.ticks
      .filter((tick) => tick.major)
      .map(({ value }) =>
        shape("text", { x: x.place(value), y: bottom + 16 }, shown(value, x.decimals)),
      ),
    ...y.ticks
      .filter((tick) => tick.major)
      .map(({ value }) =>
        shape(
          "text",
          { x: MARGIN.left - 5, y: y.place(value) + 4, class: "end" },
          shown(value, y.decimals),
        ),
      ),
    shape("text", { x: (MARGIN.left + right) / 2, y: height - 6, class: "name" }, names[0]),
    shape("text", { x: MARGIN.left + 16, y: MARGIN.top - 5, class: "name" }, names[1]),
  ];
  const lines = family.map((curve) => curve.points.map(place));
  const [cx, cy] = place(load);
  const marks = [
    shape("path", { d: `M${MARGIN.left} ${cy}H${cx}V${bottom}`, class: "guide" }),
    shape("circle", { cx, cy, r: 5.5, id: svg.id.replace("chart", "load") }),
  ];
  svg.setAttribute("viewBox", `0 0 ${width} ${height}`);
  svg.replaceChildren(
    ...paper,
    shape("path", {
      d: `M${MARGIN.left} ${MARGIN.top}H${right}V${bottom}H${MARGIN.left}Z`,
      class: "frame",
    }),
    ...numbers,
    ...lines.map((line, i) =>
      shape("path", { d: pathThrough(line), class: i % 5 ? "curve" : "curve heavy" }),
    ),
    shape("path", { d: pathThrough(own.map(place)), class: "own" }),
    ...curveLabels(lines, family, names[0] === "μb"),
    ...(isInside([cx, cy]) ? marks : []),
  );
  return ([px, py]) => {
    const scale = width / svg.clientWidth;
    return isInside([px * scale, py * scale]) ? [x.read(px * scale), y.read(py * scale)] : null;
  };
}
