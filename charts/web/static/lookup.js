// Answers as `Lookup(safe_side=True)` does: between two values of d′/h, the worse of the two.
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
/** @typedef {(angle?: number) => Table[] | string} Charts The tables at an angle, or a status. */

const COVERS = ["d_ratio", "d_ratio_b"];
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

/**
 * Every corner of the cell that holds a point; null if it is outside the cube.
 * @param {Axis[]} axes @param {Record<string, number>} at
 */
function cornersOf(axes, at) {
  let corners = [{ indices: /** @type {number[]} */ ([]), weight: 1, slender: false }];
  for (const { name, values } of axes) {
    const place = locate(values, at[name]);
    if (!place) return null;
    corners = [...new Set([place.low, place.high])].flatMap((index) => {
      const share = index > place.low ? place.weight : 1 - place.weight;
      return corners.map(({ indices, weight, slender }) => ({
        indices: [...indices, index],
        weight: weight * (COVERS.includes(name) ? 1 : share),
        slender: slender || (name.startsWith("slenderness") && values[index] > 0),
      }));
    });
  }
  return corners;
}

/** Loads what a question needs. @param {Question} question @returns {Promise<Charts>} */
async function chartsFor({ layout, concrete, steel, method, at }) {
  const outerAxes = CUBE.axes.filter((axis) => axis.outer);
  const innerAxes = CUBE.axes.filter((axis) => !axis.outer);
  const coverCount = outerAxes.filter((axis) => COVERS.includes(axis.name)).length;
  const outer = cornersOf(outerAxes, at);
  if (!outer) return () => "outside_cube";
  const names = [concrete.law, CUBE.steels.indexOf(steel), layout.number];
  const prefix = [CUBE.edition, ...names, CUBE.methods.indexOf(method)];
  const keys = outer.map(({ indices }) => [...prefix, ...indices].join("-"));
  const loaded = await Promise.all(keys.map((key) => loadSlab(key, layout.senses)));

  return (angle = at.angle) => {
    const inner = cornersOf(innerAxes, { ...at, angle: ANGLES ? leastImage(layout, angle) : 0 });
    if (!inner) return "outside_cube";
    if (loaded.some((slab) => Number.isNaN(slab.ends[0]))) return "bars_do_not_fit";
    /** @type {Map<string, Table>} */
    const tables = new Map();
    outer.forEach((around, number) => {
      const covers = around.indices.slice(0, coverCount).join();
      const table = tables.get(covers) ?? {
        corners: [],
        omega: steel.omega,
        senses: layout.senses,
      };
      tables.set(covers, table);
      for (const { indices, weight, slender } of inner) {
        table.corners.push({
          slab: loaded[number],
          chart: indices.reduce((sum, index, i) => sum * innerAxes[i].values.length + index, 0),
          weight: weight * around.weight,
          slender: slender || around.slender,
        });
      }
    });
    return [...tables.values()];
  };
}

/** @param {Question} question */
function mostSlender({ at }) {
  return Math.max(at.slenderness ?? 0, at.slenderness_b ?? 0);
}

/** @param {Question} question @param {Charts} charts @returns {Answer & {table?: Table}} */
function answer(question, charts) {
  const { nu, mu1, method, at } = question;
  if (ANGLES && mu1 < 0) return none("invalid");
  const tables = charts(at.angle);
  if (typeof tables === "string") return none(locate(CUBE.nu, nu) ? tables : "outside_cube");
  const found = tables.map((table) => ({ ...leastOmega(table, nu, mu1), table }));
  const unanswered = found.find(({ value }) => Number.isNaN(value));
  if (unanswered) return unanswered;
  const worst = found.reduce((a, b) => (b.value > a.value ? b : a));
  const isPast = mostSlender(question) > method.mostSlender && nu > 0;
  return isPast ? { ...worst, status: "past_range" } : worst;
}

/** The least μ₁ of the tables, or NaN. @param {Table[]} tables @param {Place} omega @param {number} nu */
function leastCapacity(tables, omega, nu) {
  const atNu = locate(CUBE.nu, nu);
  const found = atNu ? tables.map((table) => capacity(table, 0, atNu, omega, nu)) : [none("")];
  return Math.min(...found.map(({ value, status }) => (status === "ok" ? value : NaN)));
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

/** The axes along which the cube is coarse at this point. @param {Question} question @param {number} omega */
function coarseAxes({ steel, layout, at, nu }, omega) {
  /** @type {Record<string, number>} */
  const point = { ...at, nu, omega, angle: ANGLES ? leastImage(layout, at.angle) : 0 };
  return Object.keys(steel.coarse).filter((name) =>
    steel.coarse[name].some(([low, high]) => point[name] > low + SNAP && point[name] < high - SNAP),
  );
}
