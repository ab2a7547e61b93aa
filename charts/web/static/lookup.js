// Answers as `Lookup(safe_side=True)` does.
"use strict";

/**
 * @typedef {object} Question
 * @property {Layout} layout
 * @property {Concrete} concrete
 * @property {Steel} steel
 * @property {Method} method
 * @property {Record<string, number>} at The value along each of the cube's axes.
 * @property {number} nu
 * @property {number} mu1
 * @property {number} area Ac in cm², or NaN.
 * @property {number} fck In MPa.
 */
/** @typedef {(angle?: number) => Table | string} Charts The table at an angle, or a status. */

const COVERS = ["d_ratio", "d_ratio_b"];
const LENGTHS = ["slenderness", "slenderness_b"];
const ANGLES = CUBE.axes.find((axis) => axis.name === "angle")?.values;

/** @param {number} angle */
function withinTurn(angle) {
  return ((angle % 360) + 360) % 360;
}

/** The angle of equal capacity that the cube may hold. @param {Layout} layout @param {number} angle */
function leastImage(layout, angle) {
  const low = ANGLES?.[0] ?? 0;
  const images = layout.mirrors.map(([sign, shift]) => +(sign * angle + shift).toFixed(9));
  return low + Math.min(...images.map((image) => withinTurn(image - low)));
}

/** Every choice of one item from each list. @template T @param {T[][]} lists @returns {T[][]} */
function combinations(lists) {
  return lists.reduce(
    (some, items) => some.flatMap((each) => items.map((item) => [...each, item])),
    /** @type {T[][]} */ ([[]]),
  );
}

/** Loads what a question needs. @param {Question} question @returns {Promise<Charts>} */
async function chartsFor({ layout, concrete, steel, method, at }) {
  const outer = CUBE.axes.filter((axis) => axis.outer);
  const places = outer.map(({ name, values }) => locate(values, at[name]));
  if (places.includes(null)) return () => "outside_cube";
  const around = outer.map(({ values }, i) =>
    spanOf(values, /** @type {Place} */ (places[i]), true).indices.filter((index) => index >= 0),
  );
  const prefix = [
    SITE.edition,
    concrete.law,
    CUBE.steels.indexOf(steel),
    layout.number,
    CUBE.methods.indexOf(method),
  ];
  const needed = combinations(around);
  const slabs = await Promise.all(
    needed.map((each) => loadSlab([...prefix, ...each].join("-"), layout.senses)),
  );
  const loaded = new Map(needed.map((each, i) => [each.join(), slabs[i]]));

  /** @param {number[]} indices Along each of the cube's axes. @returns {Chart} */
  const chartAt = (indices) => ({
    slab: /** @type {Slab} */ (loaded.get(indices.filter((_, i) => CUBE.axes[i].outer).join())),
    chart: CUBE.axes.reduce(
      (sum, axis, i) => (axis.outer ? sum : sum * axis.values.length + indices[i]),
      0,
    ),
    slender: CUBE.axes.some(
      ({ name, values }, i) => LENGTHS.includes(name) && values[indices[i]] > 0,
    ),
  });
  return (angle = at.angle) => {
    /** @type {Record<string, number>} */
    const point = { ...at, angle: ANGLES ? leastImage(layout, angle) : 0 };
    const found = CUBE.axes.map(({ name, values }) => locate(values, point[name]));
    if (found.includes(null)) return "outside_cube";
    const cell = /** @type {Place[]} */ (found);
    const corners = combinations(cell.map(({ low, high }) => [...new Set([low, high])])).map(
      (indices) => ({
        ...chartAt(indices),
        weight: cell.reduce(
          (share, { low, weight }, i) => share * (indices[i] > low ? weight : 1 - weight),
          1,
        ),
      }),
    );
    if (corners.some(({ slab }) => Number.isNaN(slab.ends[0]))) return "bars_do_not_fit";
    const spans = CUBE.axes.map(({ name, values }, i) => spanOf(values, cell[i], name !== "angle"));
    return { corners, spans, chartAt, omega: steel.omega, senses: layout.senses };
  };
}

/** @param {Question} question */
function mostSlender({ at }) {
  return Math.max(at.slenderness ?? 0, at.slenderness_b ?? 0);
}

/**
 * `plain` is the ω of interpolation alone, which may be too low.
 * @param {Question} question @param {Charts} charts @returns {Answer & {table?: Table, plain?: number}}
 */
function answer(question, charts) {
  const { nu, mu1, method, at } = question;
  if (ANGLES && mu1 < 0) return none("invalid");
  const table = charts(at.angle);
  if (typeof table === "string") return none(locate(CUBE.nu, nu) ? table : "outside_cube");
  const plain = leastOmega(table, nu, mu1);
  const found = { ...safeOmega(table, nu, mu1, plain), table, plain: plain.value };
  const [from, to] = CUBE.blindStep ?? [0, 0];
  if (mostSlender(question) > 0 && nu > from + SNAP && nu < to - SNAP && !Number.isNaN(found.value))
    return { ...none("at_edge"), table };
  const isPast = mostSlender(question) > method.mostSlender && nu > 0 && !Number.isNaN(found.value);
  return isPast ? { ...found, status: "past_range" } : found;
}

/** μ₁, or NaN. @param {Table} table @param {Place} omega @param {number} nu */
function plainCapacity(table, omega, nu) {
  const atNu = locate(CUBE.nu, nu);
  const { value, status } = atNu ? capacity(table, 0, atNu, omega, nu) : none("");
  return status === "ok" ? value : NaN;
}

/**
 * How the stored columns around an answer fail: 1 by rupture, 2 by instability.
 * @param {Table} table @param {number} omega @param {number} nu
 */
function limitStates(table, omega, nu) {
  const [atOmega, atNu] = [locate(table.omega, omega), locate(CUBE.nu, nu)];
  if (!atOmega || !atNu) return [];
  const states = curvesAround(table, atOmega, true).flatMap(({ slab, curve }) =>
    [atNu.low, atNu.high].map((k) => Math.min(slab.states[curve * CUBE.nu.length + k], 2)),
  );
  return [...new Set(states)].filter(Boolean).sort();
}
